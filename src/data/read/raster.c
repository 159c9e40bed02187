#include "data/read/raster.h"

#include "base/ascii.h"

typedef enum {
    RASTER_COLUMNS,
    RASTER_ROWS,
    RASTER_X,
    RASTER_Y,
    RASTER_CELL,
    RASTER_NO_DATA,
    RASTER_KEYS,
} RasterKey;

static const char *const KEY_NAMES[RASTER_KEYS] = {
    "ncols ",    "nrows ",       "xllcorner xllcenter ", "yllcorner yllcenter ",
    "cellsize ", "nodata_value "};

RasterHead raster_head_take(Task *task, const char *path, Scanner *scanner) {
    Scanner ahead = {.at = scanner->at, .line = 1, .separator = SEPARATOR_BLANKS};
    if (!starts_in_any_case(ahead.at, "ncols", 5) || blank_length(ahead.at + 5) == 0) {
        return (RasterHead){0};
    }
    double values[RASTER_KEYS] = {NAN, NAN, NAN, NAN, NAN, NAN};
    double to_centre = 0; /* in cells */
    Record record = {0};
    for (int line = 0; line <= RASTER_KEYS && record_next(task, &ahead, &record); line++) {
        const TextSlice *fields = record.fields.items;
        RasterKey key = record.fields.count == 2 ? RASTER_COLUMNS : RASTER_KEYS;
        while (key < RASTER_KEYS && !slice_is_among(fields[0], KEY_NAMES[key])) {
            key++;
        }
        if (key == RASTER_KEYS) break;
        values[key] = cell_read(fields[1], 0).value;
        if (slice_is_among(fields[0], "xllcorner ")) to_centre = 0.5;
        *scanner = ahead;
    }
    const double cell = values[RASTER_CELL];
    const Point first = {values[RASTER_X] + to_centre * cell, values[RASTER_Y] + to_centre * cell};
    if (!(cell > 0 && cell + fabs(first.x) + fabs(first.y) < 1e100)) {
        REJECT_AT(task, path, 1, "%s", "an Esri grid needs its xllcorner, yllcorner and cellsize");
    }
    return (RasterHead){values[RASTER_COLUMNS], values[RASTER_ROWS], first, cell,
                        values[RASTER_NO_DATA]};
}

void raster_apply(Task *task, DataTable *table) {
    const RasterHead head = table->raster;
    const size_t rows = table->rows.count + table->void_lines.count;
    if ((double)rows != head.rows || (double)table->columns.count != head.columns) {
        REJECT_AT(task, table->path, table->rows.items[0].line,
                  "the heights are %zu rows of %zu, which is not what nrows and ncols say", rows,
                  table->columns.count);
    }
    if (table->directions.columns != NULL || table->directions.margins != MARGINS_AUTO) {
        task_reject(task, "%s is an Esri grid, and takes neither --columns nor --margins",
                    table->path);
    }
    for (size_t i = 0; i < table->cells.count; i++) {
        if (table->cells.items[i] == head.no_data) table->cells.items[i] = NAN;
    }
}
