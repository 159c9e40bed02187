/* A page as SVG, in whole quanta from the top left corner. Glyphs are outlines. */
#include "output/writers.h"
#include "page/items.h"
#include "page/text.h"

/* The clips since the last group began, from the innermost out. */
typedef struct Clip Clip;
struct Clip {
    uint32_t id;
    const Clip *outer;
};

typedef struct {
    const Page *page;
    Buffer out;
    GridPoint top_left;
} Svg;

static size_t put_items(Svg *svg, size_t next, const Clip *clip);

/* A minus sign parts two numbers as well as a space does. */
static void put_pair(Buffer *out, int x, int y, bool first) {
    if (!first && x >= 0) put_byte(out, ' ');
    put_integer(out, x);
    if (y >= 0) put_byte(out, ' ');
    put_integer(out, y);
}

static void put_relative(Buffer *out, GridPoint to, GridPoint from, bool first) {
    put_pair(out, to.x - from.x, from.y - to.y, first);
}

static void put_path(Svg *svg, const Item *item) {
    static const unsigned char commands[] = {
        [PATH_MOVE] = 'm', [PATH_LINE] = 'l', [PATH_CUBIC] = 'c', [PATH_CLOSE] = 'z'};
    Buffer *out = &svg->out;
    GridPoint at = svg->top_left;
    put_text(out, " d=\"");
    for (size_t i = item->first; i < item->first + item->count; i++) {
        const Step *step = &svg->page->steps.items[i];
        if (step->verb == PATH_MOVE && i > item->first) put_byte(out, '\n');
        put_byte(out, commands[step->verb]);
        if (step->verb == PATH_CUBIC) {
            put_relative(out, step->control[0], at, true);
            put_relative(out, step->control[1], at, false);
        }
        if (step->verb != PATH_CLOSE) put_relative(out, step->end, at, step->verb != PATH_CUBIC);
        at = step->end;
    }
    put_text(out, "\"/>");
}

static void put_stroke(Svg *svg, const Item *item) {
    const double quantum = svg->page->quantum;
    const Pen pen = item->pen;
    put_format(&svg->out, "<path fill=\"none\" stroke=\"#%06X\" stroke-width=\"%.2f\"",
               (unsigned)colour_code(pen.colour), pen.width / quantum);
    if (pen.gap > 0) {
        put_format(&svg->out, " stroke-dasharray=\"%.3f %.3f\"", pen.dash / quantum,
                   pen.gap / quantum);
    }
    put_path(svg, item);
}

static void put_escaped(Buffer *out, const char *text) {
    for (; *text != '\0'; text++) {
        switch (*text) {
        case '&': put_text(out, "&amp;"); break;
        case '<': put_text(out, "&lt;"); break;
        case '>': put_text(out, "&gt;"); break;
        default: put_byte(out, (unsigned char)*text); break;
        }
    }
}

/* Inside a label, lengths are in the font's units. */
static void put_label(Svg *svg, const Item *item) {
    Buffer *out = &svg->out;
    const Text *text = item->text;
    const double units = FONT_UNITS / text->size;
    put_format(out,
               "<g role=\"img\" fill=\"#%06X\" fill-rule=\"nonzero\" transform=\"translate(%d %d)",
               (unsigned)colour_code(item->pen.colour), item->origin.x - svg->top_left.x,
               svg->top_left.y - item->origin.y);
    if (item->angle != 0) put_format(out, " rotate(%.3f)", -item->angle * 180 / PI);
    put_format(out, " scale(%.6f)\"><title>", 1 / (units * svg->page->quantum));
    put_escaped(out, label_plain(out->task, text->nodes));
    put_text(out, "</title>");
    for (size_t i = 0; i < text->glyphs.count; i++) {
        const PlacedGlyph placed = text->glyphs.items[i];
        const double scale = placed.size / text->size;
        if (placed.glyph->left == placed.glyph->right) continue;
        put_format(out, "<use xlink:href=\"#g%zu\"", glyph_index(placed.glyph));
        if (placed.at.x != 0) put_format(out, " x=\"%.0f\"", placed.at.x * units / scale);
        if (placed.at.y != 0) put_format(out, " y=\"%.0f\"", -placed.at.y * units / scale);
        if (scale != 1) put_format(out, " transform=\"scale(%.6f)\"", scale);
        put_text(out, "/>");
    }
    for (size_t i = 0; i < text->rules.count; i++) {
        const Rect rule = text->rules.items[i];
        put_format(out, "<rect x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\"/>",
                   rule.x.low * units, -rule.y.high * units, range_width(rule.x) * units,
                   range_width(rule.y) * units);
    }
    put_text(out, "</g>");
}

static void put_glyph(Buffer *out, const Glyph *glyph) {
    static const char *const commands[] = {
        [OUTLINE_MOVE] = "m", [OUTLINE_LINE] = "l", [OUTLINE_CUBIC] = "c"};
    GridPoint at = {0, 0};
    put_format(out, "<path id=\"g%zu\" d=\"", glyph_index(glyph));
    for (const int16_t *next = &font_outlines[glyph->outline]; *next != OUTLINE_END;) {
        const int verb = *next++;
        put_text(out, commands[verb]);
        for (size_t i = 0; i < outline_points(verb); i++, next += 2) {
            put_relative(out, (GridPoint){next[0], next[1]}, at, i == 0);
        }
        at = (GridPoint){next[-2], next[-1]};
    }
    put_text(out, "\"/>\n");
}

