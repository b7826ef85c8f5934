// Keeps the `=` and `->` of a block's entries in one column, where the author put them in one.
#ifndef MX_SYNTAX_FORMAT_ALIGNMENT_H
#define MX_SYNTAX_FORMAT_ALIGNMENT_H

#include "base/map.h"
#include "syntax/format/spacer.h"

// It learns from one pass over the file without padding what a second pass should add.
typedef struct {
    Map latest;  // by block: its latest symbol
    Map stacks;  // by block and column in the source
    Map symbols; // by token
    bool is_needed;
} Alignment;

// Takes the token that the spacer has just placed, which may be such a symbol.
void alignment_note(Alignment *alignment, const Spacer *spacer, const Node *owner);
// The further spaces that go before a token.
uint32_t alignment_padding(const Alignment *alignment, const Token *token);

#endif
