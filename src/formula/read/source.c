/* Pasted text to plain ASCII. */
#include "formula/read/source.h"

#include "base/ascii.h"

#include <string.h>

/* In a replacement, a space stands for a gap and `~` for a true space. */
typedef struct {
    const char *typed, *plain;
} Spelling;

static const Spelling symbols[] = {
    {"**", "^"},
    {".*", "*"},
    {"./", "/"},
    {".^", "^"},
    {"&&", " and "},
    {"&", " and "},
    {"<>", "!="},
    {"~=", "!="},
    {"=<", "<="},
    {"=>", ">="},
    {":=", "="},
    {"$", " "},
    {"~", "~"},
    {"\t", "~"},
    {"\n", "~"},
    {"\r", "~"},
    {"\\,", "~"},
    {"\\;", "~"},
    {"\\:", "~"},
    {"\\ ", "~"},
    {"\\!", " "},
    {"\\{", "("},
    {"\\}", ")"},
    {"\\(", " "},
    {"\\)", " "},
    {"\\[", " "},
    {"\\]", " "},
    {"\\|", "|"},
    {"\\%", "%"},
    {"\\left|", " abs("},
    {"\\right|", ")"},
    {"\\left.", " "},
    {"\\right.", " "},
    {"\\left\\lvert", " abs("},
    {"\\right\\rvert", ")"},
    {"\u00A0", "~"},
    {"\u2002", "~"},
    {"\u2003", "~"},
    {"\u2005", "~"},
    {"\u2006", "~"},
    {"\u2007", "~"},
    {"\u2009", "~"},
    {"\u200A", "~"},
    {"\u202F", "~"},
    {"\u205F", "~"},
    {"\u3000", "~"},
    {"\u200B", " "},
    {"\u2060", " "},
    {"\u2061", " "},
    {"\u2062", " "},
    {"\uFEFF", " "},
    {"−", "-"},
    {"–", "-"},
    {"—", "-"},
    {"‐", "-"},
    {"‑", "-"},
    {"＋", "+"},
    {"（", "("},
    {"）", ")"},
    {"，", ","},
    {"×", "*"},
    {"·", "*"},
    {"⋅", "*"},
    {"∙", "*"},
    {"•", "*"},
    {"∗", "*"},
    {"÷", "/"},
    {"∕", "/"},
    {"⁄", "/"},
    {"ˆ", "^"},
    {"≤", "<="},
    {"≥", ">="},
    {"⩽", "<="},
    {"⩾", ">="},
    {"≦", "<="},
    {"≧", ">="},
    {"≠", "!="},
    {"∧", " and "},
    {"∨", " or "},
    {"¬", " not "},
    {"∣", "|"},
    {"⟨", "("},
    {"⟩", ")"},
    {"⌊", " floor("},
    {"⌋", ")"},
    {"⌈", " ceil("},
    {"⌉", ")"},
    {"√", "\2"},
    {"∛", " cbrt "},
    {"°", "\4"},
    {"∞", " inf "},
    {"∑", " sum "},
    {"Σ", " sum "},
    {"∏", " prod "},
    {"½", "(1/2)"},
    {"⅓", "(1/3)"},
    {"⅔", "(2/3)"},
    {"¼", "(1/4)"},
    {"¾", "(3/4)"},
    {"ⅇ", " e "},
    {"ℯ", " e "},
    {"ⅈ", " i "},
    {"ℎ", " h "},
    {"ℜ", " re "},
    {"ℑ", " im "},
    {"Γ", " Gamma "},
    {"ϑ", " theta "},
    {"ϕ", " phi "},
    {"ϵ", " epsilon "},
    {"µ", " mu "},
};

static const Spelling commands[] = {
    {"frac", "\3"},
    {"dfrac", "\3"},
    {"tfrac", "\3"},
    {"cdot", "*"},
    {"times", "*"},
    {"ast", "*"},
    {"div", "/"},
    {"le", "<="},
    {"leq", "<="},
    {"leqslant", "<="},
    {"ge", ">="},
    {"geq", ">="},
    {"geqslant", ">="},
    {"lt", "<"},
    {"gt", ">"},
    {"ne", "!="},
    {"neq", "!="},
    {"land", " and "},
    {"wedge", " and "},
    {"lor", " or "},
    {"vee", " or "},
    {"lnot", " not "},
    {"neg", " not "},
    {"bmod", "%"},
    {"lfloor", " floor("},
    {"rfloor", ")"},
    {"lceil", " ceil("},
    {"rceil", ")"},
    {"lvert", " abs("},
    {"rvert", ")"},
    {"vert", "|"},
    {"langle", "("},
    {"rangle", ")"},
    {"overline", " conj "},
    {"bar", " conj "},
    {"infty", " inf "},
    {"vartheta", " theta "},
    {"varphi", " phi "},
    {"varepsilon", " epsilon "},
    {"quad", "~"},
    {"qquad", "~"},
    {"left", " "},
    {"right", " "},
    {"big", " "},
    {"Big", " "},
    {"bigg", " "},
    {"Bigg", " "},
    {"bigl", " "},
    {"bigr", " "},
    {"Bigl", " "},
    {"Bigr", " "},
    {"biggl", " "},
    {"biggr", " "},
    {"displaystyle", " "},
    {"textstyle", " "},
    {"limits", " "},
};

/* These only choose a typeface for the word in their braces. */
static const char *const wrappers[] = {"operatorname", "mathrm", "mathit", "text", "textrm"};

