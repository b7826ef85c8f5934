// The items that start with a word such as `data`. None of those words is reserved, so each is a
// keyword only before what no definition or expression could have there.
#include "syntax/explain/absent.h"
#include "syntax/explain/letter_case.h"
#include "syntax/parser/parser.h"

#include "mx/limits.h"

static bool at_item_end(const Parser *parser) {
    const Token *token = parser_peek(parser);
    return token->kind == TOKEN_END || token->kind == TOKEN_SEMICOLON || token->indent == 0;
}

static void skip_atom(Parser *parser) {
    const Token *token = parser_peek(parser);
    parser->token = MX_MIN(parser->token + 1 + token->partner, parser->fence);
}

static bool at_type_parameter(const Parser *parser) {
    return (parser_at(parser, TOKEN_NAME) || parser_at(parser, TOKEN_QUOTED_NAME)) &&
           !at_item_end(parser) && !token_is_spelt(parser->token, "deriving");
}

// `data (List a) =`, which would otherwise be a clause of a function called `data`.
static bool has_bracketed_head(const Token *word) {
    const Token *open = word + 1;
    if (open->kind != TOKEN_OPEN_PAREN || open->partner == 0 || open[1].kind != TOKEN_CONSTRUCTOR ||
        open[open->partner + 1].kind != TOKEN_EQUALS)
        return false;
    for (uint32_t i = 2; i < open->partner; i++)
        if (open[i].kind != TOKEN_NAME)
            return false;
    return open[open->partner + 2].kind == TOKEN_CONSTRUCTOR;
}

// Constructor tyvar*, which may be in parentheses. Each use of a parameter or constructor looks
// through the parameters.
static void parse_type_head(Parser *parser) {
    const Token *word = parser_advance(parser);
    bool is_bracketed = parser_accept(parser, TOKEN_OPEN_PAREN);
    MxSpan name = parser_leaf(parser, NODE_TYPE_BINDER)->span;
    for (unsigned i = 0; i < MX_MAX_FIELDS && at_type_parameter(parser); i++)
        parser_leaf(parser, NODE_TYPE_VARIABLE);
    if (at_type_parameter(parser))
        report_error(parser->report, "too-many-fields", name,
                     "this type has more than %d parameters, which is the limit", MX_MAX_FIELDS);
    while (at_type_parameter(parser))
        parser_advance(parser);
    if (is_bracketed)
        parser_expect(parser, TOKEN_CLOSE_PAREN, word + 1);
}

// The operator of `a :+: b`, or NULL.
static const Token *infix_constructor(const Parser *parser) {
    const Token *token = parser_peek(parser);
    token += token_is_strictness_mark(token);
    while (token_after_atom(token) && (token == parser->token || token->indent > 0))
        token = token_after_atom(token);
    const Token *name = token_infix_name(token);
    return name && name->name->is_constructor && token != parser->token ? name : NULL;
}

static void parse_infix_field(Parser *parser) {
    if (token_is_strictness_mark(parser_peek(parser)))
        parser_advance(parser);
    parse_applied_type(parser);
}

static void parse_constructor_name(Parser *parser) {
    const Token *token = parser_peek(parser);
    bool is_operator = token->kind == TOKEN_OPEN_PAREN && token->partner == 2 &&
                       token[1].kind == TOKEN_OPERATOR && token[1].name->is_constructor;
    if (is_operator) {
        parser_leaf_ahead(parser, NODE_BINDER, token + 1);
        skip_atom(parser);
    } else if (token->kind == TOKEN_CONSTRUCTOR) {
        parser_leaf(parser, NODE_BINDER);
    } else {
        if (token->kind == TOKEN_NAME && token->indent > 0)
            report_lower_case_name(parser->report, token, "constructor");
        else
            parser_expected(parser, "a constructor");
        parser->report->muted = true;
        parser_placeholder(parser, NODE_BINDER);
    }
}

static void limit_fields(Parser *parser, const Node *constructor) {
    if (constructor->child_count - 1 <= MX_MAX_FIELDS)
        return;
    report_error(parser->report, "too-many-fields", constructor->children[0]->span,
                 "this constructor has more than %d fields, which is the limit", MX_MAX_FIELDS);
    report_help(parser->report, "Group some of them in a type of their own.");
}

