/* Any bytes as a figure file, as far as the figures that it describes. */
#include "base/text.h"
#include "batch/plan.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { FIGURES_READ = 6 };

typedef struct {
    const uint8_t *bytes;
    size_t size;
} Input;

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void require(bool condition) {
    if (!condition) abort();
}

static bool is_sound(Interval interval) {
    return !interval.given ||
           (range_width(interval.range) > 0 && isfinite(range_width(interval.range)));
}

static void read_figure(Task *task, void *context) {
    const Job *job = context;
    const Settings settings = job_settings(task, job);
    const Setting *fault = NULL;
    const Figure figure = figure_read(task, job_command(job), &settings, &fault);
    require(is_sound(figure.x.interval) && is_sound(figure.y.interval) &&
            is_sound(figure.z.interval));
    require(figure.size.x > 0 && figure.size.y > 0 && figure.tolerance > 0);
    for (size_t i = 0; i < figure.objects.count; i++) {
        const Object *object = &figure.objects.items[i];
        require(is_sound(object->t) && is_sound(object->polar_radius) && object->mesh[0] >= 0);
        const Numbers levels = object->levels.values;
        for (size_t k = 1; k < levels.count; k++) {
            require(levels.items[k - 1] < levels.items[k]);
        }
    }
}

static void read_file(Task *task, void *context) {
    const Input *input = context;
    const Utf8 text = text_decode(task, "f.relief", input->bytes, input->size);
    const FigureFile file = figure_file_parse(task, "f.relief", text.items);
    const Settings overrides = {0};
    Plan plan = {0};
    plan_add(task, &plan, &file, &overrides);
    plan_check_names(task, &plan);
    for (size_t i = 0; i < plan.count; i++) {
        Job *job = &plan.items[i];
        if (job->fault.message != NULL) continue;
        const char *name = job->name;
        require(name[0] != '/' && strncmp(name, "../", 3) != 0 && strstr(name, "/../") == NULL);
        if (i < FIGURES_READ) rejection_of(task, read_figure, job);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Task task = {0};
    const Status status = task_run(&task, read_file, &(Input){bytes, size});
    require(status != STATUS_FAILED && (status == STATUS_OK || task.message[0] != '\0'));
    task_release(&task);
    return 0;
}
