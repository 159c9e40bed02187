/* The plane region that a revolution turns: between two graphs, over a range of their variable. */
#ifndef RELIEF_SCENE_MODEL_PROFILE_H
#define RELIEF_SCENE_MODEL_PROFILE_H

#include "figure/figure.h"

enum { GRAPH_OUTER, GRAPH_INNER };

typedef struct {
    Task *task;
    const Object *object;
    TurningAxis axis;
    int variable;         /* the axis whose coordinate the formulas take: `along` or `across` */
    const char *texts[2]; /* of the graphs; the inner one is 0 unless it was given */
    Range range, turn;    /* of the variable, and of the angle */
    Tape *tape;           /* from the variable and the angle to the two graphs' values */
    double speck;         /* lengths across the graphs below this are rounding */
} Profile;

/* Rejects wrong formulas, and a missing range. */
const Profile *profile_new(Task *task, const Figure *figure, const Object *object);

static inline bool profile_runs_along(const Profile *profile) {
    return profile->variable == profile->axis.along;
}

/* Where the axis of revolution lies on the axis `across`. */
static inline double profile_centre(const Profile *profile) {
    return vec_part(profile->axis.through, profile->axis.across);
}

/* Where a quarter of a turn takes the direction `across`, by the right-hand rule. */
static inline Vec3 profile_quarter_turn(const Profile *profile) {
    return vec_cross(vec_axis(profile->axis.along), vec_axis(profile->axis.across));
}

static inline bool profile_turns_fully(const Profile *profile) {
    return range_width(profile->turn) > 2 * PI - 1e-9;
}

/* The values of the outer graph and of the inner, as x and y. */
Point profile_values(const Profile *profile, double at);

/* The range without the ends at which a graph has no value; empty if that leaves nothing. */
Range profile_defined_range(const Profile *profile);

/* Whether a graph is the axis of revolution itself. */
bool profile_lies_on_axis(const Profile *profile, int graph);

/* Parses a graph, and leaves t, theta and the variable bound. */
Node profile_graph(const Profile *profile, Builder *builder, int graph, Node at, Node angle);

/* The point of the plane where the variable is `at` and a graph would have `value`, turned. */
void profile_turn(const Profile *profile, Builder *builder, const Node point[2], Node angle,
                  Node xyz[3]);

#endif
