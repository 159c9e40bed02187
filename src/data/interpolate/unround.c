/* The grid is smoothed ever more widely, and each result is taken wherever it still rounds to
 * nearly the data. So a cliff or a spike keeps the smoothing away from itself, and only that. */
#include "data/interpolate/unround.h"

#include "base/number.h"
#include "data/interpolate/plateau.h"
#include "data/interpolate/whittaker.h"

enum { FEWEST_NODES = 100 }; /* along a side; larger cells can be seen one by one */

static const double LEAST_REACH = 1; /* in cells */
static const double WIDEST_REACH = 32;
static const double REACH_SHARE = 1.0 / 24; /* of the longer side */
static const double VISIBLE_SLOPE = 0.004;  /* of a step over one cell, in a cubical box */
static const double NOTABLE_CHANGE = 0.05;  /* of a step */
static const double NOTABLE_SHARE = 0.01;   /* of the nodes */

typedef ARRAY(float) Floats;

typedef struct {
    Task *task;
    const Grid *grid;
    size_t count;
    Point pace; /* the share of the longer side's cells that each side has */
    Floats leeway, clearance;
    Numbers trial, smooth;
} Unrounding;

static void smooth_trial(Unrounding *work, double reach) {
    const size_t width = work->grid->x.count;
    const size_t height = work->grid->y.count;
    memcpy(work->trial.items, work->grid->z, work->count * sizeof(double));
    Whittaker along = whittaker_new(work->task, reach * work->pace.x, width);
    Whittaker across = whittaker_new(work->task, reach * work->pace.y, height);
    for (size_t j = 0; j < height; j++) {
        whittaker_smooth(&along, &work->trial.items[j * width], width, 1);
    }
    for (size_t i = 0; i < width; i++) {
        whittaker_smooth(&across, &work->trial.items[i], height, width);
    }
}

/* One of the two sweeps that find each node's distance from a misfit, by steps to its eight
 * neighbours. The second runs backwards. */
static void sweep_clearance(Unrounding *work, ptrdiff_t way) {
    const ptrdiff_t width = (ptrdiff_t)work->grid->x.count;
    const float along = (float)(1 / work->pace.x);
    const float across = (float)(1 / work->pace.y);
    const float aslant = hypotf(along, across);
    float *at = &work->clearance.items[way > 0 ? 0 : work->count - 1];
    for (size_t j = 0; j < work->grid->y.count; j++) {
        for (ptrdiff_t i = 0; i < width; i++) {
            float *here = at + way * ((ptrdiff_t)j * width + i);
            double least = *here;
            if (j > 0) least = lesser(least, here[-way * width] + across);
            if (j > 0 && i > 0) least = lesser(least, here[-way * (width + 1)] + aslant);
            if (j > 0 && i + 1 < width) least = lesser(least, here[-way * (width - 1)] + aslant);
            if (i > 0) least = lesser(least, here[-way] + along);
            *here = (float)least;
        }
    }
}

/* Returns whether any of it could be taken. */
static bool take_trial(Unrounding *work, double reach) {
    const double *trial = work->trial.items;
    size_t misfits = 0;
    for (size_t i = 0; i < work->count; i++) {
        const bool misfit = fabs(trial[i] - work->grid->z[i]) > work->leeway.items[i];
        work->clearance.items[i] = misfit ? 0 : INFINITY;
        misfits += misfit;
    }
    if (misfits > 0) sweep_clearance(work, 1);
    if (misfits > 0) sweep_clearance(work, -1);
    bool taken = false;
    for (size_t i = 0; i < work->count; i++) {
        const double t = clamp((work->clearance.items[i] / reach - 1) / 3, 0, 1);
        work->smooth.items[i] += t * t * (3 - 2 * t) * (trial[i] - work->smooth.items[i]);
        taken |= t == 1;
    }
    return taken;
}

static double coarsest_step(const Rounding *rounding) {
    return greater(rounding_at(rounding, rounding->range.low),
                   rounding_at(rounding, rounding->range.high));
}

/* Returns whether it changed enough to matter. */
static bool smooth_heights(Task *task, Grid *grid, const Rounding *rounding, bool floored) {
    const double longer = greater((double)grid->x.count, (double)grid->y.count);
    Unrounding work = {task, grid, grid->x.count * grid->y.count,
                       .pace = {(double)grid->x.count / longer, (double)grid->y.count / longer}};
    const double coarsest = coarsest_step(rounding);
    RESERVE(task, &work.leeway, work.count);
    RESERVE(task, &work.clearance, work.count);
    RESERVE(task, &work.trial, work.count);
    RESERVE(task, &work.smooth, work.count);
    for (size_t i = 0; i < work.count; i++) {
        /* By significant digits, a height must give way to its neighbours in the next decade. */
        const double step = coarsest > 1.5 * rounding->step
                                ? lesser(rounding_at(rounding, 10 * grid->z[i]), coarsest)
                                : coarsest;
        work.leeway.items[i] = (float)(ROUNDING_LEEWAY * step);
        work.smooth.items[i] = grid->z[i];
    }
    for (double reach = LEAST_REACH; reach <= lesser(WIDEST_REACH, REACH_SHARE * longer);
         reach *= 2) {
        smooth_trial(&work, reach);
        if (!take_trial(&work, reach) && reach > 2 * LEAST_REACH) break;
    }
    plateaus_restore(task, grid, rounding, work.smooth.items);
    size_t changed = 0;
    for (size_t i = 0; i < work.count; i++) {
        changed += fabs(work.smooth.items[i] - grid->z[i]) > NOTABLE_CHANGE * work.leeway.items[i];
    }
    const bool notable = (double)changed > NOTABLE_SHARE * (double)work.count;
    for (size_t i = 0; i < work.count && notable; i++) {
        const double z = work.smooth.items[i];
        grid->z[i] = floored && z < 0 && grid->z[i] >= 0 ? 0 : z;
    }
    ARRAY_FREE(task, &work.leeway);
    ARRAY_FREE(task, &work.clearance);
    ARRAY_FREE(task, &work.trial);
    ARRAY_FREE(task, &work.smooth);
    return notable;
}

/* Steps of 0.013 written as 0.01 and 0.02 would ripple the surface as well. */
static GridAxis evened(Task *task, GridAxis axis) {
    const Rounding rounding = rounding_of(axis.at, axis.count, 1);
    if (axis.count < FEWEST_NODES || rounding.step == 0) return axis;
    double *even = NEW(task, double, axis.count);
    for (size_t i = 0; i < axis.count; i++) {
        even[i] = range_at(rounding.range, (double)i / (double)(axis.count - 1));
        if (fabs(even[i] - axis.at[i]) > rounding_at(&rounding, axis.at[i])) return axis;
    }
    even[axis.count - 1] = rounding.range.high;
    return (GridAxis){even, axis.count};
}

void grid_unround(Task *task, Grid *grid, bool floored) {
    const size_t longer = grid->x.count > grid->y.count ? grid->x.count : grid->y.count;
    if (longer < FEWEST_NODES) return;
    const Rounding rounding = rounding_of(grid->z, grid->x.count * grid->y.count, 1);
    if (!rounding_is_fine(&rounding)) return;
    const double step = coarsest_step(&rounding);
    if (step * (double)longer < VISIBLE_SLOPE * range_width(rounding.range) ||
        !smooth_heights(task, grid, &rounding, floored)) {
        return;
    }
    grid->x = evened(task, grid->x);
    grid->y = evened(task, grid->y);
    grid->rounding = step;
}
