// Lenses, inlay hints and hover.
#include "lsp/features/handlers.h"
#include "lsp/session/convert.h"
#include "lsp/session/costs.h"
#include "lsp/session/diagnostics.h"
#include "lsp/session/workspace.h"

static void write_range(MxText *out, const Document *document, MxSpan span) {
    const MxLines *lines = mx_program_lines(document->program);
    MxPosition start = mx_lines_position(lines, span.start, document->session->client.unit);
    MxPosition end = mx_lines_position(lines, span.end, document->session->client.unit);
    mx_text_printf(out,
                   "\"range\":{\"start\":{\"line\":%u,\"character\":%u},"
                   "\"end\":{\"line\":%u,\"character\":%u}}",
                   start.line, start.column, end.line, end.column);
}

static void write_lens(MxText *out, const Document *document, const char *uri, const MxLens *lens) {
    const MxCommand *command = &lens->command;
    json_t *title = json_text(command->title);
    mx_text_add(out, "{");
    write_range(out, document, lens->anchor);
    mx_text_printf(out, ",\"command\":{\"command\":\"%s\",\"title\":", command_name(command->kind));
    json_append(out, title);
    json_decref(title);
    if (command->kind != MX_COMMAND_NONE) {
        mx_text_printf(out, ",\"arguments\":[{\"uri\":%s,", uri);
        if (command->all_machines)
            mx_text_add(out, "\"exact\":true,");
        else
            mx_text_printf(out, "\"machine\":\"%s\",", mx_machine_name(command->machine));
        if (command->kind == MX_COMMAND_TRACE)
            mx_text_printf(out, "\"width\":%d,", TRACE_TEXT_WIDTH);
        write_range(out, document, command->span);
        mx_text_add(out, "}]");
    }
    mx_text_add(out, "}}");
}

// The protocol asks for all of a file's lenses after each edit. As jansson objects, nine to a lens,
// they would take several times as long as this text does.
json_t *on_code_lens(Request *request) {
    if (mx_program_is_prelude(request->program))
        return json_array();
    MxView view = request_view(request);
    MxLenses lenses = mx_lenses(request->arena, &view);
    costs_note_lenses_sent(request->document);
    MxText uri = mx_text(request->arena);
    MxText out = mx_text(request->arena);
    json_append(&uri, request->document->uri);
    mx_text_add(&out, "[");
    MX_EACH (const MxLens, lens, lenses) {
        mx_text_add(&out, lens == lenses.items ? "" : ",");
        write_lens(&out, request->document, mx_text_string(&uri), lens);
    }
    mx_text_add(&out, "]");
    return request_answer_with_text(request, &out);
}

json_t *on_inlay_hint(Request *request) {
    enum { HINT_KIND_TYPE = 1 };
    if (mx_program_is_prelude(request->program))
        return json_array();
    MxSpan range;
    if (!request_span(request, json_object_get(request->params, "range"), &range))
        return NULL;
    MxView view = request_view(request);
    MxHints hints = mx_hints(request->arena, &view, range, MX_HINT_WIDTH);
    json_t *array = json_array();
    MX_EACH (const MxHint, hint, hints) {
        json_t *json = json_pack("{s:o, s:o, s:b}", "position",
                                 document_position(request->document, hint->offset), "label",
                                 json_text(hint->label), "paddingLeft", true);
        json_set_text(json, "tooltip", hint->tooltip);
        if (hint->is_type)
            json_object_set_new(json, "kind", json_integer(HINT_KIND_TYPE));
        json_array_append_new(array, json);
    }
    return array;
}

json_t *on_hover(Request *request) {
    uint32_t offset;
    if (!request_cursor(request, &offset))
        return NULL;
    MxView view = request_view(request);
    MxHover hover = mx_hover(request->arena, &view, offset);
    if (hover.blocks.count == 0)
        return NULL;
    Markup markup = request->session->client.hover_markup;
    const char *text = markup_render(request->arena, hover.blocks, markup);
    return json_pack("{s:{s:s, s:o}, s:o}", "contents", "kind",
                     markup == MARKUP_PLAIN ? "plaintext" : "markdown", "value", json_text(text),
                     "range", document_range(request->document, hover.span));
}

json_t *on_selection(Request *request) {
    Document *document = request->document;
    const json_t *range = json_object_get(request->params, "range");
    MxSpan selected = {0, 0};
    MxSpan snapped = {0, 0};
    request->program = workspace_analyse(document);
    if (json_is_object(range) && request_span(request, range, &selected))
        diagnostics_follow_selection(document, selected);
    if (selected.start < selected.end)
        mx_snap(request->program, selected, &snapped);
    document->changed |= !mx_spans_equal(document->selection, snapped);
    document->selection = snapped;
    return NULL;
}
