// Patterns: one function a grammar rule.
#include "syntax/parser/parser.h"

// integer | "-" integer | character | string
static void parse_literal_pattern(Parser *parser) {
    Mark mark = parser_mark(parser);
    bool negative = token_is_operator(mark.token, OP_SUBTRACT) && parser_advance(parser);
    TokenKind kind = parser_peek(parser)->kind;
    parser_leaf(parser, kind == TOKEN_INTEGER     ? NODE_INTEGER
                        : kind == TOKEN_CHARACTER ? NODE_CHARACTER
                                                  : NODE_STRING);
    if (negative)
        parser_finish(parser, mark, NODE_NEGATE);
    parser_finish(parser, mark, NODE_PATTERN_LITERAL);
}

// variable ["@" atom]
static void parse_named_pattern(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_variable(parser, NODE_BINDER);
    if (!parser_accept(parser, TOKEN_AT) || !parser_enter(parser))
        return;
    parse_pattern_atom(parser);
    parser_leave(parser);
    parser_finish(parser, mark, NODE_PATTERN_AS);
}

// `(n + 1)`
static void refuse_calculation(Parser *parser) {
    const Token *token = parser_peek(parser);
    if (!primitive_is_operator(token->op) && !token_is_spelt(token, "++"))
        return;
    report_error(parser->report, "syntax", token->span,
                 "a pattern is made of constructors, and cannot use `%s`", token->name->text);
    report_help(parser->report, "Give the whole value a name, and test it in a guard or work on it "
                                "after the `=`: `f n | n > 0 = f (n - 1)`.");
    parser->report->muted = true;
}

// opener [pattern ("," pattern)*] closer
static void parse_bracketed_pattern(Parser *parser) {
    Mark mark = parser_mark(parser);
    bool is_list = parser_advance(parser)->kind == TOKEN_OPEN_BRACKET;
    TokenKind closer = is_list ? TOKEN_CLOSE_BRACKET : TOKEN_CLOSE_PAREN;
    if (!parser_at(parser, closer)) {
        do
            parse_enclosed(parser, parse_pattern);
        while (parser_accept(parser, TOKEN_COMMA));
    }
    refuse_calculation(parser);
    parser_expect(parser, closer, mark.token);
    bool single = parser->pending.count == mark.first_child + 1;
    parser_finish(parser, mark,
                  is_list  ? NODE_PATTERN_LIST
                  : single ? NODE_PATTERN_PARENS
                           : NODE_PATTERN_TUPLE);
}

static bool at_pattern_atom(const Parser *parser) {
    const Token *token = parser_peek(parser);
    return token_starts_pattern(token) || token_is_strictness_mark(token);
}

// Constructor atom*
static void parse_constructor_pattern(Parser *parser, bool with_arguments) {
    Mark mark = parser_mark(parser);
    parser_leaf(parser, NODE_NAME);
    while (with_arguments && at_pattern_atom(parser) &&
           (parser->is_version_1 || !parser_at_next_item(parser)) && parse_pattern_atom(parser))
        continue;
    parser_finish(parser, mark, NODE_PATTERN_APPLY);
}

// After a bracket that is left open, the next clause must not be taken for more of the pattern.
static bool at_next_clause(const Parser *parser) {
    const Token *token = parser_peek(parser);
    return parser->block.kind == BLOCK_ENCLOSED && !parser->is_version_1 && token->first_on_line &&
           token->kind == TOKEN_NAME && token_starts_pattern(token + 1) &&
           token_head(token).kind == HEAD_PREFIX;
}

// atom = variable ["@" atom] | Constructor | literal | "(" patterns ")" | "[" patterns "]"
bool parse_pattern_atom(Parser *parser) {
    const Token *first = parser_peek(parser);
    if (token_is_strictness_mark(parser_peek(parser)))
        parser_advance(parser);
    const Token *token = at_next_clause(parser) ? &parser->end : parser_peek(parser);
    if (token_variable(token)) {
        parse_named_pattern(parser);
    } else if (token->kind == TOKEN_CONSTRUCTOR) {
        parse_constructor_pattern(parser, false);
    } else if (token->kind == TOKEN_OPEN_PAREN || token->kind == TOKEN_OPEN_BRACKET) {
        parse_bracketed_pattern(parser);
    } else if (token_starts_pattern(token)) {
        parse_literal_pattern(parser);
    } else {
        parser_expected(parser, "a name or pattern");
        parser_placeholder(parser, NODE_BINDER);
    }
    return parser_peek(parser) != first;
}

// applied = Constructor atom* | "-" integer | atom
static void parse_applied_pattern(Parser *parser) {
    const Token *token = parser_peek(parser);
    if (token->kind == TOKEN_CONSTRUCTOR)
        parse_constructor_pattern(parser, true);
    else if (token_is_operator(token, OP_SUBTRACT) && token[1].kind == TOKEN_INTEGER)
        parse_literal_pattern(parser);
    else
        parse_pattern_atom(parser);
}

static Fixity next_fixity(const Parser *parser) {
    const Token *name = token_infix_name(parser_peek(parser));
    return name && name->name->is_constructor ? parser_fixity(parser, name, &(bool){false})
                                              : (Fixity){PRECEDENCE_NONE, GROUPS_LEFT};
}

// A pattern whose infix constructors bind at least as tightly as `loosest`.
static void parse_infix_pattern(Parser *parser, Precedence loosest) {
    if (!parser_enter(parser))
        return;
    Mark mark = parser_mark(parser);
    parse_applied_pattern(parser);
    for (Fixity next; (next = next_fixity(parser)).precedence >= loosest;) {
        MxSpan symbol = parser_peek(parser)->span;
        parse_infix_name(parser);
        parse_infix_pattern(parser, next.precedence + (next.grouping != GROUPS_RIGHT));
        Node *node = parser_finish(parser, mark, NODE_PATTERN_INFIX);
        node->head = symbol;
        node->fixity = next;
    }
    parser_leave(parser);
}

// pattern = applied (constructor operator applied)*
void parse_pattern(Parser *parser) {
    parse_infix_pattern(parser, PRECEDENCE_BACKTICK);
}
