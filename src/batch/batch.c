#include "batch/batch.h"

#include "base/text.h"
#include "batch/outcome.h"
#include "batch/pool.h"
#include "figure/value.h"
#include "save/files.h"
#include "save/identity.h"
#include "save/report.h"

#include <stdio.h>
#include <string.h>

enum { LARGEST_FILE = 64 << 20 };

typedef struct {
    Task *task;
    const BatchRequest *request;
    BatchOutput target;
    Plan plan;
    FileClaims claims;
    JobResult *outcomes; /* job k has k mod POOL_WINDOW */
    Book *book;
    const char *report_path;
    Report report;
    size_t done, drawn;
    bool stopped;
    Status status;
    char message[MESSAGE_SIZE];
    Fault last_fault; /* to say only once what spoils a whole sweep or file */
    const FigureFile *last_file;
} Batch;

typedef struct {
    Batch *batch;
    const char *path;
    FigureFile *file;
    const Settings *overrides;
} FileReading;

static void tell(Batch *batch, ReliefEventKind kind, const char *text) {
    const Listener listener = batch->request->listener;
    const ReliefEvent event = {kind, text, batch->done, batch->plan.count};
    if (listener.hear != NULL && !listener.hear(&event, listener.context)) batch->stopped = true;
}

static void tell_error(Batch *batch, Status status, const char *message) {
    if (batch->status == STATUS_OK || (status == STATUS_FAILED && batch->status != status)) {
        batch->status = status;
        (void)snprintf(batch->message, sizeof batch->message, "%s", message);
    }
    tell(batch, RELIEF_EVENT_ERROR, message);
}

static void tell_warning(Batch *batch, const char *warning) {
    task_warn(batch->task, "%s", warning);
    tell(batch, RELIEF_EVENT_WARNING, warning);
}

static void read_file(Task *task, void *context) {
    const FileReading *reading = context;
    const DecodedText decoded = text_read_as(task, reading->path, LARGEST_FILE, NULL);
    if (decoded.guessed) {
        tell_warning(reading->batch,
                     task_format(task,
                                 "warning: %s is not UTF-8, and is read as "
                                 "Windows-1252; if its labels come out wrong, save it as UTF-8",
                                 reading->path));
    }
    *reading->file = figure_file_parse(task, reading->path, decoded.text.items);
    if (reading->file->sections.count > 0) return;
    task_reject(task, "%s has no figures; start one with a line such as [saddle]", reading->path);
}

static void add_file(Task *task, void *context) {
    const FileReading *reading = context;
    const char *message = rejection_of(task, read_file, context);
    if (message != NULL) tell_error(reading->batch, STATUS_BAD_INPUT, message);
    if (message == NULL) plan_add(task, &reading->batch->plan, reading->file, reading->overrides);
}

static void take_file(Task *task, FileReading reading) {
    tell(reading.batch, RELIEF_EVENT_INPUT, reading.path);
    claims_add(task, &reading.batch->claims, USE_FIGURE_FILE, reading.path);
    const Status status = task_run(task, add_file, &reading);
    if (status == STATUS_BAD_INPUT) task_reject(task, "%s", task->message);
    if (status != STATUS_OK) {
        task_fail(task, "%s while reading the figure file %s; split it into smaller ones",
                  task->message, reading.path);
    }
}

typedef struct {
    Batch *batch;
    const Job *job;
    void (*visit)(Batch *batch, const char *path);
} DataVisit;

/* A sweep's figures share each path that has no {k}. */
static void visit_job_data(Task *task, void *context) {
    const DataVisit *data = context;
    const Family *family = data->job->family;
    const Settings *const parts[] = {&family->file->defaults.settings, &family->section->settings};
    for (size_t part = 0; part < COUNT(parts); part++) {
        for (size_t i = 0; i < parts[part]->count; i++) {
            const Setting *setting = &parts[part]->items[i];
            if (setting->key != KEY_DATA) continue;
            if (data->job->combination > 0 && strchr(setting->value, '{') == NULL) continue;
            data->visit(data->batch, job_data_path(task, data->job, setting));
        }
    }
}

