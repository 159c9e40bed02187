#include "figure/colours.h"

#include "base/ascii.h"
#include "base/suggest.h"

#include <string.h>

enum { MOST_STOPS = 256 };

#define RGB(hex)                                                                                   \
    { ((hex) >> 16) / 255.0, ((hex) >> 8 & 255) / 255.0, ((hex)&255) / 255.0 }

/* The values are those of CSS. Names are short arrays, which need no relocation at start-up. */
static const struct {
    char name[24];
    unsigned hex;
} names[] = {
    {"aliceblue", 0xf0f8ff},
    {"antiquewhite", 0xfaebd7},
    {"aqua", 0x00ffff},
    {"aquamarine", 0x7fffd4},
    {"azure", 0xf0ffff},
    {"beige", 0xf5f5dc},
    {"bisque", 0xffe4c4},
    {"black", 0x000000},
    {"blanchedalmond", 0xffebcd},
    {"blue", 0x0000ff},
    {"blueviolet", 0x8a2be2},
    {"brown", 0xa52a2a},
    {"burlywood", 0xdeb887},
    {"cadetblue", 0x5f9ea0},
    {"chartreuse", 0x7fff00},
    {"chocolate", 0xd2691e},
    {"coral", 0xff7f50},
    {"cornflowerblue", 0x6495ed},
    {"cornsilk", 0xfff8dc},
    {"crimson", 0xdc143c},
    {"cyan", 0x00ffff},
    {"darkblue", 0x00008b},
    {"darkcyan", 0x008b8b},
    {"darkgoldenrod", 0xb8860b},
    {"darkgray", 0xa9a9a9},
    {"darkgreen", 0x006400},
    {"darkgrey", 0xa9a9a9},
    {"darkkhaki", 0xbdb76b},
    {"darkmagenta", 0x8b008b},
    {"darkolivegreen", 0x556b2f},
    {"darkorange", 0xff8c00},
    {"darkorchid", 0x9932cc},
    {"darkred", 0x8b0000},
    {"darksalmon", 0xe9967a},
    {"darkseagreen", 0x8fbc8f},
    {"darkslateblue", 0x483d8b},
    {"darkslategray", 0x2f4f4f},
    {"darkslategrey", 0x2f4f4f},
    {"darkturquoise", 0x00ced1},
    {"darkviolet", 0x9400d3},
    {"deeppink", 0xff1493},
    {"deepskyblue", 0x00bfff},
    {"dimgray", 0x696969},
    {"dimgrey", 0x696969},
    {"dodgerblue", 0x1e90ff},
    {"firebrick", 0xb22222},
    {"floralwhite", 0xfffaf0},
    {"forestgreen", 0x228b22},
    {"fuchsia", 0xff00ff},
    {"gainsboro", 0xdcdcdc},
    {"ghostwhite", 0xf8f8ff},
    {"gold", 0xffd700},
    {"goldenrod", 0xdaa520},
    {"gray", 0x808080},
    {"green", 0x008000},
    {"greenyellow", 0xadff2f},
    {"grey", 0x808080},
    {"honeydew", 0xf0fff0},
    {"hotpink", 0xff69b4},
    {"indianred", 0xcd5c5c},
    {"indigo", 0x4b0082},
    {"ivory", 0xfffff0},
    {"khaki", 0xf0e68c},
    {"lavender", 0xe6e6fa},
    {"lavenderblush", 0xfff0f5},
    {"lawngreen", 0x7cfc00},
    {"lemonchiffon", 0xfffacd},
    {"lightblue", 0xadd8e6},
    {"lightcoral", 0xf08080},
    {"lightcyan", 0xe0ffff},
    {"lightgoldenrodyellow", 0xfafad2},
    {"lightgray", 0xd3d3d3},
    {"lightgreen", 0x90ee90},
    {"lightgrey", 0xd3d3d3},
    {"lightpink", 0xffb6c1},
    {"lightsalmon", 0xffa07a},
    {"lightseagreen", 0x20b2aa},
    {"lightskyblue", 0x87cefa},
    {"lightslategray", 0x778899},
    {"lightslategrey", 0x778899},
    {"lightsteelblue", 0xb0c4de},
    {"lightyellow", 0xffffe0},
    {"lime", 0x00ff00},
    {"limegreen", 0x32cd32},
    {"linen", 0xfaf0e6},
    {"magenta", 0xff00ff},
    {"maroon", 0x800000},
    {"mediumaquamarine", 0x66cdaa},
    {"mediumblue", 0x0000cd},
    {"mediumorchid", 0xba55d3},
    {"mediumpurple", 0x9370db},
    {"mediumseagreen", 0x3cb371},
    {"mediumslateblue", 0x7b68ee},
    {"mediumspringgreen", 0x00fa9a},
    {"mediumturquoise", 0x48d1cc},
    {"mediumvioletred", 0xc71585},
    {"midnightblue", 0x191970},
    {"mintcream", 0xf5fffa},
    {"mistyrose", 0xffe4e1},
    {"moccasin", 0xffe4b5},
    {"navajowhite", 0xffdead},
    {"navy", 0x000080},
    {"oldlace", 0xfdf5e6},
    {"olive", 0x808000},
    {"olivedrab", 0x6b8e23},
    {"orange", 0xffa500},
    {"orangered", 0xff4500},
    {"orchid", 0xda70d6},
    {"palegoldenrod", 0xeee8aa},
    {"palegreen", 0x98fb98},
    {"paleturquoise", 0xafeeee},
    {"palevioletred", 0xdb7093},
    {"papayawhip", 0xffefd5},
    {"peachpuff", 0xffdab9},
    {"peru", 0xcd853f},
    {"pink", 0xffc0cb},
    {"plum", 0xdda0dd},
    {"powderblue", 0xb0e0e6},
    {"purple", 0x800080},
    {"rebeccapurple", 0x663399},
    {"red", 0xff0000},
    {"rosybrown", 0xbc8f8f},
    {"royalblue", 0x4169e1},
    {"saddlebrown", 0x8b4513},
    {"salmon", 0xfa8072},
    {"sandybrown", 0xf4a460},
    {"seagreen", 0x2e8b57},
    {"seashell", 0xfff5ee},
    {"sienna", 0xa0522d},
    {"silver", 0xc0c0c0},
    {"skyblue", 0x87ceeb},
    {"slateblue", 0x6a5acd},
    {"slategray", 0x708090},
    {"slategrey", 0x708090},
    {"snow", 0xfffafa},
    {"springgreen", 0x00ff7f},
    {"steelblue", 0x4682b4},
    {"tan", 0xd2b48c},
    {"teal", 0x008080},
    {"thistle", 0xd8bfd8},
    {"tomato", 0xff6347},
    {"turquoise", 0x40e0d0},
    {"violet", 0xee82ee},
    {"wheat", 0xf5deb3},
    {"white", 0xffffff},
    {"whitesmoke", 0xf5f5f5},
    {"yellow", 0xffff00},
    {"yellowgreen", 0x9acd32},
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
    for (size_t i = 0; i < COUNT(names); i++) {
        suggestion_offer(&suggestion, names[i].name);
    }
    const bool has_alpha = value.text[0] == '#'
                               ? strlen(value.text) == 5 || strlen(value.text) == 9
                               : strstr(value.text, "a(") != NULL || value_is(value, "transparent");
    if (has_alpha) value_reject(value, "a colour is opaque; for a fill that is not, add --opacity");
    if (suggestion.best != NULL) {
        value_reject(value, "unknown colour; did you mean %s? Use %s#rrggbb or a name such as red",
                     suggestion.best, others);
    }
    value_reject(value, "unknown colour; use %s#rrggbb or a name of CSS, such as red or steelblue",
                 others);
}

