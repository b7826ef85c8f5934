// The server's commands. Lenses and code actions use only these, so they work in any client.
#include "lsp/features/handlers.h"
#include "lsp/session/convert.h"
#include "lsp/session/pins.h"
#include "lsp/session/workspace.h"
#include "lsp/wire/results_json.h"

#include <string.h>

static json_t *command_run(Request *request, Subject subject) {
    MxSpan span;
    if (subject_snap(request, subject, &span)) {
        request->deferred = true;
        pins_add(request->document, span, subject.machine, request->id,
                 json_object_get(request->params, "workDoneToken"));
        return NULL;
    }
    return outcome_to_json(&(MxOutcome){MX_STATUS_ERROR, subject.machine,
                                        .message = "there is no single expression here to run"});
}

static json_t *command_clear(Request *request, Subject subject) {
    pins_clear(request->document, subject.has_span ? &subject.span : NULL,
               subject.has_machine ? &subject.machine : NULL, subject.exact);
    return NULL;
}

static void announce_shown_call(Request *request, const MxView *view, uint32_t offset) {
    const char *call = mx_shown_call_text(request->arena, view, offset);
    rpc_show_message(&request->session->rpc, MESSAGE_INFO,
                     call ? mx_sprintf(request->arena, "Showing the call %s", call)
                          : "There is no call to show here.");
}

static json_t *show_other_call(Request *request, Subject subject, int direction) {
    MxView view = request_view(request);
    bool moved = mx_show_other_call(&view, subject.span.start, direction);
    request->document->changed |= moved;
    if (!client_takes_refreshes(&request->session->client))
        announce_shown_call(request, &view, subject.span.start);
    return json_boolean(moved);
}

static json_t *command_next_call(Request *request, Subject subject) {
    return show_other_call(request, subject, +1);
}

static json_t *command_previous_call(Request *request, Subject subject) {
    return show_other_call(request, subject, -1);
}

json_t *on_execute_command(Request *request) {
    static json_t *(*const commands[MX_COMMAND_COUNT])(Request *, Subject) = {
        [MX_COMMAND_RUN] = command_run,
        [MX_COMMAND_CLEAR] = command_clear,
        [MX_COMMAND_TRACE] = command_trace,
        [MX_COMMAND_GROWTH] = command_growth,
        [MX_COMMAND_NEXT_CALL] = command_next_call,
        [MX_COMMAND_PREVIOUS_CALL] = command_previous_call,
        [MX_COMMAND_COST] = command_cost,
    };
    const char *name = json_string_value(json_object_get(request->params, "command"));
    json_t *argument = json_array_get(json_object_get(request->params, "arguments"), 0);
    if (name && strcmp(name, APPLY_EDIT_COMMAND) == 0 &&
        client_edits_by_command(&request->session->client))
        return command_apply_edit(request, argument);
    MxCommandKind kind = MX_COMMAND_NONE;
    while (name && kind < MX_COMMAND_COUNT && strcmp(name, command_name(kind)) != 0)
        kind++;
    if (!name || kind == MX_COMMAND_COUNT)
        return request_fail(request, RPC_INVALID_PARAMS, "there is no command `%s`",
                            name ? name : "");
    // Some clients let the user run a lens that is only a label.
    if (kind == MX_COMMAND_NONE)
        return NULL;

    const json_t *uri = json_object_get(argument, "uri");
    if (!json_is_string(uri))
        return request_fail(request, RPC_INVALID_PARAMS,
                            "`%s` takes [{\"uri\", \"range\", \"machine\"}]", name);
    request->document = workspace_find(request->session, uri);
    if (!request->document)
        return NULL;
    request->program = workspace_analyse(request->document);
    Subject subject;
    return subject_from_json(request, argument, &subject) ? commands[kind](request, subject) : NULL;
}
