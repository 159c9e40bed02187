#include "formula/read/names.h"

#include "base/ascii.h"
#include "base/suggest.h"
#include "formula/read/borrowed.h"

#include <string.h>

/* Every object knows these as names, though it gives only some of them a value. */
static const struct {
    const char *spelling, *name;
} variables[] = {
    {"x", "x"},         {"y", "y"},     {"z", "z"},          {"r", "r"}, {"t", "t"},
    {"u", "u"},         {"v", "v"},     {"e", "e"},          {"i", "i"}, {"pi", "pi"},
    {"theta", "theta"}, {"inf", "inf"}, {"infinity", "inf"},
};

static const struct {
    const char *word;
    MeaningKind kind;
} keywords[] = {{"and", MEANING_AND}, {"or", MEANING_OR}, {"not", MEANING_NOT}};

static const struct {
    const char *word;
    MeaningKind kind;
    bool called;
    const char *constant;
} whole_words[] = {
    {"true", MEANING_VARIABLE, false, "true"},
    {"false", MEANING_VARIABLE, false, "false"},
    {"nan", MEANING_VARIABLE, false, "nan"},
    {"indeterminate", MEANING_VARIABLE, false, "nan"},
    {"undefined", MEANING_VARIABLE, false, "nan"},
    {"oo", MEANING_VARIABLE, false, "inf"},
    {"degree", MEANING_VARIABLE, false, "degree"},
    {"logical_and", MEANING_AND, true, NULL},
    {"logical_or", MEANING_OR, true, NULL},
    {"logical_not", MEANING_NOT, true, NULL},
    {"eq", MEANING_EQUAL, true, NULL},
    {"ne", MEANING_UNEQUAL, true, NULL},
    {"when", MEANING_IF, false, NULL},
    {"for", MEANING_IF, false, NULL},
    {"then", MEANING_THEN, false, NULL},
    {"else", MEANING_ELSE, false, NULL},
    {"otherwise", MEANING_ELSE, false, NULL},
    {"elsewhere", MEANING_ELSE, false, NULL},
    {"elseif", MEANING_ELSE_IF, false, NULL},
    {"elif", MEANING_ELSE_IF, false, NULL},
};

/* Words for a function that lie too far from its name to be found by their spelling. */
static const struct {
    const char *word, *name;
} synonyms[] = {
    {"cosine", "cos"},      {"tangent", "tan"},  {"cotangent", "cot"}, {"cotan", "cot"},
    {"secant", "sec"},      {"cosecant", "csc"}, {"logarithm", "log"}, {"exponential", "exp"},
    {"squareroot", "sqrt"}, {"sqr", "sqrt"},     {"modulus", "abs"},   {"norm", "abs"},
    {"int", "floor"},       {"phi", "theta"},    {"ai", "airyai"},     {"bi", "airybi"},
    {"airy", "airyai"},     {"w", "z"},          {"j", "i"},           {"j0", "besselj"},
    {"j1", "besselj"},      {"phase", "arg"},    {"sen", "sin"},
};

const Name *names_added(const Names *names, const char *text, size_t length) {
    for (size_t i = names->count; i-- > 0;) {
        const char *name = names->items[i].text;
        if (*name == *text && strncmp(name, text, length) == 0 && name[length] == '\0') {
            return &names->items[i];
        }
    }
    return NULL;
}

static Meaning meaning_of_builtin(const Builtin *builtin) {
    if (builtin == NULL) return (Meaning){.kind = MEANING_NONE};
    return (Meaning){MEANING_BUILTIN, {builtin->name, builtin->least}, builtin};
}

Meaning names_find(const Names *names, const char *text, size_t length) {
    const Name *added = names_added(names, text, length);
    if (added != NULL) {
        return (Meaning){added->parameters > 0 ? MEANING_DEFINED : MEANING_VARIABLE, *added, NULL};
    }
    for (size_t i = 0; i < COUNT(variables); i++) {
        if (is_spelling_of(text, length, variables[i].spelling)) {
            return (Meaning){MEANING_VARIABLE, {variables[i].name, 0}, NULL};
        }
    }
    for (size_t i = 0; i < COUNT(keywords); i++) {
        if (is_spelling_of(text, length, keywords[i].word)) {
            return (Meaning){.kind = keywords[i].kind};
        }
    }
    return meaning_of_builtin(builtin_named(text, length));
}

Meaning names_find_word(const Names *names, const char *text, size_t length, bool called) {
    const Meaning meaning = names_find(names, text, length);
    if (meaning.kind != MEANING_NONE) return meaning;
    for (size_t i = 0; i < COUNT(whole_words); i++) {
        if (is_spelling_of(text, length, whole_words[i].word) &&
            (called || !whole_words[i].called)) {
            return (Meaning){whole_words[i].kind, {whole_words[i].constant, 0}, NULL};
        }
    }
    if (!called) return meaning;
    const Builtin *vector = vector_function_named(text, length);
    return meaning_of_builtin(vector != NULL ? vector : borrowed_named(text, length));
}

static bool is_function(MeaningKind kind) {
    return kind == MEANING_BUILTIN || kind == MEANING_DEFINED;
}

static bool is_misspelt_function(const char *word, int length, bool called,
                                 const unsigned char lengths[], const MeaningKind kinds[]) {
    bool after_function = false;
    int last = 0;
    for (; last + lengths[last] < length && lengths[last] > 0; last += lengths[last]) {
        after_function = after_function || is_function(kinds[last]);
    }
    if (!after_function || lengths[last] == 0 || is_function(kinds[last])) return false;
    const bool lone_letter = lengths[last] == 1 && (word[last] == 'e' || word[last] == 'i');
    return called || lone_letter;
}

bool names_split(const Names *names, const char *word, int length, bool called,
                 unsigned char lengths[]) {
    if (length > LONGEST_WORD) return false;
    MeaningKind kinds[LONGEST_WORD] = {MEANING_NONE};
    memset(lengths, 0, (size_t)length);
    if (names_find(names, word, (size_t)length).kind != MEANING_NONE) {
        lengths[0] = (unsigned char)length;
        return true;
    }
    for (int start = length; start-- > 0;) {
        for (int end = length; end > start && lengths[start] == 0; end--) {
            const bool before_number = end < length && !is_ascii_letter(word[end]);
            if (end < length && !before_number && lengths[end] == 0) continue;
            const MeaningKind kind = names_find(names, &word[start], (size_t)(end - start)).kind;
            if (!is_function(kind) && (before_number || kind != MEANING_VARIABLE)) continue;
            lengths[start] = (unsigned char)(end - start);
            kinds[start] = kind;
        }
    }
    return lengths[0] > 0 && !is_misspelt_function(word, length, called, lengths, kinds);
}

/* Every name in turn, and then NULL. */
static const char *name_at(const Names *names, size_t index) {
    if (index < names->count) return names->items[index].text;
    index -= names->count;
    return index < COUNT(variables) ? variables[index].spelling
                                    : builtin_name_at(index - COUNT(variables));
}

const char *names_nearest(const Names *names, const char *word, int length) {
    if (length > LONGEST_WORD) return NULL;
    for (size_t i = 0; i < COUNT(synonyms); i++) {
        if (is_spelling_of(word, (size_t)length, synonyms[i].word)) return synonyms[i].name;
    }
    Suggestion suggestion = suggestion_for(word, (size_t)length);
    for (size_t i = 0; length > 2 && name_at(names, i) != NULL; i++) {
        suggestion_offer(&suggestion, name_at(names, i));
    }
    return suggestion.best;
}