/* A path that cannot be filled in is its figure's fault, and is told in its turn. */
static void visit_data_files(Batch *batch, void (*visit)(Batch *batch, const char *path)) {
    for (size_t i = 0; i < batch->plan.count; i++) {
        (void)rejection_of(batch->task, visit_job_data,
                           &(DataVisit){batch, &batch->plan.items[i], visit});
    }
}

static void claim_data_file(Batch *batch, const char *path) {
    claims_add(batch->task, &batch->claims, USE_DATA_FILE, path);
}

static void tell_data_file(Batch *batch, const char *path) {
    tell(batch, RELIEF_EVENT_INPUT, path);
}

static void check_files(Task *task, Batch *batch) {
    const BatchOutput *target = &batch->target;
    for (size_t i = 0; i < batch->plan.count && !target->is_book; i++) {
        const Job *job = &batch->plan.items[i];
        if (job->fault.message != NULL) continue;
        claims_add(task, &batch->claims, USE_FIGURE, target_path(task, target, job->name));
    }
    if (target->is_book) claims_add(task, &batch->claims, USE_OUTPUT, target->path);
    if (batch->report_path != NULL) {
        claims_add(task, &batch->claims, USE_REPORT, batch->report_path);
    }
    claims_check(task, &batch->claims);
    if (target->is_book && batch->request->path == NULL) check_replaceable(task, target->path);
}

static void make_plan(Task *task, Batch *batch) {
    const Settings *settings = batch->request->settings;
    if (settings_last(settings, KEY_FILE) == NULL) {
        task_reject(task, "give a figure file, as in relief batch course.relief -o figures/");
    }
    Settings *overrides = NEW(task, Settings, 1);
    for (size_t i = 0; i < settings->count; i++) {
        if (option_of(settings->items[i].key)->scope == SCOPE_RUN) continue;
        PUSH(task, overrides, settings->items[i]);
    }
    for (size_t i = 0; i < settings->count; i++) {
        if (settings->items[i].key != KEY_FILE) continue;
        take_file(task, (FileReading){batch, settings->items[i].value, NEW(task, FigureFile, 1),
                                      overrides});
    }
    if (batch->plan.count == 0) return;
    plan_check_names(task, &batch->plan);
    visit_data_files(batch, claim_data_file); /* also those of figures that --only leaves out */
    plan_select(task, &batch->plan, settings);
    visit_data_files(batch, tell_data_file);
}

static void work(void *context, size_t job) {
    const Batch *batch = context;
    outcome_make(&batch->outcomes[job % POOL_WINDOW], &batch->plan.items[job], &batch->target);
}

static void tell_fault(Batch *batch, const Job *job, const JobResult *outcome) {
    const FigureFile *file = outcome->line > 0 ? job->family->file : NULL;
    const char *message = outcome->task.message;
    if (batch->last_fault.message != NULL && file == batch->last_file &&
        outcome->line == batch->last_fault.line &&
        strcmp(message, batch->last_fault.message) == 0) {
        return;
    }
    batch->last_fault = (Fault){task_format(batch->task, "%s", message), outcome->line};
    batch->last_file = file;
    if (file != NULL) {
        message = task_format(batch->task, "%s:%zu: [%s] %s", file->path, outcome->line, job->name,
                              message);
    }
    tell_error(batch, outcome->task.status, message);
}

static void keep_figure(Batch *batch, const Job *job, const JobResult *outcome) {
    const ReportEntry entry = {.name = job->name,
                               .output = outcome->path,
                               .facts = outcome->facts,
                               .placement = batch->book != NULL
                                                ? book_add(batch->book, outcome->piece, job->name)
                                                : placement_alone(&outcome->facts),
                               .warnings = outcome->task.warnings.items,
                               .warning_count = outcome->task.warnings.count};
    if (batch->report_path != NULL) report_add(batch->task, &batch->report, &entry);
    for (size_t i = 0; i < entry.warning_count; i++) {
        const char *warning =
            task_format(batch->task, "%s:%zu: warning: [%s] %s", job->family->file->path,
                        outcome->line, job->name, entry.warnings[i]);
        tell_warning(batch, warning);
    }
    batch->drawn++;
}

