// Properties of the programs that generate.py prints.
#include "machine/fusion/plan.h"
#include "mx/format.h"
#include "mx/refine.h"
#include "run/profile.h"
#include "run/run.h"
#include "support/exercise.h"
#include "support/test.h"
#include "trace/notation.h"

#include <stdlib.h>

typedef struct {
    uint64_t steps[MX_MACHINE_E_TAIL + 1];
    const char *value; // "error" for a run-time error, and then the counts mean nothing
    const char *source;
    MxProgram *program;
} Case;

static MX_VECTOR(Case) cases;

#define REQUIRE(test_case, condition)                                                              \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_msg("%s\nfails for\n%s", #condition, (test_case)->source);                        \
    } while (0)

static bool fails(const Case *test_case) {
    return strcmp(test_case->value, "error") == 0;
}

static void read_cases(const char *text) {
    while (text) {
        Case test_case = {0};
        char *at = (char *)text + strlen("===");
        for (size_t i = 0; i < MX_COUNT(test_case.steps); i++)
            test_case.steps[i] = strtoull(at, &at, 10);
        size_t length = strcspn(++at, "\n");
        test_case.value = mx_strndup(test_arena(), at, length);
        const char *source = at + length + 1;
        text = strstr(source, "=== ");
        length = text ? (size_t)(text - source) : strlen(source);
        test_case.source = mx_strndup(test_arena(), source, length);
        test_case.program = mx_program_new(source, length);
        MX_PUSH(test_arena(), cases, test_case);
    }
}

static void require_expected_results(const Case *test_case, const char *source) {
    for (MxMachine machine = MX_MACHINE_M; machine <= MX_MACHINE_E_TAIL; machine++) {
        MxOutcome outcome = run_source(source, machine);
        REQUIRE(test_case, outcome.type != NULL);
        REQUIRE(test_case, !strcmp(test_case->value,
                                   outcome.value ? outcome.value : mx_status_name(outcome.status)));
        REQUIRE(test_case, fails(test_case) || outcome.steps == test_case->steps[machine]);
    }
}

TEST(every_machine_matches_the_cost_semantics) {
    assert_true(cases.count > 300);
    MX_EACH (const Case, test_case, cases)
        require_expected_results(test_case, test_case->source);
}

TEST(each_machine_refines_the_one_before) {
    size_t naive_failures = 0;
    MX_EACH (const Case, test_case, cases) {
        MxRequest request = request_for(test_case->program, MX_MACHINE_E);
        MxRefinement result =
            mx_refine(test_arena(), test_case->program, &request, &(MxRefineWindow){0});
        REQUIRE(test_case, result.verdict == MX_REFINEMENT_HOLDS);
        REQUIRE(test_case,
                fails(test_case) || result.last[2].step == test_case->steps[MX_MACHINE_M]);
        request.machine = MX_MACHINE_E_TAIL;
        result = mx_refine(test_arena(), test_case->program, &request, &(MxRefineWindow){0});
        REQUIRE(test_case, result.verdict == MX_REFINEMENT_HOLDS);
        // It can loop where the others do not.
        request.budget.steps = 2000;
        request.machine = MX_MACHINE_E_NAIVE;
        result = mx_refine(test_arena(), test_case->program, &request, &(MxRefineWindow){0});
        naive_failures += result.verdict == MX_REFINEMENT_FAILS;
    }
    assert_true(naive_failures > cases.count / 20);
}

typedef struct {
    Evaluator evaluator;
    Run run;
} Started;

static Machine *start(Started *started, const Case *test_case, MxMachine machine) {
    MxRequest request = request_for(test_case->program, machine);
    started->evaluator = (Evaluator){.program = test_case->program};
    assert_true(run_begin(&started->run, &started->evaluator, &request));
    return &started->run.machine;
}

static void finish(Started *started) {
    run_end(&started->run);
    evaluator_destroy(&started->evaluator);
}

// An environment that the next step will replace is not kept exactly, outside a trace.
static const char *describe(MxArena *arena, Machine machine) {
    if (!machine.term && machine.depth > 0 && machine_top(&machine)->kind == FRAME_ENVIRONMENT)
        machine.environment = NULL;
    return notation_line(arena, &machine, MX_NOTATION_SOURCE);
}

static bool same_state(const Machine *a, const Machine *b) {
    MxArena arena = {0};
    bool same = a->steps == b->steps && a->depth == b->depth && a->peak_depth == b->peak_depth &&
                a->fault == b->fault && !strcmp(describe(&arena, *a), describe(&arena, *b));
    mx_arena_free(&arena);
    return same;
}

