#include "ide/describe.h"

// The protocol nests the ranges, and clients recurse over them.
enum { MOST_RANGES = 100 };

MxSpans mx_selection_ranges(MxArena *arena, const MxProgram *program, uint32_t offset) {
    const Token *token = token_at_cursor(&program->tree, offset);
    MxSpan start = token ? token->span : (MxSpan){offset, offset};
    MxSpans spans = {0};
    for (const Node *node = tree_node_covering(&program->tree, start); node; node = node->parent) {
        bool larger = spans.count == 0 || !mx_spans_equal(MX_LAST(spans), node->span);
        if (larger && (spans.count + 1 < MOST_RANGES || !node->parent))
            MX_PUSH(arena, spans, node->span);
    }
    if (spans.count == 0)
        MX_PUSH(arena, spans, start);
    return spans;
}
