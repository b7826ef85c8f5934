// A file's own function in backticks binds loosest, and in Haskell tightest. Whoever knows Haskell
// would misread the code where that matters.
#include "types/names/resolver.h"

static bool is_operation(const Node *node) {
    return node->kind == NODE_BINARY ||
           (node->kind == NODE_INFIX && node->fixity.precedence != PRECEDENCE_BACKTICK);
}

static void offer_haskell_grouping(Report *report, const Node *left, const Node *right) {
    while (is_operation(left) || left->kind == NODE_NEGATE)
        left = node_body(left);
    while (is_operation(right))
        right = right->children[0];
    report_fix(report, "Group it as Haskell does");
    report_wrap(report, (MxSpan){left->span.start, right->span.end}, "(", ")");
}

void check_grouping(Resolver *resolver, const Node *infix) {
    const Node *left = infix->children[0];
    const Node *right = infix->children[2];
    bool on_left = is_operation(left) || left->kind == NODE_NEGATE;
    if (infix->fixity.precedence != PRECEDENCE_BACKTICK || (!on_left && !is_operation(right)))
        return;
    Report *report = resolver->report;
    const Node *name = infix->children[1];
    report_warning(report, "backtick-precedence", name->span,
                   "in backticks `%s` binds more loosely than any operator, unlike in Haskell",
                   node_name(name));
    report_help(report,
                "Add parentheses to say which grouping you mean, or declare its fixity: "
                "``infixl 9 `%s` ``.",
                node_name(name));
    offer_haskell_grouping(report, left, right);
    report_fix(report, "Put its operands in parentheses");
    if (on_left)
        report_wrap(report, left->span, "(", ")");
    if (is_operation(right))
        report_wrap(report, right->span, "(", ")");
}
