#include "scene/patch/cover.h"

#include "scene/patch/settle.h"

enum { MOST_COVERS = 64, PLENTY = 3 };

/* An exact point this many chord tolerances from a surface is on it. */
#define COINCIDENT 1e-5
#define OWN_SHEET_REACH 3.0 /* cells; at a grazing angle a coarse facet is that far out */
#define WORK_PER_TILE 20.0  /* nominal nanoseconds */

/* A facet over the point, and what interpolation says of the surface there. */
typedef struct {
    const Tile *tile;
    int sign; /* negative if the polygon is inside out here: it then cancels a neighbour */
    double depth;
    Point uv;
} Cover;

static Tile tile_of(const Mesh *mesh, Index index) {
    const Facet *facet = &mesh->facets.items[index];
    Tile tile = {rect_empty(), range_empty(), 0, index};
    double facing = 1;
    for (Index i = 0; i < facet->count; i++) {
        const Sample *sample = facet_sample(mesh, facet, i);
        tile.area = rect_with(tile.area, vec_xy(sample->at));
        tile.depth = range_with(tile.depth, sample->at.z);
        facing = lesser(fabs(sample->normal.z), facing);
    }
    const double slack = facet->slack + 2 * mesh->sampler->chord;
    tile.depth = range_padded(tile.depth, slack);
    tile.margin = (float)lesser(slack / facing, range_width(tile.depth));
    return tile;
}

/* Nearest first, to within a layer's depth, so that a search can stop at the target. */
static void sort_tiles(Task *task, Tiling *tiling) {
    enum { LAYERS = 256 };
    const size_t count = tiling->tiles.count;
    Range depths = range_empty();
    for (size_t i = 0; i < count; i++) {
        depths = range_with(depths, tiling->tiles.items[i].depth.high);
    }
    if (!(range_width(depths) > 0)) return;
    tiling->layer_depth = range_width(depths) / (LAYERS - 1);
    Tiles sorted = {0};
    RESERVE(task, &sorted, count);
    size_t starts[LAYERS + 1] = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < count; i++) {
            const Tile *tile = &tiling->tiles.items[i];
            const int layer =
                (int)clamp((depths.high - tile->depth.high) / tiling->layer_depth, 0, LAYERS - 1);
            if (pass == 0) starts[layer + 1]++;
            if (pass == 1) sorted.items[starts[layer]++] = *tile;
        }
        for (int layer = 0; layer < LAYERS && pass == 0; layer++) {
            starts[layer + 1] += starts[layer];
        }
    }
    sorted.count = count;
    ARRAY_FREE(task, &tiling->tiles);
    tiling->tiles = sorted;
}

Tiling tiling_new(const Body *body, const Mesh *mesh) {
    Task *task = body->setting.task;
    Tiling tiling = {.body = body, .mesh = mesh};
    RESERVE(task, &tiling.tiles, mesh->facets.count);
    for (Index facet = 0; facet < mesh->facets.count; facet++) {
        const Tile tile = tile_of(mesh, facet);
        const double size = range_width(tile.area.x) + range_width(tile.area.y);
        /* Over a point with no limit lie hundreds of slivers, too thin to hide anything. Leaving
         * them out saves x y/(x^2 + y^2) a fiftieth of its time. */
        const bool sliver = range_width(tile.area.x) < root_tolerance(body->setting.tolerance);
        if (mesh->facets.items[facet].count >= 3 && isfinite(size) && !sliver) {
            PUSH(task, &tiling.tiles, tile);
        }
    }
    sort_tiles(task, &tiling);
    tiling.buckets = buckets_new(task, tiling.tiles.items, tiling.tiles.count, sizeof(Tile));
    return tiling;
}

/* Where a level line through the point leaves a polygon, to one side. */
typedef struct {
    double x, depth;
    Point uv;
} Exit;

