// Finds the environment for a selection that uses local variables: that of the call being shown.
#include "ide/live/shown.h"
#include "ide/live/wording.h"
#include "run/target.h"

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
    return choice ? call_label(arena, view, *choice->call) : NULL;
}

// The first of a selection's variables that gets its value in a scope, or NULL.
static const Node *variable_of(const MxProgram *program, const Target *target, const Node *scope) {
    MX_EACH (const Node *, binder, target->free)
        if (scope_that_binds(program, *binder) == scope)
            return *binder;
    return NULL;
}

// Takes the environment where the last of the variables is bound, or where the call starts if that
// is later. So the call need not go on to reach the selection itself. Returns a variable that the
// call never binds, or NULL.
static const Node *find_step(const MxView *view, const Target *target, const Node *scope,
                             CallRef call, uint64_t *step) {
    Reading reading = {0};
    if (scope)
        reading_in(view, call, program_innermost_body(view->program, scope), &reading);
    *step = reading.start;
    MX_EACH (const Node *, binder, target->free) {
        if (scope_that_binds(view->program, *binder) != scope)
            continue;
        if (!reading_in(view, call, *binder, &reading))
            return *binder;
        *step = MX_MAX(*step, reading.start);
    }
    return NULL;
}

// In a comprehension, the first element drawn that gets as far as the selection.
static const CallRef *lending_call(MxArena *arena, const MxView *view, const Target *target,
                                   const Node *scope) {
    if (scope && scope->kind == NODE_GENERATOR)
        MX_EACH (const CallRef, draw, choice_for(view, scope)->calls)
            if (call_reaches(view, *draw, target->node))
                return draw;
    return shown_call(arena, view, target->item, scope);
}

static MxMoment moment_in(const MxView *view, CallRef call, uint64_t step) {
    return (MxMoment){.item = call.visit->result->item,
                      .step = step,
                      .on_e_tail = view->settings->machine == MX_MACHINE_E_TAIL};
}

// Starts in the innermost function, and moves outward past those that were never called.
static void borrow_environment(MxArena *arena, const MxView *view, const Target *target,
                               MxSelection *selection) {
    const Node *scope = target->node;
    const Node *missing;
    const CallRef *call;
    do {
        scope = enclosing_scope(view->program, scope);
        missing = variable_of(view->program, target, scope);
        call = lending_call(arena, view, target, scope);
    } while (scope && !call && !missing);
    if (call) {
        uint64_t step;
        missing = find_step(view, target, scope, *call, &step);
        selection->context = call_label(arena, view, *call);
        if (!missing) {
            selection->moment = moment_in(view, *call, step);
            return;
        }
    }
    const char *label = call ? selection->context : label_around(arena, view, scope);
    selection->problem =
        explain_missing_value(arena, view, missing ? missing : target->free.items[0], scope, label);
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

// Clauses, guards and a `where` cannot be selected by themselves, so the function stands for them.
static void resolve_call(MxArena *arena, const MxView *view, const Node *function, CallRef call,
                         MxSelection *selection) {
    const Node *body = program_innermost_body(view->program, function);
    Reading reading;
    if (node_is_expression(body) || !reading_in(view, call, body, &reading)) {
        mx_resolve_selection(arena, view, body->span, selection);
        return;
    }
    *selection = (MxSelection){.span = function->span,
                               .moment = moment_in(view, call, reading.start),
                               .key = hash_word(selection->key, call_at(call)->stamp)};
    selection->moment.enters_call = true;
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
        resolve_call(arena, view, node, *call, selection);
        selection->context = call_label(arena, view, *call);
        selection->title = call_text(arena, view, function, *call);
    } else if (!results_know_all_visits(arena, view->results, item, view->settings->machine)) {
        selection->waiting = true;
    } else if (program_function_name(program, function)) {
        selection->problem = explain_missing_call(arena, view, function);
    }
    return true;
}
