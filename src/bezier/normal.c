#include "bezier/normal.h"

#include "base/geometry.h"

/* Factors the matrix as L D Lᵀ, which needs no pivoting as it is positive definite. */
double normal_solve(const NormalEquations *equations, double damping, double step[UNKNOWNS]) {
    double lower[UNKNOWNS][UNKNOWNS] = {{0}};
    double inverse[UNKNOWNS] = {0};
#pragma GCC unroll 4
    for (int i = 0; i < UNKNOWNS; i++) {
        double scaled[UNKNOWNS] = {0};
        double pivot = equations->matrix[i][i] + damping;
        step[i] = -equations->gradient[i];
#pragma GCC unroll 4
        for (int j = 0; j < i; j++) {
            scaled[j] = equations->matrix[i][j];
            for (int k = 0; k < j; k++) {
                scaled[j] -= scaled[k] * lower[j][k];
            }
            lower[i][j] = scaled[j] * inverse[j];
            pivot -= scaled[j] * lower[i][j];
            step[i] -= lower[i][j] * step[j];
        }
        inverse[i] = 1 / greater(pivot, damping);
    }
    double squares = equations->squares;
#pragma GCC unroll 4
    for (int i = UNKNOWNS - 1; i >= 0; i--) {
        step[i] *= inverse[i];
        for (int j = i + 1; j < UNKNOWNS; j++) {
            step[i] -= lower[j][i] * step[j];
        }
        squares += step[i] * (equations->gradient[i] - damping * step[i]);
    }
    return greater(squares, 0);
}
