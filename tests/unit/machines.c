#include "mx/trace.h"
#include "runtime/integer.h"
#include "support/test.h"

#include <gmp.h>
#include <stdbool.h>

#define FIB "fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\n"

// Counts the allocations of runs, and fails the one whose turn it is.
static size_t allocations_until_failure;

void *__real_meter_alloc(void *meter, size_t size);
void *__real_meter_resize(void *meter, void *block, size_t old_size, size_t new_size);
void *__wrap_meter_alloc(void *meter, size_t size);
void *__wrap_meter_resize(void *meter, void *block, size_t old_size, size_t new_size);

static bool fails_now(void) {
    return allocations_until_failure > 0 && --allocations_until_failure == 0;
}

void *__wrap_meter_alloc(void *meter, size_t size) {
    return fails_now() ? NULL : __real_meter_alloc(meter, size);
}

void *__wrap_meter_resize(void *meter, void *block, size_t old_size, size_t new_size) {
    return fails_now() ? NULL : __real_meter_resize(meter, block, old_size, new_size);
}

static MxOutcome run_within(const char *source, MxMachine machine, MxBudget budget) {
    MxProgram *program = mx_program_new(source, strlen(source));
    MxRequest request = request_for(program, machine);
    request.budget = budget;
    MxOutcome outcome = mx_run(test_arena(), program, &request);
    mx_program_release(program);
    return outcome;
}

TEST(the_worked_counts_hold) {
    static const struct {
        const char *source;
        const char *value;
        uint64_t steps[3];
    } worked[] = {
        {"(2 + 3) + 4", "9", {2, 9, 9}},
        {"(recfun f x = x + 1) 3", "4", {2, 10, 11}},
        {"(recfun f x = recfun g y = x) 3 4", "3", {2, 11, 13}},
        {"(let x = 3 in recfun f y = x + y) 5", "8", {3, 13, 15}},
        {"let inc = (+) 1 in inc 2", "3", {4, 18, 21}},
        {"head [1, 2]", "1", {1, 11, 11}},
        {"True && False", "False", {1, 4, 4}},
        {"let (a, b) = (1, 2) in a", "1", {1, 8, 9}},
        {"case Inl 1 of Inl x -> x; Inr y -> 0", "1", {1, 6, 7}},
        {"letrec even n = if n == 0 then True else odd (n - 1); "
         "odd n = if n == 0 then False else even (n - 1) in even 3",
         "False",
         {16, 62, 67}},
        {FIB "fib 10", "55", {795, 3181, 3358}},
    };
    for (size_t i = 0; i < MX_COUNT(worked); i++) {
        for (MxMachine machine = MX_MACHINE_M; machine <= MX_MACHINE_E; machine++) {
            MxOutcome outcome = run_source(worked[i].source, machine);
            assert_string_equal(outcome.value, worked[i].value);
            assert_int_equal(outcome.steps, worked[i].steps[machine]);
        }
    }
}

TEST(a_budget_of_exactly_the_steps_is_enough) {
    for (MxMachine machine = 0; machine < MX_MACHINE_COUNT; machine++) {
        MxBudget budget = {.steps = run_source(FIB "fib 12", machine).steps, .memory = MX_MIB};
        assert_string_equal(run_within(FIB "fib 12", machine, budget).value, "144");
        budget.steps--;
        MxOutcome outcome = run_within(FIB "fib 12", machine, budget);
        assert_int_equal(outcome.status, MX_STATUS_STEP_LIMIT);
        assert_int_equal(outcome.steps, budget.steps);
    }
}

TEST(a_loop_that_makes_garbage_runs_in_constant_memory) {
    const char *source =
        "loop n xs = if n == 0 then head xs else loop (n - 1) [n, n * 99999999999999999999]\n"
        "loop 100000 []";
    for (MxMachine machine = MX_MACHINE_M; machine <= MX_MACHINE_E; machine++)
        assert_string_equal(
            run_within(source, machine, (MxBudget){.steps = MX_RUN_STEPS, .memory = MX_MIB}).value,
            "1");
}

TEST(every_call_on_e_adds_to_the_peak) {
    const char *source = "loop n = if n == 0 then 0 else loop (n - 1)\nloop 1000";
    assert_int_equal(run_source(source, MX_MACHINE_C).peak_stack, 2);
    assert_int_equal(run_source(source, MX_MACHINE_E).peak_stack, 1003);
}

TEST(endless_recursion_meets_the_memory_budget) {
    for (MxMachine machine = MX_MACHINE_C; machine < MX_MACHINE_COUNT; machine++) {
        MxOutcome outcome = run_within("f n = 1 + f n\nf 0", machine,
                                       (MxBudget){.steps = MX_RUN_STEPS, .memory = 4 * MX_MIB});
        assert_int_equal(outcome.status, MX_STATUS_MEMORY_LIMIT);
        assert_string_equal(outcome.function, "f");
    }
}

