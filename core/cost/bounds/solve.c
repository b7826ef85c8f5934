#include "cost/bounds/solve.h"

#include "cost/bounds/template.h"

// A recurrence is tried once. While that goes on it has no solution, so none can rest on itself.
typedef struct {
    bool is_tried;
    BoundList bounds;
} Solution;

struct Bounds {
    Solution steps;
    Solution net_steps;
    Solution results[];
};

static Solution *solution_for(Analysis *analysis, Loop *loop, Quantity quantity, uint32_t result) {
    if (!loop->bounds)
        loop->bounds =
            mx_arena_alloc(analysis_arena(analysis),
                           sizeof *loop->bounds + loop->results.followed.count * sizeof(Solution));
    return quantity == QUANTITY_STEPS       ? &loop->bounds->steps
           : quantity == QUANTITY_NET_STEPS ? &loop->bounds->net_steps
                                            : &loop->bounds->results[result];
}

// Its relations rest on those of all that it calls.
static bool prove_relations(Analysis *analysis, System *system) {
    if (system->is_proved)
        return true;
    if (!prove_claims(&analysis->reasoner, system->claims))
        analysis_stop(analysis, (Obstacle){.kind = OBSTACLE_UNPROVED});
    system->is_proved = true;
    MX_EACH (Loop *, loop, system->loops)
        MX_EACH (const Ending, ending, (*loop)->endings)
            if (ending->kind == ENDING_CALLS)
                prove_relations(analysis, ending->path.calls->callee->system);
    return !analysis_has_stopped(analysis);
}

static bool may_stand_still(Analysis *analysis, const Loop *loop, const Ending *ending) {
    const Call *call = ending->path.calls;
    if (ending->kind != ENDING_CALLS || call->callee != loop)
        return false;
    Path path = ending->path;
    for (Var v = 0; v < loop_parameter_count(loop); v++)
        path_assume_equal(analysis, &path, call->values[v],
                          poly_variable(analysis_arena(analysis), v));
    return path.premises != NULL;
}

// No formula can help if a call may have just the sizes that its caller had.
static bool is_hopeless(Analysis *analysis, const System *system) {
    MX_EACH (Loop *, loop, system->loops)
        MX_EACH (const Ending, ending, (*loop)->endings)
            if (may_stand_still(analysis, *loop, ending))
                return true;
    return false;
}

static BoundList solve(Analysis *analysis, Loop *loop, Quantity quantity, uint32_t result) {
    System *system = loop->system;
    Solution *solution = solution_for(analysis, loop, quantity, result);
    if (solution->is_tried || analysis_has_stopped(analysis))
        return solution->bounds;
    MX_EACH (Loop *, each, system->loops)
        solution_for(analysis, *each, quantity, result)->is_tried = true;
    Claims *outer = analysis->reasoner.claims;
    analysis->reasoner.claims = &(Claims){0};
    Recurrence recurrence = {analysis, system, quantity, .result = result};
    BoundList *found = MX_NEW_ARRAY(analysis_arena(analysis), BoundList, system->loops.count);
    if (recurrence_draw_up(&recurrence) && !is_hopeless(analysis, system) &&
        templates_solve(&recurrence, found) && prove_relations(analysis, system))
        MX_EACH (Loop *, each, system->loops)
            solution_for(analysis, *each, quantity, result)->bounds = found[(*each)->index];
    analysis->reasoner.claims = outer;
    return solution->bounds;
}

BoundList solve_steps(Analysis *analysis, Loop *loop) {
    BoundList bounds = solve(analysis, loop, QUANTITY_STEPS, 0);
    if (bounds.count == 0)
        analysis_stop(analysis, (Obstacle){OBSTACLE_RECURRENCE, loop->site, loop->system});
    return bounds;
}

// A tree's height is at most its size, so a bound in the one makes a bound in the other needless.
BoundList solved_steps(const Loop *loop) {
    BoundList bounds = loop->bounds ? loop->bounds->steps.bounds : (BoundList){0};
    for (Var v = 0; bounds.count > 1 && v < loop_parameter_count(loop); v++)
        if (bound_vars(bounds.items) & var_set(v) &&
            measure_past_parts(loop->parameters.followed.items[v])->kind == MEASURE_HEIGHT)
            bounds.count = 1;
    return bounds;
}

const Bound *solve_net_steps(Analysis *analysis, Loop *loop) {
    if (loop->results.followed.count == 0 || !analysis_may_use(analysis, MEANS_CREDIT))
        return NULL;
    return solve(analysis, loop, QUANTITY_NET_STEPS, 0).items;
}

const Bound *solve_result(Analysis *analysis, Loop *loop, uint32_t result) {
    if (loop->system->loops.count > 1)
        return NULL;
    return solve(analysis, loop, QUANTITY_RESULT, result).items;
}
