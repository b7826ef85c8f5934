#include "base/map.h"
#include "base/meter.h"
#include "support/test.h"

TEST(limited_text_is_cut_between_characters) {
    MxText text = mx_text_limited(test_arena(), 4);
    mx_text_add(&text, "a⇒");
    assert_false(text.full);
    text = mx_text_limited(test_arena(), 3);
    mx_text_add(&text, "a⇒b");
    mx_text_add(&text, "more");
    assert_true(text.full);
    assert_string_equal(mx_text_string(&text), "a…");
}

TEST(shortening_counts_characters) {
    assert_string_equal(mx_shortened(test_arena(), "é⇒😀x", 4), "é⇒😀x");
    assert_string_equal(mx_shortened(test_arena(), "é⇒😀x", 3), "é⇒…");
}

TEST(long_formats_are_whole) {
    assert_int_equal(strlen(mx_sprintf(test_arena(), "%1000s", "x")), 1000);
}

TEST(numbers_are_grouped) {
    assert_string_equal(mx_counted(test_arena(), 1, "step"), "1 step");
    assert_string_equal(mx_counted(test_arena(), 1002003, "step"), "1,002,003 steps");
}

TEST(invalid_utf8_reads_a_byte_at_a_time) {
    static const char *const invalid[] = {"\x80", "\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80",
                                          "\xE2\x87"};
    for (size_t i = 0; i < MX_COUNT(invalid); i++) {
        uint32_t character;
        assert_int_equal(mx_utf8_decode(invalid[i], strlen(invalid[i]), &character), 1);
        assert_int_equal(character, MX_REPLACEMENT_CHARACTER);
    }
}

static const MxLines *index_of(const char *text) {
    return mx_lines_new(test_arena(), text, strlen(text));
}

TEST(each_kind_of_terminator_ends_one_line) {
    const MxLines *lines = index_of("a\r\nb\rc\n\nd");
    assert_int_equal(mx_lines_count(lines), 5);
    assert_int_equal(mx_lines_span(lines, 0).end, 1);
    assert_int_equal(mx_lines_span(lines, 2).start, 5);
    assert_int_equal(mx_lines_span(lines, 3).end, 7);
    assert_string_equal(mx_lines_ending(lines), "\r\n");
}

TEST(columns_count_the_unit_asked_for) {
    const MxLines *lines = index_of("é\né😀x");
    static const uint32_t columns[] = {
        [MX_UNIT_UTF8] = 6, [MX_UNIT_UTF16] = 3, [MX_UNIT_CHARACTER] = 2};
    for (MxColumnUnit unit = MX_UNIT_UTF8; unit <= MX_UNIT_CHARACTER; unit++) {
        assert_int_equal(mx_lines_position(lines, 9, unit).column, columns[unit]);
        assert_int_equal(mx_lines_offset(lines, (MxPosition){1, columns[unit]}, unit), 9);
    }
}

TEST(a_position_inside_a_character_snaps_to_its_start) {
    const MxLines *lines = index_of("a😀b");
    assert_int_equal(mx_lines_offset(lines, (MxPosition){0, 2}, MX_UNIT_UTF16), 1);
    assert_int_equal(mx_lines_offset(lines, (MxPosition){0, 4}, MX_UNIT_UTF8), 1);
}

TEST(a_position_past_the_end_is_clamped_before_the_terminator) {
    const MxLines *lines = index_of("ab\r\nc");
    assert_int_equal(mx_lines_offset(lines, (MxPosition){0, 99}, MX_UNIT_UTF16), 2);
    assert_int_equal(mx_lines_offset(lines, (MxPosition){99, 0}, MX_UNIT_UTF16), 5);
}

TEST(a_map_keeps_its_entries_as_it_grows) {
    static int values[1000];
    Map map = {0};
    for (size_t i = 0; i < MX_COUNT(values); i++)
        map_put(test_arena(), &map, i + 1, &values[i]);
    for (size_t i = 0; i < MX_COUNT(values); i++)
        assert_ptr_equal(map_get(&map, i + 1), &values[i]);
    assert_null(map_get(&map, MX_COUNT(values) + 1));
}

TEST(a_meter_refuses_past_its_limit) {
    Meter meter = {.limit = 100};
    void *block = meter_alloc(&meter, 60);
    assert_null(meter_alloc(&meter, 41));
    assert_null(meter_resize(&meter, block, 60, 101));
    meter_free(&meter, block, 60);
    assert_int_equal(meter.used, 0);
}

int test_main(char **arguments) {
    (void)arguments;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(limited_text_is_cut_between_characters),
        cmocka_unit_test(shortening_counts_characters),
        cmocka_unit_test(long_formats_are_whole),
        cmocka_unit_test(numbers_are_grouped),
        cmocka_unit_test(invalid_utf8_reads_a_byte_at_a_time),
        cmocka_unit_test(each_kind_of_terminator_ends_one_line),
        cmocka_unit_test(columns_count_the_unit_asked_for),
        cmocka_unit_test(a_position_inside_a_character_snaps_to_its_start),
        cmocka_unit_test(a_position_past_the_end_is_clamped_before_the_terminator),
        cmocka_unit_test(a_map_keeps_its_entries_as_it_grows),
        cmocka_unit_test(a_meter_refuses_past_its_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
