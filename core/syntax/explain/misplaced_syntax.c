// Explains syntax errors that come from a habit, mostly of Haskell. Each recogniser looks at the
// tokens around the one that the parser could not take.
#include "syntax/parser.h"

#include <string.h>

enum {
    // Keeps a recogniser's work constant, however long the item is.
    NEARBY_TOKENS = 64,
};

static bool is_word(const Token *token, const char *word) {
    return token->kind == TOKEN_NAME && strcmp(token->name->text, word) == 0;
}

static bool is_character(const Parser *parser, const Token *token, char character) {
    return token->kind == TOKEN_UNKNOWN && parser->tree->text[token->span.start] == character;
}

static const char *source(const Parser *parser, const Token *first, const Token *last) {
    return mx_strndup(parser->arena, parser->tree->text + first->span.start,
                      last->span.end - first->span.start);
}

static const Token *nearby_start(const Parser *parser, const Token *token) {
    return token - MX_MIN(token - parser->first, NEARBY_TOKENS);
}

// The first of the run of names that ends just before `token`; `token` if there is none.
static const Token *names_before(const Parser *parser, const Token *token) {
    while (token > parser->first && token[-1].kind == TOKEN_NAME)
        token--;
    return token;
}

static bool explain_declaration(Parser *parser, const Token *token) {
    static const char *const types[] = {"data", "newtype", "type", "class", "instance"};
    (void)token;
    const Token *first = parser->first;
    if (first->kind != TOKEN_NAME || first[1].kind != TOKEN_CONSTRUCTOR)
        return false;
    const char *help = NULL;
    for (size_t i = 0; i < MX_COUNT(types); i++)
        if (is_word(first, types[i]))
            help = "Build types from pairs (`a * b`), sums (`a + b`) and lists.";
    if (is_word(first, "import") || is_word(first, "module"))
        help = "A file stands alone: define in it all that it needs.";
    if (!help)
        return false;
    report_error(parser->report, "no-declarations", first->span, "there are no `%s` declarations",
                 first->name->text);
    report_help(parser->report, "%s", help);
    return true;
}

static bool explain_where(Parser *parser, const Token *token) {
    const Token *name = names_before(parser, token);
    while (name < token && !is_word(name, "where"))
        name++;
    if (name == token)
        return false;
    report_error(parser->report, "no-where", name->span, "there is no `where`");
    report_help(parser->report, "Put the definitions first: `let y = value in expression`.");
    return true;
}

static bool explain_guard(Parser *parser, const Token *token) {
    if (!is_character(parser, token, '|'))
        return false;
    if (names_before(parser, token) == parser->first || token->first_on_line) {
        report_error(parser->report, "no-guards", token->span, "there are no guards");
        report_help(parser->report, "Use `if`: `f x = if x < 0 then a else b`.");
    } else {
        report_error(parser->report, "unknown-operator", token->span, "there is no operator `|`");
        report_help(parser->report, "\"Or\" is written `||`. There are no guards or list "
                                    "comprehensions.");
    }
    return true;
}

static bool is_simple_operand(const Token *token) {
    return token->kind == TOKEN_NAME || token->kind == TOKEN_INTEGER ||
           token->kind == TOKEN_CONSTRUCTOR;
}

static bool ends_operand(const Token *token) {
    return token->kind != TOKEN_OPERATOR && token->kind != TOKEN_UNKNOWN &&
           (!token_starts_atom(token) || token->indent == 0);
}

static bool explain_colon(Parser *parser, const Token *token) {
    if (!is_character(parser, token, ':'))
        return false;
    if (token == parser->first + 1 && parser->first->kind == TOKEN_NAME) {
        report_error(parser->report, "unknown-operator", token->span, "there is no operator `:`");
        report_help(parser->report, "A type follows `::`, and a list is built with `Cons`.");
        if (token[1].kind == TOKEN_CONSTRUCTOR && token[1].name->predefined == OP_NONE) {
            report_fix(parser->report, "Replace with `::`");
            report_edit(parser->report, token->span, "::");
        }
        return true;
    }
    report_error(parser->report, "no-cons-operator", token->span, "there is no operator `:`");
    report_help(parser->report, "Write `Cons x xs` for `x : xs`.");
    if (token - parser->first >= 2 && is_simple_operand(token - 1) &&
        (token[-2].kind == TOKEN_OPEN_PAREN || !token_starts_atom(token - 2)) &&
        token[-2].kind != TOKEN_OPERATOR && token[-2].kind != TOKEN_CLOSE_PAREN &&
        token[-2].kind != TOKEN_CLOSE_BRACKET && is_simple_operand(token + 1) &&
        ends_operand(token + 2)) {
        report_fix(parser->report, "Use `Cons`");
        report_edit(parser->report, (MxSpan){token[-1].span.start, token[1].span.start},
                    mx_sprintf(parser->arena, "Cons %s ", source(parser, token - 1, token - 1)));
    }
    return true;
}

static void offer_lambda(Parser *parser, const Token *open, const Token *operand, bool on_left) {
    const char *inside = source(parser, open + 1, open + 2);
    const char *parameter = is_word(operand, "x") ? "y" : "x";
    report_fix(parser->report, "Write it as a function");
    report_edit(parser->report, (MxSpan){open[1].span.start, open[2].span.end},
                on_left ? mx_sprintf(parser->arena, "\\%s -> %s %s", parameter, inside, parameter)
                        : mx_sprintf(parser->arena, "\\%s -> %s %s", parameter, parameter, inside));
}

