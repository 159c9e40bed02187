/* A label as LaTeX. Every command comes from a table here or in page/symbols.c. */
#include "output/writers.h"
#include "page/symbols.h"
#include "page/unicode.h"

#include <string.h>

enum { MOST_FOURFOLD = 4 }; /* beyond this, TeX's time grows out of bounds */

typedef struct {
    Buffer out;
    bool after_word; /* a letter now would lengthen the last command's name */
    bool unspelt;
    size_t accents; /* spelt so far */
    int fourfold;   /* how many constructs around this point TeX sets once for each style */
} Speller;

/* The usual spellings of $ and ° would bring in a bitmap font where cm-super is not installed. */
// clang-format off
static const struct {
    uint32_t character;
    char tex[36];
} text_spellings[] = {
    {'#', "\\#"}, {'$', "\\char36{}"}, {'%', "\\%"}, {'&', "\\&"}, {'_', "\\_"}, {'{', "\\{"},
    {'}', "\\}"}, {'<', "\\textless{}"}, {'>', "\\textgreater{}"}, {'|', "\\textbar{}"},
    {'\\', "\\textbackslash{}"}, {'^', "\\textasciicircum{}"}, {'~', "\\textasciitilde{}"},
    {'"', "{\\ttfamily\\char34}"}, {'`', "\\`{}"}, {U'‘', "`"}, {U'’', "'"}, {U'“', "``"},
    {U'”', "''"}, {U'‐', "-"}, {U'–', "--"}, {U'—', "---"}, {U'…', "\\ldots{}"},
    {U'¡', "\\textexclamdown{}"}, {U'¿', "\\textquestiondown{}"}, {U'°', "${}^\\circ$"},
    {U'℃', "\\textcelsius{}"}, {U'‰', "\\textperthousand{}"}, {U'†', "\\dag{}"},
    {U'‡', "\\ddag{}"}, {U'•', "\\textbullet{}"}, {U'§', "\\S{}"}, {U'¶', "\\P{}"},
    {U'£', "\\pounds{}"}, {U'€', "\\texteuro{}"}, {U'¥', "\\textyen{}"}, {U'¢', "\\textcent{}"},
    {U'©', "\\copyright{}"}, {U'®', "\\textregistered{}"}, {U'™', "\\texttrademark{}"},
    {U'ß', "\\ss{}"}, {U'æ', "\\ae{}"}, {U'Æ', "\\AE{}"}, {U'œ', "\\oe{}"}, {U'Œ', "\\OE{}"},
    {U'ø', "\\o{}"}, {U'Ø', "\\O{}"}, {U'ł', "\\l{}"}, {U'Ł', "\\L{}"}, {U'ı', "\\i{}"},
    {U'ș', "\\textcommabelow{s}"}, {U'Ș', "\\textcommabelow{S}"}, {U'ț', "\\textcommabelow{t}"},
    {U'Ț', "\\textcommabelow{T}"}, {U'ð', "\\UseTextSymbol{T1}{\\dh}"},
    {U'Ð', "\\UseTextSymbol{T1}{\\DH}"}, {U'þ', "\\UseTextSymbol{T1}{\\th}"},
    {U'Þ', "\\UseTextSymbol{T1}{\\TH}"}, {U'„', "\\UseTextSymbol{T1}{\\quotedblbase}"},
    {U'«', "\\UseTextSymbol{T1}{\\guillemotleft}"}, {U'»', "\\UseTextSymbol{T1}{\\guillemotright}"},
};
// clang-format on

/* Labels are set at 10 pt and then scaled, so scripts are at 7 and 5. */
static const struct {
    const char *command, *definition;
} fallbacks[] = {
    {"\\text",
     "[1]{\\mathchoice{\\mbox{#1}}{\\mbox{#1}}%\n"
     "  {\\mbox{\\fontsize{7}{8}\\selectfont#1}}{\\mbox{\\fontsize{5}{6}\\selectfont#1}}}"},
    {"\\mathbb", "{\\mathbf}"},
    {"\\boldsymbol", "[1]{\\mathchoice{\\mbox{\\boldmath$#1$}}{\\mbox{\\boldmath$#1$}}%\n"
                     "  {\\mbox{\\boldmath$\\scriptstyle#1$}}"
                     "{\\mbox{\\boldmath$\\scriptscriptstyle#1$}}}"},
    {"\\binom", "[2]{{#1\\choose#2}}"},
};

static void spell_text(Speller *speller, const LabelNode *list);
static void spell_math(Speller *speller, const LabelNode *list);

static void spell(Speller *speller, const char *tex) {
    if (speller->after_word && character_is_letter((uint32_t)tex[0])) put_byte(&speller->out, ' ');
    put_text(&speller->out, tex);
    if (tex[0] != '\0') speller->after_word = false;
}

