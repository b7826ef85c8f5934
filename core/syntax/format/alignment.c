#include "syntax/format/alignment.h"

// The symbols of one block that stand above each other in the source.
typedef struct {
    uint32_t count;
    uint32_t column; // the furthest that any of them has once it is formatted
    bool is_padded;  // so they do not line up by chance
} Stack;

typedef struct {
    const Stack *stack;
    uint32_t line;
    uint32_t column;
} Placed;

static bool is_entry_part(const Node *node) {
    switch (node->kind) {
    case NODE_BINDING:
    case NODE_PATTERN_BINDING:
    case NODE_CLAUSES:
    case NODE_CLAUSE:
    case NODE_ARM:
    case NODE_GUARDS:
    case NODE_GUARD:
        return true;
    default:
        return false;
    }
}

// The `let`, `where`, `case` or item whose entry this is, or is a clause or guard of.
static const Node *block_of(const Node *node) {
    while (node->parent) {
        const Node *parent = node->parent;
        if (!is_entry_part(parent) && (parent->kind != NODE_WHERE || parent->children[0] != node))
            return parent;
        node = parent;
    }
    return node;
}

static bool is_deliberate(const Stack *stack) {
    return stack->count > 1 && stack->is_padded;
}

static Stack *stack_for(Alignment *alignment, MxArena *arena, const Node *block, uint32_t column) {
    uint64_t key = hash_word(hash_word(0, block->id), column);
    Stack *stack = map_get(&alignment->stacks, key);
    if (!stack) {
        stack = MX_NEW(arena, Stack);
        map_put(arena, &alignment->stacks, key, stack);
    }
    return stack;
}

void alignment_note(Alignment *alignment, const Spacer *spacer, const Node *owner) {
    const Token *token = spacer->token - 1;
    if ((token->kind != TOKEN_EQUALS && token->kind != TOKEN_ARROW) || token->first_on_line ||
        !is_entry_part(owner))
        return;
    const Node *block = block_of(owner);
    // Padding the first on a line would move the others.
    const Placed *latest = map_get(&alignment->latest, block->id + 1);
    if (latest && latest->line == spacer->line)
        return;
    Stack *stack = stack_for(alignment, spacer->arena, block, token->indent);
    const char *gap = spacer->tree->text + token[-1].span.end;
    stack->count++;
    stack->column = MX_MAX(stack->column, spacer->column);
    stack->is_padded |= gap[0] == '\t' || strspn(gap, " \t") > 1;
    alignment->is_needed |= is_deliberate(stack);

    Placed *placed = MX_NEW(spacer->arena, Placed);
    *placed = (Placed){stack, spacer->line, spacer->column};
    map_put(spacer->arena, &alignment->latest, block->id + 1, placed);
    map_put(spacer->arena, &alignment->symbols, token->span.start + 1, placed);
}

uint32_t alignment_padding(const Alignment *alignment, const Token *token) {
    const Placed *placed = map_get(&alignment->symbols, token->span.start + 1);
    return placed && is_deliberate(placed->stack) ? placed->stack->column - placed->column : 0;
}
