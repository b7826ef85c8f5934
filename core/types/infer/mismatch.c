// Words type errors: what was expected, what was found, why, and what to try.
#include "types/infer/mismatch.h"

enum { QUOTED_WIDTH = 30 };

static MxArena *arena_of(const Checker *checker) {
    return &checker->program->arena;
}

static const char *quote(const Checker *checker, MxSpan span) {
    return tree_excerpt(arena_of(checker), &checker->program->tree, span, QUOTED_WIDTH);
}

// Points at where a function's type comes from: its definition if it has one, else its use.
static void relate_function(Checker *checker, TypeNames *names, const Node *function) {
    const Node *binder =
        function->kind == NODE_NAME ? program_facts(checker->program, function)->binder : NULL;
    report_related(checker->report, binder ? binder->span : function->span, "`%s` has type `%s`",
                   quote(checker, function->span),
                   type_show_with(names, *checker_type_of(checker, function)));
}

static const char *show_type_of(Mismatch *mismatch, const Node *node) {
    return type_show_with(&mismatch->names, *checker_type_of(mismatch->checker, node));
}

static const char *name_of_result(const Node *result) {
    const Node *owner =
        result->parent->kind == NODE_WHERE ? result->parent->parent : result->parent;
    return owner->kind == NODE_IF       ? "branch"
           : owner->kind == NODE_GUARD  ? "guard's result"
           : owner->kind == NODE_CLAUSE ? "clause's result"
                                        : "result";
}

static void relate_reason(Mismatch *mismatch) {
    const Node *source = mismatch->expected.source;
    Report *report = mismatch->report;
    const char *type = mismatch->expected_text;
    switch (mismatch->expected.because) {
    case BECAUSE_NOTHING:
        break;
    case BECAUSE_ANNOTATION:
        report_related(report, source->span, "this annotation asks for `%s`", type);
        break;
    case BECAUSE_ARGUMENT:
        relate_function(mismatch->checker, &mismatch->names, source);
        break;
    case BECAUSE_OPERAND:
        report_related(report, source->head, "`%s` works on `%s`",
                       quote(mismatch->checker, source->head), type);
        break;
    case BECAUSE_COMPARED:
        report_related(report, source->span, "it is compared with this, which has type `%s`", type);
        break;
    case BECAUSE_GENERATOR:
        report_related(report, source->head, "`<-` draws from a list");
        break;
    case BECAUSE_DRAWN:
        report_related(report, source->span, "it is drawn from this, which has type `%s`",
                       show_type_of(mismatch, source));
        break;
    case BECAUSE_CONDITION:
        report_related(report, source->head, "%s is a `Bool`",
                       source->is_abstract          ? "the first operand of an `If`"
                       : source->kind == NODE_IF    ? "the condition of an `if`"
                       : source->kind == NODE_GUARD ? "a guard"
                                                    : "a comprehension's condition");
        break;
    case BECAUSE_BRANCH:
        report_related(report, source->span, "this %s has type `%s`, and %s must agree",
                       name_of_result(source), show_type_of(mismatch, source),
                       source->parent->kind == NODE_IF ? "both" : "all");
        break;
    case BECAUSE_ELEMENT:
        report_related(report, source->span, "this element has type `%s`, and all must agree",
                       show_type_of(mismatch, source));
        break;
    case BECAUSE_PATTERN:
        source = source->kind == NODE_PATTERN_BINDING ? source->children[0] : source;
        report_related(report, source->span, "this pattern takes apart `%s`",
                       show_type_of(mismatch, source));
        break;
    case BECAUSE_RECURSION:
        report_related(report, source->span, "the recursive uses of `%s` need `%s` here",
                       node_name(source), type);
        break;
    }
}

// `f -1`, spaced like an argument.
static bool explain_negative_argument(Mismatch *mismatch) {
    const Node *operation = mismatch->node->parent;
    if (!operation || operation->kind != NODE_BINARY || operation->op != OP_SUBTRACT ||
        operation->children[0] != mismatch->node || type_kind(mismatch->found) != TYPE_FUNCTION)
        return false;
    const Node *right = operation->children[1];
    if (operation->head.end != right->span.start)
        return false;
    while (right->kind == NODE_APPLY || right->kind == NODE_BINARY)
        right = right->children[0];
    MxSpan argument = {operation->head.start, right->span.end};
    report_error(mismatch->report, "negative-argument", operation->span,
                 "this subtracts from the function `%s`",
                 quote(mismatch->checker, mismatch->node->span));
    report_help(mismatch->report, "A negative argument needs parentheses: `(%s)`.",
                quote(mismatch->checker, argument));
    report_fix(mismatch->report, "Put the argument in parentheses");
    report_wrap(mismatch->report, argument, "(", ")");
    return true;
}

