/* A page's items as PDF operators, in whole quanta from the corner of its paper. */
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
    GridPoint corner;
    size_t group;
    Buffer out;
    State state;
    bool in_text;   /* between BT and ET */
    bool turned;    /* the text matrix has a rotation */
    GridPoint line; /* where the last run of glyphs began */
} ContentWriter;

static size_t put_items(ContentWriter *writer, size_t next);

static void put_spot(Buffer *out, GridPoint spot) {
    put_integer(out, spot.x);
    put_byte(out, ' ');
    put_integer(out, spot.y);
    put_byte(out, ' ');
}

static void put_path(ContentWriter *writer, const Item *item) {
    static const unsigned char operators[] = {
        [PATH_MOVE] = 'm', [PATH_LINE] = 'l', [PATH_CUBIC] = 'c', [PATH_CLOSE] = 'h'};
    Buffer *out = &writer->out;
    for (size_t i = item->first; i < item->first + item->count; i++) {
        const Step *step = &writer->page->steps.items[i];
        if (step->verb == PATH_CLOSE && item->kind != ITEM_STROKE) continue;
        unsigned operation = operators[step->verb];
        if (step->verb == PATH_CUBIC) {
            if (spot_equal(step->control[1], step->end)) operation = 'y';
            if (spot_equal(step->control[0], step[-1].end)) operation = 'v';
            if (operation != 'v') put_spot(out, spot_sub(step->control[0], writer->corner));
            if (operation != 'y') put_spot(out, spot_sub(step->control[1], writer->corner));
        }
        if (step->verb != PATH_CLOSE) put_spot(out, spot_sub(step->end, writer->corner));
        put_byte(out, operation);
        put_byte(out, ' ');
    }
}

/* Rounded up, so that readers which truncate and readers which round find the same eight bits. */
static double share_of(uint32_t code, unsigned shift) {
    return ceil((code >> shift & 0xFFU) * 1000.0 / 255) / 1000;
}

static void set_colour(ContentWriter *writer, Colour colour, bool stroking) {
    uint32_t *current = stroking ? &writer->state.stroke : &writer->state.fill;
    const uint32_t code = colour_code(colour);
    if (code == *current) return;
    *current = code;
    if (code == (code & 0xFFU) * 0x010101U) {
        put_format(&writer->out, "%.3f %s ", share_of(code, 0), stroking ? "G" : "g");
    } else {
        put_format(&writer->out, "%.3f %.3f %.3f %s ", share_of(code, 16), share_of(code, 8),
                   share_of(code, 0), stroking ? "RG" : "rg");
    }
}

static void set_pen(ContentWriter *writer, Pen pen) {
    const double quantum = writer->page->quantum;
    State *state = &writer->state;
    set_colour(writer, pen.colour, true);
    if (pen.width != state->width) put_format(&writer->out, "%.2f w ", pen.width / quantum);
    if (pen.gap != state->gap || pen.dash != state->dash) {
        if (pen.gap == 0) put_text(&writer->out, "[]0 d ");
        if (pen.gap != 0) {
            put_format(&writer->out, "[%.3f %.3f]0 d ", pen.dash / quantum, pen.gap / quantum);
        }
    }
    state->width = pen.width;
    state->dash = pen.dash;
    state->gap = pen.gap;
}

static void end_text(ContentWriter *writer) {
    if (writer->in_text) put_text(&writer->out, "ET ");
    writer->in_text = writer->turned = false;
    writer->line = (GridPoint){0, 0};
}

static void put_turn(ContentWriter *writer, const Item *item, const char *operation) {
    const double c = cos(item->angle), s = sin(item->angle);
    put_format(&writer->out, "%.5f %.5f %.5f %.5f ", c, s, -s, c);
    put_spot(&writer->out, spot_sub(item->origin, writer->corner));
    put_text(&writer->out, operation);
}

static size_t font_of(ContentWriter *writer, const PlacedGlyph *placed) {
    return slots_take(writer->slots, glyph_index(placed->glyph)) / CODES_IN_FONT;
}

static int32_t in_quanta(const ContentWriter *writer, double length) {
    return (int32_t)lround(clamp(length / writer->page->quantum, -5e8, 5e8));
}

/* Shows the glyphs from `first` on that share its font and baseline, and returns their end. */
static const PlacedGlyph *put_run(ContentWriter *writer, const PlacedGlyph *first,
                                  const PlacedGlyph *end, GridPoint origin) {
    Buffer *out = &writer->out;
    const size_t font = font_of(writer, first);
    if (font != writer->state.font || first->size != writer->state.font_size) {
        put_format(out, "/F%zu %.2f Tf ", font, first->size / writer->page->quantum);
    }
    writer->state.font = font;
    writer->state.font_size = first->size;
    writer->content->streams.items[writer->group].fonts |= 1U << font;

    const GridPoint start = {origin.x + in_quanta(writer, first->at.x),
                             origin.y + in_quanta(writer, first->at.y)};
    put_spot(out, spot_sub(start, writer->line));
    writer->line = start;
    put_text(out, "Td[(");
    const PlacedGlyph *placed = first;
    for (long pen = 0; placed < end && placed->size == first->size && placed->at.y == first->at.y &&
                       font_of(writer, placed) == font;
         placed++) {
        const long at = lround((placed->at.x - first->at.x) * FONT_UNITS / first->size);
        if (at != pen) put_format(out, ")%d(", (int)(pen - at));
        const size_t slot = slots_take(writer->slots, glyph_index(placed->glyph));
        put_byte(out, (unsigned)(FIRST_CODE + slot % CODES_IN_FONT));
        pen = at + placed->glyph->advance;
    }
    put_text(out, ")]TJ ");
    return placed;
}

