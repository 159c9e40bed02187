#include "figure/sweep.h"

#include "base/ascii.h"
#include "base/number.h"
#include "figure/quoting.h"
#include "figure/value.h"

#include <string.h>

enum { MOST_SWEEPS = 16, MOST_SIFTED = 100, LONGEST_SHOWN = 10, LONGEST_FILLED = 1 << 20 };

typedef struct {
    Task *task;
    const Sweeps *sweeps;
    size_t combination;
    ValueKind kind;
    bool is_name;
    ARRAY(char) out;
} Filling;

static size_t name_length(const char *text) {
    size_t length = 0;
    for (char c = *text; c != '\0'; c = text[++length]) {
        const bool may_follow = is_ascii_digit(c) || c == '_';
        if (!is_ascii_letter(c) && (unsigned char)c < 0x80 && (length == 0 || !may_follow)) break;
    }
    return length;
}

/* Ends the item that starts here at its comma, and returns the next one, or NULL. */
static char *cut_item(char *item) {
    const char *start = item + strspn(item, " \t");
    const char *quoted = quotation_end(start);
    long depth = 0;
    for (char *at = item + (quoted != NULL ? quoted - item : 0); *at != '\0'; at++) {
        if (*at == '(' || *at == '[' || *at == '{') depth++;
        if (*at == ')' || *at == ']' || *at == '}') depth--;
        if (*at != ',' || depth > 0) continue;
        *at = '\0';
        return at + 1;
    }
    return NULL;
}

static void try_number(Task *task, void *context) {
    Value value = *(const Value *)context;
    value.task = task;
    value_finite(value);
}

/* The trial leaves nothing behind in the value's task. */
static bool is_number(Value value) {
    Task trial = {0};
    const Status status = task_run(&trial, try_number, &value);
    task_release(&trial);
    if (status == STATUS_FAILED) task_fail(value.task, "out of memory");
    return status == STATUS_OK;
}

Definitions sweeps_usable(Task *task, Definitions all) {
    Value probe = {task, &all, "for", "", "", "0+0"};
    if (all.count == 0 || is_number(probe)) return all;
    const size_t count = all.count < MOST_SIFTED ? all.count : MOST_SIFTED;
    all.count = 0;
    for (size_t i = 0; i < count; i++) {
        all.items[all.count++] = all.items[i];
        if (!is_number(probe)) all.count--;
    }
    return all;
}

static void add_steps(Sweep *sweep, Value range) {
    Task *task = range.task;
    Numbers steps = value_steps(range, MOST_FIGURES);
    for (size_t i = 0; i < steps.count; i++) {
        const char *text = task_format(task, "%s", number_text(steps.items[i], 15).text);
        const char *shown = strlen(text) <= LONGEST_SHOWN
                                ? text
                                : task_format(task, "%s", number_text(steps.items[i], 6).text);
        PUSH(task, &sweep->values, (SweepValue){text, shown, true});
    }
    ARRAY_FREE(task, &steps);
}

/* Dots make a range only between numbers: ../a.csv and "wait..." are text. */
static bool is_range(Value value) {
    const char *dots = strstr(value.text, "..");
    if (strchr(value.text, ':') != NULL) return strchr(value.text, '?') == NULL;
    if (dots == NULL) return false;
    Value first = value, last = value;
    first.text = task_format(value.task, "%.*s", (int)(dots - value.text), value.text);
    last.text = dots + strspn(dots, ".");
    return is_number(first) && is_number(last);
}

static void add_values(Sweep *sweep, Value whole, char *list) {
    for (char *item = list, *next = NULL; item != NULL; item = next) {
        next = cut_item(item);
        item = trimmed(item);
        Value value = whole;
        value.text = unquoted(item);
        if (value.text != item) {
            PUSH(whole.task, &sweep->values, (SweepValue){value.text, value.text, false});
        } else if (item[0] == '\0') {
            if (next != NULL || sweep->values.count == 0) value_reject(whole, "a value is missing");
        } else if (is_range(value)) {
            add_steps(sweep, value);
        } else {
            PUSH(whole.task, &sweep->values, (SweepValue){item, item, is_number(value)});
        }
        if (sweep->values.count > MOST_FIGURES) {
            value_reject(whole, "the limit is %d figures in a batch", MOST_FIGURES);
        }
    }
}

