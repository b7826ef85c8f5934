#include "cli/launch.h"

#include "mx/forecast.h"
#include "mx/limits.h"
#include "mx/overview.h"

static const MxDiagnostic *first_error(const Launch *launch, MxSpan span) {
    const MxDiagnostic *first = NULL;
    MxDiagnostics diagnostics = mx_program_diagnostics(launch->source.program);
    MX_EACH (const MxDiagnostic, diagnostic, diagnostics) {
        if (diagnostic->severity != MX_SEVERITY_ERROR)
            continue;
        if (mx_spans_meet(diagnostic->span, span))
            return diagnostic;
        first = first ? first : diagnostic;
    }
    return first;
}

// A script sees only the JSON, so a run that an error prevented names that error.
json_t *launch_outcome_json(Launch *launch, const MxOutcome *outcome) {
    json_t *json = outcome_to_json(outcome);
    const MxDiagnostic *error = outcome->type ? NULL : first_error(launch, launch->request.span);
    if (error) {
        Location at = locate(&launch->source, error->span.start);
        json_set_text(json, "message",
                      mx_sprintf(&launch->source.arena, "%s (%s:%u:%u: %s)", outcome->message,
                                 at.file, at.line, at.column, error->message));
    }
    return json;
}

static void report_cost(MxArena *arena, const MxOutcome *outcome) {
    fflush(stdout);
    fprintf(stderr, "%s on the %s machine", mx_counted(arena, outcome->steps, "step"),
            mx_machine_title(outcome->machine));
    if (outcome->machine != MX_MACHINE_M)
        fprintf(stderr, ", peak stack %s", mx_thousands(arena, outcome->peak_stack));
    if (outcome->machine == MX_MACHINE_M || outcome->machine == MX_MACHINE_C)
        fprintf(stderr, ", %s copied", mx_counted(arena, outcome->copied, "node"));
    if (outcome->machine == MX_MACHINE_M)
        fprintf(stderr, ", %s searched", mx_thousands(arena, outcome->searched));
    fputc('\n', stderr);
}

// Or NULL.
static const char *advise(Launch *launch, const MxOutcome *outcome) {
    MxArena *arena = &launch->source.arena;
    MxBudget budget = {.steps = MX_LIVE_STEPS, .memory = MX_LIVE_MEMORY_MIB * MX_MIB};
    MxForecast forecast = mx_forecast_is_wanted(outcome)
                              ? mx_forecast(arena, launch->source.program, launch->request.span,
                                            outcome->machine, outcome->steps, budget)
                              : (MxForecast){0};
    const char *flag =
        outcome->status == MX_STATUS_STEP_LIMIT ? "`--max-steps N` sets the budget." : NULL;
    if (forecast.call)
        return mx_sprintf(arena, "%s %s", mx_forecast_sentence(arena, &forecast),
                          flag ? flag : "`--max-memory MIB` sets the budget.");
    return outcome->runaway != MX_RUNAWAY_NONE ? mx_runaway_advice(outcome->runaway) : flag;
}

static void report_failure(Launch *launch, const MxOutcome *outcome) {
    MxDiagnostic diagnostic = {.message = outcome->message};
    if (!mx_place_find(launch->source.program, outcome->place, &diagnostic.span)) {
        complain("%s", outcome->message);
        return;
    }
    diagnostic.code =
        outcome->status == MX_STATUS_ERROR ? "run-time-error" : mx_status_name(outcome->status);
    diagnostic.help = advise(launch, outcome);
    print_diagnostic(&launch->source, &diagnostic);
}

void launch_report(Launch *launch, const MxOutcome *outcome) {
    if (outcome->message)
        report_failure(launch, outcome);
    if (outcome->truncated)
        complain("the value is cut at the limit of %zu MiB of printed text",
                 MX_MAX_PRINTED_VALUE_BYTES / MX_MIB);
    if (outcome->value || outcome->steps > 0)
        report_cost(&launch->source.arena, outcome);
}

void launch_warn_if_wrong(Launch *launch, const MxOutcome *outcome) {
    if (!outcome->value)
        return;
    const char *warning = mx_disagreement_with_e(&launch->source.arena, launch->source.program,
                                                 &launch->request, outcome);
    if (warning)
        complain("%s", warning);
}

static ExitStatus refuse_empty_file(Launch *launch) {
    MxOutcome outcome = {MX_STATUS_ERROR, launch->request.machine,
                         .message =
                             "there is nothing to run: the file has no definition or expression"};
    if (mx_program_has_errors(launch->source.program))
        outcome.message = "cannot run: the file has an error";
    if (launch->json)
        print_json(launch_outcome_json(launch, &outcome));
    else
        launch_report(launch, &outcome);
    return EXIT_PROGRAM;
}

ExitStatus launch(const Arguments *arguments, ExitStatus (*body)(Launch *launch)) {
    Launch launch = {.arguments = arguments,
                     .json = arguments->given & OPTION_JSON,
                     .request = {.machine = arguments->machine,
                                 .budget = arguments->budget,
                                 .value_limit = MX_MAX_PRINTED_VALUE_BYTES}};
    Source *source = &launch.source;
    if (!source_open(source, arguments->operands.count > 0 ? arguments->operands.items[0] : NULL,
                     arguments->expression))
        return EXIT_USAGE;
    bool has_errors = print_diagnostics(source, mx_program_diagnostics(source->program), true);
    ExitStatus status = mx_program_entry(source->program, &launch.request.span)
                            ? body(&launch)
                            : refuse_empty_file(&launch);
    source_close(source);
    return has_errors ? EXIT_PROGRAM : status;
}
