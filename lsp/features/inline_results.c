// Lenses, inlay hints and hover.
#include "lsp/features/handlers.h"
#include "lsp/session/convert.h"
#include "lsp/session/costs.h"
#include "lsp/session/diagnostics.h"
#include "lsp/session/workspace.h"

// The lenses of a row share their ranges, so the latest one's text is kept.
typedef struct {
    MxSpan span;
    MxText text;
} WrittenRange;

typedef struct {
    const Document *document;
    MxText out;
    MxText uri;
    WrittenRange anchor;
    WrittenRange subject;
} LensWriter;

static void write_position(MxText *out, const Document *document, uint32_t offset) {
    const MxLines *lines = mx_program_lines(document->program);
    MxPosition position = mx_lines_position(lines, offset, document->session->client.unit);
    mx_text_add(out, "{\"line\":");
    mx_text_add_number(out, position.line);
    mx_text_add(out, ",\"character\":");
    mx_text_add_number(out, position.column);
    mx_text_add(out, "}");
}

static void write_range(LensWriter *writer, WrittenRange *latest, MxSpan span) {
    MxText *text = &latest->text;
    if (text->length == 0 || !mx_spans_equal(latest->span, span)) {
        latest->span = span;
        text->length = 0;
        mx_text_add(text, "\"range\":{\"start\":");
        write_position(text, writer->document, span.start);
        mx_text_add(text, ",\"end\":");
        write_position(text, writer->document, span.end);
        mx_text_add(text, "}");
    }
    mx_text_add_bytes(&writer->out, text->bytes, text->length);
}

static void write_arguments(LensWriter *writer, const MxCommand *command) {
    MxText *out = &writer->out;
    mx_text_add(out, ",\"arguments\":[{\"uri\":");
    mx_text_add_bytes(out, writer->uri.bytes, writer->uri.length);
    if (command->all_machines) {
        mx_text_add(out, ",\"exact\":true,");
    } else {
        mx_text_add(out, ",\"machine\":\"");
        mx_text_add(out, mx_machine_name(command->machine));
        mx_text_add(out, "\",");
    }
    if (command->kind == MX_COMMAND_TRACE) {
        mx_text_add(out, "\"width\":");
        mx_text_add_number(out, TRACE_TEXT_WIDTH);
        mx_text_add(out, ",");
    }
    write_range(writer, &writer->subject, command->span);
    mx_text_add(out, "}]");
}

static void write_lens(LensWriter *writer, const MxLens *lens) {
    MxText *out = &writer->out;
    mx_text_add(out, "{");
    write_range(writer, &writer->anchor, lens->anchor);
    mx_text_add(out, ",\"command\":{\"command\":\"");
    mx_text_add(out, command_name(lens->command.kind));
    mx_text_add(out, "\",\"title\":");
    json_append_text(out, lens->command.title);
    if (lens->command.kind != MX_COMMAND_NONE)
        write_arguments(writer, &lens->command);
    mx_text_add(out, "}}");
}

// The protocol asks for all of a file's lenses after each edit. As jansson objects, nine to a lens,
// they would take several times as long as this text does.
json_t *on_code_lens(Request *request) {
    enum { USUAL_LENS_BYTES = 320 };
    if (mx_program_is_prelude(request->program))
        return json_array();
    MxView view = request_view(request);
    MxLenses lenses = mx_lenses(request->arena, &view);
    costs_note_lenses_sent(request->document);
    MxArena reply = {0};
    MxText empty = mx_text(request->arena);
    LensWriter writer = {request->document, rpc_begin_result(&reply, request->id), empty,
                         .anchor.text = empty, .subject.text = empty};
    json_append(&writer.uri, request->document->uri);
    mx_text_reserve(&writer.out, lenses.count * (USUAL_LENS_BYTES + writer.uri.length));
    mx_text_add(&writer.out, "[");
    MX_EACH (const MxLens, lens, lenses) {
        mx_text_add(&writer.out, lens == lenses.items ? "" : ",");
        write_lens(&writer, lens);
    }
    mx_text_add(&writer.out, "]");
    return request_answer_with_text(request, &writer.out);
}

static void write_hint(MxText *out, const Document *document, const MxHint *hint) {
    enum { HINT_KIND_TYPE = 1 };
    mx_text_add(out, "{\"position\":");
    write_position(out, document, hint->offset);
    mx_text_add(out, ",\"label\":");
    json_append_text(out, hint->label);
    mx_text_add(out, ",\"paddingLeft\":true");
    if (hint->tooltip) {
        mx_text_add(out, ",\"tooltip\":");
        json_append_text(out, hint->tooltip);
    }
    if (hint->is_type)
        mx_text_printf(out, ",\"kind\":%d", HINT_KIND_TYPE);
    mx_text_add(out, "}");
}

// Neovim asks for all of a file's hints too.
json_t *on_inlay_hint(Request *request) {
    if (mx_program_is_prelude(request->program))
        return json_array();
    MxSpan range;
    if (!request_span(request, json_object_get(request->params, "range"), &range))
        return NULL;
    MxView view = request_view(request);
    MxHints hints = mx_hints(request->arena, &view, range, MX_HINT_WIDTH);
    MxArena reply = {0};
    MxText out = rpc_begin_result(&reply, request->id);
    mx_text_add(&out, "[");
    MX_EACH (const MxHint, hint, hints) {
        mx_text_add(&out, hint == hints.items ? "" : ",");
        write_hint(&out, request->document, hint);
    }
    mx_text_add(&out, "]");
    return request_answer_with_text(request, &out);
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
