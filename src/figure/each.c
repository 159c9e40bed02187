#include "figure/each.h"

#include "figure/sweep.h"

enum { MOST_COPIES = 10000, MOST_EACH = 3, MOST_WRITTEN_OUT = 300000 };

static bool belongs_to_object(const Setting *setting) {
    const Scope scope = option_of(setting->key)->scope;
    return scope == SCOPE_START || (scope == SCOPE_OBJECT && setting->key != KEY_EACH);
}

static Repetition *repetition_of(Task *task, const Definitions *all, const Sweeps *sweeps,
                                 size_t combination) {
    Repetition *copy = NEW(task, Repetition, 1);
    copy->first = combination == 0;
    for (size_t i = 0; i < all->count; i++) {
        bool replaced = false;
        for (size_t k = 0; k < sweeps->count; k++) {
            replaced |= define_one_name(all->items[i], sweeps->items[k].variable);
        }
        if (!replaced) PUSH(task, &copy->definitions, all->items[i]);
    }
    for (size_t k = 0; k < sweeps->count; k++) {
        const char *name = sweeps->items[k].variable;
        const SweepValue *value = sweeps_value(sweeps, combination, k);
        const char *definition = task_format(task, "%s = %s", name, value->text);
        PUSH(task, &copy->definitions, definition);
        copy->values = k == 0 ? task_format(task, "%s = %s", name, value->shown)
                              : task_format(task, "%s, %s = %s", copy->values, name, value->shown);
    }
    return copy;
}

static Sweeps sweeps_among(Task *task, const Setting *first, const Setting *end,
                           const Definitions *definitions, const Setting **fault) {
    Sweeps sweeps = {0};
    for (const Setting *setting = first; setting < end; setting++) {
        if (setting->key != KEY_EACH) continue;
        *fault = setting;
        const Value value = value_of(task, definitions, KEY_EACH, setting->value);
        if (option_of(first->key)->scope != SCOPE_START) {
            value_reject(value, "put it after the object that it repeats");
        }
        if (sweeps.count == MOST_EACH) {
            value_reject(value, "the limit is %d for an object", MOST_EACH);
        }
        sweeps_add(&sweeps, value, setting->line);
        if (sweeps_count(&sweeps) > MOST_COPIES) {
            value_reject(value, "the limit is %d copies of an object", MOST_COPIES);
        }
    }
    return sweeps;
}

/* The settings of the figure that stand among an object's are kept once. */
static void add_copy(Task *task, Settings *written, const Setting *first, const Setting *end,
                     const Sweeps *sweeps, size_t combination, const Repetition *copy) {
    for (const Setting *setting = first; setting < end; setting++) {
        Setting own = *setting;
        if (belongs_to_object(setting)) {
            own.value = sweeps_fill(task, sweeps, combination, option_of(own.key)->kind, own.value);
            own.copy = copy;
        } else if (combination > 0) {
            continue;
        }
        PUSH(task, written, own);
    }
    if (written->count > MOST_WRITTEN_OUT) {
        task_reject(task, "with each repeated object written out, the limit is %d options",
                    MOST_WRITTEN_OUT);
    }
}

const Settings *settings_repeated(Task *task, const Settings *settings,
                                  const Definitions *definitions, const Setting **fault) {
    if (settings_last(settings, KEY_EACH) == NULL) return settings;
    Settings *written = NEW(task, Settings, 1);
    const Setting *const last = ARRAY_END(settings);
    for (const Setting *first = settings->items, *end = first; first < last; first = end) {
        do {
            end++;
        } while (end < last && option_of(end->key)->scope != SCOPE_START &&
                 end->precedence == first->precedence);
        const Sweeps sweeps = sweeps_among(task, first, end, definitions, fault);
        for (size_t i = 0; i < sweeps_count(&sweeps); i++) {
            add_copy(task, written, first, end, &sweeps, i,
                     sweeps.count > 0 ? repetition_of(task, definitions, &sweeps, i) : NULL);
        }
    }
    return written;
}
