/* Reads a label's text, and finds the mathematics in it. */
#include "base/suggest.h"
#include "page/reader.h"
#include "page/symbols.h"
#include "page/unicode.h"

#include <string.h>

enum { LONGEST_LABEL = 10000, LONGEST_QUOTE = 60 };

static const struct {
    char name[3];
    uint32_t letter;
} named_letters[] = {{"ss", U'ß'}, {"ae", U'æ'}, {"AE", U'Æ'}, {"oe", U'œ'},
                     {"OE", U'Œ'}, {"aa", U'å'}, {"AA", U'Å'}, {"o", U'ø'},
                     {"O", U'Ø'},  {"l", U'ł'},  {"L", U'Ł'},  {"i", U'ı'}};

/* Mathematics, and where it ends with its closing mark. */
typedef struct {
    Reader inside;
    const uint32_t *after;
    LabelNode *list;
} Formula;

CommandName read_command_name(Reader *reader) {
    CommandName name = {""};
    reader->at++;
    if (reader->at < reader->end && !character_is_letter(*reader->at)) {
        memcpy(name.text, character_text(*reader->at++).text, sizeof(CharacterText));
        return name;
    }
    for (size_t length = 0; character_is_letter(reader_peek(reader, 0)); reader->at++) {
        if (length + 1 < sizeof name.text) name.text[length++] = (char)*reader->at;
    }
    return name;
}

const uint32_t *find_unnested(const uint32_t *at, const uint32_t *end, uint32_t wanted) {
    for (int depth = 0; at < end; at++) {
        if (*at == wanted && depth <= 0) return at;
        depth += (*at == '{') - (*at == '}');
        if (*at == '\\' && at + 1 < end) at++;
    }
    return NULL;
}

static const char *quote(Task *task, const uint32_t *at, const uint32_t *end) {
    char text[LONGEST_QUOTE + sizeof(CharacterText)] = "";
    for (size_t length = 0; at < end && length <= LONGEST_QUOTE; length = strlen(text)) {
        memcpy(text + length, character_text(*at++).text, sizeof(CharacterText));
    }
    return shortened(task, task_format(task, "%s", text), LONGEST_QUOTE);
}

/* The next dollar that is not escaped, or NULL. */
static const uint32_t *find_dollar(const uint32_t *at, const uint32_t *end) {
    for (; at < end; at++) {
        if (*at == '$') return at;
        if (*at == '\\' && at + 1 < end) at++;
    }
    return NULL;
}

/* Whether a dollar is money, though another follows: "$5 to $10", "($) and ($)", "$ for $x$". */
static bool is_money(const Reader *reader, const uint32_t *other) {
    const uint32_t next = reader_peek(reader, 1);
    if (next == ')' || next == '/') return true;
    if (!character_is_digit(next) && !character_is_in(next, " ,]")) return false;
    if (other + 1 < reader->end && character_is_digit(other[1]) && character_is_digit(next)) {
        return true;
    }
    bool paired = false;
    for (const uint32_t *at = other; at != NULL; at = find_dollar(at + 1, reader->end)) {
        paired = !paired;
    }
    return !paired && other[-1] == ' ';
}

static void warn_of_lone_dollar(const Reader *reader) {
    bool mathematical = character_is_letter(reader_peek(reader, 1));
    for (const uint32_t *at = reader->at; at < reader->end; at++) {
        mathematical = mathematical || character_is_in(*at, "\\^_");
    }
    if (!mathematical) return;
    task_warn(reader->task,
              "%s: '%s' has no closing $, so it stays text; write \\$ for a dollar sign",
              reader->what, quote(reader->task, reader->at, reader->end));
}

/* Finds $…$, $$…$$ or \(…\) at the reader. `after` is NULL if there is none. */
static Formula find_formula(const Reader *reader) {
    Formula formula = {.inside = *reader};
    const uint32_t *const at = reader->at, *const end = reader->end, *close = NULL;
    size_t mark = 2;
    if (at[0] == '\\' && reader_peek(reader, 1) == '(') {
        for (const uint32_t *c = at + 2; c + 1 < end && close == NULL; c++) {
            if (c[0] == '\\' && c[1] == ')') close = c;
        }
    } else if (at[0] == '$' && reader_peek(reader, 1) == '$') {
        close = find_unnested(at + 2, end, '$');
        if (close == NULL || close == at + 2 || close + 1 == end || close[1] != '$') return formula;
    } else if (at[0] == '$') {
        mark = 1;
        close = find_unnested(at + 1, end, '$');
        if (close == NULL) close = find_dollar(at + 1, end);
        if (close == NULL) warn_of_lone_dollar(reader);
        if (close != NULL && is_money(reader, close)) return formula;
    }
    if (close == NULL) return formula;
    formula.inside.at += mark;
    formula.inside.end = close;
    formula.after = close + mark;
    return formula;
}

static void read_formula(Task *task, void *context) {
    (void)task;
    Formula *formula = context;
    formula->list = read_math(&formula->inside);
}

static LabelNode *letter_new(Task *task, uint32_t character) {
    return node_new(task, (LabelNode){.kind = NODE_LETTER, .character = character});
}

