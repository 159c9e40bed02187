/* Sets what stands in an atom, by TeX's rules: symbols, fractions, roots, brackets and accents. */
#include "page/setter.h"
#include "page/symbols.h"

/* Shares of the text's size. */
#define NO_DELIMITER 0.12
#define DELIMITER_STEP 0.6 /* TeX's large brackets are 2, 3, 4 and 5 of these tall */
#define DELIMITER_SHORTFALL 0.5
#define INTEGRAL_OVERHANG 0.14 /* by which the font's italic correction exceeds TeX's */

enum { NEGATION = 0x338 };

typedef struct {
    const Glyph *glyph;
    double size;
} SizedGlyph;

static Mode cramped(Mode mode) {
    return (Mode){mode.style, true};
}

static double middle_of(const Glyph *glyph, double size) {
    return size * (glyph->left + glyph->right) / (2 * FONT_UNITS);
}

static double height_of(SizedGlyph sized) {
    return sized.size * (sized.glyph->top - sized.glyph->bottom) / FONT_UNITS;
}

/* How far to raise a glyph to centre it on the axis. */
static double rise_to_axis(const Setter *setter, SizedGlyph sized, MathStyle style) {
    return dimensions_in(setter, style).axis -
           sized.size * (sized.glyph->top + sized.glyph->bottom) / (2 * FONT_UNITS);
}

static TextBox set_large_operator(const Setter *setter, uint32_t character, MathStyle style) {
    const SizedGlyph sign = {
        glyph_for(setter, character, style == STYLE_DISPLAY ? FORM_LARGER : FORM_PLAIN),
        size_in(setter, style)};
    TextBox box = box_begin(setter);
    box_put(setter, &box, box_of_glyph(setter, sign.glyph, sign.size),
            (Point){0, rise_to_axis(setter, sign, style)});
    if (symbol_is_integral(character)) {
        box.italic = sign.size * ((double)sign.glyph->italic / FONT_UNITS - INTEGRAL_OVERHANG);
        box.width -= box.italic;
    }
    return box;
}

static TextBox set_dots(const Setter *setter, uint32_t dot, Mode mode) {
    LabelNode last = {.kind = NODE_SYMBOL, .role = ROLE_PUNCTUATION, .character = dot};
    LabelNode middle = last, first = last;
    first.next = &middle;
    middle.next = &last;
    return set_math(setter, &first, mode);
}

static TextBox set_symbol(const Setter *setter, const LabelNode *node, Mode mode) {
    const uint32_t c = node->character;
    if (node->role == ROLE_OPERATOR) return set_large_operator(setter, c, mode.style);
    if (c == U'…' || c == U'⋯') return set_dots(setter, c == U'…' ? '.' : U'⋅', mode);
    const double size = size_in(setter, mode.style), unit = size / FONT_UNITS;
    const int form = c == U'′' && mode.style <= STYLE_TEXT ? FORM_SCRIPT : form_in(mode.style);
    const Glyph *glyph = glyph_for(setter, alphabet_character((Alphabet)node->amount, c), form);
    TextBox box = box_begin(setter);
    if (c == NEGATION) { /* takes no room, and crosses the relation that follows */
        box_put(setter, &box, box_of_glyph(setter, glyph, size),
                (Point){0.389 * size - middle_of(glyph, size), 0});
        box.width = 0;
        return box;
    }
    const double padding = size * sign_padding(glyph, mode.style);
    const double rise = c == U'√' ? rise_to_axis(setter, (SizedGlyph){glyph, size}, mode.style) : 0;
    box_put(setter, &box, box_of_glyph(setter, glyph, size), (Point){padding / 2, rise});
    box.width += padding / 2;
    const bool slanted = glyph->reading != glyph->character && node->amount != ALPHABET_BOLD;
    box.italic = slanted || c == 'f' ? unit * glyph->italic : 0;
    box.accent = slanted ? padding / 2 + unit * glyph->accent : box.width / 2;
    box.character = true;
    return box;
}

/* The form of a bracket or a root sign that TeX would take to span a height. */
static SizedGlyph tall_glyph(const Setter *setter, uint32_t character, double height,
                             MathStyle style) {
    const double size = setter->text->size, slack = 0.01 * size, step = DELIMITER_STEP * size;
    SizedGlyph best = {glyph_for(setter, character, FORM_PLAIN), size};
    for (int smaller = (int)style; smaller > STYLE_DISPLAY; smaller--) {
        const SizedGlyph plain = {best.glyph, size_in(setter, (MathStyle)smaller)};
        if (height_of(plain) + slack >= height) return plain;
    }
    if (height_of(best) + slack >= height) return best;
    const double wanted = step * ceil((height - slack) / step);
    for (int form = FORM_LARGER; font_find(character, form) != NULL; form++) {
        const SizedGlyph larger = {font_find(character, form), size};
        if (fabs(height_of(larger) - wanted) < fabs(height_of(best) - wanted)) best = larger;
    }
    if (height_of(best) + step / 2 < wanted) best.size *= wanted / height_of(best);
    return best;
}

