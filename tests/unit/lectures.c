// Exceptions, tail calls and abstract syntax: the counts that were worked on paper.
#include "cost/stack_use.h"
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

// Of the function at the `$`, which is taken out.
static void require_stack_use(const char *marked, const char *expected) {
    uint32_t at = (uint32_t)strcspn(marked, "$");
    const char *source = mx_sprintf(test_arena(), "%.*s%s", (int)at, marked, marked + at + 1);
    MxProgram *program = mx_program_new(source, strlen(source));
    assert_false(mx_program_has_errors(program));
    const Node *name = tree_node_covering(&program->tree, (MxSpan){at, at + 1});
    const char *found = stack_use_describe(test_arena(), program, name->parent);
    if (!strstr(found, expected))
        fail_msg("%s\n%s", marked, found);
    mx_program_release(program);
}

TEST(constant_stack_is_proved_through_calls) {
    static const char *const constant[] = {
        "$f n = 1 + n",
        "$f n a | n == 0 = a | otherwise = f m (a + g n) where m = n - 1\ng x = x * x",
        "$e 0 = True\ne n = o (n - 1)\no n = n /= 0 && e (n - 1)",
        "$f n = try raise n handle x => f x",
        "$f xs = 1 + foldl (+) 0 xs",
        "f n = 1 + f (go n) where $go k = if k < n then k else go (k - 1)",
    };
    for (size_t i = 0; i < MX_COUNT(constant); i++)
        require_stack_use(constant[i], "constant");
}

TEST(the_call_that_keeps_a_frame_is_named) {
    require_stack_use("$f n = if n == 0 then 0 else n + f (n - 1)", "grow, since `f (n - 1)` is");
    require_stack_use("$f n = try f n handle x => x", "grow, since `f n` is");
    require_stack_use("$f n = let r = f n in r", "grow, since `f n` is");
    require_stack_use("$f n = g n\ng n = 1 + f n", "grow, since `f n` in `g` is");
    require_stack_use("$f xs = map negate xs", "in `map` is not a tail call");
    require_stack_use("$f n = twice f n\ntwice g x = g (g x)", "grow, since `g x` in `twice`");
    require_stack_use("f n = 1 + go n where $go k = f k", "grow, since `go n` is");
}

TEST(a_call_of_an_unknown_function_proves_nothing) {
    require_stack_use("$f g x = g x", "unknown, since it depends on the function that `g x` calls");
    require_stack_use("$f n = head [f] n", "unknown");
    require_stack_use("f g = go where $go k = g k", "unknown");
    require_stack_use("$f n = (if n == 0 then negate else \\k -> 1 + f k) n", "unknown");
}

TEST(a_term_costs_what_its_source_does) {
    static const char *const pairs[][2] = {
        {"(Apply (Fun (f.x. (Plus x (Num 1)))) (Num 3))", "(recfun f x = x + 1) 3"},
        {"Apply (Recfun f.x.(Div x (Num 2))) (Num -7)", "(recfun f x = x / 2) (-7)"},
        {"(Apply (Recfun Int Bool (f.x. (Less x x))) (Num 1))", "(recfun f x = x < x) 1"},
        {"(And (LEq (Num 1) (Num 1)) (Lit False))", "1 <= 1 && False"},
        {"head xs = 0\n(Head (Cons (Num 1) Nil))", "head [1]"},
        {"(Head [1, 2])", "xs = [1, 2]\nhead xs"},
        {"(Plus (Num 1) (Num 2))\ndata E = Num Int | Plus E E",
         "data E = N Int | P E E\nP (N 1) (N 2)"},
    };
    for (size_t i = 0; i < MX_COUNT(pairs); i++) {
        for (MxMachine machine = 0; machine < MX_MACHINE_COUNT; machine++) {
            MxOutcome term = run_source(pairs[i][0], machine);
            MxOutcome source = run_source(pairs[i][1], machine);
            assert_int_equal(term.status, MX_STATUS_VALUE);
            assert_string_equal(term.type, source.type);
            assert_int_equal(term.steps, source.steps);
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
        cmocka_unit_test(constant_stack_is_proved_through_calls),
        cmocka_unit_test(the_call_that_keeps_a_frame_is_named),
        cmocka_unit_test(a_call_of_an_unknown_function_proves_nothing),
        cmocka_unit_test(a_term_costs_what_its_source_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
