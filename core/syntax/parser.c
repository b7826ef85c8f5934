#include "syntax/parser.h"

#include "mx/limits.h"

const Token *parser_peek(const Parser *parser) {
    return parser->token < parser->fence ? parser->token : &parser->end;
}

bool parser_at(const Parser *parser, TokenKind kind) {
    return parser_peek(parser)->kind == kind;
}

const Token *parser_advance(Parser *parser) {
    return parser->token < parser->fence ? parser->token++ : &parser->end;
}

bool parser_accept(Parser *parser, TokenKind kind) {
    if (!parser_at(parser, kind))
        return false;
    parser_advance(parser);
    return true;
}

bool token_starts_atom(const Token *token) {
    switch (token->kind) {
    case TOKEN_INTEGER:
    case TOKEN_NAME:
    case TOKEN_CONSTRUCTOR:
    case TOKEN_OPEN_PAREN:
    case TOKEN_OPEN_BRACKET:
    case TOKEN_BACKSLASH:
    case TOKEN_RECFUN:
    case TOKEN_IF:
    case TOKEN_LET:
    case TOKEN_LETREC:
    case TOKEN_CASE:
        return true;
    default:
        return false;
    }
}

bool token_starts_expression(const Token *token) {
    return token_starts_atom(token) || token_is_operator(token, OP_SUBTRACT);
}

bool token_starts_definition(const Token *token) {
    if (token->kind != TOKEN_NAME)
        return false;
    if (token[1].kind == TOKEN_HAS_TYPE)
        return true;
    do
        token++;
    while (token->kind == TOKEN_NAME && token->indent > 0);
    return token->kind == TOKEN_EQUALS;
}

bool parser_at_next_item(const Parser *parser) {
    const Token *token = parser_peek(parser);
    if (token->indent > 0 || token == parser->first)
        return false;
    // A definition can continue no expression, so it also ends an item that is incomplete.
    return parser->open == 0 ? token_starts_expression(token) : token_starts_definition(token);
}

bool parser_after_case(const Parser *parser) {
    return parser->token > parser->first && parser->token[-1].kind == TOKEN_SEMICOLON;
}

Mark parser_mark(const Parser *parser) {
    return (Mark){parser->pending.count, parser->token};
}

// The end of what the item has consumed. A `;` that a `case` took is part of no expression.
static uint32_t consumed_end(const Parser *parser) {
    const Token *next = parser->token;
    while (next > parser->first && next[-1].kind == TOKEN_SEMICOLON)
        next--;
    return next > parser->first ? next[-1].span.end : parser->first->span.start;
}

// Lowering nests a node's children: to the left in an application, else to the right.
static uint32_t nesting_of_child(const Node *node, uint32_t index) {
    return node->kind == NODE_APPLY ? node->child_count - index : MX_MAX(index, 1U);
}

static void abandon_item(Parser *parser) {
    parser->too_deep = true;
    parser->fence = MX_MIN(parser->fence, parser->token);
    parser->report->muted = true;
}

static void adopt_children(Parser *parser, Node *node, size_t first) {
    node->child_count = (uint32_t)(parser->pending.count - first);
    if (node->child_count > 0)
        node->children = mx_arena_copy(parser->arena, parser->pending.items + first,
                                       node->child_count * sizeof(Node *));
    parser->pending.count = first;
    for (uint32_t i = 0; i < node->child_count; i++) {
        Node *child = parser->tree->nodes.items[node->children[i]->id];
        child->parent = node;
        node->height = MX_MAX(node->height, child->height + nesting_of_child(node, i));
        node->span.start = MX_MIN(node->span.start, child->span.start);
    }
}

Node *parser_finish(Parser *parser, Mark mark, NodeKind kind) {
    uint32_t end = consumed_end(parser);
    bool empty = mark.token == parser->token;
    Node *node = MX_NEW(parser->arena, Node);
    node->kind = kind;
    node->id = (uint32_t)parser->tree->nodes.count;
    node->item = (uint32_t)parser->tree->items.count;
    node->span = (MxSpan){empty ? end : mark.token->span.start, end};
    node->head = empty ? node->span : mark.token->span;
    adopt_children(parser, node, mark.first_child);
    if (node->height > mx_depth_limit())
        abandon_item(parser);
    MX_PUSH(parser->arena, parser->tree->nodes, node);
    MX_PUSH(parser->arena, parser->pending, node);
    return node;
}

Node *parser_leaf(Parser *parser, NodeKind kind) {
    Mark mark = parser_mark(parser);
    const Token *token = parser_advance(parser);
    Node *node = parser_finish(parser, mark, kind);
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
