// A call of a recursive function, which is taken on trust: what its relations say is assumed of the
// result, and its steps are left for the recurrence.
#include "cost/relations/loop.h"

enum {
    DEEPEST_SYSTEM = 10,
    MOST_CASES = 6,
};

typedef struct {
    Setting setting;
    Analysis *analysis;
    const Abstract *closure;
    const Code *site; // in the user's file
    Outcomes *outcomes;
} Calling;

static Loop *find_loop(const System *system, uint64_t skeleton) {
    MX_EACH (Loop *, loop, system->loops)
        if ((*loop)->parameters.contour->skeleton == skeleton)
            return *loop;
    return NULL;
}

static uint64_t growth_key(const Contour *first, const Contour *contour) {
    return hash_word((uintptr_t)first, contour->skeleton);
}

// With all that it has had to cover before, in a system that started from the same.
static const Contour *grown(Analysis *analysis, const Contour *first, const Contour *contour) {
    const Contour *const *known = map_get(&analysis->catalogue.grown, growth_key(first, contour));
    return known ? contour_join(analysis, contour, *known) : contour;
}

static void outgrow(const Calling *calling, const Loop *loop, const Contour *wider) {
    Catalogue *catalogue = &calling->analysis->catalogue;
    const Contour *contour = loop->parameters.contour;
    loop->system->is_outgrown = true;
    if (wider->skeleton != contour->skeleton)
        symbolic_stop(calling->setting, OBSTACLE_GROWING_CLOSURES);
    map_put(&catalogue->arena, &catalogue->grown, growth_key(loop->system->first_contour, contour),
            mx_arena_copy(&catalogue->arena, &wider, sizeof wider));
}

static Path with_call(const Calling *calling, Path path, Loop *callee, const Poly *values,
                      const Abstract *result) {
    Call call = {path.calls, callee, calling->setting.site, calling->closure, values, result};
    path.calls = mx_arena_copy(analysis_arena(calling->analysis), &call, sizeof call);
    return path;
}

static void come_back(const Calling *calling, Path path, Loop *callee, const Poly *arguments) {
    Analysis *analysis = calling->analysis;
    Poly *values = MX_NEW_ARRAY(analysis_arena(analysis), Poly, loop_variable_count(callee));
    for (uint32_t i = 0; i < loop_parameter_count(callee); i++)
        values[i] = arguments[i];
    const Abstract *result = tracking_instantiate(analysis, &callee->results, &path,
                                                  values + loop_parameter_count(callee));
    path = with_call(calling, path, callee, values, result);
    path.premises = premises_assume_all(&analysis->reasoner, path.premises,
                                        callee->postcondition.facts, values);
    selection_assume(analysis, &path, path.calls);
    outcomes_return(analysis, calling->outcomes, path, result);
}

// The steps so far must be paid for even if the call never returns, or `f n = f n` would be free.
static void make_call(const Calling *calling, Path path, Loop *callee, const Poly *arguments) {
    Analysis *analysis = calling->analysis;
    loop_establish(analysis, path.premises, callee->precondition.facts, arguments);
    Path waiting = with_call(calling, path, callee, arguments, NULL);
    loop_add_ending(analysis, (Ending){ENDING_CALLS, .path = waiting});
    if (callee->may_raise)
        outcomes_add(
            analysis, calling->outcomes,
            (Outcome){waiting, abstract_unknown(analysis, contour_integer(analysis)), true});
    if (callee->postcondition.is_possible)
        come_back(calling, path, callee, arguments);
}

static Paths measure_arguments(const Calling *calling, const Tracking *parameters, Path path,
                               Poly **arguments) {
    Analysis *analysis = calling->analysis;
    if (parameters->followed.count > MOST_PATH_VARS) {
        symbolic_stop(calling->setting, OBSTACLE_TOO_LARGE);
        return (Paths){0};
    }
    *arguments = MX_NEW_ARRAY(analysis_arena(analysis), Poly, parameters->followed.count);
    tracking_measure(analysis, parameters, &path, calling->closure, *arguments);
    return path_settle(analysis, path);
}

static void call_within_system(const Calling *calling, Loop *callee, Path path) {
    Analysis *analysis = calling->analysis;
    const Contour *wider =
        contour_join(analysis, callee->parameters.contour, calling->closure->contour);
    if (wider != callee->parameters.contour) {
        outgrow(calling, callee, wider);
        return;
    }
    Poly *arguments = NULL;
    Paths paths = measure_arguments(calling, &callee->parameters, path, &arguments);
    MX_EACH (const Path, branch, paths) {
        Precondition call = precondition_of_call(analysis, branch->premises, arguments,
                                                 loop_parameter_count(callee));
        if (precondition_admit(analysis, &callee->precondition, &call, &callee->parameters)) {
            callee->system->has_changed = true;
            callee->postcondition.joins = 0;
        }
        make_call(calling, *branch, callee, arguments);
    }
}

// NULL if it is outgrown, or the analysis stops.
static Loop *solved_loop(const Calling *calling, const Contour *contour, Precondition call) {
    Analysis *analysis = calling->analysis;
    MX_EACH (System *, known, analysis->solved)
        if ((*known)->loops.items[0]->parameters.contour == contour &&
            precondition_equal(&(*known)->first_call, &call))
            return (*known)->loops.items[0];
    System *system = MX_NEW(analysis_arena(analysis), System);
    *system = (System){analysis->loop->system, calling->closure->contour, .first_call = call};
    Loop *loop = system_add_loop(analysis, system, contour, calling->site);
    precondition_admit(analysis, &loop->precondition, &call, &loop->parameters);
    system_solve(analysis, system);
    if (system->is_outgrown || analysis_has_stopped(analysis))
        return NULL;
    MX_PUSH(analysis_arena(analysis), analysis->solved, system);
    return loop;
}

