#include "page/symbols.h"

#include "page/unicode.h"

#include <string.h>

// clang-format off
#define ORDINARY(name, character) {name, NODE_SYMBOL, ROLE_ORDINARY, character, 0}
#define OPERATOR(name, character) {name, NODE_SYMBOL, ROLE_OPERATOR, character, 0}
#define BINARY(name, character) {name, NODE_SYMBOL, ROLE_BINARY, character, 0}
#define RELATION(name, character) {name, NODE_SYMBOL, ROLE_RELATION, character, 0}
#define OPEN(name, character) {name, NODE_SYMBOL, ROLE_OPEN, character, 0}
#define CLOSE(name, character) {name, NODE_SYMBOL, ROLE_CLOSE, character, 0}
#define PUNCTUATION(name, character) {name, NODE_SYMBOL, ROLE_PUNCTUATION, character, 0}
#define INNER(name, character) {name, NODE_SYMBOL, ROLE_INNER, character, 0}
#define NAME(name) {name, NODE_NAME, ROLE_OPERATOR, 0, LIMITS_NEVER}
#define LIMIT(name) {name, NODE_NAME, ROLE_OPERATOR, 0, LIMITS_IN_DISPLAY}
#define ACCENT(name, character) {name, NODE_ACCENT, ROLE_ORDINARY, character, 0}
#define SPACE(name, width) {name, NODE_SPACE, ROLE_NONE, 0, width}
#define BIG(name, size) {name, NODE_BIG, ROLE_ORDINARY, 0, size}, \
    {name "l", NODE_BIG, ROLE_OPEN, 0, size}, {name "r", NODE_BIG, ROLE_CLOSE, 0, size}, \
    {name "m", NODE_BIG, ROLE_RELATION, 0, size}

