// The handlers, by the file that holds them. methods.c maps each to its name.
#ifndef MX_LSP_FEATURES_HANDLERS_H
#define MX_LSP_FEATURES_HANDLERS_H

#include "lsp/features/subject.h"

// lifecycle.c
Handler on_initialize;
Handler on_initialized;
Handler on_shutdown;
Handler on_exit_notification;
Handler on_cancel_request;
Handler on_cancel_progress;

// configuration.c
Handler on_did_change_configuration;

// synchronisation.c
Handler on_did_open;
Handler on_did_change;
Handler on_did_close;

// inline_results.c
Handler on_code_lens;
Handler on_inlay_hint;
Handler on_hover;
Handler on_selection;

// commands.c
Handler on_execute_command;

// stepper.c
Handler on_trace;
Handler on_trace_end;
json_t *command_trace(Request *request, Subject subject);

// cost.c
Handler on_cost;
json_t *command_cost(Request *request, Subject subject);

// growth.c
Handler on_plot;
json_t *command_growth(Request *request, Subject subject);

// navigation.c
Handler on_definition;
Handler on_prelude;
Handler on_references;
Handler on_document_highlight;
Handler on_prepare_rename;
Handler on_rename;

// editing.c
Handler on_completion;
Handler on_signature_help;
Handler on_formatting;

// code_actions.c
Handler on_code_action;
#define APPLY_EDIT_COMMAND "mx.applyEdit"
json_t *command_apply_edit(Request *request, json_t *edit);

// structure.c
Handler on_document_symbol;
Handler on_workspace_symbol;
Handler on_folding_range;
Handler on_selection_range;
Handler on_semantic_tokens;
json_t *semantic_token_legend(void);

#endif
