// Definitions, with their clauses, guards and `where`: one function a grammar rule.
#include "syntax/parser/parser.h"

// A guard belongs to the innermost block that it does not start to the left of.
static bool at_guard(const Parser *parser) {
    const Token *token = parser_peek(parser);
    bool under_name = parser->block.kind != BLOCK_ARMS && token->indent == parser->block.column;
    return token->kind == TOKEN_BAR && !parser_after_case(parser) &&
           (!parser_at_margin(parser) || under_name);
}

// condition = "let" definitions | expr
static void parse_condition(Parser *parser) {
    if (parser_at(parser, TOKEN_LET)) {
        parse_let(parser, true);
        return;
    }
    const Token *arrow = token_after_pattern(parser_peek(parser));
    if (token_looks_like_from(arrow)) {
        report_error(parser->report, "syntax", (MxSpan){arrow->span.start, arrow[1].span.end},
                     "a guard is a condition, and cannot match a pattern");
        report_help(parser->report, "Take the value apart with `case`.");
        parser->report->muted = true;
    }
    parse_expression(parser);
}

// guard = "|" condition ("," condition)* symbol expr
static void parse_guard(Parser *parser, TokenKind symbol) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    do
        parse_enclosed(parser, parse_condition);
    while (parser_accept(parser, TOKEN_COMMA));
    parser_expect(parser, symbol, mark.token);
    parse_expression(parser);
    parser_finish(parser, mark, NODE_GUARD);
}

// symbol expr | guard+
static void parse_guarded(Parser *parser, TokenKind symbol, const Token *opener) {
    if (!parser_at(parser, TOKEN_BAR)) {
        parser_expect(parser, symbol, opener);
        parse_expression(parser);
        return;
    }
    Mark mark = parser_mark(parser);
    do
        parse_guard(parser, symbol);
    while (at_guard(parser));
    parser_finish(parser, mark, NODE_GUARDS);
}

// right side = (symbol expr | guard+) ["where" definitions]
void parse_right_side(Parser *parser, TokenKind symbol, const Token *opener) {
    Mark mark = parser_mark(parser);
    mark.token += !parser_at(parser, TOKEN_BAR) && parser_at(parser, symbol);
    parse_guarded(parser, symbol, opener);
    if (!parser_at_where(parser) || parser_at_margin(parser) || parser_after_case(parser))
        return;
    MxSpan keyword = parser_advance(parser)->span;
    parse_block(parser, BLOCK_WHERE, parse_definition);
    parser_finish(parser, mark, NODE_WHERE)->head = keyword;
}

// variable = name | "(" operator ")"
void parse_variable(Parser *parser, NodeKind kind) {
    const Token *token = parser_peek(parser);
    if (!token_variable(token)) {
        parser_expected(parser, "a name");
        parser_placeholder(parser, NODE_BINDER);
        return;
    }
    bool in_parentheses = parser_accept(parser, TOKEN_OPEN_PAREN);
    parser_leaf(parser, kind);
    if (in_parentheses)
        parser_advance(parser);
}

static bool at_parameter(const Parser *parser) {
    const Token *token = parser_peek(parser);
    return (token_starts_pattern(token) || token_is_strictness_mark(token)) &&
           (parser->is_version_1 || (!parser_at_margin(parser) && !parser_at_next_item(parser)));
}

// atom*
static void parse_parameters(Parser *parser) {
    while (at_parameter(parser) && parse_pattern_atom(parser))
        continue;
}

// pattern operator pattern, where the operator has its node already
static void parse_operands(Parser *parser, const Token *name) {
    parse_pattern(parser);
    if (token_infix_name(parser_peek(parser)) == name)
        parser->token = token_after_infix_name(name);
    else
        parser_expected(parser, mx_sprintf(parser->arena, "`%s`", name->name->text));
    parse_pattern(parser);
}

static bool has_only_binders(const Parser *parser, Mark mark) {
    for (size_t i = mark.first_child; i + 1 < parser->pending.count; i++)
        if (parser->pending.items[i]->kind != NODE_BINDER)
            return false;
    return true;
}

void parser_finish_parameters(Parser *parser, Mark mark) {
    if (has_only_binders(parser, mark))
        return;
    parser_finish(parser, mark, NODE_CLAUSE);
    parser_finish(parser, mark, NODE_CLAUSES);
}

// If another clause of this function comes next, moves to it and gives its head.
static Head accept_clause_of(Parser *parser, const Symbol *name) {
    bool at_semicolon = parser_at(parser, TOKEN_SEMICOLON);
    const Token *next = parser->token + at_semicolon;
    bool follows = parser_continues_block(parser, next, at_semicolon || parser_after_case(parser));
    Head head = follows ? token_head(next) : (Head){HEAD_NONE, NULL};
    bool is_unfinished = follows && name && token_starts_unfinished_clause(next, name);
    head = is_unfinished ? (Head){HEAD_PREFIX, next} : head;
    if (!head.name || head.kind == HEAD_SIGNATURE || head.name->name != name)
        return (Head){HEAD_NONE, NULL};
    parser->token = next;
    parser->report->muted = false;
    if (parser->block.kind == BLOCK_ITEM)
        parser->is_version_1 = !is_unfinished && parser_at_version_1(parser);
    return head;
}

