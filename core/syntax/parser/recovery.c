// Reports a token that the grammar cannot take, and finds the place to go on from.
#include "syntax/parser/parser.h"

enum {
    QUOTED_WIDTH = 24,
    // Recovery looks only this far for the token that it wants, so many errors stay linear.
    LOOKAHEAD_TOKENS = 200,
};

const Token *parser_nearby_start(const Parser *parser, const Token *token) {
    return token - MX_MIN(token - parser->first, NEARBY_TOKENS);
}

static const char *quote(const Parser *parser, const Token *token) {
    return tree_excerpt(parser->arena, parser->tree, token->span, QUOTED_WIDTH);
}

static bool at_item_end(const Parser *parser) {
    const Token *token = parser_peek(parser);
    return token->kind == TOKEN_END ||
           (token != parser->first && token->indent == 0 && token_starts_definition(token));
}

// Where something that is missing would go: straight after the last token.
static MxSpan gap(const Parser *parser) {
    uint32_t end = parser->token[-1].span.end;
    return (MxSpan){end, end};
}

static void report_expected(Parser *parser, const char *code, const char *what) {
    const Token *token = parser_peek(parser);
    if (at_item_end(parser) && parser->token == parser->first)
        report_error(parser->report, code, token->span, "expected %s", what);
    else if (at_item_end(parser))
        report_error(parser->report, code, parser->token[-1].span, "expected %s after `%s`", what,
                     quote(parser, &parser->token[-1]));
    else
        report_error(parser->report, code, token->span, "expected %s, but found `%s`", what,
                     quote(parser, token));
}

// Whether the error has a better explanation than the grammar's, and has been given it.
static bool explain(Parser *parser) {
    if (parser->report->muted)
        return false;
    if (explain_foreign_symbol(parser) || explain_misplaced_syntax(parser))
        return true;
    return explain_unknown_token(parser);
}

// Each construct that is open can fail only a few times. Past that, some loop has stopped taking
// tokens, and ending the item here is what ends the loop.
static void guard_progress(Parser *parser) {
    enum { MOST_FOR_A_TOKEN = 16 };
    if (++parser->setbacks / MOST_FOR_A_TOKEN > (size_t)(parser->token - parser->first))
        parser->fence = MX_MIN(parser->fence, parser->token);
}

void parser_expected(Parser *parser, const char *what) {
    if (!explain(parser))
        report_expected(parser, "syntax", what);
    parser->report->muted = true;
    guard_progress(parser);
}

// How a token changes the number of brackets, lets and ifs that are open.
static int nesting_change(TokenKind kind) {
    switch (kind) {
    case TOKEN_OPEN_PAREN:
    case TOKEN_OPEN_BRACKET:
    case TOKEN_OPEN_BRACE:
    case TOKEN_LET:
    case TOKEN_LETREC:
    case TOKEN_IF:
        return 1;
    case TOKEN_CLOSE_PAREN:
    case TOKEN_CLOSE_BRACKET:
    case TOKEN_CLOSE_BRACE:
    case TOKEN_IN:
    case TOKEN_ELSE:
        return -1;
    default:
        return 0;
    }
}

// The next `kind` that belongs to the current construct, or NULL.
static const Token *find_ahead(const Parser *parser, TokenKind kind) {
    int nesting = 0;
    const Token *token = parser->token;
    for (; token < parser->fence && token - parser->token < LOOKAHEAD_TOKENS; token++) {
        if (nesting == 0 && token->kind == kind)
            return token;
        nesting += nesting_change(token->kind);
        bool ends_binding = nesting == 0 && token->kind == TOKEN_SEMICOLON && kind != TOKEN_IN;
        if (nesting < 0 || ends_binding || (token->indent == 0 && token_starts_expression(token)))
            break;
    }
    return NULL;
}

