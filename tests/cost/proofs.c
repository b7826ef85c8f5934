// The parts of the cost analysis that a proof takes on trust, and its interface for editors.
#include "cost/bounds/draft.h"
#include "support/test.h"

#include <math.h>

static const MxCostBudget budget = {MX_COST_WORK, {MX_LIVE_STEPS, .memory = 64 * MX_MIB}};

static Poly linear(int64_t x, int64_t y, int64_t constant) {
    return vector_to_poly(test_arena(), (Vector){(int64_t[]){constant, x, y}, 3});
}

// x² − 1 = (x − 1)² + 2(x − 1)
TEST(the_checker_takes_only_a_true_identity_with_positive_weights) {
    Poly fact = linear(1, 0, -1);
    Obligation obligation = {.facts = {&fact, 1, 1},
                             .known = poly_multiply(test_arena(), fact, linear(1, 0, 1))};
    Product products[] = {{{1, 1}, 2, {0, 0}}, {{2, 1}, 1, {0}}};
    Certificate certificate = {products, 2, 2};
    assert_true(certificate_holds(&obligation, NULL, certificate));
    products[1].weight = (Fraction){2000000001, 1000000000};
    assert_false(certificate_holds(&obligation, NULL, certificate));
    products[1].weight = FRACTION_LOST;
    assert_false(certificate_holds(&obligation, NULL, certificate));
    products[1] = (Product){{2, 1}, 1, {1}};
    assert_false(certificate_holds(&obligation, NULL, certificate));
    obligation.known = poly_times(test_arena(), fact, -2);
    products[0] = (Product){{-2, 1}, 1, {0}};
    assert_false(certificate_holds(&obligation, NULL, (Certificate){products, 1, 1}));
}

TEST(a_false_claim_is_not_proved) {
    Claims claims = {0};
    Reasoner reasoner = {test_arena(), &claims, .budget = budget};
    const Premises *premises =
        premises_assume(&reasoner, premises_none(&reasoner), linear(1, -1, 0));
    premises = premises_assume(&reasoner, premises, linear(0, 2, -1));
    assert_true(premises_prove(&reasoner, premises, linear(1, 0, -1)));
    assert_false(premises_prove(&reasoner, premises, linear(1, 0, -2)));
    assert_true(claims.count > 0 && prove_claims(&reasoner, claims));
    MX_PUSH(test_arena(), claims, premises);
    assert_false(prove_claims(&reasoner, claims));
}

static bool holds_at(const Obligation *obligation, const double *values) {
    MX_EACH (const Poly, fact, obligation->facts)
        if (poly_approximate(*fact, values) < -1e-6)
            return false;
    for (Var v = 0; v < MOST_VARS; v++)
        if (obligation->definitions.defined & var_set(v) &&
            fabs(poly_approximate(obligation->definitions.values[v], values) - values[v]) > 1e-6)
            return false;
    return true;
}

static int64_t draw(uint64_t *seed, int64_t least, int64_t most) {
    *seed = hash_word(*seed, 1);
    return least + (int64_t)(*seed >> 20) % (most - least + 1);
}

static Atom some_atom(uint64_t *seed, AtomKind kind) {
    Atom atom = {kind, .base = fraction_whole(draw(seed, 2, 3))};
    atom.x = linear(draw(seed, 0, 1), draw(seed, 0, 1), draw(seed, -2, 1));
    if (kind == ATOM_POWER && draw(seed, 0, 1))
        atom.base = fraction_new(3, 2);
    if (kind == ATOM_CHOOSE)
        atom.y = linear(0, 1, draw(seed, -1, 0));
    return atom;
}

