#include "scene/patch/cut.h"

#include "scene/patch/sides.h"

#include <string.h>

#define NO_GATE SIZE_MAX
#define WORK_PER_SKIP 16.0
#define CUT_SLACK 2.0 /* times the mesh's flatness; slack is measured across diagonals too */

#define TALL_WALL (5 * SOUND_FLATNESS)

enum { MOST_GATES = 64, FEW_WALL_CELLS = 300 };

static const Sample *stop_sample(const Cutter *cutter, size_t stop) {
    return &cutter->mesh->samples.items[cutter->ring.items[stop % cutter->ring.count].sample];
}

static void find_gates(Cutter *cutter) {
    cutter->gates.count = 0;
    for (size_t i = 0; i < cutter->ring.count; i++) {
        if (cutter->ring.items[i].ahead.kind == BOUNDARY_NONE) continue;
        PUSH(cutter->mesh->sampler->setting.task, &cutter->gates, (Gate){i, NO_GATE, 0, 0});
    }
}

static bool gates_match(const Cutter *cutter, size_t first, size_t second) {
    const size_t a = cutter->gates.items[first].stop;
    const size_t b = cutter->gates.items[second].stop;
    const Boundary one = cutter->ring.items[a].ahead;
    const Boundary other = cutter->ring.items[b].ahead;
    return one.kind == other.kind && one.index == other.index && one.threshold == other.threshold &&
           region_of(stop_sample(cutter, a)) == region_of(stop_sample(cutter, b + 1)) &&
           region_of(stop_sample(cutter, a + 1)) == region_of(stop_sample(cutter, b));
}

static size_t count_matches(const Cutter *cutter, size_t gate) {
    size_t matches = 0;
    for (size_t k = 0; k < cutter->gates.count; k++) {
        matches += k != gate && gates_match(cutter, gate, k) ? 1 : 0;
    }
    return matches;
}

static Boundary gate_boundary(const Cutter *cutter, size_t gate) {
    return cutter->ring.items[cutter->gates.items[gate].stop].ahead;
}

/* For gates that all have partners. Where the levels of a field pass through in order, as many as
 * they like, each comes but twice. */
static bool is_ambiguous(const Cutter *cutter) {
    const size_t count = cutter->gates.count;
    if (count <= 2) return false;
    size_t turns = 0;
    bool only_levels = cutter->mesh->sampler->field.kind == FIELD_LEVELS;
    for (size_t i = 0; i < count && only_levels; i++) {
        const Boundary boundary = gate_boundary(cutter, i);
        only_levels = boundary.kind == BOUNDARY_BAND;
        turns += boundary.index == gate_boundary(cutter, (i + 1) % count).index ? 1 : 0;
    }
    if (only_levels && turns == 2) return false;
    if (count > MOST_GATES) return true;
    for (size_t i = 0; i < count; i++) {
        if (count_matches(cutter, i) != 1) return true;
    }
    return false;
}

/* Pairs the gates like brackets, so that no two arcs cross. Returns whether all found a
 * partner. */
static bool pair_gates(Cutter *cutter) {
    cutter->open_gates.count = 0;
    for (size_t i = 0; i < cutter->gates.count; i++) {
        const size_t open = cutter->open_gates.count;
        if (open > 0 && gates_match(cutter, cutter->open_gates.items[open - 1], i)) {
            const size_t partner = cutter->open_gates.items[--cutter->open_gates.count];
            cutter->gates.items[i].partner = partner;
            cutter->gates.items[partner].partner = i;
        } else {
            PUSH(cutter->mesh->sampler->setting.task, &cutter->open_gates, i);
        }
    }
    return cutter->open_gates.count == 0;
}

static double gate_distance(const Cutter *cutter, size_t first, size_t second) {
    const size_t a = cutter->gates.items[first].stop;
    const size_t b = cutter->gates.items[second].stop;
    const bool drawn = stop_sample(cutter, a)->beyond == 0;
    return vec_distance(stop_sample(cutter, drawn ? a : a + 1)->at,
                        stop_sample(cutter, drawn ? b + 1 : b)->at);
}

/* In a cell that was given up, the nearest neighbours go first: a crest of a wave is nearer to
 * where it leaves the cell than to the trough beside it. */