TEST(work_hidden_in_steps_is_charged) {
    MxBudget budget = {.steps = 100000, .memory = 64 * MX_MIB};
    MxOutcome squaring =
        run_within("f n = f (n * 3 / 2 * n / n)\nf 0x7fffffffffffffff", MX_MACHINE_E, budget);
    MxText large = mx_text(test_arena());
    mx_text_add(&large, "f 0\nf n = if True then f n else n");
    mx_text_repeat(&large, " + n", 100);
    MxOutcome copying = run_within(mx_text_string(&large), MX_MACHINE_C, budget);
    assert_int_equal(squaring.status, MX_STATUS_STEP_LIMIT);
    assert_int_equal(copying.status, MX_STATUS_STEP_LIMIT);
    assert_true(squaring.steps < budget.steps && copying.steps < budget.steps);
}

static bool cancel_at_third_poll(void *polls, uint64_t steps) {
    return steps > 0 && ++*(int *)polls == 3;
}

TEST(a_poll_cancels_a_run) {
    for (MxMachine machine = 0; machine < MX_MACHINE_COUNT; machine++) {
        int polls = 0;
        MxBudget budget = {MX_RUN_STEPS, 64 * MX_MIB, cancel_at_third_poll, &polls};
        assert_int_equal(run_within(FIB "fib 40", machine, budget).status, MX_STATUS_CANCELLED);
    }
}

TEST(a_failed_allocation_fails_that_run_alone) {
    const char *source = "range n = if n == 0 then [] else Cons n (range (n - 1))\n"
                         "xs = range 900\n"
                         "sum ys = if null ys then 0 else head ys + sum (tail ys)\n"
                         "sum xs";
    for (MxMachine machine = 0; machine < MX_MACHINE_COUNT; machine++) {
        size_t failures = 0;
        do {
            allocations_until_failure = ++failures;
            MxOutcome outcome = run_source(source, machine);
            assert_string_equal(outcome.value ? outcome.value : mx_status_name(outcome.status),
                                allocations_until_failure == 0 ? "memory-limit" : "405450");
        } while (allocations_until_failure == 0);
        assert_true(failures > 5);
        allocations_until_failure = 0;
    }
}

static Value value_of(const mpz_t number) {
    char digits[200];
    mpz_get_str(digits, 10, number);
    bool negative = digits[0] == '-';
    return integer_parse(test_arena(), digits + negative, strlen(digits + negative), negative);
}

static void require_same_as_gmp(Op op, void (*reference)(mpz_ptr, mpz_srcptr, mpz_srcptr),
                                const mpz_t a, const mpz_t b) {
    Value left = value_of(a);
    Value right = value_of(b);
    Region region = {.next =
                         MX_NEW_ARRAY(test_arena(), Value, integer_result_words(op, left, right))};
    mpz_t result;
    mpz_init(result);
    reference(result, a, b);
    Value expected = value_of(result);
    mpz_clear(result);
    Value general = integer_operate(&region, op, left, right);
    Value quick = value_is_small(left & right) ? integer_operate_small(op, left, right) : NO_VALUE;
    assert_int_equal(integer_compare(general, expected), 0);
    assert_int_equal(value_is_small(general), value_is_small(expected));
    assert_true(quick == NO_VALUE || quick == expected);
}

TEST(arithmetic_agrees_with_gmp_around_every_boundary) {
    static const unsigned powers[] = {0, 1, 31, 61, 62, 63, 64, 128};
    enum { COUNT = MX_COUNT(powers) * 6 };
    mpz_t numbers[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        mpz_init(numbers[i]);
        mpz_ui_pow_ui(numbers[i], 2, powers[i / 6]);
        mpz_add_ui(numbers[i], numbers[i], i % 3);
        mpz_sub_ui(numbers[i], numbers[i], 1);
        mpz_mul_si(numbers[i], numbers[i], i % 6 < 3 ? 1 : -1);
    }
    for (size_t i = 0; i < (size_t)COUNT * COUNT; i++) {
        mpz_srcptr a = numbers[i / COUNT];
        mpz_srcptr b = numbers[i % COUNT];
        require_same_as_gmp(OP_ADD, mpz_add, a, b);
        require_same_as_gmp(OP_SUBTRACT, mpz_sub, a, b);
        require_same_as_gmp(OP_MULTIPLY, mpz_mul, a, b);
        if (mpz_sgn(b) != 0) {
            require_same_as_gmp(OP_QUOTIENT, mpz_tdiv_q, a, b);
            require_same_as_gmp(OP_REMAINDER, mpz_tdiv_r, a, b);
        }
        assert_int_equal(integer_compare(value_of(a), value_of(b)) < 0, mpz_cmp(a, b) < 0);
    }
    for (size_t i = 0; i < COUNT; i++)
        mpz_clear(numbers[i]);
}