static void put_rules(ContentWriter *writer, const Item *item) {
    const double quantum = writer->page->quantum;
    end_text(writer);
    put_text(&writer->out, "q ");
    put_turn(writer, item, "cm ");
    for (size_t i = 0; i < item->text->rules.count; i++) {
        const Rect rule = item->text->rules.items[i];
        put_format(&writer->out, "%.1f %.1f %.1f %.1f re ", rule.x.low / quantum,
                   rule.y.low / quantum, range_width(rule.x) / quantum,
                   range_width(rule.y) / quantum);
    }
    put_text(&writer->out, "f Q ");
}

static void put_label(ContentWriter *writer, const Item *item) {
    GridPoint origin = spot_sub(item->origin, writer->corner);
    if (writer->turned) end_text(writer);
    set_colour(writer, item->pen.colour, false);
    if (!writer->in_text) put_text(&writer->out, "BT ");
    writer->in_text = true;
    if (item->angle != 0) {
        put_turn(writer, item, "Tm ");
        writer->turned = true;
        writer->line = origin = (GridPoint){0, 0};
    }
    const PlacedGlyph *next = item->text->glyphs.items, *end = next + item->text->glyphs.count;
    while (next < end) {
        next = put_run(writer, next, end, origin);
    }
    if (item->text->rules.count > 0) put_rules(writer, item);
}

/* Paints a new group with the items from `next` on, and returns where they end. */
static size_t put_stream(ContentWriter writer, ContentStream group, size_t next) {
    Task *task = writer.out.task;
    writer.group = writer.content->streams.count;
    writer.out = (Buffer){.task = task};
    PUSH(task, &writer.content->streams, group);
    if (writer.group == 0) {
        const double quantum = writer.page->quantum;
        put_format(&writer.out, "%.4f 0 0 %.4f 0 0 cm ", quantum, quantum);
    }
    put_text(&writer.out, "1 J 1 j ");
    next = put_items(&writer, next);
    writer.content->streams.items[writer.group].stream = buffer_deflate(&writer.out);
    return next;
}

static size_t put_group(ContentWriter *writer, const Item *item, size_t next) {
    const size_t number = writer->content->streams.count;
    put_format(&writer->out, "q/G%zu gs/X%zu Do Q ", number, number);
    ContentWriter inner = *writer;
    inner.state = (State){.stroke = UNKNOWN_COLOUR, .fill = UNKNOWN_COLOUR, .width = -1, .gap = -1};
    const ContentStream group = {
        .parent = writer->group, .blend = item->blend, .opacity = item->opacity};
    return put_stream(inner, group, next);
}

static size_t put_clip(ContentWriter *writer, const Item *item, size_t next) {
    const State outer = writer->state;
    put_text(&writer->out, "q ");
    put_path(writer, item);
    put_text(&writer->out, "W* n ");
    next = put_items(writer, next);
    put_text(&writer->out, "Q ");
    writer->state = outer;
    return next;
}

/* Paints up to the end of the page or of the scope, and returns the item after that. */
static size_t put_items(ContentWriter *writer, size_t next) {
    while (next < writer->page->items.count) {
        const Item *item = &writer->page->items.items[next++];
        if (item->kind != ITEM_TEXT) end_text(writer);
        switch (item->kind) {
        case ITEM_STROKE:
            set_pen(writer, item->pen);
            put_path(writer, item);
            put_text(&writer->out, "S ");
            break;
        case ITEM_FILL:
            set_colour(writer, item->pen.colour, false);
            put_path(writer, item);
            put_text(&writer->out, "f* ");
            break;
        case ITEM_TEXT: put_label(writer, item); break;
        case ITEM_BEGIN_GROUP: next = put_group(writer, item, next); break;
        case ITEM_BEGIN_CLIP: next = put_clip(writer, item, next); break;
        case ITEM_END_GROUP:
        case ITEM_END_CLIP: return next;
        }
    }
    end_text(writer);
    return next;
}

Content pdf_content(Task *task, const Page *page, Slots *slots) {
    const GridRect paper = page_paper_in_quanta(page);
    Content content = {.quanta = paper.size,
                       .size = point_scale(spot_point(paper.size), page->quantum)};
    const ContentWriter writer = {.page = page,
                                  .slots = slots,
                                  .content = &content,
                                  .corner = paper.corner,
                                  .out.task = task,
                                  .state.width = -1};
    put_stream(writer, (ContentStream){.opacity = 1}, 0);
    return content;
}
