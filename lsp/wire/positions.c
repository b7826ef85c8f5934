#include "lsp/wire/positions.h"

// Some clients say "the end" with the largest double.
static bool read_coordinate(const json_t *position, const char *key, uint32_t *coordinate) {
    const json_t *value = json_object_get(position, key);
    if (!json_is_number(value) || json_number_value(value) < 0)
        return false;
    *coordinate = (uint32_t)MX_MIN(json_number_value(value), INT32_MAX);
    return true;
}

bool offset_from_json(const MxLines *lines, MxColumnUnit unit, const json_t *position,
                      uint32_t *offset) {
    MxPosition place;
    if (!read_coordinate(position, "line", &place.line) ||
        !read_coordinate(position, "character", &place.column))
        return false;
    *offset = mx_lines_offset(lines, place, unit);
    return true;
}

bool span_from_json(const MxLines *lines, MxColumnUnit unit, const json_t *range, MxSpan *span) {
    uint32_t start;
    uint32_t end;
    if (!offset_from_json(lines, unit, json_object_get(range, "start"), &start) ||
        !offset_from_json(lines, unit, json_object_get(range, "end"), &end))
        return false;
    *span = (MxSpan){MX_MIN(start, end), MX_MAX(start, end)};
    return true;
}

json_t *position_json(const MxProgram *program, MxColumnUnit unit, uint32_t offset) {
    MxPosition position = mx_lines_position(mx_program_lines(program), offset, unit);
    return json_pair("line", json_integer(position.line), "character",
                     json_integer(position.column));
}

json_t *range_json(const MxProgram *program, MxColumnUnit unit, MxSpan span) {
    return json_pair("start", position_json(program, unit, span.start), "end",
                     position_json(program, unit, span.end));
}
