/* Sets text in boxes. */
#include "page/setter.h"
#include "page/unicode.h"

enum {
    OVERSHOOT = 25, /* round letters pass the baseline and the x-height by this much */
    X_HEIGHT = 431,
    DIGIT_HEIGHT = 644,
};

#define LARGEST_SIZE 14400.0

const Glyph *glyph_for(const Setter *setter, uint32_t character, int form) {
    const Glyph *glyph = font_find(character, form);
    if (glyph == NULL) glyph = font_find(character, FORM_PLAIN);
    if (glyph != NULL) return glyph;
    if (character == REPLACEMENT_CHARACTER) {
        task_warn(setter->task, "%s is not valid UTF-8; a square stands for each stray byte",
                  setter->what);
    } else {
        task_warn(setter->task, "%s: the font has no '%s' (U+%04X), so a square stands for it",
                  setter->what, character_text(character).text, (unsigned)character);
    }
    return font_find(U'□', FORM_PLAIN);
}

TextBox box_begin(const Setter *setter) {
    const size_t glyphs = setter->text->glyphs.count, rules = setter->text->rules.count;
    return (TextBox){
        .first_glyph = glyphs, .end_glyph = glyphs, .first_rule = rules, .end_rule = rules};
}

/* TeX's boxes leave out the overshoot, so that like letters stand alike. */
static Range nominal_heights(const Glyph *glyph) {
    if (glyph->character == U'−' || glyph->character == U'×') glyph = font_find('+', FORM_PLAIN);
    if (character_is_digit(glyph->reading)) return (Range){0, DIGIT_HEIGHT};
    const bool short_letter = glyph->top > X_HEIGHT && glyph->top < X_HEIGHT + OVERSHOOT;
    return (Range){glyph->bottom > -OVERSHOOT ? 0 : glyph->bottom,
                   short_letter ? X_HEIGHT : glyph->top};
}

TextBox box_with_glyph(const Setter *setter, TextBox box, const Glyph *glyph, double size) {
    const double unit = size / FONT_UNITS;
    const Range heights = nominal_heights(glyph);
    setter->text->glyphs.items[box.first_glyph] = (PlacedGlyph){glyph, {0, 0}, size};
    box.width = unit * glyph->advance;
    box.height = unit * heights.high;
    box.depth = -unit * heights.low;
    return box;
}

TextBox box_of_glyph(const Setter *setter, const Glyph *glyph, double size) {
    TextBox box = box_begin(setter);
    PUSH(setter->task, &setter->text->glyphs, (PlacedGlyph){0});
    box.end_glyph++;
    return box_with_glyph(setter, box, glyph, size);
}

void box_put(const Setter *setter, TextBox *box, TextBox part, Point at) {
    for (size_t i = part.first_glyph; i < part.end_glyph; i++) {
        PlacedGlyph *placed = &setter->text->glyphs.items[i];
        placed->at = point_add(placed->at, at);
    }
    for (size_t i = part.first_rule; i < part.end_rule; i++) {
        Rect *rule = &setter->text->rules.items[i];
        *rule = (Rect){{rule->x.low + at.x, rule->x.high + at.x},
                       {rule->y.low + at.y, rule->y.high + at.y}};
    }
    if (part.end_glyph > box->end_glyph) box->end_glyph = part.end_glyph;
    if (part.end_rule > box->end_rule) box->end_rule = part.end_rule;
    box->width = greater(box->width, at.x + part.width);
    box->height = greater(box->height, at.y + part.height);
    box->depth = greater(box->depth, part.depth - at.y);
}

void box_append(const Setter *setter, TextBox *box, TextBox part) {
    const double start = box->width;
    box_put(setter, box, part, (Point){start, 0});
    box->width = start + part.width + part.italic;
}

void box_rule(const Setter *setter, TextBox *box, Rect rule) {
    if (rule.x.high > rule.x.low) PUSH(setter->task, &setter->text->rules, rule);
    box->end_rule = setter->text->rules.count;
    box->height = greater(box->height, rule.y.high);
    box->depth = greater(box->depth, -rule.y.low);
}

/* The ligature that starts at a letter, or else the letter. Moves to the last node it takes. */
static uint32_t take_ligature(const LabelNode **node) {
    for (uint32_t ligature = LAST_LIGATURE; ligature >= FIRST_LIGATURE; ligature--) {
        const char *letter = ligature_letters(ligature);
        for (const LabelNode *at = *node; at != NULL && at->character == (uint32_t)*letter;
             at = at->next) {
            if (*++letter != '\0') continue;
            *node = at;
            return ligature;
        }
    }
    return (*node)->character;
}

TextBox set_text(const Setter *setter, const LabelNode *list, MathStyle style) {
    const double size = size_in(setter, style);
    TextBox box = box_begin(setter);
    uint32_t previous = 0;
    for (const LabelNode *node = list; node != NULL; node = node->next) {
        if (node->kind == NODE_MATH) {
            box_append(setter, &box, set_math(setter, node->body, (Mode){style, false}));
            previous = 0;
            continue;
        }
        box.width += size * text_kern(previous, node->character);
        const Glyph *glyph = glyph_for(setter, take_ligature(&node), form_in(style));
        box_append(setter, &box, box_of_glyph(setter, glyph, size));
        previous = node->character;
    }
    return box;
}

static Rect ink_of(const Text *text) {
    Rect ink = rect_empty();
    for (size_t i = 0; i < text->glyphs.count; i++) {
        const PlacedGlyph placed = text->glyphs.items[i];
        const Glyph *glyph = placed.glyph;
        if (glyph->left == glyph->right) continue;
        const Point corners[] = {{glyph->left, glyph->bottom}, {glyph->right, glyph->top}};
        for (size_t k = 0; k < COUNT(corners); k++) {
            ink = rect_with(
                ink, point_add(placed.at, point_scale(corners[k], placed.size / FONT_UNITS)));
        }
    }
    for (size_t i = 0; i < text->rules.count; i++) {
        const Rect rule = text->rules.items[i];
        ink = rect_with(rect_with(ink, (Point){rule.x.low, rule.y.low}),
                        (Point){rule.x.high, rule.y.high});
    }
    return ink;
}

const Text *text_typeset(Task *task, const char *what, const char *source, double size) {
    Text *text = NEW(task, Text, 1);
    text->nodes = label_parse(task, what, source);
    text->size = clamp(size, 0, LARGEST_SIZE);
    text->advance = set_text(&(Setter){task, what, text}, text->nodes, STYLE_TEXT).width;
    text->extent = ink_of(text);
    if (!(text->extent.x.low < text->extent.x.high)) {
        text->extent = (Rect){{0, 0}, {0, 0}};
        text->glyphs.count = 0;
    }
    return text;
}

Rect text_extent(const Text *text) {
    return text->extent;
}
