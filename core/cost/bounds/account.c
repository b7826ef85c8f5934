#include "cost/bounds/account.h"

#include "cost/bounds/solve.h"

enum { MOST_TIMES = 4 };

uint32_t recurrence_sizes(const Recurrence *recurrence, const Loop *loop) {
    return recurrence->quantity == QUANTITY_NET_STEPS ? loop_variable_count(loop)
                                                      : loop_parameter_count(loop);
}

static void subtract(Account *account, Poly amount) {
    Obligation *obligation = &account->draft.obligation;
    obligation->known =
        poly_subtract(analysis_arena(account->draft.analysis), obligation->known, amount);
}

// With several bounds, the steps are a new variable that is below each.
static void subtract_least(Account *account, BoundList bounds, const Bound *net, const Call *call) {
    Draft *draft = &account->draft;
    MxArena *arena = analysis_arena(draft->analysis);
    if (bounds.count == 1 && !net) {
        subtract(account, draft_apply(draft, bounds.items, call->values));
        return;
    }
    Poly steps = poly_variable(arena, draft_new_variable(draft, false));
    subtract(account, steps);
    for (size_t i = 0; i < bounds.count + (net != NULL); i++) {
        Poly most = draft_apply(draft, i < bounds.count ? &bounds.items[i] : net, call->values);
        draft_add_fact(draft, poly_subtract(arena, most, steps));
    }
}

static void add_recursion(Account *account, const Call *call, int64_t times) {
    MX_PUSH(analysis_arena(account->draft.analysis), account->recursions, (Recursion){call, times});
}

static bool add_steps_of_call(Recurrence *recurrence, Account *account, const Call *call) {
    Analysis *analysis = recurrence->analysis;
    bool is_own = call->callee->system == recurrence->system;
    bool is_net = recurrence->quantity == QUANTITY_NET_STEPS;
    const Bound *net =
        call->result && !(is_own && is_net) ? solve_net_steps(analysis, call->callee) : NULL;
    if (is_own && !net) {
        add_recursion(account, call, 1);
        return call->result || !is_net;
    }
    BoundList bounds = is_own ? (BoundList){0} : solve_steps(analysis, call->callee);
    recurrence->is_inexact |= bounds.count != 1 || !bounds.items->is_exact;
    recurrence->has_alternatives |= bounds.count > 1;
    subtract_least(account, bounds, net, call);
    return is_own || bounds.count > 0;
}

// A result that its loop's linear relations put no limit on.
static bool is_unlimited(Analysis *analysis, const Loop *loop, uint32_t result) {
    Reasoner *reasoner = &analysis->reasoner;
    const Premises *post =
        premises_assume_all(reasoner, premises_none(reasoner), loop->postcondition.facts, NULL);
    uint32_t count = loop_parameter_count(loop);
    return post && loop->results.followed.items[result]->nature != NATURE_FLOOR &&
           !premises_limit(reasoner, post, poly_variable(reasoner->arena, count + result),
                           vars_below(count));
}

static bool divides(const Path *path) {
    const Note *note = path->notes;
    while (note && note->kind != NOTE_QUOTIENT)
        note = note->older;
    return note != NULL;
}

static bool is_first_of_its_loop(const Call *call) {
    const Call *older = call->older;
    while (older && older->callee != call->callee)
        older = older->older;
    return !older;
}

// Whether the loop calls itself once at most, with half of this parameter or less.
static bool halves(Analysis *analysis, const Loop *loop, Var parameter) {
    MxArena *arena = analysis_arena(analysis);
    bool recurs = false;
    MX_EACH (const Ending, ending, loop->endings) {
        const Call *call = ending->path.calls;
        if (ending->kind != ENDING_CALLS || call->callee != loop)
            continue;
        if (!divides(&ending->path) || !is_first_of_its_loop(call))
            return false;
        Poly slack = poly_add_scaled(arena, poly_variable(arena, parameter), fraction_whole(-2),
                                     call->values[parameter]);
        if (!premises_suggest(&analysis->reasoner, ending->path.premises, slack))
            return false;
        recurs = true;
    }
    return recurs;
}

