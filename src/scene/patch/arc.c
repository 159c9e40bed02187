#include "scene/patch/arc.h"

enum { MOST_DEPTH = 14, SECANT_STEPS = 4 };

#define LONGEST_CHORD                                                                              \
    (15 * OUTLINE_WIDTH) /* pt; an S-bend hides from the midpoint of a longer one */
#define FIRST_REACH 0.03 /* to the side of a chord, as a share of its length */
#define FARTHEST_REACH 0.6

typedef struct {
    Mesh *mesh;
    Point scale; /* the cell's size; "across" is square where the cell is */
    Boundary boundary;
    uint64_t regions[2];
    double tolerance; /* of its chords */
    SidePairs *points;
} BoundaryArc;

/* The line across a chord at its middle. Positive steps go to the right. */
typedef struct {
    Point middle, across;
} Bisector;

static const Sample *sample_of(const BoundaryArc *arc, Index index) {
    return &arc->mesh->samples.items[index];
}

static Bisector bisector_of(const BoundaryArc *arc, SidePair from, SidePair to) {
    const Point a = sample_of(arc, from.side[0])->uv;
    const Point b = sample_of(arc, to.side[0])->uv;
    const Point chord = {(b.x - a.x) / arc->scale.x, (b.y - a.y) / arc->scale.y};
    return (Bisector){point_mix(a, b, 0.5), {chord.y * arc->scale.x, -chord.x * arc->scale.y}};
}

static Sample sample_across(const BoundaryArc *arc, Bisector line, double step) {
    Sampler *sampler = arc->mesh->sampler;
    const Point uv = point_add(line.middle, point_scale(line.across, step));
    return sampler_take(sampler, rect_clamp(sampler->shape.domain, uv));
}

/* Takes the arc's crossing nearest to the bisector's middle, between a left and a right sample. */
static bool take_crossing(const BoundaryArc *arc, Bisector line, const Sample *left,
                          const Sample *right, SidePair *found) {
    Stops *stops = &arc->mesh->stops;
    stops->count = 0;
    find_crossings(arc->mesh->sampler, left, right, stops);
    const Stop *best = NULL;
    double nearest = INFINITY;
    for (size_t i = 0; i < stops->count; i += 2) {
        const Stop *stop = &stops->items[i];
        const Point away = point_sub(stop->sample.uv, line.middle);
        const double distance = fabs(away.x / arc->scale.x) + fabs(away.y / arc->scale.y);
        if (region_of(&stop[0].sample) == arc->regions[0] &&
            region_of(&stop[1].sample) == arc->regions[1] && distance < nearest) {
            best = stop;
            nearest = distance;
        }
    }
    if (best == NULL) return false;
    found->side[0] = mesh_keep(arc->mesh, &best[0].sample);
    found->side[1] = mesh_keep(arc->mesh, &best[1].sample);
    return true;
}

/* Steps from the chord toward the boundary by secants, until it is bracketed. */
static bool find_by_secants(const BoundaryArc *arc, Bisector line, SidePair *found) {
    const Sampler *sampler = arc->mesh->sampler;
    Sample near = sample_across(arc, line, 0);
    double near_value = boundary_value(sampler, arc->boundary, &near);
    double near_step = 0;
    double step = region_of(&near) == arc->regions[1] ? -FIRST_REACH : FIRST_REACH;
    for (int i = 0; i < SECANT_STEPS && fabs(step) <= FARTHEST_REACH; i++) {
        const Sample far = sample_across(arc, line, step);
        const double value = boundary_value(sampler, arc->boundary, &far);
        if ((value >= 0) != (near_value >= 0)) {
            return step > near_step ? take_crossing(arc, line, &near, &far, found)
                                    : take_crossing(arc, line, &far, &near, found);
        }
        const double next = step + 1.2 * (step - near_step) * value / (near_value - value);
        near = far;
        near_value = value;
        near_step = step;
        step = next;
    }
    return false;
}

static bool find_middle(const BoundaryArc *arc, SidePair from, SidePair to, SidePair *found) {
    const Bisector line = bisector_of(arc, from, to);
    if (find_by_secants(arc, line, found)) return true;
    const double reaches[] = {FARTHEST_REACH / 4, FARTHEST_REACH};
    for (size_t i = 0; i < COUNT(reaches); i++) {
        const Sample left = sample_across(arc, line, -reaches[i]);
        const Sample right = sample_across(arc, line, reaches[i]);
        if (take_crossing(arc, line, &left, &right, found)) return true;
    }
    return false;
}

static double chord_length(const BoundaryArc *arc, SidePair from, SidePair to) {
    double length = 0;
    for (int side = 0; side < 2; side++) {
        const Sample *a = sample_of(arc, from.side[side]);
        if (a->beyond != 0) continue;
        length = greater(vec_distance(a->at, sample_of(arc, to.side[side])->at), length);
    }
    return length;
}

/* About how far the two half chords are from the boundary. */
static double error_of_halves(const BoundaryArc *arc, SidePair from, SidePair middle, SidePair to) {
    double error = 0;
    for (int side = 0; side < 2; side++) {
        const Sample *a = sample_of(arc, from.side[side]);
        const Sample *m = sample_of(arc, middle.side[side]);
        const Sample *b = sample_of(arc, to.side[side]);
        if (a->beyond != 0) continue;
        error = greater(vec_off_segment(m->at, a->at, b->at) / 4, error);
        error = greater(greater(samples_bend(a, m), samples_bend(m, b)) / 5, error);
    }
    return error;
}

static bool refine(const BoundaryArc *arc, SidePair from, SidePair to, int depth) {
    const Sampler *sampler = arc->mesh->sampler;
    const double length = chord_length(arc, from, to);
    if (length < sampler->speck) return true;
    SidePair middle;
    if (depth > MOST_DEPTH || budget_is_spent(sampler->setting.budget) ||
        !find_middle(arc, from, to, &middle)) {
        return length < 4 * sampler->speck;
    }
    const bool fine =
        length < LONGEST_CHORD && error_of_halves(arc, from, middle, to) < arc->tolerance;
    bool followed = fine || refine(arc, from, middle, depth + 1);
    PUSH(sampler->setting.task, arc->points, middle);
    followed = followed && (fine || refine(arc, middle, to, depth + 1));
    return followed;
}

bool follow_arc(Mesh *mesh, const Cell *cell, Boundary boundary, SidePair from, SidePair to,
                SidePairs *points) {
    const Sample *samples = mesh->samples.items;
    const Rect rect = cell_rect(mesh, cell);
    const BoundaryArc arc = {mesh,
                             {range_width(rect.x), range_width(rect.y)},
                             boundary,
                             {region_of(&samples[from.side[0]]), region_of(&samples[from.side[1]])},
                             cell->blurred ? THINNEST_INK / 2 : mesh->sampler->chord,
                             points};
    return refine(&arc, from, to, 0);
}