/* Returns a list: the mathematics, or else its source as text. */
static LabelNode *take_formula(Reader *reader, Formula formula) {
    Task *task = reader->task;
    if (reader->depth > 0) { /* a fault belongs to the formula around this one */
        read_formula(task, &formula);
    } else if (task_run(task, read_formula, &formula) != STATUS_OK) {
        if (task->status == STATUS_FAILED) task_fail(task, "%s", task->message);
        task_warn(task, "%s: %s, so '%s' stays text", reader->what, task->message,
                  quote(task, reader->at, formula.after));
        task->status = STATUS_OK;
        task->message[0] = '\0';
        LabelNode *first = NULL;
        for (LabelNode **tail = &first; reader->at < formula.after; tail = &(*tail)->next) {
            *tail = letter_new(task, *reader->at++);
        }
        return first;
    }
    reader->at = formula.after;
    return node_new(task, (LabelNode){.kind = NODE_MATH, .body = formula.list});
}

/* After the name of an accent: o, {o}, \i or {\i}. */
static uint32_t read_accented(Reader *reader, uint32_t accent) {
    if (character_is_letter(accent)) reader_accept(reader, ' ');
    const bool braced = reader_accept(reader, '{');
    if (reader_accept(reader, '\\') && reader_peek(reader, 0) != 'i') return 0;
    const uint32_t letter = accented_letter(accent, reader_peek(reader, 0));
    if (letter == 0) return 0;
    reader->at++;
    return !braced || reader_accept(reader, '}') ? letter : 0;
}

/* The character that a command of text stands for, or 0, and then the reader may have moved. */
static uint32_t read_text_command(Reader *reader) {
    const CommandName name = read_command_name(reader);
    for (size_t i = 0; i < COUNT(named_letters); i++) {
        if (strcmp(name.text, named_letters[i].name) != 0) continue;
        if (reader_peek(reader, 0) == '{' && reader_peek(reader, 1) == '}') {
            reader->at += 2;
        } else {
            reader_accept(reader, ' ');
        }
        return named_letters[i].letter;
    }
    if (strlen(name.text) != 1) return 0;
    const uint32_t single = (uint32_t)name.text[0];
    return character_is_in(single, "$%&#_{}") ? single : read_accented(reader, single);
}

static void warn_of_command(Reader reader) {
    const CommandName name = read_command_name(&reader);
    if (!character_is_letter((uint32_t)name.text[0])) return;
    if (command_named(name.text) != NULL) {
        task_warn(reader.task, "%s: \\%s stays text; mathematics goes between two $", reader.what,
                  name.text);
    } else if (reader_peek(&reader, 0) == '{') {
        task_warn(reader.task, "%s: Relief does not know \\%s, so it stays text", reader.what,
                  name.text);
    }
}

static uint32_t read_character(Reader *reader) {
    Reader ahead = *reader;
    const bool braced = reader_accept(&ahead, '{');
    if (reader_peek(&ahead, 0) == '\\') {
        const uint32_t character = read_text_command(&ahead);
        if (character != 0 && (!braced || (character > 0x7F && reader_accept(&ahead, '}')))) {
            *reader = ahead;
            return character;
        }
        if (!braced) warn_of_command(*reader);
    }
    return *reader->at++;
}

/* Whether a character outside dollars is one that only mathematics has. */
static bool is_mathematical(uint32_t c) {
    const bool punctuation = c >= 0x2010 && c <= 0x2030 && c != U'‖';
    if (c < 0x80 || punctuation || c == U'ı' || c == U'ȷ') return false;
    const uint32_t symbol = symbol_typed(c).character;
    return symbol < 0x80 || symbol == U'−' || command_for(symbol) != NULL;
}

/* Returns a list of at least one node. */
static LabelNode *read_piece(Reader *reader) {
    Task *task = reader->task;
    Formula formula = find_formula(reader);
    if (formula.after != NULL) return take_formula(reader, formula);
    if (is_script_or_fraction(*reader->at)) {
        formula.after = reader->at;
        while (formula.after < reader->end && is_script_or_fraction(*formula.after)) {
            formula.after++;
        }
        formula.inside.end = formula.after;
        return take_formula(reader, formula);
    }
    const uint32_t character = read_character(reader);
    if (!is_mathematical(character)) return letter_new(task, character);
    return node_new(
        task, (LabelNode){.kind = NODE_MATH, .body = node_new(task, symbol_typed(character))});
}

LabelNode *read_text(Reader *reader) {
    LabelNode *first = NULL, **tail = &first;
    while (reader->at < reader->end) {
        *tail = read_piece(reader);
        while (*tail != NULL) {
            tail = &(*tail)->next;
        }
    }
    return first;
}

static bool is_blank(uint32_t c) {
    return c <= ' ' || (c >= 0x7F && c <= 0xA0) || (c >= 0x2000 && c <= 0x200A) || c == 0x2028 ||
           c == 0x2029 || c == 0x202F || c == 0x205F;
}

static bool is_invisible(uint32_t c) {
    return c == 0xAD || (c >= 0x200B && c <= 0x200F) || (c >= 0x2060 && c <= 0x2064) ||
           c == 0xFEFF || c == 0xFFFE || c == 0xFFFF;
}

const LabelNode *label_parse(Task *task, const char *what, const char *source) {
    const size_t bytes = strlen(source);
    if (bytes > LONGEST_LABEL) {
        task_reject(task, "%s has %zu bytes, and a label may have %d", what, bytes, LONGEST_LABEL);
    }
    uint32_t *const characters = NEW(task, uint32_t, bytes + 1), *end = characters;
    while (*source != '\0') {
        const uint32_t c = character_next(&source);
        const uint32_t composed = c > 0x7F && end > characters ? accented_letter(c, end[-1]) : 0;
        if (composed != 0) {
            end[-1] = composed;
        } else if (!is_invisible(c)) {
            *end++ = is_blank(c) ? ' ' : c;
        }
    }
    return read_text(&(Reader){.task = task, .what = what, .at = characters, .end = end});
}
