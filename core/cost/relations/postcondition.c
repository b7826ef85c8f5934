// What holds when a loop returns: the convex hull of its endings, over its parameters and results.
// Hulls could grow for ever, so after a few passes only the facts that have held still are kept.
#include "cost/algebra/hull.h"
#include "cost/relations/loop.h"

enum {
    JOINS_BEFORE_WIDENING = 3,
    JOINS_WITH_GUESSES = 6,
    MOST_CASES = 4,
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

static Polys widened(Reasoner *reasoner, const Loop *loop, const Premises *before,
                     const Cloud *after) {
    Widening widening = {reasoner, before, after, .kept = premises_none(reasoner)};
    MX_EACH (const Poly, fact, loop->postcondition.facts)
        keep_if_still_true(&widening, *fact);
    if (loop->postcondition.joins <= JOINS_WITH_GUESSES)
        add_guesses(&widening, loop);
    return widening.facts;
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

static bool recurs(const Loop *loop, const Ending *ending) {
    for (const Call *call = ending->path.calls; call; call = call->older)
        if (call->callee->system == loop->system)
            return true;
    return false;
}

// Of one ending that does not recur or, for NULL, of all those that do.
static bool is_in_case(const Loop *loop, const Ending *ending, const Ending *chosen) {
    return ending->kind == ENDING_RETURNS && (chosen ? ending == chosen : recurs(loop, ending));
}

static void add_case(Analysis *analysis, Loop *loop, const Ending *chosen) {
    Cloud cloud = {.dimension = loop_variable_count(loop)};
    MX_EACH (const Ending, ending, loop->endings)
        if (is_in_case(loop, ending, chosen))
            cloud_add(&analysis->reasoner, &cloud, ending->path.premises, ending->values);
    if (cloud.vectors.count == 0 && !cloud.is_everything)
        return;
    Polys facts = hull_facts(analysis_arena(analysis), cloud_hull(&analysis->reasoner, &cloud));
    MX_EACH (const Ending, ending, loop->endings)
        if (is_in_case(loop, ending, chosen))
            loop_establish(analysis, ending->path.premises, facts, ending->values);
    MX_PUSH(analysis_arena(analysis), loop->cases, facts);
}

// One hull cannot say that `drop 1` shortens a list unless that is empty. Two can.
void postcondition_find_cases(Analysis *analysis, Loop *loop) {
    if (loop->results.followed.count == 0 || loop->selection.orders)
        return;
    add_case(analysis, loop, NULL);
    MX_EACH (const Ending, ending, loop->endings)
        if (ending->kind == ENDING_RETURNS && !recurs(loop, ending))
            add_case(analysis, loop, ending);
    if (loop->cases.count > MOST_CASES)
        loop->cases.count = 0;
}