static void pair_nearest_gates(Cutter *cutter) {
    size_t open[MOST_GATES];
    size_t count = cutter->gates.count;
    for (size_t i = 0; i < count; i++) {
        open[i] = i;
        cutter->gates.items[i].partner = NO_GATE;
    }
    for (; count >= 2; count -= 2) {
        size_t best = NO_GATE;
        double nearest = INFINITY;
        for (size_t i = 0; i < count; i++) {
            if (!gates_match(cutter, open[i], open[(i + 1) % count])) continue;
            const double distance = gate_distance(cutter, open[i], open[(i + 1) % count]);
            if (distance < nearest) best = i;
            nearest = lesser(distance, nearest);
        }
        if (best == NO_GATE) return;
        const size_t pair[2] = {open[best], open[(best + 1) % count]};
        cutter->gates.items[pair[0]].partner = pair[1];
        cutter->gates.items[pair[1]].partner = pair[0];
        for (size_t i = 0, kept = 0; i < count; i++) {
            if (open[i] != pair[0] && open[i] != pair[1]) open[kept++] = open[i];
        }
    }
}

/* Whether the cell's centre lies in a region that its ring does not touch, as
 * a very small disc does. */
static bool has_island(const Cutter *cutter, const Cell *cell) {
    const Sample *centre = &cutter->mesh->samples.items[cell->grid[4]];
    for (size_t i = 0; i < cutter->ring.count; i++) {
        const Sample *sample = stop_sample(cutter, i);
        if (region_of(sample) == region_of(centre) || (sample->beyond & centre->beyond) != 0) {
            return false;
        }
    }
    return true;
}

/* A gate's samples, left and right of an arc that starts or ends there. */
static SidePair gate_pair(const Cutter *cutter, const Gate *gate, bool starts) {
    const Index before = cutter->ring.items[gate->stop].sample;
    const Index after = cutter->ring.items[gate->stop + 1].sample;
    return starts ? (SidePair){{before, after}} : (SidePair){{after, before}};
}

static bool follow_arcs(Cutter *cutter, const Cell *cell) {
    bool followed = true;
    cutter->points.count = 0;
    if (is_aliased(cutter->mesh, cell)) return true;
    for (size_t i = 0; i < cutter->gates.count && (followed || cell->final); i++) {
        Gate *gate = &cutter->gates.items[i];
        if (gate->partner == NO_GATE || gate->partner < i) continue;
        gate->first_point = cutter->points.count;
        const SidePair from = gate_pair(cutter, gate, true);
        const SidePair to = gate_pair(cutter, &cutter->gates.items[gate->partner], false);
        followed &= follow_arc(cutter->mesh, cell, cutter->ring.items[gate->stop].ahead, from, to,
                               &cutter->points);
        gate->point_count = cutter->points.count - gate->first_point;
    }
    return followed;
}

/* What the facet on the left draws between two points of a boundary. */
static SideKind side_along(const Mesh *mesh, Boundary boundary, SidePair from, SidePair to) {
    const Sample *samples = mesh->samples.items;
    const Sample *left = &samples[from.side[0]];
    const Sample *right = &samples[from.side[1]];
    if (right->beyond != 0) return right->beyond == BEYOND_UNDEFINED ? SIDE_VOID : SIDE_BREAK;
    if (boundary.kind == BOUNDARY_BAND) {
        return left->band == (int)boundary.index ? SIDE_BAND : SIDE_INNER;
    }
    const Joint first = joint_between(mesh->sampler, left, right);
    const Joint last = joint_between(mesh->sampler, &samples[to.side[0]], &samples[to.side[1]]);
    if (first == JOINT_JUMP || last == JOINT_JUMP) return SIDE_BREAK;
    if (first == JOINT_SMOOTH && last == JOINT_SMOOTH) return SIDE_INNER;
    if (left->piece != right->piece) return left->piece < right->piece ? SIDE_BREAK : SIDE_INNER;
    return left->normal.x + left->normal.y < right->normal.x + right->normal.y ? SIDE_BREAK
                                                                               : SIDE_INNER;
}

static void add_corner(Mesh *mesh, Index sample, unsigned side) {
    PUSH(mesh->sampler->setting.task, &mesh->corners, (Corner){sample, (uint8_t)side});
}

/* Adds the corners from a gate up to, but without, its partner. */
static void add_arc(const Cutter *cutter, size_t index) {
    const Gate *gate = &cutter->gates.items[index];
    const Gate *partner = &cutter->gates.items[gate->partner];
    const bool forward = index < gate->partner;
    const Gate *owner = forward ? gate : partner;
    SidePair from = gate_pair(cutter, gate, true);
    for (size_t i = 0; i <= owner->point_count; i++) {
        SidePair to = gate_pair(cutter, partner, false);
        if (i < owner->point_count) {
            to = cutter->points
                     .items[owner->first_point + (forward ? i : owner->point_count - 1 - i)];
            if (!forward) to = (SidePair){{to.side[1], to.side[0]}};
        }
        add_corner(cutter->mesh, from.side[0],
                   side_along(cutter->mesh, cutter->ring.items[gate->stop].ahead, from, to));
        from = to;
    }
}

