// Moving about in a run, and showing its states without running again from the start.
#include "mx/trace.h"
#include "support/test.h"

#define FIB "fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\n"

static MxProgram *program_of(const char *source) {
    return mx_program_new(source, strlen(source));
}

static uint64_t move(const MxProgram *program, MxMachine machine, uint64_t step, MxMove how) {
    MxRequest request = request_for(program, machine);
    MxTracer *tracer = mx_tracer_new(program, &request);
    step = mx_tracer_move(tracer, step, how);
    mx_tracer_free(tracer);
    return step;
}

TEST(the_stepper_moves_over_terms_and_between_machines) {
    MxProgram *program = program_of("(\\x -> x + 1) (2 * 3) + 4");
    MxRequest on_e = request_for(program, MX_MACHINE_E);
    MxRequest on_m = request_for(program, MX_MACHINE_M);
    assert_int_equal(move(program, MX_MACHINE_E, 0, MX_MOVE_BACK), 0);
    assert_int_equal(move(program, MX_MACHINE_E, 4, MX_MOVE_OVER), 9);
    assert_int_equal(move(program, MX_MACHINE_E, 1, MX_MOVE_OVER), 16);
    assert_int_equal(move(program, MX_MACHINE_E, 0, MX_MOVE_CALL), 10);
    assert_int_equal(move(program, MX_MACHINE_E, 99, MX_MOVE_FORWARD), 19);
    assert_int_equal(move(program, MX_MACHINE_M, 1, MX_MOVE_OVER), 3);
    assert_int_equal(mx_trace_translate(program, &on_m, MX_MACHINE_E, 10), 2);
    assert_int_equal(mx_trace_translate(program, &on_e, MX_MACHINE_M, 2), 10);
    assert_int_equal(mx_trace_translate(program, &on_e, MX_MACHINE_M, 4), 19);
    mx_program_release(program);
}

static bool keep_line(void *lines, const MxState *state) {
    MX_PUSH(test_arena(), *(MxStrings *)lines, mx_state_row(test_arena(), state));
    return true;
}

static MxStrings show(MxTracer *tracer, uint64_t from, uint64_t count) {
    MxStrings lines = {0};
    MxWindow window = {.from = from, .count = count, .emit = keep_line, .context = &lines};
    mx_tracer_show(test_arena(), tracer, &window, &(MxOutcome){0});
    return lines;
}

// Its stack is one long run of saved environments, which grows and is then taken down.
TEST(any_window_on_a_long_run_is_a_part_of_its_whole_trace) {
    MxProgram *program = program_of("loop n = if n == 0 then 0 else loop (n - 1)\nloop 2000");
    MxRequest request = request_for(program, MX_MACHINE_E);
    MxTracer *tracer = mx_tracer_new(program, &request);
    MxStrings whole = show(tracer, 0, UINT64_MAX);
    assert_true(whole.count > 30000);
    const size_t before_end[] = {2100, 2101, 1900, 900, 3, 950, 9000, 25000, 1200, 2100};
    for (size_t i = 0; i < MX_COUNT(before_end); i++) {
        size_t from = whole.count - before_end[i];
        MxStrings window = show(tracer, from, 3);
        assert_int_equal(window.count, 3);
        for (size_t row = 0; row < window.count; row++)
            assert_string_equal(window.items[row], whole.items[from + row]);
    }
    mx_tracer_free(tracer);
    mx_program_release(program);
}

static bool count_poll(void *count, uint64_t steps) {
    *(unsigned *)count += steps > 0;
    return false;
}

// A run polls as it goes, so the polls tell how far it has had to run.
static unsigned polls_to_show(MxTracer **tracer, const MxProgram *program, MxMachine machine,
                              uint64_t step) {
    unsigned polls = 0;
    MxRequest request = request_for(program, machine);
    request.budget.poll = count_poll;
    request.budget.context = &polls;
    *tracer = mx_tracer_renew(*tracer, program, &request);
    assert_int_equal(show(*tracer, step, 1).count, 1);
    return polls;
}

TEST(only_a_jump_back_runs_from_the_start) {
    enum { FAR = 900 * 1000 };
    MxProgram *program = program_of(FIB "fib 26");
    MxTracer *tracer = NULL;
    for (MxMachine machine = 0; machine <= MX_MACHINE_E_TAIL; machine++) {
        assert_true(polls_to_show(&tracer, program, machine, FAR) >= 3);
        assert_true(polls_to_show(&tracer, program, machine, FAR + 1) <= 1);
        assert_true(polls_to_show(&tracer, program, machine, FAR - 500) <= 1);
        assert_true(polls_to_show(&tracer, program, machine, FAR - 50000) >= 3);
    }
    mx_tracer_free(tracer);
    mx_program_release(program);
}

int test_main(char **arguments) {
    (void)arguments;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_stepper_moves_over_terms_and_between_machines),
        cmocka_unit_test(any_window_on_a_long_run_is_a_part_of_its_whole_trace),
        cmocka_unit_test(only_a_jump_back_runs_from_the_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
