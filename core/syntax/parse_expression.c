// Expressions and bindings: one function a grammar rule.
#include "syntax/parser.h"

static void parse_operand(Parser *parser, Precedence loosest);

// An expression that a later token must close, so that column 1 does not end it.
static void parse_enclosed(Parser *parser) {
    parser->open++;
    parse_expression(parser);
    parser->open--;
}

// An expression that follows a keyword or symbol, if that is there.
static void parse_after(Parser *parser, TokenKind kind, const Token *opener) {
    parser_expect(parser, kind, opener);
    parse_expression(parser);
}

static void parse_binder(Parser *parser) {
    if (parser_at(parser, TOKEN_NAME)) {
        parser_leaf(parser, NODE_BINDER);
        return;
    }
    parser_expected(parser, "a name");
    parser_placeholder(parser, NODE_BINDER);
}

// name*
static void parse_parameters(Parser *parser) {
    while (parser_at(parser, TOKEN_NAME))
        parser_leaf(parser, NODE_BINDER);
}

// name* "=" expr
void parse_binding_rest(Parser *parser, Mark mark) {
    parse_parameters(parser);
    parse_after(parser, TOKEN_EQUALS, mark.token);
    parser_finish(parser, mark, NODE_BINDING);
}

// binding = name ["::" scheme] name* "=" expr
void parse_binding(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_binder(parser);
    if (parser_accept(parser, TOKEN_HAS_TYPE))
        parse_scheme(parser);
    parse_binding_rest(parser, mark);
}

// "(" name "," name ")" "=" expr
static void parse_pair_binding(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    parse_binder(parser);
    parser_expect(parser, TOKEN_COMMA, mark.token);
    parse_binder(parser);
    parser_expect(parser, TOKEN_CLOSE_PAREN, mark.token);
    parse_after(parser, TOKEN_EQUALS, mark.token);
    parser_finish(parser, mark, NODE_PAIR_BINDING);
}

// A `case` that ends a binding or an arm has taken the `;` that ends that too.
static bool accept_separator(Parser *parser) {
    if (parser_accept(parser, TOKEN_SEMICOLON)) {
        parser->report->muted = false;
        return true;
    }
    return parser->token[-1].kind == TOKEN_SEMICOLON;
}

// Looks as far as the `=`, so that a body after a missing `in` is not read as a binding.
static bool at_binding(const Parser *parser, NodeKind kind) {
    const Token *token = parser_peek(parser);
    if (token->kind == TOKEN_OPEN_PAREN)
        return kind == NODE_LET && token[1].kind == TOKEN_NAME && token[2].kind == TOKEN_COMMA;
    if (token->kind != TOKEN_NAME)
        return false;
    while (token->kind == TOKEN_NAME)
        token++;
    return token->kind == TOKEN_EQUALS || token->kind == TOKEN_HAS_TYPE || token->kind == TOKEN_IN;
}

// "let" (binding | pair binding) ";" ... "in" expr
// "letrec" binding ";" ... "in" expr
static void parse_let(Parser *parser, NodeKind kind) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    parser->open++;
    do {
        if (kind == NODE_LET && parser_at(parser, TOKEN_OPEN_PAREN))
            parse_pair_binding(parser);
        else
            parse_binding(parser);
    } while (accept_separator(parser) && at_binding(parser, kind));
    parser->open--;
    parse_after(parser, TOKEN_IN, mark.token);
    parser_finish(parser, mark, kind);
}

// "if" expr "then" expr "else" expr
static void parse_if(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    parse_enclosed(parser);
    parser_expect(parser, TOKEN_THEN, mark.token);
    parse_enclosed(parser);
    parse_after(parser, TOKEN_ELSE, mark.token);
    parser_finish(parser, mark, NODE_IF);
}

static Op opposite_constructor(Op op) {
    static const Op opposites[OP_COUNT] = {
        [OP_INL] = OP_INR, [OP_INR] = OP_INL, [OP_NIL] = OP_CONS, [OP_CONS] = OP_NIL};
    return opposites[op];
}

