/* Files as numpy, pandas, R and gnuplot write them. written/make says what they hold. */
#include "data/load.h"
#include "support/says.h"

static const char FOLDER[] = RELIEF_SOURCE_DIR "/tests/data/written";

static bool holds_curve(Task *task, const DataRequest *request, bool dated) {
    enum { FIRST_OF_MARCH = 54 * 365 + 13 + 31 + 29 };
    const DataCurve *curve = data_curve(task, request, METHOD_FIT);
    bool same = curve->count == 5 && curve->scale == (dated ? SCALE_DATES : SCALE_NUMBERS);
    for (size_t i = 0; i < 5 && same; i++) {
        const double x = -1 + 1.5 * (double)i;
        const Point expected = {dated ? FIRST_OF_MARCH + 3 * (double)i : x, x * x / 4 + 0.125};
        same = point_distance(data_curve_point(curve, i), expected) == 0;
    }
    return same;
}

/* `first` is the number of the first row and column, or NaN if the file has coordinates. */
static bool holds_grid(Task *task, const DataRequest *request, double first) {
    const DataSurface *surface = data_surface(task, request);
    bool same = range_width(surface->box.x) == (isnan(first) ? 4.5 : 3);
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 3; j++) {
            const Point at = {-1 + 1.5 * i, 1 + 1.5 * j};
            const Point place = isnan(first) ? at : (Point){first + i, first + j};
            same = same && height_at(surface, place.x, place.y).value ==
                               at.x * at.y + 2 * at.x + 10 * at.y + 0.125;
        }
    }
    return same;
}

static bool holds_plane(Task *task, const DataRequest *request) {
    const DataSurface *surface = data_surface(task, request);
    return surface->box.y.high == 1 && fabs(height_at(surface, 0.3, 0.6).value - 6.725) < 1e-9;
}

static void check_file(Task *task, void *context) {
    const char *name = context;
    const DataRequest request = {.path = task_format(task, "%s/%s", FOLDER, name)};
    bool right = false;
    if (*name == 'c' || *name == 'd') right = holds_curve(task, &request, *name == 'd');
    if (*name == 'g') right = holds_grid(task, &request, NAN);
    if (*name == 'f') right = holds_grid(task, &request, name[4] - '0');
    if (*name == 'p') right = holds_plane(task, &request);
    if (!right) task_reject(task, "it was misread");
}

static void each_file_gives_its_values(Task *task) {
    size_t count = 0;
    for (const char *at = folder_listing(task, FOLDER); *at != '\0'; at += strcspn(at, " ") + 1) {
        char *name = task_format(task, "%.*s", (int)strcspn(at, " "), at);
        if (strcmp(name, "make") == 0) continue;
        const size_t warnings = task->warnings.count;
        const bool right = task_run(task, check_file, name) == STATUS_OK;
        if (!right) printf("%s: %s\n", name, task->message);
        CU_ASSERT(right);
        CU_ASSERT(task->warnings.count <= warnings + 1);
        count++;
    }
    CU_ASSERT(count > 40);
}

int main(void) {
    const Test tests[] = {TEST(each_file_gives_its_values)};
    return suite_run("written", tests, COUNT(tests));
}
