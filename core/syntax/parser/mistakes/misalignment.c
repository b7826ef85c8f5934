// Explains a line that was meant as another binding, arm or guard, and was not read as one.
#include "syntax/explain/indentation.h"
#include "syntax/parser/parser.h"

// The first token on this one's line, unless that is the item's first or far away.
static const Token *line_start(const Parser *parser, const Token *token) {
    const Token *earliest = parser_nearby_start(parser, token);
    while (token > earliest && !token->first_on_line)
        token--;
    return token->first_on_line && token > parser->first && token->indent > 0 ? token : NULL;
}

static uint32_t distance(const Token *a, const Token *b) {
    return MX_MAX(a->indent, b->indent) - MX_MIN(a->indent, b->indent);
}

// The first entry of the block, of arms or of bindings, that a line comes nearest to lining up
// with.
static const Token *nearest_block(const Parser *parser, const Token *line, bool of_arms) {
    const Token *nearest = NULL;
    for (size_t i = 0; i < MX_MIN(parser->block_count, (size_t)RECENT_BLOCKS); i++) {
        Block block = parser->recent_blocks[(parser->block_count - 1 - i) % RECENT_BLOCKS];
        if ((block.kind == BLOCK_ARMS) == of_arms && block.first < line &&
            (!nearest || distance(block.first, line) < distance(nearest, line)))
            nearest = block.first;
    }
    return nearest;
}

// The lines that continue it move with it.
static void offer_move(Parser *parser, const Token *line, uint32_t column) {
    report_fix(parser->report, "Line it up");
    report_new_indent(parser->report, parser->tree, line, column);
    for (const Token *token = line + 1; token->kind != TOKEN_END; token++) {
        if (!token->first_on_line)
            continue;
        if (token->indent <= MX_MAX(line->indent, column))
            break;
        report_new_indent(parser->report, parser->tree, token,
                          token->indent - line->indent + column);
    }
}

static void report_misaligned(Parser *parser, const Token *line, const Token *first, bool is_arm) {
    const char *noun = is_arm ? "arm" : "binding";
    uint32_t margin = parser->tree->lexed.margin;
    report_error(parser->report, "missing-token", line->span,
                 "this %s starts in column %u, but should start in column %u", noun,
                 margin + line->indent + 1, margin + first->indent + 1);
    report_related(parser->report, first->span, "the first %s starts here", noun);
    MxSpan between = {first[-1].span.end, line->span.start};
    bool has_tab = memchr(parser->tree->text + between.start, '\t', between.end - between.start);
    report_help(parser->report, "Line it up with the first, or end the one above with `;`.%s",
                has_tab ? " A tab goes on to column 9, 17, 25 and so on." : "");
    offer_move(parser, line, first->indent);
    report_fix(parser->report, "Insert `;`");
    report_insert(parser->report, line[-1].span.end, ";");
}

static bool explain_missing_bar(Parser *parser, const Token *line) {
    const Token *bar = line_start(parser, line - 1);
    bool at_symbol = parser_at(parser, TOKEN_EQUALS) || parser_at(parser, TOKEN_ARROW);
    if (!at_symbol || !bar || bar->kind != TOKEN_BAR || line->indent < bar->indent ||
        line->indent > bar[1].indent)
        return false;
    report_error(parser->report, "missing-token", line->span, "expected `|` before this guard");
    report_fix(parser->report, "Insert `|`");
    report_insert(parser->report, line->span.start, "| ");
    return true;
}

bool explain_misalignment(Parser *parser) {
    const Token *token = parser_peek(parser);
    const Token *line = token->kind == TOKEN_END ? NULL : line_start(parser, token);
    if (!line || !token_starts_pattern(line) || !token_ends_atom(line - 1))
        return false;
    const Token *end = token_after_pattern(line);
    bool is_arm = end->kind == TOKEN_ARROW;
    bool is_entry = (is_arm || token_starts_definition(line)) && (token == line || token == end);
    const Token *first = is_entry ? nearest_block(parser, line, is_arm) : NULL;
    if (!token_is_spelt(line, "otherwise") && first && first->indent != line->indent) {
        report_misaligned(parser, line, first, is_arm);
        return true;
    }
    return explain_missing_bar(parser, line);
}
