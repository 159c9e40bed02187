/* Bounds rule out most of a vast box, and the search zooms in on the rest. Every extreme of a locus
 * lies on an edge, or on a silhouette as seen from the side, which gives the last digits. */
#include "scene/implicit/reach.h"

#include "scene/implicit/outlines.h"
#include "scene/implicit/scatter.h"

enum {
    FEW_CELLS = 80,
    SOME_CELLS = 750,
    MANY_CELLS = 12000,
    MOST_HALVINGS = 36,
    MOST_ZOOMS = 40,
    MOST_RETREATS = 6
};

#define CUBE_SIDE 120.0  /* pt; whatever box is searched is a cube of this size */
#define TOLERANCE 0.03   /* pt */
#define SEARCH_SHARE 0.3 /* of a grant of work, for each box */
#define UNKNOWN_SIZE 1e3
#define VAST 1e3      /* times the size of the largest face */
#define VASTER 1e10   /* times that, if nothing was found */
#define RETREAT 30.0  /* times nearer, if nothing real is as far out as the bounds say */
#define THINNEST 1e-9 /* of a box's longest side, and of its distance from zero */

typedef struct {
    Camera camera;
    Budget budget;
    Shell *shell;
} Viewer;

static Viewer *viewer_new(Task *task, const Locus *locus, Box box) {
    Viewer *viewer = NEW(task, Viewer, 1);
    viewer->camera = (Camera){box,
                              box_centre(box),
                              {CUBE_SIDE / range_width(box.x), 0, 0},
                              {0, CUBE_SIDE / range_width(box.y), 0},
                              {0, 0, CUBE_SIDE / range_width(box.z)}};
    viewer->budget = budget_new();
    budget_renew(&viewer->budget, SEARCH_SHARE);
    viewer->shell =
        shell_new((TraceSetting){task, &viewer->camera, box, TOLERANCE, &viewer->budget}, locus);
    return viewer;
}

static Box hull_of_face(Shell *shell, Face *face, size_t most_cells) {
    PlacedCells cells[2] = {{0}, {0}};
    face_root(shell, face, &cells[0]);
    int level = 0;
    for (; level < MOST_HALVINGS && cells[level % 2].count < most_cells; level++) {
        cells[1 - level % 2].count = 0;
        for (size_t i = 0; i < cells[level % 2].count; i++) {
            const PlacedCell cell = cells[level % 2].items[i];
            if (box_meets(cell.box, shell->space.limits)) {
                face_halves(shell, face, cell, &cells[1 - level % 2]);
            }
        }
    }
    Box hull = box_empty();
    for (size_t i = 0; i < cells[level % 2].count; i++) {
        hull = box_union(hull, cells[level % 2].items[i].box);
    }
    ARRAY_FREE(shell->space.setting.task, &cells[0]);
    ARRAY_FREE(shell->space.setting.task, &cells[1]);
    return hull;
}

/* A little wider, never too thin to search, and within `outer`. */
static Box with_room(Box box, double share, Box outer) {
    const double longest = box_longest_side(box);
    for (int axis = 0; axis < 3; axis++) {
        Range *range = box_axis(&box, axis);
        const double least = THINNEST * (longest + 100 * fabs(range->low)) + 1e-100;
        *range = range_padded(*range, greater(share * range_width(*range), least));
    }
    return box_shared(box, outer);
}

/* A box that holds all of the locus that is in `outer`; empty if there is none. */
static Box zoom_in(Task *task, const Locus *locus, Box outer, size_t most_cells) {
    Box box = outer;
    bool shrinks = true;
    for (int i = 0; i < MOST_ZOOMS && shrinks; i++) {
        Shell *shell = viewer_new(task, locus, box)->shell;
        Box hull = box_empty();
        for (size_t k = 0; k < shell->faces.count; k++) {
            if (shell->faces.items[k].drawn) {
                hull = box_union(hull, hull_of_face(shell, &shell->faces.items[k], most_cells));
            }
        }
        hull = box_shared(hull, shell->space.limits);
        shell_free(shell);
        if (box_is_empty(hull)) return box_empty();
        shrinks = lesser(lesser(range_width(hull.x), range_width(hull.y)), range_width(hull.z)) <
                  CUBE_SIDE / 2;
        const Box before = box;
        box = with_room(space_box_to_world(&shell->space, hull), 0.01, box);
        shrinks = shrinks && (range_width(box.x) < 0.7 * range_width(before.x) ||
                              range_width(box.y) < 0.7 * range_width(before.y) ||
                              range_width(box.z) < 0.7 * range_width(before.z));
    }
    return box;
}

