/* The distances, in pt, that tracing and visibility work to. All follow from the page's tolerance:
 * how far a stroke may lie from the true curve. */
#ifndef RELIEF_BASE_TOLERANCE_H
#define RELIEF_BASE_TOLERANCE_H

/* The share of the tolerance that goes to tracing. Fitting and rounding get the rest. */
#define CHORD_SHARE 0.2

/* How far a polyline may leave its curve. */
static inline double chord_tolerance(double tolerance) {
    return CHORD_SHARE * tolerance;
}

/* Anything smaller need not be resolved: left out, it moves no stroke by more than this. */
static inline double speck_size(double tolerance) {
    return 0.5 * tolerance;
}

/* How near Newton's method must bring a knot, so that the error of chords is all that counts. */
static inline double root_tolerance(double tolerance) {
    return 0.1 * chord_tolerance(tolerance);
}

/* A point this near a surface is on it, as a chord of any curve on that surface is. */
static inline double touching_distance(double tolerance) {
    return 1.5 * chord_tolerance(tolerance);
}

/* The usual outline's width. What is finer cannot be told apart, whatever the tolerance. */
#define OUTLINE_WIDTH 0.6

/* Features narrower than this only darken a line. */
#define THINNEST_INK (OUTLINE_WIDTH / 3)

/* The crests of finer waves, foreshortened, leave no white between their outlines. */
#define FINEST_PERIOD (3.5 * OUTLINE_WIDTH)

/* A facet that bends no more than this holds its surface well enough to hide lines exactly. */
#define SOUND_FLATNESS 1.0

/* In radians. Surfaces that meet at less than this run on smoothly, and no line is drawn. */
#define CREASE_ANGLE 0.004

#endif
