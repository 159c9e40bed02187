/* Runs a property over seeds. RELIEF_FIRST_SEED and RELIEF_SEEDS choose other seeds, or more. */
#ifndef TESTS_LOCUS_SEEDS_H
#define TESTS_LOCUS_SEEDS_H

#include "base/geometry.h"
#include "base/task.h"
#include "support/random.h"

typedef bool Property(Task *task, Random *random);

/* If not, it prints why. */
bool holds_for_seed(Property *property, long seed);

/* Returns how many seeds fail. */
long failing_seeds(Property *property, long usual_count);

/* With two decimals, so that it is short to write. */
double random_decimal(Random *random, double low, double high);
Vec3 random_decimals(Random *random, double reach);

/* "(x - centre.x)/size" and so on, as the definitions of a, b and c. */
const char *local_coordinates(Task *task, Vec3 centre, double size);

#endif
