#include "figure/colours.h"

#include "base/ascii.h"
#include "base/suggest.h"

#include <string.h>

enum { MOST_STOPS = 256 };

#define RGB(hex)                                                                                   \
    { ((hex) >> 16) / 255.0, ((hex) >> 8 & 255) / 255.0, ((hex)&255) / 255.0 }

/* The values are those of CSS. Names are short arrays, which need no relocation at start-up. */
static const struct {
    char name[12];
    unsigned hex;
} names[] = {
    {"black", 0x000000},      {"white", 0xffffff},     {"grey", 0x808080},
    {"gray", 0x808080},       {"lightgrey", 0xd3d3d3}, {"lightgray", 0xd3d3d3},
    {"darkgrey", 0xa9a9a9},   {"darkgray", 0xa9a9a9},  {"dimgrey", 0x696969},
    {"dimgray", 0x696969},    {"silver", 0xc0c0c0},    {"red", 0xff0000},
    {"darkred", 0x8b0000},    {"crimson", 0xdc143c},   {"firebrick", 0xb22222},
    {"maroon", 0x800000},     {"tomato", 0xff6347},    {"coral", 0xff7f50},
    {"salmon", 0xfa8072},     {"pink", 0xffc0cb},      {"orange", 0xffa500},
    {"darkorange", 0xff8c00}, {"gold", 0xffd700},      {"goldenrod", 0xdaa520},
    {"yellow", 0xffff00},     {"khaki", 0xf0e68c},     {"wheat", 0xf5deb3},
    {"beige", 0xf5f5dc},      {"tan", 0xd2b48c},       {"brown", 0xa52a2a},
    {"olive", 0x808000},      {"green", 0x008000},     {"darkgreen", 0x006400},
    {"lightgreen", 0x90ee90}, {"seagreen", 0x2e8b57},  {"forestgreen", 0x228b22},
    {"lime", 0x00ff00},       {"teal", 0x008080},      {"cyan", 0x00ffff},
    {"turquoise", 0x40e0d0},  {"blue", 0x0000ff},      {"darkblue", 0x00008b},
    {"lightblue", 0xadd8e6},  {"skyblue", 0x87ceeb},   {"steelblue", 0x4682b4},
    {"royalblue", 0x4169e1},  {"navy", 0x000080},      {"indigo", 0x4b0082},
    {"purple", 0x800080},     {"violet", 0xee82ee},    {"lavender", 0xe6e6fa},
    {"magenta", 0xff00ff},
};

/* Smith and van der Walt's viridis, at each tenth. */
static const Colour viridis[] = {RGB(0x440154), RGB(0x482475), RGB(0x414487), RGB(0x355f8d),
                                 RGB(0x2a788e), RGB(0x21918c), RGB(0x22a884), RGB(0x44bf70),
                                 RGB(0x7ad151), RGB(0xbddf26), RGB(0xfde725)};

/* Moreland's map from cool to warm, at each eighth. */
static const Colour diverging[] = {RGB(0x3b4cc0), RGB(0x6282ea), RGB(0x8db0fe),
                                   RGB(0xb8d0f9), RGB(0xdddddd), RGB(0xf5c4ad),
                                   RGB(0xf49a7b), RGB(0xde604d), RGB(0xb40426)};

/* Short of black and white, so that lines show on it and it shows on paper. */
static const Colour grey[] = {RGB(0x484848), RGB(0xf4f4f4)};

static bool read_hex(const char *text, unsigned *hex) {
    const size_t size = strlen(text);
    if (size != 3 && size != 6) return false;
    const char *digits = "0123456789abcdef";
    for (size_t i = 0; i < 6; i++) {
        const char *digit = strchr(digits, ascii_lower(text[i * size / 6]));
        if (digit == NULL) return false;
        *hex = *hex << 4 | (unsigned)(digit - digits);
    }
    return true;
}

static _Noreturn void reject_colour(Value value, const char *other_words) {
    Task *task = value.task;
    Suggestion suggestion = suggestion_for(value.text, strlen(value.text));
    const char *others = "";
    if (other_words != NULL) {
        const Values words = value_split((Value){.task = task, .text = other_words}, '|');
        for (size_t i = 0; i < words.count; i++) {
            suggestion_offer(&suggestion, words.items[i].text);
            others = task_format(task, "%s%s, ", others, words.items[i].text);
        }
    }
    const char *known = names[0].name;
    for (size_t i = 0; i < COUNT(names); i++) {
        suggestion_offer(&suggestion, names[i].name);
        if (i > 0) known = task_format(task, "%s, %s", known, names[i].name);
    }
    if (suggestion.best != NULL) {
        value_reject(value, "unknown colour; did you mean %s? Use %s#rrggbb or a name such as red",
                     suggestion.best, others);
    }
    value_reject(value, "unknown colour; use %s#rrggbb or one of %s", others, known);
}

Colour value_colour(Value value, const char *other_words) {
    unsigned hex = 0;
    if (value.text[0] == '#' && read_hex(value.text + 1, &hex)) return (Colour)RGB(hex);
    for (size_t i = 0; i < COUNT(names); i++) {
        if (value_is(value, names[i].name)) return (Colour)RGB(names[i].hex);
    }
    reject_colour(value, other_words);
}

Colormap colormap_default(void) {
    return (Colormap){viridis, COUNT(viridis), false};
}

Colormap value_colormap(Value value) {
    if (value_is(value, "viridis")) return colormap_default();
    if (value_is(value, "diverging") || value_is(value, "coolwarm")) {
        return (Colormap){diverging, COUNT(diverging), true};
    }
    if (value_is(value, "grey") || value_is(value, "gray")) {
        return (Colormap){grey, COUNT(grey), false};
    }
    const Values parts = value_split(value, ',');
    if (parts.count < 2) {
        value_reject(value, "choose viridis, diverging or grey, or list colours, as in navy,white");
    }
    if (parts.count > MOST_STOPS) value_reject(value, "the limit is %d colours", MOST_STOPS);
    Colour *stops = NEW(value.task, Colour, parts.count);
    for (size_t i = 0; i < parts.count; i++) {
        stops[i] = value_colour(parts.items[i], NULL);
    }
    return (Colormap){stops, parts.count, false};
}
