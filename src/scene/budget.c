#include "scene/budget.h"

#include "base/geometry.h"

#define STAGE_WORK 5e8
#define LEAST_WORK 2e6 /* enough for a plain surface */
#define MESH_SHARE 2.0 /* of a part's grant */
/* Grants shrink once half of this is spent, so that a figure of many hard stages still ends soon.
 */
#define FIGURE_WORK 1.25e9
#define LEAST_SCALE 0.3

Budget budget_new(void) {
    return (Budget){.allowed = STAGE_WORK, .grant = STAGE_WORK, .effort = 1, .part_share = 1};
}

static void grant(Budget *budget, double work) {
    budget->grant = work;
    budget->allowed = budget->spent + work;
}

void budget_renew(Budget *budget, double share) {
    const double used = budget->spent / budget->effort / FIGURE_WORK;
    const double scale = clamp(2 * (1 - used), LEAST_SCALE / greater(used * used, 1), 1);
    grant(budget, budget->effort * greater(STAGE_WORK * share * scale, LEAST_WORK));
}

/* One hard surface among many easy curves may use what they leave. */
void budget_renew_for_part(Budget *budget) {
    const double unused = 1 - budget->spent / budget->effort / STAGE_WORK;
    budget_renew(budget, greater(budget->part_share, unused / 2));
}

void budget_renew_for_mesh(Budget *budget) {
    budget_renew_for_part(budget);
    grant(budget, MESH_SHARE * budget->grant);
}