static bool explain_section(Parser *parser, const Token *token) {
    if (token == parser->first)
        return false;
    bool right = token->kind == TOKEN_OPERATOR && token[-1].kind == TOKEN_OPEN_PAREN;
    bool left = token->kind == TOKEN_CLOSE_PAREN && token[-1].kind == TOKEN_OPERATOR &&
                token - parser->first >= 3 && token[-3].kind == TOKEN_OPEN_PAREN;
    if (!left && !right)
        return false;
    const Token *symbol = right ? token : token - 1;
    const char *name = primitives[symbol->op].name;
    report_error(parser->report, "no-sections", symbol->span,
                 "`%s` needs an operand on each side: there are no sections", name);
    report_help(parser->report, "Write a function, such as `\\x -> x %s y`.", name);
    if (right && is_simple_operand(token + 1) && token[2].kind == TOKEN_CLOSE_PAREN)
        offer_lambda(parser, token - 1, token + 1, false);
    else if (left && is_simple_operand(token - 2))
        offer_lambda(parser, token - 3, token - 2, true);
    return true;
}

static bool explain_dot(Parser *parser, const Token *token) {
    if (token->kind != TOKEN_DOT || token == parser->first)
        return false;
    if (token[-1].kind == TOKEN_INTEGER && token[1].kind == TOKEN_INTEGER) {
        report_error(parser->report, "no-fractions",
                     (MxSpan){token[-1].span.start, token[1].span.end},
                     "there are no fractional numbers");
        report_help(parser->report, "Every number is an integer, of any size.");
        return true;
    }
    if (token[-1].kind != TOKEN_NAME || token[1].kind != TOKEN_NAME)
        return false;
    report_error(parser->report, "unknown-operator", token->span, "there is no operator `.`");
    report_help(parser->report, "Compose functions with `\\x -> f (g x)`, and write a function "
                                "as `\\x -> body`.");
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

// Whether the item reads `name pattern ... =`, with the error before or at that `=`.
static bool is_clause(const Parser *parser, const Token *token) {
    const Token *next = parser->first;
    if (next->kind != TOKEN_NAME || token_starts_definition(next))
        return false;
    for (next++; next - parser->first < NEARBY_TOKENS && next->indent > 0; next++) {
        if (next->kind == TOKEN_EQUALS)
            return next >= token;
        bool in_pattern = is_simple_operand(next) || is_character(parser, next, ':') ||
                          (next->kind >= TOKEN_OPEN_PAREN && next->kind <= TOKEN_COMMA);
        if (!in_pattern)
            break;
    }
    return false;
}

static bool explain_clause(Parser *parser, const Token *token) {
    if (!is_clause(parser, token))
        return false;
    const Token *pattern = parser->first + 1;
    while (pattern->kind == TOKEN_NAME)
        pattern++;
    const Token *equals = pattern;
    while (equals->kind != TOKEN_EQUALS)
        equals++;
    report_error(parser->report, "no-patterns", (MxSpan){pattern->span.start, equals[-1].span.end},
                 "a parameter must be a plain name: there are no clauses with patterns");
    report_help(parser->report,
                "Define the function once, as `%s x y = body`, and take its "
                "arguments apart with `if`, `case` or `let (a, b) = x`.",
                parser->first->name->text);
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
    if (!is_simple_operand(last) && last->kind != TOKEN_CLOSE_PAREN &&
        last->kind != TOKEN_CLOSE_BRACKET)
        return false;
    report_error(parser->report, "missing-token", last->span, "expected `;` after `%s`",
                 source(parser, last, last));
    report_related(parser->report, start->span, "the next %s starts here",
                   token->kind == TOKEN_ARROW ? "arm" : "binding");
    report_fix(parser->report, "Insert `;`");
    report_edit(parser->report, (MxSpan){last->span.end, last->span.end}, ";");
    return true;
}

static bool is_in_condition(const Parser *parser, const Token *token) {
    const Token *earliest = nearby_start(parser, token);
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
    if (token[-1].kind != TOKEN_CLOSE_PAREN && token[-1].kind != TOKEN_CLOSE_BRACKET &&
        !is_simple_operand(token - 1))
        return false;
    report_error(parser->report, "equals-for-comparison", token->span,
                 "`=` defines a name, and cannot stand inside an expression");
    report_help(parser->report, "Compare two integers with `==`.");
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

void explain_pattern(Parser *parser) {
    report_error(parser->report, "no-patterns", parser_peek(parser)->span,
                 "a `case` has only the patterns `Nil` and `Cons x xs`, or `Inl x` and `Inr y`");
    report_help(parser->report, "Test an integer or a boolean with `if`, and take a pair apart "
                                "with `let (a, b) = p`.");
    parser->report->muted = true;
}

void explain_tuple_type(Parser *parser) {
    MxSpan comma = parser_peek(parser)->span;
    report_error(parser->report, "syntax", comma, "the type of a pair is written with `*`");
    report_help(parser->report, "Write `Int * Bool` for `(Int, Bool)`.");
    parser->report->muted = true;
}

bool explain_habit(Parser *parser) {
    // In order: an earlier one explains some of what a later one would also match.
    static bool (*const recognisers[])(Parser *, const Token *) = {
        explain_declaration,
        explain_where,
        explain_clause,
        explain_guard,
        explain_colon,
        explain_section,
        explain_dot,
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