static size_t gate_at(const Cutter *cutter, size_t stop) {
    size_t low = 0;
    size_t high = cutter->gates.count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(cutter->gates.items[middle].stop <= stop ? &low : &high) = middle;
    }
    return low;
}

/* Goes round one region. In a cell that could not be resolved, it skips to where the ring next
 * meets the region. */
static void add_region(Cutter *cutter, size_t start) {
    const uint64_t region = region_of(stop_sample(cutter, start));
    const int most_skips =
        cutter->gates.count > (size_t)4 * MOST_GATES ? MOST_GATES : 8 * MOST_GATES;
    for (size_t at = start; !cutter->visited.items[at];) {
        const KeptStop *stop = &cutter->ring.items[at];
        cutter->visited.items[at] = true;
        size_t next = (at + 1) % cutter->ring.count;
        const size_t gate = stop->ahead.kind != BOUNDARY_NONE ? gate_at(cutter, at) : NO_GATE;
        if (gate != NO_GATE && cutter->gates.items[gate].partner != NO_GATE) {
            add_arc(cutter, gate);
            next = cutter->gates.items[cutter->gates.items[gate].partner].stop + 1;
        } else {
            const bool along = gate == NO_GATE && region_of(stop_sample(cutter, next)) == region;
            add_corner(cutter->mesh, stop->sample, along ? stop->side : SIDE_INNER);
            for (int skipped = 0; region_of(stop_sample(cutter, next)) != region; skipped++) {
                next = next + 1 < cutter->ring.count ? next + 1 : 0;
                if (skipped == most_skips) next = start;
                cutter->mesh->sampler->setting.budget->spent += WORK_PER_SKIP;
            }
        }
        at = next;
    }
}

static float slack_of(const Mesh *mesh, const Facet *facet) {
    Vec3 centre = {0, 0, 0};
    for (Index i = 0; i < facet->count; i++) {
        centre = vec_add(centre, facet_sample(mesh, facet, i)->at);
    }
    centre = vec_scale(centre, 1.0 / facet->count);
    double slack = 0;
    for (Index i = 0; i < facet->count; i++) {
        const Sample *sample = facet_sample(mesh, facet, i);
        slack = greater(fabs(vec_dot(sample->normal, vec_sub(sample->at, centre))), slack);
    }
    return (float)slack;
}

/* Returns the largest slack among the facets. */
static double add_facets(Cutter *cutter, Index index) {
    Mesh *mesh = cutter->mesh;
    Task *task = mesh->sampler->setting.task;
    RESERVE(task, &cutter->visited, cutter->ring.count);
    memset(cutter->visited.items, 0, cutter->ring.count * sizeof(bool));
    double slack = 0;
    for (size_t start = 0; start < cutter->ring.count; start++) {
        if (cutter->visited.items[start] || stop_sample(cutter, start)->beyond != 0) continue;
        Facet facet = {.first = (Index)mesh->corners.count, .cell = index};
        add_region(cutter, start);
        facet.count = (Index)mesh->corners.count - facet.first;
        facet.slack = slack_of(mesh, &facet);
        slack = greater(facet.slack, slack);
        PUSH(task, &mesh->facets, facet);
    }
    return slack;
}

/* The axis along which the new facets' sides bend more. */
static Division more_bent_axis(const Mesh *mesh, const Cell *cell) {
    const Rect rect = cell_rect(mesh, cell);
    double bend[2] = {0, 0};
    for (size_t k = cell->first_facet; k < mesh->facets.count; k++) {
        const Facet *facet = &mesh->facets.items[k];
        for (Index i = 0; i < facet->count; i++) {
            const Sample *a = facet_sample(mesh, facet, i);
            const Sample *b = facet_sample(mesh, facet, (i + 1) % facet->count);
            const bool along_u = fabs(b->uv.x - a->uv.x) / range_width(rect.x) >
                                 fabs(b->uv.y - a->uv.y) / range_width(rect.y);
            bend[along_u ? 0 : 1] += sqrt(samples_bend(a, b));
        }
    }
    return longer_axis(cell, (double[2]){bend[0] * bend[0], bend[1] * bend[1]});
}

