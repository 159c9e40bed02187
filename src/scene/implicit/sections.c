#include "scene/implicit/sections.h"

#define SECTIONS_ACROSS 13.0 /* about, along the box's diagonal */
#define ROUND_ENOUGH 1e-6    /* pt by which normals may miss an axis */
#define GRAPH_LIKE 0.5       /* the mean square of the normals along one axis, at least */

enum { LEAST_POINTS = 6, PLANE_CELLS = 4 };

/* A line about which a face is round or elliptic, and two directions across it. */
typedef struct {
    Vec3 point, along, across[2];
    double polar_radius; /* of an ellipsoid, or 0 */
} Spindle;

void trace_face_section(const Sectioning *sectioning, Face *face, Vec3 normal, double offset) {
    Shell *shell = sectioning->shell;
    if (budget_is_spent(shell->space.setting.budget)) return;
    Scalar plane = scalar_plane(&shell->space, normal, offset);
    trace_trimmed(&(Trim){.system = {shell, face, {&face->scalar, &plane}, NULL},
                          .test = is_on_face,
                          .kind = sectioning->kind,
                          .drawn = sectioning->drawn},
                  sectioning->strands);
}

void trace_sections_at(const Sectioning *sectioning, int axis, double value) {
    Shell *shell = sectioning->shell;
    const double offset =
        (value - vec_part(shell->space.centre, axis)) * vec_part(shell->space.units, axis);
    for (size_t i = 0; i < shell->faces.count; i++) {
        Face *face = &shell->faces.items[i];
        if (face->drawn) trace_face_section(sectioning, face, vec_axis(axis), offset);
    }
}

static bool find_quadric_spindle(const Face *face, Spindle *spindle) {
    const PrincipalForm form = principal_form(&face->scalar.quadric);
    const int axis = form.axis;
    if (axis < 0) return false;
    *spindle = (Spindle){.point = form.centre, .along = form.axes[axis]};
    /* Stretched, so that meridians divide an ellipse as they would a circle. */
    for (int i = 0; i < 2; i++) {
        const int other = (axis + 1 + i) % 3;
        spindle->across[i] = vec_scale(form.axes[other], sqrt(fabs(form.values[other])));
    }
    if (form.values[axis] * form.values[(axis + 1) % 3] > 0) {
        spindle->polar_radius = sqrt(greater(-form.constant / form.values[axis], 0));
    }
    return true;
}

/* All normals of a surface of revolution meet its axis, which least squares then finds. */
static bool find_round_spindle(const FacePoints *points, int axis, Spindle *spindle) {
    const Vec3 across[2] = {vec_axis((axis + 1) % 3), vec_axis((axis + 2) % 3)};
    Point rows[2] = {{0, 0}, {0, 0}};
    Point sums = {0, 0};
    for (size_t i = 0; i < points->count; i++) {
        const Vec3 sideways = vec_cross(points->items[i].normal, vec_axis(axis));
        const Point row = {vec_dot(sideways, across[0]), vec_dot(sideways, across[1])};
        rows[0] = point_add(rows[0], point_scale(row, row.x));
        rows[1] = point_add(rows[1], point_scale(row, row.y));
        sums = point_add(sums, point_scale(row, vec_dot(sideways, points->items[i].at)));
    }
    const double determinant = point_cross(rows[0], rows[1]);
    const Vec3 point = vec_add(vec_scale(across[0], point_cross(sums, rows[1]) / determinant),
                               vec_scale(across[1], point_cross(rows[0], sums) / determinant));
    for (size_t i = 0; i < points->count; i++) {
        const Vec3 sideways = vec_cross(points->items[i].normal, vec_axis(axis));
        if (!(fabs(vec_dot(sideways, vec_sub(points->items[i].at, point))) < ROUND_ENOUGH)) {
            return false;
        }
    }
    *spindle = (Spindle){point, vec_axis(axis), {across[0], across[1]}, 0};
    return points->count >= LEAST_POINTS;
}

static bool find_spindle(const Face *face, const FacePoints *points, Spindle *spindle) {
    if (face->scalar.is_quadric) return find_quadric_spindle(face, spindle);
    for (int axis = 2; axis >= 0; axis--) {
        if (find_round_spindle(points, axis, spindle)) return true;
    }
    return false;
}

/* How far the face reaches along a direction: its points, and the outlines on it. */
static Range reach_along(const Sectioning *sectioning, const Face *face, const FacePoints *points,
                         Vec3 direction) {
    const Shell *shell = sectioning->shell;
    Range reach = range_empty();
    for (size_t i = 0; i < points->count; i++) {
        if (points->items[i].real) {
            reach = range_with(reach, vec_dot(points->items[i].at, direction));
        }
    }
    const double near = shell->space.setting.tolerance;
    for (size_t i = 0; i < sectioning->outlines->knots.count; i++) {
        const Vec3 point = space_from_view(&shell->space, sectioning->outlines->knots.items[i].at);
        if (range_holds(reach, vec_dot(point, direction))) continue;
        const ScalarJet jet = scalar_at(&face->scalar, point);
        if (fabs(jet.value) < near * vec_length(jet.gradient)) {
            reach = range_with(reach, vec_dot(point, direction));
        }
    }
    return reach;
}

