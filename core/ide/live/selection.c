// Finds the environment for a selection that uses local variables: that of the call being shown.
#include "ide/live/shown.h"
#include "ide/live/wording.h"
#include "run/target.h"

// The outermost expression in which a binder is in scope all the way down to `node`.
static const Node *scope_entry(const Node *binder, const Node *node) {
    const Node *owner = scope_owner(binder);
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

// Of the nearest call that is shown around a function, or NULL.
static const char *label_around(MxArena *arena, const MxView *view, const Node *function) {
    const Choice *choice = function ? choice_for(view, function) : NULL;
    while (choice && !choice->call)
        choice = choice->outer;
    return choice ? call_label(arena, *choice->call) : NULL;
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
    const CallRef *call;
    bool binds_it;
    do {
        function = program_enclosing_function(view->program, function);
        binds_it = !function || is_bound_inside(function, variable);
        call = shown_call(arena, view, target->item, function);
    } while (!call && !binds_it);
    if (call) {
        const Node *start = binds_it ? variable : program_innermost_body(view->program, function);
        selection->context = call_label(arena, *call);
        Reading reading;
        if (reading_in(view, *call, start, &reading)) {
            selection->moment = (MxMoment){call->visit->result->item, reading.start,
                                           view->settings->machine == MX_MACHINE_E_TAIL};
            return;
        }
    }
    const char *label = call ? selection->context : label_around(arena, view, function);
    selection->problem = explain_missing_value(arena, view, variable, function, label);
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
    else if (target.free.count > 0 &&
             !results_know_all_visits(arena, view->results, target.item, view->settings->machine))
        selection->waiting = true;
    else if (target.free.count > 0)
        borrow_environment(arena, view, &target, selection);
    uint64_t key = hash_word(program_item_facts(program, target.item)->fingerprint,
                             node->id - target.item->first_id);
    selection->key = hash_word(hash_word(key, selection->moment.item), selection->moment.step);
    return true;
}

static const char *explain_missing_call(MxArena *arena, const MxView *view, const Node *function) {
    const char *name = program_function_name(view->program, function);
    const char *around = label_around(arena, view, function);
    if (around)
        return mx_sprintf(arena, "The call being shown (%s) has no call of `%s` to trace.", around,
                          name);
    return mx_sprintf(arena, "There is no call of `%s` to trace. Add a line that calls it.", name);
}

const char *mx_shown_call_text(MxArena *arena, const MxView *view, uint32_t offset) {
    const Node *function = function_at(view->program, offset);
    const CallRef *call = function ? choice_for(view, function)->call : NULL;
    return call ? call_text(arena, view, function, *call) : NULL;
}

bool mx_resolve_trace(MxArena *arena, const MxView *view, MxSpan span, MxSelection *selection) {
    const MxProgram *program = view->program;
    if (!mx_resolve_selection(arena, view, span, selection))
        return false;
    const Node *node = target_snap(program, span);
    const Item *item = program_item_of(program, node);
    if (!program_is_function(program, node) || program_item_facts(program, item)->obstacle)
        return true;
    const Node *body = program_innermost_body(program, node);
    const Node *function = program_enclosing_function(program, body);
    const CallRef *call = shown_call(arena, view, item, function);
    if (call) {
        mx_resolve_selection(arena, view, body->span, selection);
        selection->context = call_label(arena, *call);
        selection->title = call_text(arena, view, function, *call);
    } else if (!results_know_all_visits(arena, view->results, item, view->settings->machine)) {
        selection->waiting = true;
    } else if (program_function_name(program, function)) {
        selection->problem = explain_missing_call(arena, view, function);
    }
    return true;
}