static void put_glyphs(Svg *svg) {
    bool written[MOST_GLYPHS] = {false}, any = false;
    for (size_t i = 0; i < svg->page->items.count; i++) {
        const Text *text = svg->page->items.items[i].text;
        for (size_t k = 0; text != NULL && k < text->glyphs.count; k++) {
            const Glyph *glyph = text->glyphs.items[k].glyph;
            if (written[glyph_index(glyph)] || glyph->left == glyph->right) continue;
            if (!any) put_text(&svg->out, "<defs>\n");
            written[glyph_index(glyph)] = any = true;
            put_glyph(&svg->out, glyph);
        }
    }
    if (any) put_text(&svg->out, "</defs>\n");
}

static void open_clips(Buffer *out, const Clip *clip) {
    if (clip == NULL) return;
    open_clips(out, clip->outer);
    put_format(out, "<g clip-path=\"url(#c%08X)\">\n", (unsigned)clip->id);
}

static void close_clips(Buffer *out, const Clip *clip) {
    for (; clip != NULL; clip = clip->outer) {
        put_text(out, "</g>\n");
    }
}

/* A clip's name follows from its shape, so that figures pasted into one web page keep their own. */
static size_t put_clip(Svg *svg, const Item *item, size_t next, const Clip *outer) {
    Clip clip = {hash_with(HASH_START, (uint32_t)next), outer};
    for (size_t i = item->first; i < item->first + item->count; i++) {
        const GridPoint end = spot_sub(svg->page->steps.items[i].end, svg->top_left);
        clip.id = hash_with(hash_with(clip.id, (uint32_t)end.x), (uint32_t)end.y);
    }
    put_format(&svg->out, "<clipPath id=\"c%08X\"><path clip-rule=\"evenodd\"", (unsigned)clip.id);
    put_path(svg, item);
    put_text(&svg->out, "</clipPath>\n");
    open_clips(&svg->out, &(Clip){clip.id, NULL});
    next = put_items(svg, next, &clip);
    put_text(&svg->out, "</g>");
    return next;
}

/* In SVG a clip isolates what it holds. A group that blends must see what lies under the clips
 * around it too, so it steps outside them and takes them in. */
static size_t put_group(Svg *svg, const Item *item, size_t next, const Clip *clip) {
    Buffer *out = &svg->out;
    const bool blends = item->blend == BLEND_MULTIPLY;
    const Clip *moved = blends ? clip : NULL;
    close_clips(out, moved);
    put_format(out, "<g style=\"isolation:isolate%s\"", blends ? ";mix-blend-mode:multiply" : "");
    if (item->opacity < 1) put_format(out, " opacity=\"%.3f\"", item->opacity);
    put_text(out, ">\n");
    open_clips(out, moved);
    next = put_items(svg, next, NULL);
    close_clips(out, moved);
    put_text(out, "</g>");
    open_clips(out, moved);
    return next;
}

/* Writes up to the end of the page or of the scope, and returns the item after that. */
static size_t put_items(Svg *svg, size_t next, const Clip *clip) {
    while (next < svg->page->items.count) {
        const Item *item = &svg->page->items.items[next++];
        switch (item->kind) {
        case ITEM_STROKE: put_stroke(svg, item); break;
        case ITEM_FILL:
            put_format(&svg->out, "<path fill=\"#%06X\"", (unsigned)colour_code(item->pen.colour));
            put_path(svg, item);
            break;
        case ITEM_TEXT: put_label(svg, item); break;
        case ITEM_BEGIN_GROUP: next = put_group(svg, item, next, clip); break;
        case ITEM_BEGIN_CLIP: next = put_clip(svg, item, next, clip); break;
        case ITEM_END_GROUP:
        case ITEM_END_CLIP: return next;
        }
        put_byte(&svg->out, '\n');
    }
    return next;
}

Bytes svg_page(Task *task, const Page *page) {
    const GridRect paper = page_paper_in_quanta(page);
    Svg svg = {page, {.task = task}, {paper.corner.x, paper.corner.y + paper.size.y}};
    put_format(&svg.out,
               "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
               "<svg xmlns=\"http://www.w3.org/2000/svg\" "
               "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%.4fpt\" height=\"%.4fpt\" "
               "viewBox=\"0 0 %d %d\" fill-rule=\"evenodd\" stroke-linecap=\"round\" "
               "stroke-linejoin=\"round\">\n",
               paper.size.x * page->quantum, paper.size.y * page->quantum, paper.size.x,
               paper.size.y);
    put_glyphs(&svg);
    put_items(&svg, 0, NULL);
    put_text(&svg.out, "</svg>\n");
    return buffer_bytes(&svg.out);
}