static void require_exact_start(const char *digits, bool negative, size_t limit) {
    MxText text = mx_text_limited(test_arena(), limit);
    integer_print(&text, integer_parse(test_arena(), digits, strlen(digits), negative));
    MxText expected = mx_text_limited(test_arena(), limit);
    mx_text_printf(&expected, "%s%s", negative ? "-" : "", digits);
    assert_string_equal(mx_text_string(&text), mx_text_string(&expected));
}

// Rounding would carry through a run of nines, or borrow through a run of zeros.
TEST(a_number_that_is_cut_short_starts_with_its_own_digits) {
    static const char *const starts[] = {"1", "9", "123456"};
    static const char *const fillers[] = {"0", "9", "37"};
    static const size_t runs[] = {10, 45, 65, 85, 5000};
    static const size_t limits[] = {0, 1, 6, 40, 2000};
    for (size_t i = 0; i < MX_COUNT(starts) * MX_COUNT(fillers); i++) {
        for (size_t j = 0; j < MX_COUNT(runs) * MX_COUNT(limits); j++) {
            MxText digits = mx_text(test_arena());
            mx_text_add(&digits, starts[i / MX_COUNT(fillers)]);
            mx_text_repeat(&digits, fillers[i % MX_COUNT(fillers)], runs[j / MX_COUNT(limits)]);
            mx_text_repeat(&digits, "5", 5000 - runs[j / MX_COUNT(limits)]);
            require_exact_start(digits.bytes, false, limits[j % MX_COUNT(limits)]);
            require_exact_start(digits.bytes, true, limits[j % MX_COUNT(limits)]);
        }
    }
}

// The fused loop turns a comparison with a constant into a range, which must hold at the extremes.
TEST(fused_comparisons_hold_at_the_ends_of_the_small_integers) {
    static const char *const numbers[] = {"-4611686018427387904", "-1", "0", "4611686018427387903",
                                          "4611686018427387904"};
    static const char *const operators[] = {"<", "<=", ">", ">=", "==", "/="};
    size_t count = MX_COUNT(numbers);
    for (size_t i = 0; i < count * count * MX_COUNT(operators); i++) {
        const char *source = mx_sprintf(test_arena(), "f x = if x %s %s then 1 else 0\nf (%s)",
                                        operators[i / count / count], numbers[i / count % count],
                                        numbers[i % count]);
        assert_string_equal(run_source(source, MX_MACHINE_E).value,
                            run_source(source, MX_MACHINE_M).value);
    }
}

// Each call here has a second argument, dear to build, that must wait for a call that never
// returns.
TEST(fused_steps_stay_inside_the_heap_when_a_call_is_not_curried) {
    MxText source = mx_text(test_arena());
    mx_text_add(&source, "(recfun f :: a -> b n = f n [");
    mx_text_repeat(&source, "\\x -> x, ", 11);
    mx_text_add(&source, "\\x -> x]) 1");
    MxBudget budget = {.steps = 300000, .memory = 64 * MX_MIB};
    assert_int_equal(run_within(mx_text_string(&source), MX_MACHINE_E, budget).steps, budget.steps);
}

TEST(the_leading_digits_of_a_huge_integer_are_right) {
    const char *source = "power n = if n == 0 then 1 else 7 * power (n - 1)\n0 - power 3000";
    const char *whole = run_source(source, MX_MACHINE_E).value;
    MxProgram *program = mx_program_new(source, strlen(source));
    MxRequest request = request_for(program, MX_MACHINE_E);
    request.value_limit = 30;
    assert_string_equal(mx_run(test_arena(), program, &request).value,
                        mx_shortened(test_arena(), whole, 31));
    mx_program_release(program);
}

int test_main(char **arguments) {
    (void)arguments;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_worked_counts_hold),
        cmocka_unit_test(a_budget_of_exactly_the_steps_is_enough),
        cmocka_unit_test(a_loop_that_makes_garbage_runs_in_constant_memory),
        cmocka_unit_test(every_call_on_e_adds_to_the_peak),
        cmocka_unit_test(endless_recursion_meets_the_memory_budget),
        cmocka_unit_test(work_hidden_in_steps_is_charged),
        cmocka_unit_test(a_poll_cancels_a_run),
        cmocka_unit_test(a_failed_allocation_fails_that_run_alone),
        cmocka_unit_test(arithmetic_agrees_with_gmp_around_every_boundary),
        cmocka_unit_test(a_number_that_is_cut_short_starts_with_its_own_digits),
        cmocka_unit_test(fused_comparisons_hold_at_the_ends_of_the_small_integers),
        cmocka_unit_test(fused_steps_stay_inside_the_heap_when_a_call_is_not_curried),
        cmocka_unit_test(the_leading_digits_of_a_huge_integer_are_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