static void spell_command(Speller *speller, const char *name) {
    put_format(&speller->out, "\\%s", name);
    speller->after_word = character_is_letter((uint32_t)name[0]);
}

static void spell_braced(Speller *speller, const char *opening, const LabelNode *list) {
    spell(speller, opening);
    spell_math(speller, list);
    spell(speller, "}");
}

static void spell_letter(Speller *speller, uint32_t character) {
    for (size_t i = 0; i < COUNT(text_spellings); i++) {
        if (text_spellings[i].character != character) continue;
        spell(speller, text_spellings[i].tex);
        return;
    }
    if (character < 0x80) {
        spell(speller, character_text(character).text);
        return;
    }
    const Accented parts = accented_parts(character);
    const char accent[] = {parts.accent, '\0'}, letter[] = {parts.letter, '\0'};
    const bool dotless = parts.letter == 'i' && !character_is_in((uint32_t)parts.accent, "dk");
    if (parts.accent == 0) {
        speller->unspelt = true;
    } else if (parts.accent == 'k') { /* LaTeX's usual encoding has no ogonek */
        put_format(&speller->out, "{\\fontencoding{T1}\\selectfont\\k{%s}}", letter);
    } else {
        put_format(&speller->out, "\\%s{%s}", accent, dotless ? "\\i" : letter);
    }
}

/* Whether TeX would join two characters into one that neither is, as "--" into a dash. */
static bool would_join(uint32_t left, uint32_t right) {
    const bool dash = right == '-' || (right >= U'‐' && right <= U'—');
    const bool quote = right == '\'' || (right >= U'‘' && right <= U'”');
    if (left == ',') return right == ',';
    return (dash || quote) && (character_is_in(left, "-'!?") || left >= U'‐');
}

static void spell_text(Speller *speller, const LabelNode *list) {
    uint32_t previous = ' ';
    for (const LabelNode *node = list; node != NULL;
         previous = node->character, node = node->next) {
        if (node->kind == NODE_MATH) {
            spell(speller, "$");
            spell_math(speller, node->body);
            spell(speller, node->body != NULL ? "$" : "{}$");
        } else if (node->character == ' ' && (previous == ' ' || node->next == NULL)) {
            spell(speller, "\\ {}");
        } else {
            if (would_join(previous, node->character)) spell(speller, "\\kern0pt{}");
            spell_letter(speller, node->character);
        }
    }
}

static void spell_character(Speller *speller, uint32_t c) {
    const Command *command = command_for(c);
    if (c == U'−') {
        spell(speller, "-");
    } else if (c == U'∬' || c == U'∭') {
        spell(speller, c == U'∬' ? "\\mathop{\\int\\!\\!\\!\\int}"
                                 : "\\mathop{\\int\\!\\!\\!\\int\\!\\!\\!\\int}");
    } else if (c == '^' || c == '~' || (c > 0x7F && command == NULL)) {
        speller->unspelt = true;
    } else if (c > 0x7F || character_is_in(c, "#$%&_{}\\")) {
        spell_command(speller, command->name);
    } else {
        spell(speller, character_text(c).text);
    }
}

static const char *role_opening(Role role) {
    static const char *const openings[] = {
        "{",           "\\mathop{",    "\\mathbin{",   "\\mathrel{",
        "\\mathopen{", "\\mathclose{", "\\mathpunct{", "\\mathinner{"};
    return openings[role];
}

/* Spells a symbol, with those after it that share its alphabet. Returns the last of them. */
static const LabelNode *spell_symbols(Speller *speller, const LabelNode *node) {
    static const char *const openings[] = {"",           "\\mathrm{", "\\mathbf{", "\\boldsymbol{",
                                           "\\mathcal{", "\\mathbb{", "\\mathsf{"};
    const bool recast = node->role != symbol_typed(node->character).role;
    spell(speller, recast ? role_opening(node->role) : openings[node->amount]);
    spell_character(speller, node->character);
    while (node->amount != ALPHABET_USUAL && !has_scripts(node) && node->next != NULL &&
           node->next->kind == NODE_SYMBOL && node->next->amount == node->amount) {
        node = node->next;
        spell_character(speller, node->character);
    }
    if (recast || node->amount != ALPHABET_USUAL) spell(speller, "}");
    return node;
}

/* A word in another alphabet brings its own braces. */
static void spell_group(Speller *speller, const LabelNode *group) {
    bool word = group->role == ROLE_ORDINARY && group->body != NULL;
    for (const LabelNode *node = group->body; word && node != NULL; node = node->next) {
        word = node->kind == NODE_SYMBOL && node->amount != ALPHABET_USUAL &&
               node->amount == group->body->amount && !has_scripts(node);
    }
    if (!word) spell(speller, role_opening(group->role));
    spell_math(speller, group->body);
    /* TeX drops the braces around a lone accent, and then may find two superscripts. */
    const LabelNode *lone = group->body != NULL && group->body->next == NULL ? group->body : NULL;
    if (lone != NULL && lone->kind != NODE_SYMBOL && has_scripts(group)) {
        spell(speller, "{}");
    }
    if (!word) spell(speller, "}");
}

