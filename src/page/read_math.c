/* TeX's mathematics to a tree. Each function is named after what it reads. */
#include "base/suggest.h"
#include "page/reader.h"
#include "page/symbols.h"
#include "page/unicode.h"

#include <string.h>

enum { DEEPEST = 40 }; /* TeX spends several of its 255 levels on each */

typedef enum { UNTIL_END, UNTIL_BRACE, UNTIL_BRACKET, UNTIL_RIGHT } Until;

static const uint32_t vulgar_fractions[][3] = {
    {U'½', '1', '2'}, {U'¼', '1', '4'}, {U'¾', '3', '4'}, {U'⅓', '1', '3'}, {U'⅔', '2', '3'}};

static LabelNode *read_list(Reader *reader, Until until);
static LabelNode *read_nucleus(Reader *reader);

bool is_script_or_fraction(uint32_t character) {
    for (size_t i = 0; i < COUNT(vulgar_fractions); i++) {
        if (vulgar_fractions[i][0] == character) return true;
    }
    return superscript_base(character) != 0 || subscript_base(character) != 0;
}

static uint32_t next_after_spaces(Reader *reader) {
    while (reader_accept(reader, ' ')) {
    }
    return reader_peek(reader, 0);
}

static bool accept_command(Reader *reader, const char *name) {
    if (next_after_spaces(reader) != '\\') return false;
    Reader ahead = *reader;
    if (strcmp(read_command_name(&ahead).text, name) != 0) return false;
    *reader = ahead;
    return true;
}

static LabelNode *symbol_new(const Reader *reader, LabelNode symbol) {
    if (symbol.amount == ALPHABET_USUAL &&
        alphabet_character(reader->alphabet, symbol.character) != 0) {
        symbol.amount = (int)reader->alphabet;
    }
    if (symbol_is_integral(symbol.character)) symbol.limits = LIMITS_NEVER;
    return node_new(reader->task, symbol);
}

static LabelNode *typed_new(const Reader *reader, uint32_t character) {
    return symbol_new(reader, symbol_typed(character));
}

/* Every recursion passes through a list or an argument, and those call this. */
static void descend(Reader *reader) {
    if (++reader->depth > DEEPEST) task_reject(reader->task, "it is over %d levels deep", DEEPEST);
}

/* Returns a list. `user` names what needs it. */
static LabelNode *read_argument(Reader *reader, const char *user) {
    const uint32_t next = next_after_spaces(reader);
    if (next == 0 || character_is_in(next, "}^_")) {
        task_reject(reader->task, "%s needs something after it", user);
    }
    if (reader_accept(reader, '{')) return read_list(reader, UNTIL_BRACE);
    descend(reader);
    LabelNode *single = read_nucleus(reader);
    reader->depth--;
    return single;
}

static uint32_t read_delimiter(Reader *reader, const char *user) {
    uint32_t character = next_after_spaces(reader);
    if (reader_accept(reader, '.')) return 0;
    if (character == '\\') {
        const Command *command = command_named(read_command_name(reader).text);
        character = command != NULL && command->kind == NODE_SYMBOL ? command->character : 0;
    } else if (character != 0) {
        reader->at++;
    }
    if (character == '<') return U'⟨';
    if (character == '>') return U'⟩';
    if (!symbol_is_delimiter(character)) {
        task_reject(reader->task, "%s needs a bracket or a bar after it, or a full stop for none",
                    user);
    }
    return character;
}

static LabelNode *read_text_argument(Reader *reader, const char *user) {
    if (next_after_spaces(reader) != '{') task_reject(reader->task, "%s needs {…} after it", user);
    Reader inner = *reader;
    inner.alphabet = ALPHABET_USUAL;
    inner.end = find_unnested(++inner.at, reader->end, '}');
    if (inner.end == NULL) task_reject(reader->task, "a { has no }");
    reader->at = inner.end + 1;
    return read_text(&inner);
}

/* A command that sets an alphabet or a role. */
static void read_styled_group(Reader *reader, LabelNode *node, const char *user) {
    const Alphabet outer = reader->alphabet;
    reader->alphabet = (Alphabet)node->amount;
    if (node->role == ROLE_OPERATOR && node->amount == ALPHABET_ROMAN) {
        node->kind = NODE_NAME;
        node->command = NULL;
        node->limits = reader_accept(reader, '*') ? LIMITS_IN_DISPLAY : LIMITS_NEVER;
    }
    node->body = read_argument(reader, user);
    reader->alphabet = outer;
}

