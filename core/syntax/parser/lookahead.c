// Tells what starts at a token, without parsing it. A definition and an expression begin alike, and
// differ only at the `=`, so these step over whole brackets to find that.
#include "syntax/parser/parser.h"

bool token_starts_atom(const Token *token) {
    switch (token->kind) {
    case TOKEN_BACKSLASH:
    case TOKEN_RECFUN:
    case TOKEN_IF:
    case TOKEN_LET:
    case TOKEN_LETREC:
    case TOKEN_CASE:
    case TOKEN_TRY:
        return true;
    default:
        return token_starts_pattern(token);
    }
}

bool token_starts_expression(const Token *token) {
    return token_starts_atom(token) || token_is_operator(token, OP_SUBTRACT);
}

bool token_ends_atom(const Token *token) {
    return (token_starts_pattern(token) && !token_opens(token)) ||
           token->kind == TOKEN_CLOSE_PAREN || token->kind == TOKEN_CLOSE_BRACKET;
}

const Token *token_after_atom(const Token *token) {
    bool is_unclosed = token_opens(token) && token->partner == 0;
    return token_starts_pattern(token) && !is_unclosed ? token + token->partner + 1 : NULL;
}

const Token *token_variable(const Token *token) {
    if (token->kind == TOKEN_OPEN_PAREN && token->partner == 2 && token[1].kind == TOKEN_OPERATOR)
        return token[1].name->is_constructor ? NULL : token + 1;
    return token->kind == TOKEN_NAME ? token : NULL;
}

const Token *token_infix_name(const Token *token) {
    if (token->kind != TOKEN_BACKTICK)
        return token->kind == TOKEN_OPERATOR ? token : NULL;
    bool named = token[1].kind == TOKEN_NAME || token[1].kind == TOKEN_CONSTRUCTOR;
    return named && token[2].kind == TOKEN_BACKTICK ? token + 1 : NULL;
}

const Token *token_after_infix_name(const Token *name) {
    return name + (name->kind == TOKEN_OPERATOR ? 1 : 2);
}

// The token after one piece of a pattern, or NULL.
static const Token *after_piece(const Token *token) {
    if (token->kind == TOKEN_NAME)
        return token + 1;
    const Token *infix = token_infix_name(token);
    if (infix && infix->name->is_constructor)
        return token_after_infix_name(infix);
    return token->kind == TOKEN_AT || token_is_strictness_mark(token) ? token + 1
                                                                      : token_after_atom(token);
}

const Token *token_after_pattern(const Token *token) {
    const Token *first = token;
    if (token_is_operator(token, OP_SUBTRACT) && token[1].kind == TOKEN_INTEGER)
        token++;
    for (const Token *next; (token == first || token->indent > 0) && (next = after_piece(token));)
        token = next;
    return token;
}

static const Token *after_variable(const Token *token) {
    return token + (token->kind == TOKEN_NAME ? 1 : 3);
}

// variable ("," variable)* "::"
static bool starts_signature(const Token *token) {
    while (token_variable(token) && after_variable(token)->kind == TOKEN_COMMA)
        token = after_variable(token) + 1;
    return token_variable(token) && after_variable(token)->kind == TOKEN_HAS_TYPE;
}

static bool ends_head(const Token *token) {
    return token->kind == TOKEN_EQUALS || token->kind == TOKEN_BAR;
}

// A name and arguments, as opposed to `x : xs` or `all@p`.
static bool is_applied_variable(const Token *token) {
    if (!token_variable(token))
        return false;
    const Token *next = after_variable(token);
    return next->kind != TOKEN_AT && (!token_infix_name(next) || token_is_strictness_mark(next));
}

Head token_head(const Token *token) {
    if (!token_starts_pattern(token))
        return (Head){HEAD_NONE, NULL};
    if (starts_signature(token))
        return (Head){HEAD_SIGNATURE, token_variable(token)};
    const Token *end = token_after_pattern(token);
    if (ends_head(end))
        return is_applied_variable(token) ? (Head){HEAD_PREFIX, token_variable(token)}
                                          : (Head){HEAD_PATTERN, NULL};
    const Token *name = end->indent > 0 ? token_infix_name(end) : NULL;
    const Token *right = name ? token_after_infix_name(name) : NULL;
    bool defines = right && right->indent > 0 && token_starts_pattern(right) &&
                   ends_head(token_after_pattern(right));
    return defines ? (Head){HEAD_INFIX, name} : (Head){HEAD_NONE, NULL};
}

bool token_starts_definition(const Token *token) {
    return token_head(token).kind != HEAD_NONE;
}

bool token_starts_unfinished_clause(const Token *token, const Symbol *name) {
    enum { MOST_IN_A_ROW = 4 };
    for (int i = 0; i <= MOST_IN_A_ROW && token->indent == 0 && token->name == name; i++) {
        HeadKind head = token_head(token).kind;
        if (head != HEAD_NONE || token->kind != TOKEN_NAME)
            return i > 0 && head == HEAD_PREFIX && token[1].kind != TOKEN_EQUALS;
        do
            token++;
        while (token->kind != TOKEN_END && token->indent > 0);
    }
    return false;
}
