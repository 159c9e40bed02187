/* From the name that a user typed to an option's key. */
#include "figure/options.h"

#include "base/suggest.h"

#include <string.h>

/* What other programs, or British spelling, lead people to try. */
static const struct {
    const char *name;
    Key key;
} guesses[] = {{"xrange", KEY_X},
               {"yrange", KEY_Y},
               {"zrange", KEY_Z},
               {"xlim", KEY_X},
               {"ylim", KEY_Y},
               {"zlim", KEY_Z},
               {"theta", KEY_T},
               {"azim", KEY_VIEW},
               {"elev", KEY_VIEW},
               {"width", KEY_SIZE},
               {"height", KEY_SIZE},
               {"aspect", KEY_RATIO},
               {"colour", KEY_COLOR},
               {"fill", KEY_COLOR},
               {"cmap", KEY_COLORMAP},
               {"colourmap", KEY_COLORMAP},
               {"colourbar", KEY_COLORBAR},
               {"alpha", KEY_OPACITY},
               {"legend", KEY_LABEL},
               {"threads", KEY_JOBS},
               {"out", KEY_OUTPUT}};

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

Key option_find(Task *task, const char *name, const char *dashes) {
    const bool is_letter = name[0] != '\0' && name[1] == '\0';
    for (Key key = 0; key < KEY_COUNT; key++) {
        const ReliefOption *option = &option_of(key)->about;
        if (is_letter ? option->letter == name[0] : strcmp(option->key, name) == 0) return key;
    }
    const char *nearest = nearest_key(name);
    if (nearest == NULL) {
        task_reject(task, "there is no option %s%.60s; relief --help lists them", dashes, name);
    }
    const bool is_short = nearest[1] == '\0' && dashes[0] != '\0';
    task_reject(task, "there is no option %s%.60s; did you mean %s%s?", dashes, name,
                is_short ? "-" : dashes, nearest);
}