// How many more arguments would give the expected type; 0 if no number would.
static unsigned missing_arguments(const Mismatch *mismatch) {
    bool is_call = mismatch->node->kind == NODE_APPLY || mismatch->node->kind == NODE_NAME;
    unsigned count = 0;
    for (Type *type = mismatch->found; is_call && type_kind(type) == TYPE_FUNCTION;) {
        type = type_part(type, 1);
        count++;
        if (type_arity(type) == type_arity(mismatch->expected.type) &&
            type_may_match(type, mismatch->expected.type))
            return count;
    }
    return 0;
}

static bool explain_missing_argument(Mismatch *mismatch) {
    unsigned count = missing_arguments(mismatch);
    if (count == 0)
        return false;
    const Node *node = mismatch->node;
    const Node *function = node->kind == NODE_APPLY ? node->children[0] : node;
    report_error(mismatch->report, "missing-argument", node->span,
                 "`%s` needs %s: expected `%s`, but found `%s`",
                 quote(mismatch->checker, function->span),
                 mx_counted(arena_of(mismatch->checker), count, "more argument"),
                 mismatch->expected_text, mismatch->found_text);
    relate_reason(mismatch);
    if (node->parent && node->parent->kind == NODE_APPLY && !node->parent->is_abstract &&
        node != node_body(node->parent))
        report_help(mismatch->report, "A call that is itself an argument needs parentheses.");
    else
        report_help(mismatch->report, "The next argument has type `%s`.",
                    type_show_with(&mismatch->names, type_part(mismatch->found, 0)));
    return true;
}

static void report_infinite_type(Mismatch *mismatch) {
    report_error(mismatch->report, "infinite-type", mismatch->node->span,
                 "this needs an infinite type: expected `%s`, but found `%s`, and one contains the "
                 "other",
                 mismatch->expected_text, mismatch->found_text);
    relate_reason(mismatch);
    if (!advise_on_mismatch(mismatch))
        report_help(mismatch->report,
                    "Look for a missing or swapped argument, a list used as its own "
                    "element, or a function applied to itself.");
}

static void report_plain_mismatch(Mismatch *mismatch, Unification failure) {
    // A binding fails as a whole only for having too many parameters, so its body is not at fault.
    const Node *node = mismatch->node;
    MxSpan span = node->span;
    if (node->kind == NODE_BINDING) {
        const Node *head =
            node_body(node)->kind == NODE_CLAUSES ? node_body(node)->children[0] : node;
        span.end = head->children[head->child_count - 2]->span.end;
    }
    report_error(mismatch->report, "type-mismatch", span, "expected `%s`, but found `%s`",
                 mismatch->expected_text, mismatch->found_text);
    relate_reason(mismatch);
    if (advise_on_mismatch(mismatch))
        return;
    bool rigid = type_kind(mismatch->found) == TYPE_RIGID ||
                 type_kind(mismatch->expected.type) == TYPE_RIGID;
    if (failure == UNIFY_ESCAPE || rigid)
        report_help(mismatch->report, "A variable in an annotation promises that every type will "
                                      "do, so the code cannot settle it.");
    else if (mismatch->expected.because == BECAUSE_CONDITION &&
             type_kind(mismatch->found) == TYPE_INT)
        report_help(mismatch->report, "Compare the integer with something, as in `%s`.",
                    mismatch->expected.source->is_abstract ? "(Ne n (Num 0))" : "n /= 0");
}

// In `same 'a' 'b'` and `f ['a', 'b']`, the second mismatch says nothing that the first did not.
static bool repeats_sibling(Checker *checker, const Mismatch *mismatch) {
    const Node *whole = mismatch->node->parent;
    bool repeats = whole && whole == checker->latest_fault.whole &&
                   (whole->kind == NODE_APPLY || whole->kind == NODE_LIST) &&
                   type_resolve(mismatch->expected.type) == checker->latest_fault.expected &&
                   type_may_match(mismatch->found, checker->latest_fault.found);
    checker->latest_fault = (Fault){whole, type_resolve(mismatch->expected.type), mismatch->found};
    return repeats;
}

