// From source to machine terms.
#ifndef MX_LOWER_LOWER_H
#define MX_LOWER_LOWER_H

#include "base/meter.h"
#include "runtime/term.h"
#include "types/scope.h"

// An empty definition for code from this item. It owns its memory.
Definition *definition_new(const MxProgram *program, const Item *item);
void definition_free(Definition *definition, Meter *storage);

// Lowers an expression or binding without errors. `free` are its free local variables, innermost
// first. `globals` maps the fingerprint of each definition that it mentions to its Definition.
void lower(Definition *definition, const MxProgram *program, const Map *globals, const Node *node,
           Binders free);
// Makes `function input`, with one free variable, for the function that `item` defines.
void lower_probe(Definition *definition, const MxProgram *program, const Item *item,
                 Definition *function);

#endif
