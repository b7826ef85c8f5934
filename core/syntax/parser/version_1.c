// Recognises version 1 of the language, which has no layout and no `where`. An item that it accepts
// keeps its meaning there however it is indented, so the parser asks here first. This grammar is
// frozen.
#include "syntax/parser/parser.h"

#include "mx/limits.h"

static bool expression(Parser *probe);
static bool type(Parser *probe);

static bool accept_operator(Parser *probe, Op op) {
    return token_is_operator(parser_peek(probe), op) && parser_advance(probe);
}

static bool accept_name(Parser *probe) {
    return parser_accept(probe, TOKEN_NAME);
}

static bool accept_type_variable(Parser *probe) {
    return accept_name(probe) || parser_accept(probe, TOKEN_QUOTED_NAME) ||
           parser_accept(probe, TOKEN_CHARACTER);
}

static bool enclosed(Parser *probe) {
    probe->open++;
    bool sound = expression(probe);
    probe->open--;
    return sound;
}

static bool type_atom(Parser *probe) {
    if (parser_accept(probe, TOKEN_OPEN_BRACKET))
        return type(probe) && parser_accept(probe, TOKEN_CLOSE_BRACKET);
    if (parser_accept(probe, TOKEN_OPEN_PAREN))
        return (parser_at(probe, TOKEN_CLOSE_PAREN) || type(probe)) &&
               parser_accept(probe, TOKEN_CLOSE_PAREN);
    if (!parser_at(probe, TOKEN_CONSTRUCTOR))
        return accept_type_variable(probe);
    const char *name = parser_advance(probe)->name->text;
    return !strcmp(name, "Int") || !strcmp(name, "Bool") || !strcmp(name, "Unit");
}

// type = atom (("+" | "*" | "->") atom)*
static bool type(Parser *probe) {
    bool sound = ++probe->depth <= mx_depth_limit() && type_atom(probe);
    while (sound && (accept_operator(probe, OP_ADD) || accept_operator(probe, OP_MULTIPLY) ||
                     parser_accept(probe, TOKEN_ARROW)))
        sound = type_atom(probe);
    probe->depth--;
    return sound;
}

// scheme = ("forall" tyvar+ ".")* type
static bool scheme(Parser *probe) {
    while (parser_accept(probe, TOKEN_FORALL)) {
        while (accept_type_variable(probe))
            continue;
        if (!token_is_spelt(parser_advance(probe), "."))
            return false;
    }
    return type(probe);
}

// name* symbol expr
static bool abstraction(Parser *probe, TokenKind symbol) {
    while (accept_name(probe))
        continue;
    return parser_accept(probe, symbol) && expression(probe);
}

// In `f :: t` with `f x = e` lined up below it, version 1 takes the second `f` for a parameter.
static bool is_local_signature(Parser *probe, const Token *name) {
    const Token *next = parser_peek(probe);
    bool looks_so = next->first_on_line && next->indent == name->indent;
    probe->tree->is_ambiguous |= looks_so && next->kind == TOKEN_NAME;
    return looks_so && next->kind == TOKEN_NAME && !probe->reading->as_version_1;
}

// binding = name ["::" scheme] name* "=" expr
static bool binding(Parser *probe) {
    const Token *name = parser_peek(probe);
    if (!accept_name(probe))
        return false;
    if (parser_accept(probe, TOKEN_HAS_TYPE) && (!scheme(probe) || is_local_signature(probe, name)))
        return false;
    return abstraction(probe, TOKEN_EQUALS);
}

// "(" name "," name ")" "=" expr
static bool pair_binding(Parser *probe) {
    return parser_accept(probe, TOKEN_OPEN_PAREN) && accept_name(probe) &&
           parser_accept(probe, TOKEN_COMMA) && accept_name(probe) &&
           parser_accept(probe, TOKEN_CLOSE_PAREN) && parser_accept(probe, TOKEN_EQUALS) &&
           expression(probe);
}

static bool separator(Parser *probe) {
    return parser_accept(probe, TOKEN_SEMICOLON) || parser_after_case(probe);
}

// (binding | pair binding) ";" ... "in" expr
static bool let_rest(Parser *probe) {
    bool sound;
    probe->open++;
    do
        sound = parser_at(probe, TOKEN_OPEN_PAREN) ? pair_binding(probe) : binding(probe);
    while (sound && separator(probe) && !parser_at(probe, TOKEN_IN));
    probe->open--;
    return sound && parser_accept(probe, TOKEN_IN) && expression(probe);
}