static const char *const modules[] = {"np.",      "numpy.", "math.",  "Math.", "cmath.", "scipy.",
                                      "special.", "sp.",    "sympy.", "mp.",   "mpmath."};

static const char *const greek[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

static const Spelling superscripts[] = {
    {"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"}, {"⁴", "4"}, {"⁵", "5"}, {"⁶", "6"},
    {"⁷", "7"}, {"⁸", "8"}, {"⁹", "9"}, {"⁺", "+"}, {"⁻", "-"}, {"⁽", "("}, {"⁾", ")"},
    {"ⁿ", "n"}, {"ⁱ", "i"}, {"ˣ", "x"}, {"ʸ", "y"}, {"ᶻ", "z"}, {"ᵗ", "t"}, {"ᵏ", "k"},
};

enum {
    GREEK_ALPHA = 0x3B1,
    SUBSCRIPT_ZERO = 0x2080,
    ITALIC_CAPITAL_A = 0x1D434,
    ITALIC_SMALL_A = 0x1D44E,
    ITALIC_ALPHA = 0x1D6FC,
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

static bool starts_with(const char *text, const char *start) {
    return *text == *start && strncmp(text, start, strlen(start)) == 0;
}

static const Spelling *spelling_at(const char *text, const Spelling table[], size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (starts_with(text, table[i].typed)) return &table[i];
    }
    return NULL;
}

static void put(SourceText *source, char c, int origin) {
    PUSH(source->task, &source->plain, c);
    PUSH(source->task, &source->origins, origin);
}

static void put_all(SourceText *source, const char *plain, int origin) {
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

static int read_command(SourceText *source, int at) {
    const char *name = &source->text[at + 1];
    const int length = source->text[at] == '\\' ? word_length(name, false) : 0;
    if (length == 0) return 0;
    for (size_t i = 0; i < COUNT(commands); i++) {
        if (!is_word(name, length, commands[i].typed)) continue;
        put_all(source, commands[i].plain, at);
        return 1 + length;
    }
    for (size_t i = 0; i < COUNT(wrappers); i++) {
        if (!is_word(name, length, wrappers[i])) continue;
        const char *word = name + length;
        word += *word == '{' ? 1 + strspn(word + 1, " ") : 0;
        const int inner = word_length(word, true);
        const char *close = word + inner + strspn(word + inner, " ");
        const bool braced = name[length] == '{' && *close == '}';
        put_word(source, word, braced ? inner : 0, at);
        return braced ? (int)(close - name) + 2 : 1 + length;
    }
    put_word(source, name, length, at);
    return 1 + length;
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
        const Spelling *raised = spelling_at(&source->text[at], superscripts, COUNT(superscripts));
        if (raised == NULL) break;
        if (at == start) put_all(source, "^(", at);
        put_all(source, raised->plain, at);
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

/* Greek letters, and the italic letters that come from a PDF. */
static int read_letter(SourceText *source, int at) {
    const int length = character_length(&source->text[at]);
    if (length < 2) return 0;
    const unsigned code = code_point(&source->text[at], length);
    const unsigned letter = code - (code >= ITALIC_ALPHA ? ITALIC_ALPHA : GREEK_ALPHA);
    if (letter < COUNT(greek)) {
        put_word(source, greek[letter], (int)strlen(greek[letter]), at);
    } else if (code - ITALIC_CAPITAL_A < 26) {
        put(source, (char)('A' + code - ITALIC_CAPITAL_A), at);
    } else if (code - ITALIC_SMALL_A < 26) {
        put(source, (char)('a' + code - ITALIC_SMALL_A), at);
    } else {
        return 0;
    }
    return length;
}

static int read_symbol(SourceText *source, int at) {
    const Spelling *symbol = spelling_at(&source->text[at], symbols, COUNT(symbols));
    if (symbol == NULL) return 0;
    put_all(source, symbol->plain, at);
    return (int)strlen(symbol->typed);
}

/* What has no meaning becomes a question mark, for the parser to reject in its place. */
static int read_other(SourceText *source, int at) {
    const char c = source->text[at];
    const int length = character_length(&source->text[at]);
    put(source, (char)(length == 1 && c >= ' ' ? c : '?'), at);
    return length > 0 ? length : 1;
}

/* A vector as calculus books write it, <cos t, sin t>, perhaps after its name. */
static void round_angle_brackets(char *plain) {
    char *open = strchr(plain, '<');
    char *close = strrchr(plain, '>');
    if (open == NULL || close == NULL || close[1 + strspn(close + 1, " \1")] != '\0') return;
    const char *equals = strchr(plain, '=');
    const char *start = equals != NULL && equals < open ? equals + 1 : plain;
    if (start + strspn(start, " \1") != open) return;
    *open = '(';
    *close = ')';
}

SourceText *source_read(Task *task, const char *what, const char *text) {
    if (strlen(text) > LONGEST_FORMULA) {
        task_reject(task, "%.200s is too long: the limit for a formula is 64 KB",
                    what ? what : "the formula");
    }
    SourceText *source = NEW(task, SourceText, 1);
    *source = (SourceText){.task = task, .what = what, .text = task_format(task, "%s", text)};
    int (*const readers[])(SourceText *, int) = {read_module,      read_symbol, read_command,
                                                 read_superscript, read_index,  read_letter,
                                                 read_other};
    int at = 0;
    while (text[at] != '\0') {
        int taken = 0;
        for (size_t i = 0; taken == 0 && i < COUNT(readers); i++) {
            taken = readers[i](source, at);
        }
        at += taken;
    }
    put(source, '\0', at);
    round_angle_brackets(source->plain.items);
    return source;
}
