#include "data/interpolate/whittaker.h"

#include <math.h>
#include <string.h>

static const double DIFFERENCE[WHITTAKER_ORDER + 1] = {-1, 3, -3, 1};

Whittaker whittaker_new(Task *task, double reach, size_t longest) {
    return (Whittaker){pow(reach, 2 * WHITTAKER_ORDER), 0,
                       NEW(task, BandRow, longest + WHITTAKER_ORDER),
                       NEW(task, double, longest + 2 * WHITTAKER_ORDER)};
}

/* The entry of I + λ Δ'Δ that lies `back` to the left of the diagonal. */
static double normal_entry(const Whittaker *smoother, size_t row, size_t back) {
    double sum = 0;
    for (size_t k = back; k <= WHITTAKER_ORDER && k <= row; k++) {
        if (row - k + WHITTAKER_ORDER < smoother->length) {
            sum += DIFFERENCE[k] * DIFFERENCE[k - back];
        }
    }
    return smoother->weight * sum + (back == 0 ? 1 : 0);
}

static void factorize(Whittaker *smoother, size_t length) {
    smoother->length = length;
    BandRow *rows = smoother->rows;
    memset(rows, 0, (length + WHITTAKER_ORDER) * sizeof *rows);
    for (size_t i = 0; i < length; i++) {
        double scaled[WHITTAKER_ORDER] = {0}; /* L times D */
        double diagonal = normal_entry(smoother, i, 0);
        for (size_t back = i < WHITTAKER_ORDER ? i : WHITTAKER_ORDER; back > 0; back--) {
            double entry = normal_entry(smoother, i, back);
            for (size_t far = back + 1; far <= WHITTAKER_ORDER; far++) {
                entry -= scaled[far - 1] * rows[i - back].left[far - back - 1];
            }
            scaled[back - 1] = entry;
            rows[i].left[back - 1] = entry * rows[i - back].inverse;
            diagonal -= entry * rows[i].left[back - 1];
        }
        rows[i].inverse = 1 / diagonal;
    }
}

/* Solves for z - s, which is small, so that the matrix's condition costs digits of that alone. */
static void smooth_run(Whittaker *smoother, double *values, size_t length, size_t stride) {
    if (length <= WHITTAKER_ORDER) return;
    if (length != smoother->length) factorize(smoother, length);
    const BandRow *rows = smoother->rows;
    double *e = smoother->work + WHITTAKER_ORDER;
    double third[WHITTAKER_ORDER + 1] = {0}; /* the differences that start here and before */
    for (size_t i = 0; i < length; i++) {
        const double *z = &values[i * stride];
        third[3] = third[2];
        third[2] = third[1];
        third[1] = third[0];
        third[0] = i + 3 < length ? (z[3 * stride] - z[0]) - 3 * (z[2 * stride] - z[stride]) : 0;
        const double *before = &e[i];
        const double *left = rows[i].left;
        e[i] = smoother->weight * (third[3] - third[0] + 3 * (third[1] - third[2])) -
               left[2] * before[-3] - left[1] * before[-2] - left[0] * before[-1];
    }
    e[length] = e[length + 1] = e[length + 2] = 0;
    for (size_t i = length; i-- > 0;) {
        e[i] = e[i] * rows[i].inverse - rows[i + 3].left[2] * e[i + 3] -
               rows[i + 2].left[1] * e[i + 2] - rows[i + 1].left[0] * e[i + 1];
        values[i * stride] -= e[i];
    }
}

void whittaker_smooth(Whittaker *smoother, double *values, size_t count, size_t stride) {
    for (size_t first = 0, end = 0; first < count; first = end + 1) {
        end = first;
        while (end < count && !isnan(values[end * stride])) {
            end++;
        }
        smooth_run(smoother, &values[first * stride], end - first, stride);
    }
}
