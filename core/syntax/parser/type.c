// Type annotations: one function a grammar rule.
#include "syntax/explain/absent.h"
#include "syntax/parser/parser.h"

static bool at_type_variable(const Parser *parser) {
    const Token *token = parser_peek(parser);
    if (token->kind == TOKEN_NAME)
        return token->indent > 0 || !token_starts_definition(token);
    return token->kind == TOKEN_QUOTED_NAME || (token->kind == TOKEN_CHARACTER && token->name);
}

static void parse_bracketed_type(Parser *parser, TokenKind closer, NodeKind kind) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    if (closer == TOKEN_CLOSE_PAREN && parser_accept(parser, closer)) {
        parser_finish(parser, mark, NODE_TYPE_UNIT);
        return;
    }
    parse_enclosed(parser, parse_type);
    while (closer == TOKEN_CLOSE_PAREN && parser_accept(parser, TOKEN_COMMA)) {
        parse_enclosed(parser, parse_type);
        kind = NODE_TYPE_TUPLE;
    }
    parser_expect(parser, closer, mark.token);
    parser_finish(parser, mark, kind);
}

static bool is_written(const Parser *parser, const char *text) {
    MxSpan span = parser_peek(parser)->span;
    return span.end - span.start == strlen(text) &&
           memcmp(parser->tree->text + span.start, text, strlen(text)) == 0;
}

// atom = Constructor | tyvar | "1" | "(" [type ("," type)*] ")" | "[" type "]"
static void parse_type_atom(Parser *parser) {
    if (parser_at(parser, TOKEN_CONSTRUCTOR)) {
        parser_leaf(parser, NODE_TYPE_NAME);
    } else if (at_type_variable(parser)) {
        parser_leaf(parser, NODE_TYPE_VARIABLE);
    } else if (is_written(parser, "1")) {
        parser_leaf(parser, NODE_TYPE_UNIT);
    } else if (parser_at(parser, TOKEN_OPEN_PAREN)) {
        parse_bracketed_type(parser, TOKEN_CLOSE_PAREN, NODE_TYPE_PARENS);
    } else if (parser_at(parser, TOKEN_OPEN_BRACKET)) {
        parse_bracketed_type(parser, TOKEN_CLOSE_BRACKET, NODE_TYPE_LIST);
    } else {
        parser_expected(parser, "a type");
        parser_placeholder(parser, NODE_MISSING);
    }
}

bool parse_type_argument(Parser *parser) {
    const Token *token = parser_peek(parser);
    if (parser_at_entry_end(parser) || token_is_spelt(token, "deriving"))
        return false;
    if (token_is_strictness_mark(token))
        parser_advance(parser);
    else if (token->kind != TOKEN_CONSTRUCTOR && token->kind != TOKEN_OPEN_PAREN &&
             token->kind != TOKEN_OPEN_BRACKET && !at_type_variable(parser))
        return false;
    parse_type_atom(parser);
    return true;
}

// In the course's `f :: Int -> Int x = body`, `x` is a parameter and no argument of `Int`.
static bool may_take_arguments(const Token *token) {
    static const char *const simple[] = {"Int", "Bool", "Unit", "Integer", "Char", "String"};
    for (size_t i = 0; token->kind == TOKEN_CONSTRUCTOR && i < MX_COUNT(simple); i++)
        if (strcmp(token->name->text, simple[i]) == 0)
            return false;
    return token->kind == TOKEN_CONSTRUCTOR;
}

// As in `m a`, where the course's `f :: a -> a x = x` has a parameter.
static bool at_applied_variable(const Parser *parser) {
    const Token *token = parser_peek(parser);
    if (parser->is_version_1 || token->kind != TOKEN_NAME || !token_starts_pattern(token + 1) ||
        token[1].first_on_line || token_is_spelt(token + 1, "where") ||
        token_is_spelt(token + 1, "deriving"))
        return false;
    const Token *end = token + 1;
    while (!end->first_on_line && token_after_atom(end))
        end = token_after_atom(end);
    return end->kind != TOKEN_EQUALS && end->kind != TOKEN_BAR;
}

