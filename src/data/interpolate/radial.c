#include "data/interpolate/radial.h"

enum { MOST_UNKNOWNS = MOST_RADIAL_TERMS + QUADRATIC_TERMS, FEWEST_FOR_CURVATURE = 12 };

/* What is added to the diagonal. The last damps pairs closer than a tenth of the usual spacing; the
 * others are tried first where the heights have leeway. */
static const double LOOSENESS[] = {1, 0.1, 1e-2, 1e-4};

/* Each keeps the system regular where the points lie on a line, or on a conic. */
static const double SLOPE_DAMPING = 1e-16;
static const double CURVATURE_DAMPING = 1e-4;

typedef struct {
    Point at[MOST_RADIAL_TERMS];
    double heights[MOST_RADIAL_TERMS];
    size_t count;
} LocalSites;

/* Gauss's elimination with partial pivoting, on rows that end in their right side. */
static void solve(double *rows, size_t size, double *unknowns) {
    const size_t width = size + 1;
    for (size_t k = 0; k < size; k++) {
        double *top = &rows[k * width];
        double *pivot = top;
        for (double *row = top; row < rows + size * width; row += width) {
            if (fabs(row[k]) > fabs(pivot[k])) pivot = row;
        }
        for (size_t j = k; j < width; j++) {
            const double kept = top[j];
            top[j] = pivot[j];
            pivot[j] = kept;
        }
        for (double *row = top + width; row < rows + size * width && top[k] != 0; row += width) {
            const double factor = row[k] / top[k];
            for (size_t j = k + 1; j < width; j++) {
                row[j] -= factor * top[j];
            }
        }
    }
    for (size_t k = size; k-- > 0;) {
        const double *row = &rows[k * width];
        double rest = row[size];
        for (size_t j = k + 1; j < size; j++) {
            rest -= row[j] * unknowns[j];
        }
        unknowns[k] = row[k] != 0 ? rest / row[k] : 0;
    }
}

static double gap_between(Point a, Point b) {
    const Point step = point_sub(a, b);
    return sqrt(point_dot(step, step));
}

static void fit_with(double *rows, const LocalSites *sites, double looseness, double *unknowns) {
    const size_t count = sites->count;
    const size_t size = count + QUADRATIC_TERMS;
    const size_t width = size + 1;
    for (size_t i = 0; i < size * width; i++) {
        rows[i] = 0;
    }
    for (size_t i = 0; i < count; i++) {
        const Point p = sites->at[i];
        for (size_t j = 0; j < i; j++) {
            const double r = gap_between(p, sites->at[j]);
            rows[i * width + j] = rows[j * width + i] = r * r * r;
        }
        const double powers[QUADRATIC_TERMS] = {1, p.x, p.y, p.x * p.x, p.x * p.y, p.y * p.y};
        for (size_t k = 0; k < (count < FEWEST_FOR_CURVATURE ? 3 : QUADRATIC_TERMS); k++) {
            rows[i * width + count + k] = rows[(count + k) * width + i] = powers[k];
        }
        rows[i * width + i] = looseness;
        rows[i * width + size] = sites->heights[i];
    }
    for (size_t k = 1; k < QUADRATIC_TERMS; k++) {
        rows[(count + k) * (width + 1)] = k < 3 ? -SLOPE_DAMPING : -CURVATURE_DAMPING;
    }
    solve(rows, size, unknowns);
}

/* Sets the radius of each bump, and returns the steepest chord between two sites. */
static double survey_pairs(const LocalSites *sites, RadialTerm *terms) {
    double steepest = 0;
    for (size_t i = 0; i < sites->count; i++) {
        double nearest = 1;
        for (size_t j = 0; j < sites->count; j++) {
            const double r = gap_between(sites->at[i], sites->at[j]);
            if (r == 0) continue;
            nearest = lesser(nearest, r);
            steepest = greater(steepest, fabs(sites->heights[i] - sites->heights[j]) / r);
        }
        terms[i].bump_radius = (float)nearest;
    }
    return steepest;
}

