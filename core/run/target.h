// What a selection means as something to run.
#ifndef MX_RUN_TARGET_H
#define MX_RUN_TARGET_H

#include "types/scope.h"

typedef struct {
    const Node *node; // an expression or a binding
    const Item *item;
    Binders free;        // the local variables that it uses but does not bind
    Indices needs;       // the definitions that it mentions
    const char *problem; // why it cannot run, or NULL
} Target;

// The smallest expression or binding that encloses a selection, or NULL.
const Node *target_snap(const MxProgram *program, MxSpan selection);
Target target_of(MxArena *arena, const MxProgram *program, const Node *node);
// Why an item cannot run, or NULL.
const char *target_obstacle(MxArena *arena, const MxProgram *program, const Item *item);

#endif
