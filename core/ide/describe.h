// What hover, completion and signature help say about a name.
#ifndef MX_IDE_DESCRIBE_H
#define MX_IDE_DESCRIBE_H

#include "mx/ide.h"
#include "types/program.h"

// A binder or type binder, with the program whose node it is: the file, or the prelude.
typedef struct {
    const MxProgram *program;
    const Node *binder;
} Origin;

// Of a name, operator or type name; or a binder itself. The binder is NULL for any other node, and
// for a name that is unknown or primitive.
Origin describe_origin(const MxProgram *program, const Node *node);
// A name as it stands alone: `map`, `(++)`.
const char *describe_name_alone(MxArena *arena, const Node *name);
// One line of code: `(++) :: [a] -> [a] -> [a]`, or `data Maybe a = Nothing | Just a`.
const char *describe_declaration(MxArena *arena, Origin origin);
// The `--` lines directly above a definition, its signature or a type; or NULL. A constructor
// without any has its type's.
const char *describe_comment(MxArena *arena, const MxProgram *program, const Node *binder);
// A line of help, with its cost.
const char *describe_primitive(MxArena *arena, Op op);
MxSymbolKind describe_binder_kind(const MxProgram *program, const Node *binder);
MxSymbolKind describe_primitive_kind(Op op);

// A `where` from its keyword on. The node also holds the body before that.
static inline MxSpan where_block(const Node *where) {
    return (MxSpan){where->head.start, where->span.end};
}

// A string or character, finished or not.
static inline bool token_is_text(const Token *token) {
    return token->kind == TOKEN_STRING || token->kind == TOKEN_CHARACTER ||
           token->kind == TOKEN_BAD_LITERAL;
}

// The token under a cursor. Just after a word and before punctuation, it is the word. May be NULL.
const Token *token_at_cursor(const Tree *tree, uint32_t offset);

#endif
