// What a trace prints in abstract syntax reads back as the same term: expressions.py's
// expressions are run, and their states run again from their text.
#include "ide/refactor/check.h"
#include "ide/refactor/refactor.h"
#include "mx/format.h"
#include "run/run.h"
#include "support/test.h"
#include "trace/notation.h"

// Every state of a longer run would make the test quadratic.
enum { STATES_OF_A_RUN = 10 };

static const char *declarations;
static MxStrings expressions;

static MxProgram *program_of(MxArena *arena, const char *expression) {
    const char *text = mx_sprintf(arena, "%s%s\n", declarations, expression);
    return mx_program_new(text, strlen(text));
}

static MxOutcome run_on(MxArena *arena, const MxProgram *program, MxMachine machine) {
    MxRequest request = request_for(program, machine);
    return mx_run(arena, program, &request);
}

static void require_run(const MxProgram *program, MxOutcome expected, uint64_t steps,
                        const char *origin) {
    MxArena arena = {0};
    MxOutcome outcome = run_on(&arena, program, expected.machine);
    if (mx_program_has_errors(program) || outcome.status != expected.status ||
        outcome.steps != steps)
        fail_msg("%s\nfrom %s\ntakes %d steps on %s, and not %d (%s)",
                 program->tree.text + strlen(declarations), origin, (int)outcome.steps,
                 mx_machine_name(expected.machine), (int)steps, outcome.message);
    mx_arena_free(&arena);
}

static bool is_closed(const MxProgram *program) {
    MX_EACH (const MxDiagnostic, error, program->report.diagnostics)
        if (strcmp(error->code, "unknown-name") == 0)
            return false;
    return true;
}

// NULL unless the state is a whole term. On C a function in data is built anew, at a cost.
static const char *term_of(MxArena *arena, const Machine *machine) {
    bool on_c = machine->kind == MX_MACHINE_C;
    if (!machine->term || (on_c && machine->depth > 0))
        return NULL;
    const char *text = notation_whole_term(arena, abstract_c_state(arena, c_state_of(machine)),
                                           MX_NOTATION_ABSTRACT, false);
    return !strstr(text, "…") && !(on_c && strstr(text, "⟨⟨")) ? text : NULL;
}

// Returns how many states it read back.
static size_t read_back_states(const char *source, MxMachine kind) {
    MxArena arena = {0};
    MxProgram *program = program_of(&arena, source);
    MxOutcome whole = run_on(&arena, program, kind);
    Evaluator evaluator = {.program = program};
    MxRequest request = request_for(program, kind);
    Run run;
    if (!run_begin(&run, &evaluator, &request))
        fail_msg("%s\ncannot run", source);
    size_t count = 0;
    uint64_t stride = kind == MX_MACHINE_M ? whole.steps / STATES_OF_A_RUN + 1 : 1;
    // Once a Letrec has stepped, its functions go by names that nothing binds.
    bool may_be_open = false;
    for (; machine_is_running(&run.machine);
         may_be_open |= machine_step(&run.machine) == RULE_LETREC) {
        const char *text = run.machine.steps % stride == 0 ? term_of(&arena, &run.machine) : NULL;
        MxProgram *again = text ? program_of(&arena, text) : NULL;
        // Constructors alone are also source, which keeps its own cost on C.
        if (again && (!may_be_open || is_closed(again)) &&
            (kind == MX_MACHINE_M || MX_LAST(again->tree.nodes)->holds_abstract)) {
            require_run(again, whole, whole.steps - run.machine.steps, source);
            count++;
        }
        mx_program_release(again);
    }
    run_end(&run);
    evaluator_destroy(&evaluator);
    mx_program_release(program);
    mx_arena_free(&arena);
    return count;
}

TEST(a_state_reads_back_with_the_steps_that_are_left) {
    for (MxMachine machine = MX_MACHINE_M; machine <= MX_MACHINE_C; machine++) {
        size_t count = 0;
        MX_EACH (const char *, source, expressions)
            count += read_back_states(*source, machine);
        assert_true(count > expressions.count);
    }
}

// NULL if there is nothing to rewrite.
static MxProgram *rewritten(const MxProgram *program) {
    MxEdits edits =
        refactor_other_notation(test_arena(), program, MX_LAST(program->tree.items).root);
    if (edits.count == 0)
        return NULL;
    Verdict verdict = check_translation(test_arena(), program, edits);
    if (verdict.flaw != FLAW_NONE)
        fail_msg("%s\nis refused: %s", edits.items->text, verdict.message);
    MxText text = mx_apply_edits(test_arena(), program, verdict.edits);
    return mx_program_new(text.bytes, text.length);
}

static void require_same_runs(const MxProgram *program, const MxProgram *original,
                              const char *source) {
    for (MxMachine machine = 0; machine <= MX_MACHINE_E_TAIL; machine++) {
        MxOutcome expected = run_on(test_arena(), original, machine);
        require_run(program, expected, expected.steps, source);
    }
}

TEST(rewriting_either_way_keeps_every_count) {
    size_t count = 0;
    MX_EACH (const char *, source, expressions) {
        MxProgram *original = program_of(test_arena(), *source);
        MxProgram *there = rewritten(original);
        MxProgram *back = there ? rewritten(there) : NULL;
        if (back) {
            require_same_runs(there, original, *source);
            require_same_runs(back, original, *source);
            MxEdits edits;
            assert_true(mx_format(test_arena(), there, &edits));
            assert_true(edits.count == 0 || !MX_LAST(there->tree.nodes)->children[0]->is_abstract);
            count++;
        }
        mx_program_release(original);
        mx_program_release(there);
        mx_program_release(back);
    }
    assert_true(count > expressions.count * 9 / 10);
}

int test_main(char **arguments) {
    const char *text = read_file(arguments[0]);
    const char *line = strstr(text, "===\n");
    declarations = mx_strndup(test_arena(), text, (size_t)(line - text));
    while (*(line = strchr(line, '\n') + 1))
        MX_PUSH(test_arena(), expressions, mx_strndup(test_arena(), line, strcspn(line, "\n")));
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_state_reads_back_with_the_steps_that_are_left),
        cmocka_unit_test(rewriting_either_way_keeps_every_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
