#include "draw/view/faults.h"

enum { RASTER = 40 };

#define OVERLAP_GAP 0.07  /* lines further apart than this on the page are told apart */
#define OVERLAP_SINE 0.35 /* and so are lines that cross at more than this */
#define DEPTH_MARGIN 0.06 /* for the curvature of a surface between its surfels */

/* 0 at `good` and beyond, and 1 at `bad` and beyond; it starts gently. */
static double fault(double value, double good, double bad) {
    const double share = clamp((value - good) / (bad - good), 0, 1);
    return share * share;
}

/* The worst of several costs counts, and the others a little, however many there are. */
typedef struct {
    double worst, sum, count;
} Tally;

static void tally_add(Tally *tally, double cost) {
    *tally = (Tally){greater(tally->worst, cost), tally->sum + cost, tally->count + 1};
}

static double tally_cost(Tally tally) {
    return tally.count > 0 ? mix(tally.sum / tally.count, tally.worst, 0.7) : 0;
}

/* A saddle is known by the dip of its far outline, seen a little aside from the way it falls. */
static double cost_of_saddle(Vec3 fall, Vec3 eye) {
    const double cosine = fabs(vec_dot(fall, vec_unit((Vec3){eye.x, 0, eye.z})));
    return 1.2 * fault(cosine, 0.9, 0.55) + 0.3 * fault(cosine, 0.92, 1);
}

static double cost_of_sheet(const Sheet *sheet, Vec3 eye) {
    const double cosine = vec_dot(sheet->form.direction, eye);
    switch (sheet->form.kind) {
    case FORM_FLAT: {
        if (sheet->of_solid) return 0.4 * fault(fabs(cosine), 0.2, 0);
        const double rise = sheet->form.direction.y;
        const bool from_below = fabs(rise) > 0.5 && rise * cosine < 0;
        return 2 * fault(fabs(cosine), 0.45, 0) + (from_below ? 0.25 : 0);
    }
    case FORM_AXIAL: return (sheet->of_solid ? 0.6 : 1.5) * fault(fabs(cosine), 0.3, 0.85);
    case FORM_SADDLE: return cost_of_saddle(sheet->form.direction, eye);
    case FORM_OTHER: break;
    }
    return 0;
}

static double area_facing(const Sketch *sketch, const Sheet *sheet, Vec3 eye) {
    double area = 0;
    for (size_t i = sheet->first; i < sheet->first + sheet->count; i++) {
        const Surfel *surfel = &sketch->surfels.items[i];
        area += surfel->area * greater(vec_dot(surfel->normal, eye), 0);
    }
    return area;
}

/* A solid that shows only one of its faces looks like a polygon or a shell. */
static double cost_of_solids(const Sketch *sketch, Vec3 eye) {
    Tally tally = {0};
    double shown = 0;
    double largest = 0;
    for (size_t i = 0; i < sketch->sheets.count; i++) {
        const Sheet *sheet = &sketch->sheets.items[i];
        if (!sheet->of_solid) continue;
        const double area = area_facing(sketch, sheet, eye);
        shown += area;
        largest = greater(largest, area);
        if (i + 1 < sketch->sheets.count && sheet[1].part == sheet->part) continue;
        const bool has_faces = i > 0 && sheet[-1].part == sheet->part;
        if (has_faces && shown > 0) tally_add(&tally, 1.2 * fault(largest / shown, 0.68, 1));
        shown = largest = 0;
    }
    return tally_cost(tally);
}

static double cost_of_wire(const Sketch *sketch, const Wire *wire, Vec3 eye) {
    double cost = 0;
    for (size_t i = wire->first; i < wire->first + wire->count; i++) {
        const Vec3 run = vec_sub(sketch->chords.items[i].to, sketch->chords.items[i].from);
        const double length = vec_length(run);
        if (length == 0) continue;
        cost += 1.5 * fault(vec_length(vec_cross(run, eye)) / length, 0.7, 0.15) * length /
                wire->length;
    }
    const bool flat = vec_length(wire->plane) > 0;
    return cost + (flat ? 1.5 * fault(fabs(vec_dot(wire->plane, eye)), 0.4, 0) : 0);
}

