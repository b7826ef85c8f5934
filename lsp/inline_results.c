// Lenses, inlay hints and hover.
#include "lsp/convert.h"
#include "lsp/documents.h"
#include "lsp/handlers.h"
#include "lsp/markup.h"

json_t *on_code_lens(Request *request) {
    const Document *document = request->document;
    MxView view = document_view(request->arena, request->document);
    MxLenses lenses = mx_lenses(request->arena, &view);
    json_t *array = json_array();
    MX_EACH (const MxLens, lens, lenses)
        json_array_append_new(array, json_pack("{s:o, s:o}", "range",
                                               document_range(document, lens->anchor), "command",
                                               document_command(document, &lens->command)));
    return array;
}

json_t *on_inlay_hint(Request *request) {
    enum {
        HINT_KIND_TYPE = 1
    };
    MxSpan range;
    if (!request_span(request, json_object_get(request->params, "range"), &range))
        return NULL;
    MxView view = document_view(request->arena, request->document);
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
    MxView view = document_view(request->arena, request->document);
    MxHover hover = mx_hover(request->arena, &view, offset);
    if (hover.blocks.count == 0)
        return NULL;
    bool markdown = request->server->client.markdown_hover;
    const char *text = (markdown ? markup_markdown : markup_plain)(request->arena, hover.blocks);
    return json_pack("{s:{s:s, s:o}, s:o}", "contents", "kind", markdown ? "markdown" : "plaintext",
                     "value", json_text(text), "range",
                     document_range(request->document, hover.span));
}

json_t *on_selection(Request *request) {
    Document *document = request->document;
    const json_t *range = json_object_get(request->params, "range");
    MxSpan selected = {0, 0};
    MxSpan snapped = {0, 0};
    request->program = document_analyse(document);
    if (json_is_object(range) && request_span(request, range, &selected) &&
        selected.start < selected.end)
        mx_snap(request->program, selected, &snapped);
    document->changed |= !mx_spans_equal(document->selection, snapped);
    document->selection = snapped;
    return NULL;
}
