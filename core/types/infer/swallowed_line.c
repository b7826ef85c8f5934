// An indented expression under a definition parses as more arguments. The errors that follow from
// that say nothing of the cause, so they give way to one that does.
#include "syntax/explain/indentation.h"
#include "types/program.h"

// Each suspect costs a look at every diagnostic.
enum { MOST_SUSPECTS = 50 };

// Whether no bracket or keyword after this expression waits to close something around it.
static bool could_end_item(const Node *node) {
    for (; node->parent; node = node->parent)
        if (node->span.end != node->parent->span.end && node->parent->kind != NODE_BINARY)
            return false;
    return true;
}

static bool is_suspect(const MxProgram *program, const Node *argument) {
    const Node *call = argument->parent;
    const Item *item = program_item_of(program, argument);
    const Tree *tree = &program->tree;
    return program_item_facts(program, item)->has_error && !item->has_syntax_error && call &&
           call->kind == NODE_APPLY && argument != call->children[0] &&
           token_is_indented_after_gap(tree, tree_token_after(tree, argument->span.start)) &&
           could_end_item(call);
}

// Whether an error is about the argument, or about its function being given one.
static bool is_blamed(const Report *report, const Node *argument) {
    MX_EACH (const MxDiagnostic, diagnostic, report->diagnostics)
        if (mx_span_covers(diagnostic->span, argument->span) ||
            (diagnostic->related.count > 0 &&
             mx_spans_equal(diagnostic->related.items->span, argument->span)))
            return true;
    return false;
}

static void withdraw_diagnostics(Report *report, MxSpan within) {
    size_t kept = 0;
    MX_EACH (const MxDiagnostic, diagnostic, report->diagnostics)
        if (!mx_span_covers(within, diagnostic->span))
            report->diagnostics.items[kept++] = *diagnostic;
    report->diagnostics.count = kept;
}

void explain_swallowed_lines(MxProgram *program) {
    const Tree *tree = &program->tree;
    unsigned suspects = 0;
    if (program->report.error_count == 0)
        return;
    for (size_t id = 0; id < tree->nodes.count && suspects < MOST_SUSPECTS; id++) {
        const Node *node = tree->nodes.items[id];
        if (!is_suspect(program, node))
            continue;
        suspects++;
        if (!is_blamed(&program->report, node))
            continue;
        const Item *item = program_item_of(program, node);
        withdraw_diagnostics(&program->report, item->span);
        report_indented_item(&program->report, tree, tree_token_after(tree, node->span.start));
        program->tree.items.items[node->item].has_syntax_error = true;
        id = item->root->id;
    }
}