static void split_by_sign(Analysis *analysis, Paths *paths, Poly form) {
    for (size_t i = 0, count = paths->count; i < count && paths->count < MOST_CASES; i++) {
        Path above = paths->items[i];
        Path below = above;
        if (path_assume(analysis, &above, form) &&
            path_assume_gap(analysis, &below, (Poly){0}, form, 1)) {
            paths->items[i] = above;
            MX_PUSH(analysis_arena(analysis), *paths, below);
        }
    }
}

// What `drop k xs` gives is linear in k and the length only once it is known which is larger, and
// likewise many a function treats the empty list apart. Each case then gets relations of its own.
static void split_into_cases(Analysis *analysis, Paths *paths, Measures measures,
                             const Poly *arguments) {
    MxArena *arena = analysis_arena(analysis);
    for (size_t size = 0; size < measures.count; size++) {
        if (measure_past_parts(measures.items[size])->kind != MEASURE_SIZE)
            continue;
        for (size_t i = 0; i < measures.count; i++)
            if (measures.items[i]->nature == NATURE_INTEGER)
                split_by_sign(analysis, paths, poly_subtract(arena, arguments[size], arguments[i]));
        if (paths->count == 1)
            split_by_sign(analysis, paths, poly_plus(arena, arguments[size], -1));
    }
}

// The largest element of `xs ++ ys` is linear in those of the two only once it is known which wins.
static void split_by_extremes(Analysis *analysis, Paths *paths, Measures measures,
                              const Poly *arguments) {
    for (size_t i = 0; i < measures.count; i++) {
        const Measure *own = measure_past_parts(measures.items[i]);
        for (size_t j = 0; j < i && own->means & MEANS_EXTREMES; j++)
            if (measure_past_parts(measures.items[j]) == own)
                split_by_sign(analysis, paths,
                              poly_subtract(analysis_arena(analysis), arguments[i], arguments[j]));
    }
}

// Returns false, having added no outcome, if it must be tried again.
static bool try_other_system(const Calling *calling, Path path) {
    Analysis *analysis = calling->analysis;
    const Contour *contour = grown(analysis, calling->closure->contour, calling->closure->contour);
    Tracking parameters = tracking_new(analysis, TRACKING_PARAMETERS, contour->skeleton, contour);
    Poly *arguments = NULL;
    Paths paths = measure_arguments(calling, &parameters, path, &arguments);
    if (paths.count > 0)
        split_by_extremes(analysis, &paths, parameters.followed, arguments);
    if (paths.count > 0 && !loop_is_entry(analysis->loop) &&
        analysis_may_use(analysis, MEANS_CASES))
        split_into_cases(analysis, &paths, parameters.followed, arguments);
    Loop **callees = MX_NEW_ARRAY(analysis_arena(analysis), Loop *, paths.count);
    for (size_t i = 0; i < paths.count; i++) {
        callees[i] = solved_loop(calling, contour,
                                 precondition_of_call(analysis, paths.items[i].premises, arguments,
                                                      (uint32_t)parameters.followed.count));
        if (!callees[i])
            return false;
    }
    for (size_t i = 0; i < paths.count; i++)
        make_call(calling, paths.items[i], callees[i], arguments);
    return true;
}

static uint64_t companion_key(const System *system, uint64_t skeleton) {
    return hash_word(system->first_contour->skeleton, skeleton);
}

// The callee is still being solved, further out. So all the loops in between recur through it, and
// the next round solves them together.
static void join_systems(Analysis *analysis, System *outer) {
    Catalogue *catalogue = &analysis->catalogue;
    for (const System *inner = analysis->loop->system; inner != outer; inner = inner->caller)
        MX_EACH (Loop *, loop, inner->loops)
            map_put(&catalogue->arena, &catalogue->companions,
                    companion_key(outer, (*loop)->parameters.contour->skeleton), catalogue);
    analysis->is_stale = true;
}

static void call_outside_system(const Calling *calling, Path path) {
    Analysis *analysis = calling->analysis;
    unsigned depth = 0;
    for (System *outer = analysis->loop->system; outer; outer = outer->caller, depth++) {
        if (find_loop(outer, calling->closure->contour->skeleton)) {
            join_systems(analysis, outer);
            return;
        }
    }
    if (depth > DEEPEST_SYSTEM)
        symbolic_stop(calling->setting, OBSTACLE_GROWING_CLOSURES);
    while (!analysis_has_stopped(analysis) && !try_other_system(calling, path))
        continue;
}

void loop_call(Setting setting, const Abstract *closure, Path path, Outcomes *outcomes) {
    Analysis *analysis = setting.analysis;
    Calling calling = {setting, analysis, closure, loop_site_in_file(analysis->loop, setting.site),
                       outcomes};
    System *system = analysis->loop->system;
    const Contour *contour = closure->contour;
    Loop *callee = find_loop(system, contour->skeleton);
    if (!callee &&
        map_get(&analysis->catalogue.companions, companion_key(system, contour->skeleton)))
        callee = system_add_loop(analysis, system, grown(analysis, system->first_contour, contour),
                                 calling.site);
    if (callee)
        call_within_system(&calling, callee, path);
    else
        call_outside_system(&calling, path);
}
