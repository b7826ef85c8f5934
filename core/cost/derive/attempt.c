// One approach to a question: rounds of running the call until nothing more is learnt, and then the
// solution of its recurrences.
#include "cost/abstract/concrete.h"
#include "cost/bounds/solve.h"
#include "cost/derive/question.h"
#include "cost/wording/wording.h"

enum { MOST_ROUNDS = 40 };

void question_measure(Analysis *analysis, const Question *question, const Measure *measure,
                      mpz_t result) {
    concrete_measure(analysis, question->operands.items[measure->slot].value, measure->inner,
                     result);
}

static Loop *new_entry(Analysis *analysis, const Question *question) {
    MxArena *arena = analysis_arena(analysis);
    uint32_t count = (uint32_t)question->operands.count;
    const Contour **parts = MX_NEW_ARRAY(arena, const Contour *, count);
    const Abstract **fixed = MX_NEW_ARRAY(arena, const Abstract *, count);
    for (uint32_t i = 0; i < count; i++) {
        const Operand *operand = &question->operands.items[i];
        parts[i] =
            operand->type ? contour_of_type(analysis, operand->type) : contour_unit(analysis);
        fixed[i] = operand->type ? NULL : concrete_lift_kept(analysis, operand->value);
    }
    const Contour *contour =
        contour_new(analysis, (Contour){CONTOUR_CLOSURE, .parts = parts, .count = count});
    Entry entry = {concrete_lift_kept(analysis, question->function), fixed};
    System *system = MX_NEW(arena, System);
    *system =
        (System){.first_contour = contour, .entry = mx_arena_copy(arena, &entry, sizeof entry)};
    Loop *loop = system_add_loop(analysis, system, contour, NULL);
    if (contour->kind != CONTOUR_CLOSURE || loop_parameter_count(loop) > MOST_PATH_VARS / 2)
        analysis_stop(analysis, (Obstacle){.kind = OBSTACLE_TOO_LARGE});
    return loop;
}

static bool holds_of_values(Analysis *analysis, const Question *question, const Loop *entry,
                            Poly fact) {
    uint32_t count = loop_parameter_count(entry);
    mpz_t values[MOST_VARS];
    mpz_t sum;
    mpz_init(sum);
    for (Var v = 0; v < count; v++) {
        mpz_init(values[v]);
        if (poly_vars(fact) & var_set(v))
            question_measure(analysis, question, entry->parameters.followed.items[v], values[v]);
    }
    bound_evaluate(&(Bound){fact, .sizes = count}, values, sum);
    bool holds = mpz_sgn(sum) >= 0;
    for (Var v = 0; v < count; v++)
        mpz_clear(values[v]);
    mpz_clear(sum);
    return holds;
}

// Of values that break an assumption, the opposite is assumed.
static void assume(Analysis *analysis, const Question *question, Loop *entry, Poly fact) {
    MxArena *arena = analysis_arena(analysis);
    if (question->has_values && !holds_of_values(analysis, question, entry, fact))
        fact = poly_plus(arena, poly_times(arena, fact, -1), -1);
    MX_PUSH(arena, entry->precondition.facts, fact);
}

static bool is_exempt(const Approach *approach, const Measure *measure) {
    MX_EACH (const Measure *, exempt, approach->exempt)
        if (*exempt == measure)
            return true;
    return false;
}

// Returns how many integers there are to assume things of.
static unsigned add_assumptions(Analysis *analysis, const Question *question, Loop *entry,
                                const Approach *approach) {
    MxArena *arena = analysis_arena(analysis);
    unsigned integers = 0;
    Poly previous = {0};
    for (Var v = 0; v < loop_parameter_count(entry); v++) {
        const Measure *measure = entry->parameters.followed.items[v];
        Poly size = poly_variable(arena, v);
        if (approach->assumes_elements && measure->inner->kind == MEASURE_SIZE)
            assume(analysis, question, entry, poly_plus(arena, size, -1));
        if ((measure->nature != NATURE_INTEGER && measure->nature != NATURE_FLOOR) ||
            is_exempt(approach, measure))
            continue;
        assume(analysis, question, entry,
               poly_plus(arena, size, -(approach->assumption == ASSUME_POSITIVE)));
        if (integers++ > 0 && approach->assumption >= ASSUME_ASCENDING)
            assume(analysis, question, entry,
                   poly_times(arena, poly_subtract(arena, size, previous),
                              approach->assumption == ASSUME_ASCENDING ? 1 : -1));
        previous = size;
    }
    return integers;
}

static void start_round(Analysis *analysis) {
    reasoner_forget(&analysis->reasoner);
    analysis->catalogue.round++;
    analysis->is_stale = analysis->compares_unknown_type = false;
    analysis->obstacle = (Obstacle){0};
    analysis->solved.items = NULL;
    analysis->solved.count = 0;
    *analysis->reasoner.claims = (Claims){0};
}

static Loop *run_rounds(Analysis *analysis, const Question *question, Answer *answer) {
    for (unsigned round = 1;; round++) {
        start_round(analysis);
        Loop *entry = new_entry(analysis, question);
        if (!analysis_has_stopped(analysis)) {
            answer->integers = add_assumptions(analysis, question, entry, &answer->approach);
            system_solve(analysis, entry->system);
        }
        if (analysis->is_stale && round == MOST_ROUNDS)
            analysis->obstacle = (Obstacle){.kind = OBSTACLE_TOO_LARGE};
        if (!analysis->is_stale || round == MOST_ROUNDS || reasoner_is_spent(&analysis->reasoner))
            return entry;
    }
}

Answer question_attempt(MxArena *arena, Analysis *analysis, const Question *question,
                        Approach approach) {
    Answer answer = {{.cost = question->blank}, .approach = approach};
    analysis->means = approach.means;
    Loop *entry = run_rounds(analysis, question, &answer);
    bool has_recurrence = !analysis_has_stopped(analysis);
    if (has_recurrence && solve_steps(analysis, entry).count > 0)
        answer_with_bounds(arena, analysis, question, entry, &answer);
    if (!analysis_has_stopped(analysis))
        return answer;
    answer.found = (MxCallCost){.cost = question->blank};
    answer.obstacle =
        reasoner_is_spent(&analysis->reasoner) ? OBSTACLE_TOO_LARGE : analysis->obstacle.kind;
    Wording wording = {analysis, arena, entry, .cost = &answer.found.cost};
    wording_add_obstacle(&wording);
    if (has_recurrence && answer.obstacle == OBSTACLE_RECURRENCE)
        wording_add_recurrence(&wording);
    return answer;
}
