#include "data/interpolate/plateau.h"

#include "base/table.h"

/* Around the top of a smooth hill or ridge, the next terrace has at least 0.41 of the area of the
 * top one. A plateau has far less of a rim. */
enum { SMALLEST_PLATEAU = 9, AREA_BY_RIM = 3, SIDES = 4 };

static const double SUMMIT = 0.499; /* in steps above its rim */

typedef struct {
    Task *task;
    const Grid *grid;
    ARRAY(Index) marks; /* for each node, the last flood that reached it */
    ARRAY(bool) seen;   /* as part of a terrace */
    ARRAY(Index) nodes; /* of the terrace, and then of what a flood reaches */
    Index flood;
} Terraces;

/* The node itself at a border. */
static size_t neighbour(const Grid *grid, size_t node, int side) {
    const size_t width = grid->x.count;
    switch (side) {
    case 0: return (uint32_t)node % (uint32_t)width > 0 ? node - 1 : node;
    case 1: return (uint32_t)(node + 1) % (uint32_t)width > 0 ? node + 1 : node;
    case 2: return node >= width ? node - width : node;
    default: return node + width < width * grid->y.count ? node + width : node;
    }
}

static void reach(Terraces *terraces, size_t node) {
    terraces->marks.items[node] = terraces->flood;
    PUSH(terraces->task, &terraces->nodes, (Index)node);
}

/* Adds the nodes that are joined to those listed and lie within a range, until there are `most`. */
static void spread(Terraces *terraces, Range heights, size_t most) {
    for (size_t i = 0; i < terraces->nodes.count && terraces->nodes.count < most; i++) {
        for (int side = 0; side < SIDES; side++) {
            const size_t next = neighbour(terraces->grid, terraces->nodes.items[i], side);
            if (terraces->marks.items[next] != terraces->flood &&
                range_holds(heights, terraces->grid->z[next])) {
                reach(terraces, next);
            }
        }
    }
}

/* In steps above the plateau. Its rim is where the smoothed heights are half a step up; from there
 * they rise gently, and are themselves again one step further. */
static double eased(double rise) {
    const double u = clamp(fabs(rise) - 0.5, 0, 1);
    return u < 1 ? copysign(u * u * (3.5 - 2 * u), rise) : rise;
}

/* The nodes listed are those of the plateau, and then those of its rim. */
static void flatten(const Terraces *terraces, size_t area, double step, double *smooth) {
    const double height = terraces->grid->z[terraces->nodes.items[0]];
    for (size_t i = 0; i < terraces->nodes.count; i++) {
        double *z = &smooth[terraces->nodes.items[i]];
        *z = i < area ? height : height + step * eased((*z - height) / step);
    }
}

/* 1 if all around a terrace is lower, -1 if it is higher, and else 0. */
static double summit_sign(const Terraces *terraces, size_t area) {
    const double *z = terraces->grid->z;
    Range around = {0, 0};
    for (size_t i = 0; i < area; i++) {
        const size_t node = terraces->nodes.items[i];
        for (int side = 0; side < SIDES; side++) {
            around = range_with(around, z[neighbour(terraces->grid, node, side)] - z[node]);
        }
    }
    return (around.low < 0) - (around.high > 0);
}

/* On a terrace between higher and lower ground, what is higher than the terrace must lead up to
 * the former, and what is lower down to the latter. Any other part is an island, and joins the side
 * that is nearest. */
static void cut_islands(Terraces *terraces, size_t area, double step, double *smooth) {
    const Grid *grid = terraces->grid;
    const double height = grid->z[terraces->nodes.items[0]];
    terraces->flood++;
    terraces->nodes.count = area;
    for (size_t i = 0; i < terraces->nodes.count; i++) {
        const size_t node = terraces->nodes.items[i];
        const bool seeding = i < area;
        for (int side = 0; side < SIDES; side++) {
            const size_t next = neighbour(grid, node, side);
            const size_t onto = seeding ? node : next;
            if ((grid->z[next] == height) != seeding &&
                terraces->marks.items[onto] != terraces->flood &&
                (smooth[next] - height) * (smooth[node] - height) > 0) {
                reach(terraces, onto);
            }
        }
    }
    for (size_t i = area; i < terraces->nodes.count; i++) {
        const size_t node = terraces->nodes.items[i];
        for (int side = 0; side < SIDES; side++) {
            const size_t next = neighbour(grid, node, side);
            if (grid->z[next] != height || terraces->marks.items[next] == terraces->flood) continue;
            reach(terraces, next);
            if ((smooth[next] - height) * (smooth[node] - height) > 0) continue;
            smooth[next] = height + copysign((0.5 - SUMMIT) * step, smooth[node] - height);
        }
    }
}

/* Squeezes a summit or a hollow, from its rim on, so that it stops just short of its height in the
 * data. A level there would otherwise ring an island that the data does not have. `up` is a step
 * toward its tip. */
static void squeeze(const Terraces *terraces, size_t area, double up, double *smooth) {
    const double rim = terraces->grid->z[terraces->nodes.items[0]] - up / 2;
    double top = SUMMIT;
    for (size_t i = 0; i < area; i++) {
        top = greater(top, (smooth[terraces->nodes.items[i]] - rim) / up);
    }
    for (size_t i = 0; i < area; i++) {
        double *z = &smooth[terraces->nodes.items[i]];
        const double rise = (*z - rim) / up;
        if (rise > 0) *z = rim + up * rise / (1 + rise * (1 / SUMMIT - 1 / top));
    }
}

void plateaus_restore(Task *task, const Grid *grid, const Rounding *rounding, double *smooth) {
    const size_t count = grid->x.count * grid->y.count;
    Terraces terraces = {.task = task, .grid = grid};
    RESERVE(task, &terraces.marks, count);
    RESERVE(task, &terraces.seen, count);
    memset(terraces.marks.items, 0, count * sizeof(Index));
    memset(terraces.seen.items, 0, count * sizeof(bool));
    for (size_t node = 0; node < count; node++) {
        const Range height = {grid->z[node], grid->z[node]};
        if (terraces.seen.items[node] || isnan(height.low)) continue;
        terraces.flood++;
        terraces.nodes.count = 0;
        reach(&terraces, node);
        spread(&terraces, height, SIZE_MAX);
        const size_t area = terraces.nodes.count;
        for (size_t i = 0; i < area; i++) {
            terraces.seen.items[terraces.nodes.items[i]] = true;
        }
        if (area < SMALLEST_PLATEAU) continue;
        const size_t most = area + area / AREA_BY_RIM;
        const double step = rounding_at(rounding, height.low);
        spread(&terraces, range_padded(height, 1.5 * step), most);
        const double up = step * summit_sign(&terraces, area);
        if (terraces.nodes.count < most) {
            flatten(&terraces, area, step, smooth);
        } else if (up != 0) {
            squeeze(&terraces, area, up, smooth);
        } else {
            cut_islands(&terraces, area, step, smooth);
        }
    }
    ARRAY_FREE(task, &terraces.marks);
    ARRAY_FREE(task, &terraces.seen);
    ARRAY_FREE(task, &terraces.nodes);
}
