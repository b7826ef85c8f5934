#include "ide/describe.h"

// The protocol nests the ranges, and clients recurse over them.
enum { MOST_RANGES = 100 };

// To a reader the first clause starts with the function's name, as the others do.
static MxSpan span_as_read(const Node *node) {
    bool is_first = node->kind == NODE_CLAUSE && node == node->parent->children[0];
    const Node *clauses = is_first ? node->parent : node;
    return clauses->kind == NODE_CLAUSES ? (MxSpan){clauses->parent->span.start, node->span.end}
                                         : node->span;
}

static void widen(MxArena *arena, MxSpans *spans, MxSpan span, bool is_last) {
    bool larger = spans->count == 0 || !mx_spans_equal(MX_LAST(*spans), span);
    if (larger && (spans->count + 1 < MOST_RANGES || is_last))
        MX_PUSH(arena, *spans, span);
}

MxSpans mx_selection_ranges(MxArena *arena, const MxProgram *program, uint32_t offset) {
    const Token *token = token_at_cursor(&program->tree, offset);
    MxSpan start = token ? token->span : (MxSpan){offset, offset};
    MxSpans spans = {0};
    for (const Node *node = tree_node_covering(&program->tree, start); node; node = node->parent) {
        if (node->kind == NODE_WHERE && mx_span_covers(where_block(node), start))
            widen(arena, &spans, where_block(node), false);
        widen(arena, &spans, span_as_read(node), !node->parent);
    }
    if (spans.count == 0)
        MX_PUSH(arena, spans, start);
    return spans;
}
