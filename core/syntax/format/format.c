// Decides the indentation of each line from the tree.
#include "syntax/format/format.h"

#include "syntax/format/spacer.h"

enum { INDENT = 2 };

// The columns that a node's continuation lines are measured from.
typedef struct {
    uint32_t base;    // what a hanging line is indented from
    uint32_t keyword; // where the node starts, for keywords that line up under it
    uint32_t aligned; // where its first binding, arm or element starts
} Columns;

// `f -1` subtracts, but spacing it like a subtraction would hide what its author meant.
static bool is_spaced_as_sign(const Token *minus) {
    return token_is_operator(minus, OP_SUBTRACT) && minus[-1].span.end < minus->span.start &&
           minus->span.end == minus[1].span.start;
}

static bool is_tight(const Node *owner, const Token *token, const Node *previous_owner) {
    TokenKind before = token[-1].kind;
    if (before == TOKEN_OPEN_PAREN || before == TOKEN_OPEN_BRACKET || before == TOKEN_BACKSLASH)
        return true;
    // Two minus signs together would start a comment.
    if (previous_owner->kind == NODE_NEGATE)
        return !token_is_operator(token, OP_SUBTRACT);
    if (previous_owner->kind == NODE_BINARY && is_spaced_as_sign(token - 1))
        return true;
    if (previous_owner->kind == NODE_INFIX && mx_spans_equal(previous_owner->head, token[-1].span))
        return true;
    if (token->kind == TOKEN_BACKTICK)
        return !mx_spans_equal(owner->head, token->span);
    return token->kind == TOKEN_CLOSE_PAREN || token->kind == TOKEN_CLOSE_BRACKET ||
           token->kind == TOKEN_COMMA || token->kind == TOKEN_SEMICOLON ||
           (owner->kind == NODE_SCHEME && token_is_spelt(token, "."));
}

typedef struct {
    Spacer spacer;
    const Node *previous_owner; // of the latest token; NULL at the start of an item
} Formatter;

static void place_token(Formatter *formatter, const Node *owner, uint32_t indent) {
    const Node *previous = formatter->previous_owner;
    spacer_place(
        &formatter->spacer,
        (Placement){.indent = indent,
                    .tight = previous && is_tight(owner, formatter->spacer.token, previous),
                    .on_new_line = !previous});
    formatter->previous_owner = owner;
}

static bool is_let(const Node *node) {
    return node->kind == NODE_LET || node->kind == NODE_LETREC;
}

static bool is_bracketed(const Node *node) {
    return node->kind == NODE_PARENS || node->kind == NODE_TUPLE || node->kind == NODE_LIST;
}

// `else if` and `in let` go on at the level of the first, and do not step to the right.
static bool continues_chain(const Node *node) {
    const Node *parent = node->parent;
    return parent && node == node_body(parent) &&
           ((node->kind == NODE_IF && parent->kind == NODE_IF) || (is_let(node) && is_let(parent)));
}

// Whether a child is one of a run that lines up under its first.
static bool is_aligned(const Node *parent, uint32_t index) {
    if (is_let(parent))
        return index + 1 < parent->child_count;
    return is_bracketed(parent) || (parent->kind == NODE_CASE && index > 0);
}

static uint32_t indent_for_token(const Node *owner, const Token *token, Columns columns) {
    switch (token->kind) {
    case TOKEN_IN:
    case TOKEN_THEN:
    case TOKEN_ELSE:
        return columns.keyword;
    case TOKEN_COMMA:
        return is_bracketed(owner) ? columns.keyword : columns.base + INDENT;
    case TOKEN_CLOSE_PAREN:
    case TOKEN_CLOSE_BRACKET:
        return columns.aligned > columns.keyword ? columns.keyword : columns.base;
    default:
        return columns.base + INDENT;
    }
}

static uint32_t indent_for_child(const Node *parent, uint32_t index, Columns columns) {
    const Node *child = parent->children[index];
    if (is_aligned(parent, index) && index > 0 && is_aligned(parent, index - 1))
        return columns.aligned;
    if (is_let(child) && continues_chain(child))
        return columns.keyword;
    return (is_let(parent) || parent->kind == NODE_IF ? columns.keyword : columns.base) + INDENT;
}

static uint32_t format_node(Formatter *formatter, const Node *node, uint32_t indent, Columns outer);

static void format_child(Formatter *formatter, const Node *parent, uint32_t index,
                         Columns *columns) {
    Columns outer = *columns;
    if (is_let(parent) || parent->kind == NODE_IF)
        outer.base = columns->keyword;
    uint32_t start = format_node(formatter, parent->children[index],
                                 indent_for_child(parent, index, *columns), outer);
    if (is_aligned(parent, index) && (index == 0 || !is_aligned(parent, index - 1)))
        columns->aligned = start;
}

// `indent` is for its first token, if that starts a line. Returns the column where it starts.
static uint32_t format_node(Formatter *formatter, const Node *node, uint32_t indent,
                            Columns outer) {
    Spacer *spacer = &formatter->spacer;
    bool starts_line = spacer_at_line_start(spacer) || !formatter->previous_owner;
    Columns columns = {.base = starts_line ? indent : MX_MAX(outer.base, spacer->line_indent)};
    uint32_t next = 0;
    uint32_t start;
    if (node->child_count > 0 && node->children[0]->span.start == node->span.start) {
        start = format_node(formatter, node->children[next++], indent, outer);
    } else {
        place_token(formatter, node, indent);
        start = spacer->column;
    }
    columns.keyword = !starts_line && continues_chain(node) ? outer.keyword : start;
    if (node->parent && is_let(node->parent) && !node_is_expression(node))
        columns.base = start;
    while (spacer->token->kind != TOKEN_END && spacer->token->span.end <= node->span.end) {
        if (next < node->child_count &&
            spacer->token->span.start >= node->children[next]->span.start)
            format_child(formatter, node, next++, &columns);
        else
            place_token(formatter, node, indent_for_token(node, spacer->token, columns));
    }
    return start;
}

static void place_semicolons(Formatter *formatter, const Node *owner) {
    while (formatter->spacer.token->kind == TOKEN_SEMICOLON)
        spacer_place(&formatter->spacer, (Placement){.indent = owner ? INDENT : 0, .tight = true});
}

MxEdits format_tree(MxArena *arena, const Tree *tree, const char *newline) {
    Formatter formatter = {.spacer = spacer_new(arena, tree, newline)};
    place_semicolons(&formatter, NULL);
    MX_EACH (const Item, item, tree->items) {
        formatter.previous_owner = NULL;
        format_node(&formatter, item->root, 0, (Columns){0});
        place_semicolons(&formatter, item->root);
    }
    spacer_place(&formatter.spacer, (Placement){0});
    return formatter.spacer.edits;
}
