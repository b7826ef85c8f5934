#include "lsp/commands.h"

#include "lsp/convert.h"
#include "lsp/documents.h"
#include "lsp/handlers.h"
#include "lsp/pins.h"
#include "lsp/results_json.h"

#include <string.h>

bool subject_from_json(Request *request, const json_t *argument, Subject *subject) {
    const json_t *range = json_object_get(argument, "range");
    const json_t *machine = json_object_get(argument, "machine");
    *subject = (Subject){.has_span = range && !json_is_null(range),
                         .has_machine = machine && !json_is_null(machine),
                         .machine = request->server->settings.machine};
    if (subject->has_span && !request_span(request, range, &subject->span))
        return false;
    if (subject->has_machine && !(json_is_string(machine) &&
                                  mx_machine_named(json_string_value(machine), &subject->machine)))
        request_fail(request, RPC_INVALID_PARAMS, "`machine` must be m, c, e or e-naive");
    return !request->error;
}

bool subject_snap(const Request *request, Subject subject, MxSpan *span) {
    return subject.has_span ? mx_snap(request->program, subject.span, span)
                            : mx_program_entry(request->program, span);
}

static json_t *command_run(Request *request, Subject subject) {
    MxSpan span;
    if (subject_snap(request, subject, &span)) {
        pins_add(request, span, subject.machine);
        return NULL;
    }
    return outcome_to_json(&(MxOutcome){MX_STATUS_ERROR, subject.machine,
                                        .message = "there is no single expression here to run"});
}

static json_t *command_clear(Request *request, Subject subject) {
    pins_clear(request->document, subject.has_span ? &subject.span : NULL,
               subject.has_machine ? &subject.machine : NULL);
    return NULL;
}

static json_t *show_other_call(Request *request, Subject subject, int direction) {
    MxView view = document_view(request->arena, request->document);
    bool moved = mx_show_other_call(&view, subject.span.start, direction);
    request->document->changed |= moved;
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
    };
    const char *name = json_string_value(json_object_get(request->params, "command"));
    MxCommandKind kind = MX_COMMAND_NONE;
    while (name && kind < MX_COMMAND_COUNT && strcmp(name, command_name(kind)) != 0)
        kind++;
    if (!name || kind == MX_COMMAND_COUNT)
        return request_fail(request, RPC_INVALID_PARAMS, "there is no command `%s`",
                            name ? name : "");
    // Some clients let the user run a lens that is only a label.
    if (kind == MX_COMMAND_NONE)
        return NULL;

    const json_t *argument = json_array_get(json_object_get(request->params, "arguments"), 0);
    const json_t *uri = json_object_get(argument, "uri");
    if (!json_is_string(uri))
        return request_fail(request, RPC_INVALID_PARAMS,
                            "`%s` takes [{\"uri\", \"range\", \"machine\"}]", name);
    request->document = document_find(request->server, uri);
    if (!request->document)
        return NULL;
    request->program = document_analyse(request->document);
    Subject subject;
    return subject_from_json(request, argument, &subject) ? commands[kind](request, subject) : NULL;
}
