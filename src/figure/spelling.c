/* From the name that a user typed to an option's key. */
#include "figure/options.h"

#include "base/ascii.h"
#include "base/suggest.h"

#include <string.h>

/* What other programs lead people to try. */
static const struct {
    const char *name;
    Key key;
} guesses[] = {{"xrange", KEY_X},     {"yrange", KEY_Y},      {"zrange", KEY_Z},
               {"xlim", KEY_X},       {"ylim", KEY_Y},        {"zlim", KEY_Z},
               {"theta", KEY_T},      {"azim", KEY_VIEW},     {"elev", KEY_VIEW},
               {"width", KEY_SIZE},   {"height", KEY_SIZE},   {"aspect", KEY_RATIO},
               {"fill", KEY_COLOR},   {"cmap", KEY_COLORMAP}, {"alpha", KEY_OPACITY},
               {"legend", KEY_LABEL}, {"threads", KEY_JOBS},  {"out", KEY_OUTPUT}};

static const char *nearest_key(const char *name) {
    for (size_t i = 0; i < COUNT(guesses); i++) {
        if (strcmp(name, guesses[i].name) == 0) return option_of(guesses[i].key)->about.key;
    }
    Suggestion suggestion = suggestion_for(name, strlen(name));
    for (Key key = 0; key < KEY_COUNT; key++) {
        suggestion_offer(&suggestion, option_of(key)->about.key);
    }
    return suggestion.best;
}

/* Letter case, British spelling and what joins the words make no difference. */
static bool spells(const char *name, const char *key) {
    for (const char *start = key;; name++, key++) {
        name += strspn(name, "-_ ");
        key += strspn(key, "-");
        if (ascii_lower(*name) == 'u' && key - start >= 4 && strncmp(key - 4, "color", 5) == 0) {
            name++;
        }
        if (ascii_lower(*name) != *key) return false;
        if (*key == '\0') return true;
    }
}

Key option_find(Task *task, const char *name, const char *dashes) {
    const char *letter = name + strspn(name, "-");
    const bool is_letter = letter[0] != '\0' && letter[1] == '\0';
    for (Key key = 0; key < KEY_COUNT; key++) {
        const ReliefOption *option = &option_of(key)->about;
        if (is_letter ? option->letter == letter[0] : spells(name, option->key)) return key;
    }
    const char *nearest = nearest_key(name);
    if (nearest == NULL) {
        task_reject(task, "there is no option %s%.60s; relief --help lists them", dashes, name);
    }
    const bool is_short = nearest[1] == '\0' && dashes[0] != '\0';
    task_reject(task, "there is no option %s%.60s; did you mean %s%s?", dashes, name,
                is_short ? "-" : dashes, nearest);
}
