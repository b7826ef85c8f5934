// Splits a file into items, and keeps a broken item from swallowing its neighbours.
#include "syntax/parser/parser.h"

#include "mx/limits.h"
#include "syntax/abstract/term.h"
#include "syntax/explain/absent.h"
#include "syntax/explain/indentation.h"

// Enough to undo the parsing of an item.
typedef struct {
    const Token *token;
    size_t node_count;
    size_t diagnostic_count;
    size_t error_count;
} Checkpoint;

static Checkpoint checkpoint(const Parser *parser) {
    return (Checkpoint){parser->token, parser->tree->nodes.count, parser->report->diagnostics.count,
                        parser->report->error_count};
}

static void restart_at(Parser *parser, Checkpoint start, const Token *fence) {
    parser->token = parser->first = start.token;
    parser->fence = fence;
    parser->too_deep = false;
    parser->too_long = NULL;
    parser->block = (Block){.kind = BLOCK_ITEM};
    parser->is_version_1 = parser_at_version_1(parser);
    parser->pending.count = parser->block_count = parser->setbacks = 0;
    parser->tree->nodes.count = start.node_count;
    parser->report->diagnostics.count = start.diagnostic_count;
    parser->report->error_count = start.error_count;
    parser->report->muted = false;
}

// Whether a token starts another clause of the function that `first` starts.
static bool is_later_clause(const Token *first, const Token *token) {
    const Token *name = token_head(first).name;
    name = name || first->kind != TOKEN_NAME ? name : first;
    if (!name || token_head(first).kind == HEAD_SIGNATURE)
        return false;
    if (token_starts_unfinished_clause(token, name->name))
        return true;
    Head head = token_head(token);
    return head.name && head.kind != HEAD_SIGNATURE && head.name->name == name->name &&
           head.name[1].kind != TOKEN_EQUALS;
}

void parser_skip_item(Parser *parser) {
    for (; parser->token->kind != TOKEN_END; parser->token++) {
        const Token *token = parser->token;
        if (token > parser->first && token->first_on_line &&
            token->indent <= parser->first->indent && token_starts_expression(token) &&
            !is_later_clause(parser->first, token))
            return;
    }
}

static void parse_item_end(Parser *parser, Checkpoint start) {
    if (parser_accept(parser, TOKEN_SEMICOLON) || parser_after_case(parser) ||
        parser_at(parser, TOKEN_END) || parser_at_next_item(parser))
        return;
    // What follows a complete item, yet cannot be read, should not cost that item its result.
    if (parser_at(parser, TOKEN_UNCLOSED_COMMENT) && parser->token > parser->first)
        return;
    // After an error, what is left over is likelier to be its remains than another mistake.
    parser->report->muted |= parser->report->error_count > start.error_count;
    parser_expected(parser, "an operator, `;` or a new line");
    parser_skip_item(parser);
}

// Replaces the item's nodes by a definition that has only this name, or by nothing at all.
static void reduce_to_stub(Parser *parser, Checkpoint start, const Token *name) {
    const Token *reached = parser->token;
    parser->token = name ? name : start.token;
    parser->pending.count = 0;
    parser->tree->nodes.count = start.node_count;
    Mark mark = parser_mark(parser);
    if (name)
        parser_leaf(parser, NODE_BINDER);
    parser_placeholder(parser, NODE_MISSING);
    if (name)
        parser_finish(parser, mark, NODE_BINDING);
    parser->token = MX_MAX(parser->token, reached);
}

// A clause with a broken pattern is read as an expression, but its name is meant to be defined,
// and should not be reported as unknown everywhere else.
static bool is_failed_definition(const Parser *parser, Checkpoint start) {
    if (start.token->kind != TOKEN_NAME || !node_is_expression(MX_LAST(parser->pending)))
        return false;
    const Token *token = start.token;
    while (token < parser->token && token->kind != TOKEN_EQUALS && !token_is_keyword(token->kind))
        token++;
    return token < parser->token && token->kind == TOKEN_EQUALS;
}