bool expect_type(Checker *checker, const Node *node, Expected expected, Type *found) {
    *checker_type_of(checker, node) = found;
    Unification result = solver_unify(&checker->solver, expected.type, found);
    if (result == UNIFIED)
        return true;
    if (result == UNIFY_UNMET) {
        report_unmet_need(checker, node);
        return false;
    }
    checker->faults++;
    Mismatch mismatch = {checker,  checker->report, node,
                         expected, found,           .names = {.arena = arena_of(checker)}};
    if (repeats_sibling(checker, &mismatch))
        return false;
    type_reserve_names(&mismatch.names, found);
    mismatch.expected_text = type_show_with(&mismatch.names, expected.type);
    mismatch.found_text = type_show_with(&mismatch.names, found);
    if (result == UNIFY_INFINITE)
        report_infinite_type(&mismatch);
    else if (!explain_negative_argument(&mismatch) && !explain_missing_argument(&mismatch))
        report_plain_mismatch(&mismatch, result);
    return false;
}

// `7 mod 2`
static void advise_on_juxtaposition(Checker *checker, const Node *argument) {
    Type *type = argument->kind == NODE_NAME ? scheme_of_name(checker, argument) : NULL;
    if (!type || type_arity(type) < 2 || argument == node_body(argument->parent)) {
        report_help(checker->report, "An operator, a comma or a `;` may be missing between them.");
        return;
    }
    report_help(checker->report,
                "A function goes before its arguments, or between them in backticks.");
    report_fix(checker->report, "Put `%s` in backticks", node_name(argument));
    report_edit(checker->report, argument->span,
                mx_sprintf(arena_of(checker), "`%s`", node_name(argument)));
}

void report_extra_argument(Checker *checker, const Node *function, const Node *argument,
                           uint32_t accepted) {
    MxArena *arena = arena_of(checker);
    TypeNames names = {.arena = arena};
    const Node *call = function->parent;
    const char *name = quote(checker, function->span);
    checker->faults++;
    if (accepted == 0) {
        report_error(checker->report, "not-a-function", function->span,
                     "`%s` is given an argument, but it has type `%s` and is not a function", name,
                     type_show_with(&names, *checker_type_of(checker, function)));
        report_related(checker->report, argument->span, "this is read as its argument");
        if (call->is_abstract)
            report_help(checker->report, "In `(Apply e1 e2)`, the function comes first.");
        else
            advise_on_juxtaposition(checker, argument);
        return;
    }
    // `length tail xs` has been told already that `tail` lacks an argument.
    for (uint32_t i = 1; call->kind == NODE_APPLY && i <= accepted; i++)
        if (checker->report->diagnostics.count > 0 &&
            mx_spans_equal(MX_LAST(checker->report->diagnostics).span, call->children[i]->span))
            return;
    uint32_t given = call->kind == NODE_APPLY ? call->child_count - 1 : 2;
    report_error(checker->report, "extra-argument", (MxSpan){argument->span.start, call->span.end},
                 "`%s` takes %s, but is given %u", name, mx_counted(arena, accepted, "argument"),
                 given);
    relate_function(checker, &names, function);
    report_help(checker->report, "An argument that is itself a call needs parentheses.");
}

static bool is_atom(const Node *node) {
    return node->kind <= NODE_LIST;
}

static void offer_separate_arguments(Checker *checker, const Node *function, const Node *tuple) {
    MxText text = mx_text(arena_of(checker));
    for (uint32_t i = 0; i < tuple->child_count; i++) {
        const Node *part = tuple->children[i];
        mx_text_printf(&text, is_atom(part) ? " %.*s" : " (%.*s)",
                       (int)(part->span.end - part->span.start),
                       checker->program->tree.text + part->span.start);
    }
    report_fix(checker->report, "Pass the arguments one after another");
    report_edit(checker->report, (MxSpan){function->span.end, tuple->span.end},
                mx_text_string(&text));
}

bool explain_tupled_arguments(Checker *checker, const Node *apply) {
    const Node *function = apply->children[0];
    const Node *tuple = apply->children[1];
    Type *type = *checker_type_of(checker, function);
    if (tuple->kind != NODE_TUPLE || type_arity(type) < tuple->child_count)
        return false;
    TypeKind first = type_kind(type_part(type, 0));
    if (first == TYPE_PRODUCT || first == TYPE_VARIABLE)
        return false;
    TypeNames names = {.arena = arena_of(checker)};
    checker->faults++;
    report_error(checker->report, "tupled-arguments", tuple->span,
                 "`%s` takes its arguments one after another, but this is one tuple",
                 quote(checker, function->span));
    relate_function(checker, &names, function);
    report_help(checker->report, "Write `f x y` for `f(x, y)`.");
    offer_separate_arguments(checker, function, tuple);
    return true;
}
