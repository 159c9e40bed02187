#define _POSIX_C_SOURCE 200809L

#include "save/destination.h"

#include "figure/value.h"
#include "save/files.h"

#include <string.h>
#include <unistd.h>

enum { LONGEST_ENDING = 6 };

const char *format_ending(Format format) {
    return format == FORMAT_SVG ? ".svg" : format == FORMAT_TIKZ ? ".tex" : ".pdf";
}

bool has_ending(const char *path) {
    const char *dot = strrchr(file_name(path), '.');
    if (dot == NULL) return false;
    const size_t letters = strspn(dot + 1, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return letters > 0 && letters <= LONGEST_ENDING && dot[1 + letters] == '\0';
}

Format format_chosen(Task *task, const Settings *settings, const char *path) {
    const char *given = settings_last(settings, KEY_FORMAT);
    if (given != NULL) return (Format)value_choice(value_of(task, NULL, KEY_FORMAT, given));
    if (path == NULL || !has_ending(path)) return FORMAT_PDF;
    Value ending = value_of(task, NULL, KEY_OUTPUT, path);
    ending.text = strrchr(path, '.');
    if (value_is(ending, ".pdf")) return FORMAT_PDF;
    if (value_is(ending, ".svg")) return FORMAT_SVG;
    if (value_is(ending, ".tex") || value_is(ending, ".tikz")) return FORMAT_TIKZ;
    value_reject(ending,
                 "Relief writes no %s files; end the name in .pdf, .svg or .tex, or give "
                 "--format",
                 ending.text);
}

void destination_check(Task *task, const char *output, Format format, const char *report) {
    if (output[0] == '\0') task_reject(task, "-o needs the name of a file");
    if (report != NULL && report[0] == '\0') task_reject(task, "--report needs the name of a file");
    if (report != NULL && strcmp(report, output) == 0 && strcmp(output, "/dev/null") != 0) {
        task_reject(task, "-o and --report are both %s; give each a file of its own", output);
    }
    const char *ending = report != NULL ? strrchr(report, '.') : NULL;
    if (ending != NULL && strcmp(ending, ".relief") == 0) {
        task_reject(task, "--report would overwrite the figure file %s; name a .json file", report);
    }
    if (format == FORMAT_PDF && strcmp(output, "-") == 0 && isatty(STDOUT_FILENO) == 1) {
        task_reject(task, "-o - would put a PDF on the terminal; redirect it, or name a file");
    }
}