// Returns how many steps the quick loop took.
static uint64_t require_same_states(const Case *test_case, MxMachine kind) {
    Started one;
    Started other;
    Machine *fused = start(&one, test_case, kind);
    Machine *single = start(&other, test_case, kind);
    uint64_t fused_steps = 0;
    for (uint64_t stretch = 1; machine_is_running(fused); stretch = stretch * 7 % 211) {
        uint64_t before = fused->steps;
        if (kind != MX_MACHINE_C)
            e_run_fused(fused, before + MOST_FUSED_STEPS + stretch);
        else
            c_run(fused, before + stretch, UINT64_MAX);
        fused_steps += fused->steps - before;
        while (single->steps < fused->steps || fused->fault != single->fault)
            REQUIRE(test_case, machine_step(single) != RULE_NONE || fused->fault == single->fault);
        REQUIRE(test_case, same_state(fused, single));
        REQUIRE(test_case, machine_step(fused) == machine_step(single));
    }
    finish(&one);
    finish(&other);
    return fused_steps;
}

TEST(fused_steps_reach_the_states_that_single_steps_do) {
    for (MxMachine kind = MX_MACHINE_C; kind <= MX_MACHINE_E_TAIL; kind++) {
        uint64_t fused_steps = 0;
        MX_EACH (const Case, test_case, cases)
            fused_steps += require_same_states(test_case, kind);
        assert_true(fused_steps > 50000);
    }
}

// The profile, found the slow and obvious way: by watching the depth of the stack at every step.
static void count_by_watching(Machine *machine, const Definition *home, Total *totals) {
    uint64_t *opened_at_depth = MX_NEW_ARRAY(test_arena(), uint64_t, home->codes.count);
    while (machine_is_running(machine)) {
        for (size_t i = 0; i < home->codes.count; i++) {
            const Code *code = home->codes.items[i];
            bool entered = code->principal && machine->term && machine->term->code == code;
            if (!machine->term && opened_at_depth[i] == machine->depth + 1)
                opened_at_depth[i] = 0;
            if (entered && opened_at_depth[i] == 0)
                opened_at_depth[i] = machine->depth + 1;
            totals[code->node].count += entered;
            totals[code->node].steps += opened_at_depth[i] != 0;
        }
        machine_step(machine);
    }
}

static void require_exact_profile(const Case *test_case, MxMachine kind) {
    Started started;
    Machine *machine = start(&started, test_case, kind);
    const Definition *home = started.run.code->home;
    Total *expected = MX_NEW_ARRAY(test_arena(), Total, test_case->program->tree.nodes.count);
    count_by_watching(machine, home, expected);
    uint64_t peak = machine->peak_depth;

    run_restart(&started.run);
    Profiler profiler;
    profile_begin(&profiler, machine, test_arena());
    machine_run_to(machine, UINT64_MAX);
    Profile profile = profile_end(machine);
    REQUIRE(test_case, machine->steps == test_case->steps[kind] && machine->peak_depth == peak);
    MX_EACH (const Total, total, profile.items.items[0].totals) {
        REQUIRE(test_case, total->count == expected[total->node].count);
        REQUIRE(test_case, total->steps == expected[total->node].steps);
        expected[total->node].count = 0;
    }
    for (size_t i = 0; i < test_case->program->tree.nodes.count; i++)
        REQUIRE(test_case, expected[i].count == 0);
    finish(&started);
}

TEST(a_profile_is_exact_and_changes_no_count) {
    MX_EACH (const Case, test_case, cases)
        for (MxMachine kind = MX_MACHINE_C; kind <= MX_MACHINE_E_TAIL && !fails(test_case); kind++)
            require_exact_profile(test_case, kind);
}

static bool keep_line(void *lines, const MxState *state) {
    MX_PUSH(test_arena(), *(MxStrings *)lines, mx_state_row(test_arena(), state));
    return true;
}

static MxStrings trace(const Case *test_case, MxMachine machine, uint64_t from, uint64_t count) {
    MxStrings lines = {0};
    MxRequest request = request_for(test_case->program, machine);
    MxWindow window = {.from = from, .count = count, .emit = keep_line, .context = &lines};
    mx_trace(test_arena(), test_case->program, &request, &window, &(MxOutcome){0});
    return lines;
}

TEST(a_window_is_a_part_of_the_whole_trace) {
    enum { LONGEST = 800, WINDOW = 12 };
    for (size_t i = 0; i < cases.count; i++) {
        const Case *test_case = &cases.items[i];
        MxMachine machine = (MxMachine)(i % (MX_MACHINE_E_TAIL + 1));
        if (fails(test_case) || test_case->steps[machine] > LONGEST)
            continue;
        MxStrings whole = trace(test_case, machine, 0, UINT64_MAX);
        REQUIRE(test_case, whole.count == test_case->steps[machine] + 1);
        for (size_t from = whole.count / 3; from < whole.count; from += whole.count / 7 + 1) {
            MxStrings window = trace(test_case, machine, from, WINDOW);
            REQUIRE(test_case, window.count == MX_MIN(whole.count - from, (size_t)WINDOW));
            for (size_t row = 0; row < window.count; row++)
                assert_string_equal(window.items[row], whole.items[from + row]);
        }
    }
}

