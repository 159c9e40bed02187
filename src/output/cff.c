/* A subset as a font in the Compact Font Format, with Type 2 outlines. */
#include "output/pdf_font.h"
#include "page/items.h"

typedef enum {
    NO_OPERATOR = 0,
    V_LINE = 7,
    H_LINE = 6,
    R_LINE = 5,
    RR_CURVE = 8,
    END_CHARACTER = 14,
    R_MOVE = 21,
    VV_CURVE = 26,
    HH_CURVE = 27,
    VH_CURVE = 30,
    HV_CURVE = 31,
} Operator;

enum { KEY_BOX = 5, KEY_CHARSET = 15, KEY_ENCODING, KEY_OUTLINES, KEY_PRIVATE, KEY_WIDTH = 21 };
enum { SHORT_NUMBER = 28, LONG_NUMBER = 29, FIRST_OWN_STRING = 391, DEEPEST_STACK = 48 };

/* Operands wait for their operator, so that like steps can share one. */
typedef struct {
    Buffer *out;
    Operator waiting, follower; /* `follower` may add its operands to those of `waiting` */
    size_t operands;
} Outliner;

/* The format's INDEX: things of any length, end to end. */
typedef struct {
    Buffer data;
    size_t count;
    size_t ends[CODES_IN_FONT + 1];
} CffIndex;

static void put_big_endian(Buffer *out, size_t value, unsigned size) {
    while (size-- > 0) {
        put_byte(out, (unsigned)(value >> (8 * size)) & 0xFFU);
    }
}

static void put_number(Buffer *out, int value) {
    const int size = value < 0 ? -value : value;
    if (size <= 107) {
        put_byte(out, (unsigned)(value + 139));
    } else if (size <= 1131) {
        put_big_endian(out, (size_t)(value > 0 ? 247 : 251) * 256 + (size_t)size - 108, 2);
    } else {
        put_byte(out, SHORT_NUMBER);
        put_big_endian(out, (uint16_t)value, 2);
    }
}

static void put_operation(Outliner *outliner, Operator operation, Operator follower,
                          const int *operands, size_t count) {
    if (operation != outliner->follower || outliner->operands + count > DEEPEST_STACK) {
        if (outliner->waiting != NO_OPERATOR) put_byte(outliner->out, outliner->waiting);
        outliner->waiting = operation;
        outliner->operands = 0;
    }
    for (size_t i = 0; i < count; i++) {
        put_number(outliner->out, operands[i]);
    }
    outliner->operands += count;
    outliner->follower = follower;
}

static void put_line(Outliner *outliner, GridPoint by) {
    if (by.y == 0) {
        put_operation(outliner, H_LINE, V_LINE, (int[]){by.x}, 1);
    } else if (by.x == 0) {
        put_operation(outliner, V_LINE, H_LINE, (int[]){by.y}, 1);
    } else {
        put_operation(outliner, R_LINE, R_LINE, (int[]){by.x, by.y}, 2);
    }
}

/* Each of the three moves is from the point before it. */
static void put_curve(Outliner *outliner, GridPoint a, GridPoint b, GridPoint c) {
    if (a.y == 0) {
        put_operation(outliner, HV_CURVE, c.x == 0 ? VH_CURVE : NO_OPERATOR,
                      (int[]){a.x, b.x, b.y, c.y, c.x}, c.x == 0 ? 4 : 5);
    } else if (a.x == 0) {
        put_operation(outliner, VH_CURVE, c.y == 0 ? HV_CURVE : NO_OPERATOR,
                      (int[]){a.y, b.x, b.y, c.x, c.y}, c.y == 0 ? 4 : 5);
    } else if (c.y == 0) {
        put_operation(outliner, HH_CURVE, NO_OPERATOR, (int[]){a.y, a.x, b.x, b.y, c.x}, 5);
    } else if (c.x == 0) {
        put_operation(outliner, VV_CURVE, NO_OPERATOR, (int[]){a.x, a.y, b.x, b.y, c.y}, 5);
    } else {
        put_operation(outliner, RR_CURVE, RR_CURVE, (int[]){a.x, a.y, b.x, b.y, c.x, c.y}, 6);
    }
}