static Cover cover_of(const Mesh *mesh, const Tile *tile, Point point) {
    const Facet *facet = &mesh->facets.items[tile->facet];
    Exit left = {.x = -INFINITY};
    Exit right = {.x = INFINITY};
    int winding = 0;
    const Sample *a = facet_sample(mesh, facet, facet->count - 1);
    for (Index i = 0; i < facet->count; i++) {
        const Sample *b = facet_sample(mesh, facet, i);
        if ((a->at.y > point.y) != (b->at.y > point.y)) {
            const double share = (point.y - a->at.y) / (b->at.y - a->at.y);
            const Exit exit = {mix(a->at.x, b->at.x, share), mix(a->at.z, b->at.z, share),
                               point_mix(a->uv, b->uv, share)};
            if (exit.x > point.x) winding += b->at.y > a->at.y ? 1 : -1;
            if (exit.x > point.x && exit.x < right.x) right = exit;
            if (exit.x <= point.x && exit.x > left.x) left = exit;
        }
        a = b;
    }
    if (winding == 0) return (Cover){0};
    const double share = (point.x - left.x) / (right.x - left.x);
    return (Cover){tile, a->band == 1 ? winding : -winding, mix(left.depth, right.depth, share),
                   point_mix(left.uv, right.uv, share)};
}

/* The target's own facet cannot hide it, where that is one layer thick. Not asking saves a fifth of
 * the evaluations of x^3 - 3x y^2. */
static bool is_own_facet(const Tiling *tiling, const Tile *tile, const SightPoint *target) {
    if (target->body != tiling->body || target->doubled) return false;
    const Mesh *mesh = tiling->mesh;
    const Facet *facet = &mesh->facets.items[tile->facet];
    const Sample *sample = facet_sample(mesh, facet, 0);
    if (sample->piece != target->piece || mesh->sampler->tears) return false;
    if ((target->facing > 0) != (sample->band == 1)) return false;
    return rect_holds(cell_rect(mesh, &mesh->cells.items[facet->cell]), target->uv);
}

static bool are_exact(const Body *body, const SightPoint *target) {
    return target->uv_is_exact && target->body != body && !body->approximate &&
           !target->body->approximate;
}

/* Where two surfaces touch they stay within a chord's error of each other for some way. The
 * target's own point tells them apart, from the other's tangent plane. */
static bool just_hides(const Sample *found, const SightPoint *target) {
    const Support *support = &target->body->support;
    Contact contact;
    support->kind->touch(support->surface,
                         &(Sample){.uv = target->uv, .at = target->at, .piece = target->piece},
                         &contact);
    const Sample own = contact.sample;
    const Vec3 normal = vec_scale(found->normal, copysign(1, found->normal.z));
    const Vec3 apart = vec_sub(found->at, own.at);
    /* The tangent plane leaves the surface with the square of the distance. */
    const double distance = vec_length(apart);
    const double chord = chord_tolerance(target->body->setting.tolerance);
    return vec_dot(apart, normal) > COINCIDENT * chord + distance * distance;
}

/* Whether a facet that was given up stands for the very sheet that the target lies on. */
static bool is_own_sheet(const Tiling *tiling, const Cover *cover, const SightPoint *target) {
    if (target->body != tiling->body) return false;
    const Mesh *mesh = tiling->mesh;
    const Facet *facet = &mesh->facets.items[cover->tile->facet];
    const Rect cell = cell_rect(mesh, &mesh->cells.items[facet->cell]);
    const bool alike = (target->facing > 0) == (facet_sample(mesh, facet, 0)->band == 1);
    const double reach = alike && !target->doubled ? OWN_SHEET_REACH : 0.5;
    return fabs(cover->uv.x - target->uv.x) < reach * range_width(cell.x) &&
           fabs(cover->uv.y - target->uv.y) < reach * range_width(cell.y) &&
           (alike || target->doubled);
}

/* A line that runs along just behind a silhouette, as on the crest of atan(3 + x^2 - 2y^2), stays
 * within a chord's error of the layer in front. Their facings tell them apart. */
static bool is_over_fold(const Tiling *tiling, const Sample *found, const SightPoint *target) {
    return target->body == tiling->body && !target->doubled && found->piece == target->piece &&
           found->normal.z * target->facing < -CREASE_ANGLE * CREASE_ANGLE &&
           found->at.z > target->at.z + OUTLINE_WIDTH;
}

