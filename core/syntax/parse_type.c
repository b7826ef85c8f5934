// Type annotations: one function a grammar rule.
#include "syntax/parser.h"

static void parse_type(Parser *parser);

static bool at_type_variable(const Parser *parser) {
    const Token *token = parser_peek(parser);
    if (token->kind == TOKEN_NAME)
        return token->indent > 0 || !token_starts_definition(token);
    return token->kind == TOKEN_QUOTED_NAME;
}

static void parse_bracketed_type(Parser *parser, TokenKind closer, NodeKind kind) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    if (closer == TOKEN_CLOSE_PAREN && parser_accept(parser, closer)) {
        parser_finish(parser, mark, NODE_TYPE_UNIT);
        return;
    }
    parse_type(parser);
    if (closer == TOKEN_CLOSE_PAREN && parser_at(parser, TOKEN_COMMA))
        explain_tuple_type(parser);
    parser_expect(parser, closer, mark.token);
    parser_finish(parser, mark, kind);
}

// Constructor | tyvar | "(" ")" | "(" type ")" | "[" type "]"
static void parse_type_atom(Parser *parser) {
    if (parser_at(parser, TOKEN_CONSTRUCTOR)) {
        parser_leaf(parser, NODE_TYPE_NAME);
    } else if (at_type_variable(parser)) {
        parser_leaf(parser, NODE_TYPE_VARIABLE);
    } else if (parser_at(parser, TOKEN_OPEN_PAREN)) {
        parse_bracketed_type(parser, TOKEN_CLOSE_PAREN, NODE_TYPE_PARENS);
    } else if (parser_at(parser, TOKEN_OPEN_BRACKET)) {
        parse_bracketed_type(parser, TOKEN_CLOSE_BRACKET, NODE_TYPE_LIST);
    } else {
        parser_expected(parser, "a type");
        parser_placeholder(parser, NODE_MISSING);
    }
}

// Reads the operator, and the right side of a type that groups to the right.
static const Node *parse_right_side(Parser *parser, Mark left, NodeKind kind,
                                    void (*parse_side)(Parser *)) {
    MxSpan symbol = parser_advance(parser)->span;
    if (parser_enter(parser)) {
        parse_side(parser);
        parser_leave(parser);
    }
    Node *node = parser_finish(parser, left, kind);
    node->head = symbol;
    return node;
}

// sum = atom ["+" sum]
static void parse_sum_type(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_type_atom(parser);
    if (token_is_operator(parser_peek(parser), OP_ADD))
        parse_right_side(parser, mark, NODE_TYPE_SUM, parse_sum_type);
}

static void warn_of_bare_sum(Parser *parser, const Node *side) {
    if (side->kind != NODE_TYPE_SUM)
        return;
    report_warning(parser->report, "mixed-type-operators", side->span,
                   "in a type `+` binds tighter than `*`, unlike in ML and in arithmetic");
    report_help(parser->report, "Add parentheses to say which grouping you mean.");
    report_fix(parser->report, "Put the sum in parentheses");
    report_edit(parser->report, (MxSpan){side->span.start, side->span.start}, "(");
    report_edit(parser->report, (MxSpan){side->span.end, side->span.end}, ")");
}

// product = sum ["*" product]
static void parse_product_type(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_sum_type(parser);
    if (!token_is_operator(parser_peek(parser), OP_MULTIPLY))
        return;
    const Node *product = parse_right_side(parser, mark, NODE_TYPE_PRODUCT, parse_product_type);
    warn_of_bare_sum(parser, product->children[0]);
    warn_of_bare_sum(parser, product->children[1]);
}

// function = product ["->" function]
static void parse_function_type(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_product_type(parser);
    if (parser_at(parser, TOKEN_ARROW))
        parse_right_side(parser, mark, NODE_TYPE_FUNCTION, parse_function_type);
}

static void parse_type(Parser *parser) {
    if (!parser_enter(parser))
        return;
    parse_function_type(parser);
    parser_leave(parser);
}

// scheme = ("forall" tyvar+ ".")* type
void parse_scheme(Parser *parser) {
    Mark mark = parser_mark(parser);
    while (parser_at(parser, TOKEN_FORALL)) {
        const Token *keyword = parser_advance(parser);
        if (!at_type_variable(parser))
            parser_expected(parser, "a type variable");
        while (at_type_variable(parser))
            parser_leaf(parser, NODE_TYPE_VARIABLE);
        parser_expect(parser, TOKEN_DOT, keyword);
    }
    parse_type(parser);
    parser_finish(parser, mark, NODE_SCHEME);
}
