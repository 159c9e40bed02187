#include "batch/target.h"

#include "figure/value.h"
#include "save/destination.h"
#include "save/files.h"

#include <string.h>

enum { MOST_CELLS = 20 };

static Handout read_handout(Task *task, const Settings *settings) {
    const char *paper = settings_last(settings, KEY_PAPER);
    const char *grid = settings_last(settings, KEY_GRID);
    if (paper == NULL && grid == NULL) return (Handout){PAPER_NONE, 1, 1};
    Handout handout = {PAPER_A4, 2, 3};
    if (paper != NULL && value_choice(value_of(task, NULL, KEY_PAPER, paper)) == 1) {
        handout.paper = PAPER_LETTER;
    }
    if (grid != NULL) {
        const Definitions none = {0};
        const Values parts = value_parts(value_of(task, &none, KEY_GRID, grid), 'x', 2, 2);
        handout.columns = value_whole(parts.items[0], 1, MOST_CELLS);
        handout.rows = value_whole(parts.items[1], 1, MOST_CELLS);
    }
    return handout;
}

static bool names_folder(const char *path) {
    if (file_name(path)[0] == '\0' || is_folder(path)) return true;
    return !has_ending(path) && !is_stream(path);
}

BatchOutput target_read(Task *task, const Settings *settings, const char *path, bool to_memory) {
    BatchOutput target = {.handout = read_handout(task, settings), .path = path};
    const bool is_handout = target.handout.paper != PAPER_NONE;
    if (path == NULL && is_handout && !to_memory) target.path = "relief.pdf";
    target.is_book = to_memory || (target.path != NULL && !names_folder(target.path));
    target.format = format_chosen(task, settings, target.is_book ? target.path : NULL);
    if (!to_memory) {
        destination_check(task, target.path != NULL ? target.path : ".", target.format,
                          settings_last(settings, KEY_REPORT));
    }
    if (target.is_book) {
        if (target.format == FORMAT_PDF) return target;
        task_reject(task, "only a PDF holds many figures; for a file each, give -o FOLDER/ "
                          "with --format");
    }
    if (is_handout) task_reject(task, "a handout is one PDF; give -o FILE.pdf");
    if (path == NULL) target.path = "";
    if (file_name(target.path)[0] != '\0') target.path = task_format(task, "%s/", target.path);
    return target;
}

const char *target_path(Task *task, const BatchOutput *target, const char *name) {
    if (target->is_book) return target->path;
    return task_format(task, "%s%s%s", target->path, name, format_ending(target->format));
}
