#include "scene/budget.h"

#include "base/geometry.h"

#define STAGE_WORK 5e8
#define LEAST_WORK 2e6 /* enough for a plain surface */

Budget budget_new(void) {
    return (Budget){.allowed = STAGE_WORK, .grant = STAGE_WORK, .effort = 1, .part_share = 1};
}

void budget_renew(Budget *budget, double share) {
    budget->grant = budget->effort * greater(STAGE_WORK * share, LEAST_WORK);
    budget->allowed = budget->spent + budget->grant;
}