static TextBox begin_delimiter(const Setter *setter, uint32_t character) {
    if (character == 0) return box_begin(setter);
    return box_of_glyph(setter, glyph_for(setter, character, FORM_PLAIN), setter->text->size);
}

static void append_delimiter(const Setter *setter, TextBox *box, TextBox begun, double height,
                             MathStyle style) {
    if (begun.first_glyph == begun.end_glyph) {
        box->width += NO_DELIMITER * setter->text->size;
        return;
    }
    const uint32_t character = setter->text->glyphs.items[begun.first_glyph].glyph->character;
    const SizedGlyph tall = tall_glyph(setter, character, height, style);
    const MathStyle own = tall.size < setter->text->size ? style : STYLE_TEXT;
    const double bearing = tall.size * sign_padding(tall.glyph, own) / 2;
    box_put(setter, box, box_with_glyph(setter, begun, tall.glyph, tall.size),
            (Point){box->width + bearing, rise_to_axis(setter, tall, style)});
    box->width += bearing;
}

static TextBox set_fence(const Setter *setter, const LabelNode *node, Mode mode) {
    TextBox box = box_begin(setter);
    const TextBox left = begin_delimiter(setter, node->character);
    const TextBox body = set_math(setter, node->body, mode);
    const double axis = dimensions_in(setter, mode.style).axis;
    const double span = 2 * greater(body.height - axis, body.depth + axis);
    const double height = greater(0.901 * span, span - DELIMITER_SHORTFALL * setter->text->size);
    append_delimiter(setter, &box, left, height, mode.style);
    box_append(setter, &box, body);
    append_delimiter(setter, &box, begin_delimiter(setter, node->closing), height, mode.style);
    return box;
}

static TextBox set_big(const Setter *setter, const LabelNode *node) {
    TextBox box = box_begin(setter);
    if (node->character == 0) return box;
    append_delimiter(setter, &box, begin_delimiter(setter, node->character),
                     (node->amount + 1) * DELIMITER_STEP * setter->text->size, STYLE_TEXT);
    return box;
}

/* The baselines of a fraction's two parts: below as `low`, above as `high`. */
static Range fraction_baselines(Dimensions here, TextBox upper, TextBox lower, bool display,
                                bool barred) {
    const double usual = barred ? here.num2 : here.num3;
    const Range at = {display ? -here.denom1 : -here.denom2, display ? here.num1 : usual};
    if (barred) {
        const double clear = (display ? 3.5 : 1.5) * here.rule;
        return (Range){lesser(at.low, here.axis - clear - lower.height),
                       greater(at.high, here.axis + clear + upper.depth)};
    }
    const double gap = range_width(at) - upper.depth - lower.height;
    return range_padded(at, greater(0, (display ? 7 : 3) * here.rule - gap) / 2);
}

static TextBox set_fraction(const Setter *setter, const LabelNode *node, Mode mode) {
    if (node->amount != STYLE_INHERITED) mode = (Mode){(MathStyle)node->amount, false};
    const bool barred = node->kind == NODE_FRACTION, display = mode.style == STYLE_DISPLAY;
    const Dimensions here = dimensions_in(setter, mode.style);
    const Mode smaller = {mode.style == STYLE_SCRIPT_SCRIPT ? mode.style : mode.style + 1,
                          mode.cramped};
    const double brackets = size_in(setter, mode.style) * (display ? 2.39 : 1.1);
    TextBox box = box_begin(setter);
    append_delimiter(setter, &box, begin_delimiter(setter, barred ? 0 : '('), brackets, mode.style);
    const TextBox upper = set_math(setter, node->body, smaller);
    const TextBox lower = set_math(setter, node->second, cramped(smaller));
    const Range at = fraction_baselines(here, upper, lower, display, barred);
    const Range across = {box.width, box.width + greater(upper.width, lower.width)};
    box_put(setter, &box, upper, (Point){range_at(across, 0.5) - upper.width / 2, at.high});
    box_put(setter, &box, lower, (Point){range_at(across, 0.5) - lower.width / 2, at.low});
    if (barred) {
        box_rule(setter, &box,
                 (Rect){across, range_padded((Range){here.axis, here.axis}, here.rule / 2)});
    }
    append_delimiter(setter, &box, begin_delimiter(setter, barred ? 0 : ')'), brackets, mode.style);
    return box;
}

