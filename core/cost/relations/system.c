// Finds relations by iteration. A loop starts as one that never returns, and each pass over its
// body weakens what is said of it, until a pass finds nothing to weaken. That pass is the proof, by
// induction on the calls of a run.
#include "cost/relations/loop.h"

enum {
    MOST_PASSES = 40,
    MOST_ENDINGS = 600,
};

Loop *system_add_loop(Analysis *analysis, System *system, const Contour *contour,
                      const Code *site) {
    Loop *loop = MX_NEW(analysis_arena(analysis), Loop);
    TrackingKind kind = system->entry ? TRACKING_ENTRY : TRACKING_PARAMETERS;
    *loop = (Loop){system, (uint32_t)system->loops.count, site,
                   .parameters = tracking_new(analysis, kind, contour->skeleton, contour),
                   .results.contour = contour_plain(analysis, CONTOUR_NOTHING)};
    MX_PUSH(analysis_arena(analysis), system->loops, loop);
    return loop;
}

void loop_add_ending(Analysis *analysis, Ending ending) {
    Endings *endings = &analysis->loop->endings;
    if (!ending.path.premises)
        return;
    reasoner_spend(&analysis->reasoner, 2 * endings->count);
    MX_EACH (Ending, known, *endings) {
        if (known->kind == ending.kind && known->values == ending.values &&
            path_absorb(&known->path, &ending.path)) {
            known->result = known->result == ending.result ? known->result : NULL;
            return;
        }
    }
    if (endings->count == MOST_ENDINGS)
        analysis_stop(analysis, (Obstacle){.kind = OBSTACLE_TOO_LARGE});
    MX_PUSH(analysis_arena(analysis), *endings, ending);
}

Path loop_first_path(Analysis *analysis, const Loop *loop, const Abstract **self) {
    Path path = {.premises = premises_none(&analysis->reasoner)};
    const Abstract *closure = tracking_instantiate(analysis, &loop->parameters, &path, NULL);
    path.premises =
        premises_assume_all(&analysis->reasoner, path.premises, loop->precondition.facts, NULL);
    if (self)
        *self = closure;
    return path;
}

void loop_establish(Analysis *analysis, const Premises *premises, Polys facts, const Poly *values) {
    MX_EACH (const Poly, fact, facts)
        if (!premises_prove(&analysis->reasoner, premises,
                            poly_apply(analysis_arena(analysis), *fact, values)))
            analysis_stop(analysis, (Obstacle){.kind = OBSTACLE_TOO_LARGE});
}

// `f a b` is Apply (Apply f a) b. Its function and each argument take a step, and each Apply three.
static Outcomes run_entry(Setting setting, const Loop *loop, Path path) {
    Analysis *analysis = setting.analysis;
    const Entry *entry = loop->system->entry;
    uint32_t count = loop->self->count;
    Outcomes outcomes = {0};
    path_charge(analysis, &path, NULL, 1 + count);
    outcomes_return(analysis, &outcomes, path, entry->function);
    for (uint32_t i = 0; i < count; i++) {
        const Abstract *argument = entry->fixed[i] ? entry->fixed[i] : loop->self->parts[i];
        Outcomes next = {0};
        MX_EACH (Outcome, outcome, outcomes) {
            path_charge(analysis, &outcome->path, NULL, outcome->is_raised ? 1 : 3);
            if (outcome->is_raised)
                outcomes_add(analysis, &next, *outcome);
            else
                symbolic_apply(setting, outcome->value, argument, outcome->path, &next);
        }
        outcomes = next;
    }
    return outcomes;
}

static Outcomes run_body(Analysis *analysis, Loop *loop) {
    Path path = loop_first_path(analysis, loop, &loop->self);
    const Function *function =
        (loop_is_entry(loop) ? loop->system->entry->function : loop->self)->function;
    Setting setting = {analysis, .home = function ? function->fun->code->home : NULL};
    Outcomes outcomes = {0};
    if (path.premises && loop_is_entry(loop))
        outcomes = run_entry(setting, loop, path);
    else if (path.premises)
        symbolic_enter(setting, loop->self, path, &outcomes);
    return outcomes;
}

static void widen_results(Analysis *analysis, Loop *loop, Outcomes outcomes) {
    const Contour *contour = loop->results.contour;
    bool may_raise = loop->may_raise;
    MX_EACH (const Outcome, outcome, outcomes) {
        loop->may_raise |= outcome->is_raised;
        if (!outcome->is_raised)
            contour = contour_join(analysis, contour, outcome->value->contour);
    }
    loop->system->has_changed |= may_raise != loop->may_raise || contour != loop->results.contour;
    if (contour == loop->results.contour)
        return;
    loop->results =
        tracking_new(analysis, TRACKING_RESULT, loop->parameters.contour->skeleton, contour);
    loop->postcondition = (Postcondition){0};
}

// With no result to tell them apart, endings share their values, so that they can be merged.
static void add_endings(Analysis *analysis, Loop *loop, Outcomes outcomes) {
    MxArena *arena = analysis_arena(analysis);
    uint32_t count = loop_variable_count(loop);
    Poly *values = poly_variables(arena, 0, count);
    MX_EACH (Outcome, outcome, outcomes) {
        if (outcome->is_raised) {
            loop_add_ending(analysis, (Ending){ENDING_RAISES, .path = outcome->path});
            continue;
        }
        if (loop->results.followed.count > 0)
            values = poly_variables(arena, 0, count);
        tracking_measure(analysis, &loop->results, &outcome->path, outcome->value,
                         values + loop_parameter_count(loop));
        Paths paths = path_settle(analysis, outcome->path);
        MX_EACH (const Path, path, paths)
            loop_add_ending(analysis, (Ending){ENDING_RETURNS, *path, values, outcome->value});
    }
}

static void run_loop(Analysis *analysis, Loop *loop) {
    analysis->loop = loop;
    loop->endings = (Endings){0};
    Outcomes outcomes = run_body(analysis, loop);
    if (!loop_is_entry(loop))
        widen_results(analysis, loop, outcomes);
    if (loop_variable_count(loop) > MOST_PATH_VARS)
        analysis_stop(analysis, (Obstacle){.kind = OBSTACLE_TOO_LARGE});
    if (analysis_has_stopped(analysis))
        return;
    add_endings(analysis, loop, outcomes);
    if (!loop_is_entry(loop))
        loop->system->has_changed |= postcondition_cover(analysis, loop);
}

static bool may_go_on(Analysis *analysis, const System *system) {
    return reasoner_goes_on(&analysis->reasoner) && !analysis_has_stopped(analysis) &&
           !system->is_outgrown;
}

static void iterate(Analysis *analysis, System *system) {
    system->has_changed = true;
    for (unsigned pass = 0; system->has_changed && may_go_on(analysis, system); pass++) {
        if (pass == MOST_PASSES)
            analysis_stop(analysis, (Obstacle){.kind = OBSTACLE_TOO_LARGE});
        system->has_changed = false;
        system->claims.count = 0;
        for (size_t i = 0; i < system->loops.count && may_go_on(analysis, system); i++)
            run_loop(analysis, system->loops.items[i]);
    }
}

void system_solve(Analysis *analysis, System *system) {
    Loop *outer = analysis->loop;
    Claims *claims = analysis->reasoner.claims;
    analysis->reasoner.claims = &system->claims;
    iterate(analysis, system);
    Loop *first = system->loops.items[0];
    if (may_go_on(analysis, system) && !system->entry) {
        first->selection = selection_find(analysis, first);
        pick_find(analysis, first);
    }
    analysis->reasoner.claims = claims;
    analysis->loop = outer;
}
