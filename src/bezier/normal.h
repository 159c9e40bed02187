/* The normal equations of a least-squares problem in four unknowns. */
#ifndef RELIEF_BEZIER_NORMAL_H
#define RELIEF_BEZIER_NORMAL_H

enum { UNKNOWNS = 4 };

/* All zero has no rows. Only the lower triangle of the matrix is kept. */
typedef struct {
    double matrix[UNKNOWNS][UNKNOWNS];
    double gradient[UNKNOWNS];
    double squares;
} NormalEquations;

/* `row` holds the derivatives of the residual. */
static inline void normal_add(NormalEquations *equations, const double row[UNKNOWNS],
                              double residual) {
#pragma GCC unroll 4
    for (int i = 0; i < UNKNOWNS; i++) {
        equations->gradient[i] += row[i] * residual;
#pragma GCC unroll 4
        for (int j = 0; j <= i; j++) {
            equations->matrix[i][j] += row[i] * row[j];
        }
    }
    equations->squares += residual * residual;
}

/* The step that minimises the squares plus `damping` (above 0) times its own square. Returns the
 * sum of squares that the linear model expects after it. */
double normal_solve(const NormalEquations *equations, double damping, double step[UNKNOWNS]);

#endif
