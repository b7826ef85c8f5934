// Where indentation ends things. The entries of a `let`, `where` or `case` line up under the first,
// as in Haskell, and a line that starts there or further left ends the entry above.
//
// It is more forgiving than Haskell, because the course's programs use `;` and indent freely: a
// line ends an entry only where that is complete, and after a `;` the next may start in any column.
#include "syntax/parser/parser.h"

static bool is_laid_out(Block block) {
    return block.kind >= BLOCK_LET;
}

bool parser_at_next_item(const Parser *parser) {
    const Token *token = parser_peek(parser);
    if (token->indent > 0 || token == parser->first)
        return false;
    // A definition can continue no expression, so it also ends an item that is incomplete.
    return parser->open == 0 ? token_starts_expression(token) : token_starts_definition(token);
}

bool parser_after_case(const Parser *parser) {
    return parser->token > parser->first && parser->token[-1].kind == TOKEN_SEMICOLON;
}

bool parser_at_margin(const Parser *parser) {
    const Token *token = parser_peek(parser);
    return !parser->is_version_1 && is_laid_out(parser->block) && token->first_on_line &&
           token->indent <= parser->block.column;
}

bool parser_at_where(const Parser *parser) {
    const Token *token = parser_peek(parser);
    if (parser->is_version_1 || parser->block.kind == BLOCK_ENCLOSED ||
        !token_is_spelt(token, "where"))
        return false;
    // In column 1 it is likelier to lack its indentation than to be defined, but it may be.
    parser->tree->is_ambiguous |= token->indent == 0;
    if (token->indent == 0 && parser->reading->as_version_1)
        return false;
    // In `a = f where`, with `b = 1` lined up below it, `where` is a variable.
    bool next_is_sibling =
        !token->first_on_line && token[1].first_on_line && token[1].indent <= parser->block.column;
    return token[1].kind == TOKEN_OPEN_BRACE ||
           (!next_is_sibling && token[1].indent > 0 && token_starts_definition(token + 1));
}

// An operator at the margin can start no binding, so it goes on with the one above. It does close a
// `case`, as in Haskell, and then takes all of that as its operand.
bool parser_at_entry_end(const Parser *parser) {
    if (parser_after_case(parser) || parser_at_next_item(parser) || parser_at_where(parser))
        return true;
    return parser_at_margin(parser) &&
           (parser->block.kind == BLOCK_ARMS || token_starts_atom(parser_peek(parser)));
}

void parse_enclosed(Parser *parser, void (*rule)(Parser *parser)) {
    Block outer = parser->block;
    parser->block = (Block){.kind = BLOCK_ENCLOSED};
    parser->open++;
    rule(parser);
    parser->open--;
    parser->block = outer;
}

bool parser_continues_block(const Parser *parser, const Token *token, bool separated) {
    if (token >= parser->fence)
        return false;
    if (separated)
        return parser->block.kind != BLOCK_WHERE || token->indent > 0;
    if (parser->block.kind == BLOCK_ITEM)
        return token->indent == 0;
    return !parser->is_version_1 && is_laid_out(parser->block) && token->first_on_line &&
           token->indent == parser->block.column;
}

// A pattern and then `->` or a guard, where `f x | …` is a clause and no arm.
static bool starts_arm(Parser *parser, const Token *token) {
    if (token == parser->no_arm_at)
        return false;
    const Token *end = token_after_pattern(token);
    bool is_clause = token->kind == TOKEN_NAME && token_starts_pattern(token + 1);
    if (end != token && !is_clause && (end->kind == TOKEN_ARROW || end->kind == TOKEN_BAR))
        return true;
    parser->no_arm_at = token;
    return false;
}

// Looks as far as the `=`, so that a body after a missing `in` is not read as a binding.
static bool starts_binding(const Token *token) {
    const Token *end = token;
    while (end->kind == TOKEN_NAME)
        end++;
    bool only_names = end > token && (end->kind == TOKEN_EQUALS || end->kind == TOKEN_IN);
    bool is_pair = token->kind == TOKEN_OPEN_PAREN && token[1].kind == TOKEN_NAME &&
                   token[2].kind == TOKEN_COMMA;
    return only_names || is_pair || token_starts_definition(token);
}

