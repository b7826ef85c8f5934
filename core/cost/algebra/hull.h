// Convex hulls: the linear facts that hold of everything in several sets of points. Nothing here
// makes a claim, so whoever relies on such a fact proves it from the premises first.
#ifndef MX_COST_ALGEBRA_HULL_H
#define MX_COST_ALGEBRA_HULL_H

#include "cost/algebra/premises.h"

// Points and directions, as in a cone. Give a zeroed one its dimension.
typedef struct {
    uint32_t dimension;
    Vectors vectors;
    bool is_everything; // some could not be computed
} Cloud;

typedef struct {
    Polys equalities;   // each is zero
    Polys inequalities; // none is negative, and none follows from the rest
} Hull;

// Adds the values that some forms, one for each dimension, can take together.
void cloud_add(Reasoner *reasoner, Cloud *cloud, const Premises *premises, const Poly *forms);
// Its variables are the cloud's dimensions.
Hull cloud_hull(Reasoner *reasoner, const Cloud *cloud);
bool cloud_satisfies(Reasoner *reasoner, const Cloud *cloud, Poly fact);

// What the premises say of some of their variables alone.
Hull hull_of_variables(Reasoner *reasoner, const Premises *premises, VarSet kept);
// With each equality as two inequalities.
Polys hull_facts(MxArena *arena, Hull hull);

// Variables that equalities give in terms of others. A zeroed one defines nothing.
typedef struct {
    VarSet defined;
    Poly *values; // by variable; none mentions a defined one
} Definitions;

Poly definitions_expand(MxArena *arena, Definitions definitions, Poly poly);
// The variable must not be defined yet, nor be needed for the value.
void definitions_set(MxArena *arena, Definitions *definitions, Var variable, Poly value);
// Takes in that a linear form is zero, by defining the last of its variables.
void definitions_add(MxArena *arena, Definitions *definitions, Poly zero);

#endif
