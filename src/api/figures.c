/* A handle's figure or batch, to files or to memory. */
#include "api/numbers.h"
#include "batch/batch.h"
#include "save/destination.h"
#include "save/files.h"
#include "save/identity.h"
#include "save/report.h"

#include <string.h>

enum { DRAWING = RELIEF_3D | RELIEF_PLOT | RELIEF_CONTOUR | RELIEF_BATCH };

typedef struct {
    const char *path;
    Bytes file, report;
} Result;

static void draw(Task *task, const Relief *relief, Format format, Result *result) {
    const Setting *fault = NULL;
    const Picture picture = picture_draw(task, relief->command, &relief->settings, &fault);
    result->file = output_page(task, picture.page, format);
    const bool is_named = result->path != NULL && strcmp(result->path, "-") != 0;
    const ReportEntry entry = {.name = is_named ? file_stem(task, result->path) : "relief",
                               .output = result->path,
                               .facts = picture.facts,
                               .placement = placement_alone(&picture.facts),
                               .warnings = task->warnings.items,
                               .warning_count = task->warnings.count};
    Report report = {0};
    report_add(task, &report, &entry);
    result->report = report_finish(task, &report);
}

static void run_batch(Task *task, Relief *relief, const char *path, Bytes *memory) {
    const BatchRequest request = {&relief->settings,
                                  {relief->listener, relief->listener_context},
                                  path,
                                  memory,
                                  &relief->report};
    batch_run(task, &request);
}

static void check_files(Task *task, const Settings *settings, const char *output,
                        const char *report) {
    FileClaims claims = {0};
    for (size_t i = 0; i < settings->count; i++) {
        if (settings->items[i].key != KEY_DATA) continue;
        claims_add(task, &claims, USE_DATA_FILE, settings->items[i].value);
    }
    claims_add(task, &claims, USE_OUTPUT, output);
    if (report != NULL) claims_add(task, &claims, USE_REPORT, report);
    claims_check(task, &claims);
}

static void save(Task *task, Relief *relief, void *context) {
    Result *result = context;
    const Settings *settings = &relief->settings;
    if (result->path == NULL) result->path = settings_last(settings, KEY_OUTPUT);
    if (relief->command == RELIEF_BATCH) {
        run_batch(task, relief, result->path, NULL);
        return;
    }
    const Format format = format_chosen(task, settings, result->path);
    const bool is_named = result->path != NULL;
    if (!is_named) result->path = task_format(task, "relief%s", format_ending(format));
    const char *report = settings_last(settings, KEY_REPORT);
    destination_check(task, result->path, format, report);
    if (file_name(result->path)[0] == '\0' || is_folder(result->path)) {
        task_reject(task, "-o '%s' is a folder; name a file in it", result->path);
    }
    check_files(task, settings, result->path, report);
    if (!is_named) check_replaceable(task, result->path);
    draw(task, relief, format, result);
    const Delivery deliveries[] = {{result->path, result->file}, {report, result->report}};
    files_write(task, deliveries, report != NULL ? 2 : 1);
    relief->report = (const char *)result->report.data;
}

ReliefStatus relief_save(Relief *relief, const char *path) {
    Result result = {.path = path};
    return handle_call(relief, "relief_save", DRAWING, save, &result);
}

static void render(Task *task, Relief *relief, void *context) {
    Result *result = context;
    if (relief->command == RELIEF_BATCH) {
        run_batch(task, relief, NULL, &result->file);
    } else if ((relief->command & DRAWING) == 0) {
        const char *text = numbers_text(task, relief);
        result->file = (Bytes){(const unsigned char *)text, strlen(text)};
    } else {
        const Settings *settings = &relief->settings;
        draw(task, relief, format_chosen(task, settings, settings_last(settings, KEY_OUTPUT)),
             result);
        relief->report = (const char *)result->report.data;
    }
}

ReliefStatus relief_render(Relief *relief, const char **bytes, size_t *size) {
    Result result = {0};
    const unsigned commands = DRAWING | RELIEF_EVAL | RELIEF_INTEGRATE;
    const ReliefStatus status = handle_call(relief, "relief_render", commands, render, &result);
    *bytes = status == RELIEF_OK ? (const char *)result.file.data : NULL;
    if (size != NULL) *size = status == RELIEF_OK ? result.file.size : 0;
    return status;
}