static const char *advice_for_missing(TokenKind kind) {
    switch (kind) {
    case TOKEN_ELSE:
        return "Every `if` needs an `else`, because it must have a value either way.";
    case TOKEN_IN:
        return "A `let` reads `let name = value in expression`.";
    case TOKEN_ARROW:
        return "A function reads `\\x -> body`, and an arm `Inl x -> body`.";
    default:
        return NULL;
    }
}

static bool at_expression(const Parser *parser) {
    return !at_item_end(parser) && token_starts_expression(parser_peek(parser));
}

// Inserting is safe where it completes the construct: a bracket at the end of what it could hold,
// or a keyword before an expression.
static void offer_insertion(Parser *parser, TokenKind kind) {
    bool bracket = kind == TOKEN_CLOSE_PAREN || kind == TOKEN_CLOSE_BRACKET;
    bool at_boundary = at_item_end(parser) || parser_at(parser, TOKEN_SEMICOLON) ||
                       token_is_keyword(parser_peek(parser)->kind);
    if (bracket ? !at_boundary : !token_is_keyword(kind) || !at_expression(parser))
        return;
    report_fix(parser->report, "Insert `%s`", token_spelling(kind));
    report_edit(parser->report, gap(parser),
                mx_sprintf(parser->arena, "%s%s", bracket ? "" : " ", token_spelling(kind)));
}

// A missing `in` is noticed late, since what followed it was read as more arguments. A line that
// is indented about as far as the `let` is the likely place.
static void offer_in_at_line(Parser *parser, const Token *opener) {
    const Token *token = parser->token - 1;
    while (token > opener && !token->first_on_line)
        token--;
    if (token == opener || !token_starts_expression(token) || token_starts_definition(token) ||
        token->indent > opener->indent + 2)
        return;
    report_fix(parser->report, "Insert `in`");
    report_insert(parser->report, token->span.start, "in ");
}

static void report_missing(Parser *parser, TokenKind kind, const Token *opener, bool comes_later) {
    const char *spelling = token_spelling(kind);
    report_expected(parser, comes_later ? "syntax" : "missing-token",
                    mx_sprintf(parser->arena, "`%s`", spelling));
    if (opener->kind != TOKEN_END)
        report_related(parser->report, opener->span, "this `%s` needs its `%s`",
                       quote(parser, opener), spelling);
    if (comes_later)
        return;
    const char *advice = advice_for_missing(kind);
    if (advice)
        report_help(parser->report, "%s", advice);
    if (kind == TOKEN_IN && !at_expression(parser))
        offer_in_at_line(parser, opener);
    else
        offer_insertion(parser, kind);
}

// `\x = e` and `recfun f x -> e` each have the other's symbol. Reports that, and steps over it.
static bool accept_wrong_symbol(Parser *parser, TokenKind kind) {
    if ((kind != TOKEN_ARROW ||
         (!parser_at(parser, TOKEN_EQUALS) && !parser_at(parser, TOKEN_DOUBLE_ARROW))) &&
        (kind != TOKEN_EQUALS || !parser_at(parser, TOKEN_ARROW)))
        return false;
    report_expected(parser, "syntax", mx_sprintf(parser->arena, "`%s`", token_spelling(kind)));
    report_fix(parser->report, "Replace with `%s`", token_spelling(kind));
    report_edit(parser->report, parser_advance(parser)->span, token_spelling(kind));
    return true;
}

bool parser_expect(Parser *parser, TokenKind kind, const Token *opener) {
    if (accept_wrong_symbol(parser, kind))
        return true;
    if (!parser_at(parser, kind)) {
        const Token *found = find_ahead(parser, kind);
        if (!parser->report->muted && !explain(parser))
            report_missing(parser, kind, opener, found != NULL);
        parser->report->muted = true;
        if (!found)
            return false;
        parser->token = found;
    }
    parser_advance(parser);
    // A closing bracket is too often there by luck to show that the parser is back on course.
    if (token_is_keyword(kind))
        parser->report->muted = false;
    return true;
}
