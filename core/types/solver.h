// Unification, generalisation and instantiation, with levels, on a budget.
#ifndef MX_TYPES_SOLVER_H
#define MX_TYPES_SOLVER_H

#include "syntax/primitive.h"
#include "types/type.h"

typedef enum {
    UNIFIED,
    UNIFY_MISMATCH,
    UNIFY_INFINITE, // a variable would have to contain itself
    UNIFY_ESCAPE,   // a rigid variable would leave its annotation's scope
} Unification;

typedef struct {
    MxArena *arena;
    uint32_t level;
    uint32_t walk;
    // Visits left. When they run out, or a type is too deep, `exhausted` is set and every
    // operation gives up harmlessly until both are reset.
    size_t fuel;
    bool exhausted;
    MX_VECTOR(Type *) trail; // what the current unification has linked
    Type *integer;
    Type *boolean;
    Type *unit;
    Type *primitives[OP_COUNT];
} Solver;

Solver solver_new(MxArena *arena);

Type *solver_fresh(Solver *solver);
Type *solver_variable(Solver *solver, TypeKind kind, uint32_t level, const char *name);
// `right` is NULL for a list.
Type *solver_compound(Solver *solver, TypeKind kind, Type *left, Type *right);

// A failure links nothing, so that its message shows the types as they were.
Unification solver_unify(Solver *solver, Type *a, Type *b);
// Quantifies the variables that arose above the current level. Sets `exhausted` if the type has
// more than MX_MAX_TYPE_NODES.
void solver_generalise(Solver *solver, Type *type);
Type *solver_instantiate(Solver *solver, Type *scheme);

#endif
