// A hover while it is written. hover.c finds its subject, and the other files add to it.
#ifndef MX_IDE_HOVER_PAGE_H
#define MX_IDE_HOVER_PAGE_H

#include "mx/ide.h"
#include "types/program.h"

enum { EXCERPT_WIDTH = 40 };

typedef struct {
    MxArena *arena;
    const MxView *view;
    const MxProgram *program;
    MxBlocks blocks;
} Page;

// Nothing, if the text is NULL.
static inline void add_text(Page *page, MxBlockKind kind, const char *text) {
    if (text)
        MX_PUSH(page->arena, page->blocks, (MxBlock){.kind = kind, .text = text});
}

static inline const char *page_excerpt(Page *page, const Node *node) {
    return tree_excerpt(page->arena, &page->program->tree, node->span, EXCERPT_WIDTH);
}

// runs.c: what the live runs found.

// Of an expression, a body or a binding.
void add_evaluations(Page *page, const Node *node);
// Of a parameter, or of a variable in a pattern.
void add_bound_values(Page *page, const Node *binder);
// Of the call that a name is the function of, if it is, and what that spent inside the function.
void add_call_of(Page *page, const Node *name);
// How often a clause, guard or arm gave the result.
void add_times_taken(Page *page, const Node *row);

// cost.c: what has been derived.

// Of a top-level function; nothing for any other binder.
void add_cost(Page *page, const Node *binder, bool with_recurrence);

// notation.c: what a piece of notation means and costs. Each gives NULL if it has nothing to say.

// `token` is the part of the node that the cursor is on.
const char *explain_notation(Page *page, const Node *node, const Token *token);
const char *explain_constructor(MxArena *arena, const Node *binder);

#endif
