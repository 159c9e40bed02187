#include "page/unicode.h"

#include "base/task.h"

#include <string.h>

/* Each of `plain` has its changed form at the same place in `changed`. */
typedef struct {
    const char *plain, *changed;
} Forms;

static const struct {
    char name;
    uint32_t combining;
    Forms forms;
} accents[] = {
    {'`', 0x300, {"AEIOUYaeiouy", "ÀÈÌÒÙỲàèìòùỳ"}},
    {'\'', 0x301, {"ACEILNORSUYZaceilnorsuyz", "ÁĆÉÍĹŃÓŔŚÚÝŹáćéíĺńóŕśúýź"}},
    {'^', 0x302, {"AEIOUaeiou", "ÂÊÎÔÛâêîôû"}},
    {'~', 0x303, {"AEINOUYaeinouy", "ÃẼĨÑÕŨỸãẽĩñõũỹ"}},
    {'=', 0x304, {"AEIOUaeiou", "ĀĒĪŌŪāēīōū"}},
    {'u', 0x306, {"AGag", "ĂĞăğ"}},
    {'.', 0x307, {"EIZez", "ĖİŻėż"}},
    {'"', 0x308, {"AEIOUYaeiouy", "ÄËÏÖÜŸäëïöüÿ"}},
    {'r', 0x30A, {"AUau", "ÅŮåů"}},
    {'H', 0x30B, {"OUou", "ŐŰőű"}},
    {'v', 0x30C, {"CDELNRSTZcdelnrstz", "ČĎĚĽŇŘŠŤŽčďěľňřšťž"}},
    {'d', 0x323, {"AEIOUYaeiouy", "ẠẸỊỌỤỴạẹịọụỵ"}},
    {'c', 0x327, {"CGKLNRSTcgklnrst", "ÇĢĶĻŅŖŞŢçģķļņŗşţ"}},
    {'k', 0x328, {"AEIUaeiu", "ĄĘĮŲąęįų"}},
};

uint32_t character_next(const char **text) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80) return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) return REPLACEMENT_CHARACTER;
    const unsigned more = bytes[0] < 0xE0 ? 1 : bytes[0] < 0xF0 ? 2 : 3;
    uint32_t character = bytes[0] & (0x3FU >> more);
    for (unsigned i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0U) != 0x80) return REPLACEMENT_CHARACTER;
        character = character << 6U | (bytes[i] & 0x3FU);
    }
    const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < least[more] || character > 0x10FFFF || surrogate) return REPLACEMENT_CHARACTER;
    *text += more;
    return character;
}

CharacterText character_text(uint32_t character) {
    static const unsigned char leads[] = {0, 0xC0, 0xE0, 0xF0};
    const unsigned more = character < 0x80      ? 0
                          : character < 0x800   ? 1
                          : character < 0x10000 ? 2
                                                : 3;
    CharacterText encoded = {""};
    for (unsigned i = more; i > 0; i--, character >>= 6U) {
        encoded.text[i] = (char)(0x80U | (character & 0x3FU));
    }
    encoded.text[0] = (char)(leads[more] | character);
    return encoded;
}

bool character_is_in(uint32_t character, const char *ascii) {
    return character > 0 && character < 0x80 && strchr(ascii, (int)character) != NULL;
}

static uint32_t changed_form(Forms forms, uint32_t plain) {
    for (; *forms.plain != '\0'; forms.plain++) {
        const uint32_t changed = character_next(&forms.changed);
        if ((uint32_t)*forms.plain == plain) return changed;
    }
    return 0;
}

static uint32_t plain_form(Forms forms, uint32_t changed) {
    if (changed < 0x80) return 0;
    for (; *forms.plain != '\0'; forms.plain++) {
        if (character_next(&forms.changed) == changed) return (uint32_t)*forms.plain;
    }
    return 0;
}

uint32_t accented_letter(uint32_t accent, uint32_t letter) {
    for (size_t i = 0; i < COUNT(accents); i++) {
        if (accent == (uint32_t)accents[i].name || accent == accents[i].combining) {
            return changed_form(accents[i].forms, letter);
        }
    }
    return 0;
}

Accented accented_parts(uint32_t character) {
    for (size_t i = 0; i < COUNT(accents); i++) {
        const uint32_t letter = plain_form(accents[i].forms, character);
        if (letter != 0) return (Accented){accents[i].name, (char)letter};
    }
    return (Accented){0};
}

uint32_t superscript_base(uint32_t character) {
    return plain_form((Forms){"0123456789+-=()inxytkT", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱⁿˣʸᵗᵏᵀ"}, character);
}

uint32_t subscript_base(uint32_t character) {
    return plain_form((Forms){"0123456789+-=()aexijkmnt", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₓᵢⱼₖₘₙₜ"}, character);
}
