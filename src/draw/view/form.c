/* A quadric is fitted whose gradient lies along the normals, and is named by its eigenvalues. */
#include "draw/view/form.h"

enum { TERMS = 9, SWEEPS = 12, FEWEST_SURFELS = 12 };

#define FLAT_SINE 0.02
#define MOST_MISFIT 0.06 /* the mean square sine between the normals and the gradients */
#define SMALL_SHARE 0.12 /* of the largest eigenvalue: less counts as zero */

typedef struct {
    int size;
    double at[TERMS][TERMS];
} FormMatrix;

/* In ascending order. */
typedef struct {
    double values[TERMS];
    double vectors[TERMS][TERMS];
} Eigensystem;

static void rotate_pair(double *a, double *b, Point turn) {
    const double first = *a;
    *a = turn.x * first - turn.y * *b;
    *b = turn.y * first + turn.x * *b;
}

static void annihilate(FormMatrix *matrix, FormMatrix *vectors, int p, int q) {
    if (fabs(matrix->at[p][q]) < 1e-14) return;
    const double angle = atan(2 * matrix->at[p][q] / (matrix->at[q][q] - matrix->at[p][p])) / 2;
    const Point turn = {cos(angle), sin(angle)};
    for (int k = 0; k < matrix->size; k++) {
        rotate_pair(&matrix->at[k][p], &matrix->at[k][q], turn);
    }
    for (int k = 0; k < matrix->size; k++) {
        rotate_pair(&matrix->at[p][k], &matrix->at[q][k], turn);
        rotate_pair(&vectors->at[p][k], &vectors->at[q][k], turn);
    }
}

/* Of a symmetric matrix, by Jacobi's rotations. */
static Eigensystem eigensystem_of(FormMatrix matrix) {
    const int size = matrix.size;
    FormMatrix vectors = {.size = size};
    for (int i = 0; i < size; i++) {
        vectors.at[i][i] = 1;
    }
    for (int i = 0; i < SWEEPS * size * size; i++) {
        const int p = i / size % size;
        if (p < i % size) annihilate(&matrix, &vectors, p, i % size);
    }
    Eigensystem system = {0};
    for (int i = 0; i < size; i++) {
        int rank = 0;
        for (int k = 0; k < size; k++) {
            rank += k < i ? matrix.at[k][k] <= matrix.at[i][i] : matrix.at[k][k] < matrix.at[i][i];
        }
        system.values[rank] = matrix.at[i][i];
        for (int k = 0; k < size; k++) {
            system.vectors[rank][k] = vectors.at[i][k];
        }
    }
    return system;
}

/* Adds the square of the quadric's slope along t at p, as a form in its coefficients. */
static void add_tangent(FormMatrix *squares, Vec3 p, Vec3 t) {
    const double row[TERMS] = {t.x * p.x,
                               t.y * p.y,
                               t.z * p.z,
                               t.x * p.y + t.y * p.x,
                               t.x * p.z + t.z * p.x,
                               t.y * p.z + t.z * p.y,
                               t.x,
                               t.y,
                               t.z};
    for (int i = 0; i < TERMS; i++) {
        for (int k = 0; k < TERMS; k++) {
            squares->at[i][k] += row[i] * row[k];
        }
    }
}

/* Returns false if no quadric fits. */
static bool fit_hessian(const Surfel *surfels, size_t count, FormMatrix *hessian) {
    Box bounds = box_empty();
    for (size_t i = 0; i < count; i++) {
        bounds = box_with(bounds, surfels[i].at);
    }
    const Vec3 centre = box_centre(bounds);
    const double scale = 2 / greater(box_longest_side(bounds), 1e-9);
    FormMatrix squares = {.size = TERMS};
    for (size_t i = 0; i < count; i++) {
        const Vec3 p = vec_scale(vec_sub(surfels[i].at, centre), scale);
        const Vec3 normal = surfels[i].normal;
        const Vec3 tangent = vec_unit(vec_cross(normal, vec_axis(fabs(normal.z) < 0.7 ? 2 : 0)));
        add_tangent(&squares, p, tangent);
        add_tangent(&squares, p, vec_cross(normal, tangent));
    }
    const Eigensystem fit = eigensystem_of(squares);
    const double *c = fit.vectors[0];
    *hessian = (FormMatrix){3, {{c[0], c[3], c[4]}, {c[3], c[1], c[5]}, {c[4], c[5], c[2]}}};
    double misfit = 0;
    for (size_t i = 0; i < count; i++) {
        const Vec3 p = vec_scale(vec_sub(surfels[i].at, centre), scale);
        const Vec3 gradient = {c[0] * p.x + c[3] * p.y + c[4] * p.z + c[6],
                               c[3] * p.x + c[1] * p.y + c[5] * p.z + c[7],
                               c[4] * p.x + c[5] * p.y + c[2] * p.z + c[8]};
        misfit += 1 - pow(vec_dot(vec_unit(gradient), surfels[i].normal), 2);
    }
    /* So that it grows upward, and a graph's curvatures have the opposite signs. */
    for (int i = 0; i < 9 && c[7] < 0; i++) {
        hessian->at[i / 3][i % 3] *= -1;
    }
    return misfit <= MOST_MISFIT * (double)count;
}

static Vec3 principal_axis(const Eigensystem *system, int rank) {
    return (Vec3){system->vectors[rank][0], system->vectors[rank][1], system->vectors[rank][2]};
}

static Form form_of_quadric(FormMatrix hessian) {
    const Eigensystem system = eigensystem_of(hessian);
    const double *values = system.values;
    const double small = SMALL_SHARE * greater(-values[0], values[2]);
    if (fabs(values[1]) <= small) {
        const bool saddle =
            values[0] < -small && values[2] > small && fabs(principal_axis(&system, 1).y) > 0.9;
        return (Form){saddle ? FORM_SADDLE : FORM_OTHER, principal_axis(&system, 2)};
    }
    /* The axis belongs to the eigenvalue of the odd sign, or to one that is much the smallest. */
    const int odd = values[1] > 0 ? 0 : 2;
    return (Form){values[odd] / values[1] < 0.3 ? FORM_AXIAL : FORM_OTHER,
                  principal_axis(&system, odd)};
}

Form form_of(const Surfel *surfels, size_t count) {
    bool flat = true;
    for (size_t i = 1; i < count && flat; i++) {
        flat = vec_length(vec_cross(surfels[i].normal, surfels[0].normal)) < FLAT_SINE;
    }
    if (flat) return (Form){FORM_FLAT, surfels[0].normal};
    FormMatrix hessian;
    if (count < FEWEST_SURFELS || !fit_hessian(surfels, count, &hessian)) {
        return (Form){.kind = FORM_OTHER};
    }
    return form_of_quadric(hessian);
}