static bool at_other_pattern(const Parser *parser) {
    const Token *token = parser_peek(parser);
    if (token->kind == TOKEN_OPEN_BRACKET || token->kind == TOKEN_OPEN_PAREN)
        return token->indent > 0;
    return token_starts_atom(token) && token[1].kind == TOKEN_ARROW;
}

// arm = ("Inl" name | "Inr" name | "Nil" | "Cons" name name) "->" expr
// `wanted` is the constructor that must come, or OP_NONE for any. Returns the one that did.
static Op parse_arm(Parser *parser, Op wanted) {
    Mark mark = parser_mark(parser);
    Op op = parser_at(parser, TOKEN_CONSTRUCTOR) ? mark.token->name->predefined : OP_NONE;
    if (opposite_constructor(op) == OP_NONE && at_other_pattern(parser))
        explain_pattern(parser);
    else if (opposite_constructor(op) == OP_NONE || (wanted != OP_NONE && op != wanted))
        parser_expected(parser, wanted == OP_NONE ? "an arm for `Inl`, `Inr`, `Nil` or `Cons`"
                                                  : mx_sprintf(parser->arena, "an arm for `%s`",
                                                               primitives[wanted].name));
    if (opposite_constructor(op) == OP_NONE)
        return OP_NONE;
    parser_advance(parser);
    for (unsigned i = 0; i < primitives[op].arity; i++)
        parse_binder(parser);
    parse_after(parser, TOKEN_ARROW, mark.token);
    parser_finish(parser, mark, NODE_ARM)->op = op;
    return op;
}

// "case" expr "of" arm ";" arm [";"]
static void parse_case(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    parser->open++;
    parse_expression(parser);
    parser_expect(parser, TOKEN_OF, mark.token);
    Op first = parse_arm(parser, OP_NONE);
    parser->open--;
    if (first != OP_NONE && accept_separator(parser))
        parse_arm(parser, opposite_constructor(first));
    else if (first != OP_NONE)
        parser_expected(parser, mx_sprintf(parser->arena, "`;` and an arm for `%s`",
                                           primitives[opposite_constructor(first)].name));
    parser_finish(parser, mark, NODE_CASE);
    parser_accept(parser, TOKEN_SEMICOLON);
}

// "\" name+ "->" expr
static void parse_lambda(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    parse_binder(parser);
    parse_parameters(parser);
    parse_after(parser, TOKEN_ARROW, mark.token);
    parser_finish(parser, mark, NODE_LAMBDA);
}

// "recfun" binding
static void parse_recfun(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    parse_binding(parser);
    parser_finish(parser, mark, NODE_RECFUN);
}

// [expr ("," expr)*] closer
static size_t parse_elements(Parser *parser, TokenKind closer, const Token *opener) {
    size_t count = 0;
    if (!parser_at(parser, closer)) {
        do {
            parse_enclosed(parser);
            count++;
        } while (parser_accept(parser, TOKEN_COMMA));
    }
    parser_expect(parser, closer, opener);
    return count;
}

// "[" [expr ("," expr)*] "]"
static void parse_list(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_elements(parser, TOKEN_CLOSE_BRACKET, parser_advance(parser));
    parser_finish(parser, mark, NODE_LIST);
}

static bool at_operator_function(const Parser *parser) {
    const Token *token = parser_peek(parser);
    return token->kind == TOKEN_OPERATOR && token[1].kind == TOKEN_CLOSE_PAREN &&
           primitives[token->op].precedence >= PRECEDENCE_COMPARISON;
}

// "(" operator ")" | "(" ")" | "(" expr ("," expr)* ")"
static void parse_parenthesised(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    if (at_operator_function(parser)) {
        Op op = parser_advance(parser)->op;
        parser_advance(parser);
        parser_finish(parser, mark, NODE_OPERATOR)->op = op;
        return;
    }
    size_t count = parse_elements(parser, TOKEN_CLOSE_PAREN, mark.token);
    parser_finish(parser, mark, count == 0 ? NODE_UNIT : count == 1 ? NODE_PARENS : NODE_TUPLE);
}

static void parse_missing(Parser *parser) {
    parser_expected(parser, "an expression");
    parser_placeholder(parser, NODE_MISSING);
}

