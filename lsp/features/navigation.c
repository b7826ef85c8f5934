// Definition, references, highlights and rename.
#include "lsp/features/handlers.h"
#include "lsp/session/convert.h"
#include "lsp/session/prelude.h"
#include "mx/ide.h"

#include <string.h>

static bool find_references(Request *request, MxReferences *references) {
    uint32_t offset;
    return request_cursor(request, &offset) &&
           mx_references(request->arena, request->program, offset, references);
}

// NULL, with the request failed, if it is in a prelude that cannot be shown.
static json_t *definition_location(Request *request, const MxReferences *references) {
    if (!references->is_imported)
        return document_location(request->document, references->definition);
    const char *problem;
    json_t *location =
        prelude_location(request->arena, request->session, references->definition, &problem);
    return location ? location
                    : request_fail(request, RPC_REQUEST_FAILED,
                                   "cannot write the prelude to a temporary file: %s", problem);
}

json_t *on_definition(Request *request) {
    MxReferences references;
    return find_references(request, &references) ? definition_location(request, &references) : NULL;
}

json_t *on_prelude(Request *request) {
    (void)request;
    return json_pair("uri", json_string(PRELUDE_URI), "text",
                     json_text(mx_program_text(mx_prelude())));
}

json_t *on_references(Request *request) {
    MxReferences references;
    if (!find_references(request, &references))
        return NULL;
    json_t *array = json_array();
    if (json_is_true(json_path(request->params, "context.includeDeclaration")) &&
        !references.is_imported)
        json_array_append_new(array, document_location(request->document, references.definition));
    MX_EACH (const MxSpan, use, references.uses)
        json_array_append_new(array, document_location(request->document, *use));
    return array;
}

static void add_highlight(json_t *array, const Document *document, MxSpan span, int kind) {
    json_array_append_new(
        array, json_pack("{s:o, s:i}", "range", document_range(document, span), "kind", kind));
}

json_t *on_document_highlight(Request *request) {
    enum { HIGHLIGHT_READ = 2, HIGHLIGHT_WRITE = 3 };
    const Document *document = request->document;
    MxReferences references;
    if (!find_references(request, &references))
        return NULL;
    json_t *array = json_array();
    if (!references.is_imported)
        add_highlight(array, document, references.definition, HIGHLIGHT_WRITE);
    MX_EACH (const MxSpan, use, references.uses)
        add_highlight(array, document, *use, HIGHLIGHT_READ);
    return array;
}

json_t *on_prepare_rename(Request *request) {
    uint32_t offset;
    MxSpan name;
    if (!request_cursor(request, &offset))
        return NULL;
    const char *obstacle = mx_rename_obstacle(request->arena, request->program, offset, &name);
    return obstacle ? request_fail(request, RPC_REQUEST_FAILED, "%s", obstacle)
                    : document_range(request->document, name);
}

json_t *on_rename(Request *request) {
    const json_t *name = json_object_get(request->params, "newName");
    uint32_t offset;
    if (!json_is_string(name) || strlen(json_string_value(name)) != json_string_length(name))
        return request_fail(request, RPC_INVALID_PARAMS, "`newName` must be a string without NUL");
    if (!request_cursor(request, &offset))
        return NULL;
    MxEdits edits;
    const char *refusal =
        mx_rename(request->arena, request->program, offset, json_string_value(name), &edits);
    return refusal ? request_fail(request, RPC_REQUEST_FAILED, "%s", refusal)
                   : document_workspace_edit(request->document, edits);
}
