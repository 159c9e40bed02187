/* Definitions that the tests of tuples and derivatives share, and checks that use them. */
#ifndef TESTS_FORMULA_VECTORS_H
#define TESTS_FORMULA_VECTORS_H

#include "expect.h"

typedef struct {
    const char *formula;
    int count;
    double parts[MOST_TUPLE_PARTS];
} TupleCase;

static inline Definitions vector_definitions(Task *task) {
    static const char *const texts[] = {
        "P=(1,2,3)",
        "Q=<4,6,3>",
        "n=Q-P",
        "A=(3,4)",
        "a=2",
        "c(t)=(3cos t, 3sin t, 4t)",
        "T(t)=unit(c'(t))",
        "N(t)=unit(T'(t))",
        "B(t)=cross(T(t), N(t))",
        "f(x,y,z)=x y z^2",
        "g(x,y)=x^2 y",
        "h(s)=s^3",
        "k(p)=dot(p,p)",
        "m(s)=|s|",
        "l(s)=ln s",
        "F=x^2 y",
        "G(x)=diff(F,x)",
        "H(x,y)=diff(g(x,y),x)",
        "W(s)=W'(s)",
        "b(s)=conj(s)",
        "d(s)=(s, 0, 1)",
        "q(s)=floor(s)+s",
        "o(s)=if(s>0, s^2)",
    };
    return definitions_of(task, texts, COUNT(texts));
}

/* At (X, Y): both by folding constants, as eval does, and on a tape, as figures do. */
static inline void expect_tuples(Task *task, const TupleCase rows[], size_t count) {
    const Definitions definitions = vector_definitions(task);
    for (size_t i = 0; i < count; i++) {
        Builder *point = builder_new(task, &definitions);
        builder_bind_point(point, POINT);
        const Tuple folded = builder_parse(point, NULL, rows[i].formula);
        Builder *plane = plane_builder(task, &definitions);
        const Tuple tuple = builder_parse(plane, "formula", rows[i].formula);
        CU_ASSERT(tuple.count == rows[i].count && folded.count == rows[i].count);
        for (int k = 0; k < tuple.count && k < folded.count; k++) {
            const Case part = {rows[i].formula, rows[i].parts[k], 0};
            double value = 0;
            tape_values(builder_finish(plane, &tuple.parts[k], 1), X, Y, &value);
            expect_near(part, value, 0);
            expect_near(part, builder_constant(point, folded.parts[k]), 0);
        }
    }
}

/* Each row is a formula and words of its message, which must name the object and have a caret. */
static inline void expect_refusals(Task *task, const char *const rows[][2], size_t count) {
    const Definitions definitions = vector_definitions(task);
    for (size_t i = 0; i < count; i++) {
        expect_rejection(task, (Exercise){.formula = rows[i][0], .definitions = definitions},
                         rows[i][1]);
        CU_ASSERT(strncmp(task->message, "--", 2) == 0 && strstr(task->message, " ^") != NULL);
    }
}

#endif
