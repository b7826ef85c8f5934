#include "lsp/session/convert.h"

#include "lsp/wire/positions.h"

json_t *document_position(const Document *document, uint32_t offset) {
    return position_json(document->program, document->session->client.unit, offset);
}

json_t *document_range(const Document *document, MxSpan span) {
    return range_json(document->program, document->session->client.unit, span);
}

json_t *document_location(const Document *document, MxSpan span) {
    return json_pair("uri", json_incref(document->uri), "range", document_range(document, span));
}

json_t *document_edits(const Document *document, MxEdits edits) {
    json_t *array = json_array();
    MX_EACH (const MxEdit, edit, edits)
        json_array_append_new(array, json_pair("range", document_range(document, edit->span),
                                               "newText", json_text(edit->text)));
    return array;
}

json_t *document_workspace_edit(const Document *document, MxEdits edits) {
    json_t *array = document_edits(document, edits);
    if (!document->session->client.versioned_edits)
        return json_pack("{s:{s:o}}", "changes", json_string_value(document->uri), array);
    return json_pack("{s:[{s:{s:O, s:O?}, s:o}]}", "documentChanges", "textDocument", "uri",
                     document->uri, "version", document->version, "edits", array);
}

// A client that cannot show related places still gets their reasons, in the message.
static const char *full_message(MxArena *arena, const Document *document,
                                const MxDiagnostic *diagnostic) {
    MxText text = mx_text(arena);
    mx_text_add(&text, diagnostic->message);
    for (size_t i = 0;
         !document->session->client.related_information && i < diagnostic->related.count; i++) {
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
    const Client *client = &document->session->client;
    static const int severities[] = {
        [MX_SEVERITY_ERROR] = 1, [MX_SEVERITY_WARNING] = 2, [MX_SEVERITY_HINT] = 4};
    json_t *json =
        json_pack("{s:o, s:i, s:s, s:s, s:o}", "range", document_range(document, diagnostic->span),
                  "severity", severities[diagnostic->severity], "code", diagnostic->code, "source",
                  "mx", "message", json_text(full_message(arena, document, diagnostic)));
    if (diagnostic->faded && client->fading)
        json_object_set_new(json, "tags", json_pack("[i]", DIAGNOSTIC_TAG_UNNECESSARY));
    if (diagnostic->related.count == 0 || !client->related_information)
        return json;
    json_t *related = json_array();
    MX_EACH (const MxRelated, place, diagnostic->related)
        json_array_append_new(related,
                              json_pair("location", document_location(document, place->span),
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
        [MX_COMMAND_COST] = "mx.cost",
    };
    return names[kind];
}

json_t *document_command(const Document *document, const MxCommand *command) {
    json_t *json = json_pair("title", json_text(command->title), "command",
                             json_string(command_name(command->kind)));
    if (command->kind == MX_COMMAND_NONE)
        return json;
    json_t *argument = document_location(document, command->span);
    json_object_set_new(argument, "machine", json_string(mx_machine_name(command->machine)));
    if (command->kind == MX_COMMAND_TRACE)
        json_object_set_new(argument, "width", json_integer(TRACE_TEXT_WIDTH));
    json_object_set_new(json, "arguments", json_pack("[o]", argument));
    return json;
}
