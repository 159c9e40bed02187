/* Tapes of formulas in x and y, for the tests. */
#ifndef TESTS_FORMULA_TAPES_H
#define TESTS_FORMULA_TAPES_H

#include "formula/builder.h"

static inline Builder *plane_builder(Task *task, const Definitions *definitions) {
    Builder *builder = builder_new(task, definitions);
    const Node x = builder_input(builder, 0);
    builder_bind_plane(builder, x, builder_input(builder, 1));
    return builder;
}

/* Its outputs are the real and the imaginary part. */
static inline Tape *parts_tape(Task *task, const char *formula) {
    Builder *builder = plane_builder(task, NULL);
    const Node value = builder_parse(builder, "formula", formula).parts[0];
    Node parts[2] = {builder_unary(builder, "re", value), builder_number(builder, 0)};
    if (builder_is_complex(builder, value)) parts[1] = builder_unary(builder, "im", value);
    return builder_finish(builder, parts, 2);
}

static inline Tape *height_tape(Task *task, const char *formula) {
    Builder *builder = plane_builder(task, NULL);
    const Node height =
        builder_height(builder, builder_parse(builder, "formula", formula).parts[0]);
    return builder_finish(builder, &height, 1);
}

#endif
