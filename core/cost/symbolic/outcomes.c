#include "cost/relations/loop.h"

enum {
    MOST_OUTCOMES = 400,
    // A level here takes as much of the C stack as several do in other passes.
    WEIGHT_OF_A_LEVEL = 8,
    // Past this, scalars are merged even if they differ, as for a long table of cases.
    MOST_DISTINCT_SCALARS = 12,
};

// One value that stands for both and loses nothing that is followed; or NULL.
static const Abstract *merged(Analysis *analysis, const Abstract *a, const Abstract *b,
                              bool may_forget) {
    if (a == b)
        return a;
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): every outcome has a value
    if (a->contour != b->contour || a->parts || b->parts)
        return NULL;
    size_t count = a->contour->measures.count;
    Size *sizes = MX_NEW_ARRAY(analysis_arena(analysis), Size, count);
    for (size_t i = 0; i < count; i++) {
        Size left = a->sizes[i];
        Size right = b->sizes[i];
        bool are_same = left.is_followed && right.is_followed && poly_equal(left.form, right.form);
        if (!are_same && left.is_followed && right.is_followed && !may_forget)
            return NULL;
        if (left.is_followed != right.is_followed && a->contour->values == 2)
            return NULL;
        sizes[i] = are_same ? left : size_from_both(analysis, left, right);
    }
    Abstract both = {a->contour, .weight = 1, .sizes = sizes, .either = {a, b}};
    return mx_arena_copy(analysis_arena(analysis), &both, sizeof both);
}

void outcomes_add(Analysis *analysis, Outcomes *outcomes, Outcome outcome) {
    if (!outcome.path.premises)
        return;
    bool may_forget =
        outcomes->count > MOST_DISTINCT_SCALARS && outcome.value->contour->kind == CONTOUR_SCALAR;
    reasoner_spend(&analysis->reasoner, 2 * outcomes->count);
    MX_EACH (Outcome, known, *outcomes) {
        if (known->path.premises != outcome.path.premises || known->is_raised != outcome.is_raised)
            continue;
        const Abstract *value = merged(analysis, known->value, outcome.value, may_forget);
        if (value && path_absorb(&known->path, &outcome.path)) {
            known->value = value;
            return;
        }
    }
    if (outcomes->count == MOST_OUTCOMES)
        analysis_stop(analysis, (Obstacle){.kind = OBSTACLE_TOO_LARGE});
    // Most terms have just one, so there is no room made for more.
    if (!outcomes->items)
        *outcomes = (Outcomes){MX_NEW(analysis_arena(analysis), Outcome), 0, 1};
    MX_PUSH(analysis_arena(analysis), *outcomes, outcome);
}

void outcomes_return(Analysis *analysis, Outcomes *outcomes, Path path, const Abstract *value) {
    outcomes_add(analysis, outcomes, (Outcome){path, value, false});
}

void symbolic_fail(Setting setting, Path path) {
    loop_add_ending(setting.analysis, (Ending){ENDING_FAILS, .path = path});
}

void symbolic_stop(Setting setting, ObstacleKind kind) {
    analysis_stop(setting.analysis, (Obstacle){kind, .site = loop_site_in_file(
                                                         setting.analysis->loop, setting.site)});
}

bool symbolic_descend(Setting setting) {
    Analysis *analysis = setting.analysis;
    if (analysis->depth * WEIGHT_OF_A_LEVEL >= mx_depth_limit())
        symbolic_stop(setting, OBSTACLE_TOO_LARGE);
    if (analysis_has_stopped(analysis))
        return false;
    analysis->depth++;
    return true;
}
