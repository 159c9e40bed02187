/* A page's items as PDF operators, in whole quanta from the corner of its sheet. */
#include "output/pdf.h"
#include "page/text.h"

#define UNKNOWN_COLOUR 0xFFFFFFFFU

/* What the reader's graphics state is known to hold. */
typedef struct {
    uint32_t stroke, fill;
    double width, dash, gap;
    size_t font;
    double font_size;
} State;

typedef struct {
    const Page *page;
    Slots *slots;
    Content *content;
    Spot corner;
    size_t layer;
    Buffer out;
    State state;
    bool in_text; /* between BT and ET */
    bool turned;  /* the text matrix has a rotation */
    Spot line;    /* where the last run of glyphs began */
} Painter;

static size_t put_items(Painter *painter, size_t next);

static void put_spot(Buffer *out, Spot spot) {
    put_integer(out, spot.x);
    put_byte(out, ' ');
    put_integer(out, spot.y);
    put_byte(out, ' ');
}

static void put_path(Painter *painter, const Item *item) {
    static const unsigned char operators[] = {
        [PATH_MOVE] = 'm', [PATH_LINE] = 'l', [PATH_CUBIC] = 'c', [PATH_CLOSE] = 'h'};
    Buffer *out = &painter->out;
    for (size_t i = item->first; i < item->first + item->count; i++) {
        const Step *step = &painter->page->steps.items[i];
        if (step->verb == PATH_CLOSE && item->kind != ITEM_STROKE) continue;
        unsigned operation = operators[step->verb];
        if (step->verb == PATH_CUBIC) {
            if (spot_equal(step->control[1], step->end)) operation = 'y';
            if (spot_equal(step->control[0], step[-1].end)) operation = 'v';
            if (operation != 'v') put_spot(out, spot_sub(step->control[0], painter->corner));
            if (operation != 'y') put_spot(out, spot_sub(step->control[1], painter->corner));
        }
        if (step->verb != PATH_CLOSE) put_spot(out, spot_sub(step->end, painter->corner));
        put_byte(out, operation);
        put_byte(out, ' ');
    }
}

/* Rounded up, so that readers which truncate and readers which round find the same eight bits. */
static double share_of(uint32_t code, unsigned shift) {
    return ceil((code >> shift & 0xFFU) * 1000.0 / 255) / 1000;
}

static void set_colour(Painter *painter, Colour colour, bool stroking) {
    uint32_t *current = stroking ? &painter->state.stroke : &painter->state.fill;
    const uint32_t code = colour_code(colour);
    if (code == *current) return;
    *current = code;
    if (code == (code & 0xFFU) * 0x010101U) {
        put_format(&painter->out, "%.3f %s ", share_of(code, 0), stroking ? "G" : "g");
    } else {
        put_format(&painter->out, "%.3f %.3f %.3f %s ", share_of(code, 16), share_of(code, 8),
                   share_of(code, 0), stroking ? "RG" : "rg");
    }
}

static void set_pen(Painter *painter, Pen pen) {
    const double quantum = painter->page->quantum;
    State *state = &painter->state;
    set_colour(painter, pen.colour, true);
    if (pen.width != state->width) put_format(&painter->out, "%.2f w ", pen.width / quantum);
    if (pen.gap != state->gap || pen.dash != state->dash) {
        if (pen.gap == 0) put_text(&painter->out, "[]0 d ");
        if (pen.gap != 0) {
            put_format(&painter->out, "[%.3f %.3f]0 d ", pen.dash / quantum, pen.gap / quantum);
        }
    }
    state->width = pen.width;
    state->dash = pen.dash;
    state->gap = pen.gap;
}

static void end_text(Painter *painter) {
    if (painter->in_text) put_text(&painter->out, "ET ");
    painter->in_text = painter->turned = false;
    painter->line = (Spot){0, 0};
}

static void put_turn(Painter *painter, const Item *item, const char *operation) {
    const double c = cos(item->angle), s = sin(item->angle);
    put_format(&painter->out, "%.5f %.5f %.5f %.5f ", c, s, -s, c);
    put_spot(&painter->out, spot_sub(item->origin, painter->corner));
    put_text(&painter->out, operation);
}

static size_t font_of(Painter *painter, const PlacedGlyph *placed) {
    return slots_take(painter->slots, glyph_index(placed->glyph)) / CODES_IN_FONT;
}

static int32_t in_quanta(const Painter *painter, double length) {
    return (int32_t)lround(clamp(length / painter->page->quantum, -5e8, 5e8));
}

