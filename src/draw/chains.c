#include "draw/chains.h"

#include "formula/tape/space.h"

enum { BISECTIONS = 30 };

#define ARC_RADIUS 16.0   /* pt */
#define SQUARE_SIDE 7.0   /* pt */
#define ARM_SHARE 0.4     /* of the shorter arm, at most */
#define ARC_STEP 0.04     /* radians */
#define RIGHT_ENOUGH 1e-4 /* the cosine of a right angle whose points were rounded */
#define REGION_STEP 1.0   /* pt between tests of a region */

static void add_knot(const Stage *stage, Strands *strands, Vec3 point) {
    PUSH(stage->task, &strands->knots, (Knot){.at = camera_view(&stage->camera, point)});
}

/* Returns whether all of it is within the limits. */
static bool add_segment(const Stage *stage, Strands *strands, Vec3 from, Vec3 to) {
    const Box limits = limits_with_margin(&stage->setting);
    Range shares = {0, 1};
    for (int axis = 0; axis < 3; axis++) {
        const Range range = box_range(limits, axis);
        const double start = vec_part(from, axis);
        const double step = vec_part(to, axis) - start;
        if (step == 0 && !range_holds(range, start)) return false;
        if (step == 0) continue;
        const double ends[] = {(range.low - start) / step, (range.high - start) / step};
        shares = (Range){greater(shares.low, lesser(ends[0], ends[1])),
                         lesser(shares.high, greater(ends[0], ends[1]))};
    }
    if (!(shares.low < shares.high)) return false;
    const size_t first = strands->knots.count;
    add_knot(stage, strands, vec_mix(from, to, shares.low));
    add_knot(stage, strands, vec_mix(from, to, shares.high));
    strands_close(stage->task, strands, (Strand){.kind = STRAND_LINE, .first = first});
    return range_width(shares) == 1;
}

/* The arc is round in the figure's own units. A straight angle in a plane runs anticlockwise. */
static void add_angle(const Stage *stage, Strands *strands, const Vec3 points[3]) {
    const Vec3 vertex = points[1];
    const Vec3 arms[] = {vec_unit(vec_sub(points[0], vertex)),
                         vec_unit(vec_sub(points[2], vertex))};
    const double cosine = vec_dot(arms[0], arms[1]);
    const Vec3 rest = vec_sub(arms[1], vec_scale(arms[0], cosine));
    const Vec3 across = vec_length(rest) > 1e-9 ? vec_unit(rest) : (Vec3){-arms[0].y, arms[0].x, 0};
    const bool right = fabs(cosine) < RIGHT_ENOUGH;
    const double unit = (vec_length(camera_direction(&stage->camera, arms[0])) +
                         vec_length(camera_direction(&stage->camera, across))) /
                        2;
    const double radius = lesser(
        (right ? SQUARE_SIDE : ARC_RADIUS) / unit,
        ARM_SHARE * lesser(vec_distance(points[0], vertex), vec_distance(points[2], vertex)));
    const double angle = atan2(vec_length(rest), cosine);
    const int steps = right ? 2 : 2 * (int)ceil(angle / ARC_STEP / 2);
    for (int i = 0; i <= steps; i++) {
        const Point at =
            right ? (Point){i<2, i> 0} : (Point){cos(angle * i / steps), sin(angle * i / steps)};
        add_knot(stage, strands,
                 vec_add(vertex, vec_add(vec_scale(arms[0], radius * at.x),
                                         vec_scale(across, radius * at.y))));
    }
    strands_close(stage->task, strands, (Strand){.kind = STRAND_LINE});
}

void trace_chain(const Stage *stage, StagedPart *staged) {
    const Part *part = &staged->part;
    const ObjectKind kind = part->object->kind;
    if (kind == OBJECT_ANGLE) {
        if (limits_passed(limits_with_margin(&stage->setting), part->point) == 0) {
            add_angle(stage, &staged->curves, part->chain.items);
        }
        return;
    }
    bool whole = true;
    for (size_t i = 1; i < part->chain.count; i++) {
        whole &=
            add_segment(stage, &staged->curves, part->chain.items[i - 1], part->chain.items[i]);
    }
    if (whole || staged->curves.list.count == 0 ||
        (kind != OBJECT_ARROW && kind != OBJECT_SEGMENT)) {
        return;
    }
    task_warn(stage->task,
              "%s is cut short by the figure's ranges, which cut every object; widen them%s",
              part->object->name,
              stage->figure->kind == FIGURE_3D ? ", and give a graph its own with --domain" : "");
}

static bool is_in_region(const Stage *stage, const Locus *region, Knot knot) {
    double values[MOST_OUTPUTS];
    tape_values_at(region->statement, camera_world(&stage->camera, knot.at), values);
    return values[STATEMENT_HOLDS] == 1;
}

static Knot knot_on_border(const Stage *stage, const Locus *region, const Knot chord[2],
                           Range shares, bool starts_within) {
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = range_at(shares, 0.5);
        *(is_in_region(stage, region, knot_at(chord, 2, middle)) == starts_within ? &shares.low
                                                                                  : &shares.high) =
            middle;
    }
    return knot_at(chord, 2, shares.low);
}

static void keep_of_strand(const Stage *stage, const Locus *region, const Knot *knots,
                           Strand strand, Strands *kept) {
    const size_t count = strand.count;
    bool within = is_in_region(stage, region, knots[0]);
    strand.first = kept->knots.count;
    if (within) PUSH(stage->task, &kept->knots, knots[0]);
    for (const Knot *chord = knots; chord + 1 < knots + count; chord++) {
        const int steps =
            (int)clamp(ceil(vec_distance(chord[0].at, chord[1].at) / REGION_STEP), 1, 1e4);
        for (int i = 1; i <= steps; i++) {
            const Range shares = {(i - 1.0) / steps, (double)i / steps};
            if (is_in_region(stage, region, knot_at(chord, 2, shares.high)) == within) continue;
            const Knot border = knot_on_border(stage, region, chord, shares, within);
            PUSH(stage->task, &kept->knots, border);
            if (within) strands_close(stage->task, kept, strand);
            if (within) strand.first = kept->knots.count;
            within = !within;
        }
        if (within) PUSH(stage->task, &kept->knots, chord[1]);
    }
    strands_close(stage->task, kept, strand);
}

void keep_within_region(const Stage *stage, StagedPart *staged) {
    Strands kept = {0};
    for (size_t i = 0; i < staged->curves.list.count; i++) {
        const Strand strand = staged->curves.list.items[i];
        keep_of_strand(stage, staged->part.region, &staged->curves.knots.items[strand.first],
                       strand, &kept);
    }
    if (kept.list.count == 0) {
        task_reject(stage->task, "%s: its --where holds nowhere on it", staged->part.object->name);
    }
    strands_free(stage->task, &staged->curves);
    staged->curves = kept;
}
