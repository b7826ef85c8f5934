// Finds the environment for a selection that uses local variables: that of the call being shown.
#include "ide/live/calls.h"
#include "run/target.h"

// The outermost expression in which a binder is in scope all the way down to `node`.
static const Node *scope_entry(const Node *binder, const Node *node) {
    const Node *owner = binder->parent;
    if (owner->kind == NODE_PAIR_BINDING || binding_named_by(binder))
        owner = owner->parent;
    while (node->parent != owner)
        node = node->parent;
    return node;
}

// A letrec binds its names group by group, and anything else in the order written.
static size_t binding_order(const MxProgram *program, const Node *binder) {
    const Node *letrec = binder->parent->parent;
    if (!letrec || letrec->kind != NODE_LETREC || !binding_named_by(binder))
        return binder->id;
    const Groups *groups = program_facts(program, letrec)->groups;
    for (size_t i = 0; i < groups->count; i++)
        MX_EACH (const uint32_t, member, groups->items[i].members)
            if (letrec->children[*member] == binder->parent)
                return i;
    return 0;
}

// The variable whose scope starts last, so that where it has a value they all do.
static const Node *innermost_variable(const MxProgram *program, const Target *target) {
    const Node *innermost = target->free.items[0];
    uint32_t entry = scope_entry(innermost, target->node)->id;
    MX_EACH (const Node *, binder, target->free) {
        uint32_t candidate = scope_entry(*binder, target->node)->id;
        if (candidate < entry || (candidate == entry && binding_order(program, *binder) >
                                                            binding_order(program, innermost))) {
            innermost = *binder;
            entry = candidate;
        }
    }
    return innermost;
}

static const char *explain_missing_value(MxArena *arena, const MxView *view, const Node *variable,
                                         const Node *function, const char *label) {
    const char *name = node_name(variable);
    if (label)
        return mx_sprintf(arena,
                          "`%s` has no value in the call being shown (%s), which never reaches "
                          "this code. Show another call, or add a line that makes one that does.",
                          name, label);
    const char *callee = function ? program_function_name(view->program, function) : NULL;
    return mx_sprintf(arena,
                      "`%s` has no value, because no run reaches this code. To give it one, %s, or "
                      "select a larger expression that binds it.",
                      name,
                      callee ? mx_sprintf(arena, "add a line that calls `%s`", callee)
                             : "change the program so that it does");
}

// The name that a letrec gives a function is bound just outside it.
static bool is_bound_inside(const Node *function, const Node *variable) {
    return mx_span_covers(function->span, variable->span) && binding_named_by(variable) != function;
}

// Starts in the innermost function, and moves outward past those that were never called. The
// environment is taken where the variable is bound, or where the call starts if that is later. So
// the call need not go on to reach the selection itself.
static void borrow_environment(MxArena *arena, const MxView *view, const Target *target,
                               MxSelection *selection) {
    const Node *variable = innermost_variable(view->program, target);
    const Node *function = target->node;
    CallRefs calls;
    bool binds_it;
    do {
        function = program_enclosing_function(view->program, function);
        binds_it = !function || is_bound_inside(function, variable);
        calls = calls_of(arena, view, target->item, function);
    } while (calls.count == 0 && !binds_it);
    if (calls.count > 0) {
        CallRef call = calls.items[function ? calls_shown(view, function, calls.count) : 0];
        const Node *start = binds_it ? variable : program_innermost_body(view->program, function);
        selection->context = mx_strdup(arena, call_label(call));
        Reading reading;
        if (reading_in(view, call, start, &reading)) {
            selection->moment = (MxMoment){call.visit->result->item, reading.start};
            return;
        }
    }
    selection->problem = explain_missing_value(arena, view, variable, function, selection->context);
}

bool mx_resolve_selection(MxArena *arena, const MxView *view, MxSpan span, MxSelection *selection) {
    const MxProgram *program = view->program;
    const Node *node = target_snap(program, span);
    if (!node)
        return false;
    Target target = target_of(arena, program, node);
    *selection = (MxSelection){.span = node->span};
    if (target.problem)
        selection->problem = mx_sprintf(arena, "this cannot run, because it %s", target.problem);
    else if (target.free.count > 0 && !results_know_all_visits(arena, view->results, target.item))
        selection->waiting = true;
    else if (target.free.count > 0)
        borrow_environment(arena, view, &target, selection);
    uint64_t key = hash_word(program_item_facts(program, target.item)->fingerprint,
                             node->id - target.item->first_id);
    selection->key = hash_word(hash_word(key, selection->moment.item), selection->moment.step);
    return true;
}
