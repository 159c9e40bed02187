#include "scene/patch/outline.h"

#include "scene/patch/borders.h"
#include "scene/patch/upright.h"

#include <string.h>

typedef struct {
    Index next;
    uint8_t side;
    bool entered;
} Link;

static StrandKind strand_kind(const Mesh *mesh, unsigned side) {
    if (side == SIDE_BREAK) return STRAND_OUTLINE;
    if (side != SIDE_BAND) return side == SIDE_VOID ? STRAND_EDGE : STRAND_BORDER;
    return mesh->sampler->field.kind == FIELD_FOLD ? STRAND_SILHOUETTE : STRAND_LEVEL;
}

/* In the smallest cells of a callback, a side that climbs steeply joins the two edges of a jump, as
 * where a stair ends at the rim of a disc. */
static bool is_guesswork(const Mesh *mesh, const Facet *facet, Index corner) {
    const Cell *cell = &mesh->cells.items[facet->cell];
    if (!(cell->final && mesh->sampler->shape.unguarded)) return false;
    if (mesh->corners.items[facet->first + corner].side >= SIDE_BORDER) return false;
    const double rise = facet_sample(mesh, facet, corner)->world.z -
                        facet_sample(mesh, facet, (corner + 1) % facet->count)->world.z;
    return fabs(rise) * mesh->sampler->units.z > OUTLINE_WIDTH;
}

/* Links each sample to the next along the sides whose bits are set in `wanted`. */
static void link_sides(const Mesh *mesh, unsigned wanted, Link *links) {
    for (size_t k = 0; k < mesh->facets.count; k++) {
        const Facet *facet = &mesh->facets.items[k];
        const Corner *corners = &mesh->corners.items[facet->first];

        for (Index i = 0; i < facet->count; i++) {
            if ((wanted >> corners[i].side & 1U) == 0 || is_guesswork(mesh, facet, i)) continue;
            links[corners[i].sample].next = corners[i + 1 < facet->count ? i + 1 : 0].sample;
            links[corners[i].sample].side = corners[i].side;
        }
    }
    for (size_t i = 0; i < mesh->samples.count; i++) {
        if (links[i].side != SIDE_INNER && links[links[i].next].side == links[i].side) {
            links[links[i].next].entered = true;
        }
    }
}

static void follow_links(const Mesh *mesh, Link *links, Index at, Strands *strands) {
    Task *task = mesh->sampler->setting.task;
    const Sample *samples = mesh->samples.items;
    const unsigned side = links[at].side;
    const Strand strand = {
        .kind = strand_kind(mesh, side), .first = strands->knots.count, .level = samples[at].band};
    Box reach = box_with(box_empty(), samples[at].at);
    PUSH(task, &strands->knots, knot_of(&samples[at]));
    while (links[at].side == side) { /* ends, because each link is used up */
        links[at].side = SIDE_INNER;
        at = links[at].next;
        reach = box_with(reach, samples[at].at);
        PUSH(task, &strands->knots, knot_of(&samples[at]));
    }
    /* A border that is one point, like the pole of a sphere, leaves no mark. */
    if (range_width(reach.x) + range_width(reach.y) + range_width(reach.z) < mesh->sampler->chord) {
        strands->knots.count = strand.first;
    }
    strands_close(task, strands, strand);
}

static void trace_sides(const Mesh *mesh, unsigned wanted, Strands *strands) {
    Task *task = mesh->sampler->setting.task;
    ARRAY(Link) links = {0};
    RESERVE(task, &links, mesh->samples.count);
    memset(links.items, 0, mesh->samples.count * sizeof(Link));
    link_sides(mesh, wanted, links.items);
    for (int loops = 0; loops < 2; loops++) {
        for (Index i = 0; i < mesh->samples.count; i++) {
            const Link link = links.items[i];
            if (link.side != SIDE_INNER && (loops == 1 || !link.entered)) {
                follow_links(mesh, links.items, i, strands);
            }
        }
    }
    ARRAY_FREE(task, &links);
}

/* As bits, the kinds of side at which the surface ends or breaks. */
static unsigned edge_sides(const Mesh *mesh) {
    unsigned sides = 1U << SIDE_BREAK | 1U << SIDE_VOID;
    for (unsigned axis = 0; axis < 2; axis++) {
        const BorderKind kind = border_kind(mesh->sampler, (int)axis);
        if (kind != BORDER_SEAM || mesh->sampler->field.kind != FIELD_FOLD) {
            sides |= 1U << (SIDE_BORDER + 1 - axis);
        }
        if (kind == BORDER_FREE) sides |= 1U << (SIDE_BORDER + 3 - axis);
    }
    return sides;
}

void trace_outlines(const Mesh *mesh, unsigned shared_borders, Strands *strands) {
    const unsigned wanted = edge_sides(mesh) | 1U << SIDE_BAND;
    trace_sides(mesh, wanted & ~(shared_borders << SIDE_BORDER), strands);
    trace_uprights(mesh, strands);
}

void trace_mesh_edges(const Mesh *mesh, Strands *strands) {
    trace_sides(mesh, edge_sides(mesh), strands);
}

void trace_levels(const Mesh *mesh, Strands *strands) {
    trace_sides(mesh, 1U << SIDE_BAND, strands);
}