/* The plane that two arrows from one point span shows the angle between them. */
static double cost_of_angle(const Sketch *sketch, const Wire *one, const Wire *other, Vec3 eye) {
    const Chord a = sketch->chords.items[one->first];
    const Chord b = sketch->chords.items[other->first];
    if (one->is_axis || other->is_axis || vec_distance(a.from, b.from) > 1e-6) return 0;
    const Vec3 normal = vec_cross(vec_unit(vec_sub(a.to, a.from)), vec_unit(vec_sub(b.to, b.from)));
    return vec_length(normal) < 0.1 ? 0 : fault(fabs(vec_dot(vec_unit(normal), eye)), 0.3, 0);
}

double cost_of_forms(const Sketch *sketch, const Camera *eye) {
    Tally sheets = {0};
    for (size_t i = 0; i < sketch->sheets.count; i++) {
        tally_add(&sheets, cost_of_sheet(&sketch->sheets.items[i], eye->near));
    }
    Tally wires = {0};
    for (size_t i = 0; i < sketch->wires.count; i++) {
        const Wire *wire = &sketch->wires.items[i];
        if (wire->is_axis || wire->length == 0) continue;
        double angles = 0;
        for (size_t k = 0; k < i; k++) {
            angles =
                greater(angles, cost_of_angle(sketch, wire, &sketch->wires.items[k], eye->near));
        }
        tally_add(&wires, cost_of_wire(sketch, wire, eye->near) + 0.3 * angles);
    }
    return tally_cost(sheets) + cost_of_solids(sketch, eye->near) + tally_cost(wires);
}

/* From 0 to 1: how nearly the middle of one chord lies along another, both in view space. */
static double overlap_of(Chord chord, Chord under) {
    const Vec3 middle = vec_mix(chord.from, chord.to, 0.5);
    const Point run = vec_xy(vec_sub(under.to, under.from));
    const Point offset = vec_xy(vec_sub(middle, under.from));
    const double along = point_dot(offset, run);
    const double square = point_dot(run, run);
    if (along < 0 || along >= square) return 0;
    const double gap = fabs(point_cross(run, offset)) / sqrt(square);
    if (gap >= OVERLAP_GAP) return 0;
    const double depth = fabs(middle.z - mix(under.from.z, under.to.z, along / square));
    if (depth < 2 * gap + 0.01) return 0;
    const Point heading = point_unit(vec_xy(vec_sub(chord.to, chord.from)));
    const double sine = fabs(point_cross(heading, point_unit(run)));
    return (1 - gap / OVERLAP_GAP) * greater(1 - sine / OVERLAP_SINE, 0);
}

double cost_of_overlaps(Task *task, const Sketch *sketch, const Camera *eye) {
    ARRAY(Chord) seen = {0};
    RESERVE(task, &seen, sketch->chords.count + 1);
    for (size_t i = 0; i < sketch->chords.count; i++) {
        seen.items[i] = (Chord){camera_direction(eye, sketch->chords.items[i].from),
                                camera_direction(eye, sketch->chords.items[i].to)};
    }
    Tally tally = {0};
    for (size_t w = 0; w < sketch->wires.count; w++) {
        const Wire *wire = &sketch->wires.items[w];
        if (wire->is_axis) continue;
        double sum = 0;
        for (size_t i = wire->first; i < wire->first + wire->count; i++) {
            double most = 0;
            for (size_t k = 0; k < sketch->chords.count; k++) {
                most = greater(most, overlap_of(seen.items[i], seen.items[k]));
            }
            sum += most;
        }
        tally_add(&tally, (wire->length > 0 ? 1.5 : 0.4) * sum / (double)wire->count);
    }
    ARRAY_FREE(task, &seen);
    return tally_cost(tally);
}

