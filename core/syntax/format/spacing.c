#include "syntax/format/spacing.h"

static bool touches_previous(const Token *token) {
    return token[-1].span.end == token->span.start;
}

// `f -1` subtracts, but spacing it like a subtraction would hide what its author meant.
static bool is_spaced_as_sign(const Token *minus) {
    return token_is_operator(minus, OP_SUBTRACT) && !touches_previous(minus) &&
           touches_previous(minus + 1);
}

// `(x:xs)` and `(x : xs)` are both usual, so each stays as it is.
static bool is_tight_cons(const Node *owner, const Token *token) {
    return token_is_spelt(token, ":") && owner->parent &&
           owner->parent->kind == NODE_PATTERN_INFIX && touches_previous(token) &&
           touches_previous(token + 1) && token[1].kind != TOKEN_OPERATOR;
}

static bool holds_next(const Node *owner, const Token *token) {
    switch (token->kind) {
    case TOKEN_OPEN_PAREN:
    case TOKEN_OPEN_BRACKET:
        return true;
    // Two symbols together would be one operator, or start a comment.
    case TOKEN_BACKSLASH:
    case TOKEN_AT:
        return token[1].kind != TOKEN_OPERATOR;
    default:
        if (owner->kind == NODE_NEGATE)
            return !token_is_operator(token + 1, OP_SUBTRACT);
        if (owner->kind == NODE_BINARY)
            return is_spaced_as_sign(token);
        return owner->kind == NODE_NAME ? is_tight_cons(owner, token)
                                        : token_is_strictness_mark(token);
    }
}

static bool holds_previous(const Node *owner, const Token *token) {
    switch (token->kind) {
    case TOKEN_CLOSE_PAREN:
    case TOKEN_CLOSE_BRACKET:
    case TOKEN_COMMA:
    case TOKEN_SEMICOLON:
    case TOKEN_AT:
        return true;
    default:
        if (owner->kind == NODE_SCHEME || owner->kind == NODE_LAMBDA)
            return token_is_spelt(token, ".");
        return is_tight_cons(owner, token);
    }
}

bool spacing_is_tight(Spacing *spacing, const Node *owner, const Token *token) {
    Spacing before = *spacing;
    spacing->previous_owner = owner;
    spacing->in_backticks ^= token->kind == TOKEN_BACKTICK;
    if (!before.previous_owner)
        return false;
    // It has no structure to go by, and the dot of `Data.List` is no operator.
    if (owner->kind == NODE_PASSED_OVER)
        return touches_previous(token);
    return before.in_backticks || holds_next(before.previous_owner, token - 1) ||
           holds_previous(owner, token);
}