static void report_length(Parser *parser, const Node *literal) {
    bool is_string = literal->kind == NODE_STRING;
    report_error(parser->report, "too-deep", (MxSpan){literal->span.start, literal->span.start + 1},
                 "this %s has %s %s, but one that is written out must have fewer than %s",
                 is_string ? "string" : "list",
                 mx_thousands(parser->arena, is_string ? literal->height : literal->child_count),
                 is_string ? "characters" : "elements",
                 mx_thousands(parser->arena, mx_depth_limit()));
    report_help(parser->report, "Write it in shorter pieces, and join them with `++`.");
}

static void report_depth(Parser *parser) {
    report_error(parser->report, "too-deep", parser->first->span,
                 "this is nested more than %s levels deep, which is the limit",
                 mx_thousands(parser->arena, mx_depth_limit()));
    report_help(parser->report,
                "Split it into several definitions. Each element of a list or string, "
                "each clause and each term of a sum counts as a level.");
}

static void refuse_deep_item(Parser *parser, Checkpoint start) {
    const Node *too_long = parser->too_long;
    restart_at(parser, start, parser->fence);
    if (too_long)
        report_length(parser, too_long);
    else
        report_depth(parser);
    reduce_to_stub(parser, start, token_head(start.token).name);
    parser_skip_item(parser);
}

static void refuse_pattern_binding(Parser *parser) {
    MxSpan pattern = {parser->token->span.start, token_after_pattern(parser->token)[-1].span.end};
    report_error(parser->report, "top-level-pattern", pattern,
                 "a top-level definition has one name, and cannot be a pattern");
    report_help(parser->report, "Take the value apart in a `let` or `where`, or give it a name and "
                                "use `fst` and `snd`.");
    parser_placeholder(parser, NODE_MISSING);
    parser_skip_item(parser);
}

// item = declaration | binding | signature | expr
static void parse_item_content(Parser *parser) {
    if (parse_declaration(parser))
        return;
    HeadKind head = token_head(parser->token).kind;
    if (head == HEAD_PATTERN && parser->token->kind != TOKEN_CONSTRUCTOR)
        refuse_pattern_binding(parser);
    else if (head == HEAD_NONE || head == HEAD_PATTERN)
        parse_expression(parser);
    else
        parse_definition(parser);
}

// Returns the token that parsing reached.
static const Token *parse_item(Parser *parser, Checkpoint start, const Token *fence) {
    restart_at(parser, start, fence);
    parse_item_content(parser);
    parse_item_end(parser, start);
    const Token *reached = parser->token;
    if (parser->too_deep)
        refuse_deep_item(parser, start);
    return reached;
}

// The first token in column 1, before `limit`, that is likelier to start an item than to go on
// with one; else `limit`.
static const Token *likely_next_item(const Token *first, const Token *limit) {
    const Token *token = first + 1;
    for (; token < limit; token++) {
        bool continues = token_is_keyword(token->kind) || token[-1].kind == TOKEN_EQUALS;
        if (token->indent == 0 && !is_later_clause(first, token) &&
            (token_starts_definition(token) || (token_starts_expression(token) && !continues)))
            break;
    }
    return token;
}

// The first indented definition past an item's error that is set apart, by a blank line or by
// lining up with the item; or NULL.
static const Token *indented_definition(const Parser *parser, Checkpoint start,
                                        const Token *limit) {
    const MxDiagnostics *found = &parser->report->diagnostics;
    if (found->count == start.diagnostic_count)
        return NULL;
    uint32_t error = found->items[start.diagnostic_count].span.start;
    for (const Token *token = start.token + 1; token < limit; token++) {
        bool lines_up = token->first_on_line && token->indent == start.token->indent;
        if (token->indent > 0 && token->span.start >= error &&
            (lines_up || token_is_indented_after_gap(parser->tree, token)) &&
            token_starts_definition(token))
            return token;
    }
    return NULL;
}

// Ends a broken item before an indented definition, if that mends it. Returns the definition.
static const Token *split_at_indentation(Parser *parser, Checkpoint start, const Token *reached) {
    const Token *fence = parser->fence;
    const Token *definition = indented_definition(parser, start, reached);
    if (!definition)
        return NULL;
    parse_item(parser, start, definition);
    if (parser->report->error_count == start.error_count)
        return definition;
    parse_item(parser, start, fence);
    return NULL;
}

