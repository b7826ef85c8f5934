// Makes mistakes in the programs that generate.py prints, takes every edit that is then offered,
// and judges the result by means that the product's own check does not use.
#include "mx/format.h"
#include "support/test.h"
#include "types/program.h"

#include <stdlib.h>

enum { MOST_PROGRAMS = 200, LONGEST_PROGRAM = 1500 };

typedef MX_VECTOR(const char *) Strings;

static Strings sources;
static uint64_t seed = 1;

static size_t random_below(size_t limit) {
    seed = hash_word(seed, 1);
    return (seed >> 16) % limit;
}

static void read_sources(const char *text) {
    while (text && sources.count < MOST_PROGRAMS) {
        const char *source = strchr(text, '\n') + 1;
        text = strstr(source, "=== ");
        size_t length = text ? (size_t)(text - source) : strlen(source);
        if (length <= LONGEST_PROGRAM)
            MX_PUSH(test_arena(), sources, mx_strndup(test_arena(), source, length));
    }
}

static MxProgram *edited(const MxProgram *program, MxEdits edits) {
    MxText text = mx_apply_edits(test_arena(), program, edits);
    return mx_program_new(mx_text_string(&text), text.length);
}

static const char *text_at(const MxProgram *program, MxSpan span) {
    return mx_strndup(test_arena(), program->tree.text + span.start, span.end - span.start);
}

static const Token *random_token(const MxProgram *program) {
    const Lexed *lexed = &program->tree.lexed;
    return &lexed->tokens.items[random_below(lexed->tokens.count - 1)];
}

static const Node *random_node(const MxProgram *program) {
    return program->tree.nodes.items[random_below(program->tree.nodes.count)];
}

// The program with comments sown through it, and some spaces beside brackets taken out.
static MxProgram *roughened(const char *source) {
    MxProgram *program = mx_program_new(source, strlen(source));
    MxEdits edits = {0};
    MX_EACH (const Token, token, program->tree.lexed.tokens) {
        if (token->first_on_line || token->kind == TOKEN_END)
            continue;
        MxSpan gap = {token[-1].span.end, token->span.start};
        if (random_below(8) == 0)
            MX_PUSH(test_arena(), edits,
                    (MxEdit){{gap.end, gap.end}, mx_sprintf(test_arena(), " {- %u -} ", gap.end)});
        else if (token->kind == TOKEN_OPEN_PAREN || token[-1].kind == TOKEN_CLOSE_PAREN)
            MX_PUSH(test_arena(), edits, (MxEdit){gap, ""});
    }
    MxProgram *rough = edited(program, edits);
    mx_program_release(program);
    assert_false(mx_program_has_errors(rough));
    return rough;
}