static void spell_name(const Reader *reader, LabelNode *node) {
    LabelNode **tail = &node->body;
    node->limits = (Limits)node->amount;
    for (const char *c = node->role == ROLE_BINARY ? "mod" : node->command; *c != '\0'; c++) {
        *tail = typed_new(reader, (uint32_t)*c);
        (*tail)->amount = ALPHABET_ROMAN;
        tail = &(*tail)->next;
    }
}

static void read_arguments(Reader *reader, LabelNode *node, const char *user) {
    switch (node->kind) {
    case NODE_GROUP: read_styled_group(reader, node, user); break;
    case NODE_TEXT: node->body = read_text_argument(reader, user); break;
    case NODE_NAME: spell_name(reader, node); break;
    case NODE_BIG: node->character = read_delimiter(reader, user); break;
    case NODE_FRACTION:
    case NODE_BINOMIAL:
        node->body = read_argument(reader, user);
        node->second = read_argument(reader, user);
        break;
    case NODE_FENCE:
        node->character = read_delimiter(reader, user);
        node->body = read_list(reader, UNTIL_RIGHT);
        node->closing = read_delimiter(reader, "\\right");
        break;
    case NODE_ROOT:
        next_after_spaces(reader);
        if (reader_accept(reader, '[')) node->second = read_list(reader, UNTIL_BRACKET);
        node->body = read_argument(reader, user);
        break;
    case NODE_SPACE:
    case NODE_STYLE: break;
    default: node->body = read_argument(reader, user); break;
    }
}

static _Noreturn void reject_command(Task *task, const char *name) {
    if (strcmp(name, "right") == 0) task_reject(task, "a \\right has no \\left");
    Suggestion suggestion = suggestion_for(name, strlen(name));
    size_t count = 0;
    const Command *commands = commands_all(&count);
    for (size_t i = 0; i < count && suggestion.length > 2; i++) {
        suggestion_offer(&suggestion, commands[i].name);
    }
    if (suggestion.best == NULL) task_reject(task, "Relief does not know \\%s", name);
    task_reject(task, "Relief does not know \\%s (did you mean \\%s?)", name, suggestion.best);
}

static LabelNode *finish_command(Reader *reader, const char *name) {
    const Command *command = command_named(name);
    if (command == NULL) reject_command(reader->task, name);
    const LabelNode start = {.kind = command->kind,
                             .role = command->role,
                             .character = command->character,
                             .amount = command->amount,
                             .command = command->name};
    if (command->kind == NODE_SYMBOL) return symbol_new(reader, start);
    LabelNode *node = node_new(reader->task, start);
    read_arguments(reader, node, task_format(reader->task, "\\%s", name));
    return node;
}

/* A √ typed directly takes the number, the bracketed part or the one thing that follows it. */
static LabelNode *finish_root_sign(Reader *reader) {
    LabelNode *root = node_new(reader->task, (LabelNode){.kind = NODE_ROOT}), **tail = &root->body;
    next_after_spaces(reader);
    for (; character_is_digit(reader_peek(reader, 0)); tail = &(*tail)->next) {
        *tail = typed_new(reader, *reader->at++);
    }
    if (root->body != NULL) return root;
    size_t length = 0;
    for (int open = 0; length == 0 || open > 0; length++) {
        const uint32_t next = reader_peek(reader, length);
        if (next == 0) return typed_new(reader, U'√');
        open += (next == '(') - (next == ')');
    }
    if (length == 1) {
        root->body = read_argument(reader, "√");
        return root;
    }
    Reader inner = *reader;
    inner.end = inner.at++ + length - 1;
    reader->at += length;
    root->body = read_math(&inner);
    return root;
}

static LabelNode *finish_character(Reader *reader, uint32_t character) {
    Task *task = reader->task;
    for (size_t i = 0; i < COUNT(vulgar_fractions); i++) {
        if (vulgar_fractions[i][0] != character) continue;
        return node_new(task, (LabelNode){.kind = NODE_FRACTION,
                                          .amount = STYLE_INHERITED,
                                          .body = typed_new(reader, vulgar_fractions[i][1]),
                                          .second = typed_new(reader, vulgar_fractions[i][2])});
    }
    if (character == '~') return finish_command(reader, " ");
    if (character == U'√') return finish_root_sign(reader);
    if (character == U'°') {
        return node_new(task,
                        (LabelNode){.kind = NODE_GROUP, .superscript = typed_new(reader, U'∘')});
    }
    LabelNode *symbol = typed_new(reader, character);
    const uint32_t c = symbol->character;
    if (c < 0x80 ? !character_is_in(c, "\"`'") : c == U'−' || command_for(c) != NULL) return symbol;
    *symbol = (LabelNode){.kind = NODE_LETTER, .character = character};
    return node_new(task, (LabelNode){.kind = NODE_TEXT, .body = symbol});
}

