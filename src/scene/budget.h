/* The work that one figure may spend. It is counted, not timed, so results repeat. */
#ifndef RELIEF_SCENE_BUDGET_H
#define RELIEF_SCENE_BUDGET_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t evaluations;
    double spent, allowed; /* nominal nanoseconds */
    double grant;          /* what the current stage was given */
    double effort;         /* times the usual grants */
    double part_share;     /* of a grant, for each part of the figure */
} Budget;

Budget budget_new(void);

/* Starts a stage with this share of the usual grant, so that one stage or object that cannot be
 * resolved does not starve the next. */
void budget_renew(Budget *budget, double share);

/* Starts a stage of one part's tracing. */
void budget_renew_for_part(Budget *budget);

/* The same for a mesh, which is most of a part's work. */
void budget_renew_for_mesh(Budget *budget);

/* Refinement stops once the budget is spent. What must still be done stops when it is gone. */
static inline bool budget_is_spent(const Budget *budget) {
    return budget->spent > budget->allowed;
}

static inline bool budget_is_gone(const Budget *budget) {
    return budget->spent > budget->allowed + budget->grant / 2;
}

#endif