/* "Light Blue" and "light_blue" are lightblue. */
static bool is_colour_name(const char *text, const char *name) {
    for (;; text++, name++) {
        text += strspn(text, " -_");
        if (ascii_lower(*text) != *name) return false;
        if (*name == '\0') return true;
    }
}

/* The three parts of "rgb(…)" or "hsl(…)", between commas or spaces. */
static Values components_of(Value value) {
    value.text += strlen("rgb");
    const Values parts = value_split(value, strchr(value.text, ',') != NULL ? ',' : ' ');
    if (parts.count != 3) {
        value_reject(value, "write it as rgb(255, 128, 0) or hsl(30, 100%%, 50%%)");
    }
    return parts;
}

static double channel_of(Value part) {
    return strchr(part.text, '%') != NULL ? value_share(part)
                                          : value_within(part, (Range){0, 255}) / 255;
}

static Colour read_rgb(Value value) {
    const Values parts = components_of(value);
    double channels[3];
    bool fractions = true;
    for (size_t i = 0; i < COUNT(channels); i++) {
        channels[i] = channel_of(parts.items[i]);
        fractions =
            fractions && channels[i] <= 1.0 / 255 && strchr(parts.items[i].text, '%') == NULL;
    }
    if (fractions && channels[0] + channels[1] + channels[2] > 0) {
        task_warn(value.task, "%s %s is nearly black, since its parts run to 255", value.name,
                  value.text);
    }
    return (Colour){channels[0], channels[1], channels[2]};
}

/* Each channel is full within 60 degrees of its own hue, and gone beyond 120. */
static Colour read_hsl(Value value) {
    const Values parts = components_of(value);
    const double hue = value_degrees(parts.items[0]);
    const double lightness = value_share(parts.items[2]);
    const double chroma = value_share(parts.items[1]) * (1 - fabs(2 * lightness - 1));
    double channels[3];
    for (int i = 0; i < 3; i++) {
        const double away = fabs(remainder(hue - 120 * i, 360));
        channels[i] = lightness + chroma * (clamp(2 - away / 60, 0, 1) - 0.5);
    }
    return (Colour){channels[0], channels[1], channels[2]};
}

Colour value_colour(Value value, const char *other_words) {
    unsigned hex = 0;
    if (value.text[0] == '#' && read_hex(value.text + 1, &hex)) return (Colour)RGB(hex);
    if (starts_in_any_case(value.text, "rgb(", strlen("rgb("))) return read_rgb(value);
    if (starts_in_any_case(value.text, "hsl(", strlen("hsl("))) return read_hsl(value);
    for (size_t i = 0; i < COUNT(names); i++) {
        if (is_colour_name(value.text, names[i].name)) return (Colour)RGB(names[i].hex);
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
