#include "cli/output.h"

static json_t *definitions_json(Source *source) {
    MxDefinitions definitions = mx_program_definitions(&source->arena, source->program);
    json_t *array = json_array();
    MX_EACH (const MxDefinition, definition, definitions)
        json_array_append_new(array, json_pack("{s:o, s:o}", "name", json_text(definition->name),
                                               "type", json_text(definition->type)));
    return array;
}

static json_t *located_json(const Source *source, MxSpan span, const char *message) {
    Location start = locate(source, span.start);
    Location end = locate(source, span.end);
    return json_pack("{s:o, s:i, s:i, s:i, s:i}", "message", json_text(message), "line", start.line,
                     "column", start.column, "endLine", end.line, "endColumn", end.column);
}

static json_t *diagnostic_json(const Source *source, const MxDiagnostic *diagnostic) {
    json_t *json = json_pack("{s:s, s:s}", "severity", mx_severity_name(diagnostic->severity),
                             "code", diagnostic->code);
    json_object_update_new(json, located_json(source, diagnostic->span, diagnostic->message));
    json_set_text(json, "help", diagnostic->help);
    json_t *related = json_array();
    MX_EACH (const MxRelated, place, diagnostic->related)
        json_array_append_new(related, located_json(source, place->span, place->message));
    json_object_set_new(json, "related", related);
    return json;
}

static void print_report(Source *source, const char *path) {
    MxDiagnostics diagnostics = mx_program_diagnostics(source->program);
    json_t *array = json_array();
    MX_EACH (const MxDiagnostic, diagnostic, diagnostics)
        json_array_append_new(array, diagnostic_json(source, diagnostic));
    print_json(json_pack("{s:o, s:o, s:o}", "file", json_text(path), "definitions",
                         definitions_json(source), "diagnostics", array));
}

static ExitStatus check_file(const Arguments *arguments, const char *path) {
    Source source;
    if (!source_open(&source, path, NULL))
        return EXIT_USAGE;
    if (arguments->given & OPTION_JSON)
        print_report(&source, path);
    else
        print_diagnostics(&source, mx_program_diagnostics(source.program), false);
    ExitStatus status = mx_program_has_errors(source.program) ? EXIT_PROGRAM : EXIT_FINE;
    source_close(&source);
    return status;
}

ExitStatus subcommand_check(const Arguments *arguments) {
    return for_each_file(arguments, check_file);
}
