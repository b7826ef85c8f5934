#include "lsp/convert.h"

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

bool request_offset(Request *request, const json_t *position, uint32_t *offset) {
    if (offset_from_json(mx_program_lines(request->program), request->server->client.unit, position,
                         offset))
        return true;
    request_fail(request, RPC_INVALID_PARAMS, "a position needs a `line` and a `character`");
    return false;
}

bool request_span(Request *request, const json_t *range, MxSpan *span) {
    if (span_from_json(mx_program_lines(request->program), request->server->client.unit, range,
                       span))
        return true;
    request_fail(request, RPC_INVALID_PARAMS, "a range needs a `start` and an `end` position");
    return false;
}

bool request_cursor(Request *request, uint32_t *offset) {
    return request_offset(request, json_object_get(request->params, "position"), offset);
}

static json_t *object_of_two(const char *first, json_t *one, const char *second, json_t *other) {
    json_t *object = json_object();
    json_object_set_new_nocheck(object, first, one);
    json_object_set_new_nocheck(object, second, other);
    return object;
}

json_t *position_json(const MxProgram *program, MxColumnUnit unit, uint32_t offset) {
    MxPosition position = mx_lines_position(mx_program_lines(program), offset, unit);
    return object_of_two("line", json_integer(position.line), "character",
                         json_integer(position.column));
}

json_t *range_json(const MxProgram *program, MxColumnUnit unit, MxSpan span) {
    return object_of_two("start", position_json(program, unit, span.start), "end",
                         position_json(program, unit, span.end));
}

json_t *document_position(const Document *document, uint32_t offset) {
    return position_json(document->program, document->server->client.unit, offset);
}

json_t *document_range(const Document *document, MxSpan span) {
    return range_json(document->program, document->server->client.unit, span);
}

json_t *document_location(const Document *document, MxSpan span) {
    return object_of_two("uri", json_incref(document->uri), "range",
                         document_range(document, span));
}

json_t *document_edits(const Document *document, MxEdits edits) {
    json_t *array = json_array();
    MX_EACH (const MxEdit, edit, edits)
        json_array_append_new(array, object_of_two("range", document_range(document, edit->span),
                                                   "newText", json_text(edit->text)));
    return array;
}

json_t *document_workspace_edit(const Document *document, MxEdits edits) {
    return json_pack("{s:{s:o}}", "changes", json_string_value(document->uri),
                     document_edits(document, edits));
}

// A client that cannot show related places still gets their reasons, in the message.
static const char *full_message(MxArena *arena, const Document *document,
                                const MxDiagnostic *diagnostic) {
    MxText text = mx_text(arena);
    mx_text_add(&text, diagnostic->message);
    for (size_t i = 0;
         !document->server->client.related_information && i < diagnostic->related.count; i++) {
        const MxRelated *related = &diagnostic->related.items[i];
        mx_text_printf(&text, "\nLine %u: %s.",
                       mx_lines_line_at(mx_program_lines(document->program), related->span.start) +
                           1,
                       related->message);
    }
    if (diagnostic->help)
        mx_text_printf(&text, "\n%s", diagnostic->help);
    return mx_text_string(&text);
}

json_t *document_diagnostic(MxArena *arena, const Document *document,
                            const MxDiagnostic *diagnostic) {
    enum { TAG_UNNECESSARY = 1 };
    static const int severities[] = {
        [MX_SEVERITY_ERROR] = 1, [MX_SEVERITY_WARNING] = 2, [MX_SEVERITY_HINT] = 4};
    json_t *json =
        json_pack("{s:o, s:i, s:s, s:s, s:o}", "range", document_range(document, diagnostic->span),
                  "severity", severities[diagnostic->severity], "code", diagnostic->code, "source",
                  "mx", "message", json_text(full_message(arena, document, diagnostic)));
    if (diagnostic->faded)
        json_object_set_new(json, "tags", json_pack("[i]", TAG_UNNECESSARY));
    if (diagnostic->related.count == 0)
        return json;
    json_t *related = json_array();
    MX_EACH (const MxRelated, place, diagnostic->related)
        json_array_append_new(related,
                              object_of_two("location", document_location(document, place->span),
                                            "message", json_text(place->message)));
    json_object_set_new(json, "relatedInformation", related);
    return json;
}

const char *command_name(MxCommandKind kind) {
    static const char *const names[MX_COMMAND_COUNT] = {
        [MX_COMMAND_NONE] = "",
        [MX_COMMAND_RUN] = "mx.run",
        [MX_COMMAND_CLEAR] = "mx.clear",
        [MX_COMMAND_TRACE] = "mx.trace",
        [MX_COMMAND_GROWTH] = "mx.growth",
        [MX_COMMAND_NEXT_CALL] = "mx.nextCall",
        [MX_COMMAND_PREVIOUS_CALL] = "mx.previousCall",
    };
    return names[kind];
}

json_t *document_command(const Document *document, const MxCommand *command) {
    json_t *json = object_of_two("title", json_text(command->title), "command",
                                 json_string(command_name(command->kind)));
    if (command->kind == MX_COMMAND_NONE)
        return json;
    json_t *argument = document_location(document, command->span);
    json_object_set_new(argument, "machine", json_string(mx_machine_name(command->machine)));
    json_object_set_new(json, "arguments", json_pack("[o]", argument));
    return json;
}
