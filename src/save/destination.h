/* What --output, --format and --report ask for. */
#ifndef RELIEF_SAVE_DESTINATION_H
#define RELIEF_SAVE_DESTINATION_H

#include "figure/settings.h"
#include "output/output.h"

/* That of --format, or else the one that the path's ending names, or else PDF. The path may be
 * NULL. Rejects an ending that belongs to another kind of file. */
Format format_chosen(Task *task, const Settings *settings, const char *path);

/* As in ".pdf". */
const char *format_ending(Format format);

/* Whether the file's name ends in a point and a short word. */
bool has_ending(const char *path);

/* Rejects an empty path, a report that would overwrite the output or a figure file, and PDF for a
 * terminal. */
void destination_check(Task *task, const char *output, Format format, const char *report);

#endif
