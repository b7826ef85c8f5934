#include "lsp/session/diagnostics.h"

#include "lsp/session/convert.h"
#include "lsp/session/pins.h"

// A file of stray bytes can have a million, and an editor would choke on them.
enum { MAX_PUBLISHED_DIAGNOSTICS = 2000 };

void diagnostics_publish(Document *document) {
    MxArena arena = {0};
    MxView view = pins_view(&arena, document);
    MxDiagnostics diagnostics = mx_live_diagnostics(&arena, &view);
    json_t *array = json_array();
    MX_EACH (const MxDiagnostic, diagnostic, diagnostics)
        if (json_array_size(array) < MAX_PUBLISHED_DIAGNOSTICS)
            json_array_append_new(array, document_diagnostic(&arena, document, diagnostic));
    mx_arena_free(&arena);
    if (!json_equal(array, document->published))
        rpc_notify(&document->session->rpc, "textDocument/publishDiagnostics",
                   json_pack("{s:O, s:O*, s:O}", "uri", document->uri, "version", document->version,
                             "diagnostics", array));
    json_decref(document->published);
    document->published = array;
}