// After a `;` it may be another block's turn. At the margin it cannot, so even half an entry
// counts.
static bool starts_entry(Parser *parser, const Token *token, bool separated) {
    switch (parser->block.kind) {
    case BLOCK_ARMS:
        // The recogniser has seen a second arm, whose names may even go on in column 1.
        if (parser->is_version_1)
            return true;
        if (separated || token->indent == 0)
            return starts_arm(parser, token);
        return !parser_at_where(parser) &&
               (token_starts_pattern(token) || starts_arm(parser, token));
    case BLOCK_WHERE:
        return separated ? token_starts_definition(token) : token_starts_pattern(token);
    default:
        return !parser_at_where(parser) && starts_binding(token);
    }
}

// Whether the `case` so far is `Inl x -> …; Inr y -> …` or the like, which ends there.
static bool is_complete_pair(const Parser *parser, size_t first_arm, bool separated) {
    if (parser->block.kind != BLOCK_ARMS || !separated || parser->pending.count != first_arm + 2)
        return false;
    const Node *const *arms = parser->pending.items + first_arm;
    return arms_are_plain_pair(arms[0], arms[1]);
}

// A nested block that ends an entry has taken the `;` that ends this one too.
static bool accept_separator(Parser *parser) {
    if (parser_accept(parser, TOKEN_SEMICOLON))
        parser->report->muted = false;
    return parser_after_case(parser);
}

// An entry after a `;` is this block's, unless it lines up with those of the block outside.
static bool belongs_outside(const Parser *parser, Block outer) {
    const Token *token = parser_peek(parser);
    return parser->block.kind != BLOCK_LET && !parser->is_version_1 && is_laid_out(outer) &&
           token->first_on_line && token->indent < parser->block.column &&
           token->indent <= outer.column;
}

static void parse_entries(Parser *parser, Block outer, void (*entry)(Parser *parser)) {
    size_t first = parser->pending.count;
    // Version 1 knows that a second arm must come, so column 1 does not end the first.
    bool awaits_arm = parser->is_version_1 && parser->block.kind == BLOCK_ARMS;
    bool separated = false;
    parser->recent_blocks[parser->block_count++ % RECENT_BLOCKS] = parser->block;
    for (bool more = true; more; awaits_arm = false) {
        const Token *start = parser->token;
        parser->open += awaits_arm;
        entry(parser);
        parser->open -= awaits_arm;
        bool complete = is_complete_pair(parser, first, separated);
        separated = accept_separator(parser);
        const Token *next = parser_peek(parser);
        more = !complete && parser->token > start &&
               parser_continues_block(parser, parser->token, separated) &&
               !belongs_outside(parser, outer) && starts_entry(parser, next, separated);
    }
}

// "{" entry (";" entry)* "}"
static void parse_braced_entries(Parser *parser, void (*entry)(Parser *parser)) {
    const Token *opener = parser_advance(parser);
    parser->block = (Block){.kind = BLOCK_BRACED};
    parser->open++;
    for (bool more = true; more;) {
        const Token *start = parser->token;
        entry(parser);
        more = accept_separator(parser) && parser->token > start &&
               token_starts_expression(parser_peek(parser));
    }
    parser->open--;
    parser_expect(parser, TOKEN_CLOSE_BRACE, opener);
}

void parse_block(Parser *parser, BlockKind kind, void (*entry)(Parser *parser)) {
    if (!parser_enter(parser))
        return;
    Block outer = parser->block;
    parser->block = (Block){kind, parser_peek(parser)->indent, parser->token};
    if (parser_at(parser, TOKEN_OPEN_BRACE))
        parse_braced_entries(parser, entry);
    else
        parse_entries(parser, outer, entry);
    parser->block = outer;
    parser_leave(parser);
}
