/* A page as a tikzpicture, in PostScript points from the lower left corner. */
#include "output/writers.h"
#include "page/items.h"
#include "page/text.h"

#define LARGEST_SHEET 16000.0 /* TeX's lengths end at 16,322 of these points */
#define TEN_POINTS 9.96264    /* TeX's ten, in PostScript points */

/* TeX holds a whole path in its memory, which is full at under 20,000 cubics. */
enum { STEPS_IN_DRAW = 1000, STEPS_IN_SAFE_FILL = 10000 };

typedef struct {
    const Page *page;
    Buffer out;
    GridPoint corner;
} Tikz;

static void put_point(Buffer *out, Point point) {
    put_format(out, "(%.4f,%.4f)", point.x, point.y);
}

static Point point_of(const Tikz *tikz, GridPoint spot) {
    return point_scale(spot_point(spot_sub(spot, tikz->corner)), tikz->page->quantum);
}

static void put_colour(Buffer *out, Colour colour) {
    const uint32_t code = colour_code(colour);
    if (code == 0 || code == 0xFFFFFF) {
        put_text(out, code == 0 ? "black" : "white");
    } else {
        put_format(out, "color={rgb,255:red,%d;green,%d;blue,%d}", (int)(code >> 16U),
                   (int)(code >> 8U & 0xFFU), (int)(code & 0xFFU));
    }
}

static void put_step(Buffer *out, PathVerb verb, const Point points[3]) {
    static const char *const joints[] = {[PATH_MOVE] = "\n  ",
                                         [PATH_LINE] = "\n    -- ",
                                         [PATH_CUBIC] = "\n    .. controls ",
                                         [PATH_CLOSE] = " -- cycle"};
    put_text(out, joints[verb]);
    if (verb == PATH_CUBIC) {
        put_point(out, points[0]);
        put_text(out, " and ");
        put_point(out, points[1]);
        put_text(out, " .. ");
    }
    if (verb != PATH_CLOSE) put_point(out, points[2]);
}

/* The steps may start in the middle of a subpath, which then cannot close as a cycle. */
static void put_path(Tikz *tikz, size_t first, size_t end) {
    const Step *steps = tikz->page->steps.items;
    bool whole = steps[first].verb == PATH_MOVE;
    if (!whole) {
        put_step(&tikz->out, PATH_MOVE, (Point[3]){[2] = point_of(tikz, steps[first - 1].end)});
    }
    for (const Step *step = steps + first; step < steps + end; step++) {
        whole = whole || step->verb == PATH_MOVE;
        put_step(&tikz->out, step->verb == PATH_CLOSE && !whole ? PATH_LINE : step->verb,
                 (Point[]){point_of(tikz, step->control[0]), point_of(tikz, step->control[1]),
                           point_of(tikz, step->end)});
    }
    put_text(&tikz->out, ";\n");
}

static void put_region(Tikz *tikz, const Item *item) {
    if (item->count > STEPS_IN_SAFE_FILL) {
        task_warn(tikz->out.task, "a filled region may have too many curves for pdflatex's memory; "
                                  "if so, use lualatex, or write PDF");
    }
    put_path(tikz, item->first, item->first + item->count);
}

static void put_stroke(Tikz *tikz, const Item *item) {
    const size_t end = item->first + item->count;
    for (size_t first = item->first; first < end; first += STEPS_IN_DRAW) {
        put_text(&tikz->out, "\\draw[");
        put_colour(&tikz->out, item->pen.colour);
        put_format(&tikz->out, ", line width=%.3fbp", item->pen.width);
        if (item->pen.gap > 0) {
            put_format(&tikz->out, ", dash pattern=on %.4fbp off %.4fbp", item->pen.dash,
                       item->pen.gap);
        }
        put_byte(&tikz->out, ']');
        put_path(tikz, first, end - first > STEPS_IN_DRAW ? first + STEPS_IN_DRAW : end);
    }
}

