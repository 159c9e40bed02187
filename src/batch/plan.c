#include "batch/plan.h"

#include "base/ascii.h"
#include "base/suggest.h"
#include "save/files.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 200 };

typedef struct {
    Family *family;
    size_t line; /* of the sweep being read */
} SweepReading;

static void append_settings(Task *task, Settings *settings, const Settings *more) {
    for (size_t i = 0; i < more->count; i++) {
        PUSH(task, settings, more->items[i]);
    }
}

static void read_sweeps(Task *task, void *context) {
    SweepReading *reading = context;
    Family *family = reading->family;
    const IniSection *sections[] = {&family->file->defaults, family->section};
    if (sections[0]->sweeps.count + sections[1]->sweeps.count == 0) return;
    Settings settings = {0};
    append_settings(task, &settings, &sections[0]->settings);
    append_settings(task, &settings, &sections[1]->settings);
    append_settings(task, &settings, family->overrides);
    Definitions definitions = sweeps_usable(task, settings_definitions(task, &settings));
    ARRAY_FREE(task, &settings);
    for (size_t i = 0; i < COUNT(sections); i++) {
        for (size_t k = 0; k < sections[i]->sweeps.count; k++) {
            const SweepLine line = sections[i]->sweeps.items[k];
            reading->line = line.line;
            sweeps_add(&family->sweeps,
                       (Value){task, &definitions, "for", "k in 1, 2, 3", line.text, line.text},
                       line.line);
        }
    }
    ARRAY_FREE(task, &definitions);
}

/* A name is a path below the output folder. Returns what is wrong with it, or NULL. */
static const char *name_fault(const char *name) {
    if (name[0] == '\0') return "a figure needs a name, as in [saddle]";
    if (strlen(name) > LONGEST_NAME) return "the name passes the limit of 200 bytes";
    for (const char *c = name; *c != '\0'; c++) {
        if ((unsigned char)*c < ' ' || *c == '\\') {
            return "a name may hold neither a backslash nor a control character";
        }
        if (*c == '{') return "the name has a {…} that no sweep fills; add for = k in 1, 2, 3";
    }
    for (const char *part = name;; part += strcspn(part, "/") + 1) {
        const size_t length = strcspn(part, "/");
        const bool is_dots = strspn(part, ".") >= length;
        if (is_dots && (length == 2 || (length == 0 && part == name))) {
            return "the name would leave the output folder; choose the folder with -o instead";
        }
        if (is_dots) return "each part of a name needs more than dots";
        if (part[length] == '\0') return NULL;
    }
}

static void name_job(Task *task, void *context) {
    Job *job = context;
    const char *name = sweeps_name(task, &job->family->sweeps, job->combination, job->name);
    job->name = shortened(task, name, LONGEST_NAME);
    job->fault.message = name_fault(name);
}

static void add_family(Task *task, Plan *plan, Family *family) {
    const IniSection *section = family->section;
    Fault fault = family->file->defaults.fault;
    if (fault.message == NULL) fault = section->fault;
    SweepReading reading = {family, 0};
    const char *sweep_fault = rejection_of(task, read_sweeps, &reading);
    if (fault.message == NULL) fault = (Fault){sweep_fault, reading.line};
    const size_t count = sweep_fault == NULL ? sweeps_count(&family->sweeps) : 1;
    if (plan->count + count > MOST_FIGURES) {
        task_reject(task, "%s:%zu: the limit is 100,000 figures in a batch", family->file->path,
                    section->line);
    }
    for (size_t i = 0; i < count; i++) {
        Job job = {family, i, section->name, {NULL, section->line}};
        const char *too_long = rejection_of(task, name_job, &job);
        if (too_long != NULL) job.fault.message = too_long;
        if (fault.message != NULL) job.fault = fault;
        PUSH(task, plan, job);
    }
}

void plan_add(Task *task, Plan *plan, const FigureFile *file, const Settings *overrides) {
    for (size_t i = 0; i < file->sections.count; i++) {
        Family *family = NEW(task, Family, 1);
        *family = (Family){file, &file->sections.items[i], .overrides = overrides};
        add_family(task, plan, family);
    }
}

static int compare_names(const char *a, const char *b) {
    while (*a != '\0' && ascii_lower(*a) == ascii_lower(*b)) {
        a++;
        b++;
    }
    return ascii_lower(*a) - ascii_lower(*b);
}

static int compare_jobs(const void *first, const void *second) {
    const Job *a = *(const Job *const *)first;
    const Job *b = *(const Job *const *)second;
    const int order = compare_names(a->name, b->name);
    return order != 0 ? order : (a > b) - (a < b);
}

static const char *repeat_message(Task *task, const Job *first, const Job *job) {
    const Family *family = first->family;
    if (family == job->family) return "the sweep gives two figures this name; put each {k} in it";
    return task_format(task, "the figure at %s:%zu has this name already", family->file->path,
                       family->section->line);
}

