/* Builds a tape from formulas and from operations on their results. */
#ifndef RELIEF_FORMULA_BUILDER_H
#define RELIEF_FORMULA_BUILDER_H

#include "base/task.h"
#include "formula/tape/tape.h"

typedef struct Builder Builder;

/* A real, complex or true-or-false value of the tape's two inputs. */
typedef struct {
    int index;
} Node;

/* The texts of --let, in order: "a=2", "g(s)=s^2". */
typedef ARRAY(const char *) Definitions;

enum { MOST_TUPLE_PARTS = 6 };

/* "f" has one part, "(f,g,h)" three, and "(a,b,c),(d,e,f)" six in two groups. */
typedef struct {
    Node parts[MOST_TUPLE_PARTS];
    int count, groups;
} Tuple;

Builder *builder_new(Task *task, const Definitions *definitions);

/* Input 0 is u, and input 1 is v. */
Node builder_input(Builder *builder, int which);
Node builder_number(Builder *builder, double value);

/* re + i im, from two real nodes. */
Node builder_complex(Builder *builder, Node re, Node im);

/* Gives a variable its meaning, or a new one, for the formulas parsed from now on. */
void builder_bind(Builder *builder, const char *name, Node value);

/* Binds x and y, and from them r, theta and z = x + iy. */
void builder_bind_plane(Builder *builder, Node x, Node y);

/* Rejects a wrong formula with a caret. `what` names its object in messages, as in "--surface".
 * The variables of a head such as "f(a, b) =" are bound to the axes, and stay so. So is the t of a
 * formula in x and t alone, to y; but without `what`, as in an integrand, a bound t is kept. */
Tuple builder_parse(Builder *builder, const char *what, const char *text);

/* Parses a condition, and returns `value` where it holds; elsewhere the result is undefined. */
Node builder_restrict(Builder *builder, Node value, const char *what, const char *condition);

/* Applies one of "+", "-", "*", "/", or a function by its name in formulas. */
Node builder_unary(Builder *builder, const char *function, Node a);
Node builder_binary(Builder *builder, const char *function, Node a, Node b);

/* Applies a function that is not a formula. It must outlive the tape. */
Node builder_external(Builder *builder, const External *function, Node a, Node b);

bool builder_is_complex(const Builder *builder, Node node);

/* The node as it is drawn: a real value itself, a complex one as its modulus. */
Node builder_height(Builder *builder, Node node);

/* Finds the complex value that gives a node its phase: the node itself, or f in abs(f), re(f),
 * im(f) or arg(f). Returns false for a real formula. */
bool builder_phase_source(const Builder *builder, Node node, Node *source);

/* The node's value if it is a real constant, and otherwise NaN. */
double builder_constant(const Builder *builder, Node node);

/* Binds the variables of an --at, such as "x=1,y=2" or NULL, and those that follow from them. */
void builder_bind_point(Builder *builder, const char *at);

/* Compiles what up to MOST_OUTPUTS real nodes need. The builder stays usable. */
Tape *builder_finish(Builder *builder, const Node *outputs, int count);

/* The value of a constant real formula, such as "2pi". Infinite only for "inf" or "-inf". */
double formula_constant(Task *task, const Definitions *definitions, const char *what,
                        const char *text);

/* Labels such as "$x_{1}$". NULL where the formula leaves an axis its usual name. */
typedef struct {
    const char *x, *y;
} AxisNames;

/* What a graph's formula calls its variables. `axes` is 2 for a surface, and 1 for a plot. */
AxisNames formula_axis_names(Task *task, const Definitions *definitions, const char *text,
                             int axes);

/* The formula as TeX mathematics, without dollars. */
const char *formula_to_tex(Task *task, const Definitions *definitions, const char *text);

/* The same for an equation or a condition, which has no head. F alone is set as F = 0. */
const char *statement_to_tex(Task *task, const Definitions *definitions, const char *text);

#endif
