// Completion, signature help, code actions and formatting.
#include "lsp/features/handlers.h"
#include "lsp/session/convert.h"
#include "mx/format.h"
#include "mx/ide.h"

#include <string.h>

static json_t *completion_json(Request *request, const MxCompletion *completion, size_t rank,
                               json_t *range) {
    enum { SNIPPET_FORMAT = 2 };
    static const int kinds[] = {
        [MX_SYMBOL_FUNCTION] = 3,    [MX_SYMBOL_VALUE] = 6, [MX_SYMBOL_PARAMETER] = 6,
        [MX_SYMBOL_CONSTRUCTOR] = 4, [MX_SYMBOL_TYPE] = 7,  [MX_SYMBOL_KEYWORD] = 14,
        [MX_SYMBOL_SNIPPET] = 15,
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

// A command has no kind, which keeps it in the menu that editors show by default.
static const char *const action_kinds[] = {
    [MX_ACTION_FIX] = "quickfix",
    [MX_ACTION_REWRITE] = "refactor.rewrite",
    [MX_ACTION_EXTRACT] = "refactor.extract",
    [MX_ACTION_COMMAND] = NULL,
};

// Kinds form a hierarchy: "refactor" asks for "refactor.extract" too.
static bool is_wanted(const json_t *only, const char *kind) {
    for (size_t i = 0; kind && i < json_array_size(only); i++) {
        const char *wanted = json_string_value(json_array_get(only, i));
        size_t length = wanted ? strlen(wanted) : 0;
        if (wanted && strncmp(kind, wanted, length) == 0 &&
            (kind[length] == '\0' || kind[length] == '.'))
            return true;
    }
    return json_array_size(only) == 0;
}

static json_t *action_json(Request *request, const MxAction *action) {
    const Document *document = request->document;
    json_t *json = json_pack("{s:o}", "title", json_text(action->title));
    json_set_text(json, "kind", action_kinds[action->kind]);
    if (action->kind == MX_ACTION_COMMAND)
        json_object_set_new(json, "command", document_command(document, &action->command));
    else
        json_object_set_new(json, "edit", document_workspace_edit(document, action->edits));
    if (action->diagnostic) {
        json_object_set_new(
            json, "diagnostics",
            json_pack("[o]", document_diagnostic(request->arena, document, action->diagnostic)));
        json_object_set_new(json, "isPreferred", json_true());
    }
    return json;
}

json_t *on_code_action(Request *request) {
    MxSpan range;
    if (!request_span(request, json_object_get(request->params, "range"), &range))
        return NULL;
    MxView view = request_view(request);
    MxActions actions = mx_actions(request->arena, &view, range);
    json_t *array = json_array();
    MX_EACH (const MxAction, action, actions)
        if (is_wanted(json_path(request->params, "context.only"), action_kinds[action->kind]))
            json_array_append_new(array, action_json(request, action));
    return array;
}

json_t *on_formatting(Request *request) {
    MxEdits edits;
    return mx_format(request->arena, request->program, &edits)
               ? document_edits(request->document, edits)
               : NULL;
}
