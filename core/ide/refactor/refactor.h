// Code actions that rewrite. Each gives no edits where it does not apply.
#ifndef MX_IDE_REFACTOR_REFACTOR_H
#define MX_IDE_REFACTOR_REFACTOR_H

#include "types/program.h"

MxEdits refactor_add_annotation(MxArena *arena, const MxProgram *program, const Node *binding);
MxEdits refactor_extract_let(MxArena *arena, const MxProgram *program, const Node *expression);

#endif