/* Of the names for one symbol, the first is the one that LaTeX has without packages. */
static const Command commands[] = {
    ORDINARY("alpha", U'α'), ORDINARY("beta", U'β'), ORDINARY("gamma", U'γ'),
    ORDINARY("delta", U'δ'), ORDINARY("epsilon", U'ϵ'), ORDINARY("varepsilon", U'ε'),
    ORDINARY("zeta", U'ζ'), ORDINARY("eta", U'η'), ORDINARY("theta", U'θ'),
    ORDINARY("vartheta", U'ϑ'), ORDINARY("iota", U'ι'), ORDINARY("kappa", U'κ'),
    ORDINARY("lambda", U'λ'), ORDINARY("mu", U'μ'), ORDINARY("nu", U'ν'), ORDINARY("xi", U'ξ'),
    ORDINARY("pi", U'π'), ORDINARY("varpi", U'ϖ'), ORDINARY("rho", U'ρ'), ORDINARY("varrho", U'ϱ'),
    ORDINARY("sigma", U'σ'), ORDINARY("varsigma", U'ς'), ORDINARY("tau", U'τ'),
    ORDINARY("upsilon", U'υ'), ORDINARY("phi", U'ϕ'), ORDINARY("varphi", U'φ'),
    ORDINARY("chi", U'χ'), ORDINARY("psi", U'ψ'), ORDINARY("omega", U'ω'), ORDINARY("Gamma", U'Γ'),
    ORDINARY("Delta", U'Δ'), ORDINARY("Theta", U'Θ'), ORDINARY("Lambda", U'Λ'),
    ORDINARY("Xi", U'Ξ'), ORDINARY("Pi", U'Π'), ORDINARY("Sigma", U'Σ'), ORDINARY("Upsilon", U'Υ'),
    ORDINARY("Phi", U'Φ'), ORDINARY("Psi", U'Ψ'), ORDINARY("Omega", U'Ω'),
    ORDINARY("partial", U'∂'), ORDINARY("nabla", U'∇'), ORDINARY("infty", U'∞'),
    ORDINARY("ell", U'ℓ'), ORDINARY("hbar", U'ℏ'), ORDINARY("Re", U'ℜ'), ORDINARY("Im", U'ℑ'),
    ORDINARY("wp", U'℘'), ORDINARY("aleph", U'ℵ'), ORDINARY("imath", U'ı'), ORDINARY("jmath", U'ȷ'),
    ORDINARY("prime", U'′'), ORDINARY("emptyset", U'∅'), ORDINARY("varnothing", U'∅'),
    ORDINARY("forall", U'∀'), ORDINARY("exists", U'∃'), ORDINARY("neg", U'¬'),
    ORDINARY("lnot", U'¬'), ORDINARY("angle", U'∠'), ORDINARY("triangle", U'△'),
    ORDINARY("top", U'⊤'), ORDINARY("bot", U'⊥'), ORDINARY("surd", U'√'), ORDINARY("vdots", U'⋮'),
    ORDINARY("vert", '|'), ORDINARY("|", U'‖'), ORDINARY("Vert", U'‖'), ORDINARY("backslash", '\\'),
    ORDINARY("%", '%'), ORDINARY("#", '#'), ORDINARY("&", '&'), ORDINARY("$", '$'),
    ORDINARY("_", '_'),

    OPERATOR("sum", U'∑'), OPERATOR("prod", U'∏'), OPERATOR("int", U'∫'), OPERATOR("iint", U'∬'),
    OPERATOR("iiint", U'∭'), OPERATOR("oint", U'∮'), OPERATOR("bigcup", U'⋃'),
    OPERATOR("bigcap", U'⋂'),

    BINARY("pm", U'±'), BINARY("mp", U'∓'), BINARY("times", U'×'), BINARY("div", U'÷'),
    BINARY("cdot", U'⋅'), BINARY("ast", U'∗'), BINARY("star", U'⋆'), BINARY("circ", U'∘'),
    BINARY("bullet", U'∙'), BINARY("cap", U'∩'), BINARY("cup", U'∪'), BINARY("wedge", U'∧'),
    BINARY("land", U'∧'), BINARY("vee", U'∨'), BINARY("lor", U'∨'), BINARY("setminus", U'∖'),
    BINARY("oplus", U'⊕'), BINARY("ominus", U'⊖'), BINARY("otimes", U'⊗'), BINARY("odot", U'⊙'),
    BINARY("dagger", U'†'),

    RELATION("le", U'≤'), RELATION("leq", U'≤'), RELATION("leqslant", U'≤'), RELATION("ge", U'≥'),
    RELATION("geq", U'≥'), RELATION("geqslant", U'≥'), RELATION("lt", '<'), RELATION("gt", '>'),
    RELATION("ne", U'≠'), RELATION("neq", U'≠'), RELATION("equiv", U'≡'), RELATION("sim", U'∼'),
    RELATION("simeq", U'≃'), RELATION("approx", U'≈'), RELATION("cong", U'≅'),
    RELATION("propto", U'∝'), RELATION("ll", U'≪'), RELATION("gg", U'≫'), RELATION("in", U'∈'),
    RELATION("notin", U'∉'), RELATION("ni", U'∋'), RELATION("subset", U'⊂'),
    RELATION("supset", U'⊃'), RELATION("subseteq", U'⊆'), RELATION("supseteq", U'⊇'),
    RELATION("mid", U'∣'), RELATION("parallel", U'∥'), RELATION("perp", U'⟂'), RELATION("to", U'→'),
    RELATION("rightarrow", U'→'), RELATION("leftarrow", U'←'), RELATION("gets", U'←'),
    RELATION("leftrightarrow", U'↔'), RELATION("uparrow", U'↑'), RELATION("downarrow", U'↓'),
    RELATION("nearrow", U'↗'), RELATION("searrow", U'↘'), RELATION("mapsto", U'↦'),
    RELATION("Rightarrow", U'⇒'), RELATION("Leftarrow", U'⇐'), RELATION("Leftrightarrow", U'⇔'),
    RELATION("longrightarrow", U'⟶'), RELATION("longleftarrow", U'⟵'), RELATION("longmapsto", U'⟼'),
    RELATION("Longrightarrow", U'⟹'), RELATION("implies", U'⟹'),
    RELATION("Longleftrightarrow", U'⟺'), RELATION("iff", U'⟺'), RELATION("not", 0x338),

    OPEN("{", '{'), OPEN("lbrace", '{'), OPEN("lbrack", '['), OPEN("langle", U'⟨'),
    OPEN("lfloor", U'⌊'), OPEN("lceil", U'⌈'), OPEN("lvert", '|'), OPEN("lVert", U'‖'),

    CLOSE("}", '}'), CLOSE("rbrace", '}'), CLOSE("rbrack", ']'), CLOSE("rangle", U'⟩'),
    CLOSE("rfloor", U'⌋'), CLOSE("rceil", U'⌉'), CLOSE("rvert", '|'), CLOSE("rVert", U'‖'),

    PUNCTUATION("colon", ':'),

    INNER("ldots", U'…'), INNER("dots", U'…'), INNER("cdots", U'⋯'), INNER("ddots", U'⋱'),

    NAME("sin"), NAME("cos"), NAME("tan"), NAME("cot"), NAME("sec"), NAME("csc"), NAME("arcsin"),
    NAME("arccos"), NAME("arctan"), NAME("sinh"), NAME("cosh"), NAME("tanh"), NAME("coth"),
    NAME("exp"), NAME("ln"), NAME("log"), NAME("lg"), NAME("arg"), NAME("deg"), NAME("dim"),
    NAME("hom"), NAME("ker"),
    LIMIT("lim"), LIMIT("max"), LIMIT("min"), LIMIT("sup"), LIMIT("inf"), LIMIT("det"),
    LIMIT("gcd"), LIMIT("Pr"),

    ACCENT("hat", U'ˆ'), ACCENT("check", U'ˇ'), ACCENT("tilde", U'˜'), ACCENT("acute", U'´'),
    ACCENT("grave", '`'), ACCENT("dot", U'˙'), ACCENT("ddot", U'¨'), ACCENT("breve", U'˘'),
    ACCENT("bar", U'¯'), ACCENT("mathring", U'˚'), ACCENT("vec", 0x20D7),

    SPACE(",", 3), SPACE(":", 4), SPACE(">", 4), SPACE(";", 5), SPACE("!", -3), SPACE(" ", 6),
    SPACE("quad", 18), SPACE("qquad", 36),
    BIG("big", 1), BIG("Big", 2), BIG("bigg", 3), BIG("Bigg", 4),

    {"frac", NODE_FRACTION, ROLE_ORDINARY, 0, STYLE_INHERITED},
    {"dfrac", NODE_FRACTION, ROLE_ORDINARY, 0, STYLE_DISPLAY},
    {"tfrac", NODE_FRACTION, ROLE_ORDINARY, 0, STYLE_TEXT},
    {"binom", NODE_BINOMIAL, ROLE_ORDINARY, 0, STYLE_INHERITED},
    {"sqrt", NODE_ROOT, ROLE_ORDINARY, 0, 0},
    {"left", NODE_FENCE, ROLE_INNER, 0, 0},
    {"widehat", NODE_WIDE_ACCENT, ROLE_ORDINARY, 0x302, 0},
    {"widetilde", NODE_WIDE_ACCENT, ROLE_ORDINARY, 0x303, 0},
    {"overline", NODE_OVERLINE, ROLE_ORDINARY, 0, 0},
    {"overrightarrow", NODE_OVERLINE, ROLE_ORDINARY, U'→', 0},
    {"underline", NODE_UNDERLINE, ROLE_ORDINARY, 0, 0},
    {"bmod", NODE_NAME, ROLE_BINARY, 0, LIMITS_NEVER},

    {"text", NODE_TEXT, ROLE_ORDINARY, 0, 0},
    {"textrm", NODE_TEXT, ROLE_ORDINARY, 0, 0},
    {"mbox", NODE_TEXT, ROLE_ORDINARY, 0, 0},
    {"operatorname", NODE_GROUP, ROLE_OPERATOR, 0, ALPHABET_ROMAN},
    {"mathrm", NODE_GROUP, ROLE_ORDINARY, 0, ALPHABET_ROMAN},
    {"mathit", NODE_GROUP, ROLE_ORDINARY, 0, ALPHABET_USUAL},
    {"mathbf", NODE_GROUP, ROLE_ORDINARY, 0, ALPHABET_BOLD},
    {"textbf", NODE_GROUP, ROLE_ORDINARY, 0, ALPHABET_BOLD},
    {"boldsymbol", NODE_GROUP, ROLE_ORDINARY, 0, ALPHABET_BOLD_ITALIC},
    {"bm", NODE_GROUP, ROLE_ORDINARY, 0, ALPHABET_BOLD_ITALIC},
    {"mathcal", NODE_GROUP, ROLE_ORDINARY, 0, ALPHABET_CALLIGRAPHIC},
    {"mathbb", NODE_GROUP, ROLE_ORDINARY, 0, ALPHABET_DOUBLE_STRUCK},
    {"mathsf", NODE_GROUP, ROLE_ORDINARY, 0, ALPHABET_SANS},
    {"mathord", NODE_GROUP, ROLE_ORDINARY, 0, ALPHABET_USUAL},
    {"mathop", NODE_GROUP, ROLE_OPERATOR, 0, ALPHABET_USUAL},
    {"mathbin", NODE_GROUP, ROLE_BINARY, 0, ALPHABET_USUAL},
    {"mathrel", NODE_GROUP, ROLE_RELATION, 0, ALPHABET_USUAL},

    {"displaystyle", NODE_STYLE, ROLE_NONE, 0, STYLE_DISPLAY},
    {"textstyle", NODE_STYLE, ROLE_NONE, 0, STYLE_TEXT},
    {"scriptstyle", NODE_STYLE, ROLE_NONE, 0, STYLE_SCRIPT},
    {"scriptscriptstyle", NODE_STYLE, ROLE_NONE, 0, STYLE_SCRIPT_SCRIPT},
};