static void parse_name(Parser *parser) {
    const Token *token = parser->token;
    if (token != parser->first && token->indent == 0 && token_starts_definition(token))
        parse_missing(parser);
    else
        parser_leaf(parser, NODE_NAME);
}

static void parse_atom(Parser *parser) {
    switch (parser_peek(parser)->kind) {
    case TOKEN_INTEGER:
        parser_leaf(parser, NODE_INTEGER);
        break;
    case TOKEN_NAME:
    case TOKEN_CONSTRUCTOR:
        parse_name(parser);
        break;
    case TOKEN_OPEN_PAREN:
        parse_parenthesised(parser);
        break;
    case TOKEN_OPEN_BRACKET:
        parse_list(parser);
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
        parse_let(parser, NODE_LET);
        break;
    case TOKEN_LETREC:
        parse_let(parser, NODE_LETREC);
        break;
    case TOKEN_CASE:
        parse_case(parser);
        break;
    default:
        parse_missing(parser);
    }
}

// Whether what has been read so far is over, whatever token comes next.
static bool at_expression_end(const Parser *parser) {
    return parser_after_case(parser) || parser_at_next_item(parser);
}

// atom+
static void parse_application(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_atom(parser);
    if (parser->token == mark.token)
        return;
    while (token_starts_atom(parser_peek(parser)) && !at_expression_end(parser))
        parse_atom(parser);
    if (parser->pending.count > mark.first_child + 1)
        parser_finish(parser, mark, NODE_APPLY);
}

// "-"* application
static void parse_negation(Parser *parser) {
    if (!token_is_operator(parser_peek(parser), OP_SUBTRACT)) {
        parse_application(parser);
        return;
    }
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    parse_operand(parser, PRECEDENCE_NEGATION);
    parser_finish(parser, mark, NODE_NEGATE);
}

static Precedence next_precedence(const Parser *parser) {
    const Token *token = parser_peek(parser);
    if (at_expression_end(parser))
        return PRECEDENCE_NONE;
    return token->kind == TOKEN_BACKTICK ? PRECEDENCE_BACKTICK : primitives[token->op].precedence;
}

// "`" name "`" operand
static void parse_backtick(Parser *parser, Mark left) {
    const Token *opener = parser_advance(parser);
    if (parser_at(parser, TOKEN_NAME) || parser_at(parser, TOKEN_CONSTRUCTOR)) {
        parser_leaf(parser, NODE_NAME);
    } else {
        parser_expected(parser, "a function's name");
        parser_placeholder(parser, NODE_MISSING);
    }
    parser_expect(parser, TOKEN_BACKTICK, opener);
    parse_operand(parser, PRECEDENCE_BACKTICK + 1);
    parser_finish(parser, left, NODE_BACKTICK)->head = opener->span;
}

static void reject_chained_comparison(Parser *parser) {
    report_error(parser->report, "chained-comparison", parser_peek(parser)->span,
                 "comparisons do not chain");
    report_help(parser->report, "Join two comparisons with `&&`, as in `a < b && b < c`.");
    parser->report->muted = true;
}

// operator operand
static void parse_binary(Parser *parser, Mark left, Precedence precedence) {
    const Token *symbol = parser_advance(parser);
    bool groups_right = precedence == PRECEDENCE_AND || precedence == PRECEDENCE_OR;
    parse_operand(parser, groups_right ? precedence : precedence + 1);
    Node *node = parser_finish(parser, left, NODE_BINARY);
    node->op = symbol->op;
    node->head = symbol->span;
    if (precedence == PRECEDENCE_COMPARISON && next_precedence(parser) == precedence)
        reject_chained_comparison(parser);
}

// An expression whose operators bind at least as tightly as `loosest`.
static void parse_operand(Parser *parser, Precedence loosest) {
    if (!parser_enter(parser))
        return;
    Mark mark = parser_mark(parser);
    parse_negation(parser);
    for (Precedence next; (next = next_precedence(parser)) >= loosest;) {
        if (next == PRECEDENCE_BACKTICK)
            parse_backtick(parser, mark);
        else
            parse_binary(parser, mark, next);
    }
    parser_leave(parser);
}

void parse_expression(Parser *parser) {
    parse_operand(parser, PRECEDENCE_BACKTICK);
}
