// Exceptions and tail calls: the counts that were worked on paper.
#include "mx/refine.h"
#include "support/test.h"

typedef struct {
    const char *source;
    const char *value; // NULL if an exception ends the run
    uint64_t steps[MX_MACHINE_E + 1];
} Worked;

static const Worked exceptions[] = {
    {"try 1 handle x => 2", "1", {1, 3, 3}},
    {"try 1 + raise 2 handle x => x", "2", {2, 10, 11}},
    {"try (try raise 1 handle x => raise (x + 1)) handle y => y", "2", {3, 15, 17}},
    {"try (recfun f n = if n == 0 then raise 0 else 1 + f (n - 1)) 10 handle x => x",
     "0",
     {54, 218, 230}},
    {"1 + raise 2", NULL, {1, 7, 7}},
    {"raise 2", NULL, {0, 3, 3}},
};

static const char *value_of(MxOutcome outcome) {
    return outcome.value ? outcome.value : mx_status_name(outcome.status);
}

TEST(the_counts_of_exceptions_hold) {
    for (const Worked *worked = exceptions; worked < exceptions + MX_COUNT(exceptions); worked++) {
        for (MxMachine machine = 0; machine < MX_MACHINE_COUNT; machine++) {
            MxOutcome outcome = run_source(worked->source, machine);
            assert_string_equal(value_of(outcome), worked->value ? worked->value : "error");
            if (machine != MX_MACHINE_E_TAIL)
                assert_int_equal(outcome.steps, worked->steps[MX_MIN(machine, MX_MACHINE_E)]);
        }
    }
}

TEST(exceptions_keep_each_refinement) {
    for (const Worked *worked = exceptions; worked < exceptions + MX_COUNT(exceptions); worked++) {
        MxProgram *program = mx_program_new(worked->source, strlen(worked->source));
        for (MxMachine machine = MX_MACHINE_C; machine < MX_MACHINE_COUNT; machine++) {
            MxRequest request = request_for(program, machine);
            assert_int_equal(
                mx_refine(test_arena(), program, &request, &(MxRefineWindow){0}).verdict,
                MX_REFINEMENT_HOLDS);
        }
        mx_program_release(program);
    }
}

TEST(an_unhandled_exception_is_reported_at_its_raise) {
    for (MxMachine machine = 0; machine < MX_MACHINE_COUNT; machine++) {
        MxOutcome outcome = run_source("f n = 1 + raise n\n2 * f (-3)", machine);
        assert_string_equal(outcome.message,
                            "the exception `-3` was raised, and no `try` handles it");
        assert_int_equal(outcome.place.span.start, strlen("f n = 1 + "));
    }
}

TEST(other_errors_cannot_be_handled) {
    for (MxMachine machine = 0; machine < MX_MACHINE_COUNT; machine++)
        assert_string_equal(run_source("try 1 / 0 handle x => 2", machine).message,
                            "division by zero");
}

TEST(the_words_of_exceptions_are_still_names) {
    const char *source = "try handle x = handle x\nraise x = x + 1\ntry raise 1";
    assert_string_equal(run_source(source, MX_MACHINE_E).value, "2");
    source = "try x = x + 1\nhandle = 5\ntry (try 1) + raise handle handle x => x";
    assert_string_equal(run_source(source, MX_MACHINE_E).value, "5");
}

static MxRunaway runaway_in(const char *source) {
    MxProgram *program = mx_program_new(source, strlen(source));
    MxRequest request = request_for(program, MX_MACHINE_E);
    request.budget.steps = 100000;
    MxRunaway runaway = mx_run(test_arena(), program, &request).runaway;
    mx_program_release(program);
    return runaway;
}

TEST(a_raise_is_a_base_case) {
    assert_int_equal(runaway_in("f n = (if n == 0 then raise 0 else 1) + f (n - 1)\nf 999999"),
                     MX_RUNAWAY_SUSPECTED);
    assert_int_equal(runaway_in("f n = 1 + f (n - 1)\ntry f 1 + raise 1 handle x => x"),
                     MX_RUNAWAY_CERTAIN);
}

TEST(the_counts_of_tail_calls_hold) {
    static const struct {
        const char *source;
        uint64_t steps[2];
        uint64_t peak[2];
    } worked[] = {
        {"(recfun f x = if x < 2 then 0 else f (x - 1)) 3", {48, 46}, {5, 3}},
        {"(recfun f x = if x < 2 then 0 else f (x - 1)) 1000", {16997, 15998}, {1002, 3}},
        {"(recfun f x = if x < 2 then 0 else let y = x - 1 in f y) 1000",
         {20993, 18995},
         {2001, 3}},
        {"(recfun f n = if n == 0 then 0 else n + f (n - 1)) 1000", {21014, 21014}, {2003, 2003}},
    };
    for (size_t i = 0; i < MX_COUNT(worked); i++) {
        for (unsigned tail = 0; tail < 2; tail++) {
            MxOutcome outcome =
                run_source(worked[i].source, tail ? MX_MACHINE_E_TAIL : MX_MACHINE_E);
            assert_int_equal(outcome.steps, worked[i].steps[tail]);
            assert_int_equal(outcome.peak_stack, worked[i].peak[tail]);
        }
    }
}

int test_main(char **arguments) {
    (void)arguments;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_counts_of_exceptions_hold),
        cmocka_unit_test(exceptions_keep_each_refinement),
        cmocka_unit_test(an_unhandled_exception_is_reported_at_its_raise),
        cmocka_unit_test(other_errors_cannot_be_handled),
        cmocka_unit_test(the_words_of_exceptions_are_still_names),
        cmocka_unit_test(a_raise_is_a_base_case),
        cmocka_unit_test(the_counts_of_tail_calls_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
