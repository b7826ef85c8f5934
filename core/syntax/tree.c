#include "syntax/tree.h"

const Node *node_scheme(const Node *binding) {
    const Node *second = binding->children[1];
    return second->kind == NODE_SCHEME ? second : NULL;
}

NodeRun node_parameters(const Node *node) {
    uint32_t first = node->kind != NODE_BINDING ? 0 : node_scheme(node) ? 2 : 1;
    return (NodeRun){node->children + first, node->child_count - first - 1};
}

const Node *node_without_parens(const Node *node) {
    while (node->kind == NODE_PARENS)
        node = node->children[0];
    return node;
}

bool node_takes_parameters(const Node *node) {
    return node->kind == NODE_LAMBDA ||
           (node->kind == NODE_BINDING && node_parameters(node).count > 0);
}

uint32_t node_first_id(const Node *node) {
    while (node->child_count > 0)
        node = node->children[0];
    return node->id;
}

const char *node_name(const Node *node) {
    return node->name ? node->name->text : "_";
}

const Item *tree_item_at(const Tree *tree, uint32_t offset) {
    size_t low = 0;
    size_t high = tree->items.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (tree->items.items[middle].span.start <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    const Item *item = low > 0 ? &tree->items.items[low - 1] : NULL;
    return item && offset <= item->span.end ? item : NULL;
}

static const Node *child_covering(const Node *node, MxSpan span) {
    for (uint32_t i = node->child_count; i-- > 0;)
        if (mx_span_covers(node->children[i]->span, span))
            return node->children[i];
    return NULL;
}

const Node *tree_node_covering(const Tree *tree, MxSpan span) {
    const Item *item = tree_item_at(tree, span.start);
    if (!item || !mx_span_covers(item->root->span, span))
        return NULL;
    const Node *node = item->root;
    for (const Node *child; (child = child_covering(node, span));)
        node = child;
    return node;
}

size_t tree_token_index(const Tree *tree, uint32_t offset) {
    size_t low = 0;
    size_t high = tree->lexed.tokens.count - 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (tree->lexed.tokens.items[middle].span.end <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const char *tree_excerpt(MxArena *arena, const Tree *tree, MxSpan span, size_t width) {
    enum { LONGEST_CHARACTER = 4 };
    MxText text = mx_text_limited(arena, width * LONGEST_CHARACTER);
    const Token *token = tree_token_after(tree, span.start);
    for (; token->kind != TOKEN_END && token->span.start < span.end && !text.full; token++) {
        if (text.length > 0 && token[-1].span.end < token->span.start)
            mx_text_add(&text, " ");
        mx_text_add_bytes(&text, tree->text + token->span.start,
                          token->span.end - token->span.start);
    }
    return mx_shortened(arena, mx_text_string(&text), width);
}
