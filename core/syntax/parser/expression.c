// Applications, and the expressions that start with a keyword: one function a grammar rule.
#include "syntax/abstract/term.h"
#include "syntax/parser/parser.h"

// An expression that follows a keyword or symbol, if that is there.
static void parse_after(Parser *parser, TokenKind kind, const Token *opener) {
    parser_expect(parser, kind, opener);
    parse_expression(parser);
}

// ("let" | "letrec") definitions "in" expr
void parse_let(Parser *parser, bool may_qualify) {
    Mark mark = parser_mark(parser);
    NodeKind kind = parser_advance(parser)->kind == TOKEN_LET ? NODE_LET : NODE_LETREC;
    parser->open++;
    parse_block(parser, BLOCK_LET, parse_definition);
    parser->open--;
    if (may_qualify && !parser_at(parser, TOKEN_IN))
        kind = NODE_LET_QUALIFIER;
    else
        parse_after(parser, TOKEN_IN, mark.token);
    parser_finish(parser, mark, kind);
}

// "if" expr "then" expr "else" expr
static void parse_if(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    parse_enclosed(parser, parse_expression);
    parser_expect(parser, TOKEN_THEN, mark.token);
    parse_enclosed(parser, parse_expression);
    parse_after(parser, TOKEN_ELSE, mark.token);
    parser_finish(parser, mark, NODE_IF);
}

// arm = pattern right side
static void parse_arm(Parser *parser) {
    Mark mark = parser_mark(parser);
    if (!token_starts_expression(parser_peek(parser)) ||
        (mark.token->indent == 0 && token_head(mark.token).name)) {
        parser_expected(parser, "an arm such as `[] -> 0`");
        return;
    }
    parse_pattern(parser);
    parse_right_side(parser, TOKEN_ARROW, mark.token);
    parser_finish(parser, mark, NODE_ARM);
}

// "case" expr "of" arms
static void parse_case(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    parse_enclosed(parser, parse_expression);
    parser_expect(parser, TOKEN_OF, mark.token);
    if (parser_at(parser, TOKEN_OPEN_BRACE) && parser->token->partner == 1)
        parser->token += 2;
    else
        parse_block(parser, BLOCK_ARMS, parse_arm);
    parser_finish(parser, mark, NODE_CASE);
}

// "\" atom+ ("->" | ".") expr
static void parse_lambda(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    Mark clause = parser_mark(parser);
    while (parse_pattern_atom(parser) && token_starts_pattern(parser_peek(parser)) &&
           (parser->is_version_1 || !parser_at_next_item(parser)))
        continue;
    if (token_is_spelt(parser_peek(parser), "."))
        parser_advance(parser);
    else
        parser_expect(parser, TOKEN_ARROW, mark.token);
    parse_expression(parser);
    parser_finish_parameters(parser, clause);
    parser_finish(parser, mark, NODE_LAMBDA);
}

// "recfun" binding
static void parse_recfun(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    parse_recfun_binding(parser);
    parser_finish(parser, mark, NODE_RECFUN);
}

static void parse_missing(Parser *parser) {
    parser_expected(parser, "an expression");
    parser_placeholder(parser, NODE_MISSING);
}

// Whether the next line starts another definition, where the one above still lacks an operand.
static bool at_next_definition(const Parser *parser) {
    const Token *token = parser_peek(parser);
    if (token == parser->first || (token->indent > 0 && !parser_at_margin(parser)))
        return false;
    if (parser->block.kind == BLOCK_ARMS && token->indent > 0)
        return token_after_pattern(token)->kind == TOKEN_ARROW;
    return token_starts_definition(token);
}

void parse_atom(Parser *parser) {
    if (parse_abstract_atom(parser))
        return;
    switch (at_next_definition(parser) ? TOKEN_END : parser_peek(parser)->kind) {
    case TOKEN_INTEGER:
        parser_leaf(parser, NODE_INTEGER);
        break;
    case TOKEN_CHARACTER:
        parser_leaf(parser, NODE_CHARACTER);
        break;
    case TOKEN_STRING:
        parser_leaf(parser, NODE_STRING);
        break;
    case TOKEN_NAME:
    case TOKEN_CONSTRUCTOR:
        parser_leaf(parser, NODE_NAME);
        break;
    case TOKEN_OPEN_PAREN:
        parse_parenthesised(parser);
        break;
    case TOKEN_OPEN_BRACKET:
        parse_bracketed(parser);
        break;
    case TOKEN_BACKSLASH:
        parse_lambda(parser);
        break;
    case TOKEN_RECFUN:
        parse_recfun(parser);
        break;
    case TOKEN_IF:
        parse_if(parser);
        break;
    case TOKEN_LET:
    case TOKEN_LETREC:
        parse_let(parser, false);
        break;
    case TOKEN_CASE:
        parse_case(parser);
        break;
    case TOKEN_TRY:
        parse_try(parser);
        break;
    default:
        parse_missing(parser);
    }
}

// application = atom+ | abstract term
void parse_application(Parser *parser) {
    if (!at_next_definition(parser) && parse_abstract_term(parser))
        return;
    Mark mark = parser_mark(parser);
    parse_atom(parser);
    if (parser->token == mark.token)
        return;
    while (token_starts_atom(parser_peek(parser)) && !parser_at_entry_end(parser))
        parse_atom(parser);
    if (parser->pending.count > mark.first_child + 1)
        parser_finish(parser, mark, NODE_APPLY);
}

// `f x :: Int = body` is a definition with its type in the wrong place, which is explained as that.
static bool is_misplaced_type(const Parser *parser) {
    const Token *token = parser->token;
    while (token > parser->first && token[-1].kind == TOKEN_NAME)
        token--;
    return token == parser->first && parser->open == 0;
}

// expr = operand ["::" scheme]
void parse_expression(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_operand(parser, PRECEDENCE_BACKTICK);
    if (!parser_at(parser, TOKEN_HAS_TYPE) || parser_at_entry_end(parser) ||
        is_misplaced_type(parser))
        return;
    MxSpan symbol = parser_advance(parser)->span;
    parse_scheme(parser);
    parser_finish(parser, mark, NODE_ANNOTATED)->head = symbol;
}