static TextBox set_root(const Setter *setter, const LabelNode *node, Mode mode) {
    const Dimensions here = dimensions_in(setter, mode.style);
    TextBox box = box_begin(setter);
    const TextBox index = set_math(setter, node->second, (Mode){STYLE_SCRIPT_SCRIPT, false});
    const TextBox begun = begin_delimiter(setter, U'√');
    const TextBox body = set_math(setter, node->body, cramped(mode));
    const double least_gap =
        here.rule + (mode.style == STYLE_DISPLAY ? here.x_height : here.rule) / 4;
    const double inside = body.height + body.depth + least_gap;
    const SizedGlyph sign = tall_glyph(setter, U'√', inside + here.rule, mode.style);
    const double bar = 0.04 * sign.size, overlap = bar / 4;
    const double top =
        body.height + least_gap + greater(0, height_of(sign) - bar - inside) / 2 + bar;
    const double start = node->second != NULL ? index.width - 5 * here.mu : 0;
    box_put(setter, &box, box_with_glyph(setter, begun, sign.glyph, sign.size),
            (Point){start, top - sign.size * sign.glyph->top / FONT_UNITS});
    box_rule(setter, &box, (Rect){{box.width - overlap, box.width + body.width}, {top - bar, top}});
    box_append(setter, &box, body);
    box.height += bar;
    if (node->second != NULL) {
        box_put(setter, &box, index, (Point){5 * here.mu, 0.6 * (box.height - box.depth)});
    }
    return box;
}

/* A list of one symbol is that symbol, and keeps its slant for scripts and accents. */
static TextBox set_group(const Setter *setter, const LabelNode *list, Mode mode) {
    const bool single =
        list != NULL && list->next == NULL && list->role != ROLE_NONE && !has_scripts(list);
    if (single && (list->kind == NODE_ACCENT || list->kind == NODE_GROUP ||
                   (list->kind == NODE_SYMBOL && list->role != ROLE_OPERATOR))) {
        return set_nucleus(setter, list, mode);
    }
    return set_math(setter, list, mode);
}

/* The widest form of an accent that is no wider than what it covers. */
static const Glyph *wide_accent(const Setter *setter, uint32_t character, double ems) {
    const Glyph *best = glyph_for(setter, character, FORM_LARGER);
    for (int form = FORM_LARGER + 1; font_find(character, form) != NULL; form++) {
        const Glyph *wider = font_find(character, form);
        if (wider->advance <= ems * FONT_UNITS) best = wider;
    }
    return best;
}

static TextBox set_accent(const Setter *setter, const LabelNode *node, Mode mode) {
    const double size = size_in(setter, mode.style);
    TextBox box = box_begin(setter);
    const TextBox body = set_group(setter, node->body, cramped(mode));
    const Glyph *mark = node->kind == NODE_WIDE_ACCENT
                            ? wide_accent(setter, node->character, body.width / size)
                            : glyph_for(setter, node->character, FORM_PLAIN);
    const double middle = body.character ? body.accent : body.width / 2;
    const double rise = greater(0, body.height - dimensions_in(setter, mode.style).x_height);
    box_put(setter, &box, body, (Point){0, 0});
    box_put(setter, &box, box_of_glyph(setter, mark, size),
            (Point){middle - middle_of(mark, size), rise});
    box.width = body.width;
    box.italic = body.italic;
    box.accent = body.accent;
    box.character = body.character;
    return box;
}

static TextBox set_lined(const Setter *setter, const LabelNode *node, Mode mode) {
    const double rule = dimensions_in(setter, mode.style).rule, size = size_in(setter, mode.style);
    const bool over = node->kind == NODE_OVERLINE;
    TextBox box = set_math(setter, node->body, over && node->character == 0 ? cramped(mode) : mode);
    if (node->character == 0) {
        const double bottom = over ? box.height + 3 * rule : -box.depth - 4 * rule;
        box_rule(setter, &box, (Rect){{0, box.width}, {bottom, bottom + rule}});
        *(over ? &box.height : &box.depth) += rule;
        return box;
    }
    const TextBox head = box_of_glyph(setter, glyph_for(setter, node->character, FORM_PLAIN), size);
    const Point at = {greater(0, box.width - head.width), box.height};
    const Range shaft = {at.y + 0.23 * size, at.y + 0.27 * size};
    if (at.x > 0) box_rule(setter, &box, (Rect){{0.08 * size, at.x + size / 2}, shaft});
    box_put(setter, &box, head, at);
    return box;
}

TextBox set_nucleus(const Setter *setter, const LabelNode *node, Mode mode) {
    switch (node->kind) {
    case NODE_SYMBOL: return set_symbol(setter, node, mode);
    case NODE_TEXT:
        return set_text(setter, node->body, mode.style == STYLE_DISPLAY ? STYLE_TEXT : mode.style);
    case NODE_NAME: return set_math(setter, node->body, mode);
    case NODE_FRACTION:
    case NODE_BINOMIAL: return set_fraction(setter, node, mode);
    case NODE_ROOT: return set_root(setter, node, mode);
    case NODE_FENCE: return set_fence(setter, node, mode);
    case NODE_BIG: return set_big(setter, node);
    case NODE_ACCENT:
    case NODE_WIDE_ACCENT: return set_accent(setter, node, mode);
    case NODE_OVERLINE:
    case NODE_UNDERLINE: return set_lined(setter, node, mode);
    default: return set_group(setter, node->body, mode);
    }
}
