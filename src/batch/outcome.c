#include "batch/outcome.h"

#include "save/files.h"
#include "save/identity.h"

#include <stdint.h>
#include <string.h>

typedef struct {
    const Job *job;
    const BatchOutput *target;
    JobResult *outcome;
    Task scratch; /* all that drawing takes, released as soon as the figure is done */
    Settings settings;
    const Setting *fault;
    bool drawn; /* so no setting is at fault for what fails now */
} Making;

static void draw(Task *task, void *context) {
    Making *making = context;
    const Job *job = making->job;
    JobResult *outcome = making->outcome;
    making->settings = job_settings(task, job);
    const Picture picture = picture_draw(task, job_command(job), &making->settings, &making->fault);
    outcome->facts = picture.facts;
    if (making->target->is_book) {
        outcome->piece = output_piece(task, picture.page);
        return;
    }
    const Delivery file = {outcome->path, output_page(task, picture.page, making->target->format)};
    outcome->unchanged = file_holds(file);
    if (outcome->unchanged) return;
    making->drawn = true;
    check_replaceable(task, file.path);
    if (strchr(job->name, '/') != NULL) folders_make(task, file.path);
    files_write(task, &file, 1);
}

/* Formulas, labels and data are read while they are drawn, and definitions whenever a number needs
 * them. Their messages quote them or name their option, so the setting that the message says most
 * about is taken to be at fault. The one being read, if any, comes first. */
static const Setting *setting_at_fault(Task *task, const Making *making) {
    const char *message = making->scratch.message;
    const Setting *best = NULL;
    size_t best_score = 0;
    for (size_t i = 0; i < making->settings.count; i++) {
        const Setting *setting = &making->settings.items[i];
        const char *flag = option_flag(task, setting->key);
        const bool is_named = strncmp(message, flag, strlen(flag)) == 0 &&
                              strchr(" :", message[strlen(flag)]) != NULL;
        const size_t quoted = strstr(message, setting->value) != NULL ? strlen(setting->value) : 0;
        size_t score = is_named ? MESSAGE_SIZE + quoted : quoted > 2 ? quoted : 0;
        if (setting == making->fault) score = is_named ? SIZE_MAX : MESSAGE_SIZE - 1;
        if (score <= best_score) continue;
        best = setting;
        best_score = score;
    }
    return best;
}

static bool seems_commented(const Setting *setting) {
    if (setting == NULL || setting->line == 0) return false;
    return strstr(setting->value, " # ") != NULL || strstr(setting->value, " ; ") != NULL;
}

static void make(Task *task, void *context) {
    Making *making = context;
    JobResult *outcome = making->outcome;
    const Fault known = making->job->fault;
    if (known.message != NULL) {
        outcome->line = known.line;
        task_reject(task, "%s", known.message);
    }
    outcome->path = target_path(task, making->target, making->job->name);
    const Task *scratch = &making->scratch;
    const Status status = task_run(&making->scratch, draw, making);
    if (status == STATUS_FAILED) task_fail(task, "%s", scratch->message);
    if (status == STATUS_BAD_INPUT) {
        const Setting *fault = making->drawn ? NULL : setting_at_fault(task, making);
        if (fault != NULL) outcome->line = fault->line;
        task_reject(task, "%s%s", scratch->message,
                    seems_commented(fault) ? "\n  A comment needs a line of its own." : "");
    }
    for (size_t i = 0; i < scratch->warnings.count; i++) {
        task_warn(task, "%s", scratch->warnings.items[i]);
    }
    const Bytes piece = outcome->piece;
    if (piece.size > 0) {
        outcome->piece.data = memcpy(NEW(task, unsigned char, piece.size), piece.data, piece.size);
    }
}

void outcome_make(JobResult *outcome, const Job *job, const BatchOutput *target) {
    *outcome = (JobResult){.line = job->family->section->line};
    Making making = {job, target, .outcome = outcome};
    task_run(&outcome->task, make, &making);
    task_release(&making.scratch);
}