// The only Foldable that most functions meet is the list, so `t a` is read as `[a]`.
static void parse_applied_variable(Parser *parser) {
    Mark mark = parser_mark(parser);
    if (mark.token->name == parser->foldable) {
        parser_advance(parser);
        parse_type_atom(parser);
        parser_finish(parser, mark, NODE_TYPE_LIST);
        return;
    }
    report_applied_variable(parser->report, mark.token);
    parser_leaf(parser, NODE_TYPE_VARIABLE);
    while (parser->token < parser->fence && !parser->token->first_on_line &&
           token_after_atom(parser->token))
        parser->token = MX_MIN(token_after_atom(parser->token), parser->fence);
}

// applied = Constructor atom* | tyvar atom | atom
void parse_applied_type(Parser *parser) {
    if (at_applied_variable(parser)) {
        parse_applied_variable(parser);
        return;
    }
    if (!may_take_arguments(parser_peek(parser))) {
        parse_type_atom(parser);
        return;
    }
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    while (parse_type_argument(parser))
        continue;
    parser_finish(parser, mark, NODE_TYPE_NAME)->name = mark.token->name;
}

// Reads the operator, and the right side of a type that groups to the right.
static const Node *parse_right_operand(Parser *parser, Mark left, NodeKind kind,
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

// cross = applied ["×" cross]
static void parse_cross_type(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_applied_type(parser);
    if (is_written(parser, "×"))
        parse_right_operand(parser, mark, NODE_TYPE_PRODUCT, parse_cross_type);
}

// sum = cross ["+" sum]
static void parse_sum_type(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_cross_type(parser);
    if (token_is_operator(parser_peek(parser), OP_ADD))
        parse_right_operand(parser, mark, NODE_TYPE_SUM, parse_sum_type);
}

static void warn_of_bare_sum(Parser *parser, const Node *side) {
    if (side->kind != NODE_TYPE_SUM)
        return;
    report_warning(parser->report, "mixed-type-operators", side->span,
                   "in a type `+` binds tighter than `*`, unlike in ML and in arithmetic");
    report_help(parser->report, "Add parentheses to say which grouping you mean.");
    report_fix(parser->report, "Put the sum in parentheses");
    report_wrap(parser->report, side->span, "(", ")");
}

// product = sum ["*" product]
static void parse_product_type(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_sum_type(parser);
    if (!token_is_operator(parser_peek(parser), OP_MULTIPLY))
        return;
    const Node *product = parse_right_operand(parser, mark, NODE_TYPE_PRODUCT, parse_product_type);
    warn_of_bare_sum(parser, product->children[0]);
    warn_of_bare_sum(parser, product->children[1]);
}

// function = product ["->" function]
static void parse_function_type(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_product_type(parser);
    if (parser_at(parser, TOKEN_ARROW))
        parse_right_operand(parser, mark, NODE_TYPE_FUNCTION, parse_function_type);
}

void parse_type(Parser *parser) {
    if (!parser_enter(parser))
        return;
    parse_function_type(parser);
    parser_leave(parser);
}

// "forall" tyvar+ "."
static void parse_quantifier(Parser *parser) {
    parser_advance(parser);
    if (!at_type_variable(parser))
        parser_expected(parser, "a type variable");
    while (at_type_variable(parser))
        parser_leaf(parser, NODE_TYPE_VARIABLE);
    if (token_is_spelt(parser_peek(parser), "."))
        parser_advance(parser);
    else
        parser_expected(parser, "`.`");
}

static void note_foldable(Parser *parser, const Token *context) {
    for (const Token *token = context; token < parser->token; token++)
        if (token->kind == TOKEN_CONSTRUCTOR && strcmp(token->name->text, "Foldable") == 0)
            parser->foldable = token[1].name;
}

// scheme = ("forall" tyvar+ ".")* (type "=>")* type
void parse_scheme(Parser *parser) {
    Mark mark = parser_mark(parser);
    while (parser_at(parser, TOKEN_FORALL))
        parse_quantifier(parser);
    for (;;) {
        Mark context = parser_mark(parser);
        parse_type(parser);
        if (!parser_accept(parser, TOKEN_DOUBLE_ARROW))
            break;
        parser_finish(parser, context, NODE_CONTEXT);
        note_foldable(parser, context.token);
    }
    parser->foldable = NULL;
    parser_finish(parser, mark, NODE_SCHEME);
}
