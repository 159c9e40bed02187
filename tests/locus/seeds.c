#include "locus/seeds.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    Property *property;
    Random random;
} Attempt;

static void attempt_property(Task *task, void *context) {
    Attempt *attempt = context;
    if (!attempt->property(task, &attempt->random)) task_fail(task, "the property does not hold");
}

static long from_environment(const char *name, long usual) {
    const char *text = getenv(name);
    return text == NULL ? usual : strtol(text, NULL, 10);
}

bool holds_for_seed(Property *property, long seed) {
    Task task = {0};
    const Status status = task_run(&task, attempt_property, &(Attempt){property, {(uint64_t)seed}});
    if (status != STATUS_OK) (void)fprintf(stderr, "  seed %ld: %s\n", seed, task.message);
    task_release(&task);
    return status == STATUS_OK;
}

long failing_seeds(Property *property, long usual_count) {
    const long first = from_environment("RELIEF_FIRST_SEED", 1);
    const long count = from_environment("RELIEF_SEEDS", usual_count);
    long failures = 0;
    for (long seed = first; seed < first + count; seed++) {
        failures += holds_for_seed(property, seed) ? 0 : 1;
    }
    (void)printf("%ld of %ld seeds fail\n", failures, count);
    return failures;
}

double random_decimal(Random *random, double low, double high) {
    return rint(100 * random_between(random, low, high)) / 100;
}

Vec3 random_decimals(Random *random, double reach) {
    const double x = random_decimal(random, -reach, reach);
    const double y = random_decimal(random, -reach, reach);
    return (Vec3){x, y, random_decimal(random, -reach, reach)};
}

const char *local_coordinates(Task *task, Vec3 centre, double size) {
    const char *text = "";
    for (int axis = 0; axis < 3; axis++) {
        text = task_format(task, "%s--let '%c=(%c%+.15g)/%.15g' ", text, "abc"[axis], "xyz"[axis],
                           -vec_part(centre, axis), size);
    }
    return text;
}
