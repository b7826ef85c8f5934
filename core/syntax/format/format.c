// Decides the indentation of each line from the tree.
#include "syntax/format/format.h"

#include "syntax/format/alignment.h"
#include "syntax/format/spacing.h"

enum {
    INDENT = 2,
    // Aligning deep nesting would make the output quadratic in the input. Layout has more room,
    // since its entries mean something else unless they line up.
    DEEPEST_INDENT = 100,
    DEEPEST_LAYOUT = 400,
};

// The columns that a node's continuation lines are measured from.
typedef struct {
    uint32_t base;    // what a hanging line is indented from
    uint32_t keyword; // where the node starts, for keywords that line up under it
    uint32_t aligned; // where its first binding, arm, guard or element starts
} Columns;

typedef struct {
    Spacer spacer;
    Spacing spacing;
    Alignment *alignment;
    bool is_padding; // this is the second pass
    bool has_layout; // the current item is not one of version 1
} Formatter;

static void place_token(Formatter *formatter, const Node *owner, uint32_t indent) {
    const Token *token = formatter->spacer.token;
    Placement placement = {.indent = indent, .on_new_line = !formatter->spacing.previous_owner};
    placement.tight = spacing_is_tight(&formatter->spacing, owner, token);
    if (formatter->is_padding)
        placement.padding = alignment_padding(formatter->alignment, token);
    spacer_place(&formatter->spacer, placement);
    if (formatter->has_layout && !formatter->is_padding)
        alignment_note(formatter->alignment, &formatter->spacer, owner);
}

static bool is_let(const Node *node) {
    return node->kind == NODE_LET || node->kind == NODE_LETREC || node->kind == NODE_LET_QUALIFIER;
}

static bool is_bracketed(const Node *node) {
    return node->kind == NODE_PARENS || node->kind == NODE_TUPLE || node->kind == NODE_LIST ||
           node->kind == NODE_COMPREHENSION;
}

// `else if` and `in let` go on at the level of the first, and do not step to the right.
static bool continues_chain(const Node *node) {
    const Node *parent = node->parent;
    return parent && node == node_body(parent) &&
           ((node->kind == NODE_IF && parent->kind == NODE_IF) || (is_let(node) && is_let(parent)));
}

// Whether a child is one of a run that lines up under its first.
static bool is_aligned(const Node *parent, uint32_t index) {
    const Node *child = parent->children[index];
    switch (parent->kind) {
    case NODE_CASE:
    case NODE_WHERE:
    case NODE_COMPREHENSION:
        return index > 0;
    case NODE_GUARDS:
        return true;
    case NODE_DATA:
        return child->kind == NODE_CONSTRUCTOR;
    default:
        return is_let(parent) ? !node_is_expression(child) : is_bracketed(parent);
    }
}

// Whether the lines that continue a node must lie to the right of its first token.
static bool is_entry(const Formatter *formatter, const Node *node) {
    const Node *parent = node->parent;
    if (!parent || node_is_expression(node))
        return false;
    if (node->kind == NODE_ARM || node->kind == NODE_GUARD)
        return formatter->has_layout;
    return is_let(parent) || (parent->kind == NODE_WHERE && node != parent->children[0]);
}

// For a mark that stands just before each child of a run, or closes the run.
static uint32_t before_aligned(Columns columns) {
    return MX_MAX(columns.aligned, columns.base + 2 * INDENT) - INDENT;
}

static uint32_t indent_for_token(const Formatter *formatter, const Node *owner, Columns columns) {
    switch (formatter->spacer.token->kind) {
    case TOKEN_IN:
    case TOKEN_THEN:
    case TOKEN_ELSE:
    case TOKEN_HANDLE:
        return columns.keyword;
    case TOKEN_COMMA:
    case TOKEN_BAR:
        return is_bracketed(owner) ? columns.keyword : before_aligned(columns);
    case TOKEN_SEMICOLON:
        return formatter->has_layout ? before_aligned(columns) : columns.base + INDENT;
    case TOKEN_CLOSE_BRACE:
        return columns.aligned > columns.base + INDENT ? before_aligned(columns) : columns.base;
    case TOKEN_CLOSE_PAREN:
    case TOKEN_CLOSE_BRACKET:
        return columns.aligned > columns.keyword ? columns.keyword : columns.base;
    default:
        return columns.base + INDENT;
    }
}

static uint32_t indent_for_child(const Formatter *formatter, const Node *parent, uint32_t index,
                                 Columns columns) {
    const Node *child = parent->children[index];
    if (is_aligned(parent, index) && index > 0 && is_aligned(parent, index - 1))
        return columns.aligned;
    if (parent->kind == NODE_CLAUSES)
        return columns.base;
    if (parent->kind == NODE_WHERE)
        return MX_MAX(columns.base, formatter->spacer.line_indent) + INDENT;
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
                                 indent_for_child(formatter, parent, index, *columns), outer);
    if (is_aligned(parent, index) && (index == 0 || !is_aligned(parent, index - 1)))
        columns->aligned = start;
}

