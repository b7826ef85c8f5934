// Properties of the programs that generate.py prints.
#include "mx/format.h"
#include "mx/refine.h"
#include "support/agreement.h"
#include "support/exercise.h"
#include "support/test.h"
#include "types/program.h"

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

static void require_no_fault(const Case *test_case, const char *fault) {
    if (fault)
        fail_msg("%s, for\n%s", fault, test_case->source);
}

TEST(fused_steps_reach_the_states_that_single_steps_do) {
    for (MxMachine kind = MX_MACHINE_C; kind <= MX_MACHINE_E_TAIL; kind++) {
        uint64_t fused_steps = 0;
        MX_EACH (const Case, test_case, cases)
            require_no_fault(
                test_case, agree_on_states(test_case->program, kind, MX_LIVE_STEPS, &fused_steps));
        assert_true(fused_steps > 30000);
    }
}

TEST(a_profile_is_exact_and_changes_no_count) {
    MX_EACH (const Case, test_case, cases)
        for (MxMachine kind = MX_MACHINE_C; kind <= MX_MACHINE_E_TAIL; kind++)
            require_no_fault(test_case, agree_on_profile(test_case->program, kind, MX_LIVE_STEPS));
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

// The value as a query on its own program, which declares its constructors.
static const char *read_back(const Case *test_case) {
    MxProgram *program =
        mx_program_new_with_query(test_case->source, strlen(test_case->source), test_case->value);
    MxRequest request = request_for(program, MX_MACHINE_E);
    const char *value = mx_run(test_arena(), program, &request).value;
    mx_program_release(program);
    return value;
}

TEST(printed_data_reads_back_to_itself) {
    MX_EACH (const Case, test_case, cases)
        if (!fails(test_case) && !strstr(test_case->value, "<function>"))
            assert_string_equal(read_back(test_case), test_case->value);
}

static const char *with_line_ending(const char *source, const char *ending) {
    MxText text = mx_text(test_arena());
    for (; *source; source++)
        mx_text_add_bytes(&text, *source == '\n' ? ending : source,
                          *source == '\n' ? strlen(ending) : 1);
    return mx_text_string(&text);
}

// NULL if the formatter declines, as it may when it cannot keep a layout.
static const char *format(const Case *test_case, const char *source) {
    MxProgram *program = mx_program_new(source, strlen(source));
    REQUIRE(test_case, !mx_program_has_errors(program));
    require_no_fault(test_case, exercise_formatter(program));
    MxEdits edits;
    bool formats = mx_format(test_arena(), program, &edits);
    MxText text = formats ? mx_apply_edits(test_arena(), program, edits) : (MxText){0};
    mx_program_release(program);
    return formats ? mx_text_string(&text) : NULL;
}

TEST(formatting_keeps_comments_endings_values_and_counts) {
    size_t declined = 0;
    for (size_t i = 0; i < cases.count; i++) {
        const Case *test_case = &cases.items[i];
        const char *formatted = format(test_case, test_case->source);
        if (!formatted) {
            // Only the programs in all of the notation have layout, and they declare types.
            REQUIRE(test_case, strstr(test_case->source, "data ") != NULL);
            declined++;
            continue;
        }
        const char *ending = i % 2 ? "\r\n" : "\r";
        assert_string_equal(format(test_case, with_line_ending(test_case->source, ending)),
                            with_line_ending(formatted, ending));
        require_expected_results(test_case, formatted);
    }
    assert_in_range(declined, 0, cases.count / 10);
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

TEST(an_annotated_program_is_the_same_program) {
    MxSettings settings = mx_default_settings();
    MX_EACH (const Case, test_case, cases) {
        MxView view = {.program = test_case->program,
                       .results = mx_results_compute(test_case->program, &settings),
                       .settings = &settings};
        size_t length;
        const char *text = mx_annotate(test_arena(), &view, &length);
        mx_results_free(view.results);
        require_expected_results(test_case, text);
    }
}

TEST(every_feature_answers_sensibly) {
    MX_EACH (const Case, test_case, cases) {
        size_t length = strlen(test_case->source);
        uint32_t offset = (uint32_t)(hash_word(0, length) % length);
        require_no_fault(test_case, exercise_features(test_case->program, offset));
        require_no_fault(test_case, exercise_trace(test_case->program,
                                                   (MxMachine)(length % MX_MACHINE_COUNT), 2000));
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
        cmocka_unit_test(an_annotated_program_is_the_same_program),
        cmocka_unit_test(every_feature_answers_sensibly),
    };
    read_cases(read_file(arguments[0]));
    int status = cmocka_run_group_tests(tests, NULL, NULL);
    MX_EACH (Case, test_case, cases)
        mx_program_release(test_case->program);
    return status;
}
