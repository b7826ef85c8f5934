// What no edit touches is the same in both texts, so a node is known by the stretch of that which
// it covers. Each old stretch must still be that of some node.
#include "ide/refactor/regrouping.h"

typedef struct {
    const Tree *tree;
    const uint32_t *kept_before; // by token
} Ruler;

// The bytes of a token that no edit touches. Tokens come in order, and use up the edits.
static uint32_t untouched_bytes(MxSpan token, MxSpans edited, size_t *next) {
    while (*next < edited.count && edited.items[*next].end <= token.start)
        ++*next;
    uint32_t count = token.end - token.start;
    for (size_t i = *next; i < edited.count && edited.items[i].start < token.end; i++)
        count -=
            MX_MIN(edited.items[i].end, token.end) - MX_MAX(edited.items[i].start, token.start);
    return count;
}

static Ruler ruler_for(MxArena *arena, const Tree *tree, MxSpans edited, bool counts_tokens) {
    uint32_t *kept = MX_NEW_ARRAY(arena, uint32_t, tree->lexed.tokens.count + 1);
    size_t next = 0;
    for (size_t i = 0; i < tree->lexed.tokens.count; i++) {
        MxSpan token = tree->lexed.tokens.items[i].span;
        kept[i + 1] = kept[i] + (counts_tokens ? 1 : untouched_bytes(token, edited, &next));
    }
    return (Ruler){tree, kept};
}

// 0 if the edits leave nothing of the node.
static uint64_t stretch_of(Ruler ruler, const Node *node, bool with_kind) {
    uint32_t start = ruler.kept_before[tree_token_index(ruler.tree, node->span.start)];
    uint32_t end = ruler.kept_before[tree_token_index(ruler.tree, node->span.end)];
    return start < end ? hash_word(hash_word(with_kind ? node->kind : 0, start), end) : 0;
}

static bool depends_on_layout(const Node *node) {
    NodeKind kind = node->kind;
    return !node->parent || (kind >= NODE_LET && kind <= NODE_CASE) || kind == NODE_WHERE ||
           kind == NODE_BINDING || kind == NODE_PATTERN_BINDING || kind == NODE_ARM ||
           kind == NODE_GUARD;
}

const Node *regrouping_find(Revision *revision, bool only_respells) {
    MxArena *arena = &revision->arena;
    Ruler before = ruler_for(arena, &revision->before->tree, revision->replaced, only_respells);
    Ruler after = ruler_for(arena, &revision->after->tree, revision->written, only_respells);
    Map stretches = {0};
    MX_EACH (Node *, node, after.tree->nodes) {
        uint64_t stretch = stretch_of(after, *node, only_respells);
        if (stretch)
            map_put(arena, &stretches, stretch, *node);
    }
    MX_EACH (Node *, node, before.tree->nodes) {
        // What the parser made of a syntax error is only a guess.
        if (program_item_of(revision->before, *node)->has_syntax_error ||
            !(only_respells || depends_on_layout(*node)))
            continue;
        uint64_t stretch = stretch_of(before, *node, only_respells);
        if (stretch && !map_get(&stretches, stretch))
            return *node;
    }
    return NULL;
}
