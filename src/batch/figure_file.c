#include "batch/figure_file.h"

#include "base/ascii.h"
#include "base/suggest.h"
#include "figure/quoting.h"
#include "figure/sweep.h"
#include "save/files.h"

#include <string.h>

typedef struct {
    IniSection *section;
    Precedence precedence;
    char *text;
    size_t number;
} KeyLine;

const char *rejection_of(Task *task, void (*body)(Task *task, void *context), void *context) {
    const Status status = task_run(task, body, context);
    if (status == STATUS_FAILED) task_fail(task, "%s", task->message);
    return status == STATUS_OK ? NULL : task_format(task, "%s", task->message);
}

/* "--Line_Width" and "line width" are both "line-width". */
static const char *plain_key(char *text) {
    char *key = trimmed(unquoted(trimmed(text)));
    key += strspn(key, "-");
    for (char *c = key; *c != '\0'; c++) {
        *c = (char)(*c == '_' || *c == ' ' ? '-' : ascii_lower(*c));
    }
    return key;
}

static void add_setting(Task *task, const KeyLine *line, Key key, const char *value) {
    const Option *option = option_of(key);
    if (option->scope == SCOPE_RUN || option->scope == SCOPE_PROGRAM) {
        task_reject(task, "%s is no key of a figure; it belongs on the command line",
                    option->about.key);
    }
    if (key == KEY_PLOT || key == KEY_CONTOUR) {
        line->section->kinds |= option->about.commands;
        if (line->section->kinds != option->about.commands) {
            task_reject(task, "a figure is a plot or a contour map, not both");
        }
        if (value == NULL || value[0] == '\0') return;
    }
    if (value == NULL && !option_is_switch(key)) {
        task_reject(task, "%s needs a value, as in %s = %s", option->about.key, option->about.key,
                    option->about.value);
    }
    settings_add(task, &line->section->settings,
                 (Setting){key, value, .precedence = line->precedence, .line = line->number});
}

/* Cuts off a comment that can be nothing else: after a quotation, or where no text is expected. A
 * # after a comma starts a colour. */
static char *without_comment(char *value, ValueKind kind) {
    const char *quoted = quotation_end(value);
    if (kind != VALUE_FORMULAS && quoted == NULL) return value;
    char *start = value + (quoted != NULL ? quoted - value : 0);
    char before = quoted != NULL ? '"' : ',';
    for (char *at = start; *at != '\0'; at++) {
        if (*at == '#' && at > start && strchr(" \t", at[-1]) != NULL &&
            strchr(",[", before) == NULL) {
            *at = '\0';
            break;
        }
        if (*at == ' ' || *at == '\t') continue;
        if (kind != VALUE_FORMULAS) break;
        before = *at;
    }
    return trimmed(value);
}

static void read_key(Task *task, void *context) {
    const KeyLine *line = context;
    if (line->text[strcspn(line->text, "#=")] == '#') without_comment(line->text, VALUE_FORMULAS);
    char *equals = strchr(line->text, '=');
    const bool is_word = strpbrk(line->text, " \t:(^,") == NULL;
    if (equals == line->text || (equals == NULL && !is_word)) {
        task_reject(task, "'%s' is neither key = value, [name] nor a # comment",
                    shortened(task, line->text, 60));
    }
    char *value = equals != NULL ? trimmed(equals + 1) : NULL;
    if (equals != NULL) *equals = '\0';
    const char *key = plain_key(line->text);
    if (strcmp(key, "for") == 0) {
        PUSH(task, &line->section->sweeps,
             (SweepLine){value != NULL ? unquoted(value) : "", line->number});
    } else {
        const Key found = option_find(task, key, "");
        if (value != NULL) value = unquoted(without_comment(value, option_of(found)->kind));
        add_setting(task, line, found, value);
    }
}

static IniSection read_heading(char *text, size_t number) {
    char *close = strchr(text, ']');
    IniSection section = {.line = number};
    if (close == NULL) {
        section.fault = (Fault){"the figure's name lacks its closing ]", number};
    } else {
        *close = '\0';
        const char *rest = trimmed(close + 1);
        if (rest[0] != '\0' && rest[0] != '#' && rest[0] != ';') {
            section.fault = (Fault){"only a comment may follow a figure's [name]", number};
        }
    }
    section.name = unquoted(trimmed(text + 1));
    return section;
}

static void read_line(Task *task, FigureFile *file, char *text, size_t number) {
    if (text[0] == '\0' || text[0] == '#' || text[0] == ';') return;
    if (text[0] == '[') {
        if (file->sections.count == MOST_FIGURES) {
            task_reject(task, "%s:%zu: the limit is 100,000 figures in a batch", file->path,
                        number);
        }
        PUSH(task, &file->sections, read_heading(text, number));
        return;
    }
    KeyLine line = {&file->defaults, PRECEDENCE_DEFAULTS, text, number};
    if (file->sections.count > 0) {
        line.section = &file->sections.items[file->sections.count - 1];
        line.precedence = PRECEDENCE_OWN;
    }
    if (line.section->fault.message != NULL) return;
    if (line.section->line == 0) line.section->line = number;
    line.section->fault = (Fault){rejection_of(task, read_key, &line), number};
}

FigureFile figure_file_parse(Task *task, const char *path, char *text) {
    FigureFile file = {.path = path};
    for (size_t number = 1; text != NULL; number++) {
        char *end = strchr(text, '\n');
        if (end != NULL) *end = '\0';
        read_line(task, &file, trimmed(text), number);
        text = end != NULL ? end + 1 : NULL;
    }
    if (file.sections.count == 0 && file.defaults.line > 0) {
        IniSection only = file.defaults;
        only.name = strcmp(path, "-") == 0 ? "relief" : file_stem(task, path);
        for (size_t i = 0; i < only.settings.count; i++) {
            only.settings.items[i].precedence = PRECEDENCE_OWN;
        }
        PUSH(task, &file.sections, only);
        file.defaults = (IniSection){0};
    }
    return file;
}
