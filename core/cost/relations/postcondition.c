// What holds when a loop returns: the convex hull of its endings, over its parameters and results.
// Hulls could grow for ever, so after a few passes only the facts that have held still are kept.
#include "cost/algebra/hull.h"
#include "cost/relations/loop.h"

enum {
    JOINS_BEFORE_WIDENING = 3,
    JOINS_WITH_GUESSES = 6,
};

typedef struct {
    Reasoner *reasoner;
    const Premises *before;
    const Cloud *after;
    const Premises *kept;
    Polys facts;
} Widening;

static void keep_if_still_true(Widening *widening, Poly fact) {
    Reasoner *reasoner = widening->reasoner;
    if (!widening->kept || !cloud_satisfies(reasoner, widening->after, fact) ||
        premises_suggest(reasoner, widening->kept, fact))
        return;
    widening->kept = premises_assume(reasoner, widening->kept, fact);
    MX_PUSH(reasoner->arena, widening->facts, fact);
}

static void guess(Widening *widening, Poly form) {
    int64_t least;
    if (premises_least(widening->reasoner, widening->before, form, &least))
        keep_if_still_true(widening, poly_plus(widening->reasoner->arena, form, -least));
}

// A simple fact may hold throughout without ever being a face of the hull. These are the bounds on
// a result, on its distance from another variable, and on how far it is below the sum of two.
static void add_guesses(Widening *widening, const Loop *loop) {
    MxArena *arena = widening->reasoner->arena;
    uint32_t count = loop_variable_count(loop);
    const Poly *variables = poly_variables(arena, 0, count);
    for (uint32_t result = loop_parameter_count(loop); result < count; result++) {
        for (uint32_t i = 0; i <= result; i++) {
            Poly distance =
                poly_subtract(arena, i > 0 ? variables[i - 1] : (Poly){0}, variables[result]);
            guess(widening, distance);
            guess(widening, poly_times(arena, distance, -1));
            for (uint32_t j = 0; j + 1 < i; j++)
                guess(widening, poly_add(arena, distance, variables[j]));
        }
    }
}

// A result that grows faster than linearly has a new face for each pass. They would only burden
// everything that comes later.
static Polys without_chords(const Widening *widening, const Loop *loop) {
    Reasoner *reasoner = widening->reasoner;
    VarSet unlimited = 0;
    for (Var v = loop_parameter_count(loop); v < loop_variable_count(loop) && widening->kept; v++)
        if (!premises_limit(reasoner, widening->kept, poly_variable(reasoner->arena, v),
                            vars_below(loop_parameter_count(loop))))
            unlimited |= var_set(v);
    Polys facts = {0};
    MX_EACH (const Poly, fact, widening->facts)
        if (!(poly_vars(*fact) & unlimited) || poly_has_unit_coefficients(*fact))
            MX_PUSH(reasoner->arena, facts, *fact);
    return facts;
}

static Polys widened(Reasoner *reasoner, const Loop *loop, const Premises *before,
                     const Cloud *after) {
    Widening widening = {reasoner, before, after, .kept = premises_none(reasoner)};
    MX_EACH (const Poly, fact, loop->postcondition.facts)
        keep_if_still_true(&widening, *fact);
    if (loop->postcondition.joins > JOINS_WITH_GUESSES)
        return widening.facts;
    add_guesses(&widening, loop);
    Polys simpler = without_chords(&widening, loop);
    if (simpler.count == widening.facts.count)
        return simpler;
    // The chords hid some guesses, by implying them.
    widening = (Widening){reasoner, before, after, .kept = premises_none(reasoner)};
    MX_EACH (const Poly, fact, simpler)
        keep_if_still_true(&widening, *fact);
    add_guesses(&widening, loop);
    return without_chords(&widening, loop);
}

// While the hull still gains dimensions, its faces say little about where it is going.
static void weaken(Analysis *analysis, Loop *loop, Cloud *cloud) {
    Reasoner *reasoner = &analysis->reasoner;
    Postcondition *post = &loop->postcondition;
    const Premises *before =
        post->is_possible
            ? premises_assume_all(reasoner, premises_none(reasoner), post->facts, NULL)
            : NULL;
    if (before)
        cloud_add(reasoner, cloud, before, poly_variables(reasoner->arena, 0, cloud->dimension));
    Hull hull = cloud_hull(reasoner, cloud);
    bool is_lost = hull.equalities.count + hull.inequalities.count == 0;
    bool widens = before && (++post->joins > JOINS_BEFORE_WIDENING || is_lost) &&
                  (hull.equalities.count >= post->equalities || is_lost);
    post->facts =
        widens ? widened(reasoner, loop, before, cloud) : hull_facts(reasoner->arena, hull);
    post->equalities = hull.equalities.count;
    post->is_possible = true;
}

static bool covers(Reasoner *reasoner, const Postcondition *post, const Cloud *cloud) {
    MX_EACH (const Poly, fact, post->facts)
        if (!cloud_satisfies(reasoner, cloud, *fact))
            return false;
    return post->is_possible;
}

bool postcondition_cover(Analysis *analysis, Loop *loop) {
    Postcondition *post = &loop->postcondition;
    Cloud cloud = {.dimension = loop->results.followed.count > 0 ? loop_variable_count(loop) : 0};
    MX_EACH (const Ending, ending, loop->endings)
        if (ending->kind == ENDING_RETURNS)
            cloud_add(&analysis->reasoner, &cloud, ending->path.premises, ending->values);
    if (cloud.vectors.count == 0 && !cloud.is_everything)
        return false;
    if (!covers(&analysis->reasoner, post, &cloud)) {
        weaken(analysis, loop, &cloud);
        return true;
    }
    MX_EACH (const Ending, ending, loop->endings)
        if (ending->kind == ENDING_RETURNS && !loop->system->has_changed)
            loop_establish(analysis, ending->path.premises, post->facts, ending->values);
    return false;
}