/* A facet's straight sides may cut across a fold, and so cover what the surface does not. Its
 * neighbour is then inside out there. `tangled` says that this may be such a cover. */
static bool hides(const Tiling *tiling, const Cover *cover, const SightPoint *target,
                  bool tangled) {
    const Mesh *mesh = tiling->mesh;
    const double gap = cover->depth - target->at.z;
    const double margin = cover->tile->margin;
    if (!tangled && fabs(gap) > margin) return gap > 0;
    const Facet *facet = &mesh->facets.items[cover->tile->facet];
    const Cell *cell = &mesh->cells.items[facet->cell];
    /* Where the mesh was given up, Newton's method would only wander from wave to wave. */
    if (cell->blurred && (cell->sharp || sampler_is_costly(mesh->sampler))) {
        return gap > 0 && !is_own_sheet(tiling, cover, target);
    }
    const double touching = touching_distance(mesh->sampler->setting.tolerance);
    Sample found;
    if (!budget_is_gone(mesh->sampler->setting.budget) &&
        settle(mesh, facet, cover->uv, vec_xy(target->at), &found)) {
        const double apart = (found.at.z - target->at.z) * fabs(found.normal.z);
        if (found.beyond != 0 || fabs(apart) > touching) return found.beyond == 0 && apart > 0;
        if (is_over_fold(tiling, &found, target)) return true;
        return are_exact(tiling->body, target) && just_hides(&found, target);
    }
    /* Newton's method fails on a wall thinner than a cell, as that of 1e-11/x. The margin is a
     * worst case, so a good part of it must do. */
    return !tangled && gap > margin / 4;
}

static bool is_tangled_with(const Cover *cover, const Cover *covers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (covers[i].sign < 0 && range_meets(covers[i].tile->depth, cover->tile->depth)) {
            return true;
        }
    }
    return false;
}

static Bucket bucket_under(const Tiling *tiling, Point point) {
    const Buckets *buckets = &tiling->buckets;
    if (!rect_holds(buckets->area, point)) return (Bucket){NULL, NULL};
    return buckets_at(buckets, buckets_column(buckets, point.x), buckets_row(buckets, point.y));
}

/* Returns how many there are; or SIZE_MAX as soon as so many lie far in front that the target is
 * hidden, whatever the rest may cancel. */
static size_t find_covers(const Tiling *tiling, const SightPoint *target,
                          Cover covers[MOST_COVERS]) {
    int ahead = 0;
    const Point point = vec_xy(target->at);
    size_t count = 0;
    Bucket bucket = bucket_under(tiling, point);
    const Index *first = bucket.next;
    for (; bucket.next != bucket.end && count < MOST_COVERS && ahead < PLENTY; bucket.next++) {
        const Tile *tile = &tiling->tiles.items[*bucket.next];
        if (tile->depth.high + tiling->layer_depth < target->at.z) break;
        if (!rect_holds(tile->area, point) || tile->depth.high < target->at.z) continue;
        covers[count] = cover_of(tiling->mesh, tile, point);
        if (covers[count].sign == 0) continue;
        if (tile->depth.low > target->at.z) ahead += covers[count].sign;
        count++;
    }
    if (first != NULL) {
        tiling->body->setting.budget->spent += WORK_PER_TILE * (double)(bucket.next - first + 10);
    }
    return ahead < PLENTY ? count : SIZE_MAX;
}

bool tiling_hides(const Tiling *tiling, const SightPoint *target) {
    Cover covers[MOST_COVERS];
    const size_t count = find_covers(tiling, target, covers);
    if (count == SIZE_MAX) return true;
    for (const Cover *cover = covers; cover < covers + count; cover++) {
        if (cover->sign < 0) continue;
        if (cover->sign == 1 && is_own_facet(tiling, cover->tile, target)) continue;
        if (hides(tiling, cover, target, is_tangled_with(cover, covers, count))) return true;
    }
    return false;
}
