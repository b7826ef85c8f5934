// Decides which neighbours on a line have no space between them.
#ifndef MX_SYNTAX_FORMAT_SPACING_H
#define MX_SYNTAX_FORMAT_SPACING_H

#include "syntax/tree.h"

// A token's owner is the smallest node that holds it.
typedef struct {
    const Node *previous_owner; // of the latest token; NULL at the start of an item
    bool in_backticks;
} Spacing;

// Takes each token of an item in turn, and returns whether it touches the one before.
bool spacing_is_tight(Spacing *spacing, const Node *owner, const Token *token);

#endif
