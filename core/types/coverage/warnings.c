// Warns of the cases that a match misses, and of the rows that it can never reach.
#include "types/coverage/coverage.h"

enum {
    EXAMPLES_IN_A_MESSAGE = 3,
    EXAMPLE_WIDTH = 60,
};

// The binding that these are the clauses of, or NULL.
static const Node *function_of(const Node *match) {
    return match->kind == NODE_CLAUSES && match->parent->kind == NODE_BINDING ? match->parent
                                                                              : NULL;
}

// As the start of a clause or arm.
static const char *write_case(MxArena *arena, const Node *match, const char *const *patterns,
                              uint32_t count) {
    const char *name = function_of(match) ? node_name(function_of(match)->children[0]) : "";
    if (name_is_operator(name) && count == 2)
        return mx_sprintf(arena, "%s %s %s", patterns[0], name, patterns[1]);
    MxText text = mx_text(arena);
    mx_text_printf(&text, name_is_operator(name) ? "(%s)" : "%s", name);
    for (uint32_t i = 0; i < count; i++)
        mx_text_printf(&text, "%s%s", text.length > 0 ? " " : "", patterns[i]);
    return mx_text_string(&text);
}

static const char *list_examples(MxArena *arena, const Node *match, const Coverage *coverage) {
    MxText text = mx_text(arena);
    size_t count = MX_MIN(coverage->missing.count, (size_t)EXAMPLES_IN_A_MESSAGE);
    bool has_more = count < coverage->missing.count;
    for (size_t i = 0; i < count; i++)
        mx_text_printf(&text, "%s`%s`",
                       i == 0                      ? ""
                       : i + 1 < count || has_more ? ", "
                                                   : " or ",
                       mx_shortened(arena,
                                    write_case(arena, match, coverage->missing.items[i].examples,
                                               coverage->missing.items[i].count),
                                    EXAMPLE_WIDTH));
    mx_text_add(&text, has_more ? " and more" : "");
    return mx_text_string(&text);
}

// The first token of the last clause or arm, with the function's name.
static const Token *start_of_last_row(const Tree *tree, const Node *match) {
    const Node *last =
        function_of(match) && match->child_count == 1 ? match->parent : node_body(match);
    return tree_token_after(tree, last->span.start);
}

// A new row goes on a line of its own under the last, unless the rows are separated by `;`.
static void offer_rows(MxProgram *program, const Node *match, const Coverage *coverage) {
    MxArena *arena = &program->arena;
    const Token *last = start_of_last_row(&program->tree, match);
    bool is_item = match->kind == NODE_CLAUSES && !match->parent->parent;
    bool by_semicolon = !is_item && (last[-1].kind == TOKEN_SEMICOLON || token_opens(last - 1));
    bool on_new_line = is_item || !by_semicolon || last->first_on_line;
    uint32_t indent = program->tree.lexed.margin + (is_item ? 0 : last->indent);
    MxText text = mx_text(arena);
    MX_EACH (const MissingCase, missing, coverage->missing) {
        mx_text_printf(&text, "%s%s", by_semicolon ? ";" : "",
                       on_new_line ? mx_lines_ending(program->lines) : " ");
        mx_text_repeat(&text, " ", on_new_line ? indent : 0);
        mx_text_printf(&text, "%s %s undefined",
                       write_case(arena, match, missing->patterns, missing->count),
                       match->kind == NODE_CASE ? "->" : "=");
    }
    // A comment at the end of the line is about the row that is there.
    uint32_t end = node_body(match)->span.end;
    if (!by_semicolon && tree_token_after(&program->tree, end)->first_on_line) {
        uint32_t line_end =
            mx_lines_span(program->lines, mx_lines_line_at(program->lines, end)).end;
        const char *rest = program->tree.text + end + strspn(program->tree.text + end, " \t");
        end = strncmp(rest, "--", 2) == 0 ? line_end : end;
    }
    report_fix(&program->report, "Add the missing %s%s",
               match->kind == NODE_CASE ? "arm" : "clause", coverage->missing.count > 1 ? "s" : "");
    report_insert(&program->report, end, mx_text_string(&text));
}

static void warn_of_missing(MxProgram *program, const Node *match, const Coverage *coverage) {
    Report *report = &program->report;
    const Node *function = function_of(match);
    const char *examples = list_examples(&program->arena, match, coverage);
    bool can_grow = match->kind == NODE_CASE ||
                    (function && (!function->parent || function->parent->kind != NODE_RECFUN));
    if (function)
        report_warning(report, "missing-case", function->children[0]->span, "no clause matches %s",
                       examples);
    else if (match->kind == NODE_CASE)
        report_warning(report, "missing-case", match->head, "no arm matches %s", examples);
    else
        report_warning(report, "missing-case",
                       match->kind == NODE_CLAUSES ? match->head : match->children[0]->span,
                       "this pattern does not match %s", examples);
    report_help(report, can_grow ? "Such a value would stop the run with an error."
                                 : "Such a value would stop the run. A `case` can provide for it.");
    if (can_grow)
        offer_rows(program, match, coverage);
}

static void warn_of_unreached(MxProgram *program, const Node *row) {
    NodeRun patterns = node_parameters(row);
    const char *what = row->kind == NODE_ARM ? "arm" : "clause";
    report_warning(&program->report, "unreachable-case",
                   (MxSpan){row->span.start, patterns.items[patterns.count - 1]->span.end},
                   "this %s can never match, because those above it take all its values", what);
    report_help(&program->report,
                "The first %s that matches is chosen, and a name matches "
                "anything. Put the special cases first.",
                what);
    report_fade(&program->report);
}

// The course's own forms, which are the commonest matches, need no search.
static bool needs_search(const MxProgram *program, const Node *node) {
    if (node->kind == NODE_PATTERN_BINDING)
        return node->children[0]->kind != NODE_PATTERN_TUPLE || node->children[0]->height > 1;
    if (node->kind == NODE_CASE)
        return node->child_count > 1 && !program_item_of(program, node)->is_version_1;
    return node->kind == NODE_CLAUSES;
}

// A first or last clause that does not parse is an item of its own, and may be the missing one.
// The function then waits for it, as it would for any other clause.
static bool has_broken_clause(const MxProgram *program, const Node *match) {
    if (match->kind != NODE_CLAUSES || match->parent->parent)
        return false;
    const Tree *tree = &program->tree;
    for (size_t i = MX_MAX(match->item, 1U) - 1; i <= match->item + 1 && i < tree->items.count; i++)
        if (tree->items.items[i].has_syntax_error &&
            tree_token_after(tree, tree->items.items[i].span.start)->name ==
                match->parent->children[0]->name)
            return true;
    return false;
}

static void check_match(MxProgram *program, const Node *match) {
    Coverage coverage = coverage_of(&program->arena, program, match);
    NodeRun rows = coverage_rows(&match);
    bool has_gap = coverage.decided && coverage.missing.count > 0;
    if (has_gap && has_broken_clause(program, match))
        program->item_facts[match->item].has_error = true;
    else if (has_gap)
        warn_of_missing(program, match, &coverage);
    for (uint32_t i = 0; i < rows.count && coverage.decided; i++)
        if (!coverage.reached[i])
            warn_of_unreached(program, rows.items[i]);
}

void check_coverage(MxProgram *program) {
    MX_EACH (Node *, node, program->tree.nodes)
        if (needs_search(program, *node) && !program->item_facts[(*node)->item].has_error)
            check_match(program, *node);
}
