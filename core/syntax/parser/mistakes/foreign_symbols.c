// Explains text that is no part of the language: symbols from slides, and from other languages.
#include "syntax/explain/absent.h"
#include "syntax/literal.h"
#include "syntax/parser/parser.h"

#include <string.h>

typedef struct {
    const char *text;
    const char *name;
    const char *replacement;
} PastedSymbol;

static const PastedSymbol pasted_symbols[] = {
    {"–", "an en dash", "-"},
    {"‐", "a hyphen", "-"},
    {"‑", "a non-breaking hyphen", "-"},
    {"—", "an em dash", "-"},
    {"⟶", "a long arrow", "->"},
    {"↦", "a maps-to arrow", "->"},
    {"∗", "an asterisk operator", "*"},
    {"·", "a middle dot", "*"},
    {"⋅", "a dot operator", "*"},
    {"÷", "a division sign", "/"},
    {"⩽", "a less-or-equal sign", "<="},
    {"⩾", "a greater-or-equal sign", ">="},
    {"≡", "an identity sign", "=="},
    {"∘", "a ring operator", "."},
    {"∧", "a logical and", "&&"},
    {"∨", "a logical or", "||"},
    {"¬", "a not sign", "not"},
    {"’", "a curly quote", "'"},
    {"‘", "a curly quote", "'"},
    {"′", "a prime", "'"},
    {"“", "a curly double quote", "\""},
    {"”", "a curly double quote", "\""},
    {"…", "an ellipsis", ".."},
    {"\xCD\xBE", "a Greek question mark", ";"},
    {"；", "a full-width semicolon", ";"},
    {"，", "a full-width comma", ","},
    {"（", "a full-width parenthesis", "("},
    {"）", "a full-width parenthesis", ")"},
    {"＝", "a full-width equals sign", "="},
};

// The span of `text` if it is written from the start of the token, else an empty span.
static MxSpan written_at(const Parser *parser, const Token *token, const char *text) {
    uint32_t start = token->span.start;
    uint32_t length = (uint32_t)strlen(text);
    bool fits = length <= parser->tree->length - start;
    bool matches = fits && memcmp(parser->tree->text + start, text, length) == 0;
    return (MxSpan){start, matches ? start + length : start};
}

// The token after the name, number or bracket that starts here on this line; else the same token.
static const Token *skip_atom(const Token *token) {
    enum { MOST_TOKENS = 200 };
    int depth = 0;
    for (const Token *next = token;
         next->kind != TOKEN_END && !next->first_on_line && next - token < MOST_TOKENS; next++) {
        bool closes = next->kind == TOKEN_CLOSE_PAREN || next->kind == TOKEN_CLOSE_BRACKET;
        depth += next->kind == TOKEN_OPEN_PAREN || next->kind == TOKEN_OPEN_BRACKET;
        if (depth == 0 && (!token_is_word(next) || token_is_keyword(next->kind)))
            break;
        depth -= closes;
        if (depth == 0)
            return next + 1;
    }
    return token;
}

// `!` and `¬` negate a whole call, but `not` takes one argument.
static void offer_not(Parser *parser, const Token *symbol) {
    const Token *second = skip_atom(symbol + 1);
    const Token *end = second;
    while (skip_atom(end) != end)
        end = skip_atom(end);
    bool is_infix = symbol > parser->first &&
                    (skip_atom(symbol - 1) == symbol || symbol[-1].kind == TOKEN_CLOSE_PAREN);
    if (end == symbol + 1 || is_infix)
        return;
    report_fix(parser->report, "Replace with `not`");
    report_edit(parser->report, symbol->span, end == second ? "not " : "not (");
    if (end != second)
        report_insert(parser->report, end[-1].span.end, ")");
}

// A quote is a part of the name that it touches.
static void offer_quote(Parser *parser, const Token *quote) {
    bool ends_name =
        quote > parser->first && quote[-1].name && quote[-1].span.end == quote->span.start;
    bool starts_name = quote[1].name && quote[1].span.start == quote->span.end;
    const Token *first = ends_name ? quote - 1 : quote;
    const Token *last = starts_name ? quote + 1 : quote;
    report_fix(parser->report, "Replace with `'`");
    report_edit(parser->report, (MxSpan){first->span.start, last->span.end},
                mx_sprintf(parser->arena, "%s'%s", ends_name ? first->name->text : "",
                           starts_name ? last->name->text : ""));
}

// Word processors also make a dash of the `--` that starts a comment.
static bool may_start_prose(const Parser *parser, const Token *token) {
    bool is_dash = mx_spans_equal(written_at(parser, token, "—"), token->span) ||
                   mx_spans_equal(written_at(parser, token, "–"), token->span);
    return is_dash &&
           (token->first_on_line || (token[1].name && skip_atom(token + 2) != token + 2));
}

