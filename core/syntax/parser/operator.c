// Infix operators and negation, by precedence climbing.
#include "syntax/parser/parser.h"

Fixity parser_fixity(const Parser *parser, const Token *name, bool *presumed) {
    Fixity plain = {name->kind == TOKEN_OPERATOR ? PRECEDENCE_LEVEL_9 : PRECEDENCE_BACKTICK,
                    GROUPS_LEFT};
    if (map_get(&parser->reading->own, (uint64_t)(name - parser->tree->lexed.tokens.items) + 1))
        return plain;
    Fixity fixity = parser->tree->fixities[name->name->index];
    if (fixity.precedence != PRECEDENCE_NONE)
        return fixity;
    if (name->op != OP_NONE)
        fixity = primitive_fixity(name->op);
    else if (name->name->predefined == OP_NONE)
        fixity = parser->reading->imported(name->name->text);
    *presumed = fixity.precedence != PRECEDENCE_NONE;
    return *presumed ? fixity : plain;
}

void parse_infix_name(Parser *parser) {
    if (parser_at(parser, TOKEN_OPERATOR)) {
        parser_leaf(parser, NODE_NAME);
        return;
    }
    const Token *opener = parser_advance(parser);
    if (parser_at(parser, TOKEN_NAME) || parser_at(parser, TOKEN_CONSTRUCTOR)) {
        parser_leaf(parser, NODE_NAME);
    } else {
        parser_expected(parser, "a function's name");
        parser_placeholder(parser, NODE_MISSING);
    }
    parser_expect(parser, TOKEN_BACKTICK, opener);
}

// PRECEDENCE_NONE unless an operator and its right operand come next.
static Fixity next_fixity(const Parser *parser, bool *presumed) {
    const Token *token = parser_peek(parser);
    const Token *name = token_infix_name(token);
    if ((!name && token->kind != TOKEN_BACKTICK) || parser_at_entry_end(parser))
        return (Fixity){PRECEDENCE_NONE, GROUPS_LEFT};
    if (!name)
        return (Fixity){PRECEDENCE_BACKTICK, GROUPS_LEFT};
    bool ends_section = token_after_infix_name(name)->kind == TOKEN_CLOSE_PAREN;
    return ends_section ? (Fixity){PRECEDENCE_NONE, GROUPS_LEFT}
                        : parser_fixity(parser, name, presumed);
}

// `-a * b` is `(-a) * b`, which no integer tells from Haskell's `-(a * b)`. But `-a ^ 2` and
// ``-a `div` 2`` differ, so a product that has any such operator is negated whole, as in Haskell.
static bool negates_whole_product(const Parser *parser) {
    for (const Token *token = parser->token; token < parser->fence && token->indent > 0;) {
        const Token *name = token_infix_name(token);
        if (!name) {
            if (!(token = token_after_atom(token)))
                return false;
            continue;
        }
        if (parser_fixity(parser, name, &(bool){false}).precedence < PRECEDENCE_PRODUCT)
            return false;
        if (!primitive_is_operator(name->op))
            return true;
        token++;
    }
    return false;
}

// "-"* application
static void parse_negation(Parser *parser, Precedence loosest) {
    if (!token_is_operator(parser_peek(parser), OP_SUBTRACT)) {
        parse_application(parser);
        return;
    }
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    bool whole = loosest <= PRECEDENCE_PRODUCT && negates_whole_product(parser);
    parse_operand(parser, whole ? PRECEDENCE_PRODUCT : PRECEDENCE_NEGATION);
    parser_finish(parser, mark, NODE_NEGATE);
}

static void reject_chain(Parser *parser, const Token *name) {
    MxSpan span = parser_peek(parser)->span;
    if (primitive_is_comparison(name->op)) {
        report_error(parser->report, "chained-comparison", span, "comparisons do not chain");
        report_help(parser->report, "Join two comparisons with `&&`, as in `a < b && b < c`.");
    } else {
        report_error(parser->report, "chained-comparison", span,
                     "`%s` does not chain with an operator that binds as tightly",
                     name->name->text);
        report_help(parser->report, "Add parentheses to say which comes first.");
    }
    parser->report->muted = true;
}

// operator operand
static void parse_infix(Parser *parser, Mark left, Fixity fixity, bool presumed) {
    const Token *symbol = parser_peek(parser);
    bool is_predefined = presumed && primitive_is_operator(symbol->op);
    if (is_predefined)
        parser_advance(parser);
    else
        parse_infix_name(parser);
    parse_operand(parser, fixity.precedence + (fixity.grouping != GROUPS_RIGHT));
    Node *node = parser_finish(parser, left, is_predefined ? NODE_BINARY : NODE_INFIX);
    node->op = is_predefined ? symbol->op : OP_NONE;
    node->head = symbol->span;
    node->fixity = fixity;
    node->presumed = presumed;
    if (fixity.grouping == GROUPS_NEITHER &&
        next_fixity(parser, &presumed).precedence == fixity.precedence)
        reject_chain(parser, token_infix_name(symbol));
}

// operand = negation (operator negation)*
void parse_operand(Parser *parser, Precedence loosest) {
    if (!parser_enter(parser))
        return;
    Mark mark = parser_mark(parser);
    parse_negation(parser, loosest);
    for (;;) {
        bool presumed = false;
        Fixity next = next_fixity(parser, &presumed);
        if (next.precedence < loosest)
            break;
        parse_infix(parser, mark, next, presumed);
    }
    parser_leave(parser);
}