/* Characters that people type for another. */
static const uint32_t look_alikes[][2] = {
    {'-', U'−'}, {U'–', U'−'}, {U'‐', U'−'}, {'*', U'∗'}, {U'·', U'⋅'}, {U'•', U'∙'},
    {0xB5, U'μ'}, {0x2206, U'Δ'}, {0x2126, U'Ω'}, {U'⩽', U'≤'}, {U'⩾', U'≥'}, {0x2329, U'⟨'},
    {0x232A, U'⟩'},
};

/* Letters that Unicode keeps outside their alphabets. */
static const struct {
    Alphabet alphabet;
    uint32_t letter, character;
} strays[] = {
    {ALPHABET_USUAL, 'h', U'ℎ'},
    {ALPHABET_USUAL, U'ı', 0x1D6A4}, {ALPHABET_USUAL, U'ȷ', 0x1D6A5},
    {ALPHABET_CALLIGRAPHIC, 'B', U'ℬ'}, {ALPHABET_CALLIGRAPHIC, 'E', U'ℰ'},
    {ALPHABET_CALLIGRAPHIC, 'F', U'ℱ'}, {ALPHABET_CALLIGRAPHIC, 'H', U'ℋ'},
    {ALPHABET_CALLIGRAPHIC, 'I', U'ℐ'}, {ALPHABET_CALLIGRAPHIC, 'L', U'ℒ'},
    {ALPHABET_CALLIGRAPHIC, 'M', U'ℳ'}, {ALPHABET_CALLIGRAPHIC, 'R', U'ℛ'},
    {ALPHABET_DOUBLE_STRUCK, 'C', U'ℂ'}, {ALPHABET_DOUBLE_STRUCK, 'H', U'ℍ'},
    {ALPHABET_DOUBLE_STRUCK, 'N', U'ℕ'}, {ALPHABET_DOUBLE_STRUCK, 'P', U'ℙ'},
    {ALPHABET_DOUBLE_STRUCK, 'Q', U'ℚ'}, {ALPHABET_DOUBLE_STRUCK, 'R', U'ℝ'},
    {ALPHABET_DOUBLE_STRUCK, 'Z', U'ℤ'},
};
// clang-format on