static int compare_strings(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static const char *sorted_comments(const MxProgram *program) {
    Strings comments = {0};
    MX_EACH (const MxSpan, comment, program->tree.lexed.comments)
        MX_PUSH(test_arena(), comments, text_at(program, *comment));
    if (comments.count > 1)
        qsort(comments.items, comments.count, sizeof *comments.items, compare_strings);
    MxText all = mx_text(test_arena());
    MX_EACH (const char *, comment, comments)
        mx_text_printf(&all, "%s\n", *comment);
    return mx_text_string(&all);
}

static void add_tokens(MxText *list, const char *text) {
    Lexed lexed = lex(test_arena(), text, strlen(text), strlen(text), false);
    MX_EACH (const Token, token, lexed.tokens)
        if (token->kind != TOKEN_END)
            mx_text_printf(list, "%.*s ", (int)(token->span.end - token->span.start),
                           text + token->span.start);
}

// The tokens of what the edits keep and what they write, each piece read by itself.
static const char *intended_tokens(const MxProgram *program, MxEdits edits) {
    MxText list = mx_text(test_arena());
    uint32_t at = 0;
    MX_EACH (const MxEdit, edit, edits) {
        add_tokens(&list, text_at(program, (MxSpan){at, edit->span.start}));
        add_tokens(&list, edit->text);
        at = edit->span.end;
    }
    add_tokens(&list, program->tree.text + at);
    return mx_text_string(&list);
}

// A name that was captured shows in the result, or as an error.
static const char *result_of(const MxProgram *program) {
    if (mx_program_has_errors(program))
        return "an error in the source";
    MxOutcome outcome = run_source(program->tree.text, MX_MACHINE_E);
    return outcome.value ? outcome.value : mx_status_name(outcome.status);
}

static size_t count_errors(const MxProgram *program) {
    size_t count = 0;
    MX_EACH (const MxDiagnostic, diagnostic, program->report.diagnostics)
        count += diagnostic->severity == MX_SEVERITY_ERROR;
    return count;
}

static const char *flaw_of(const MxProgram *before, const MxProgram *after, MxEdits edits,
                           const char *result) {
    if (strcmp(intended_tokens(before, edits), intended_tokens(after, (MxEdits){0})) != 0)
        return "tokens ran together";
    if (strcmp(sorted_comments(before), sorted_comments(after)) != 0)
        return "the comments changed";
    if (result && strcmp(result, result_of(after)) != 0)
        return "the result changed";
    bool hides_errors = false;
    MX_EACH (const Item, item, before->tree.items)
        hides_errors |= item->has_syntax_error;
    return !hides_errors && count_errors(after) > count_errors(before) ? "errors grew" : NULL;
}

// `result` is what the program must give afterwards, or NULL if that is not known.
static void require_sound(const MxProgram *before, MxEdits edits, const char *result) {
    MxProgram *after = edited(before, edits);
    const char *flaw = flaw_of(before, after, edits, result);
    if (flaw)
        fail_msg("%s from\n%s\nto\n%s", flaw, before->tree.text, after->tree.text);
    mx_program_release(after);
}

// Returns how many there were.
static size_t take_actions(const MxProgram *program, MxSpan range, MxActionKinds kinds,
                           const char *result) {
    MxSettings settings = mx_default_settings();
    MxView view = {.program = program, .settings = &settings};
    MxActions actions = mx_actions(test_arena(), &view, range, kinds);
    MX_EACH (const MxAction, action, actions)
        require_sound(program, action->edits, result);
    return actions.count;
}

// Each takes a sound program, and returns how many edits it was offered.
typedef size_t Trial(const MxProgram *program);

static size_t count_offers(Trial *trial, unsigned rounds) {
    size_t offers = 0;
    MX_EACH (const char *, source, sources) {
        MxProgram *program = roughened(*source);
        for (unsigned i = 0; i < rounds; i++)
            offers += trial(program);
        mx_program_release(program);
    }
    return offers;
}

static size_t try_rewrites(const MxProgram *program) {
    return take_actions(program, random_node(program)->span, ~MX_ACTIONS_OF(MX_ACTION_COMMAND),
                        result_of(program));
}

// The new name is one that the program has already, so that many of these would capture.
static size_t try_rename(const MxProgram *program) {
    const Node *from = random_node(program);
    const Node *to = random_node(program);
    MxEdits edits;
    if (!from->name || !to->name || from->name == to->name || !strcmp(node_name(from), "main") ||
        !strcmp(node_name(to), "main") ||
        mx_rename(test_arena(), program, from->span.start, node_name(to), &edits))
        return 0;
    require_sound(program, edits, result_of(program));
    return 1;
}

static size_t try_formatting(const MxProgram *program) {
    MxEdits edits;
    assert_true(mx_format(test_arena(), program, &edits));
    require_sound(program, edits, result_of(program));
    return edits.count > 0;
}

// Takes the fixes for what a change to the program wrote, or for anything if `result` is NULL.
static size_t take_fixes_after(const MxProgram *program, MxEdit change, const char *result) {
    MxProgram *mutant = edited(program, (MxEdits){&change, 1, 1});
    MxSpan written = {change.span.start, change.span.start + (uint32_t)strlen(change.text)};
    MxSpan range = result ? written : (MxSpan){0, mutant->tree.length};
    size_t count = take_actions(mutant, range, MX_ACTIONS_OF(MX_ACTION_FIX), result);
    mx_program_release(mutant);
    return count;
}

// Each of these has one right fix, which gives the program back.
static size_t try_foreign_spelling(const MxProgram *program) {
    static const char *const spellings[][2] = {
        {"-", "−"},  {"-", "—"},   {"*", "×"},  {"/=", "!="}, {"/=", "!=="}, {"==", "==="},
        {"->", "→"}, {"->", "=>"}, {"<=", "≤"}, {"&&", "&"},  {"not", "!"},  {"True", "true"},
    };
    const Token *token = random_token(program);
    size_t count = 0;
    for (size_t i = 0; i < MX_COUNT(spellings); i++)
        if (strcmp(text_at(program, token->span), spellings[i][0]) == 0)
            count += take_fixes_after(program, (MxEdit){token->span, spellings[i][1]},
                                      result_of(program));
    return count;
}

// Around an expression, a binding that is not used, and whose fix would hide another.
static size_t try_unused_binding(const MxProgram *program) {
    const Node *node = random_node(program);
    if (node->kind != NODE_INTEGER)
        return 0;
    const char *text = mx_sprintf(test_arena(), "((\\_u -> let u = 77; w = 78 in _u) %s)",
                                  text_at(program, node->span));
    return take_fixes_after(program, (MxEdit){node->span, text}, result_of(program));
}

static size_t try_slip(const MxProgram *program) {
    static const char *const slips[] = {"",  "",    "",      "=",       "−", "—",
                                        "!", " -1", "(1,2)", "==False", "’", "\n\n  "};
    MxSpan span = random_token(program)->span;
    const char *slip = slips[random_below(MX_COUNT(slips))];
    span.start = *slip ? span.end : span.start;
    return take_fixes_after(program, (MxEdit){span, slip}, NULL);
}

TEST(rewrites_are_sound) {
    assert_true(count_offers(try_rewrites, 3) > sources.count);
}

TEST(renames_are_sound) {
    assert_true(count_offers(try_rename, 20) > sources.count / 2);
}

TEST(formatting_is_sound) {
    assert_true(count_offers(try_formatting, 1) > sources.count / 2);
}

TEST(the_fix_for_a_foreign_spelling_gives_the_program_back) {
    assert_true(count_offers(try_foreign_spelling, 20) > sources.count / 4);
}

TEST(the_fix_for_an_unused_binding_captures_nothing) {
    assert_true(count_offers(try_unused_binding, 4) > sources.count / 4);
}

TEST(the_fixes_for_any_slip_are_sound) {
    assert_true(count_offers(try_slip, 8) > sources.count / 2);
}

TEST(a_large_file_has_only_a_few_of_its_fixes_checked) {
    MxText text = mx_text(test_arena());
    for (unsigned i = 0; i < 20000; i++)
        mx_text_printf(&text, "a%u = 1 != 2\n", i);
    MxProgram *program = mx_program_new(text.bytes, text.length);
    MxSettings settings = mx_default_settings();
    MxView view = {.program = program, .settings = &settings};
    MxActions fixes = mx_actions(test_arena(), &view, (MxSpan){0, program->tree.length},
                                 MX_ACTIONS_OF(MX_ACTION_FIX));
    assert_in_range(fixes.count, 1, 4);
    mx_program_release(program);
}

int test_main(char **arguments) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rewrites_are_sound),
        cmocka_unit_test(renames_are_sound),
        cmocka_unit_test(formatting_is_sound),
        cmocka_unit_test(the_fix_for_a_foreign_spelling_gives_the_program_back),
        cmocka_unit_test(the_fix_for_an_unused_binding_captures_nothing),
        cmocka_unit_test(the_fixes_for_any_slip_are_sound),
        cmocka_unit_test(a_large_file_has_only_a_few_of_its_fixes_checked),
    };
    read_sources(read_file(arguments[0]));
    return cmocka_run_group_tests(tests, NULL, NULL);
}