static void put_outline(Buffer *out, const Glyph *glyph) {
    Outliner outliner = {.out = out};
    GridPoint at = {0, 0};
    put_number(out, glyph->advance);
    for (const int16_t *next = &font_outlines[glyph->outline]; *next != OUTLINE_END;) {
        const int verb = *next++;
        const bool closing = verb == OUTLINE_LINE && next[2] <= OUTLINE_MOVE;
        if (closing) { /* a contour's last line draws itself */
            next += 2;
            continue;
        }
        GridPoint by[3] = {{0}};
        for (size_t i = 0; i < outline_points(verb); i++, next += 2) {
            by[i] = spot_sub((GridPoint){next[0], next[1]}, at);
            at = (GridPoint){next[0], next[1]};
        }
        if (verb == OUTLINE_MOVE) {
            put_operation(&outliner, R_MOVE, NO_OPERATOR, (int[]){by[0].x, by[0].y}, 2);
        } else if (verb == OUTLINE_LINE) {
            put_line(&outliner, by[0]);
        } else {
            put_curve(&outliner, by[0], by[1], by[2]);
        }
    }
    if (outliner.waiting != NO_OPERATOR) put_byte(out, outliner.waiting);
    put_byte(out, END_CHARACTER);
}

static void end_entry(CffIndex *index) {
    index->ends[index->count++] = index->data.bytes.count;
}

static void put_index(Buffer *out, const CffIndex *index) {
    const size_t total = index->data.bytes.count;
    const unsigned size = total < 0xFF ? 1 : total < 0xFFFF ? 2 : 3;
    put_big_endian(out, index->count, 2);
    put_byte(out, size);
    for (size_t i = 0; i <= index->count; i++) {
        put_big_endian(out, (i > 0 ? index->ends[i - 1] : 0) + 1, size);
    }
    put_bytes(out, index->data.bytes.items, total);
}

/* Leaves room for an offset that is not known yet, and returns where. */
static size_t put_offset(Buffer *out, unsigned key) {
    put_byte(out, LONG_NUMBER);
    put_big_endian(out, 0, 4);
    put_byte(out, key);
    return out->bytes.count - 5;
}

/* Makes the offset at `place` point to what is written next. */
static void settle_offset(Buffer *out, size_t place) {
    const size_t end = out->bytes.count;
    out->bytes.count = place;
    put_big_endian(out, end, 4);
    out->bytes.count = end;
}

typedef struct {
    size_t charset, encoding, outlines, private;
} Offsets;

static Offsets put_head(Buffer *out, const Subset *subset) {
    put_bytes(out, (unsigned char[]){1, 0, 4, 4}, 4);
    CffIndex name = {.data.task = out->task}, top = {.data.task = out->task};
    put_text(&name.data, subset->name);
    end_entry(&name);
    put_index(out, &name);

    for (size_t i = 0; i < COUNT(subset->box); i++) {
        put_number(&top.data, subset->box[i]);
    }
    put_byte(&top.data, KEY_BOX);
    const size_t charset = put_offset(&top.data, KEY_CHARSET);
    const size_t encoding = put_offset(&top.data, KEY_ENCODING);
    const size_t outlines = put_offset(&top.data, KEY_OUTLINES);
    put_number(&top.data, 2); /* the size of the private dictionary */
    const size_t private = put_offset(&top.data, KEY_PRIVATE);
    end_entry(&top);
    put_index(out, &top);
    const size_t start = out->bytes.count - top.data.bytes.count;
    return (Offsets){start + charset, start + encoding, start + outlines, start + private};
}

Bytes subset_program(Task *task, const Subset *subset) {
    Buffer out = {.task = task};
    CffIndex names = {.data.task = task}, outlines = {.data.task = task};
    put_byte(&outlines.data, END_CHARACTER); /* .notdef */
    end_entry(&outlines);
    for (size_t i = 0; i < subset->count; i++) {
        put_format(&names.data, "g%zu", glyph_index(subset->glyphs[i]));
        end_entry(&names);
        put_outline(&outlines.data, subset->glyphs[i]);
        end_entry(&outlines);
    }
    const Offsets offsets = put_head(&out, subset);
    put_index(&out, &names);
    put_big_endian(&out, 0, 2); /* no subroutines */

    settle_offset(&out, offsets.encoding);
    put_big_endian(&out, subset->count, 2); /* format 0, a list */
    for (size_t i = 0; i < subset->count; i++) {
        put_byte(&out, subset->codes[i]);
    }
    settle_offset(&out, offsets.charset);
    put_byte(&out, 1); /* format 1, a range */
    put_big_endian(&out, FIRST_OWN_STRING, 2);
    put_big_endian(&out, subset->count - 1, 1);
    settle_offset(&out, offsets.outlines);
    put_index(&out, &outlines);
    settle_offset(&out, offsets.private);
    put_number(&out, 0);
    put_byte(&out, KEY_WIDTH);
    return buffer_bytes(&out);
}
