#include "ide/live/results.h"
#include "support/test.h"

typedef struct {
    MxResults *results;
    MxWorker *worker;
    MxSettings settings;
    MxProgram *program;
    MxText order; // the names of the items whose results came on E
} Session;

static void collect(void *context, MxResult *result) {
    Session *session = context;
    const Item *item = map_get(&session->program->by_fingerprint, result->item);
    if (result->outcome.machine == MX_MACHINE_E)
        mx_text_printf(&session->order, "%s ", node_name(item->binder));
    mx_results_add(session->results, result);
}

// Returns what had to be evaluated.
static const char *edit(Session *session, const char *source) {
    mx_program_release(session->program);
    session->program = mx_program_new(source, strlen(source));
    session->order = mx_text(test_arena());
    mx_results_adopt(session->results, session->program);
    mx_worker_run(session->worker, session->program,
                  mx_results_missing(test_arena(), session->results), &session->settings, collect,
                  session);
    assert_true(mx_results_settled(session->results));
    return mx_text_string(&session->order);
}

static const MxOutcome *last_outcome(const Session *session) {
    return results_outcome(session->results, &MX_LAST(session->program->tree.items), MX_MACHINE_E);
}

static int open_session(void **state) {
    Session *session = MX_NEW(test_arena(), Session);
    *session = (Session){mx_results_new(), mx_worker_new(), .settings = mx_default_settings()};
    session->settings.live.steps = 1000000;
    *state = session;
    return 0;
}

static int close_session(void **state) {
    Session *session = *state;
    mx_results_free(session->results);
    mx_worker_free(session->worker);
    mx_program_release(session->program);
    return 0;
}

TEST(an_edit_evaluates_only_what_it_can_affect) {
    Session *session = *state;
    assert_string_equal(edit(session, "f n = n + 1\na = f 1\nb = 2\nc = a + b"), "a b c ");
    assert_string_equal(edit(session, "-- moved\nb = 2\nf n = n + 1\na = f 1\nc = a + b"), "");
    assert_string_equal(edit(session, "f n = n + 1\na = f 1\nb = 3\nc = a + b"), "b c ");
    assert_string_equal(edit(session, "f n = n + 5\na = f 1\nb = 3\nc = a + b"), "a c ");
    assert_string_equal(last_outcome(session)->value, "9");
}

TEST(a_new_definition_that_shadows_a_predefined_name_counts_as_an_edit) {
    Session *session = *state;
    edit(session, "a = negate 1");
    assert_string_equal(edit(session, "negate n = n\na = negate 1"), "a ");
    assert_string_equal(last_outcome(session)->value, "1");
}

TEST(a_value_that_was_not_kept_is_found_again_when_it_is_needed) {
    Session *session = *state;
    edit(session, "a = \\x -> x\nb = [a]");
    assert_string_equal(edit(session, "a = \\x -> x\nb = [a]\nc = head b 7"), "c ");
    assert_string_equal(last_outcome(session)->value, "7");
}

TEST(a_closure_that_is_found_again_still_belongs_to_the_call_that_made_it) {
#define ADDER "adder n = let k = n in \\x ->\n  x + k\nten = adder 10\n"
    Session *session = *state;
    edit(session, ADDER);
    assert_string_equal(edit(session, ADDER "main = ten 7"), "main ");
    MxView view = {
        .program = session->program, .results = session->results, .settings = &session->settings};
    assert_non_null(strstr(mx_annotate(test_arena(), &view, &(size_t){0}), "x + k  -- ⇒ 17"));
}

TEST(short_runs_come_before_loops) {
    assert_string_equal(edit(*state, "spin n = spin n\na = spin 1\nb = spin 2\nc = 3"), "c a b ");
}

#define DOWN "down n = if n == 0 then 0 else down (n - 1)\n"

static const char *with_loops(size_t count, const char *last) {
    MxText source = mx_text(test_arena());
    mx_text_add(&source, DOWN "spin n = spin n\n");
    for (size_t i = 0; i < count; i++)
        mx_text_printf(&source, "a%zu = spin %zu\n", i, i);
    mx_text_add(&source, last);
    return mx_text_string(&source);
}