// constructor = Constructor atom* | applied operator applied
static void parse_constructor(Parser *parser) {
    Mark mark = parser_mark(parser);
    const Token *infix = infix_constructor(parser);
    if (infix) {
        parser_leaf_ahead(parser, NODE_BINDER, infix);
        parse_infix_field(parser);
        if (token_infix_name(parser_peek(parser)) == infix)
            parser->token = token_after_infix_name(infix);
        parse_infix_field(parser);
    } else {
        parse_constructor_name(parser);
        while (parse_type_argument(parser))
            continue;
    }
    if (parser_at(parser, TOKEN_OPEN_BRACE)) {
        report_no_records(parser->report, parser->token->span);
        parser->report->muted = true;
        skip_atom(parser);
    }
    Node *constructor = parser_finish(parser, mark, NODE_CONSTRUCTOR);
    if (infix)
        constructor->fixity = parser_fixity(parser, infix, &(bool){false});
    limit_fields(parser, constructor);
}

// "deriving" (Constructor | "(" … ")")
static void skip_deriving(Parser *parser) {
    while (token_is_spelt(parser_peek(parser), "deriving") && !at_item_end(parser)) {
        parser_advance(parser);
        if (at_item_end(parser) || !token_after_atom(parser_peek(parser)))
            parser_expected(parser, "a class such as `Show`");
        else
            skip_atom(parser);
    }
}

// ("data" | "newtype") Constructor tyvar* ["=" constructor ("|" constructor)*] deriving
static void parse_data(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_type_head(parser);
    if (parser_accept(parser, TOKEN_EQUALS)) {
        do
            parse_constructor(parser);
        while (parser_accept(parser, TOKEN_BAR));
    }
    skip_deriving(parser);
    parser_finish(parser, mark, NODE_DATA);
}

// "type" Constructor tyvar* "=" type
static void parse_synonym(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_type_head(parser);
    parser_expect(parser, TOKEN_EQUALS, mark.token);
    parse_type(parser);
    parser_finish(parser, mark, NODE_SYNONYM);
}

static void pass_over_item(Parser *parser) {
    Mark mark = parser_mark(parser);
    do
        skip_atom(parser);
    while (!at_item_end(parser));
    parser_finish(parser, mark, NODE_PASSED_OVER);
}

// "module" name [exports] "where"
static void parse_module(Parser *parser) {
    Mark mark = parser_mark(parser);
    do
        skip_atom(parser);
    while (parser->token < parser->fence && !token_is_spelt(parser->token - 1, "where") &&
           (!at_item_end(parser) || token_is_spelt(parser->token, "where") ||
            token_opens(parser->token)));
    parser_finish(parser, mark, NODE_PASSED_OVER);
}

static void parse_import(Parser *parser) {
    report_warning(parser->report, "import-ignored", parser->token->span,
                   "there are no modules, so this `import` is passed over");
    report_help(parser->report, "The prelude has the common functions on lists and characters. "
                                "Define any other in this file.");
    pass_over_item(parser);
}

static void refuse_class(Parser *parser) {
    report_no_classes(parser->report, parser->token->span);
    pass_over_item(parser);
    parser_skip_item(parser);
}

bool token_is_fixity_word(const Token *token) {
    return token_is_spelt(token, "infixl") || token_is_spelt(token, "infixr") ||
           token_is_spelt(token, "infix");
}

// The first operator of a fixity declaration, or NULL if none starts here.
static const Token *fixity_operators(const Parser *parser, const Token *token) {
    if (!token_is_fixity_word(token) || parser->reading->as_version_1)
        return NULL;
    const Token *first = token + 1 + (token[1].kind == TOKEN_INTEGER);
    const Token *name = token_infix_name(first);
    const Token *next = name ? token_after_infix_name(name) : NULL;
    bool ends = next && (next->kind == TOKEN_COMMA || next->kind == TOKEN_SEMICOLON ||
                         next->kind == TOKEN_END || next->indent == 0);
    return ends ? first : NULL;
}