/* amsmath loses count of scripts on an accent over another, so they get a base of their own. */
static void spell_accent(Speller *speller, const LabelNode *node) {
    const size_t outer = ++speller->accents;
    spell_command(speller, node->command);
    spell_braced(speller, "{", node->body);
    if (speller->accents > outer && has_scripts(node)) spell(speller, "{}");
}

static void spell_delimiter(Speller *speller, const char *command, uint32_t character) {
    spell_command(speller, command);
    spell_character(speller, character != 0 ? character : '.');
}

static void spell_fraction(Speller *speller, const LabelNode *node) {
    if (node->amount == STYLE_DISPLAY) spell(speller, "{\\displaystyle");
    if (node->amount == STYLE_TEXT) spell(speller, "{\\textstyle");
    spell_braced(speller, node->kind == NODE_FRACTION ? "\\frac{" : "\\binom{", node->body);
    spell_braced(speller, "{", node->second);
    if (node->amount != STYLE_INHERITED) spell(speller, "}");
}

static void spell_nucleus(Speller *speller, const LabelNode *node) {
    switch (node->kind) {
    case NODE_SPACE: spell_command(speller, node->amount == 4 ? ":" : node->command); break;
    case NODE_STYLE: spell_command(speller, node->command); break;
    case NODE_BIG: spell_delimiter(speller, node->command, node->character); break;
    case NODE_GROUP: spell_group(speller, node); break;
    case NODE_FRACTION:
    case NODE_BINOMIAL: spell_fraction(speller, node); break;
    case NODE_TEXT:
        spell(speller, "\\text{");
        spell_text(speller, node->body);
        spell(speller, "}");
        break;
    case NODE_NAME: /* the kern keeps a name of one letter on the baseline */
        if (node->command != NULL) spell_command(speller, node->command);
        if (node->command == NULL) spell_braced(speller, "\\mathop{\\kern0pt", node->body);
        break;
    case NODE_ROOT:
        spell(speller, "\\sqrt");
        if (node->second != NULL) spell_braced(speller, "[{", node->second);
        spell_braced(speller, node->second != NULL ? "]{" : "{", node->body);
        break;
    case NODE_FENCE:
        spell_delimiter(speller, "left", node->character);
        spell_math(speller, node->body);
        spell_delimiter(speller, "right", node->closing);
        break;
    default: spell_accent(speller, node); break;
    }
}

static void spell_scripts(Speller *speller, const LabelNode *atom) {
    const bool integral =
        atom->kind == NODE_SYMBOL && (atom->character == U'∫' || atom->character == U'∮');
    const bool named = atom->kind == NODE_NAME && atom->command != NULL;
    const Limits usual = named ? (Limits)atom->amount : integral ? LIMITS_NEVER : LIMITS_IN_DISPLAY;
    if (atom->role == ROLE_OPERATOR && has_scripts(atom) && atom->limits != usual) {
        spell_command(speller, atom->limits == LIMITS_ALWAYS ? "limits" : "nolimits");
    }
    if (atom->subscript != NULL) spell_braced(speller, "_{", atom->subscript);
    if (atom->superscript != NULL) spell_braced(speller, "^{", atom->superscript);
}

static void spell_math(Speller *speller, const LabelNode *list) {
    for (const LabelNode *node = list; node != NULL; node = node->next) {
        const bool fourfold = node->kind == NODE_TEXT ||
                              (node->kind == NODE_ROOT && node->second != NULL) ||
                              (node->kind == NODE_OVERLINE && node->character != 0);
        speller->fourfold += fourfold;
        if (speller->fourfold > MOST_FOURFOLD) speller->unspelt = true;
        if (node->kind == NODE_SYMBOL) {
            node = spell_symbols(speller, node);
        } else {
            spell_nucleus(speller, node);
        }
        speller->fourfold -= fourfold;
        spell_scripts(speller, node);
    }
}

const char *label_tex(Task *task, const LabelNode *label) {
    Speller speller = {.out.task = task};
    spell_text(&speller, label);
    return speller.unspelt ? NULL : buffer_text(&speller.out);
}

void put_tex_fallbacks(Buffer *out, const char *tex) {
    for (size_t i = 0; i < COUNT(fallbacks); i++) {
        if (strstr(tex, task_format(out->task, "%s{", fallbacks[i].command)) == NULL) continue;
        put_format(out, "\\providecommand{%s}%s\n", fallbacks[i].command, fallbacks[i].definition);
    }
}