void plan_check_names(Task *task, Plan *plan) {
    Job **sorted = NEW(task, Job *, plan->count);
    for (size_t i = 0; i < plan->count; i++) {
        sorted[i] = &plan->items[i];
    }
    qsort(sorted, plan->count, sizeof(Job *), compare_jobs);
    for (size_t i = 1, first = 0; i < plan->count; i++) {
        if (compare_names(sorted[first]->name, sorted[i]->name) != 0) {
            first = i;
        } else if (sorted[i]->fault.message == NULL) {
            sorted[i]->fault.message = repeat_message(task, sorted[first], sorted[i]);
        }
    }
}

static bool matches(const char *pattern, const char *name) {
    const char *star = NULL;
    const char *resume = name;
    while (*name != '\0') {
        if (*pattern == '*') {
            star = ++pattern;
            resume = name;
        } else if (ascii_lower(*pattern) == ascii_lower(*name)) {
            pattern++;
            name++;
        } else if (star != NULL) {
            pattern = star;
            name = ++resume;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

/* A faulty figure's name may be unfilled or cut short. If the pattern could mean it, it is picked,
 * so that its own error is told. */
static bool may_match(const char *pattern, const Job *job) {
    const char *cut = strstr(job->name, "…");
    const size_t known = cut != NULL ? (size_t)(cut - job->name) : strcspn(job->name, "{");
    if (job->fault.message == NULL || job->name[known] == '\0') return false;
    for (size_t i = 0; i < known && pattern[i] != '*'; i++) {
        if (ascii_lower(pattern[i]) != ascii_lower(job->name[i])) return false;
    }
    return true;
}

static void pick(Task *task, const Plan *plan, const char *pattern, bool *picked) {
    bool found = false;
    for (size_t i = 0; i < plan->count; i++) {
        const Job *job = &plan->items[i];
        if (!matches(pattern, job->name) && !matches(pattern, job->family->section->name)) continue;
        picked[i] = found = true;
    }
    const bool settled = found && strchr(pattern, '*') == NULL;
    for (size_t i = 0; i < plan->count && !settled; i++) {
        if (may_match(pattern, &plan->items[i])) picked[i] = found = true;
    }
    if (found) return;
    Suggestion suggestion = suggestion_for(pattern, strlen(pattern));
    for (size_t i = 0; i < plan->count; i++) {
        suggestion_offer(&suggestion, plan->items[i].name);
    }
    task_reject(task, "--only '%s': no figure has this name%s", shortened(task, pattern, 80),
                suggestion.best != NULL ? task_format(task, "; did you mean %s?", suggestion.best)
                                        : "; * stands for any text");
}

void plan_select(Task *task, Plan *plan, const Settings *settings) {
    if (settings_last(settings, KEY_ONLY) == NULL) return;
    bool *picked = NEW(task, bool, plan->count);
    for (size_t i = 0; i < settings->count; i++) {
        if (settings->items[i].key == KEY_ONLY) pick(task, plan, settings->items[i].value, picked);
    }
    size_t kept = 0;
    for (size_t i = 0; i < plan->count; i++) {
        if (picked[i]) plan->items[kept++] = plan->items[i];
    }
    plan->count = kept;
}

ReliefCommand job_command(const Job *job) {
    unsigned kinds = job->family->section->kinds;
    if (kinds == 0) kinds = job->family->file->defaults.kinds;
    return kinds != 0 ? (ReliefCommand)kinds : RELIEF_3D;
}

const char *job_data_path(Task *task, const Job *job, const Setting *setting) {
    const char *path =
        sweeps_fill(task, &job->family->sweeps, job->combination, VALUE_PATH, setting->value);
    if (path[0] == '\0') return path;
    /* A figure file cannot ask for standard input. */
    return path_beside(task, job->family->file->path, strcmp(path, "-") == 0 ? "./-" : path);
}

static bool is_swept(const Sweeps *sweeps, const char *definition) {
    for (size_t i = 0; i < sweeps->count; i++) {
        if (define_one_name(sweeps->items[i].variable, definition)) return true;
    }
    return false;
}

static void append_filled(Task *task, Settings *settings, const Job *job, const Settings *more) {
    const Sweeps *sweeps = &job->family->sweeps;
    for (size_t i = 0; i < more->count; i++) {
        Setting setting = more->items[i];
        if (setting.key == KEY_LET && is_swept(sweeps, setting.value)) continue;
        const ValueKind kind = option_of(setting.key)->kind;
        setting.value = setting.key == KEY_DATA
                            ? job_data_path(task, job, &setting)
                            : sweeps_fill(task, sweeps, job->combination, kind, setting.value);
        PUSH(task, settings, setting);
    }
}

Settings job_settings(Task *task, const Job *job) {
    const Family *family = job->family;
    Settings settings = {0};
    for (size_t i = 0; i < family->sweeps.count; i++) {
        const Sweep *sweep = &family->sweeps.items[i];
        const SweepValue *value = sweeps_value(&family->sweeps, job->combination, i);
        if (!value->is_number) continue;
        const char *definition = task_format(task, "%s=%s", sweep->variable, value->text);
        PUSH(task, &settings,
             (Setting){KEY_LET, definition, .precedence = PRECEDENCE_DEFAULTS, .line = sweep->line,
                       .swept = value->shown});
    }
    append_filled(task, &settings, job, &family->file->defaults.settings);
    append_filled(task, &settings, job, &family->section->settings);
    append_filled(task, &settings, job, family->overrides);
    return settings;
}