// As with a number's digits. A linear relation then limits the result, but far too loosely.
static bool may_be_logarithmic(Analysis *analysis, const Loop *loop, uint32_t result) {
    if (loop->results.followed.items[result]->nature == NATURE_FLOOR)
        return false;
    for (Var v = 0; v < loop_parameter_count(loop); v++)
        if (halves(analysis, loop, v))
            return true;
    return false;
}

static Poly result_of(const Call *call, uint32_t result) {
    return call->values[loop_parameter_count(call->callee) + result];
}

static VarSet unlimited_results(Analysis *analysis, const Path *path) {
    VarSet vars = 0;
    for (const Call *call = path->calls; call; call = call->older)
        for (uint32_t i = 0; call->result && i < call->callee->results.followed.count; i++)
            if (is_unlimited(analysis, call->callee, i))
                vars |= poly_vars(result_of(call, i));
    return vars;
}

// The induction may use a call's bound any number of times. The right number is that which leaves
// the caller's result with no need of the callee's.
static void add_result_of_call(const Recurrence *recurrence, Account *account, const Call *call) {
    Analysis *analysis = recurrence->analysis;
    MxArena *arena = analysis_arena(analysis);
    const Path *path = &account->ending->path;
    uint32_t count = loop_parameter_count(account->loop);
    Poly inner = result_of(call, recurrence->result);
    Poly rest = account->ending->values[count + recurrence->result];
    VarSet given = (vars_below(count) | unlimited_results(analysis, path)) & ~poly_vars(inner);
    int64_t times = 0;
    for (; times < MOST_TIMES && !premises_limit(&analysis->reasoner, path->premises, rest, given);
         times++)
        rest = poly_subtract(arena, rest, inner);
    if (times == 0 && may_be_logarithmic(analysis, account->loop, recurrence->result))
        times = 1;
    add_recursion(account, call, times);
}

// `unlimited` are the variables that want a limit, and `counting` those that the steps depend on.
static void add_result_bounds(Draft *draft, const Call *call, VarSet unlimited, VarSet counting) {
    Analysis *analysis = draft->analysis;
    for (uint32_t i = 0; call->result && i < call->callee->results.followed.count; i++) {
        Poly result = result_of(call, i);
        bool helps = (poly_vars(result) & unlimited && is_unlimited(analysis, call->callee, i)) ||
                     (counting != 0 && may_be_logarithmic(analysis, call->callee, i));
        const Bound *bound = helps ? solve_result(analysis, call->callee, i) : NULL;
        if (bound)
            draft_add_fact(draft, poly_subtract(analysis_arena(analysis),
                                                draft_apply(draft, bound, call->values), result));
    }
}

static void add_noted_facts(Draft *draft, VarSet wanted) {
    MxArena *arena = analysis_arena(draft->analysis);
    for (const Note *note = draft->path.notes; note; note = note->older) {
        if ((note->kind != NOTE_PRODUCT && note->kind != NOTE_AT_MOST) ||
            !(poly_vars(note->result) & wanted))
            continue;
        Poly most =
            note->kind == NOTE_PRODUCT ? poly_multiply(arena, note->left, note->right) : note->left;
        draft_add_fact(draft, poly_subtract(arena, most, note->result));
    }
}

static VarSet variables_that_count(const Recurrence *recurrence, const Account *account) {
    const Draft *draft = &account->draft;
    VarSet vars = poly_vars(draft->obligation.known);
    MX_EACH (const Poly, fact, draft->obligation.facts)
        vars |= poly_vars(*fact);
    MX_EACH (const Occurrence, occurrence, draft->occurrences)
        vars = (vars | poly_vars(occurrence->atom.x) | poly_vars(occurrence->atom.y)) &
               ~var_set(occurrence->variable);
    MX_EACH (const Recursion, recursion, account->recursions)
        for (uint32_t i = 0; i < recurrence_sizes(recurrence, recursion->call->callee); i++)
            vars |= poly_vars(recursion->call->values[i]);
    return vars & ~draft->fractional;
}

