/* Seeded random numbers that are the same on every machine. */
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include <stdint.h>

/* Any state is a good seed. */
typedef struct {
    uint64_t state;
} Random;

/* SplitMix64, scaled to low <= value < high. */
static inline double random_between(Random *random, double low, double high) {
    uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return low + (high - low) * (double)((bits ^ (bits >> 31U)) >> 11U) * 0x1p-53;
}

static inline int random_below(Random *random, int count) {
    return (int)random_between(random, 0, count);
}

#endif