// arm = Constructor name* "->" expr. Gives the constructor, or OP_NONE.
static Op arm(Parser *probe) {
    Op op = parser_at(probe, TOKEN_CONSTRUCTOR) ? parser_advance(probe)->name->predefined : OP_NONE;
    return op != OP_NONE && abstraction(probe, TOKEN_ARROW) ? op : OP_NONE;
}

// expr "of" arm ";" arm [";"]
static bool case_rest(Parser *probe) {
    probe->open++;
    Op first = expression(probe) && parser_accept(probe, TOKEN_OF) ? arm(probe) : OP_NONE;
    probe->open--;
    if (primitive_opposite(first) == OP_NONE || !separator(probe) ||
        arm(probe) != primitive_opposite(first))
        return false;
    parser_accept(probe, TOKEN_SEMICOLON);
    return true;
}

// [expr ("," expr)*] closer
static bool elements(Parser *probe, TokenKind closer) {
    bool sound = parser_at(probe, closer) || enclosed(probe);
    while (sound && parser_accept(probe, TOKEN_COMMA))
        sound = enclosed(probe);
    return sound && parser_accept(probe, closer);
}

static bool atom(Parser *probe) {
    const Token *token = parser_advance(probe);
    switch (token->kind) {
    case TOKEN_OPEN_PAREN:
        if (token->partner == 2 && primitive_is_operator(token[1].op))
            parser_advance(probe);
        return elements(probe, TOKEN_CLOSE_PAREN);
    case TOKEN_OPEN_BRACKET:
        return elements(probe, TOKEN_CLOSE_BRACKET);
    case TOKEN_BACKSLASH:
        return abstraction(probe, TOKEN_ARROW);
    case TOKEN_RECFUN:
        return binding(probe);
    case TOKEN_IF:
        return enclosed(probe) && parser_accept(probe, TOKEN_THEN) && enclosed(probe) &&
               parser_accept(probe, TOKEN_ELSE) && expression(probe);
    case TOKEN_LET:
    case TOKEN_LETREC:
        return let_rest(probe);
    case TOKEN_CASE:
        return case_rest(probe);
    default:
        return token->kind == TOKEN_INTEGER || token->kind == TOKEN_NAME ||
               token->kind == TOKEN_CONSTRUCTOR;
    }
}

static bool at_end(const Parser *probe) {
    return parser_after_case(probe) || parser_at_next_item(probe);
}

// operand = "-"* atom+
static bool operand(Parser *probe) {
    while (accept_operator(probe, OP_SUBTRACT))
        continue;
    bool sound = atom(probe);
    while (sound && token_starts_atom(parser_peek(probe)) && !at_end(probe))
        sound = atom(probe);
    return sound;
}

static bool accept_infix(Parser *probe) {
    const Token *token = parser_peek(probe);
    if (token->kind == TOKEN_BACKTICK && token_infix_name(token))
        probe->token += 2;
    else if (!primitive_is_operator(token->op))
        return false;
    return parser_advance(probe);
}

// expr = operand (operator operand)*
static bool expression(Parser *probe) {
    bool sound = ++probe->depth <= mx_depth_limit() && operand(probe);
    while (sound && !at_end(probe) && accept_infix(probe))
        sound = operand(probe);
    probe->depth--;
    return sound;
}

// name "::" scheme, which is a signature unless parameters or `=` follow
static bool annotated(Parser *probe) {
    probe->token += 2;
    if (!scheme(probe))
        return false;
    bool has_parameters = parser_at(probe, TOKEN_NAME) && !parser_at_next_item(probe);
    return (!has_parameters && !parser_at(probe, TOKEN_EQUALS)) || abstraction(probe, TOKEN_EQUALS);
}

// item = binding | name "::" scheme | expr
bool parser_at_version_1(const Parser *parser) {
    Parser probe = *parser;
    probe.first = probe.token;
    bool named = parser_at(&probe, TOKEN_NAME);
    bool sound = named && probe.token[1].kind == TOKEN_HAS_TYPE  ? annotated(&probe)
                 : named && token_starts_definition(probe.token) ? binding(&probe)
                                                                 : expression(&probe);
    return sound &&
           (parser_at(&probe, TOKEN_SEMICOLON) || parser_at(&probe, TOKEN_END) || at_end(&probe));
}