void sweeps_add(Sweeps *sweeps, Value whole, size_t line) {
    Task *task = whole.task;
    const char *text = whole.text;
    const size_t length = name_length(text);
    char *rest = trimmed(task_format(task, "%s", text + length));
    if (length == 0 || ascii_lower(rest[0]) != 'i' || ascii_lower(rest[1]) != 'n' ||
        is_ascii_letter(rest[2])) {
        value_reject(whole, "write it as %s = k in 1, 2, 3 or as %s = a in 0:90:15",
                     whole.name + strspn(whole.name, "-"), whole.name + strspn(whole.name, "-"));
    }
    Sweep sweep = {.variable = task_format(task, "%.*s", (int)length, text), .line = line};
    for (size_t i = 0; i < sweeps->count; i++) {
        if (strcmp(sweeps->items[i].variable, sweep.variable) != 0) continue;
        if (line == 0) value_reject(whole, "%s has its values already", sweep.variable);
        value_reject(whole, "line %zu sweeps %s already", sweeps->items[i].line, sweep.variable);
    }
    if (sweeps->count == MOST_SWEEPS) value_reject(whole, "the limit is %d sweeps", MOST_SWEEPS);
    add_values(&sweep, whole, rest + 2);
    PUSH(task, sweeps, sweep);
}

size_t sweeps_count(const Sweeps *sweeps) {
    size_t count = 1;
    for (size_t i = 0; i < sweeps->count; i++) {
        if (sweeps->items[i].values.count > MOST_FIGURES / count) return MOST_FIGURES + 1;
        count *= sweeps->items[i].values.count;
    }
    return count;
}

const SweepValue *sweeps_value(const Sweeps *sweeps, size_t combination, size_t sweep) {
    for (size_t i = sweep + 1; i < sweeps->count; i++) {
        combination /= sweeps->items[i].values.count;
    }
    const Sweep *chosen = &sweeps->items[sweep];
    return &chosen->values.items[combination % chosen->values.count];
}

/* Whether TeX takes a group that opens at `at` as an argument of what stands right before it.
 * `start` is where the text, or what follows the last replacement, begins. */
static bool is_tex_argument(const char *start, const char *at, bool in_mathematics) {
    if (at == start) return false;
    if (in_mathematics && strchr("^_}]", at[-1]) != NULL) return true;
    const char *word = at;
    while (word > start && is_ascii_letter(word[-1])) {
        word--;
    }
    return word > start && word[-1] == '\\';
}

/* Puts the value of the {k} at `at`, and returns its length; or 0 if there is none. */
static size_t put_value(Filling *filling, const char *at) {
    const size_t length = name_length(at + 1);
    for (size_t i = 0; i < filling->sweeps->count && at[1 + length] == '}'; i++) {
        const char *variable = filling->sweeps->items[i].variable;
        if (strlen(variable) != length || strncmp(variable, at + 1, length) != 0) continue;
        const SweepValue *value = sweeps_value(filling->sweeps, filling->combination, i);
        const bool bracketed = value->is_number && filling->kind == VALUE_FORMULAS;
        if (bracketed) PUSH(filling->task, &filling->out, '(');
        for (const char *c = bracketed ? value->text : value->shown; *c != '\0'; c++) {
            PUSH(filling->task, &filling->out, (char)(filling->is_name && *c == '/' ? '_' : *c));
        }
        if (bracketed) PUSH(filling->task, &filling->out, ')');
        return length + 2;
    }
    return 0;
}

static const char *fill(Filling filling, const char *text) {
    if (filling.sweeps->count == 0 || strchr(text, '{') == NULL) return text;
    bool in_mathematics = filling.kind == VALUE_FORMULAS;
    const char *start = text;
    for (const char *at = text; *at != '\0';) {
        if (*at == '$' && (at == text || at[-1] != '\\')) in_mathematics = !in_mathematics;
        const bool opens = *at == '{' && (filling.kind == VALUE_PATH ||
                                          !is_tex_argument(start, at, in_mathematics));
        const size_t replaced = opens ? put_value(&filling, at) : 0;
        if (replaced > 0) {
            start = at += replaced;
        } else {
            PUSH(filling.task, &filling.out, *at++);
        }
        if (filling.out.count > LONGEST_FILLED) {
            task_reject(filling.task, "with its {…} filled in, a value passes the limit of 1 MB");
        }
    }
    PUSH(filling.task, &filling.out, '\0');
    const char *filled = task_format(filling.task, "%s", filling.out.items);
    ARRAY_FREE(filling.task, &filling.out);
    return filled;
}

const char *sweeps_fill(Task *task, const Sweeps *sweeps, size_t combination, ValueKind kind,
                        const char *text) {
    return fill((Filling){task, sweeps, combination, .kind = kind}, text);
}

const char *sweeps_name(Task *task, const Sweeps *sweeps, size_t combination, const char *name) {
    return fill((Filling){task, sweeps, combination, VALUE_PATH, .is_name = true}, name);
}