/* Whether the drawn stops of each piece lie within a speck. */
static bool is_speck(const Cutter *cutter) {
    if (cutter->gates.count > MOST_GATES) return false;
    struct {
        uint64_t piece;
        Box extent;
    } pieces[MOST_GATES + 1];
    size_t count = 0;
    for (size_t i = 0; i < cutter->ring.count; i++) {
        const Sample *sample = stop_sample(cutter, i);
        if (sample->beyond != 0) continue;
        size_t k = 0;
        while (k < count && pieces[k].piece != sample->piece) {
            k++;
        }
        if (k == COUNT(pieces)) return false;
        if (k == count) pieces[count++].extent = box_empty();
        pieces[k].piece = sample->piece;
        const Box extent = pieces[k].extent = box_with(pieces[k].extent, sample->at);
        const double size = vec_distance(box_corner(extent, 0), box_corner(extent, 7));
        if (!(size < cutter->mesh->sampler->speck)) return false;
    }
    return true;
}

static Division longer_ring_axis(const Cutter *cutter, const Cell *cell) {
    double length[2] = {0, 0};
    for (size_t i = 0; i < cutter->ring.count; i++) {
        const Sample *a = stop_sample(cutter, i);
        const Sample *b = stop_sample(cutter, i + 1);
        if (a->beyond != 0 || b->beyond != 0 || cutter->ring.items[i].ahead.kind != BOUNDARY_NONE) {
            continue;
        }
        length[a->uv.y == b->uv.y ? 0 : 1] += vec_distance(a->at, b->at);
    }
    return longer_axis(cell, length);
}

/* Where boundaries meet, cells are divided until what is left of the meeting cannot be seen. */
static Division divide_unless_speck(Cutter *cutter, Cell *cell) {
    const bool island = cutter->gates.count == 0;
    if (!island && is_speck(cutter)) cell->final = true;
    if (island && cell_depth(cell, 0) + cell_depth(cell, 1) > LATTICE_BITS) cell->final = true;
    return cell->final ? DIVIDE_NOT : longer_ring_axis(cutter, cell);
}

/* However a facet bends, it is within its cell's width of the surface: so on the wall of
 * 1e-6/(x - y), whose foot no cell could be small enough for. A long wall that no guard tells of
 * may have silhouettes that were missed. */
static bool is_wall(Mesh *mesh, const Cell *cell, double slack) {
    if (floor_width(mesh, least_depth(cell)) >= THINNEST_INK / 2) return false;
    if (cell->sharp && slack > TALL_WALL && ++mesh->wall_cells > FEW_WALL_CELLS) {
        mesh->unresolved = rect_union(mesh->unresolved, mesh->walls);
    }
    if (cell->sharp) mesh->walls = rect_union(mesh->walls, cell_rect(mesh, cell));
    return true;
}

/* Tries the facets with straight arcs, before any is followed. */
static Division judge_slack(Cutter *cutter, Index index) {
    Mesh *mesh = cutter->mesh;
    const Cell *cell = &mesh->cells.items[index];
    if (cutter->gates.count == 0 || cell->final) return DIVIDE_NOT;
    const size_t corners = mesh->corners.count;
    const double slack = add_facets(cutter, index);
    const bool bent = slack > CUT_SLACK * mesh->goal.flatness && !is_wall(mesh, cell, slack);
    const Division division = bent ? more_bent_axis(mesh, cell) : DIVIDE_NOT;
    mesh->corners.count = corners;
    mesh->facets.count = cell->first_facet;
    return division;
}

Division cut_cell(Cutter *cutter, Index index) {
    Mesh *mesh = cutter->mesh;
    Cell *cell = &mesh->cells.items[index];
    cell->first_facet = (Index)mesh->facets.count;
    find_gates(cutter);
    const bool simple = pair_gates(cutter) && !is_ambiguous(cutter) && !has_island(cutter, cell);
    Division division = simple ? judge_slack(cutter, index) : DIVIDE_NOT;
    if (division != DIVIDE_NOT) return division;
    const size_t samples = mesh->samples.count;
    if (!simple || !follow_arcs(cutter, cell)) {
        mesh->samples.count = samples;
        division = divide_unless_speck(cutter, cell);
        if (division != DIVIDE_NOT) return division;
        if (!simple && cell->blurred && cutter->gates.count <= MOST_GATES) {
            pair_nearest_gates(cutter);
        }
        follow_arcs(cutter, cell);
    }
    add_facets(cutter, index);
    cell->facet_count = (Index)mesh->facets.count - cell->first_facet;
    return DIVIDE_NOT;
}

void cutter_free(Cutter *cutter) {
    Task *task = cutter->mesh->sampler->setting.task;
    ARRAY_FREE(task, &cutter->ring);
    ARRAY_FREE(task, &cutter->gates);
    ARRAY_FREE(task, &cutter->open_gates);
    ARRAY_FREE(task, &cutter->visited);
    ARRAY_FREE(task, &cutter->points);
}
