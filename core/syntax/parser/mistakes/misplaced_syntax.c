// Explains syntax that is out of place, or that only Haskell has. Each recogniser looks at the
// tokens around the one that the parser could not take.
#include "syntax/explain/absent.h"
#include "syntax/explain/letter_case.h"
#include "syntax/parser/parser.h"

static const char *source(const Parser *parser, const Token *first, const Token *last) {
    return mx_strndup(parser->arena, parser->tree->text + first->span.start,
                      last->span.end - first->span.start);
}

// The first of the run of names that ends just before `token`; `token` if there is none.
static const Token *names_before(const Parser *parser, const Token *token) {
    while (token > parser->first && token[-1].kind == TOKEN_NAME)
        token--;
    return token;
}

static bool explain_record(Parser *parser, const Token *token) {
    if (token->kind != TOKEN_OPEN_BRACE || token == parser->first ||
        (token[1].kind != TOKEN_NAME && token[-1].kind != TOKEN_CONSTRUCTOR) ||
        token_is_keyword(token[-1].kind))
        return false;
    report_no_records(parser->report, token->span);
    return true;
}

// In a type, a pattern or backticks, the parser stops at the dot.
static bool explain_qualified_name(Parser *parser, const Token *token) {
    return token > parser->first && report_qualified_name(parser->report, token - 1);
}

static bool explain_lower_case_type(Parser *parser, const Token *token) {
    (void)token;
    return report_lower_case_type(parser->report, parser->first);
}

// It reads as the start of a definition, so the parser stops some way after it.
static bool explain_local_fixity(Parser *parser, const Token *token) {
    for (const Token *word = parser_nearby_start(parser, token); word < token; word++) {
        if (word == parser->first || !token_is_fixity_word(word) || word[1].kind != TOKEN_INTEGER ||
            !token_infix_name(word + 2))
            continue;
        report_error(parser->report, "syntax", word->span,
                     "a fixity is declared only at the top level");
        report_help(parser->report, "Move it there, with the operator's definition.");
        return true;
    }
    return false;
}

static bool explain_equals_before_guard(Parser *parser, const Token *token) {
    if (token->kind != TOKEN_BAR || token - parser->first < 2 || token[-1].kind != TOKEN_EQUALS ||
        token[-2].kind == TOKEN_CONSTRUCTOR)
        return false;
    report_error(parser->report, "syntax", token[-1].span, "no `=` comes before the first guard");
    report_help(parser->report, "Each guard has its own: `f n | n > 0 = 1 | otherwise = 0`.");
    report_fix(parser->report, "Remove the `=`");
    report_edit(parser->report, (MxSpan){token[-2].span.end, token[-1].span.end}, "");
    return true;
}

// `f x:xs = …`
static bool explain_bare_cons(Parser *parser, const Token *token) {
    if (!token_is_spelt(token, ":") || token - parser->first < 2 || !token_ends_atom(token - 1))
        return false;
    TokenKind after = token_after_pattern(token)->kind;
    const Token *end = token;
    while (token_is_spelt(end, ":") && token_after_atom(end + 1))
        end = token_after_atom(end + 1);
    if (end == token || (after != TOKEN_EQUALS && after != TOKEN_BAR && after != TOKEN_ARROW))
        return false;
    const Token *start = token - 1;
    while (start > parser_nearby_start(parser, token) && token_after_atom(start) != token)
        start--;
    report_error(parser->report, "syntax", (MxSpan){start->span.start, end[-1].span.end},
                 "as a parameter, a pattern with `:` needs parentheses");
    report_help(parser->report, "Write `f (x:xs) = …`, since `f x:xs` means `(f x) : xs`.");
    report_fix(parser->report, "Put the pattern in parentheses");
    report_insert(parser->report, start->span.start, "(");
    report_insert(parser->report, end[-1].span.end, ")");
    return true;
}

static bool explain_layout(Parser *parser, const Token *token) {
    (void)token;
    return explain_misalignment(parser);
}

// `f : Int -> Int` reads as a list until its arrow.
static bool explain_single_colon(Parser *parser, const Token *token) {
    const Token *colon = parser->first + 1;
    if (token->kind != TOKEN_ARROW || parser->first->kind != TOKEN_NAME ||
        !token_is_spelt(colon, ":"))
        return false;
    report_error(parser->report, "syntax", colon->span,
                 "a type follows `::`, and `:` builds a list");
    report_fix(parser->report, "Replace with `::`");
    report_edit(parser->report, colon->span, "::");
    return true;
}

// The `=` that ends the type after `token`, or NULL.
static const Token *equals_after_type(const Token *token) {
    for (const Token *next = token + 1; next - token < NEARBY_TOKENS; next++) {
        if (next->kind == TOKEN_EQUALS)
            return next;
        if (next->kind == TOKEN_END || next->kind == TOKEN_SEMICOLON || next->indent == 0)
            break;
    }
    return NULL;
}