/* Shows the glyphs from `first` on that share its font and baseline, and returns their end. */
static const PlacedGlyph *put_run(Painter *painter, const PlacedGlyph *first,
                                  const PlacedGlyph *end, Spot origin) {
    Buffer *out = &painter->out;
    const size_t font = font_of(painter, first);
    if (font != painter->state.font || first->size != painter->state.font_size) {
        put_format(out, "/F%zu %.2f Tf ", font, first->size / painter->page->quantum);
    }
    painter->state.font = font;
    painter->state.font_size = first->size;
    painter->content->layers.items[painter->layer].fonts |= 1U << font;

    const Spot start = {origin.x + in_quanta(painter, first->at.x),
                        origin.y + in_quanta(painter, first->at.y)};
    put_spot(out, spot_sub(start, painter->line));
    painter->line = start;
    put_text(out, "Td[(");
    const PlacedGlyph *placed = first;
    for (long pen = 0; placed < end && placed->size == first->size && placed->at.y == first->at.y &&
                       font_of(painter, placed) == font;
         placed++) {
        const long at = lround((placed->at.x - first->at.x) * FONT_UNITS / first->size);
        if (at != pen) put_format(out, ")%d(", (int)(pen - at));
        const size_t slot = slots_take(painter->slots, glyph_index(placed->glyph));
        put_byte(out, (unsigned)(FIRST_CODE + slot % CODES_IN_FONT));
        pen = at + placed->glyph->advance;
    }
    put_text(out, ")]TJ ");
    return placed;
}

static void put_rules(Painter *painter, const Item *item) {
    const double quantum = painter->page->quantum;
    end_text(painter);
    put_text(&painter->out, "q ");
    put_turn(painter, item, "cm ");
    for (size_t i = 0; i < item->text->rules.count; i++) {
        const Rect rule = item->text->rules.items[i];
        put_format(&painter->out, "%.1f %.1f %.1f %.1f re ", rule.x.low / quantum,
                   rule.y.low / quantum, range_width(rule.x) / quantum,
                   range_width(rule.y) / quantum);
    }
    put_text(&painter->out, "f Q ");
}

static void put_label(Painter *painter, const Item *item) {
    Spot origin = spot_sub(item->origin, painter->corner);
    if (painter->turned) end_text(painter);
    set_colour(painter, item->pen.colour, false);
    if (!painter->in_text) put_text(&painter->out, "BT ");
    painter->in_text = true;
    if (item->angle != 0) {
        put_turn(painter, item, "Tm ");
        painter->turned = true;
        painter->line = origin = (Spot){0, 0};
    }
    const PlacedGlyph *next = item->text->glyphs.items, *end = next + item->text->glyphs.count;
    while (next < end) {
        next = put_run(painter, next, end, origin);
    }
    if (item->text->rules.count > 0) put_rules(painter, item);
}

/* Paints a new layer with the items from `next` on, and returns where they end. */
static size_t put_layer(Painter painter, Layer layer, size_t next) {
    Task *task = painter.out.task;
    painter.layer = painter.content->layers.count;
    painter.out = (Buffer){.task = task};
    PUSH(task, &painter.content->layers, layer);
    if (painter.layer == 0) {
        const double quantum = painter.page->quantum;
        put_format(&painter.out, "%.4f 0 0 %.4f 0 0 cm ", quantum, quantum);
    }
    put_text(&painter.out, "1 J 1 j ");
    next = put_items(&painter, next);
    painter.content->layers.items[painter.layer].stream = buffer_deflate(&painter.out);
    return next;
}

static size_t put_group(Painter *painter, const Item *item, size_t next) {
    const size_t number = painter->content->layers.count;
    put_format(&painter->out, "q/G%zu gs/X%zu Do Q ", number, number);
    Painter inner = *painter;
    inner.state = (State){.stroke = UNKNOWN_COLOUR, .fill = UNKNOWN_COLOUR, .width = -1, .gap = -1};
    const Layer layer = {.parent = painter->layer, .blend = item->blend, .opacity = item->opacity};
    return put_layer(inner, layer, next);
}

static size_t put_clip(Painter *painter, const Item *item, size_t next) {
    const State outer = painter->state;
    put_text(&painter->out, "q ");
    put_path(painter, item);
    put_text(&painter->out, "W* n ");
    next = put_items(painter, next);
    put_text(&painter->out, "Q ");
    painter->state = outer;
    return next;
}

/* Paints up to the end of the page or of the scope, and returns the item after that. */
static size_t put_items(Painter *painter, size_t next) {
    while (next < painter->page->items.count) {
        const Item *item = &painter->page->items.items[next++];
        if (item->kind != ITEM_TEXT) end_text(painter);
        switch (item->kind) {
        case ITEM_STROKE:
            set_pen(painter, item->pen);
            put_path(painter, item);
            put_text(&painter->out, "S ");
            break;
        case ITEM_FILL:
            set_colour(painter, item->pen.colour, false);
            put_path(painter, item);
            put_text(&painter->out, "f* ");
            break;
        case ITEM_TEXT: put_label(painter, item); break;
        case ITEM_BEGIN_GROUP: next = put_group(painter, item, next); break;
        case ITEM_BEGIN_CLIP: next = put_clip(painter, item, next); break;
        case ITEM_END_GROUP:
        case ITEM_END_CLIP: return next;
        }
    }
    end_text(painter);
    return next;
}

Content pdf_content(Task *task, const Page *page, Slots *slots) {
    const Sheet sheet = page_sheet_in_quanta(page);
    Content content = {.quanta = sheet.size,
                       .size = point_scale(spot_point(sheet.size), page->quantum)};
    const Painter painter = {.page = page,
                             .slots = slots,
                             .content = &content,
                             .corner = sheet.corner,
                             .out.task = task,
                             .state.width = -1};
    put_layer(painter, (Layer){.opacity = 1}, 0);
    return content;
}
