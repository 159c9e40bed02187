/* The life of a handle, its options and its messages. */
#include "api/handle.h"

#include "base/suggest.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Relief *relief;
    const char *key, *value;
    Callback callback;
} Addition;

typedef struct {
    Relief *relief;
    const char *name;
    unsigned commands;
    void (*body)(Task *task, Relief *relief, void *context);
    void *context;
} ApiCall;

static void check_command(Task *task, void *relief) {
    if (command_name(((Relief *)relief)->command) != NULL) return;
    task_reject(task, "relief_new takes one ReliefCommand, such as RELIEF_3D");
}

Relief *relief_new(ReliefCommand command) {
    Relief *relief = calloc(1, sizeof *relief);
    if (relief == NULL) return NULL;
    relief->command = command;
    task_run(&relief->kept, check_command, relief);
    return relief;
}

void relief_free(Relief *relief) {
    if (relief == NULL) return;
    task_release(&relief->call);
    task_release(&relief->kept);
    free(relief);
}

static Key bare_key(ReliefCommand command) {
    switch (command) {
    case RELIEF_3D: return KEY_SURFACE;
    case RELIEF_PLOT: return KEY_PLOT;
    case RELIEF_CONTOUR: return KEY_CONTOUR;
    case RELIEF_BATCH: return KEY_FILE;
    default: return KEY_FORMULA;
    }
}

static bool seems_an_option(const char *text) {
    return text[0] == '-' && text[1] >= 'a' && text[1] <= 'z';
}

/* As what the shell leaves of x^2 + y^2 or of sin x, if it has no quotes. */
static bool seems_a_fragment(const char *text) {
    const size_t length = strlen(text);
    return length == 0 || strchr("+*/^=<>", text[0]) != NULL ||
           strchr("+-*/^=<>,", text[length - 1]) != NULL;
}

/* A 3D figure takes several, unless they look like a formula without quotes, or a mistyped option.
 */
static void check_bare_argument(Task *task, Relief *relief, const char *value) {
    const bool is_first = !relief->has_bare_argument;
    relief->has_bare_argument = true;
    if (is_first || relief->command == RELIEF_PLOT || relief->command == RELIEF_BATCH) return;
    const char *first = settings_last(&relief->settings, bare_key(relief->command));
    if (seems_an_option(first) || seems_an_option(value)) {
        task_reject(task,
                    "'%s' follows '%s'; an option is written as --mesh 12 or as -x 0:1, a formula "
                    "in quotes, "
                    "and a further one that starts with a minus after --surface",
                    shortened(task, value, 60), shortened(task, first, 60));
    }
    const bool several = relief->command == RELIEF_3D;
    if (several && !seems_a_fragment(first) && !seems_a_fragment(value)) return;
    task_reject(task, "%s'%s' follows '%s'; put a formula in quotes",
                several ? "" : "there can be one formula, but ", shortened(task, value, 60),
                shortened(task, first, 60));
}

static void add_setting(Task *task, void *context) {
    const Addition *addition = context;
    Relief *relief = addition->relief;
    const Key key =
        addition->key != NULL ? option_find(task, addition->key, "--") : bare_key(relief->command);
    option_check(task, key, relief->command);
    if (addition->key == NULL && addition->value != NULL) {
        check_bare_argument(task, relief, addition->value);
    }
    const Precedence precedence =
        relief->command == RELIEF_BATCH ? PRECEDENCE_OVERRIDES : PRECEDENCE_OWN;
    settings_add(task, &relief->settings,
                 (Setting){key, addition->value, addition->callback, .precedence = precedence});
}

/* A user's callback, behind one that heeds relief_stop as soon as it has returned. */
typedef struct {
    Relief *relief;
    Callback callback;
} Stoppable;

static void check_stop(Relief *relief) {
    if (relief->stopping) task_fail(&relief->call, "stopped by relief_stop");
}

static double stoppable_height(double x, double y, void *context) {
    const Stoppable *stoppable = context;
    const double height = stoppable->callback.height(x, y, stoppable->callback.context);
    check_stop(stoppable->relief);
    return height;
}

static void stoppable_curve(double t, double xyz[3], void *context) {
    const Stoppable *stoppable = context;
    stoppable->callback.curve(t, xyz, stoppable->callback.context);
    check_stop(stoppable->relief);
}

Callback handle_stoppable(Task *task, Relief *relief, Callback callback) {
    Stoppable *stoppable = NEW(task, Stoppable, 1);
    *stoppable = (Stoppable){relief, callback};
    return (Callback){stoppable, callback.height != NULL ? stoppable_height : NULL,
                      callback.curve != NULL ? stoppable_curve : NULL};
}

void relief_stop(Relief *relief) {
    if (relief != NULL) relief->stopping = true;
}

static void add_callback(Task *task, void *context) {
    Addition *addition = context;
    if (addition->callback.height == NULL && addition->callback.curve == NULL) {
        task_reject(task, "the callback is NULL");
    }
    addition->callback = handle_stoppable(task, addition->relief, addition->callback);
    add_setting(task, context);
}

static ReliefStatus add(void (*body)(Task *task, void *context), Addition addition) {
    Relief *relief = addition.relief;
    if (relief == NULL) return RELIEF_FAILED;
    if (relief->kept.status == STATUS_OK) task_run(&relief->kept, body, &addition);
    relief->call.status = STATUS_OK;
    return (ReliefStatus)relief->kept.status;
}

ReliefStatus relief_set(Relief *relief, const char *key, const char *value) {
    return add(add_setting, (Addition){relief, key, value, {0}});
}

ReliefStatus relief_add_surface(Relief *relief, ReliefHeight height, void *context) {
    return add(add_callback,
               (Addition){relief, "surface", "the surface's callback", {context, height, NULL}});
}

ReliefStatus relief_add_curve(Relief *relief, ReliefCurve curve, void *context) {
    return add(add_callback,
               (Addition){relief, "curve", "the curve's callback", {context, NULL, curve}});
}

void relief_listen(Relief *relief, ReliefListener listener, void *context) {
    if (relief == NULL) return;
    relief->listener = listener;
    relief->listener_context = context;
}

static void make_call(Task *task, void *context) {
    const ApiCall *call = context;
    if ((call->commands & call->relief->command) == 0) {
        task_reject(task, "%s does not serve %s", call->name, command_name(call->relief->command));
    }
    call->body(task, call->relief, call->context);
}

ReliefStatus handle_call(Relief *relief, const char *name, unsigned commands,
                         void (*body)(Task *task, Relief *relief, void *context), void *context) {
    if (relief == NULL) return RELIEF_FAILED;
    task_release(&relief->call);
    relief->report = NULL;
    relief->stopping = false;
    if (relief->kept.status != STATUS_OK) return (ReliefStatus)relief->kept.status;
    ApiCall call = {relief, name, commands, body, context};
    return (ReliefStatus)task_run(&relief->call, make_call, &call);
}

const char *relief_message(const Relief *relief) {
    if (relief == NULL) return "out of memory";
    if (relief->kept.status != STATUS_OK) return relief->kept.message;
    return relief->call.status != STATUS_OK ? relief->call.message : "";
}

const char *relief_warning(const Relief *relief, size_t index) {
    if (relief == NULL || index >= relief->call.warnings.count) return NULL;
    return relief->call.warnings.items[index];
}

const char *relief_report(const Relief *relief) {
    return relief != NULL ? relief->report : NULL;
}

const ReliefOption *relief_option(size_t index) {
    return index < KEY_COUNT ? &option_of((Key)index)->about : NULL;
}

const char *relief_version(void) {
    return RELIEF_VERSION;
}
