// Makes Codes, and keeps track of the variables in scope while lowering does.
#ifndef MX_LOWER_BUILDER_H
#define MX_LOWER_BUILDER_H

#include "base/map.h"
#include "lower/lower.h"

typedef struct {
    const Variable *variables;
    uint32_t count;
} Scope;

// A variable, and how many lie outside it.
typedef struct {
    const Variable *variable;
    uint32_t level;
} Local;

typedef struct {
    const MxProgram *program;
    Linker linker;
    Definition *definition;
    const Item *item;
    Scope scope;
    MxArena scratch;
    Local *locals; // by node of the item: what a binder stands for
    Code **latest; // likewise: the last term to be made for the whole of it
    Map mentions;  // by the hash of a name: the Indices of the item's nodes that have it
} Builder;

Builder builder_start(Definition *definition, const MxProgram *program, Linker linker,
                      const Item *item);
// Makes `root` the definition's code.
void builder_finish(Builder *builder, Code *root);

// Brings a variable into scope, for a binder or by a made-up name.
Variable *builder_bind(Builder *builder, const Node *binder);
Variable *builder_invent(Builder *builder, const char *name);
// Says which node a variable stands for: its binder, or an argument's pattern.
void builder_attribute(Builder *builder, Variable *variable, const Node *node);
// The innermost variable.
Local builder_latest(const Builder *builder);

static inline Local *builder_local(const Builder *builder, const Node *binder) {
    return &builder->locals[binder->id - builder->item->first_id];
}

// The definition behind a name that the file or the prelude defines at the top level, or NULL.
Definition *builder_global(const Builder *builder, const Node *name);
// The constructor of a `data` type that a node names, or NULL.
const Constructor *builder_constructor(const Builder *builder, const Node *name);

// Each makes a term in the current scope that stands for part of `node`.
Code *build_value(Builder *builder, const Node *node, Value value);
Code *build_variable(Builder *builder, const Node *node, Local local);
Code *build_global(Builder *builder, const Node *node, Definition *global);
// How many variables each part binds follows from its scope.
Code *build_compound(Builder *builder, const Node *node, TermKind kind, Code *const *parts,
                     uint32_t count);
// `second` may be NULL.
Code *build_two(Builder *builder, const Node *node, TermKind kind, Code *first, Code *second);
// `right` is NULL for a unary operation.
Code *build_operation(Builder *builder, const Node *node, Op op, Code *left, Code *right);
Code *build_if(Builder *builder, const Node *node, Code *condition, Code *then, Code *otherwise);
// Leaves the variables bound since `outside`, and makes the Fun that binds them.
Code *build_function(Builder *builder, const Node *node, Scope outside, Code *body);
// Likewise for the one variable of a Let.
Code *build_let(Builder *builder, const Node *node, Scope outside, Code *value, Code *body);

typedef struct {
    const Pattern *pattern;
    Code *body; // in the scope of the pattern's variables
} Arm;

Code *build_case(Builder *builder, const Node *node, Code *scrutinee, const Arm *arms,
                 uint32_t count);

// Narrows the source that a piece of desugaring stands for.
Code *build_spanning(const Builder *builder, Code *code, uint32_t start, uint32_t end);
// Makes a term stand for the whole of a node, so that profiles report on it.
Code *build_principal(const Builder *builder, const Node *node, Code *code);

#endif