// The name of an infix definition or constructor is the first child, but comes later in the text.
static uint32_t first_child_in_text(const Node *node) {
    return node->child_count > 1 && node->children[0]->span.start > node->children[1]->span.start;
}

// These carry on the definition that they are part of, and so are measured from its start.
static bool continues_definition(const Node *node) {
    return node->kind == NODE_WHERE || node->kind == NODE_CLAUSES ||
           (node->kind == NODE_CLAUSE && node == node->parent->children[0]);
}

// An infix definition starts with its first clause, so there is nothing yet to measure from.
static uint32_t start_of_definition(const Node *node, uint32_t start, Columns outer) {
    const Node *definition = node->kind == NODE_CLAUSE ? node->parent->parent : node->parent;
    return definition->span.start == node->span.start ? start : outer.base;
}

// Abstract syntax has no one right layout, so a term keeps the author's, and moves as a whole.
static uint32_t format_abstract(Formatter *formatter, const Node *node, uint32_t indent) {
    Spacer *spacer = &formatter->spacer;
    const Token *first = spacer->token;
    place_token(formatter, node, indent);
    uint32_t start = spacer->column;
    while (spacer->token->kind != TOKEN_END && spacer->token->span.end <= node->span.end) {
        const Token *token = spacer->token;
        bool closes = token->kind == TOKEN_CLOSE_PAREN || token->kind == TOKEN_CLOSE_BRACKET;
        bool touches = token[-1].span.end == token->span.start;
        spacer_place(
            spacer,
            (Placement){.indent = MX_MAX(token->indent + start, first->indent + 1) - first->indent,
                        .tight = closes || touches || token_opens(token - 1)});
    }
    return start;
}

// `indent` is for its first token, if that starts a line. Returns the column where it starts.
static uint32_t format_node(Formatter *formatter, const Node *node, uint32_t indent,
                            Columns outer) {
    if (node->is_abstract)
        return format_abstract(formatter, node, indent);
    Spacer *spacer = &formatter->spacer;
    bool starts_line = spacer_at_line_start(spacer) || !formatter->spacing.previous_owner;
    Columns columns = {.base = starts_line ? indent : MX_MAX(outer.base, spacer->line_indent)};
    uint32_t next = first_child_in_text(node);
    uint32_t start;
    if (next < node->child_count && node->children[next]->span.start == node->span.start) {
        start = format_node(formatter, node->children[next++], indent, outer);
    } else {
        place_token(formatter, node, indent);
        start = spacer->column;
    }
    columns.keyword = !starts_line && continues_chain(node) ? outer.keyword : start;
    if (node->kind == NODE_GUARDS)
        columns.aligned = start;
    if (is_entry(formatter, node))
        columns.base = start;
    else if (continues_definition(node))
        columns.base = start_of_definition(node, start, outer);
    while (spacer->token->kind != TOKEN_END && spacer->token->span.end <= node->span.end) {
        if (next < node->child_count &&
            spacer->token->span.start >= node->children[next]->span.start)
            format_child(formatter, node, next++, &columns);
        else
            place_token(formatter, node, indent_for_token(formatter, node, columns));
    }
    return start;
}

static void place_semicolons(Formatter *formatter, const Node *owner) {
    while (formatter->spacer.token->kind == TOKEN_SEMICOLON)
        spacer_place(&formatter->spacer, (Placement){.indent = owner ? INDENT : 0, .tight = true});
}

static MxEdits format_items(Formatter formatter) {
    place_semicolons(&formatter, NULL);
    MX_EACH (const Item, item, formatter.spacer.tree->items) {
        formatter.spacing = (Spacing){0};
        formatter.has_layout = !item->is_version_1;
        formatter.spacer.deepest_indent = formatter.has_layout ? DEEPEST_LAYOUT : DEEPEST_INDENT;
        format_node(&formatter, item->root, 0, (Columns){0});
        place_semicolons(&formatter, item->root);
    }
    spacer_place(&formatter.spacer, (Placement){0});
    return formatter.spacer.edits;
}

MxEdits format_tree(MxArena *arena, const Tree *tree, const char *newline) {
    Alignment alignment = {0};
    Formatter formatter = {.spacer = spacer_new(arena, tree, newline), .alignment = &alignment};
    MxEdits edits = format_items(formatter);
    formatter.is_padding = true;
    return alignment.is_needed ? format_items(formatter) : edits;
}
