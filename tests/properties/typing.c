// Types each example character by character, and asks for everything at each.
#include "support/exercise.h"
#include "support/test.h"

static void require_sense(const char *text, size_t length, size_t cursor) {
    MxProgram *program = mx_program_new(text, length);
    const char *fault = exercise_features(program, (uint32_t)cursor);
    fault = fault ? fault : exercise_formatter(program);
    mx_program_release(program);
    if (fault)
        fail_msg("%s, at %zu in\n%.*s", fault, cursor, (int)length, text);
}

static size_t count_definitions(const char *text, size_t length) {
    MxProgram *program = mx_program_new(text, length);
    size_t count = mx_program_definitions(test_arena(), program).count;
    mx_program_release(program);
    return count;
}

static void type_example(void **state) {
    const char *text = read_file(*state);
    size_t whole = strlen(text);
    size_t definitions = 0;
    for (size_t length = 0; length <= whole; length++) {
        require_sense(text, length, length);
        // What is typed further down never costs an earlier definition its place.
        size_t now = count_definitions(text, length);
        assert_true(now >= definitions);
        // On the way to `f :: Ord a => …` a signature is a definition for a moment.
        definitions = text[length] == '\n' ? now : definitions;
    }
    // The same, with each line half typed in the midst of the finished file.
    for (size_t cut = 0; cut < whole; cut++) {
        const char *rest = text + cut + strcspn(text + cut, "\n");
        const char *edited = mx_sprintf(test_arena(), "%.*s%s", (int)cut, text, rest);
        require_sense(edited, strlen(edited), cut);
        if (count_definitions(edited, strlen(edited)) + 1 < definitions)
            fail_msg("a half-typed line hides other definitions in\n%s", edited);
    }
}

TEST(the_outline_nests_where_recovery_leaves_a_part_outside_its_whole) {
    const char *text = "( :: = Fun ; ) +++ Letrec = ";
    require_sense(text, strlen(text), 0);
}

int test_main(char **arguments) {
    MX_VECTOR(struct CMUnitTest) tests = {0};
    MX_PUSH(test_arena(), tests,
            (struct CMUnitTest)cmocka_unit_test(
                the_outline_nests_where_recovery_leaves_a_part_outside_its_whole));
    for (; *arguments; arguments++)
        MX_PUSH(test_arena(), tests,
                (struct CMUnitTest){strrchr(*arguments, '/') + 1, type_example,
                                    .initial_state = *arguments});
    return _cmocka_run_group_tests("typing", tests.items, tests.count, NULL, NULL);
}
