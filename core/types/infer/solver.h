// Unification, generalisation and instantiation, with levels, on a budget.
#ifndef MX_TYPES_INFER_SOLVER_H
#define MX_TYPES_INFER_SOLVER_H

#include "syntax/primitive.h"
#include "types/type.h"

typedef enum {
    UNIFIED,
    UNIFY_MISMATCH,
    UNIFY_INFINITE, // a variable would have to contain itself
    UNIFY_ESCAPE,   // a rigid variable would leave its annotation's scope
    UNIFY_UNMET,    // a type cannot do what a variable needs; the solver has the shortfall
} Unification;

typedef struct {
    Type *type;
    Need need;
} Shortfall;

typedef struct {
    MxArena *arena;
    unsigned depth_limit; // mx_depth_limit(), which each step of a walk checks
    uint32_t level;
    uint32_t walk;
    // Visits left. When they run out, or a type is too deep, `exhausted` is set and every
    // operation gives up harmlessly until both are reset.
    size_t fuel;
    bool exhausted;
    MX_VECTOR(Type *) trail; // what the current unification has linked
    MX_VECTOR(Type *) needy; // the variables with needs, which are Int unless something fixes them
    Shortfall shortfall;
    Type *integer;
    Type *boolean;
    Type *unit;
    Type *character;
    Type *string;
    Type *primitives[OP_COUNT];
} Solver;

Solver solver_new(MxArena *arena);

// TYPE_LIST gives the type of a string.
Type *solver_predefined(const Solver *solver, TypeKind kind);
Type *solver_fresh(Solver *solver);
Type *solver_variable(Solver *solver, TypeKind kind, uint32_t level, const char *name);
// `right` is NULL for a list.
Type *solver_compound(Solver *solver, TypeKind kind, Type *left, Type *right);
Type *solver_arrow(Solver *solver, Type *from, Type *to);

// A failure links nothing, so that its message shows the types as they were.
Unification solver_unify(Solver *solver, Type *a, Type *b);
// Whether a type can do what is needed, which its variables then need in turn.
bool solver_require(Solver *solver, Type *type, Need need);
bool solver_holds_function(Solver *solver, Type *type);
// Makes Int of each variable that has a need and is still open.
void solver_default(Solver *solver);
// Quantifies the variables that arose above the current level, except those with needs. Sets
// `exhausted` if the type has more than MX_MAX_TYPE_NODES.
void solver_generalise(Solver *solver, Type *type);
Type *solver_instantiate(Solver *solver, Type *scheme);

#endif