// 9 if it is not written.
static unsigned fixity_level(const Parser *parser, const Token *word) {
    const Token *level = word + 1;
    if (level->kind != TOKEN_INTEGER)
        return 9;
    bool one_digit = level->span.end == level->span.start + 1;
    return one_digit ? (unsigned)(parser->tree->text[level->span.start] - '0') : UINT8_MAX;
}

// Returns the token after the last operator.
static const Token *note_fixity(Parser *parser, const Token *word, const Token *token) {
    parser->tree->declares_fixities = true;
    Grouping grouping = token_is_spelt(word, "infixl")   ? GROUPS_LEFT
                        : token_is_spelt(word, "infixr") ? GROUPS_RIGHT
                                                         : GROUPS_NEITHER;
    unsigned level = MX_MIN(fixity_level(parser, word), 9U);
    for (const Token *name; (name = token_infix_name(token)); token++) {
        parser->tree->fixities[name->name->index] =
            (Fixity){(uint8_t)(PRECEDENCE_LEVEL_0 + level), (uint8_t)grouping};
        token = token_after_infix_name(name);
        if (token->kind != TOKEN_COMMA)
            break;
    }
    return token;
}

void parser_note_fixities(Parser *parser) {
    Tree *tree = parser->tree;
    tree->fixities = MX_NEW_ARRAY(parser->arena, Fixity, tree->lexed.symbol_count);
    if (!lexed_has_word(&tree->lexed, "infix") && !lexed_has_word(&tree->lexed, "infixl") &&
        !lexed_has_word(&tree->lexed, "infixr"))
        return;
    for (const Token *token = parser->token; token->kind != TOKEN_END; token++) {
        bool starts_item =
            token == parser->token || token->indent == 0 || token[-1].kind == TOKEN_SEMICOLON;
        const Token *operators = starts_item ? fixity_operators(parser, token) : NULL;
        if (operators)
            note_fixity(parser, token, operators);
    }
}

// ("infixl" | "infixr" | "infix") [digit] operator ("," operator)*
static void parse_fixity(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser->tree->is_ambiguous |= parser->is_version_1;
    if (fixity_level(parser, mark.token) > 9)
        report_error(parser->report, "syntax", mark.token[1].span, "a precedence is from 0 to 9");
    const Token *end = note_fixity(parser, mark.token, fixity_operators(parser, mark.token));
    parser->token = MX_MIN(end, parser->fence);
    parser_finish(parser, mark, NODE_PASSED_OVER);
}

// `data Pair a b = …` declares, where `data True` applies a function of the file's.
static bool is_before_type_name(const Parser *parser) {
    const Token *next = parser->token + 1;
    return next < parser->fence && next->kind == TOKEN_CONSTRUCTOR && next->indent > 0 &&
           (next->name->predefined == OP_NONE || !parser->is_version_1);
}

typedef struct {
    const char *word;
    void (*rule)(Parser *parser);
} Declaration;

bool parse_declaration(Parser *parser) {
    static const Declaration declarations[] = {
        {"data", parse_data},       {"newtype", parse_data},  {"type", parse_synonym},
        {"module", parse_module},   {"import", parse_import}, {"class", refuse_class},
        {"instance", refuse_class},
    };
    const Token *word = parser_peek(parser);
    void (*rule)(Parser * parser) = fixity_operators(parser, word) ? parse_fixity : NULL;
    for (size_t i = 0; word->kind == TOKEN_NAME && !rule && i < MX_COUNT(declarations); i++) {
        if (!token_is_spelt(word, declarations[i].word))
            continue;
        bool has_context = word[1].kind == TOKEN_OPEN_PAREN &&
                           token_after_pattern(word)->kind == TOKEN_DOUBLE_ARROW;
        bool is_qualified = token_is_spelt(word + 1, "qualified") &&
                            word[2].kind == TOKEN_CONSTRUCTOR &&
                            word[2].name->predefined == OP_NONE;
        if (is_before_type_name(parser) || (has_context && declarations[i].rule == refuse_class) ||
            (is_qualified && declarations[i].rule == parse_import) ||
            (declarations[i].rule == parse_data && word + 2 < parser->fence &&
             has_bracketed_head(word)))
            rule = declarations[i].rule;
    }
    if (rule)
        rule(parser);
    return rule != NULL;
}
