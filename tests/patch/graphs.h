/* A graph and a camera, for tests that call the tracer itself. */
#ifndef TESTS_PATCH_GRAPHS_H
#define TESTS_PATCH_GRAPHS_H

#include "formula/builder.h"
#include "scene/patch/sampler.h"

/* Over the square from -2 to 2. Its first output after z is z again, as a section needs. */
static inline Shape graph_of(Task *task, const char *formula) {
    Builder *builder = builder_new(task, NEW(task, Definitions, 1));
    const Node x = builder_input(builder, 0);
    const Node y = builder_input(builder, 1);
    builder_bind_plane(builder, x, y);
    const Node z = builder_height(builder, builder_parse(builder, "--surface", formula).parts[0]);
    const Node outputs[] = {x, y, z, z};
    return (Shape){.tape = builder_finish(builder, outputs, COUNT(outputs)),
                   .domain = {{-2, 2}, {-2, 2}}};
}

/* The box is a cube on the page, cut at these heights. */
static inline TraceSetting setting_for(Task *task, Range heights) {
    const Box box = {{-2, 2}, {-2, 2}, heights};
    Camera *camera = NEW(task, Camera, 1);
    *camera = camera_3d(box, (Vec3){1, 1, 4 / range_width(heights)}, 50, 25, (Point){280, 280});
    Budget *budget = NEW(task, Budget, 1);
    *budget = budget_new();
    Box limits = box_all();
    limits.z = heights;
    return (TraceSetting){task, camera, limits, 0.05, budget};
}

static inline Sampler *sampler_for(Task *task, const char *formula, Range heights, FieldKind kind) {
    Sampler *sampler = NEW(task, Sampler, 1);
    *sampler =
        sampler_new(setting_for(task, heights), graph_of(task, formula), (Field){.kind = kind});
    return sampler;
}

#endif