static void take_outcome(Task *task, void *context) {
    (void)task;
    Batch *batch = context;
    const Job *job = &batch->plan.items[batch->done];
    const JobResult *outcome = &batch->outcomes[batch->done % POOL_WINDOW];
    ReliefEventKind kind = outcome->unchanged ? RELIEF_EVENT_UNCHANGED : RELIEF_EVENT_DRAWN;
    if (outcome->task.status == STATUS_OK) {
        keep_figure(batch, job, outcome);
    } else {
        tell_fault(batch, job, outcome);
        kind = RELIEF_EVENT_SKIPPED;
    }
    batch->done++;
    tell(batch, kind, job->name);
}

static bool collect(void *context, size_t job) {
    Batch *batch = context;
    const Status status = task_run(batch->task, take_outcome, batch);
    task_release(&batch->outcomes[job % POOL_WINDOW].task);
    if (status != STATUS_OK) tell_error(batch, status, batch->task->message);
    return status == STATUS_OK && !batch->stopped;
}

static size_t thread_count(Task *task, const Settings *settings) {
    const char *given = settings_last(settings, KEY_JOBS);
    if (given == NULL) return core_count();
    const Definitions none = {0};
    return (size_t)value_whole(value_of(task, &none, KEY_JOBS, given), 1, MOST_THREADS);
}

static void draw_figures(Task *task, Batch *batch, size_t threads) {
    const size_t window = batch->plan.count < POOL_WINDOW ? batch->plan.count : POOL_WINDOW;
    batch->outcomes = NEW(task, JobResult, window);
    if (batch->target.is_book) {
        batch->book = book_new(task, batch->target.handout);
    } else {
        folders_make(task, batch->target.path);
    }
    tell(batch, RELIEF_EVENT_START, "");
    if (!batch->stopped) {
        pool_run((PoolCallbacks){batch, work, collect}, batch->plan.count, threads);
    }
    for (size_t i = 0; i < window; i++) {
        task_release(&batch->outcomes[i].task);
    }
}

/* A book that lacks a figure through no fault of the input must not replace an older one. */
static void write_whole(Task *task, Batch *batch) {
    if (batch->drawn > 0 && batch->status == STATUS_FAILED && batch->book != NULL) {
        task_fail(task, "the PDF is not written, since it would lack a figure");
    }
    if (batch->drawn == 0 || batch->status == STATUS_FAILED) return;
    Delivery files[2];
    size_t count = 0;
    if (batch->book != NULL) {
        files[count] = (Delivery){batch->target.path, book_finish(batch->book)};
        if (batch->request->memory != NULL) *batch->request->memory = files[count].bytes;
        if (batch->request->memory == NULL && !file_holds(files[count])) count++;
    }
    if (batch->report_path != NULL) {
        files[count] = (Delivery){batch->report_path, report_finish(task, &batch->report)};
        *batch->request->report = (const char *)files[count].bytes.data;
        if (batch->request->memory == NULL && !file_holds(files[count])) count++;
    }
    files_write(task, files, count);
}

static void run(Task *task, void *context) {
    Batch *batch = context;
    const BatchRequest *request = batch->request;
    batch->target = target_read(task, request->settings, request->path, request->memory != NULL);
    batch->report_path = settings_last(request->settings, KEY_REPORT);
    const size_t threads = thread_count(task, request->settings);
    make_plan(task, batch);
    if (request->memory == NULL) check_files(task, batch);
    if (batch->plan.count > 0 && !batch->stopped) draw_figures(task, batch, threads);
    if (batch->stopped) {
        task_fail(task, "stopped after %zu of %zu figures", batch->done, batch->plan.count);
    }
    write_whole(task, batch);
}

void batch_run(Task *task, const BatchRequest *request) {
    Batch batch = {.task = task, .request = request};
    const Status status = task_run(task, run, &batch);
    if (status != STATUS_OK) tell_error(&batch, status, task->message);
    if (batch.status == STATUS_FAILED) task_fail(task, "%s", batch.message);
    if (batch.status == STATUS_BAD_INPUT) task_reject(task, "%s", batch.message);
}
