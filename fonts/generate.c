/* Writes the tables of src/page/font.h as C: generate FONT.otf glyphs.txt OUTPUT.c */
#include "page/font.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BBOX_H
#include FT_OUTLINE_H
#include FT_TRUETYPE_TABLES_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* One line of the glyph list. */
typedef struct {
    uint32_t first, last, reading, shape;
    bool scripts, sizes;
} Request;

typedef struct {
    FT_Face face;
    FT_Byte *math; /* OpenType's MATH table, which FreeType does not interpret */
    FT_ULong math_size;
    FILE *out;
    uint32_t written; /* numbers of font_outlines */
    Glyph glyphs[MOST_GLYPHS];
    size_t count;
} Generator;

/* Where the MATH table and its parts keep their offsets. */
enum { MATH_GLYPH_INFO = 6, MATH_VARIANTS = 8, INFO_ITALICS = 0, INFO_ACCENTS = 2 };

static _Noreturn void stop(const char *problem, const char *subject) {
    (void)fprintf(stderr, "generate: %s: %s\n", problem, subject);
    exit(1);
}

static unsigned word_at(const Generator *generator, size_t offset) {
    if (offset + 2 > generator->math_size) stop("the font is damaged", "MATH table");
    return (unsigned)generator->math[offset] << 8U | generator->math[offset + 1];
}

static size_t subtable(const Generator *generator, size_t table, size_t field) {
    return table + word_at(generator, table + field);
}

/* A glyph's place in a coverage table, or -1. */
static long place_in(const Generator *generator, size_t coverage, unsigned id) {
    const bool ranges = word_at(generator, coverage) == 2;
    for (size_t i = 0; i < word_at(generator, coverage + 2); i++) {
        const size_t entry = coverage + 4 + i * (ranges ? 6 : 2);
        const unsigned first = word_at(generator, entry);
        if (!ranges && first == id) return (long)i;
        if (ranges && first <= id && id <= word_at(generator, entry + 2)) {
            return (long)(word_at(generator, entry + 4) + id - first);
        }
    }
    return -1;
}

static int16_t glyph_info(const Generator *generator, size_t field, unsigned id, long otherwise) {
    const size_t table = subtable(generator, subtable(generator, 0, MATH_GLYPH_INFO), field);
    const long place = place_in(generator, subtable(generator, table, 0), id);
    if (place < 0) return (int16_t)otherwise;
    return (int16_t)word_at(generator, table + 4 + 4 * (size_t)place);
}

static int write_step(Generator *generator, int verb, const FT_Vector *const points[]) {
    (void)fprintf(generator->out, "%d,", verb);
    for (size_t i = 0; i < outline_points(verb); i++) {
        (void)fprintf(generator->out, "%ld,%ld,", points[i]->x, points[i]->y);
    }
    generator->written += (uint32_t)(1 + 2 * outline_points(verb));
    return 0;
}

static int write_move(const FT_Vector *to, void *generator) {
    return write_step(generator, OUTLINE_MOVE, &to);
}

static int write_line(const FT_Vector *to, void *generator) {
    return write_step(generator, OUTLINE_LINE, &to);
}

static int write_cubic(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                       void *generator) {
    return write_step(generator, OUTLINE_CUBIC, (const FT_Vector *[]){first, second, to});
}

static int refuse_conic(const FT_Vector *control, const FT_Vector *to, void *generator) {
    (void)control, (void)to, (void)generator;
    return 1;
}

/* `glyph` comes with its character and reading. */
static void add_glyph(Generator *generator, Glyph glyph, int form, unsigned id) {
    const FT_Outline_Funcs steps = {write_move, write_line, refuse_conic, write_cubic, 0, 0};
    if (generator->count == MOST_GLYPHS) stop("too many glyphs", "raise MOST_GLYPHS");
    FT_GlyphSlot slot = generator->face->glyph;
    FT_BBox box;
    glyph.outline = generator->written;
    if (FT_Load_Glyph(generator->face, id, FT_LOAD_NO_SCALE) != 0 ||
        FT_Outline_Get_BBox(&slot->outline, &box) != 0 ||
        FT_Outline_Decompose(&slot->outline, &steps, generator) != 0) {
        stop("cannot read cubic outlines", generator->face->family_name);
    }
    (void)fprintf(generator->out, "%d,\n", OUTLINE_END);
    generator->written++;
    glyph.form = (int16_t)form;
    glyph.advance = (int16_t)slot->metrics.horiAdvance;
    glyph.italic = glyph_info(generator, INFO_ITALICS, id, 0);
    glyph.accent = glyph_info(generator, INFO_ACCENTS, id, glyph.advance / 2);
    glyph.left = (int16_t)box.xMin;
    glyph.bottom = (int16_t)box.yMin;
    glyph.right = (int16_t)box.xMax;
    glyph.top = (int16_t)box.yMax;
    generator->glyphs[generator->count++] = glyph;
}

static void add_script(Generator *generator, Glyph glyph, int form, unsigned plain) {
    char stem[64] = "", name[80];
    (void)FT_Get_Glyph_Name(generator->face, plain, stem, sizeof stem);
    (void)snprintf(name, sizeof name, "%s.%s", stem, form == FORM_SCRIPT ? "st" : "sts");
    const unsigned id = FT_Get_Name_Index(generator->face, name);
    if (id != 0) add_glyph(generator, glyph, form, id);
}