TEST(loops_share_a_budget_and_short_runs_still_finish) {
    enum { LOOPS = 12 };
    Session *session = *state;
    edit(session, with_loops(LOOPS, "short = down 10000"));
    assert_string_equal(last_outcome(session)->value, "0");
    for (MxMachine machine = MX_MACHINE_C; machine <= MX_MACHINE_E; machine++) {
        for (size_t i = 0; i < LOOPS; i++) {
            const MxOutcome *outcome =
                &session->results->entries.items[i]->results[machine]->outcome;
            bool has_turn = i < MX_MAX_EXHAUSTED_RUNS;
            assert_int_equal(outcome->is_put_off, !has_turn);
            assert_int_equal(outcome->steps,
                             has_turn ? session->settings.live.steps : MX_SHORT_RUN_STEPS);
        }
    }
    MxView view = {
        .program = session->program, .results = session->results, .settings = &session->settings};
    const char *shown = mx_annotate(test_arena(), &view, &(size_t){0});
    assert_non_null(strstr(shown, "▶ E paused: click to run"));
    assert_non_null(strstr(shown, "✗ paused: click ▶ · 300,000 steps"));
}

TEST(long_runs_that_end_are_never_put_off) {
    Session *session = *state;
    edit(session, DOWN "a = down 30001\nb = down 30002\nc = down 30003\nd = down 30004\n"
                       "e = down 30005\nf = down 30006");
    assert_true(last_outcome(session)->steps > MX_SHORT_RUN_STEPS);
    assert_string_equal(last_outcome(session)->value, "0");
}

TEST(a_run_that_was_put_off_has_its_turn_when_the_loops_are_gone) {
    Session *session = *state;
    edit(session, with_loops(MX_MAX_EXHAUSTED_RUNS, "long = down 30000"));
    assert_true(last_outcome(session)->is_put_off);
    assert_string_equal(edit(session, with_loops(1, "long = down 30000")), "");
    assert_string_equal(edit(session, with_loops(0, "long = down 30000")), "long ");
    assert_string_equal(last_outcome(session)->value, "0");
}

TEST(a_profile_is_bounded_however_long_the_run) {
    Session *session = *state;
    edit(session, "f n = if n < 2 then n else f (n - 1) + f (n - 2)\na = f 21");
    const MxResult *result = session->results->entries.items[0]->results[MX_MACHINE_E];
    assert_int_equal(result->profile.calls.count, 1 + MX_MAX_RECORDED_CALLS);
    assert_true(result->arena.total < MX_MIB / 8);
}

static const char *many_runs_of_a_large_function(size_t runs) {
    MxText source = mx_text(test_arena());
    mx_text_add(&source, "f n = if n == 0 then 0 else f (n - 1)");
    mx_text_repeat(&source, " + n", 400);
    for (size_t i = 0; i < runs; i++)
        mx_text_printf(&source, "\na%zu = f 40", i);
    return mx_text_string(&source);
}

TEST(samples_and_profiles_stop_at_their_limits) {
    Session *session = *state;
    edit(session, many_runs_of_a_large_function(50));
    const MxResult *first = session->results->entries.items[0]->results[MX_MACHINE_E];
    assert_in_range(first->profile.items.items[1].samples.count, MX_MAX_SAMPLES,
                    2 * MX_MAX_SAMPLES);
    assert_true(session->results->census.unprofiled[MX_MACHINE_E] > 0);
    assert_true(mx_results_missing(test_arena(), session->results).profile_bytes <
                MX_MAX_PROFILE_BYTES * 9 / 8);
    assert_string_equal(last_outcome(session)->value, "328000");
    MxView view = {
        .program = session->program, .results = session->results, .settings = &session->settings};
    assert_non_null(strstr(mx_annotate(test_arena(), &view, &(size_t){0}), "at least"));
}

int test_main(char **arguments) {
    (void)arguments;
#define IN_A_SESSION(test) cmocka_unit_test_setup_teardown(test, open_session, close_session)
    const struct CMUnitTest tests[] = {
        IN_A_SESSION(an_edit_evaluates_only_what_it_can_affect),
        IN_A_SESSION(a_new_definition_that_shadows_a_predefined_name_counts_as_an_edit),
        IN_A_SESSION(a_value_that_was_not_kept_is_found_again_when_it_is_needed),
        IN_A_SESSION(a_closure_that_is_found_again_still_belongs_to_the_call_that_made_it),
        IN_A_SESSION(short_runs_come_before_loops),
        IN_A_SESSION(loops_share_a_budget_and_short_runs_still_finish),
        IN_A_SESSION(long_runs_that_end_are_never_put_off),
        IN_A_SESSION(a_run_that_was_put_off_has_its_turn_when_the_loops_are_gone),
        IN_A_SESSION(a_profile_is_bounded_however_long_the_run),
        IN_A_SESSION(samples_and_profiles_stop_at_their_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
