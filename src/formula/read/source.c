/* Pasted text to plain ASCII. */
#include "formula/read/source.h"

#include "base/ascii.h"
#include "formula/read/angle_brackets.h"
#include "formula/read/builtin.h"
#include "formula/read/environment.h"
#include "formula/read/spellings.h"

#include <string.h>

/* These only choose a typeface for the word in their braces. */
static const char *const wrappers[] = {"operatorname", "mathrm", "mathit", "mathbf", "boldsymbol",
                                       "vec",          "text",   "textrm", "mbox"};

static const char *const modules[] = {"np.",    "numpy.",   "math.",  "Math.",  "cmath.",
                                      "scipy.", "special.", "sp.",    "sympy.", "sym.",
                                      "mp.",    "mpmath.",  "torch.", "jnp.",   "std::"};

static const char *const greek[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

enum {
    GREEK_ALPHA = 0x3B1,
    SUBSCRIPT_ZERO = 0x2080,
    STYLED_CAPITAL_A = 0x1D400, /* bold, italic and bold italic, each with 52 letters */
    ITALIC_ALPHA = 0x1D6FC,
    FULL_WIDTH_SPACE = 0xFF00, /* the ASCII characters follow in their order */
};

bool is_greek_name(const char *name) {
    const char *const capitals[] = {"Gamma", "Delta", "Theta", "Lambda", "Xi",
                                    "Pi",    "Sigma", "Phi",   "Psi",    "Omega"};
    for (size_t i = 0; i < COUNT(greek) + COUNT(capitals); i++) {
        if (strcmp(name, i < COUNT(greek) ? greek[i] : capitals[i - COUNT(greek)]) == 0) {
            return strcmp(name, "omicron") != 0;
        }
    }
    return false;
}

static void put(SourceText *source, char c, int origin) {
    PUSH(source->task, &source->plain, c);
    PUSH(source->task, &source->origins, origin);
}

void source_put(SourceText *source, const char *plain, int origin) {
    for (; *plain != '\0'; plain++) {
        put(source, (char)(*plain == ' ' ? PLAIN_GAP : *plain == '~' ? ' ' : *plain), origin);
    }
}

static void put_word(SourceText *source, const char *word, int length, int origin) {
    put(source, PLAIN_GAP, origin);
    for (int i = 0; i < length; i++) {
        put(source, word[i], origin);
    }
    put(source, PLAIN_GAP, origin);
}

char *source_last(const SourceText *source) {
    for (size_t i = source->plain.count; i-- > 0;) {
        char *c = &source->plain.items[i];
        if (*c != ' ' && *c != PLAIN_GAP) return c;
    }
    return NULL;
}

void source_drop_punctuation(SourceText *source) {
    char *last = source_last(source);
    if (last == NULL || last == source->plain.items) return;
    if (*last == ',' || *last == ';' || (*last == '.' && last[-1] != '.')) *last = PLAIN_GAP;
}

static int word_length(const char *text, bool with_digits) {
    int length = 0;
    while (is_ascii_letter(text[length]) || (with_digits && is_ascii_digit(text[length]))) {
        length++;
    }
    return length;
}

static bool is_word(const char *text, int length, const char *word) {
    return starts_with(text, word) && strlen(word) == (size_t)length;
}

/* Each reader below returns how many bytes it took: 0 if the text is not of its kind. */

/* The place of the bracket that closes the one at `open`, or 0. */
static int closing_bracket(const char *text, int open) {
    const int close = text[open] == '{' ? '}' : text[open] == '[' ? ']' : ')';
    for (int at = open, depth = 0; text[at] != '\0'; at++) {
        depth += (text[at] == text[open]) - (text[at] == close);
        if (depth == 0) return at;
    }
    return 0;
}

/* The braces go from around one word, and from around prose such as \text{if $x<0$}. */
static int read_wrapped(SourceText *source, int at, int length) {
    const char *name = &source->text[at + 1];
    const char *word = name + length;
    word += *word == '{' ? 1 + strspn(word + 1, " ") : 0;
    const int inner = word_length(word, true);
    const char *close = word + inner + strspn(word + inner, " ");
    const bool braced = name[length] == '{' && *close == '}';
    put_word(source, word, braced ? inner : 0, at);
    if (braced) return (int)(close - name) + 2;
    const bool prose = starts_with(name, "text") || starts_with(name, "mbox");
    if (!prose || name[length] != '{' || source->silent_closer > at) return 1 + length;
    source->silent_closer = closing_bracket(source->text, at + 1 + length);
    return 1 + length + (source->silent_closer > 0);
}

static int read_command(SourceText *source, int at) {
    const char *name = &source->text[at + 1];
    const int length = source->text[at] == '\\' ? word_length(name, false) : 0;
    if (length == 0) return 0;
    const Spelling *command = tex_command_named(name, (size_t)length);
    if (command != NULL) {
        source_put(source, command->plain, at);
        return 1 + length;
    }
    if (is_word(name, length, "label") && name[length] == '{') {
        const int close = closing_bracket(source->text, at + 1 + length);
        if (close > 0) return close + 1 - at;
    }
    for (size_t i = 0; i < COUNT(wrappers); i++) {
        if (is_word(name, length, wrappers[i])) return read_wrapped(source, at, length);
    }
    put_word(source, name, length, at);
    return 1 + length;
}

/* The quotes of a command that a word processor has curled, which the shell leaves on. */
static int read_curled_quote(SourceText *source, int at) {
    const char *text = source->text;
    const int length = (int)strlen("“");
    if (!starts_with(text, "“") && !starts_with(text, "‘")) return 0;
    const bool closes = strcmp(&text[at], starts_with(text, "“") ? "”" : "’") == 0;
    return at == 0 || closes ? length : 0;
}

static int read_silent_closer(SourceText *source, int at) {
    if (at == 0 || at != source->silent_closer) return 0;
    put(source, PLAIN_GAP, at);
    return 1;
}

/* Mathematica's \[Theta], and the brackets in Word's 〖sin〗^2 x. */
static int read_bracketed_name(SourceText *source, int at) {
    const char *text = &source->text[at];
    const bool word = starts_with(text, "〖");
    if (!word && !starts_with(text, "\\[")) return 0;
    const int start = (int)strlen(word ? "〖" : "\\[");
    const int length = word_length(text + start, false);
    const char *closer = word ? "〗" : "]";
    if (length < 2 || !starts_with(text + start + length, closer)) return 0;
    if (word && builtin_named(text + start, (size_t)length) == NULL) return 0;
    put(source, PLAIN_GAP, at);
    for (int i = 0; i < length; i++) {
        put(source, ascii_lower(text[start + i]), at);
    }
    put(source, PLAIN_GAP, at);
    return start + length + (int)strlen(closer);
}

/* A tilde is a space in TeX, and before a bracket elsewhere the opposite of a condition. */
static int read_complement(SourceText *source, int at) {
    const char *text = &source->text[at];
    if (*text != '~' || text[1 + strspn(text + 1, " ")] != '(') return 0;
    int before = at;
    while (before > 0 && source->text[before - 1] == ' ') {
        before--;
    }
    if (before > 0 && strchr("([,&|*+-=:", source->text[before - 1]) == NULL) return 0;
    if (strchr(source->text, '\\') != NULL) return 0;
    put(source, PLAIN_COMPLEMENT, at);
    return 1;
}

/* The r of TikZ's sin(\x r), which says that the angle is in radians. */
static int read_radians(SourceText *source, int at) {
    if (!starts_with(&source->text[at], " r)")) return 0;
    for (const char *c = source->text; c < &source->text[at]; c++) {
        if (c[0] != '\\' || strchr("xyt", c[1]) == NULL || is_ascii_letter(c[2])) continue;
        put(source, PLAIN_GAP, at);
        return 2;
    }
    return 0;
}

static int read_module(SourceText *source, int at) {
    if (at > 0 && is_ascii_letter(source->text[at - 1])) return 0;
    for (size_t i = 0; i < COUNT(modules); i++) {
        const int length = (int)strlen(modules[i]);
        if (!starts_with(&source->text[at], modules[i]) ||
            !is_ascii_letter(source->text[at + length])) {
            continue;
        }
        put(source, PLAIN_GAP, at);
        return length;
    }
    return 0;
}

static int read_superscript(SourceText *source, int start) {
    int at = start;
    for (;;) {
        const Spelling *raised = superscript_at(&source->text[at]);
        if (raised == NULL) break;
        if (at == start) source_put(source, "^(", at);
        source_put(source, raised->plain, at);
        at += (int)strlen(raised->typed);
    }
    if (at > start) put(source, ')', source->origins.items[source->origins.count - 1]);
    return at - start;
}

static unsigned code_point(const char *text, int length) {
    unsigned code = (unsigned char)text[0] & (0x7FU >> (unsigned)length);
    for (int i = 1; i < length; i++) {
        code = code << 6U | ((unsigned char)text[i] & 0x3FU);
    }
    return code;
}

/* An index continues the name before it. */
static void start_index(SourceText *source, int at) {
    if (source->plain.count > 0 && source->plain.items[source->plain.count - 1] == PLAIN_GAP) {
        source->plain.count--;
        source->origins.count--;
    }
    put(source, '_', at);
}

static int subscript_digit(const char *text) {
    const unsigned digit = character_length(text) == 3 ? code_point(text, 3) - SUBSCRIPT_ZERO : 10;
    return digit < 10 ? (int)digit : -1;
}

/* x_0, x_{0} or x₀. */
static int read_index(SourceText *source, int start) {
    const char *text = &source->text[start];
    if (*text != '_' && subscript_digit(text) < 0) return 0;
    start_index(source, start);
    int length = 0;
    if (*text == '_') {
        const int inner = text[1] == '{' ? word_length(text + 2, true) : 0;
        if (inner == 0 || text[2 + inner] != '}') return 1;
        for (length = 2; length < 2 + inner; length++) {
            put(source, text[length], start + length);
        }
        length++;
    }
    for (; *text != '_' && subscript_digit(text + length) >= 0; length += 3) {
        put(source, (char)('0' + subscript_digit(text + length)), start + length);
    }
    put(source, PLAIN_GAP, start + length);
    return length;
}

/* Greek letters, the italic ones that come from a PDF, and the wide ones of East Asian text. */
static int read_letter(SourceText *source, int at) {
    const int length = character_length(&source->text[at]);
    if (length < 2) return 0;
    const unsigned code = code_point(&source->text[at], length);
    const unsigned letter = code - (code >= ITALIC_ALPHA ? ITALIC_ALPHA : GREEK_ALPHA);
    if (letter < COUNT(greek)) {
        put_word(source, greek[letter], (int)strlen(greek[letter]), at);
    } else if (code - STYLED_CAPITAL_A < 3 * 52) {
        const unsigned place = (code - STYLED_CAPITAL_A) % 52;
        put(source, (char)(place < 26 ? 'A' + place : 'a' + place - 26), at);
    } else if (code > FULL_WIDTH_SPACE && code - FULL_WIDTH_SPACE <= '~' - ' ') {
        put(source, (char)(' ' + code - FULL_WIDTH_SPACE), at);
    } else {
        return 0;
    }
    return length;
}

static int read_symbol(SourceText *source, int at) {
    const Spelling *symbol = symbol_at(&source->text[at]);
    if (symbol == NULL) return 0;
    source_put(source, symbol->plain, at);
    return (int)strlen(symbol->typed);
}

static int read_other(SourceText *source, int at) {
    const char c = source->text[at];
    const int length = character_length(&source->text[at]);
    put(source, (char)(length == 1 && c >= ' ' ? c : PLAIN_UNKNOWN), at);
    return length > 0 ? length : 1;
}

/* Mathematica's 1.5*^-3. */
static int read_exponent_mark(SourceText *source, int at) {
    const char *text = &source->text[at];
    const int length = starts_with(text, "*^") ? 2 : starts_with(text, ".*^") ? 3 : 0;
    if (at == 0 || length == 0 || !is_ascii_digit(text[-1])) return 0;
    if (!is_ascii_digit(text[length + (text[length] == '-')])) return 0;
    put(source, 'e', at);
    return length;
}

/* Brackets around the whole of a formula and its head: Wikipedia's {\displaystyle ...}, and the
 * Function[{x, y}, ...] and Lambda((x, y), ...) of Mathematica and SymPy, which become "@{x, y},
 * ...". */
static int read_wrapper(SourceText *source) {
    const char *text = source->text;
    const bool function = starts_with(text, "Function[") || starts_with(text, "Lambda((");
    if (!function && !starts_with(text, "{\\displaystyle")) return 0;
    const int open = word_length(text, false);
    source->silent_closer = closing_bracket(text, open);
    if (source->silent_closer == 0) return 0;
    if (function) put(source, '@', 0);
    return open + 1;
}

SourceText *source_read(Task *task, const char *what, const char *text) {
    if (strlen(text) > LONGEST_FORMULA) {
        task_reject(task, "%.200s is too long: the limit for a formula is 64 KB",
                    what ? what : "the formula");
    }
    SourceText *source = NEW(task, SourceText, 1);
    *source = (SourceText){.task = task, .what = what, .text = task_format(task, "%s", text)};
    int (*const readers[])(SourceText *, int) = {
        read_silent_closer, read_curled_quote, read_environment,   read_bracketed_name,
        read_complement,    read_radians,      read_exponent_mark, read_symbol,
        read_module,        read_command,      read_superscript,   read_index,
        read_letter,        read_other};
    int at = read_wrapper(source);
    while (text[at] != '\0') {
        int taken = 0;
        for (size_t i = 0; taken == 0 && i < COUNT(readers); i++) {
            taken = readers[i](source, at);
        }
        at += taken;
    }
    source_drop_punctuation(source);
    put(source, '\0', at);
    round_angle_brackets(source);
    return source;
}