// Returns whether they agree.
static bool require_arity(Parser *parser, const Node *first, const Node *clause) {
    uint32_t wanted = node_parameters(first).count;
    uint32_t found = node_parameters(clause).count;
    if (found == wanted)
        return true;
    report_error(parser->report, "clause-arity", clause->children[0]->span,
                 "this clause of `%s` has %s, but the first has %u", node_name(clause->children[0]),
                 mx_counted(parser->arena, found, "parameter"), wanted);
    report_related(parser->report, first->head, "the first clause is here");
    report_help(parser->report, "A pattern with parts needs parentheses: `(x : xs)`, `(Just x)`.");
    return false;
}

// clause = (variable atom* | pattern operator pattern) right side
static const Node *parse_later_clause(Parser *parser, Head head) {
    Mark mark = parser_mark(parser);
    if (head.kind == HEAD_INFIX) {
        parser_leaf_ahead(parser, NODE_NAME, head.name);
        parse_operands(parser, head.name);
    } else {
        parse_variable(parser, NODE_NAME);
        parse_parameters(parser);
    }
    parse_right_side(parser, TOKEN_EQUALS, head.name);
    return parser_finish(parser, mark, NODE_CLAUSE);
}

// In a `let`, a function that takes every argument is whole, and another of its name shadows it.
static bool may_have_more_clauses(const Parser *parser, Mark clause) {
    const Node *body = MX_LAST(parser->pending);
    bool guarded = (body->kind == NODE_WHERE ? body->children[0] : body)->kind == NODE_GUARDS;
    return parser->pending.count > clause.first_child + 1 &&
           (parser->block.kind != BLOCK_LET || guarded || !has_only_binders(parser, clause));
}

// The first clause's patterns and body are pending, from the mark on.
static void parse_later_clauses(Parser *parser, Mark mark, const Symbol *name) {
    const Token *end = parser->token;
    Head head = may_have_more_clauses(parser, mark) ? accept_clause_of(parser, name)
                                                    : (Head){HEAD_NONE, NULL};
    if (head.kind == HEAD_NONE) {
        parser_finish_parameters(parser, mark);
        return;
    }
    const Token *next = parser->token;
    parser->token = end;
    const Node *first = parser_finish(parser, mark, NODE_CLAUSE);
    parser->token = next;
    for (bool agree = true; head.kind != HEAD_NONE; head = accept_clause_of(parser, name)) {
        const Node *clause = parse_later_clause(parser, head);
        agree = agree && require_arity(parser, first, clause);
    }
    parser_finish(parser, mark, NODE_CLAUSES);
}

// binding = (variable ["::" scheme] atom* | pattern operator pattern) right side, and more clauses
// Its name, and its scheme if it has one, are pending from the mark on.
static void parse_binding_rest(Parser *parser, Mark mark, Head head) {
    const Node *binder = parser->pending.items[mark.first_child];
    Mark clause = parser_mark(parser);
    if (head.kind == HEAD_INFIX)
        parse_operands(parser, head.name);
    else
        parse_parameters(parser);
    parse_right_side(parser, TOKEN_EQUALS, mark.token);
    parse_later_clauses(parser, clause, binder->name);
    parser_finish(parser, mark, NODE_BINDING);
}

// signature = variable ("," variable)* "::" scheme
// With one name, it is the course's way to start a binding if parameters or `=` follow.
static void parse_annotated(Parser *parser, Head head) {
    Mark mark = parser_mark(parser);
    do
        parse_variable(parser, NODE_NAME);
    while (parser_accept(parser, TOKEN_COMMA));
    parser_advance(parser);
    parse_scheme(parser);
    bool is_item = parser->block.kind == BLOCK_ITEM;
    bool goes_on = parser_at(parser, TOKEN_EQUALS) ||
                   (at_parameter(parser) && !(is_item && parser_at_next_item(parser)));
    if (!goes_on || parser->pending.count > mark.first_child + 2) {
        parser_finish(parser, mark, NODE_SIGNATURE);
        return;
    }
    parser->tree->nodes.items[parser->pending.items[mark.first_child]->id]->kind = NODE_BINDER;
    parse_binding_rest(parser, mark, head);
}

// pattern binding = pattern right side
static void parse_pattern_binding(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_pattern(parser);
    parse_right_side(parser, TOKEN_EQUALS, mark.token);
    parser_finish(parser, mark, NODE_PATTERN_BINDING);
}

void parse_definition(Parser *parser) {
    const Token *token = parser_peek(parser);
    Head head = token_head(token);
    Mark mark = parser_mark(parser);
    if (head.kind == HEAD_SIGNATURE) {
        parse_annotated(parser, head);
    } else if (head.kind == HEAD_INFIX) {
        parser_leaf_ahead(parser, NODE_BINDER, head.name);
        parse_binding_rest(parser, mark, head);
    } else if (head.kind == HEAD_PATTERN ||
               (token_starts_pattern(token) && !token_variable(token))) {
        parse_pattern_binding(parser);
    } else {
        parse_variable(parser, NODE_BINDER);
        parse_binding_rest(parser, mark, head);
    }
}

// variable ["::" scheme] atom* ("=" expr | guard+)
void parse_recfun_binding(Parser *parser) {
    Mark mark = parser_mark(parser);
    parse_variable(parser, NODE_BINDER);
    if (parser_accept(parser, TOKEN_HAS_TYPE))
        parse_scheme(parser);
    Mark clause = parser_mark(parser);
    parse_parameters(parser);
    parse_guarded(parser, TOKEN_EQUALS, mark.token);
    parser_finish_parameters(parser, clause);
    parser_finish(parser, mark, NODE_BINDING);
}
