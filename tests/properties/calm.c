// While a line of a sound program is typed key by key, nothing is reported until the user pauses.
#include "mx/typing.h"
#include "support/test.h"

static void require_calm(const char *text, size_t cursor) {
    MxProgram *program = mx_program_new(text, strlen(text));
    const MxTyping *typing = mx_typing_at(test_arena(), program, (uint32_t)cursor, (MxSpans){0});
    MxDiagnostics diagnostics = mx_program_diagnostics(program);
    MX_EACH (const MxDiagnostic, diagnostic, diagnostics)
        if (!mx_typing_excuses(typing, diagnostic))
            fail_msg("%s, while typing\n%.*s", diagnostic->message, (int)cursor, text);
    mx_program_release(program);
}

static void at_the_end(void **state) {
    const char *text = *state;
    for (size_t cut = 1; text[cut]; cut++)
        require_calm(mx_strndup(test_arena(), text, cut), cut);
}

static void in_the_midst(void **state) {
    const char *text = *state;
    for (size_t cut = 1; text[cut]; cut++) {
        const char *rest = text + cut + strcspn(text + cut, "\n");
        if (text[cut - 1] != '\n')
            require_calm(mx_sprintf(test_arena(), "%.*s%s", (int)cut, text, rest), cut);
    }
}

int test_main(char **arguments) {
    void *text = (void *)read_file(arguments[0]);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(at_the_end, text),
        cmocka_unit_test_prestate(in_the_midst, text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
