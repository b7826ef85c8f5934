#include "lsp/features/subject.h"

bool subject_from_json(Request *request, const json_t *argument, Subject *subject) {
    const json_t *range = json_object_get(argument, "range");
    const json_t *machine = json_object_get(argument, "machine");
    json_int_t width = json_integer_value(json_object_get(argument, "width"));
    *subject = (Subject){.has_span = range && !json_is_null(range),
                         .has_machine = machine && !json_is_null(machine),
                         .machine = request->session->settings.machine,
                         .name = json_string_value(json_object_get(argument, "name")),
                         .exact = json_is_true(json_object_get(argument, "exact")),
                         .width = (size_t)MX_MIN(MX_MAX(width, 0), INT32_MAX)};
    if (subject->has_span && !request_span(request, range, &subject->span))
        return false;
    if (subject->has_machine && !(json_is_string(machine) &&
                                  mx_machine_named(json_string_value(machine), &subject->machine)))
        request_fail(request, RPC_INVALID_PARAMS, "`machine` must be " MX_MACHINE_NAMES);
    return !request->error;
}

bool subject_snap(const Request *request, Subject subject, MxSpan *span) {
    return subject.has_span ? mx_snap(request->program, subject.span, span)
                            : mx_program_entry(request->program, span);
}

const char *subject_definition(const Request *request, Subject subject) {
    return subject.name || !subject.has_span
               ? subject.name
               : mx_definition_at(request->program, subject.span.start);
}