// Facts that are not linear make every later step dearer. So they come in only for variables that
// have no linear limit, and that are no newer than one which counts, as it may depend on them.
static void limit_sizes(const Recurrence *recurrence, Account *account) {
    Reasoner *reasoner = &recurrence->analysis->reasoner;
    const Path *path = &account->ending->path;
    VarSet counting = variables_that_count(recurrence, account);
    VarSet parameters = vars_below(loop_parameter_count(account->loop));
    VarSet wanted = 0;
    for (Var v = path->variable_count; v-- > 0;)
        if ((wanted || counting & var_set(v)) &&
            !premises_limit(reasoner, path->premises, poly_variable(reasoner->arena, v),
                            parameters))
            wanted |= var_set(v);
    add_noted_facts(&account->draft, wanted);
    for (const Call *call = path->calls; call; call = call->older)
        add_result_bounds(&account->draft, call, wanted, counting & ~parameters);
}

static bool add_account(Recurrence *recurrence, const Loop *loop, const Ending *ending) {
    MxArena *arena = analysis_arena(recurrence->analysis);
    const Path *path = &ending->path;
    bool is_result = recurrence->quantity == QUANTITY_RESULT;
    Account account = {loop, ending, .draft = draft_new(recurrence->analysis, *path)};
    subtract(&account, is_result ? ending->values[loop_parameter_count(loop) + recurrence->result]
                                 : poly_plus(arena, path->more, path->steps));
    for (const Call *call = path->calls; call; call = call->older) {
        if (!is_result && !add_steps_of_call(recurrence, &account, call))
            return false;
        if (is_result && call->result && call->callee == loop)
            add_result_of_call(recurrence, &account, call);
    }
    limit_sizes(recurrence, &account);
    recurrence->is_inexact |= path->is_inexact;
    MX_PUSH(arena, recurrence->accounts, account);
    return true;
}

// A call that has a bound and cannot fail must come back, so it makes no ending of its own.
static bool needs_account(Recurrence *recurrence, const Ending *ending) {
    System *system = recurrence->system;
    if (recurrence->quantity != QUANTITY_STEPS)
        return ending->kind == ENDING_RETURNS;
    system->may_fail |= ending->kind == ENDING_FAILS;
    Loop *callee = ending->kind == ENDING_CALLS ? ending->path.calls->callee : NULL;
    if (!callee || callee->system == system)
        return true;
    bool may_fail =
        solve_steps(recurrence->analysis, callee).count == 0 || callee->system->may_fail;
    system->may_fail |= may_fail;
    return may_fail;
}

// Endings that differ only in their results cost the same, but for their own steps.
static bool is_outweighed(Recurrence *recurrence, const Loop *loop, const Ending *ending) {
    reasoner_spend(&recurrence->analysis->reasoner, 4 * loop->endings.count);
    MX_EACH (const Ending, other, loop->endings) {
        Path both = other->path;
        bool is_dearer =
            both.steps > ending->path.steps || (both.steps == ending->path.steps && other < ending);
        if (is_dearer && other->kind != ENDING_CALLS && path_absorb(&both, &ending->path)) {
            recurrence->is_inexact |= both.is_inexact;
            return true;
        }
    }
    return false;
}

bool recurrence_draw_up(Recurrence *recurrence) {
    bool is_steps = recurrence->quantity == QUANTITY_STEPS;
    MX_EACH (Loop *, loop, recurrence->system->loops)
        MX_EACH (const Ending, ending, (*loop)->endings)
            if (needs_account(recurrence, ending) &&
                !(is_steps && is_outweighed(recurrence, *loop, ending)) &&
                !add_account(recurrence, *loop, ending))
                return false;
    recurrence->is_inexact |= !is_steps || recurrence->system->may_fail;
    return !analysis_has_stopped(recurrence->analysis);
}
