#include "cost/relations/precondition.h"

#include <string.h>

#define UNBOUNDED INT64_MIN

enum {
    HIGHEST_NOTCH = 1,
    LOWEST_NOTCH = -2,
};

static size_t square(const Precondition *precondition) {
    return (size_t)(precondition->count + 1) * (precondition->count + 1);
}

static int64_t notch_below(const Analysis *analysis, int64_t least, bool is_single) {
    int64_t notch = least < LOWEST_NOTCH ? UNBOUNDED : MX_MIN(least, HIGHEST_NOTCH);
    for (size_t i = 0; is_single && i < analysis->catalogue.landmarks.count; i++) {
        int64_t landmark = analysis->catalogue.landmarks.items[i];
        int64_t below = landmark <= least ? landmark : -landmark;
        if (below <= least)
            notch = MX_MAX(notch, below);
    }
    return notch;
}

static Poly difference(MxArena *arena, const Poly *values, uint32_t count, uint32_t i, uint32_t j) {
    return poly_subtract(arena, i < count ? values[i] : (Poly){0},
                         j < count ? values[j] : (Poly){0});
}

Precondition precondition_of_call(Analysis *analysis, const Premises *premises, const Poly *values,
                                  uint32_t count) {
    MxArena *arena = analysis_arena(analysis);
    Precondition call = {.count = count};
    int64_t *least = call.least = MX_NEW_ARRAY(arena, int64_t, square(&call));
    for (uint32_t i = 0; i <= count; i++)
        for (uint32_t j = 0; j <= count; j++, least++)
            *least = i != j && premises_least(&analysis->reasoner, premises,
                                              difference(arena, values, count, i, j), least)
                         ? notch_below(analysis, *least, i == count || j == count)
                         : UNBOUNDED;
    return call;
}

bool precondition_equal(const Precondition *a, const Precondition *b) {
    return a->count == b->count && memcmp(a->least, b->least, square(a) * sizeof *a->least) == 0;
}

// Single variables come first, since they make most of the differences needless.
static Polys facts_of(Analysis *analysis, const Precondition *precondition,
                      const Tracking *parameters) {
    MxArena *arena = analysis_arena(analysis);
    uint32_t count = precondition->count;
    Path path = {.premises = premises_none(&analysis->reasoner)};
    Poly *variables = MX_NEW_ARRAY(arena, Poly, count);
    for (uint32_t i = 0; i < count; i++)
        variables[i] = path_new_measure(analysis, &path, parameters->followed.items[i]);
    Polys facts = {0};
    for (size_t at = 0; at < 2 * square(precondition) && path.premises; at++) {
        size_t cell = at % square(precondition);
        uint32_t i = (uint32_t)(cell / (count + 1));
        uint32_t j = (uint32_t)(cell % (count + 1));
        if (precondition->least[cell] == UNBOUNDED || (i == count || j == count) != (at == cell))
            continue;
        Poly fact =
            poly_plus(arena, difference(arena, variables, count, i, j), -precondition->least[cell]);
        if (!premises_suggest(&analysis->reasoner, path.premises, fact)) {
            MX_PUSH(arena, facts, fact);
            path_assume(analysis, &path, fact);
        }
    }
    return facts;
}

bool precondition_admit(Analysis *analysis, Precondition *precondition, const Precondition *call,
                        const Tracking *parameters) {
    bool changed = !precondition->least;
    if (changed) {
        size_t size = square(call) * sizeof *call->least;
        *precondition = (Precondition){.count = call->count};
        precondition->least = mx_arena_copy(analysis_arena(analysis), call->least, size);
    }
    for (size_t i = 0; i < square(call); i++) {
        changed |= call->least[i] < precondition->least[i];
        precondition->least[i] = MX_MIN(precondition->least[i], call->least[i]);
    }
    if (changed)
        precondition->facts = facts_of(analysis, precondition, parameters);
    return changed;
}
