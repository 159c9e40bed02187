#include "save/report.h"

#include "base/number.h"
#include "page/unicode.h"

#include <stdio.h>
#include <string.h>

enum { ALL_DIGITS = 17, SURE_DIGITS = 15 };

static void put(Task *task, Report *report, const char *text) {
    const size_t size = strlen(text);
    RESERVE(task, report, report->count + size + 1);
    memcpy(ARRAY_END(report), text, size + 1);
    report->count += size;
}

static void put_string(Task *task, Report *report, const char *text) {
    put(task, report, "\"");
    while (*text != '\0') {
        const uint32_t character = character_next(&text);
        if (character < ' ' || character == REPLACEMENT_CHARACTER) {
            char escape[8];
            (void)snprintf(escape, sizeof escape, "\\u%04x", (unsigned)character);
            put(task, report, escape);
        } else {
            if (character == '"' || character == '\\') put(task, report, "\\");
            put(task, report, character_text(character).text);
        }
    }
    put(task, report, "\"");
}

/* With as many digits as it takes to read the same double back. */
static void put_number(Task *task, Report *report, double number) {
    NumberText text = number_text(number, SURE_DIGITS);
    double back = NAN;
    number_read(text.text, &back);
    if (back != number) text = number_text(number, ALL_DIGITS);
    put(task, report, isfinite(number) ? text.text : "null");
}

static void put_numbers(Task *task, Report *report, const char *before, const double *numbers,
                        size_t count) {
    put(task, report, before);
    for (size_t i = 0; i < count; i++) {
        put(task, report, i == 0 ? "[" : ", ");
        put_number(task, report, numbers[i]);
    }
    put(task, report, "]");
}

static void put_pair(Task *task, Report *report, const char *before, double first, double second) {
    put_numbers(task, report, before, (const double[]){first, second}, 2);
}

static void put_projection(Task *task, Report *report, const ReportEntry *entry) {
    for (size_t i = 0; i < 2; i++) {
        double row[4];
        for (size_t k = 0; k < 4; k++) {
            row[k] = entry->placement.scale * entry->facts.projection[i][k];
        }
        row[3] += i == 0 ? entry->placement.shift.x : entry->placement.shift.y;
        put_numbers(task, report, i == 0 ? ",\n   \"projection\": [" : ",\n                  ", row,
                    4);
    }
    put(task, report, "]");
}

Placement placement_alone(const Facts *facts) {
    return (Placement){.page = 1, .size = facts->size, .scale = 1};
}

void report_add(Task *task, Report *report, const ReportEntry *entry) {
    put(task, report, report->count == 0 ? "{\"figures\": [\n  {\"name\": " : ",\n  {\"name\": ");
    put_string(task, report, entry->name);
    put(task, report, entry->output != NULL ? ", \"output\": " : ", \"output\": null");
    if (entry->output != NULL) put_string(task, report, entry->output);
    put(task, report, ", \"page\": ");
    put_number(task, report, (double)entry->placement.page);
    /* Without the noise of the subtraction that gave it. */
    const Point size = point_rounded(point_scale(entry->placement.size, 1e6), 1);
    put_pair(task, report, ", \"size\": ", size.x / 1e6, size.y / 1e6);
    put_projection(task, report, entry);
    if (entry->facts.has_view) {
        const View view = entry->facts.view;
        put_pair(task, report, ",\n   \"view\": ", view.azimuth, view.elevation);
    }
    const Box box = entry->facts.box;
    put_pair(task, report, ",\n   \"x\": ", box.x.low, box.x.high);
    put_pair(task, report, ", \"y\": ", box.y.low, box.y.high);
    put_pair(task, report, ", \"z\": ", box.z.low, box.z.high);
    put(task, report, ",\n   \"segments\": ");
    put_number(task, report, (double)entry->facts.segments);
    put(task, report, ", \"evaluations\": ");
    put_number(task, report, (double)entry->facts.evaluations);
    put(task, report, ", \"warnings\": [");
    for (size_t i = 0; i < entry->warning_count; i++) {
        if (i > 0) put(task, report, ", ");
        put_string(task, report, entry->warnings[i]);
    }
    put(task, report, "]}");
}

Bytes report_finish(Task *task, Report *report) {
    put(task, report, report->count == 0 ? "{\"figures\": []}\n" : "\n]}\n");
    return (Bytes){(const unsigned char *)report->items, report->count};
}