/* The box, in box space, of some real points; those on the limits count only `with_limits`. */
static Box real_points_box(Shell *shell, bool with_limits) {
    Box found = box_empty();
    for (Face *face = shell->faces.items; face < ARRAY_END(&shell->faces); face++) {
        if (!face->drawn || (face->limit && !with_limits)) continue;
        FacePoints points = scatter_over(shell, face, (Range){CUBE_SIDE / 6, CUBE_SIDE / 6});
        for (size_t i = 0; i < points.count; i++) {
            if (points.items[i].real) found = box_with(found, points.items[i].at);
        }
        ARRAY_FREE(shell->space.setting.task, &points);
    }
    return found;
}

static Box scattered_box(Task *task, const Locus *locus, Box box, bool with_limits) {
    Shell *shell = viewer_new(task, locus, box)->shell;
    const Box found = real_points_box(shell, with_limits);
    shell_free(shell);
    return box_is_empty(found) ? found : space_box_to_world(&shell->space, found);
}

static bool are_quadrics(const Locus *locus) {
    for (size_t i = 0; i < locus->faces.count; i++) {
        if (locus->faces.items[i].function.degree > 2) return false;
    }
    return true;
}

bool locus_shows_in(Task *task, const Locus *locus, Box box) {
    return !box_is_empty(scattered_box(task, locus, box, false));
}

static double largest_size(const Locus *locus) {
    double size = are_quadrics(locus) ? 1 : UNKNOWN_SIZE;
    for (size_t i = 0; i < locus->faces.count; i++) {
        if (locus->faces.items[i].function.degree > 2) continue;
        const Quadric quadric =
            quadric_of(&locus->faces.items[i].function, (Vec3){0, 0, 0}, (Vec3){1, 1, 1});
        const PrincipalForm form = principal_form(&quadric);
        size = greater(vec_length(form.centre), size);
        for (int k = 0; k < 3; k++) {
            if (form.values[k] != 0) {
                size = greater(sqrt(fabs(form.constant / form.values[k])), size);
            }
        }
    }
    return size;
}

static bool goes_far(Box box, Box limits, double far) {
    for (int axis = 0; axis < 3; axis++) {
        const Range range = box_range(box, axis);
        if (isinf(range_width(box_range(limits, axis))) &&
            greater(-range.low, range.high) > far / 4) {
            return true;
        }
    }
    return false;
}

static Box outer_box(Box limits, double far) {
    for (int axis = 0; axis < 3; axis++) {
        if (isinf(range_width(box_range(limits, axis)))) {
            *box_axis(&limits, axis) = (Range){-far, far};
        }
    }
    return limits;
}

/* Bounds may go far where the locus does not, as those of 0 <= z <= 1/r with r >= 1/2 do. Boxes
 * shrink until real points fill one, and the one before that gets a close look. */
static LocusReach retreat(Task *task, const Locus *locus, Box limits, Box box, double far) {
    const bool tight = are_quadrics(locus) && locus->faces.count == 1; /* its bounds are */
    Box roomy = box_empty();
    double roomy_far = far;
    for (int i = 0; i < MOST_RETREATS && !box_is_empty(box); i++) {
        if (!goes_far(box, limits, far)) return (LocusReach){LOCUS_BOUNDED, box};
        if (tight || goes_far(scattered_box(task, locus, box, true), limits, far)) break;
        roomy = box;
        roomy_far = far;
        if (i > 0) far /= RETREAT;
        box = zoom_in(task, locus, box_shared(box, outer_box(limits, far)), SOME_CELLS);
    }
    if (!box_is_empty(roomy)) roomy = zoom_in(task, locus, roomy, MANY_CELLS);
    const bool bounded = !box_is_empty(roomy) && !goes_far(roomy, limits, roomy_far);
    return (LocusReach){bounded ? LOCUS_BOUNDED : LOCUS_UNBOUNDED, roomy};
}