/* The depth of the nearest opaque surface at the middle of each pixel, and its slope there. */
typedef struct {
    float depth[RASTER][RASTER];
    float slope[RASTER][RASTER][2];
} DepthMap;

static int pixel_of(double place) {
    return (int)clamp((place + 1) * RASTER / 2, 0, RASTER - 1);
}

static double middle_of(int pixel) {
    return (pixel + 0.5) * 2 / RASTER - 1;
}

static void splat(DepthMap *map, const Surfel *surfel, const Camera *eye) {
    const Vec3 at = camera_direction(eye, surfel->at);
    const Vec3 normal = camera_direction(eye, surfel->normal);
    if (fabs(normal.z) < 0.05) return;
    const Point slope = {-normal.x / normal.z, -normal.y / normal.z};
    const double radius = 0.75 * sqrt(surfel->area);
    for (int row = pixel_of(at.y - radius); row <= pixel_of(at.y + radius); row++) {
        for (int column = pixel_of(at.x - radius); column <= pixel_of(at.x + radius); column++) {
            const Point step = {middle_of(column) - at.x, middle_of(row) - at.y};
            const double rise = point_dot(slope, step);
            if (point_dot(step, step) + rise * rise > radius * radius ||
                at.z + rise <= map->depth[row][column]) {
                continue;
            }
            map->depth[row][column] = (float)(at.z + rise);
            map->slope[row][column][0] = (float)slope.x;
            map->slope[row][column][1] = (float)slope.y;
        }
    }
}

static bool is_hidden(const DepthMap *map, Vec3 point, const Camera *eye) {
    const Vec3 at = camera_direction(eye, point);
    const int row = pixel_of(at.y);
    const int column = pixel_of(at.x);
    const Point slope = {map->slope[row][column][0], map->slope[row][column][1]};
    const Point step = {at.x - middle_of(column), at.y - middle_of(row)};
    return map->depth[row][column] + point_dot(slope, step) > at.z + DEPTH_MARGIN;
}

/* The far side of a solid is hidden from everywhere, and does not count. */
static double hidden_share_of_sheet(const Sketch *sketch, const Sheet *sheet, const DepthMap *map,
                                    const Camera *eye) {
    double hidden = 0;
    for (size_t i = sheet->first; i < sheet->first + sheet->count; i++) {
        const Surfel *surfel = &sketch->surfels.items[i];
        if (sheet->of_solid && vec_dot(surfel->normal, eye->near) < 0) continue;
        if (is_hidden(map, surfel->at, eye)) hidden += surfel->area;
    }
    return hidden / sheet->area;
}

double cost_of_hiding(const Sketch *sketch, const Camera *eye) {
    DepthMap map = {0};
    for (int i = 0; i < RASTER * RASTER; i++) {
        map.depth[i / RASTER][i % RASTER] = -2;
    }
    for (size_t s = 0; s < sketch->sheets.count; s++) {
        const Sheet *sheet = &sketch->sheets.items[s];
        for (size_t i = sheet->first; i < sheet->first + sheet->count && sheet->opaque; i++) {
            splat(&map, &sketch->surfels.items[i], eye);
        }
    }
    Tally sheets = {0};
    for (size_t s = 0; s < sketch->sheets.count; s++) {
        const double share = hidden_share_of_sheet(sketch, &sketch->sheets.items[s], &map, eye);
        tally_add(&sheets, 0.5 * share + fault(share, 0.5, 1));
    }
    Tally wires = {0};
    for (size_t w = 0; w < sketch->wires.count; w++) {
        const Wire *wire = &sketch->wires.items[w];
        if (wire->is_axis) continue;
        double hidden = 0;
        for (size_t i = wire->first; i < wire->first + wire->count; i++) {
            hidden += is_hidden(&map, sketch->chords.items[i].to, eye);
        }
        tally_add(&wires, hidden / (double)wire->count);
    }
    return tally_cost(sheets) + tally_cost(wires);
}
