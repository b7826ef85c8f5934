// Definition, references, highlights and rename.
#include "lsp/features/handlers.h"
#include "lsp/session/convert.h"
#include "mx/ide.h"

#include <string.h>

static bool find_references(Request *request, MxReferences *references) {
    uint32_t offset;
    return request_cursor(request, &offset) &&
           mx_references(request->arena, request->program, offset, references);
}

json_t *on_definition(Request *request) {
    MxReferences references;
    return find_references(request, &references)
               ? document_location(request->document, references.definition)
               : NULL;
}

json_t *on_references(Request *request) {
    MxReferences references;
    if (!find_references(request, &references))
        return NULL;
    json_t *array = json_array();
    if (json_is_true(json_path(request->params, "context.includeDeclaration")))
        json_array_append_new(array, document_location(request->document, references.definition));
    MX_EACH (const MxSpan, use, references.uses)
        json_array_append_new(array, document_location(request->document, *use));
    return array;
}

json_t *on_document_highlight(Request *request) {
    enum { HIGHLIGHT_READ = 2, HIGHLIGHT_WRITE = 3 };
    const Document *document = request->document;
    MxReferences references;
    if (!find_references(request, &references))
        return NULL;
    json_t *array =
        json_pack("[{s:o, s:i}]", "range", document_range(document, references.definition), "kind",
                  HIGHLIGHT_WRITE);
    MX_EACH (const MxSpan, use, references.uses)
        json_array_append_new(array,
                              json_pack("{s:o, s:i}", "range", document_range(document, *use),
                                        "kind", HIGHLIGHT_READ));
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