/* Returns whether it misses no site by more than its leeway. */
static bool try_looseness(RadialFitter *fitter, const LocalSites *sites, double looseness,
                          RadialFit *fit, RadialTerm *terms) {
    double unknowns[MOST_UNKNOWNS] = {0};
    fit_with(fitter->work, sites, looseness, unknowns);
    for (size_t k = 0; k < QUADRATIC_TERMS; k++) {
        fit->quadratic[k] = unknowns[sites->count + k];
    }
    for (size_t i = 0; i < sites->count; i++) {
        terms[i].weight = unknowns[i];
        terms[i].bump = 0;
    }
    double bumps[MOST_RADIAL_TERMS];
    bool close = true;
    for (size_t i = 0; i < sites->count; i++) {
        double leeway = fitter->leeway.z;
        if (fitter->leeway.x + fitter->leeway.y > 0) {
            const Jet jet = radial_at(fit, fitter->sites, vec_xy(fitter->sites[terms[i].site]));
            leeway += fabs(jet.du) * fitter->leeway.x + fabs(jet.dv) * fitter->leeway.y;
        }
        const double miss = looseness * unknowns[i];
        bumps[i] = miss - clamp(miss, -leeway, leeway);
        close = close && bumps[i] == 0;
        fit->smoothed |= leeway > 0 && fabs(miss) > leeway / 10;
    }
    for (size_t i = 0; i < sites->count; i++) {
        terms[i].bump = bumps[i];
    }
    return close;
}

RadialFit radial_fit(RadialFitter *fitter, const Index *chosen, size_t count, Rect box) {
    if (fitter->work == NULL) {
        fitter->work = NEW(fitter->task, double, MOST_UNKNOWNS *(MOST_UNKNOWNS + 1));
    }
    RadialTerm *terms = NEW(fitter->task, RadialTerm, count);
    RadialFit fit = {.terms = terms,
                     .count = count,
                     .centre = {range_at(box.x, 0.5), range_at(box.y, 0.5)},
                     .radius = hypot(range_width(box.x), range_width(box.y)) / 2,
                     .base = fitter->sites[chosen[0]].z};
    LocalSites sites = {.count = count};
    for (size_t i = 0; i < count; i++) {
        const Vec3 site = fitter->sites[chosen[i]];
        terms[i].site = chosen[i];
        sites.at[i] = point_scale(point_sub(vec_xy(site), fit.centre), 1 / fit.radius);
        sites.heights[i] = site.z - fit.base;
    }
    fit.steepest = 4 * survey_pairs(&sites, terms) / fit.radius;
    for (size_t i = fitter->leeway.z > 0 ? 0 : COUNT(LOOSENESS) - 1; i < COUNT(LOOSENESS); i++) {
        if (try_looseness(fitter, &sites, LOOSENESS[i], &fit, terms)) break;
    }
    return fit;
}

Jet radial_at(const RadialFit *fit, const Vec3 *sites, Point point) {
    const double unit = 1 / fit->radius;
    const Point p = point_scale(point_sub(point, fit->centre), unit);
    const double *q = fit->quadratic;
    double value = q[0] + p.x * (q[1] + q[3] * p.x + q[4] * p.y) + p.y * (q[2] + q[5] * p.y);
    Point slope = {q[1] + 2 * q[3] * p.x + q[4] * p.y, q[2] + q[4] * p.x + 2 * q[5] * p.y};
    for (const RadialTerm *term = fit->terms; term < fit->terms + fit->count; term++) {
        const Point away = point_scale(point_sub(point, vec_xy(sites[term->site])), unit);
        const double square = point_dot(away, away);
        const double r = sqrt(square);
        double rise = 3 * term->weight * r;
        value += term->weight * square * r;
        if (r < term->bump_radius) {
            const double rim = (double)term->bump_radius * term->bump_radius;
            const double rest = 1 - square / rim;
            value += term->bump * rest * rest * rest;
            rise -= 6 * term->bump * rest * rest / rim;
        }
        slope = point_add(slope, point_scale(away, rise));
    }
    return (Jet){fit->base + value, slope.x * unit, slope.y * unit};
}
