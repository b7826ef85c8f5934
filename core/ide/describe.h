// What hover, completion and signature help say about a name.
#ifndef MX_IDE_DESCRIBE_H
#define MX_IDE_DESCRIBE_H

#include "mx/ide.h"
#include "types/program.h"

// The `--` lines directly above a definition or its signature, or NULL.
const char *describe_comment(MxArena *arena, const MxProgram *program, const Node *binder);
// A line of help, with its cost.
const char *describe_primitive(MxArena *arena, Op op);
MxSymbolKind describe_binder_kind(const MxProgram *program, const Node *binder);
MxSymbolKind describe_primitive_kind(Op op);

// The binding that a binder names, or NULL if it is a parameter or a pattern's variable.
static inline const Node *binding_named_by(const Node *binder) {
    const Node *owner = binder->parent;
    return owner && owner->kind == NODE_BINDING && owner->children[0] == binder ? owner : NULL;
}

// The token under a cursor. Just after a word and before punctuation, it is the word. May be NULL.
const Token *token_at_cursor(const Tree *tree, uint32_t offset);

#endif
