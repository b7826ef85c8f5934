// A polyhedral cone, kept as the rays and lines that span it: the double description method.
//
// A set of points is the cone over it, with one more coordinate that comes first: positive for a
// point, which the others are then divided by, and 0 for a direction. With those at hand, to ask
// how small a linear form can be takes only some products.
#ifndef MX_COST_ALGEBRA_CONE_H
#define MX_COST_ALGEBRA_CONE_H

#include "cost/algebra/polynomial.h"
#include "cost/algebra/reasoner.h"

// The coordinates past its count are 0.
typedef struct {
    const int64_t *items;
    uint32_t count;
} Vector;

typedef MX_VECTOR(Vector) Vectors;

typedef struct {
    Vector vector;
    uint64_t touches; // a bit for each cut in whose plane it lies
} Ray;

// A zeroed cone is the whole space. It never changes.
typedef struct {
    uint32_t width; // the coordinates from here on are free, and have no lines as yet
    uint32_t cuts;
    Vectors lines;
    MX_VECTOR(Ray) rays;
} Cone;

// The constant comes first. The polynomial must be whole and linear.
Vector vector_from_poly(MxArena *arena, Poly linear);
Poly vector_to_poly(MxArena *arena, Vector vector);
Vector vector_negated(MxArena *arena, Vector vector);
int64_t vector_dot(Vector a, Vector b, bool *overflowed);

// Gives the cone its lines for the first `width` coordinates.
Cone cone_widened(MxArena *arena, Cone cone, uint32_t width);
// Keeps the part where the product with `normal` is not negative. If that is too complicated, it
// returns false and changes nothing.
bool cone_cut(Reasoner *reasoner, Cone *cone, Vector normal);
bool cone_has_point(const Cone *cone);
// Whether the product with `normal` is nowhere negative.
bool cone_lies_within(const Cone *cone, Vector normal);
// The least value of a linear form at the cone's points, rounded up. False if it has none.
bool cone_least(const Cone *cone, Vector form, int64_t *least);

#endif