static LabelNode *read_nucleus(Reader *reader) {
    if (reader_peek(reader, 0) == '\\') {
        return finish_command(reader, read_command_name(reader).text);
    }
    if (!reader_accept(reader, '{')) return finish_character(reader, *reader->at++);
    LabelNode *body = read_list(reader, UNTIL_BRACE);
    return node_new(reader->task, (LabelNode){.kind = NODE_GROUP, .body = body});
}

static int primes_in(uint32_t character) {
    if (character == '\'' || character == U'’') return 1;
    return character >= U'′' && character <= U'‴' ? (int)(character - U'′') + 1 : 0;
}

static bool starts_script(uint32_t c) {
    return c == '^' || c == '_' || primes_in(c) > 0 || superscript_base(c) != 0 ||
           subscript_base(c) != 0;
}

/* Primes and raised characters gather; a ^ or _ ends its script. */
static void read_scripts(Reader *reader, LabelNode *atom) {
    LabelNode **tails[] = {&atom->subscript, &atom->superscript};
    while (*tails[1] != NULL) {
        tails[1] = &(*tails[1])->next;
    }
    while (starts_script(next_after_spaces(reader))) {
        const uint32_t c = *reader->at++;
        const bool raised = c != '_' && subscript_base(c) == 0;
        LabelNode **tail = tails[raised];
        if (tail == NULL) {
            task_reject(reader->task, "two %s in a row need braces, as in x%s",
                        raised ? "superscripts" : "subscripts", raised ? "^{a^b}" : "_{a_b}");
        }
        if (c == '^' || c == '_') {
            *tail = read_argument(reader, raised ? "^" : "_");
            tails[raised] = NULL;
            continue;
        }
        const uint32_t base = raised ? superscript_base(c) : subscript_base(c);
        for (int i = base != 0 ? 1 : primes_in(c); i > 0; i--, tail = &(*tail)->next) {
            *tail = typed_new(reader, base != 0 ? base : U'′');
        }
        tails[raised] = tail;
    }
}

static LabelNode *read_atom(Reader *reader) {
    LabelNode *atom = starts_script(reader_peek(reader, 0))
                          ? node_new(reader->task, (LabelNode){.kind = NODE_GROUP})
                          : read_nucleus(reader);
    if (atom->role == ROLE_NONE) return atom;
    if (atom->role == ROLE_OPERATOR) {
        if (accept_command(reader, "limits")) atom->limits = LIMITS_ALWAYS;
        if (accept_command(reader, "nolimits")) atom->limits = LIMITS_NEVER;
    }
    read_scripts(reader, atom);
    return atom;
}

static bool accept_end(Reader *reader, Until until) {
    static const char *const missing[] = {[UNTIL_END] = "a } has no {",
                                          [UNTIL_BRACE] = "a { has no }",
                                          [UNTIL_BRACKET] = "the [ of a root has no ]",
                                          [UNTIL_RIGHT] = "a \\left has no \\right"};
    const uint32_t next = next_after_spaces(reader);
    if (until == UNTIL_END && next == 0) return true;
    if (until == UNTIL_BRACE && reader_accept(reader, '}')) return true;
    if (until == UNTIL_BRACKET && reader_accept(reader, ']')) return true;
    if (until == UNTIL_RIGHT && accept_command(reader, "right")) return true;
    if (next == 0 || next == '}') task_reject(reader->task, "%s", missing[until]);
    return false;
}

static LabelNode *read_list(Reader *reader, Until until) {
    LabelNode *first = NULL;
    descend(reader);
    for (LabelNode **tail = &first; !accept_end(reader, until); tail = &(*tail)->next) {
        *tail = read_atom(reader);
    }
    reader->depth--;
    return first;
}

LabelNode *read_math(Reader *reader) {
    return read_list(reader, UNTIL_END);
}
