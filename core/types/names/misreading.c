// Some unknown names show that an item does not mean what it parsed as: `do`, the `//` of a
// comment, or the pattern of a clause that has no `=` yet.
#include "types/names/misreading.h"

#include "syntax/explain/absent.h"
#include "syntax/explain/letter_case.h"

static bool adjoin(const MxProgram *program, const Item *upper, const Item *lower) {
    size_t breaks = 0;
    for (uint32_t at = upper->span.end; at < lower->span.start; at++)
        breaks += program->tree.text[at] == '\n';
    return breaks == 1;
}

static bool is_part_of(const Item *item, const Symbol *function) {
    return !node_is_expression(item->root) && item->first_token->name == function;
}

// What an expression starts with, up to its first operator.
static const Node *first_operand(const Node *node) {
    while (node->kind == NODE_INFIX || node->kind == NODE_BINARY)
        node = node->children[0];
    return node;
}

bool item_may_be_clause(const MxProgram *program, const Item *item) {
    const Tree *tree = &program->tree;
    const Node *root = first_operand(item->root);
    const Node *name = root->kind == NODE_APPLY ? root->children[0] : root;
    if (name->kind != NODE_NAME || (program->has_query && item == &MX_LAST(tree->items)))
        return false;
    return (item > tree->items.items && is_part_of(item - 1, name->name) &&
            adjoin(program, item - 1, item)) ||
           (item < &MX_LAST(tree->items) && is_part_of(item + 1, name->name) &&
            adjoin(program, item, item + 1));
}

// Whether it lies among brackets and constructors alone, as a pattern's variable would.
static bool could_be_in_pattern(const Node *node, const Node *clause) {
    if (!mx_span_covers(clause->span, node->span))
        return false;
    for (; node != clause && node->parent != clause; node = node->parent) {
        const Node *whole = node->parent;
        const Node *head = whole->children[whole->kind == NODE_INFIX];
        bool is_call = whole->kind == NODE_APPLY || whole->kind == NODE_INFIX;
        if (is_call ? head->kind != NODE_NAME || !head->name->is_constructor
                    : whole->kind != NODE_PARENS && whole->kind != NODE_TUPLE &&
                          whole->kind != NODE_LIST)
            return false;
    }
    return true;
}

static bool report_unfinished_clause(MxProgram *program, const Node *name) {
    const Item *item = program_item_of(program, name);
    if (name->name->is_constructor || !item_may_be_clause(program, item) ||
        !could_be_in_pattern(name, first_operand(item->root)))
        return false;
    report_error(&program->report, "missing-token", item->root->span,
                 "this clause of `%s` has no `=`", item->first_token->name->text);
    report_help(&program->report, "If it is meant as a call, `%s` is not defined.",
                node_name(name));
    return true;
}

static bool report_stray_generator(Report *report, const Token *name) {
    if (!token_looks_like_from(name + 1))
        return false;
    report_error(report, "syntax", (MxSpan){name[1].span.start, name[2].span.end},
                 "`<-` draws from a list only after the `|` of a comprehension");
    report_help(report, "A comprehension reads `[x * x | x <- xs, x > 0]`.");
    return true;
}

bool report_misread_name(MxProgram *program, const Node *name) {
    Report *report = &program->report;
    const Tree *tree = &program->tree;
    const Token *token = tree_token_after(tree, name->span.start);
    if (strcmp(node_name(name), "where") == 0) {
        report_error(report, "syntax", name->span, "expected a definition after `where`");
        report_help(report, "It follows a whole clause, and its definitions line up: "
                            "`f x = y where y = x + 1`.");
        return true;
    }
    if (strcmp(node_name(name), "do") == 0)
        return report_absent_name(report, name->span, "do");
    return report_foreign_operator(report, name->head, node_name(name)) ||
           report_qualified_name(report, token) || report_stray_generator(report, token) ||
           (name->name->is_constructor &&
            report_lower_case_type(report, program_item_of(program, name)->first_token)) ||
           report_unfinished_clause(program, name);
}
