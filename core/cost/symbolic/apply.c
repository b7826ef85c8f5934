// Calls, of closures and of functions that are not known.
#include "cost/relations/loop.h"

// Only closures that grow with each call go so deep without one being entered twice.
enum { MOST_ENTERED = 40 };

// The first function of a group has the outermost name.
Setting setting_bind_group(Setting setting, const Code *letrec) {
    uint32_t count = letrec->binds[0];
    const Term **funs = MX_NEW_ARRAY(analysis_arena(setting.analysis), const Term *, count);
    const Term **fun = funs + count;
    for (const Term *cell = letrec->term.parts[0]; cell; cell = term_next_cell(cell))
        *--fun = cell->parts[0];
    const Variable *variable = term_binders(&letrec->term, 1);
    for (uint32_t i = 0; i < count; i++, variable = variable->outer)
        setting = setting_bind(setting, variable, symbolic_close(setting, funs[i]));
    return setting;
}

void symbolic_enter(Setting setting, const Abstract *closure, Path path, Outcomes *outcomes) {
    const Function *function = closure->function;
    const Term *fun = function->fun;
    setting.bindings = NULL;
    setting.is_tail = true;
    for (uint32_t i = 0; i < closure->count; i++)
        setting = setting_bind(setting, function->variables.items[i], closure->parts[i]);
    if (fun->code->letrec)
        setting = setting_bind_group(setting, fun->code->letrec);
    if (fun_binds_itself(fun))
        setting = setting_bind(setting, term_binders(fun, 0)->outer, symbolic_close(setting, fun));
    symbolic_evaluate(setting, function->body, path, outcomes);
}

static void call(Setting setting, const Abstract *closure, Path path, Outcomes *outcomes) {
    Function *function = closure->function;
    Entered entered = {setting.entered, closure->contour->skeleton,
                       setting.entered ? setting.entered->count + 1 : 1};
    for (const Entered *outer = setting.entered; outer && !function->recurs; outer = outer->outer)
        if (outer->skeleton == entered.skeleton && entered.skeleton)
            function->recurs = setting.analysis->is_stale = true;
    setting.entered = &entered;
    if (entered.count > MOST_ENTERED || (function->recurs && !entered.skeleton))
        symbolic_stop(setting, OBSTACLE_GROWING_CLOSURES);
    else if (function->recurs)
        loop_call(setting, closure, path, outcomes);
    else
        symbolic_enter(setting, closure, path, outcomes);
}

// Until it has all its arguments, its body is the next Fun, which takes a step.
static void apply_closure(Setting setting, const Abstract *closure, const Abstract *argument,
                          Path path, Outcomes *outcomes) {
    Analysis *analysis = setting.analysis;
    uint32_t count = closure->count + 1;
    const Abstract **parts = MX_NEW_ARRAY(analysis_arena(analysis), const Abstract *, count);
    for (uint32_t i = 0; i < count; i++)
        parts[i] = i < closure->count ? closure->parts[i] : argument;
    const Abstract *extended = abstract_closure(analysis, closure->function, parts, count);
    if (!extended->function) {
        symbolic_stop(setting, OBSTACLE_TOO_LARGE);
    } else if (count == closure->function->variables.count) {
        call(setting, extended, path, outcomes);
    } else {
        path_charge(analysis, &path, setting.site, 1);
        outcomes_return(analysis, outcomes, path, extended);
    }
}

// It is assumed to wait for all its arguments, and then to take at most the steps of its measure,
// after which it may return, raise or fail.
static void apply_callback(Setting setting, const Abstract *callback, Path path,
                           Outcomes *outcomes) {
    Analysis *analysis = setting.analysis;
    Contour later = *callback->contour;
    if (--later.awaited > 0) {
        path_charge(analysis, &path, setting.site, 1);
        outcomes_return(analysis, outcomes, path,
                        abstract_sized(analysis, contour_new(analysis, later), callback->sizes));
        return;
    }
    Poly steps = path_require(analysis, &path, callback->sizes[0], measure_steps(analysis));
    path_charge_at_most(analysis, &path, setting.site, steps);
    outcomes_return(analysis, outcomes, path, abstract_unknown(analysis, later.parts[0]));
    outcomes_add(analysis, outcomes,
                 (Outcome){path, abstract_unknown(analysis, contour_integer(analysis)), true});
}

void symbolic_apply(Setting setting, const Abstract *function, const Abstract *argument, Path path,
                    Outcomes *outcomes) {
    Outcomes inner = {0};
    if (function->function)
        apply_closure(setting, function, argument, path, &inner);
    else if (function->contour->kind == CONTOUR_CALLBACK)
        apply_callback(setting, function, path, &inner);
    else
        symbolic_stop(setting, OBSTACLE_UNKNOWN_FUNCTION);
    symbolic_leave(setting, inner, outcomes);
}
