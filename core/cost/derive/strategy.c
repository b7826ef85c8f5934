// The plainest approach is the quickest, and its formula is the easiest to read. So each dearer one
// is tried only where it could help, and its answer is kept only if it is clearly better.
#include "cost/derive/question.h"

#define CLEARLY_BETTER 0.9

enum {
    // Once there is a bound, the search for a better one may take this much more work.
    TIMES_AS_MUCH_TO_IMPROVE = 3,
    LEAST_WORK_TO_IMPROVE = 40 * 1000 * 1000,
};

typedef struct {
    MxArena *arena;
    const Question *question;
    Analysis analysis;
    Answer best;
} Strategy;

static bool has_bound(const Answer *answer) {
    return answer->obstacle == OBSTACLE_NONE;
}

static void limit_improvement(Reasoner *reasoner) {
    reasoner_forget(reasoner);
    uint64_t more =
        MX_MAX(TIMES_AS_MUCH_TO_IMPROVE * reasoner->spent, (uint64_t)LEAST_WORK_TO_IMPROVE);
    reasoner->budget.work = MX_MIN(reasoner->budget.work, reasoner->spent + more);
}

// Keeps its answer if that is the first bound, or at most `ratio` times the best so far.
static Answer try_approach(Strategy *strategy, Approach approach, double ratio) {
    Analysis *analysis = &strategy->analysis;
    if (reasoner_is_spent(&analysis->reasoner))
        return (Answer){.obstacle = OBSTACLE_TOO_LARGE};
    Answer answer = question_attempt(strategy->arena, analysis, strategy->question, approach);
    bool is_first = !has_bound(&strategy->best);
    if (has_bound(&answer) && is_first)
        limit_improvement(&analysis->reasoner);
    if (has_bound(&answer) ? is_first || answer.typical <= ratio * strategy->best.typical
                           : is_first && !strategy->best.found.cost.message)
        strategy->best = answer;
    return answer;
}

static void try_means(Strategy *strategy, unsigned means) {
    Approach approach = strategy->best.approach;
    approach.means |= means;
    double ratio = strategy->question->has_values ? 0.999 : CLEARLY_BETTER;
    Answer answer = try_approach(strategy, approach, ratio);
    for (approach.assumption = ASSUME_POSITIVE;
         approach.assumption < ASSUME_COUNT && !has_bound(&strategy->best) &&
         answer.integers > (approach.assumption >= ASSUME_ASCENDING);
         approach.assumption++)
        try_approach(strategy, approach, ratio);
}

// The numbers that a run follows make no difference to the other obstacles.
static bool may_do_better(const Answer *best) {
    return has_bound(best)
               ? !best->found.cost.exact
               : best->obstacle >= OBSTACLE_COMPARISON && best->obstacle <= OBSTACLE_RECURRENCE;
}

static bool is_steep(const Answer *answer) {
    return !answer->is_linear && !answer->is_linearithmic;
}

static void try_dearer_means(Strategy *strategy) {
    const Answer *best = &strategy->best;
    unsigned extremes = strategy->analysis.wished & MEANS_EXTREMES;
    if (extremes && may_do_better(best) && !best->is_linear)
        try_means(strategy, MEANS_EXTREMES);
    if (strategy->analysis.wished & MEANS_HEIGHTS && may_do_better(best))
        try_means(strategy, MEANS_HEIGHTS);
    if (may_do_better(best) && is_steep(best) &&
        strategy->analysis.wished & (MEANS_SUMS | MEANS_CREDIT))
        try_means(strategy, MEANS_SUMS | MEANS_CREDIT | (has_bound(best) ? 0 : extremes));
    if (may_do_better(best) && is_steep(best) && strategy->analysis.wished & MEANS_CASES)
        try_means(strategy, MEANS_CASES | (has_bound(best) ? 0 : extremes));
}

// A function may have no case for the empty list, and be fine for any other.
static void try_without_empty_data(Strategy *strategy) {
    if (strategy->best.obstacle == OBSTACLE_RECURRENCE)
        try_approach(strategy, (Approach){.assumes_elements = true}, 1);
}

// n log n is 0 at both n = 0 and n = 1, which forces up its coefficient unless 0 is left out.
static void polish(Strategy *strategy) {
    Approach approach = strategy->best.approach;
    approach.assumes_elements = true;
    if (strategy->best.is_linearithmic)
        try_approach(strategy, approach, 0.99);
    approach = strategy->best.approach;
    approach.exempt = strategy->best.idle;
    if (approach.exempt.count > 0)
        try_approach(strategy, approach, 1);
}

MxCallCost question_answer(MxArena *arena, const Question *question) {
    MxArena round = {0};
    Claims unused = {0};
    Strategy strategy = {arena,
                         question,
                         {.reasoner = {&round, &unused, .budget = question->budget},
                          .evaluator = question->evaluator,
                          .machine = question->blank.machine},
                         {.obstacle = OBSTACLE_TOO_LARGE}};
    try_means(&strategy, 0);
    try_dearer_means(&strategy);
    try_without_empty_data(&strategy);
    if (has_bound(&strategy.best))
        polish(&strategy);
    MxCallCost found = strategy.best.found;
    if (strategy.analysis.reasoner.is_cancelled) {
        found = (MxCallCost){.cost = question->blank};
        found.cost.status = MX_COST_CANCELLED;
        found.cost.message = "cancelled";
    }
    mx_arena_free(&round);
    mx_arena_free(&strategy.analysis.catalogue.arena);
    return found;
}
