// The expressions in parentheses and square brackets: one function a grammar rule.
#include "syntax/explain/absent.h"
#include "syntax/parser/parser.h"

#include "mx/limits.h"

// ("," expr)*
static void parse_further_elements(Parser *parser) {
    while (parser_accept(parser, TOKEN_COMMA))
        parse_expression(parser);
}

// operator ")" | "," ")"
static void parse_operator_function(Parser *parser, Mark mark) {
    const Token *symbol = parser_advance(parser);
    parser_advance(parser);
    Node *node = parser_finish(parser, mark, NODE_OPERATOR);
    node->op = symbol->kind == TOKEN_COMMA ? OP_PAIR : OP_NONE;
    node->name = symbol->name;
    node->head = symbol->span;
}

// operator expr | expr operator | expr ("," expr)*
static NodeKind parse_inside_parentheses(Parser *parser) {
    const Token *token = parser_peek(parser);
    if (token_infix_name(token) && !token_is_operator(token, OP_SUBTRACT) &&
        !token_is_strictness_mark(token)) {
        parse_infix_name(parser);
        parse_operand(parser, PRECEDENCE_BACKTICK);
        return NODE_RIGHT_SECTION;
    }
    parse_expression(parser);
    if (token_infix_name(parser_peek(parser)) && !parser_after_case(parser)) {
        parse_infix_name(parser);
        return NODE_LEFT_SECTION;
    }
    NodeKind kind = parser_at(parser, TOKEN_COMMA) ? NODE_TUPLE : NODE_PARENS;
    parse_further_elements(parser);
    return kind;
}

// Parses what lies between brackets, by a rule that says what kind of node that makes.
static void parse_between(Parser *parser, Mark mark, NodeKind (*rule)(Parser *parser)) {
    Block outer = parser->block;
    parser->block = (Block){.kind = BLOCK_ENCLOSED};
    parser->open++;
    NodeKind kind = rule(parser);
    parser->open--;
    parser->block = outer;
    parser_expect(parser, mark.token->kind + 1, mark.token);
    parser_finish(parser, mark, kind);
}

// Whether parentheses hold two or more commas and nothing else. It is a constructor like any other,
// so it has their limit on fields.
static bool at_tuple_maker(const Parser *parser, const Token *opener) {
    uint32_t parts = 1;
    while (parts < MX_MAX_FIELDS && opener[parts].kind == TOKEN_COMMA)
        parts++;
    return parts > 2 && parts == opener->partner && opener + parts < parser->fence;
}

// "," ","+ ")". Its term has a function and a pair for each part.
static void parse_tuple_maker(Parser *parser, Mark mark) {
    parser->token += mark.token->partner;
    parser_finish(parser, mark, NODE_TUPLE_MAKER)->height = 2 * mark.token->partner;
}

void parse_parenthesised(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    if (parser_accept(parser, TOKEN_CLOSE_PAREN))
        parser_finish(parser, mark, NODE_UNIT);
    else if (at_tuple_maker(parser, mark.token))
        parse_tuple_maker(parser, mark);
    else if (mark.token->partner == 2 &&
             (parser_at(parser, TOKEN_OPERATOR) || parser_at(parser, TOKEN_COMMA)))
        parse_operator_function(parser, mark);
    else
        parse_between(parser, mark, parse_inside_parentheses);
}

// qualifier = pattern "<-" expr | "let" definitions | expr
static void parse_qualifier(Parser *parser) {
    Mark mark = parser_mark(parser);
    if (parser_at(parser, TOKEN_LET)) {
        parse_let(parser, true);
    } else if (token_after_pattern(parser_peek(parser))->kind == TOKEN_FROM) {
        parse_pattern(parser);
        MxSpan symbol = parser_peek(parser)->span;
        parser_expect(parser, TOKEN_FROM, mark.token);
        parse_expression(parser);
        parser_finish(parser, mark, NODE_GENERATOR)->head = symbol;
    } else {
        parse_expression(parser);
    }
}

// ".." expr
static NodeKind parse_range_end(Parser *parser) {
    const Token *dots = parser_advance(parser);
    if (parser_at(parser, TOKEN_CLOSE_BRACKET)) {
        report_endless_range(parser->report, parser->tree, dots);
        parser_placeholder(parser, NODE_MISSING);
    } else {
        parse_expression(parser);
    }
    return NODE_RANGE;
}

// expr "|" qualifier ("," qualifier)* | expr ["," expr] ".." expr | expr ("," expr)*
static NodeKind parse_inside_brackets(Parser *parser) {
    parse_expression(parser);
    if (parser_accept(parser, TOKEN_BAR)) {
        do
            parse_qualifier(parser);
        while (parser_accept(parser, TOKEN_COMMA));
        return NODE_COMPREHENSION;
    }
    if (parser_accept(parser, TOKEN_COMMA))
        parse_expression(parser);
    if (parser_at(parser, TOKEN_DOTS))
        return parse_range_end(parser);
    parse_further_elements(parser);
    return NODE_LIST;
}

void parse_bracketed(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    if (parser_accept(parser, TOKEN_CLOSE_BRACKET))
        parser_finish(parser, mark, NODE_LIST);
    else
        parse_between(parser, mark, parse_inside_brackets);
}
