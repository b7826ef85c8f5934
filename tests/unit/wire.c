#include "lsp/session/document.h"
#include "lsp/wire/framing.h"
#include "lsp/wire/json.h"
#include "support/test.h"

static void record(void *log, const char *body, size_t length, const char *problem) {
    mx_text_printf(log, "<%.*s>", body ? (int)length : 1, problem ? "!" : body);
}

static const char *frames_in(const char *stream, size_t chunk) {
    MxText log = mx_text(test_arena());
    Framing framing = {.deliver = record, .context = &log};
    for (size_t at = 0, length = strlen(stream); at < length; at += chunk)
        framing_feed(&framing, stream + at, MX_MIN(chunk, length - at));
    framing_destroy(&framing);
    return mx_text_string(&log);
}

TEST(any_chunking_gives_the_same_messages) {
    const char *stream = "Content-Length: 2\r\n\r\nab"
                         "X-Content-Length: 9\r\nCONTENT-LENGTH:3\r\nContent-Type: x\r\n\r\nc\r\n"
                         "content-length: 0\n\n";
    for (size_t chunk = 1; chunk <= strlen(stream); chunk++)
        assert_string_equal(frames_in(stream, chunk), "<ab><c\r\n><>");
}

TEST(a_bad_length_loses_only_its_own_message) {
    assert_string_equal(frames_in("Content-Length: -1\r\n\r\n{}Content-Length: 1\r\n\r\na", 5),
                        "<!><a>");
    assert_string_equal(
        frames_in(mx_sprintf(test_arena(),
                             "Content-Length: 1\r\n\r\na%900sContent-Length: 1\r\n\r\nb", ""),
                  7),
        "<a><b>");
    assert_string_equal(frames_in("Content-Length: 99999999999999999999999\r\n\r\nabc", 9), "<!>");
}

static void require_parsed_as(const char *json, const char *expected) {
    json_t *parsed = json_parse_leniently(json, strlen(json), NULL);
    assert_string_equal(json_string_value(parsed), expected);
    json_decref(parsed);
}

TEST(broken_unicode_becomes_the_replacement_character) {
    require_parsed_as("\"a\\ud83d b\\ude00 \\ud83d\\ude00\"", "a\uFFFD b\uFFFD 😀");
    require_parsed_as("\"\\\\ud83d \xFF\"", "\\ud83d \uFFFD");
}

TEST(a_number_that_overflows_becomes_a_large_real) {
    const char *text = "[10000000000000000000, -1e999, 7, \"\\\" 1e999\", 1.5e-3]";
    json_t *parsed = json_parse_leniently(text, strlen(text), NULL);
    json_t *expected = json_pack("[f, f, i, s, f]", 1e19, -1e308, 7, "\" 1e999", 1.5e-3);
    assert_true(json_equal(parsed, expected));
    json_decref(parsed);
    json_decref(expected);
}

TEST(a_label_cut_inside_a_character_does_not_vanish) {
    json_t *label = json_text("55 \xE2\x87");
    assert_string_equal(json_string_value(label), "55 \uFFFD\uFFFD");
    json_decref(label);
}

static const char *follow(MxSpan replaced, uint32_t length) {
    MxSpan span = {10, 20};
    return span_follow_edit(&span, replaced, length)
               ? mx_sprintf(test_arena(), "%u-%u", span.start, span.end)
               : "gone";
}

TEST(a_span_follows_edits) {
    assert_string_equal(follow((MxSpan){0, 5}, 1), "6-16");
    assert_string_equal(follow((MxSpan){10, 10}, 2), "12-22");
    assert_string_equal(follow((MxSpan){12, 14}, 5), "10-23");
    assert_string_equal(follow((MxSpan){20, 20}, 3), "10-20");
    assert_string_equal(follow((MxSpan){8, 12}, 1), "9-17");
    assert_string_equal(follow((MxSpan){18, 25}, 1), "10-18");
    assert_string_equal(follow((MxSpan){10, 20}, 3), "10-13");
    assert_string_equal(follow((MxSpan){10, 20}, 0), "gone");
    assert_string_equal(follow((MxSpan){5, 25}, 30), "gone");
}

int test_main(char **arguments) {
    (void)arguments;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_chunking_gives_the_same_messages),
        cmocka_unit_test(a_bad_length_loses_only_its_own_message),
        cmocka_unit_test(broken_unicode_becomes_the_replacement_character),
        cmocka_unit_test(a_number_that_overflows_becomes_a_large_real),
        cmocka_unit_test(a_label_cut_inside_a_character_does_not_vanish),
        cmocka_unit_test(a_span_follows_edits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
