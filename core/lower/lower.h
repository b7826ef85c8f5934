// From source to machine terms.
#ifndef MX_LOWER_LOWER_H
#define MX_LOWER_LOWER_H

#include "base/meter.h"
#include "runtime/term.h"
#include "types/scope.h"

// Gives the Definition of an item that the code mentions: the file's own, or the prelude's.
typedef struct {
    Definition *(*find)(void *context, uint32_t item, bool imported);
    void *context;
} Linker;

// A definition for code from this item, as yet without any. It owns its memory.
Definition *definition_new(const MxProgram *program, const Item *item);
void definition_free(Definition *definition, Meter *storage);

// If the type is a field's, `declared` is its constructor's result; else NULL.
const Outline *outline_of_type(MxArena *arena, Type *type, Type *declared);

// Lowers an expression, binding or declaration without errors. `free` are its free local variables,
// innermost first.
void lower(Definition *definition, const MxProgram *program, Linker linker, const Node *node,
           Binders free);
// Makes `function a b …`, with `arity` free variables, for the function that `item` defines.
void lower_probe(Definition *definition, const MxProgram *program, const Item *item,
                 Definition *function, uint32_t arity);

// A function to pass to one that is measured. It applies `op` to its two arguments, or else gives
// `constant`, or else gives one of its arguments.
typedef struct {
    uint32_t arity;
    Op op;
    Value constant;
    uint32_t argument; // from 0
} StandIn;

void lower_stand_in(Definition *definition, const MxProgram *program, const Item *item,
                    StandIn stand_in);

#endif
