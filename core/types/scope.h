// The names that can be seen from a place in the tree.
#ifndef MX_TYPES_SCOPE_H
#define MX_TYPES_SCOPE_H

#include "types/program.h"

// The node among whose children a local binder is in scope.
const Node *scope_owner(const Node *binder);
// Every binder visible at a node, innermost first, with the top level last. Shadowed ones are left
// out. With no node, the top level alone.
Binders scope_at(MxArena *arena, const MxProgram *program, const Node *node);

#endif