static double usual_spacing(const Sectioning *sectioning) {
    return camera_diagonal(sectioning->shell->space.setting.camera) / SECTIONS_ACROSS / sqrt(3);
}

static void trace_even_sections(const Sectioning *sectioning, Face *face, Vec3 normal, Range reach,
                                double spacing) {
    const int steps = 2 * (int)clamp(rint(range_width(reach) / spacing / 2), 0, 100);
    for (int i = 1; i < steps; i++) {
        trace_face_section(sectioning, face, normal, range_at(reach, (double)i / steps));
    }
}

/* Into how many equal angles to divide half a turn: an even number, so that the axes' own planes
 * are among the sections. */
static int angles_for(double radius, double spacing) {
    return 2 * (int)clamp(rint(PI * radius / spacing / 2), 1, 6);
}

static void trace_round_sections(const Sectioning *sectioning, Face *face, const FacePoints *points,
                                 const Spindle *spindle) {
    const double spacing = usual_spacing(sectioning);
    const double middle = vec_dot(spindle->point, spindle->along);
    double radius = 0;
    for (size_t i = 0; i < points->count; i++) {
        const Vec3 arm = vec_cross(vec_sub(points->items[i].at, spindle->point), spindle->along);
        if (points->items[i].real) radius = greater(vec_length(arm), radius);
    }
    if (spindle->polar_radius > 0) {
        const int angles = angles_for(greater(spindle->polar_radius, radius), spacing);
        for (int i = 1; i < angles; i++) {
            trace_face_section(sectioning, face, spindle->along,
                               middle + spindle->polar_radius * cos(PI * i / angles));
        }
    } else {
        const Range reach = reach_along(sectioning, face, points, spindle->along);
        trace_even_sections(sectioning, face, spindle->along, reach,
                            lesser(spacing, greater(range_width(reach) / 6, spacing / 2)));
    }
    const int angles = angles_for(radius, spacing);
    for (int i = 0; i < angles; i++) {
        const Vec3 normal = vec_unit(vec_add(vec_scale(spindle->across[0], cos(PI * i / angles)),
                                             vec_scale(spindle->across[1], sin(PI * i / angles))));
        trace_face_section(sectioning, face, normal, vec_dot(normal, spindle->point));
    }
}

/* What is like a graph, or a cylinder, gets a net. Anything else is clearest in levels alone. */
static void trace_upright_sections(const Sectioning *sectioning, Face *face,
                                   const FacePoints *points) {
    double squares[3] = {0, 0, 0};
    for (size_t i = 0; i < points->count; i++) {
        for (int axis = 0; axis < 3; axis++) {
            squares[axis] +=
                pow(vec_part(points->items[i].normal, axis), 2) / (double)points->count;
        }
    }
    int steepest = 2;
    for (int axis = 0; axis < 2; axis++) {
        if (squares[axis] > squares[steepest]) steepest = axis;
    }
    const Vec3 rise = face->scalar.is_quadric ? vec_unit(principal_form(&face->scalar.quadric).rise)
                                              : (Vec3){0, 0, 0};
    for (int axis = 0; axis < 3; axis++) {
        if (fabs(vec_part(rise, axis)) > 0.7) steepest = axis;
    }
    const bool net = face->scalar.is_quadric || squares[steepest] >= GRAPH_LIKE;
    for (int axis = net ? 0 : 2; axis < 3; axis++) {
        if (net && axis == steepest) continue;
        trace_even_sections(sectioning, face, vec_axis(axis),
                            reach_along(sectioning, face, points, vec_axis(axis)),
                            usual_spacing(sectioning) / (net ? 1 : 1.6));
    }
}

static size_t count_drawn(const Shell *shell) {
    size_t count = 0;
    for (size_t i = 0; i < shell->faces.count; i++) {
        count += shell->faces.items[i].drawn ? 1 : 0;
    }
    return count;
}

/* A plane on its own shows its slope only by a few lines. */
static void trace_plane_net(const Sectioning *sectioning, Face *face) {
    const Vec3 normal = face->scalar.quadric.linear;
    int steepest = 2;
    for (int axis = 1; axis >= 0; axis--) {
        if (fabs(vec_part(normal, axis)) > 1.001 * fabs(vec_part(normal, steepest))) {
            steepest = axis;
        }
    }
    for (int axis = 0; axis < 3; axis++) {
        if (axis == steepest) continue;
        const Range reach = reach_along(sectioning, face, &(FacePoints){0}, vec_axis(axis));
        trace_even_sections(sectioning, face, vec_axis(axis), reach,
                            range_width(reach) / PLANE_CELLS);
    }
}

void trace_suited_sections(const Sectioning *sectioning, Face *face, const FacePoints *points) {
    if (face->drawn && scalar_is_linear(&face->scalar) && !sectioning->shell->locus->solid &&
        count_drawn(sectioning->shell) == 1) {
        trace_plane_net(sectioning, face);
    }
    if (points->count == 0) return;
    Spindle spindle;
    if (find_spindle(face, points, &spindle)) {
        trace_round_sections(sectioning, face, points, &spindle);
    } else {
        trace_upright_sections(sectioning, face, points);
    }
}