/* Where each alphabet has its A, a, 0, Alpha and alpha. */
static const struct {
    uint32_t capital, small, digit, greek_capital, greek_small;
} alphabets[] = {
    [ALPHABET_USUAL] = {0x1D434, 0x1D44E, 0, 0, 0x1D6FC},
    [ALPHABET_ROMAN] = {'A', 'a', '0', 0, 0},
    [ALPHABET_BOLD] = {0x1D400, 0x1D41A, 0x1D7CE, 0x1D6A8, 0},
    [ALPHABET_BOLD_ITALIC] = {0x1D468, 0x1D482, 0x1D7CE, 0x1D6A8, 0x1D736},
    [ALPHABET_CALLIGRAPHIC] = {0x1D49C, 0, 0, 0, 0},
    [ALPHABET_DOUBLE_STRUCK] = {0x1D538, 0, 0, 0, 0},
    [ALPHABET_SANS] = {0x1D5A0, 0x1D5BA, 0, 0, 0},
};

const Command *commands_all(size_t *count) {
    *count = COUNT(commands);
    return commands;
}

const Command *command_named(const char *name) {
    for (size_t i = 0; i < COUNT(commands); i++) {
        if (strcmp(commands[i].name, name) == 0) return &commands[i];
    }
    return NULL;
}