// Under random premises that one point meets, that point must meet all that the lemmas add.
static void try_lemmas(uint64_t seed) {
    MxArena arena = {0};
    Analysis analysis = {.reasoner = {&arena, &(Claims){0}, .budget = budget}};
    int64_t point[] = {draw(&seed, -2, 6), draw(&seed, -2, 6)};
    Path path = {premises_none(&analysis.reasoner), .variable_count = 2};
    for (int64_t facts = draw(&seed, 1, 5); facts > 0; facts--) {
        int64_t x = draw(&seed, -2, 2);
        int64_t y = draw(&seed, -2, 2);
        path_assume(&analysis, &path,
                    linear(x, y, draw(&seed, 0, 1) - x * point[0] - y * point[1]));
    }
    Draft draft = draft_new(&analysis, path);
    AtomKind kind = (AtomKind)draw(&seed, 0, ATOM_FACTORIAL);
    for (int i = 0; i < 3; i++) {
        Atom atom = some_atom(&seed, kind);
        Bound bound = {poly_variable(&arena, 2), 2, .atoms = {&atom, 1, 1}};
        Poly value = draft_apply(&draft, &bound, poly_variables(&arena, 0, 2));
        draft.obligation.known = poly_add(&arena, draft.obligation.known, value);
    }
    draft.obligation.known = poly_add(&arena, draft.obligation.known, linear(1, 1, 0));
    double values[MOST_VARS] = {(double)point[0], (double)point[1]};
    MX_EACH (const Occurrence, each, draft.occurrences) {
        Fraction value;
        bool is_exact;
        assert_true(atom_at_most(&each->atom, (int64_t)poly_approximate(each->atom.x, values),
                                 (int64_t)poly_approximate(each->atom.y, values), &value,
                                 &is_exact));
        assert_true(is_exact);
        values[each->variable] = fraction_approximate(value);
    }
    Obligations cases = {0};
    bool holds = false;
    draft_finish(draft, &cases);
    MX_EACH (const Obligation, each, cases)
        holds |= holds_at(each, values);
    assert_true(holds);
    mx_arena_free(&arena);
}

TEST(the_lemmas_hold_of_numbers) {
    for (uint64_t seed = 1; seed <= 20000; seed++)
        try_lemmas(seed);
}

static const char factorial[] = "fact 0 = 1\nfact n = n * fact (n - 1)\n";

static MxCost cost_of(const char *source, const char *name, MxCostBudget within) {
    MxProgram *program = mx_program_new(source, strlen(source));
    MxCost cost = mx_cost(test_arena(), program, name, MX_MACHINE_E, within);
    mx_program_release(program);
    return cost;
}

TEST(a_cost_outlasts_its_program) {
    MxCost cost = cost_of(factorial, "fact", budget);
    assert_string_equal(cost.statement, "T(n) = 18n + 11");
    assert_string_equal(mx_cost_at(test_arena(), &cost, (int64_t[]){5}).decimal, "101");
    assert_null(mx_cost_at(test_arena(), &cost, (int64_t[]){-1}).decimal);
    assert_string_equal(mx_cost_at(test_arena(), &cost, (int64_t[]){INT64_MAX}).decimal,
                        "166020696663385964537");

    const char *edited = mx_sprintf(test_arena(), "other = 1\n%s", factorial);
    MxProgram *program = mx_program_new(edited, strlen(edited));
    MxSpan span;
    assert_true(mx_place_find(program, cost.cases.items[1].terms.items[1].place, &span));
    assert_string_equal(mx_program_excerpt(test_arena(), program, span, 80), "fact (n - 1)");
    mx_program_release(program);
}

static bool cancel_at_last(void *polls_left, uint64_t steps __attribute__((unused))) {
    return --*(int *)polls_left < 0;
}

TEST(it_can_be_stopped_anywhere) {
    const char *source =
        "sort [] = []\nsort (p : xs) = sort (filter (< p) xs) ++ sort (filter (> p) xs)";
    MxCostBudget within = budget;
    MxCost cost = {.status = MX_COST_CANCELLED};
    int polls = 0;
    for (; cost.status == MX_COST_CANCELLED; polls++) {
        within.run = (MxBudget){MX_LIVE_STEPS, MX_MIB, cancel_at_last, &(int){polls}};
        cost = cost_of(source, "sort", within);
    }
    assert_true(polls > 3);
    assert_string_equal(cost.class_display, "O(n²)");
    for (within = budget, within.work = 1; within.work < 5000000;
         within.work += within.work / 8 + 1) {
        cost = cost_of(source, "sort", within);
        assert_string_equal(cost.bound ? cost.class_plain : cost.message,
                            cost.bound ? "n^2" : "there are too many cases to follow");
    }
}

int test_main(char **arguments __attribute__((unused))) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_checker_takes_only_a_true_identity_with_positive_weights),
        cmocka_unit_test(a_false_claim_is_not_proved),
        cmocka_unit_test(the_lemmas_hold_of_numbers),
        cmocka_unit_test(a_cost_outlasts_its_program),
        cmocka_unit_test(it_can_be_stopped_anywhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