TEST(printed_data_reads_back_to_itself) {
    MX_EACH (const Case, test_case, cases)
        if (!fails(test_case) && !strstr(test_case->value, "<function>"))
            assert_string_equal(run_source(test_case->value, MX_MACHINE_E).value, test_case->value);
}

static const char *with_line_ending(const char *source, const char *ending) {
    MxText text = mx_text(test_arena());
    for (; *source; source++)
        mx_text_add_bytes(&text, *source == '\n' ? ending : source,
                          *source == '\n' ? strlen(ending) : 1);
    return mx_text_string(&text);
}

static const char *format(const Case *test_case, const char *source) {
    MxProgram *program = mx_program_new(source, strlen(source));
    MxEdits edits;
    REQUIRE(test_case, mx_format(test_arena(), program, &edits));
    REQUIRE(test_case, exercise_formatter(program) == NULL);
    MxText text = mx_apply_edits(test_arena(), program, edits);
    mx_program_release(program);
    return mx_text_string(&text);
}

TEST(formatting_keeps_comments_endings_values_and_counts) {
    for (size_t i = 0; i < cases.count; i++) {
        const Case *test_case = &cases.items[i];
        const char *formatted = format(test_case, test_case->source);
        const char *ending = i % 2 ? "\r\n" : "\r";
        assert_string_equal(format(test_case, with_line_ending(test_case->source, ending)),
                            with_line_ending(formatted, ending));
        require_expected_results(test_case, formatted);
    }
}

// Returns whether a rewrite was offered.
static bool require_same_result_after(const Case *test_case, const MxView *view, MxSpan span,
                                      MxActionKind kind) {
    MxArena arena = {0};
    MxActions actions = mx_actions(&arena, view, span, MX_ACTIONS_OF(kind));
    bool offered = false;
    MX_EACH (const MxAction, action, actions) {
        MxText text = mx_apply_edits(&arena, test_case->program, action->edits);
        MxOutcome before = run_source(test_case->source, MX_MACHINE_E);
        MxOutcome after = run_source(mx_text_string(&text), MX_MACHINE_E);
        REQUIRE(test_case, before.status == after.status);
        REQUIRE(test_case, !strcmp(before.value ? before.value : before.message,
                                   after.value ? after.value : after.message));
        offered = true;
    }
    mx_arena_free(&arena);
    return offered;
}

TEST(rewrites_keep_the_result) {
    MxSettings settings = mx_default_settings();
    size_t offered = 0;
    MX_EACH (const Case, test_case, cases) {
        const Tree *tree = &test_case->program->tree;
        MxView view = {.program = test_case->program, .settings = &settings};
        for (size_t id = 0; id < tree->nodes.count; id += tree->nodes.count / 5 + 1) {
            const Node *node = tree->nodes.items[id];
            offered += require_same_result_after(test_case, &view, node->span,
                                                 node->kind == NODE_BINDER ? MX_ACTION_REWRITE
                                                                           : MX_ACTION_EXTRACT);
        }
    }
    assert_true(offered > cases.count);
}

TEST(every_feature_answers_sensibly) {
    MX_EACH (const Case, test_case, cases) {
        size_t length = strlen(test_case->source);
        const char *fault =
            exercise_features(test_case->program, (uint32_t)(hash_word(0, length) % length));
        if (fault)
            fail_msg("%s, for\n%s", fault, test_case->source);
    }
}

int test_main(char **arguments) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_machine_matches_the_cost_semantics),
        cmocka_unit_test(each_machine_refines_the_one_before),
        cmocka_unit_test(fused_steps_reach_the_states_that_single_steps_do),
        cmocka_unit_test(a_profile_is_exact_and_changes_no_count),
        cmocka_unit_test(a_window_is_a_part_of_the_whole_trace),
        cmocka_unit_test(printed_data_reads_back_to_itself),
        cmocka_unit_test(formatting_keeps_comments_endings_values_and_counts),
        cmocka_unit_test(rewrites_keep_the_result),
        cmocka_unit_test(every_feature_answers_sensibly),
    };
    read_cases(read_file(arguments[0]));
    int status = cmocka_run_group_tests(tests, NULL, NULL);
    MX_EACH (Case, test_case, cases)
        mx_program_release(test_case->program);
    return status;
}
