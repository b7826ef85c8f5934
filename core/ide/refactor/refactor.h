// Code actions that rewrite. Each gives no edits where it does not apply.
#ifndef MX_IDE_REFACTOR_REFACTOR_H
#define MX_IDE_REFACTOR_REFACTOR_H

#include "types/program.h"

MxEdits refactor_add_annotation(MxArena *arena, const MxProgram *program, const Node *binding);
MxEdits refactor_extract_let(MxArena *arena, const MxProgram *program, const Node *expression);
// In source notation if it holds any abstract syntax, and else in that.
MxEdits refactor_other_notation(MxArena *arena, const MxProgram *program, const Node *expression);
// What a bare cursor asks that of: the expression that is its item, or the outermost term of
// abstract syntax around it; or NULL.
const Node *refactor_term_at(const MxProgram *program, MxSpan cursor);

#endif