static void put_outlines(Buffer *out, const Text *text) {
    static const PathVerb verbs[] = {
        [OUTLINE_MOVE] = PATH_MOVE, [OUTLINE_LINE] = PATH_LINE, [OUTLINE_CUBIC] = PATH_CUBIC};
    for (size_t i = 0; i < text->glyphs.count; i++) {
        const PlacedGlyph placed = text->glyphs.items[i];
        const int16_t *next = &font_outlines[placed.glyph->outline];
        if (*next == OUTLINE_END) continue;
        put_text(out, "\\fill");
        while (*next != OUTLINE_END) {
            const int verb = *next++;
            Point points[3] = {{0}};
            for (size_t k = 3 - outline_points(verb); k < 3; k++, next += 2) {
                const Point unscaled = {next[0], next[1]};
                points[k] = point_add(placed.at, point_scale(unscaled, placed.size / FONT_UNITS));
            }
            put_step(out, verbs[verb], points);
        }
        put_text(out, ";\n");
    }
    for (size_t i = 0; i < text->rules.count; i++) {
        const Rect rule = text->rules.items[i];
        put_format(out, "\\fill (%.4f,%.4f) rectangle (%.4f,%.4f);\n", rule.x.low, rule.y.low,
                   rule.x.high, rule.y.high);
    }
}

/* A label hangs from the middle of its baseline, so a wider font spreads both ways. */
static void put_label(Tikz *tikz, const Item *item) {
    Buffer *out = &tikz->out;
    const Text *text = item->text;
    const Point origin = point_of(tikz, item->origin);
    const char *tex = label_tex(out->task, text->nodes);
    put_text(out, tex != NULL ? "\\node["
                              : "% A label that LaTeX cannot set, as outlines.\n\\begin{scope}[");
    put_colour(out, item->pen.colour);
    if (tex == NULL) put_format(out, ", nonzero rule, shift={(%.4f,%.4f)}", origin.x, origin.y);
    if (item->angle != 0) put_format(out, ", rotate=%.3f", item->angle * 180 / PI);
    if (tex == NULL) {
        put_text(out, "]\n");
        put_outlines(out, text);
        put_text(out, "\\end{scope}\n");
        return;
    }
    const Point along = {cos(item->angle), sin(item->angle)};
    const Point middle = point_add(origin, point_scale(along, text->advance / 2));
    put_format(out, ", scale=%.4f] at (%.2f,%.2f) {%s};\n", text->size / TEN_POINTS, middle.x,
               middle.y, tex);
}

/* Opacity and blending apply to a group as a whole, from the scope around it. */
static void put_group(Buffer *out, const Item *item) {
    put_text(out, "\\begin{scope}[");
    if (item->blend == BLEND_MULTIPLY) put_text(out, "blend mode=multiply, ");
    put_format(out, "opacity=%.3f, transparency group=isolated]\n", item->opacity);
}

static void put_item(Tikz *tikz, const Item *item) {
    Buffer *out = &tikz->out;
    switch (item->kind) {
    case ITEM_STROKE: put_stroke(tikz, item); break;
    case ITEM_FILL:
        put_text(out, "\\fill[");
        put_colour(out, item->pen.colour);
        put_byte(out, ']');
        put_region(tikz, item);
        break;
    case ITEM_TEXT: put_label(tikz, item); break;
    case ITEM_BEGIN_GROUP: put_group(out, item); break;
    case ITEM_BEGIN_CLIP:
        put_text(out, "\\begin{scope}\n\\clip");
        put_region(tikz, item);
        break;
    case ITEM_END_GROUP:
    case ITEM_END_CLIP: put_text(out, "\\end{scope}\n"); break;
    }
}

Bytes tikz_page(Task *task, const Page *page) {
    const GridRect paper = page_paper_in_quanta(page);
    const Point size = point_scale(spot_point(paper.size), page->quantum);
    if (greater(size.x, size.y) > LARGEST_SHEET) {
        task_reject(task,
                    "the figure is %d cm across, which is too large for TeX; make it smaller, "
                    "or write PDF or SVG",
                    (int)(greater(size.x, size.y) * 2.54 / 72));
    }
    Tikz tikz = {page, {.task = task}, paper.corner};
    for (size_t i = 0; i < page->items.count; i++) {
        put_item(&tikz, &page->items.items[i]);
    }
    Buffer file = {.task = task};
    put_text(&file,
             "% Drawn by Relief. To \\input it, a document needs \\usepackage{tikz}.\n"
             "\\begin{tikzpicture}[x=1bp, y=1bp, line cap=round, line join=round, even odd rule,\n"
             "  every node/.style={anchor=base, inner sep=0pt,\n"
             "    font=\\fontsize{10}{12}\\selectfont\\frenchspacing}]\n");
    put_tex_fallbacks(&file, buffer_text(&tikz.out));
    put_format(&file, "\\useasboundingbox (0,0) rectangle (%.4f,%.4f);\n", size.x, size.y);
    put_text(&file, buffer_text(&tikz.out));
    put_text(&file, "\\end{tikzpicture}%\n");
    ARRAY_FREE(task, &tikz.out.bytes);
    return buffer_bytes(&file);
}