const Command *command_for(uint32_t character) {
    for (size_t i = 0; i < COUNT(commands) && commands[i].kind == NODE_SYMBOL; i++) {
        if (commands[i].character == character) return &commands[i];
    }
    return NULL;
}

static Role natural_role(uint32_t character) {
    if (character_is_letter(character) || character_is_digit(character)) return ROLE_ORDINARY;
    if (character == '+' || character == U'−') return ROLE_BINARY;
    if (character_is_in(character, "=<>:")) return ROLE_RELATION;
    if (character_is_in(character, "([")) return ROLE_OPEN;
    if (character_is_in(character, ")]!?")) return ROLE_CLOSE;
    if (character_is_in(character, ",;")) return ROLE_PUNCTUATION;
    const Command *command = command_for(character);
    return command != NULL ? command->role : ROLE_ORDINARY;
}

/* A letter pasted from one of the alphabets, as the plain letter. */
static LabelNode unstyled(LabelNode symbol) {
    for (size_t i = 0; i < COUNT(strays); i++) {
        if (strays[i].character != symbol.character) continue;
        symbol.amount = (int)strays[i].alphabet;
        symbol.character = strays[i].letter;
    }
    for (int i = 0; i < (int)COUNT(alphabets) && symbol.character >= 0x1D400; i++) {
        const uint32_t runs[][3] = {{alphabets[i].capital, 'A', 26},
                                    {alphabets[i].small, 'a', 26},
                                    {alphabets[i].greek_small, U'α', 25}};
        for (size_t k = 0; k < COUNT(runs); k++) {
            if (symbol.character - runs[k][0] >= runs[k][2]) continue;
            symbol.amount = i;
            symbol.character += runs[k][1] - runs[k][0];
            break;
        }
    }
    return symbol;
}

LabelNode symbol_typed(uint32_t character) {
    for (size_t i = 0; i < COUNT(look_alikes); i++) {
        if (look_alikes[i][0] == character) character = look_alikes[i][1];
    }
    return unstyled(
        (LabelNode){.kind = NODE_SYMBOL, .role = natural_role(character), .character = character});
}

bool symbol_is_delimiter(uint32_t character) {
    return character_is_in(character, "()[]{}|/\\") || character == U'‖' || character == U'⟨' ||
           character == U'⟩' || (character >= U'⌈' && character <= U'⌋');
}

bool symbol_is_integral(uint32_t character) {
    return character >= U'∫' && character <= U'∮';
}

static uint32_t counted_from(uint32_t start, uint32_t place) {
    return start != 0 ? start + place : 0;
}

static uint32_t styled(Alphabet alphabet, uint32_t c) {
    static const uint32_t after_omega[] = {U'∂', U'ϵ', U'ϑ', 0, U'ϕ', U'ϱ', U'ϖ'};
    for (size_t i = 0; i < COUNT(strays); i++) {
        if (strays[i].alphabet == alphabet && strays[i].letter == c) return strays[i].character;
    }
    if (c >= 'A' && c <= 'Z') return counted_from(alphabets[alphabet].capital, c - 'A');
    if (c >= 'a' && c <= 'z') return counted_from(alphabets[alphabet].small, c - 'a');
    if (c >= '0' && c <= '9') return counted_from(alphabets[alphabet].digit, c - '0');
    if (c >= U'Α' && c <= U'Ω') return counted_from(alphabets[alphabet].greek_capital, c - U'Α');
    if (c >= U'α' && c <= U'ω') return counted_from(alphabets[alphabet].greek_small, c - U'α');
    for (uint32_t i = 0; i < COUNT(after_omega); i++) {
        if (after_omega[i] == c) return counted_from(alphabets[alphabet].greek_small, 25 + i);
    }
    return 0;
}

uint32_t alphabet_character(Alphabet alphabet, uint32_t character) {
    const uint32_t found = styled(alphabet, character);
    return found == 0 && alphabet == ALPHABET_USUAL ? character : found;
}
