/* The lines of a figure file, as sections of settings. docs/batch.md has the grammar. */
#ifndef RELIEF_BATCH_FIGURE_FILE_H
#define RELIEF_BATCH_FIGURE_FILE_H

#include "figure/settings.h"

/* A NULL message is no fault. */
typedef struct {
    const char *message;
    size_t line;
} Fault;

/* What follows "for =". */
typedef struct {
    const char *text;
    size_t line;
} SweepLine;

typedef struct {
    const char *name;
    size_t line;
    unsigned kinds; /* RELIEF_PLOT and RELIEF_CONTOUR, if it has their keys */
    Settings settings;
    ARRAY(SweepLine) sweeps;
    Fault fault; /* the first wrong line */
} IniSection;

typedef struct {
    const char *path;
    IniSection defaults;
    ARRAY(IniSection) sections;
} FigureFile;

/* Parses decoded text, in place. A wrong line spoils only its section. A file with keys and no
 * section is one figure, named after the file. */
FigureFile figure_file_parse(Task *task, const char *path, char *text);

/* Runs `body`, and returns its message if it rejects its input, or else NULL. Any other failure
 * is passed on. */
const char *rejection_of(Task *task, void (*body)(Task *task, void *context), void *context);

#endif
