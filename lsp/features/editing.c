// Completion, signature help and formatting.
#include "lsp/features/handlers.h"
#include "lsp/session/convert.h"
#include "mx/format.h"
#include "mx/ide.h"

#include <string.h>

static json_t *completion_json(Request *request, const MxCompletion *completion, size_t rank,
                               json_t *range) {
    enum { SNIPPET_FORMAT = 2 };
    static const int kinds[] = {
        [MX_SYMBOL_FUNCTION] = 3,    [MX_SYMBOL_VALUE] = 6,          [MX_SYMBOL_PARAMETER] = 6,
        [MX_SYMBOL_CONSTRUCTOR] = 4, [MX_SYMBOL_TYPE] = 7,           [MX_SYMBOL_KEYWORD] = 14,
        [MX_SYMBOL_SNIPPET] = 15,    [MX_SYMBOL_TYPE_VARIABLE] = 25,
    };
    json_t *json =
        json_pack("{s:o, s:i, s:s, s:{s:O, s:o}}", "label", json_text(completion->label), "kind",
                  kinds[completion->kind], "sortText", mx_sprintf(request->arena, "%07zu", rank),
                  "textEdit", "range", range, "newText",
                  json_text(completion->snippet ? completion->snippet : completion->label));
    json_set_text(json, "detail", completion->detail);
    json_set_text(json, "documentation", completion->documentation);
    if (completion->snippet)
        json_object_set_new(json, "insertTextFormat", json_integer(SNIPPET_FORMAT));
    return json;
}

json_t *on_completion(Request *request) {
    uint32_t offset;
    if (!request_cursor(request, &offset))
        return NULL;
    MxCompletions completions = mx_completions(request->arena, request->program, offset);
    // Only what is before the cursor: the rest of the word may be the next name.
    json_t *range = document_range(request->document, (MxSpan){completions.word.start, offset});
    json_t *items = json_array();
    MX_EACH (const MxCompletion, completion, completions.items)
        if (!completion->snippet || request->session->client.snippets)
            json_array_append_new(
                items, completion_json(request, completion, json_array_size(items), range));
    json_decref(range);
    return json_pack("{s:b, s:o}", "isIncomplete", false, "items", items);
}

static json_t *parameter_json(Request *request, const char *label, const MxParameter *parameter) {
    const Client *client = &request->session->client;
    MxSpan span = parameter->in_label;
    json_t *json = json_object();
    if (client->label_offsets) {
        const MxLines *lines = mx_lines_new(request->arena, label, strlen(label));
        json_object_set_new(json, "label",
                            json_pack("[i, i]",
                                      mx_lines_position(lines, span.start, client->unit).column,
                                      mx_lines_position(lines, span.end, client->unit).column));
    } else {
        json_set_text(json, "label",
                      mx_strndup(request->arena, label + span.start, span.end - span.start));
    }
    json_set_text(json, "documentation", parameter->name);
    return json;
}

json_t *on_signature_help(Request *request) {
    uint32_t offset;
    MxSignature signature;
    if (!request_cursor(request, &offset) ||
        !mx_signature_help(request->arena, request->program, offset, &signature))
        return NULL;
    json_t *parameters = json_array();
    MX_EACH (const MxParameter, parameter, signature.parameters)
        json_array_append_new(parameters, parameter_json(request, signature.label, parameter));
    json_t *json =
        json_pack("{s:o, s:o}", "label", json_text(signature.label), "parameters", parameters);
    json_set_text(json, "documentation", signature.documentation);
    return json_pack("{s:[o], s:i, s:i}", "signatures", json, "activeSignature", 0,
                     "activeParameter", signature.active);
}

json_t *on_formatting(Request *request) {
    MxEdits edits;
    return mx_format(request->arena, request->program, &edits)
               ? document_edits(request->document, edits)
               : NULL;
}
