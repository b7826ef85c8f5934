// Why there is no bound.
#include "cost/bounds/solve.h"
#include "cost/wording/wording.h"

enum { EXCERPT_WIDTH = 40 };

typedef struct {
    Wording *wording;
    Reasoner *reasoner;
    const Loop *loop;
    const Path *path;
    const Call *call;
} Suspect;

static const char *quote(Wording *wording, const Code *site) {
    const MxProgram *program = wording->analysis->evaluator->program;
    MxSpan span;
    if (!mx_place_find(program, wording_place(site), &span))
        return mx_sprintf(wording->arena, "`%s`", wording->cost->name);
    wording->cost->obstacle = wording_place(site);
    return mx_sprintf(wording->arena, "`%s`",
                      mx_program_excerpt(wording->arena, program, span, EXCERPT_WIDTH));
}

// 1 if a parameter always falls at the call, −1 if it always rises, and else 0.
static int trend_of(const Suspect *suspect, Var v) {
    MxArena *arena = suspect->reasoner->arena;
    Poly drop = poly_subtract(arena, poly_variable(arena, v), suspect->call->values[v]);
    for (int sign = 1; sign >= -1; sign -= 2)
        if (premises_suggest(suspect->reasoner, suspect->path->premises,
                             poly_plus(arena, poly_times(arena, drop, sign), -1)))
            return sign;
    return 0;
}

static bool is_limited_below(const Suspect *suspect, Poly form) {
    uint32_t count = loop_parameter_count(suspect->loop);
    Poly negated = poly_times(suspect->reasoner->arena, form, -1);
    VarSet steady = 0;
    for (Var v = 0; v < count; v++)
        if (poly_equal(suspect->call->values[v], poly_variable(suspect->reasoner->arena, v)))
            steady |= var_set(v);
    return premises_limit(suspect->reasoner, suspect->path->premises, negated, steady);
}

// NULL if the call is seen to make progress.
static const char *lack_of_progress(const Suspect *suspect, const char *call) {
    Wording *wording = suspect->wording;
    MxArena *arena = wording->arena;
    const Measure *data = NULL;
    bool moves = false;
    for (Var v = loop_parameter_count(suspect->loop); v-- > 0;) {
        const Measure *measure = suspect->loop->parameters.followed.items[v];
        int trend = trend_of(suspect, v);
        Poly form =
            poly_times(suspect->reasoner->arena, poly_variable(suspect->reasoner->arena, v), trend);
        if (trend != 0 && is_limited_below(suspect, form))
            return NULL;
        moves |= trend != 0 && measure_past_parts(measure)->kind == MEASURE_VALUE;
        if (measure->inner->kind == MEASURE_SIZE &&
            measure->slot >= suspect->loop->self->function->captured)
            data = measure;
    }
    if (moves)
        return mx_sprintf(arena, "%s may never reach a base case", call);
    if (!data)
        return mx_sprintf(arena, "%s may be no nearer to a base case", call);
    const char *name = wording_variable(suspect->loop->self->function, data->slot);
    bool is_list = suspect->loop->self->parts[data->slot]->contour->family == &list_family;
    return mx_sprintf(arena, "the %s in %s may be as %s as %s", is_list ? "list" : "data", call,
                      is_list ? "long" : "large",
                      name ? mx_sprintf(arena, "`%s`", name) : "the one before");
}

static bool has_unlimited_size(const Suspect *suspect) {
    BoundList bounds = solved_steps(suspect->call->callee);
    VarSet vars = bounds.count > 0 ? bound_vars(bounds.items) : 0;
    for (Var v = 0; v < loop_parameter_count(suspect->call->callee); v++)
        if (vars & var_set(v) &&
            !premises_limit(suspect->reasoner, suspect->path->premises, suspect->call->values[v],
                            vars_below(loop_parameter_count(suspect->loop))))
            return true;
    return false;
}

static const char *accuse(const Suspect *suspect, bool for_progress) {
    Wording *wording = suspect->wording;
    const Code *site = loop_site_in_file(suspect->loop, suspect->call->site);
    if (!for_progress)
        return has_unlimited_size(suspect)
                   ? mx_sprintf(wording->arena,
                                "no limit was found on the size of what %s works on",
                                quote(wording, site))
                   : NULL;
    if (suspect->call->callee != suspect->loop || !lack_of_progress(suspect, ""))
        return NULL;
    return lack_of_progress(suspect, quote(wording, site));
}

static const char *find_culprit(Wording *wording, const System *system, bool for_progress) {
    MX_EACH (Loop *, loop, system->loops) {
        MX_EACH (const Ending, ending, (*loop)->endings) {
            Suspect suspect = {wording, &wording->analysis->reasoner, *loop, &ending->path,
                               ending->path.calls};
            const char *message =
                ending->kind == ENDING_CALLS ? accuse(&suspect, for_progress) : NULL;
            if (message)
                return message;
        }
    }
    return NULL;
}

static const char *explain_recurrence(Wording *wording, Obstacle obstacle) {
    const char *message = find_culprit(wording, obstacle.system, true);
    message = message ? message : find_culprit(wording, obstacle.system, false);
    return message ? message
                   : mx_sprintf(wording->arena, "no formula that mx tries fits the steps of %s",
                                quote(wording, obstacle.site));
}

static const char *explain(Wording *wording, Obstacle obstacle) {
    MxArena *arena = wording->arena;
    if (obstacle.kind == OBSTACLE_TOO_LARGE || reasoner_is_spent(&wording->analysis->reasoner))
        return "there are too many cases to follow";
    if (obstacle.kind == OBSTACLE_RECURRENCE)
        return explain_recurrence(wording, obstacle);
    const char *code = quote(wording, obstacle.site);
    switch (obstacle.kind) {
    case OBSTACLE_UNKNOWN_FUNCTION:
        return mx_sprintf(arena, "it is not known which function %s calls", code);
    case OBSTACLE_GROWING_CLOSURES:
        return mx_sprintf(arena, "%s is given a new function each time round", code);
    case OBSTACLE_COMPARISON:
        return mx_sprintf(arena, "%s compares data whose size is not known", code);
    case OBSTACLE_SHOW:
        return mx_sprintf(arena, "%s shows a value whose size is not known", code);
    case OBSTACLE_UNKNOWN_TERM:
        return mx_sprintf(arena, "the steps of %s cannot be counted", code);
    default:
        return "the checker did not accept the proof";
    }
}

void wording_add_obstacle(Wording *wording) {
    wording->cost->message = explain(wording, wording->analysis->obstacle);
}
