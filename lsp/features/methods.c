#include "lsp/features/methods.h"

#include "lsp/features/handlers.h"

#include <string.h>

enum {
    NOTICE = METHOD_NOTIFICATION,
    DOCUMENT = METHOD_ON_DOCUMENT,
};

static const Method methods[] = {
    {"initialize", on_initialize, .flags = 0},
    {"initialized", on_initialized, .flags = NOTICE},
    {"shutdown", on_shutdown, .flags = 0},
    {"exit", on_exit_notification, .flags = NOTICE},
    {"$/cancelRequest", on_cancel_request, .flags = NOTICE},
    {"window/workDoneProgress/cancel", on_cancel_progress, .flags = NOTICE},
    {"workspace/didChangeConfiguration", on_did_change_configuration, .flags = NOTICE},
    {"workspace/executeCommand", on_execute_command, .flags = 0},
    {"workspace/symbol", on_workspace_symbol, .flags = 0},
    {"textDocument/didOpen", on_did_open, .flags = NOTICE},
    {"textDocument/didChange", on_did_change, .flags = NOTICE | DOCUMENT},
    {"textDocument/didClose", on_did_close, .flags = NOTICE | DOCUMENT},
    {"textDocument/codeLens", on_code_lens, .flags = DOCUMENT, .awaited = AWAIT_COSTS},
    {"textDocument/inlayHint", on_inlay_hint, .flags = DOCUMENT, .awaited = AWAIT_SHOWN_RESULTS},
    {"textDocument/hover", on_hover, .flags = DOCUMENT, .awaited = AWAIT_LIVE_RUNS},
    {"textDocument/definition", on_definition, .flags = DOCUMENT},
    {"textDocument/references", on_references, .flags = DOCUMENT},
    {"textDocument/documentHighlight", on_document_highlight, .flags = DOCUMENT},
    {"textDocument/prepareRename", on_prepare_rename, .flags = DOCUMENT},
    {"textDocument/rename", on_rename, .flags = DOCUMENT},
    {"textDocument/completion", on_completion, .flags = DOCUMENT},
    {"textDocument/signatureHelp", on_signature_help, .flags = DOCUMENT},
    {"textDocument/codeAction", on_code_action, .flags = DOCUMENT},
    {"textDocument/formatting", on_formatting, .flags = DOCUMENT},
    {"textDocument/documentSymbol", on_document_symbol, .flags = DOCUMENT},
    {"textDocument/foldingRange", on_folding_range, .flags = DOCUMENT},
    {"textDocument/selectionRange", on_selection_range, .flags = DOCUMENT},
    {"textDocument/semanticTokens/full", on_semantic_tokens, .flags = DOCUMENT},
    {"textDocument/semanticTokens/range", on_semantic_tokens, .flags = DOCUMENT},
    {"mx/cost", on_cost, .flags = DOCUMENT},
    {"mx/plot", on_plot, .flags = 0},
    {"mx/prelude", on_prelude, .flags = 0},
    {"mx/selection", on_selection, .flags = NOTICE | DOCUMENT},
    {"mx/trace", on_trace, .flags = DOCUMENT, .awaited = AWAIT_SHOWN_RESULTS},
    {"mx/traceEnd", on_trace_end, .flags = NOTICE | DOCUMENT},
};

const Method *method_named(const char *name) {
    for (size_t i = 0; i < MX_COUNT(methods); i++)
        if (strcmp(methods[i].name, name) == 0)
            return &methods[i];
    return NULL;
}