static void add_sizes(Generator *generator, Glyph glyph, unsigned plain) {
    const size_t table = subtable(generator, 0, MATH_VARIANTS);
    long place = place_in(generator, subtable(generator, table, 2), plain);
    if (place < 0) { /* the wide glyphs follow the tall ones */
        place = place_in(generator, subtable(generator, table, 4), plain);
        if (place < 0) return;
        place += (long)word_at(generator, table + 6);
    }
    const size_t sizes = subtable(generator, table, 10 + 2 * (size_t)place);
    for (size_t i = 1; i < word_at(generator, sizes + 2); i++) {
        add_glyph(generator, glyph, FORM_LARGER + (int)i - 1,
                  word_at(generator, sizes + 4 + 4 * i));
    }
}

static void add_request(Generator *generator, Request request, const char *line) {
    const size_t before = generator->count;
    if (before > 0 && generator->glyphs[before - 1].character >= request.first) {
        stop("out of order", line);
    }
    for (uint32_t i = 0; i <= request.last - request.first; i++) {
        const unsigned id = FT_Get_Char_Index(generator->face, request.shape + i);
        if (id == 0) continue;
        const Glyph glyph = {.character = request.first + i, .reading = request.reading + i};
        add_glyph(generator, glyph, FORM_PLAIN, id);
        if (request.scripts) add_script(generator, glyph, FORM_SCRIPT, id);
        if (request.scripts) add_script(generator, glyph, FORM_SCRIPT_SCRIPT, id);
        if (request.sizes) add_sizes(generator, glyph, id);
    }
    if (generator->count == before) stop("not in the font", line);
}

static uint32_t code_after(const char *line, const char *word, uint32_t otherwise) {
    const char *found = strstr(line, word);
    return found != NULL ? (uint32_t)strtoul(found + strlen(word), NULL, 16) : otherwise;
}

static void add_list(Generator *generator, FILE *list) {
    char line[200];
    while (fgets(line, sizeof line, list) != NULL) {
        const uint32_t first = (uint32_t)strtoul(line, NULL, 16);
        if (first == 0) continue; /* a comment or an empty line */
        const Request request = {first,
                                 code_after(line, "-", first),
                                 code_after(line, " as ", first),
                                 code_after(line, " from ", first),
                                 strstr(line, " scripts") != NULL,
                                 strstr(line, " sizes") != NULL};
        if (request.last < first) stop("out of order", line);
        add_request(generator, request, line);
    }
}

static void write_glyphs(const Generator *generator) {
    (void)fputs("const Glyph font_glyphs[] = {\n", generator->out);
    for (size_t i = 0; i < generator->count; i++) {
        const Glyph g = generator->glyphs[i];
        (void)fprintf(generator->out, "{0x%X,0x%X,%u,%d,%d,%d,%d,%d,%d,%d,%d},\n", g.character,
                      g.reading, g.outline, g.form, g.advance, g.italic, g.accent, g.left, g.bottom,
                      g.right, g.top);
    }
    (void)fprintf(generator->out, "};\nconst size_t font_glyph_count = %zu;\n", generator->count);
}

static void open_font(Generator *generator, FT_Library library, const char *path) {
    const FT_ULong tag = FT_MAKE_TAG('M', 'A', 'T', 'H');
    FT_Face face = NULL;
    FT_ULong size = 0;
    if (FT_New_Face(library, path, 0, &face) != 0) stop("cannot read", path);
    if (face->units_per_EM != FONT_UNITS || FT_Load_Sfnt_Table(face, tag, 0, NULL, &size) != 0) {
        stop("not Latin Modern Math", path);
    }
    FT_Byte *math = malloc(size);
    if (math == NULL || FT_Load_Sfnt_Table(face, tag, 0, math, &size) != 0) {
        stop("cannot read", path);
    }
    generator->face = face;
    generator->math = math;
    generator->math_size = size;
}

int main(int count, char **arguments) {
    if (count != 4) stop("usage", "generate FONT.otf glyphs.txt OUTPUT.c");
    Generator generator = {0};
    FT_Library library = NULL;
    if (FT_Init_FreeType(&library) != 0) stop("cannot start", "FreeType");
    open_font(&generator, library, arguments[1]);
    FILE *list = fopen(arguments[2], "r");
    if (list == NULL) stop("cannot read", arguments[2]);
    generator.out = fopen(arguments[3], "w");
    if (generator.out == NULL) stop("cannot write", arguments[3]);

    (void)fputs("/* Generated from Latin Modern Math, under the GUST Font License. */\n"
                "#include \"page/font.h\"\nconst int16_t font_outlines[] = {\n",
                generator.out);
    add_list(&generator, list);
    (void)fputs("};\n", generator.out);
    write_glyphs(&generator);

    if (ferror(generator.out) || fclose(generator.out) != 0) stop("cannot write", arguments[3]);
    (void)fclose(list);
    free(generator.math);
    (void)FT_Done_FreeType(library);
    return 0;
}
