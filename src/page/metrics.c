/* The dimensions and kerns of Computer Modern, which an OpenType math font does not carry. */
#include "page/setter.h"
#include "page/unicode.h"

/* In thousandths of the size, between any of `left` and any of `right`. */
typedef struct {
    char left[8], right[8];
    int amount;
} Kern;

static const Kern text_kerns[] = {
    {"f", "!')?]", 78},     {"'", "!?", 111},      {"AR", "CGOQUt", -28}, {"ALR", "TY", -83},
    {"ALR", "VW", -111},    {"DO", "AVWXY", -28},  {"FVW", "aeoru", -83}, {"FVW", "A", -111},
    {"FKVWX", "CGOQ", -28}, {"I", "I", 28},        {"P", ",.A", -83},     {"Py", "aeo", -28},
    {"T", "y", -28},        {"TY", "Aaeoru", -83}, {"a", "vwy", -28},     {"abop", "j", 56},
    {"bop", "cdeoq", 28},   {"bop", "vwxy", -28},  {"c", "hk", -28},      {"g", "j", 28},
    {"hmn", "btuvwy", -28}, {"kvw", "aceo", -28},  {"t", "wy", -28},      {"u", "w", -28},
    {"y", ",.", -83},
};

static const Kern math_kerns[] = {
    {"FJPU", "/", -56}, {"FJPU", ".,", -111}, {"HKMSZ", ".,/", -56}, {"CNTXfjr", ".,", -56},
    {"/", "AMNZ", -56}, {"/d", "Y", 56},      {"CNTX", "/", -28},    {"VWY", ".,", -167},
    {"VWY", "/", -111}, {"d", "Z", -56},      {"d", "j", -111},      {"d", "f", -167},
};

static double kern_in(const Kern *kerns, size_t count, uint32_t left, uint32_t right) {
    for (size_t i = 0; i < count; i++) {
        if (character_is_in(left, kerns[i].left) && character_is_in(right, kerns[i].right)) {
            return (double)kerns[i].amount / FONT_UNITS;
        }
    }
    return 0;
}

double text_kern(uint32_t left, uint32_t right) {
    return kern_in(text_kerns, COUNT(text_kerns), left, right);
}

double math_kern(uint32_t left, uint32_t right) {
    return kern_in(math_kerns, COUNT(math_kerns), left, right);
}

static int width_in_tex(const Glyph *glyph) {
    const bool larger = glyph->form >= FORM_LARGER;
    switch (glyph->character) {
    case '|': return larger ? 333 : glyph->advance;
    case U'‖': return larger ? 556 : 500;
    case U'∘': return 500;
    case U'′': return glyph->advance - 77;
    default: return glyph->advance;
    }
}

/* TeX's small fonts are wider, by about these amounts. Signs have no forms for scripts. */
double sign_padding(const Glyph *glyph, MathStyle style) {
    double width = width_in_tex(glyph);
    if (glyph->form == FORM_PLAIN && style == STYLE_SCRIPT) width = 1.108 * width + 15;
    if (glyph->form == FORM_PLAIN && style == STYLE_SCRIPT_SCRIPT) width = 1.25 * width + 56;
    return (width - glyph->advance) / FONT_UNITS;
}

int form_in(MathStyle style) {
    if (style <= STYLE_TEXT) return FORM_PLAIN;
    return style == STYLE_SCRIPT ? FORM_SCRIPT : FORM_SCRIPT_SCRIPT;
}

double size_in(const Setter *setter, MathStyle style) {
    static const double shares[] = {1, 0.7, 0.5};
    return setter->text->size * shares[form_in(style)];
}

Dimensions dimensions_in(const Setter *setter, MathStyle style) {
    /* From cmsy10, cmsy7 and cmsy5: the quad, and then num1 to sub_drop. */
    static const double ems[][13] = {
        {1.000, .677, .394, .444, .686, .345, .413, .363, .289, .150, .247, .386, .050},
        {1.171, .732, .384, .471, .752, .344, .503, .431, .286, .143, .286, .353, .071},
        {1.472, .925, .387, .504, 1.025, .532, .504, .404, .294, .200, .400, .494, .100}};
    const double *em = ems[form_in(style)], size = size_in(setter, style);
    return (Dimensions){.mu = size * em[0] / 18,
                        .x_height = size * 0.431,
                        .axis = size * 0.25,
                        .rule = setter->text->size * 0.04,
                        .num1 = size * em[1],
                        .num2 = size * em[2],
                        .num3 = size * em[3],
                        .denom1 = size * em[4],
                        .denom2 = size * em[5],
                        .sup1 = size * em[6],
                        .sup2 = size * em[7],
                        .sup3 = size * em[8],
                        .sub1 = size * em[9],
                        .sub2 = size * em[10],
                        .sup_drop = size * em[11],
                        .sub_drop = size * em[12]};
}