LocusReach locus_locate(Task *task, const Locus *locus, Box limits) {
    double far = VAST * largest_size(locus);
    Box box = zoom_in(task, locus, outer_box(limits, far), FEW_CELLS);
    /* Only quadrics tell their size: (x/10^6)^4 + y^4 + z^4 = 1 goes far, and is bounded. */
    if (box_is_empty(box) ||
        (goes_far(box, limits, far) &&
         (!are_quadrics(locus) || (locus->solid && !locus_shows_in(task, locus, box))))) {
        const Box vast = zoom_in(task, locus, outer_box(limits, VASTER * far), FEW_CELLS);
        if (box_is_empty(vast)) return (LocusReach){.spread = LOCUS_ABSENT};
        if (!goes_far(vast, limits, VASTER * far)) return (LocusReach){LOCUS_BOUNDED, vast};
    }
    return box_is_empty(box) ? (LocusReach){.spread = LOCUS_UNBOUNDED}
                             : retreat(task, locus, limits, box, far);
}

static Box with_knots(Box box, const Strands *strands) {
    for (size_t i = 0; i < strands->knots.count; i++) {
        box = box_with(box, strands->knots.items[i].at);
    }
    return box;
}

/* All of space, if the work did not suffice. */
static Box outline_box(Task *task, const Locus *locus, Box box) {
    static const Vec3 eyes[] = {{0, 0.6, 0.8}, {0.8, 0, 0.6}, {0.6, 0.8, 0}};
    Shell *shell = viewer_new(task, locus, box)->shell;
    Strands outlines = {0};
    Box found = are_quadrics(locus) ? box_empty() : real_points_box(shell, false);
    shell->passed_over = found;
    trace_edges(shell, NULL, &outlines);
    for (int axis = 0; axis < 3; axis++) {
        shell->passed_over = box_all();
        *box_axis(&shell->passed_over, axis) = box_range(with_knots(found, &outlines), axis);
        trace_silhouettes(shell, eyes[axis], NULL, &outlines);
    }
    shell->passed_over = found = with_knots(found, &outlines);
    if (!are_quadrics(locus) || box_is_empty(found)) trace_singular_lines(shell, NULL, &outlines);
    found = with_knots(found, &outlines);
    const bool exists = !box_is_empty(found);
    /* Less the knots' own error, so that an end at a round number is not past it. */
    for (int axis = 0; axis < 3 && exists; axis++) {
        Range *range = box_axis(&found, axis);
        *range = range_padded(*range,
                              -lesser(2 * root_tolerance(TOLERANCE), 0.499 * range_width(*range)));
    }
    if (exists) found = space_box_to_world(&shell->space, found);
    if (budget_is_spent(shell->space.setting.budget)) found = box_all();
    strands_free(task, &outlines);
    shell_free(shell);
    return found;
}

LocusReach locus_reach(Task *task, const Locus *locus, Box limits) {
    LocusReach reach = locus_locate(task, locus, limits);
    if (reach.spread != LOCUS_BOUNDED) return reach;
    const Box rough = with_room(reach.box, 0.05, limits);
    reach.box = outline_box(task, locus, rough);
    if (box_is_empty(reach.box)) return (LocusReach){.spread = LOCUS_ABSENT};
    if (isinf(box_longest_side(reach.box))) {
        reach.box = zoom_in(task, locus, rough, MANY_CELLS);
        if (box_is_empty(reach.box)) reach.spread = LOCUS_ABSENT;
    } else if (box_longest_side(reach.box) < box_longest_side(rough) / 4) {
        const Box closer = outline_box(task, locus, with_room(reach.box, 0.5, rough));
        if (isfinite(box_longest_side(closer))) reach.box = closer;
    }
    return reach;
}