// Statements are no expressions, so whatever is wrong below a `do` comes of that.
static void blame_do(Parser *parser, Checkpoint start) {
    MxDiagnostics *found = &parser->report->diagnostics;
    const Token *word = start.token;
    while (word < parser->token && !token_is_spelt(word, "do"))
        word++;
    if (word == parser->token)
        return;
    size_t kept = start.diagnostic_count;
    while (kept < found->count && found->items[kept].span.start < word->span.start)
        kept++;
    if (kept == found->count)
        return;
    found->count = kept;
    report_no_io(parser->report, word->span);
}

static bool has_clauses(const Node *root) {
    return root->kind == NODE_BINDING && node_body(root)->kind == NODE_CLAUSES;
}

static void add_item(Parser *parser, Checkpoint start) {
    uint32_t from = start.token->span.start;
    const Node *root = MX_LAST(parser->pending);
    Item item = {.root = root,
                 .binder = root->kind == NODE_BINDING ? root->children[0] : NULL,
                 .kind = root->kind,
                 .span = {from, MX_MAX(from, parser->token[-1].span.end)},
                 .first_id = (uint32_t)start.node_count,
                 .first_token = start.token,
                 .is_version_1 = parser->is_version_1 && !has_clauses(root),
                 .has_syntax_error = parser->report->error_count > start.error_count};
    MX_PUSH(parser->arena, parser->tree->items, item);
}

// An incomplete item runs on into the lines below it. If that ends in an error, it is parsed again
// with a fence before those lines. The items that it had swallowed are fenced from the start, or a
// file of unclosed brackets would take quadratic time.
static void parse_items(Parser *parser) {
    const Token *last = parser->token;
    while (last->kind != TOKEN_END)
        last++;
    parser->end = *last;
    const Token *swallowed_until = parser->token;
    const Token *indented = NULL;
    bool after_indented = false;
    while (parser->token < last) {
        if (parser->token->kind == TOKEN_SEMICOLON) {
            parser->token++;
            continue;
        }
        Checkpoint start = checkpoint(parser);
        const Token *fence = last;
        if (start.token < swallowed_until && start.token->first_on_line)
            fence = likely_next_item(start.token, last);
        const Token *reached = parse_item(parser, start, fence);
        bool is_indented = start.token == indented;
        if (parser->report->error_count > start.error_count)
            indented = split_at_indentation(parser, start, reached);
        if (parser->report->error_count > start.error_count) {
            fence = likely_next_item(start.token, reached);
            if (fence < reached)
                parse_item(parser, start, fence);
            swallowed_until = MX_MAX(swallowed_until, reached);
            if (is_failed_definition(parser, start))
                reduce_to_stub(parser, start, start.token);
        }
        parser->report->muted = false;
        if (parser->report->error_count > start.error_count)
            blame_do(parser, start);
        // One fix moves a whole run of indented items.
        if (is_indented && !after_indented)
            report_indented_item(parser->report, parser->tree, start.token);
        after_indented = is_indented;
        add_item(parser, start);
    }
}

static void parse_query(Parser *parser) {
    Checkpoint start = checkpoint(parser);
    parser->end = MX_LAST(parser->tree->lexed.tokens);
    restart_at(parser, start, &MX_LAST(parser->tree->lexed.tokens));
    parser->open = 1;
    parser->is_version_1 = parser_at_version_1(parser);
    parse_expression(parser);
    parser_accept(parser, TOKEN_SEMICOLON);
    if (!parser_at(parser, TOKEN_END))
        parser_expected(parser, "the end of the expression");
    if (parser->too_deep)
        refuse_deep_item(parser, start);
    add_item(parser, start);
}

Tree parse(Report *report, const char *text, size_t split, size_t length, const Reading *reading) {
    Tree tree = {.text = text, .length = (uint32_t)length};
    tree.lexed = lex(report->arena, text, split, length, reading->as_version_1);
    tree.is_ambiguous = tree.lexed.has_lambda;
    Parser parser = {.reading = reading,
                     .report = report,
                     .arena = report->arena,
                     .tree = &tree,
                     .token = tree.lexed.tokens.items};
    parser_note_forms(&parser);
    MX_RESERVE(report->arena, tree.nodes, tree.lexed.tokens.count);
    parser_note_handlers(&parser);
    parser_note_fixities(&parser);
    parse_items(&parser);
    if (split < length) {
        parser.token++;
        parse_query(&parser);
    }
    report->muted = false;
    return tree;
}
