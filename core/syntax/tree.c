#include "syntax/tree.h"

const Node *node_scheme(const Node *binding) {
    const Node *scheme = binding->kind == NODE_BINDING ? binding->children[1] : node_body(binding);
    return scheme->kind == NODE_SCHEME ? scheme : NULL;
}

NodeRun node_parameters(const Node *node) {
    uint32_t first = node->kind == NODE_BINDING
                         ? 1 + (node_scheme(node) != NULL)
                         : node->kind == NODE_CLAUSE && node->children[0]->kind == NODE_NAME;
    return (NodeRun){node->children + first, node->child_count - first - 1};
}

// How many of a run of siblings come before a node. They are in the order of their ids.
static uint32_t count_before(NodeRun run, const Node *node) {
    uint32_t low = 0;
    for (uint32_t high = run.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (run.items[middle]->id < node->id)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const Node *node_parameter_of(const Node *binder) {
    const Node *pattern = binder;
    while (pattern->parent->kind == NODE_PATTERN_PARENS)
        pattern = pattern->parent;
    if (pattern->parent->kind != NODE_CLAUSE)
        return binder;
    NodeRun own = node_parameters(pattern->parent);
    NodeRun first = node_parameters(pattern->parent->parent->children[0]);
    uint32_t index = count_before(own, pattern);
    bool found = index < MX_MIN(own.count, first.count) && own.items[index] == pattern;
    return found ? first.items[index] : binder;
}

uint32_t node_arity(const Node *node) {
    const Node *body = node_body(node);
    return node_parameters(body->kind == NODE_CLAUSES ? body->children[0] : node).count;
}

NodeRun node_declarations(const Node *node) {
    return (NodeRun){node->children + (node->kind == NODE_WHERE),
                     node->child_count - (node->kind != NODE_LET_QUALIFIER)};
}

NodeRun node_type_parameters(const Node *declaration) {
    uint32_t end = declaration->child_count - (declaration->kind == NODE_SYNONYM);
    uint32_t count = 0;
    while (count + 1 < end && declaration->children[count + 1]->kind == NODE_TYPE_VARIABLE)
        count++;
    return (NodeRun){declaration->children + 1, count};
}

NodeRun node_constructors(const Node *data) {
    uint32_t first = 1 + node_type_parameters(data).count;
    return (NodeRun){data->children + first, data->child_count - first};
}

uint32_t constructor_index(const Node *constructor) {
    return count_before(node_constructors(constructor->parent), constructor);
}

void node_add_binders(MxArena *arena, const Node *node, Binders *binders) {
    if (node->kind == NODE_BINDER)
        MX_PUSH(arena, *binders, node);
    else if (node->kind == NODE_BINDING || node->kind == NODE_PATTERN_BINDING)
        node_add_binders(arena, node->children[0], binders);
    else
        for (uint32_t i = 0; node_is_pattern(node) && i < node->child_count; i++)
            node_add_binders(arena, node->children[i], binders);
}

const Node *node_without_parens(const Node *node) {
    while (node->kind == NODE_PARENS || node->kind == NODE_PATTERN_PARENS)
        node = node->children[0];
    return node;
}

bool node_takes_parameters(const Node *node) {
    return node->kind == NODE_LAMBDA || (node->kind == NODE_BINDING && node_arity(node) > 0);
}

// What the constructor of `C x y -> e` is predefined as; OP_NONE for any other kind of arm.
static Op plain_constructor(const Node *arm) {
    if (arm->kind != NODE_ARM || arm->children[0]->kind != NODE_PATTERN_APPLY ||
        !node_is_expression(node_body(arm)))
        return OP_NONE;
    const Node *pattern = arm->children[0];
    for (uint32_t i = 1; i < pattern->child_count; i++)
        if (pattern->children[i]->kind != NODE_BINDER)
            return OP_NONE;
    return pattern->children[0]->name->predefined;
}

bool arms_are_plain_pair(const Node *first, const Node *second) {
    Op op = plain_constructor(second);
    return op != OP_NONE && op == primitive_opposite(plain_constructor(first));
}

bool guard_has_let(const Node *guard) {
    for (uint32_t i = 0; i < guard->child_count; i++)
        if (guard->children[i]->kind == NODE_LET_QUALIFIER)
            return true;
    return false;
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
    // The name of an infix definition lies within the span of its clauses.
    bool has_name = node->kind == NODE_BINDING && node_body(node)->kind == NODE_CLAUSES;
    if (has_name && mx_span_covers(node->children[0]->span, span) &&
        span.start < node->children[0]->span.end)
        return node->children[0];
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

static bool same_text(const Tree *a, MxSpan in_a, const Tree *b, MxSpan in_b) {
    return in_a.end - in_a.start == in_b.end - in_b.start &&
           memcmp(a->text + in_a.start, b->text + in_b.start, in_a.end - in_a.start) == 0;
}

static bool same_lexemes(const Tree *a, const Tree *b) {
    const Lexed *x = &a->lexed;
    const Lexed *y = &b->lexed;
    bool same = x->tokens.count == y->tokens.count && x->comments.count == y->comments.count;
    for (size_t i = 0; same && i < x->tokens.count; i++)
        same = x->tokens.items[i].kind == y->tokens.items[i].kind &&
               same_text(a, x->tokens.items[i].span, b, y->tokens.items[i].span);
    for (size_t i = 0; same && i < x->comments.count; i++)
        same = same_text(a, x->comments.items[i], b, y->comments.items[i]);
    return same;
}

// Children come just before their parent, so the kinds and counts in order fix the whole shape.
bool trees_are_alike(const Tree *a, const Tree *b) {
    bool same = a->nodes.count == b->nodes.count && same_lexemes(a, b);
    for (size_t i = 0; same && i < a->nodes.count; i++) {
        const Node *x = a->nodes.items[i];
        const Node *y = b->nodes.items[i];
        same = x->kind == y->kind && x->child_count == y->child_count && x->item == y->item;
    }
    return same;
}