static void offer_replacement(Parser *parser, const Token *token, const char *replacement) {
    if (may_start_prose(parser, token))
        return;
    if (strcmp(replacement, "not") == 0) {
        offer_not(parser, token);
    } else if (strcmp(replacement, "'") == 0) {
        offer_quote(parser, token);
    } else {
        report_fix(parser->report, "Replace with `%s`", replacement);
        report_edit(parser->report, token->span, replacement);
    }
}

static uint32_t first_character(const Parser *parser, const Token *token) {
    uint32_t character;
    mx_utf8_decode(parser->tree->text + token->span.start, token->span.end - token->span.start,
                   &character);
    return character;
}

static bool explain_pasted_symbol(Parser *parser, const Token *token) {
    for (size_t i = 0; i < MX_COUNT(pasted_symbols); i++) {
        const PastedSymbol *symbol = &pasted_symbols[i];
        if (!mx_spans_equal(written_at(parser, token, symbol->text), token->span))
            continue;
        report_error(parser->report, "pasted-symbol", token->span,
                     "`%s` is %s (U+%04X), which is not part of the language", symbol->text,
                     symbol->name, first_character(parser, token));
        report_help(parser->report, "Slides and PDFs use it for `%s`.", symbol->replacement);
        offer_replacement(parser, token, symbol->replacement);
        return true;
    }
    return false;
}

static bool explain_operator(Parser *parser, const Token *token) {
    if (token->kind != TOKEN_OPERATOR ||
        !report_foreign_operator(parser->report, token->span, token->name->text))
        return false;
    if (token_is_spelt(token, "!"))
        offer_not(parser, token);
    return true;
}

static bool is_utf8(const char *text, size_t length) {
    for (size_t at = 0, size; at < length; at += size) {
        uint32_t character;
        size = mx_utf8_decode(text + at, length - at, &character);
        if (character == MX_REPLACEMENT_CHARACTER && size == 1)
            return false;
    }
    return true;
}

static void explain_encoding(Parser *parser, const Token *token) {
    report_error(parser->report, "bad-encoding", token->span, "this is not valid UTF-8");
    report_help(parser->report, "Save the file as UTF-8.");
}

static void explain_literal(Parser *parser, const Token *token) {
    const char *text = parser->tree->text + token->span.start;
    LiteralExtent extent = literal_measure(text, token->span.end - token->span.start);
    const char *what = *text == '"' ? "string" : "character";
    if (!is_utf8(text, token->span.end - token->span.start)) {
        explain_encoding(parser, token);
    } else if (!extent.closed) {
        report_error(parser->report, "bad-literal", token->span, "this %s has no closing `%c`",
                     what, *text);
        report_help(parser->report,
                    "It must end on the same line. A new line in it is written `\\n`.");
    } else if (!extent.readable) {
        report_error(parser->report, "bad-literal", token->span, "this %s has an unknown escape",
                     what);
        report_help(parser->report, "The escapes are those of Haskell, such as `\\n`, `\\\"` and "
                                    "`\\955`. A backslash is written `\\\\`.");
    } else {
        report_error(parser->report, "bad-literal", token->span,
                     "single quotes hold exactly one character");
        report_help(parser->report, "A string takes double quotes: `\"text\"`.");
    }
}

static void explain_character(Parser *parser, const Token *token) {
    uint32_t character = first_character(parser, token);
    if (character == MX_REPLACEMENT_CHARACTER) {
        explain_encoding(parser, token);
        return;
    }
    bool visible = character > ' ' && (character < 0x7F || character > 0xA0);
    const char *shown = tree_excerpt(parser->arena, parser->tree, token->span, 1);
    report_error(parser->report, "unknown-character", token->span,
                 "the character %s(U+%04X) is not part of the language",
                 visible ? mx_sprintf(parser->arena, "`%s` ", shown) : "", character);
}

bool explain_foreign_symbol(Parser *parser) {
    const Token *token = parser_peek(parser);
    return token->kind != TOKEN_END &&
           (explain_pasted_symbol(parser, token) || explain_operator(parser, token));
}

bool explain_unknown_token(Parser *parser) {
    const Token *token = parser_peek(parser);
    if (token->kind == TOKEN_UNCLOSED_COMMENT)
        report_error(parser->report, "unclosed-comment", written_at(parser, token, "{-"),
                     "this comment has no closing `-}`");
    else if (token->kind == TOKEN_BAD_LITERAL || token->kind == TOKEN_QUOTED_NAME)
        explain_literal(parser, token);
    else if (token->kind == TOKEN_FRACTION)
        report_no_fractions(parser->report, token->span);
    else if (token->kind == TOKEN_UNKNOWN)
        explain_character(parser, token);
    else
        return false;
    return true;
}
