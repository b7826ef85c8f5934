#include "syntax/parser/parser.h"

#include "mx/limits.h"
#include "syntax/literal.h"

// The end of what the item has consumed. A `;` that a `case` took is part of no expression.
static uint32_t consumed_end(const Parser *parser) {
    const Token *next = parser->token;
    while (next > parser->first && next[-1].kind == TOKEN_SEMICOLON)
        next--;
    return next > parser->first ? next[-1].span.end : parser->first->span.start;
}

static uint32_t levels_of_children(const Node *node);

// How many levels a guard or qualifier puts above those after it.
static uint32_t levels_of(const Node *node) {
    if (node->kind == NODE_LET_QUALIFIER)
        return node->child_count;
    return node->kind == NODE_GUARD && guard_has_let(node) ? 1 + levels_of_children(node) : 1;
}

static uint32_t levels_of_children(const Node *node) {
    uint32_t levels = 0;
    for (uint32_t i = 0; i < node->child_count; i++)
        levels += levels_of(node->children[i]);
    return levels;
}

// The rest of a match can be lowered inside a guarded clause, below its guards and `where`.
static uint32_t levels_before_next(const Node *clause) {
    enum { FOR_SHARING_THE_REST = 4 };
    uint32_t levels = 1;
    const Node *body = clause->child_count > 0 ? node_body(clause) : clause;
    for (; body->kind == NODE_WHERE || body->kind == NODE_GUARDS; body = body->children[0])
        levels += levels_of_children(body) + FOR_SHARING_THE_REST;
    return levels;
}

// How many levels of terms lowering can put above a child, given that for the child before it.
// Most nodes nest to the right.
static uint32_t nesting_of_child(const Node *node, uint32_t index, uint32_t previous) {
    enum { FOR_A_GENERATOR = 6 };
    switch (node->kind) {
    case NODE_APPLY:
        return node->child_count - index;
    case NODE_CASE:
    case NODE_CLAUSES:
        return index == 0 ? 2 : previous + levels_before_next(node->children[index - 1]);
    case NODE_WHERE:
        return index == 0 ? node->child_count + levels_of_children(node->children[0]) : previous;
    case NODE_COMPREHENSION:
        return index == 0 ? node->child_count * FOR_A_GENERATOR + levels_of_children(node)
                          : previous;
    case NODE_GUARDS:
    case NODE_GUARD:
        return index == 0 ? 1 : (index > 1 ? previous : 0) + levels_of(node->children[index - 1]);
    case NODE_INFIX:
    case NODE_DATA:
        return 2;
    default:
        return MX_MAX(index, 1U);
    }
}

static void abandon_item(Parser *parser) {
    parser->too_deep = true;
    parser->fence = MX_MIN(parser->fence, parser->token);
    parser->report->muted = true;
}

static void limit_height(Parser *parser, const Node *node) {
    if (node->height <= mx_depth_limit())
        return;
    if (node->kind == NODE_STRING ||
        (node->kind == NODE_LIST && node->child_count > mx_depth_limit()))
        parser->too_long = node;
    abandon_item(parser);
}

static void adopt_children(Parser *parser, Node *node, size_t first) {
    node->child_count = (uint32_t)(parser->pending.count - first);
    if (node->child_count > 0)
        node->children = MX_NEW_ARRAY(parser->arena, const Node *, node->child_count);
    parser->pending.count = first;
    for (uint32_t i = 0; i < node->child_count; i++) {
        Node *child = parser->tree->nodes.items[parser->pending.items[first + i]->id];
        node->children[i] = child;
        child->parent = node;
        node->holds_abstract |= child->holds_abstract;
        node->span.start = MX_MIN(node->span.start, child->span.start);
    }
}

static void measure_height(Node *node) {
    uint32_t nesting = 0;
    for (uint32_t i = 0; i < node->child_count; i++) {
        nesting = nesting_of_child(node, i, nesting);
        node->height = MX_MAX(node->height, node->children[i]->height + nesting);
    }
}

static inline Node *new_node(Parser *parser, NodeKind kind, MxSpan span, MxSpan head) {
    Node *node = MX_NEW(parser->arena, Node);
    *node = (Node){.kind = kind,
                   .id = (uint32_t)parser->tree->nodes.count,
                   .item = (uint32_t)parser->tree->items.count,
                   .span = span,
                   .head = head};
    MX_PUSH(parser->arena, parser->tree->nodes, node);
    return node;
}

Node *parser_finish(Parser *parser, Mark mark, NodeKind kind) {
    uint32_t end = consumed_end(parser);
    bool empty = mark.token == parser->token;
    MxSpan span = {empty ? end : mark.token->span.start, end};
    Node *node = new_node(parser, kind, span, empty ? span : mark.token->span);
    adopt_children(parser, node, mark.first_child);
    measure_height(node);
    limit_height(parser, node);
    MX_PUSH(parser->arena, parser->pending, node);
    return node;
}

Node *parser_leaf(Parser *parser, NodeKind kind) {
    if (parser->token >= parser->fence)
        return parser_finish(parser, parser_mark(parser), kind);
    const Token *token = parser_advance(parser);
    Node *node = new_node(parser, kind, token->span, token->span);
    node->name = kind == NODE_CHARACTER ? NULL : token->name;
    MX_PUSH(parser->arena, parser->pending, node);
    // A string is a list, and each of its elements is a level.
    if (kind == NODE_STRING) {
        node->height = literal_measure(parser->tree->text + token->span.start,
                                       token->span.end - token->span.start)
                           .count;
        limit_height(parser, node);
    }
    return node;
}

Node *parser_leaf_ahead(Parser *parser, NodeKind kind, const Token *token) {
    Node *node = parser_finish(parser, parser_mark(parser), kind);
    node->span = node->head = token->span;
    node->name = token->name;
    return node;
}

void parser_placeholder(Parser *parser, NodeKind kind) {
    parser_finish(parser, parser_mark(parser), kind);
}

bool parser_enter(Parser *parser) {
    if (parser->depth >= mx_depth_limit()) {
        abandon_item(parser);
        parser_placeholder(parser, NODE_MISSING);
        return false;
    }
    parser->depth++;
    return true;
}

void parser_leave(Parser *parser) {
    parser->depth--;
}
