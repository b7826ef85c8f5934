#include "lsp/handlers.h"

#include <string.h>

enum {
    NOTICE = METHOD_NOTIFICATION,
    DOCUMENT = METHOD_ON_DOCUMENT,
    RESULTS = METHOD_ON_DOCUMENT | METHOD_SHOWS_RESULTS,
};

static const Method methods[] = {
    {"initialize", on_initialize, 0},
    {"initialized", on_initialized, NOTICE},
    {"shutdown", on_shutdown, 0},
    {"exit", on_exit_notification, NOTICE},
    {"$/cancelRequest", on_cancel_request, NOTICE},
    {"window/workDoneProgress/cancel", on_cancel_progress, NOTICE},
    {"workspace/didChangeConfiguration", on_did_change_configuration, NOTICE},
    {"workspace/executeCommand", on_execute_command, 0},
    {"workspace/symbol", on_workspace_symbol, 0},
    {"textDocument/didOpen", on_did_open, NOTICE},
    {"textDocument/didChange", on_did_change, NOTICE | DOCUMENT},
    {"textDocument/didClose", on_did_close, NOTICE | DOCUMENT},
    {"textDocument/codeLens", on_code_lens, RESULTS},
    {"textDocument/inlayHint", on_inlay_hint, RESULTS},
    {"textDocument/hover", on_hover, RESULTS | METHOD_SHOWS_M},
    {"textDocument/definition", on_definition, DOCUMENT},
    {"textDocument/references", on_references, DOCUMENT},
    {"textDocument/documentHighlight", on_document_highlight, DOCUMENT},
    {"textDocument/prepareRename", on_prepare_rename, DOCUMENT},
    {"textDocument/rename", on_rename, DOCUMENT},
    {"textDocument/completion", on_completion, DOCUMENT},
    {"textDocument/signatureHelp", on_signature_help, DOCUMENT},
    {"textDocument/codeAction", on_code_action, DOCUMENT},
    {"textDocument/formatting", on_formatting, DOCUMENT},
    {"textDocument/documentSymbol", on_document_symbol, DOCUMENT},
    {"textDocument/foldingRange", on_folding_range, DOCUMENT},
    {"textDocument/selectionRange", on_selection_range, DOCUMENT},
    {"textDocument/semanticTokens/full", on_semantic_tokens, DOCUMENT},
    {"textDocument/semanticTokens/range", on_semantic_tokens, DOCUMENT},
    {"mx/selection", on_selection, NOTICE | DOCUMENT},
    {"mx/trace", on_trace, RESULTS},
};

const Method *method_named(const char *name) {
    for (size_t i = 0; i < MX_COUNT(methods); i++)
        if (strcmp(methods[i].name, name) == 0)
            return &methods[i];
    return NULL;
}
