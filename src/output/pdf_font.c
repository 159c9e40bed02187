#include "output/pdf_font.h"

enum { TAG_LENGTH = 6, READINGS_IN_BLOCK = 100 };

size_t slots_take(Slots *slots, size_t glyph) {
    if (slots->slot_of[glyph] == 0) {
        const size_t slot = slots->fixed ? glyph : slots->count;
        slots->slot_of[glyph] = (uint16_t)(slot + 1);
        slots->glyph_at[slot] = (uint16_t)(glyph + 1);
        slots->count++;
    }
    return slots->slot_of[glyph] - 1U;
}

Subset subset_of(const Slots *slots, size_t font) {
    Subset subset = {.name = "AAAAAA+LatinModernMath-Regular"};
    uint32_t hash = HASH_START;
    for (unsigned i = 0; i < CODES_IN_FONT; i++) {
        const unsigned taken = slots->glyph_at[font * CODES_IN_FONT + i];
        if (taken == 0) continue;
        const Glyph *glyph = &font_glyphs[taken - 1];
        subset.codes[subset.count] = FIRST_CODE + i;
        subset.glyphs[subset.count++] = glyph;
        if (glyph->left < subset.box[0]) subset.box[0] = glyph->left;
        if (glyph->bottom < subset.box[1]) subset.box[1] = glyph->bottom;
        if (glyph->right > subset.box[2]) subset.box[2] = glyph->right;
        if (glyph->top > subset.box[3]) subset.box[3] = glyph->top;
        hash = hash_with(hash_with(hash, i), taken);
    }
    /* Programs that merge PDFs take two subsets with one tag for the same font. */
    for (int i = 0; i < TAG_LENGTH; i++, hash /= 26) {
        subset.name[i] = (char)('A' + hash % 26);
    }
    return subset;
}

static void put_reading(Buffer *map, uint32_t reading) {
    const char *letter = ligature_letters(reading);
    if (letter == NULL) put_format(map, "%04X", (unsigned)reading);
    for (; letter != NULL && *letter != '\0'; letter++) {
        put_format(map, "%04X", (unsigned)*letter);
    }
}

Bytes subset_readings(Task *task, const Subset *subset) {
    Buffer map = {.task = task};
    put_text(&map, "/CIDInit/ProcSet findresource begin 12 dict begin begincmap/CMapName/U def"
                   "/CMapType 2 def 1 begincodespacerange<00><FF>endcodespacerange");
    for (size_t i = 0; i < subset->count;) {
        const size_t left = subset->count - i;
        const size_t block = left < READINGS_IN_BLOCK ? left : READINGS_IN_BLOCK;
        put_format(&map, " %zu beginbfchar", block);
        for (const size_t end = i + block; i < end; i++) {
            put_format(&map, "<%02X><", subset->codes[i]);
            put_reading(&map, subset->glyphs[i]->reading);
            put_byte(&map, '>');
        }
        put_text(&map, "endbfchar");
    }
    put_text(&map, " endcmap CMapName currentdict/CMap defineresource pop end end");
    return buffer_deflate(&map);
}
