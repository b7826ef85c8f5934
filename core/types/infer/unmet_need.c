// Words the errors of comparison and enumeration: a type that cannot have them, and a signature
// that does not ask for them.
#include "types/infer/checker.h"

static void offer_constraint(Report *report, const Node *scheme, const char *constraint) {
    const Node *before = scheme->child_count > 1 ? scheme->children[scheme->child_count - 2] : NULL;
    report_fix(report, "Add `%s` to the signature", constraint);
    if (!before || before->kind != NODE_CONTEXT) {
        report_insert(report, node_body(scheme)->span.start,
                      mx_sprintf(report->arena, "%s => ", constraint));
        return;
    }
    const Node *context = before->children[0];
    bool bare = context->kind == NODE_TYPE_NAME;
    if (bare)
        report_insert(report, context->span.start, "(");
    report_insert(report, context->span.end - !bare,
                  mx_sprintf(report->arena, ", %s%s", constraint, bare ? ")" : ""));
}

static void report_missing_constraint(Checker *checker, const Node *node, Shortfall shortfall) {
    Report *report = checker->report;
    const char *name = shortfall.type->name;
    const char *constraint = mx_sprintf(report->arena, "%s %s", need_name(shortfall.need), name);
    const Node *scheme = scheme_introducing(checker, shortfall.type);
    report_error(report, "missing-constraint", node->span,
                 "this %s values of type `%s`, but the signature lacks `%s`",
                 shortfall.need == NEED_ENUM ? "counts through" : "compares", name, constraint);
    report_help(report, "Without it, `%s` could be any type, even that of a function.", name);
    if (!scheme)
        return;
    report_related(report, scheme->span, "`%s` comes from this signature", name);
    offer_constraint(report, scheme, constraint);
}

void report_unmet_need(Checker *checker, const Node *node) {
    Shortfall shortfall = checker->solver.shortfall;
    Report *report = checker->report;
    const char *type = type_show(report->arena, shortfall.type);
    checker->faults++;
    if (shortfall.type->kind == TYPE_RIGID) {
        report_missing_constraint(checker, node, shortfall);
        // One change to the signature mends every such use.
        shortfall.type->need = shortfall.need;
    } else if (shortfall.need == NEED_ENUM) {
        report_error(report, "not-enumerable", node->span,
                     "values of type `%s` do not follow one another", type);
        report_help(report, "Ranges and `succ` work on integers, characters, booleans, and types "
                            "whose constructors have no fields.");
    } else {
        report_error(report, "not-comparable", node->span,
                     "values of type `%s` cannot be compared, because they %s", type,
                     shortfall.type->kind == TYPE_FUNCTION ? "are functions" : "hold functions");
        report_help(report, "Look for a call that lacks an argument.");
    }
}