static bool explain_late_type(Parser *parser, const Token *token) {
    const Token *name = names_before(parser, token);
    if (token->kind != TOKEN_HAS_TYPE || token - name < 2)
        return false;
    const Token *equals = equals_after_type(token);
    if (!equals || equals == token + 1)
        return false;
    report_error(parser->report, "type-after-parameters",
                 (MxSpan){token->span.start, equals[-1].span.end},
                 "the type comes before the parameters");
    report_help(parser->report, "Write `f :: Int -> Int x = body`, with the type of the whole "
                                "function, or put `f :: Int -> Int` on the line above.");
    bool whole_type = false;
    for (const Token *part = token; part < equals; part++)
        whole_type |= part->kind == TOKEN_ARROW;
    if (whole_type) {
        report_fix(parser->report, "Move the parameters after the type");
        report_edit(parser->report, (MxSpan){name[1].span.start, equals[-1].span.end},
                    mx_sprintf(parser->arena, "%s %s", source(parser, token, equals - 1),
                               source(parser, name + 1, token - 1)));
    }
    return true;
}

// `a = 1 b = 2` fails at the second `=`, having read `b` as an argument.
static bool explain_missing_semicolon(Parser *parser, const Token *token) {
    const Token *name = token;
    if (token->kind == TOKEN_EQUALS || token->kind == TOKEN_HAS_TYPE)
        name = names_before(parser, token);
    else if (token->kind == TOKEN_ARROW && names_before(parser, token) > parser->first)
        name = names_before(parser, token) - 1;
    if (name == token || (token->kind == TOKEN_ARROW && name->kind != TOKEN_CONSTRUCTOR))
        return false;
    // The new binding starts a line if any of these names does; else it is the last of them.
    const Token *start = token->kind == TOKEN_ARROW ? name : token - 1;
    for (const Token *candidate = name; candidate < token; candidate++)
        if (candidate->first_on_line)
            start = candidate;
    if (start == parser->first)
        return false;
    const Token *last = start - 1;
    if (!token_ends_atom(last))
        return false;
    report_error(parser->report, "missing-token", last->span, "expected `;` after `%s`",
                 source(parser, last, last));
    report_related(parser->report, start->span, "the next %s starts here",
                   token->kind == TOKEN_ARROW ? "arm" : "binding");
    if (start->first_on_line)
        report_help(
            parser->report,
            "Start an item in the first column, and put `where` before a local definition.");
    report_fix(parser->report, "Insert `;`");
    report_insert(parser->report, last->span.end, ";");
    return true;
}

static bool is_in_condition(const Parser *parser, const Token *token) {
    const Token *earliest = parser_nearby_start(parser, token);
    while (token-- > earliest)
        if (token_is_keyword(token->kind) || token->kind == TOKEN_SEMICOLON)
            return token->kind == TOKEN_IF;
    return false;
}

static bool explain_equals(Parser *parser, const Token *token) {
    if (token->kind != TOKEN_EQUALS || token == parser->first ||
        !token_starts_expression(token + 1) || token[-1].kind == TOKEN_EQUALS)
        return false;
    if (!is_in_condition(parser, token) && explain_missing_semicolon(parser, token))
        return true;
    if (!token_ends_atom(token - 1))
        return false;
    report_error(parser->report, "equals-for-comparison", token->span,
                 "`=` defines a name, and cannot stand inside an expression");
    report_help(parser->report, "Compare two values with `==`.");
    report_fix(parser->report, "Replace with `==`");
    report_edit(parser->report, token->span, "==");
    return true;
}

static bool explain_capitalised_definition(Parser *parser, const Token *token) {
    const Token *name = names_before(parser, token);
    bool defines = token->kind == TOKEN_EQUALS || token->kind == TOKEN_HAS_TYPE;
    if (!defines || name != parser->first + 1 || parser->first->kind != TOKEN_CONSTRUCTOR)
        return false;
    report_error(parser->report, "syntax", parser->first->span,
                 "a definition's name cannot start with a capital");
    report_help(parser->report, "A capital starts a constructor, such as `Cons` or `True`.");
    return true;
}

bool explain_misplaced_syntax(Parser *parser) {
    // In order: an earlier one explains some of what a later one would also match.
    static bool (*const recognisers[])(Parser *, const Token *) = {
        explain_record,
        explain_qualified_name,
        explain_lower_case_type,
        explain_local_fixity,
        explain_equals_before_guard,
        explain_bare_cons,
        explain_layout,
        explain_single_colon,
        explain_late_type,
        explain_capitalised_definition,
        explain_equals,
        explain_missing_semicolon,
    };
    const Token *token = parser_peek(parser);
    bool next_item = token != parser->first && token->indent == 0 && token->kind == TOKEN_NAME;
    if (token->kind == TOKEN_END || next_item)
        return false;
    for (size_t i = 0; i < MX_COUNT(recognisers); i++)
        if (recognisers[i](parser, token))
            return true;
    return false;
}
