// Makes Codes, and keeps track of the variables in scope while lowering does.
#ifndef MX_LOWER_BUILDER_H
#define MX_LOWER_BUILDER_H

#include "lower/lower.h"

typedef struct {
    const Variable *variables;
    uint32_t count;
} Scope;

typedef struct {
    const MxProgram *program;
    const Map *globals;
    Definition *definition;
    const Item *item;
    Scope scope;
    MxArena scratch;
    uint32_t *levels; // by node of the item: for a binder, how many variables lie outside it
} Builder;

// Brings a variable into scope. It is made up if `binder` is NULL.
Variable *builder_bind(Builder *builder, const Node *binder, const char *name);

// Each makes a term in the current scope that stands for part of `node`.
Code *build_value(Builder *builder, const Node *node, Value value);
Code *build_variable(Builder *builder, const Node *node, uint32_t index);
Code *build_global(Builder *builder, const Node *node, Definition *global);
// `parts` ends at its first NULL. How many variables each binds follows from its scope.
Code *build_compound(Builder *builder, const Node *node, TermKind kind, Op op,
                     Code *const parts[MOST_PARTS]);

// Narrows the source that a piece of desugaring stands for.
Code *build_spanning(const Builder *builder, Code *code, uint32_t start, uint32_t end);
// Makes `root` the definition's code.
void builder_finish(Builder *builder, Code *root);

#endif
