#include "cli/output.h"
#include "mx/limits.h"
#include "mx/live_costs.h"

#include <string.h>

static bool reports_limit(MxDiagnostics diagnostics) {
    MX_EACH (const MxDiagnostic, diagnostic, diagnostics)
        if (strcmp(diagnostic->code, mx_status_name(MX_STATUS_STEP_LIMIT)) == 0 ||
            strcmp(diagnostic->code, mx_status_name(MX_STATUS_MEMORY_LIMIT)) == 0)
            return true;
    return false;
}

ExitStatus subcommand_annotate(const Arguments *arguments) {
    if (!mx_machine_has_profiles(arguments->machine)) {
        complain("`mx annotate` shows the costs of c, e or e-tail");
        return EXIT_USAGE;
    }
    Source source;
    if (!source_open(&source, arguments->operands.items[0], NULL))
        return EXIT_USAGE;
    MxSettings settings = mx_default_settings();
    settings.machine = arguments->machine;
    settings.live = arguments->budget;
    MxView view = {.program = source.program, .settings = &settings};
    view.results = mx_results_compute(source.program, &settings);
    view.costs = mx_costs_compute(view);

    size_t length;
    const char *text = mx_annotate(&source.arena, &view, &length);
    if (source.length <= MX_MAX_SOURCE_BYTES)
        fwrite(text, 1, length, stdout);
    MxDiagnostics diagnostics = mx_live_diagnostics(&source.arena, &view);
    bool failed = print_diagnostics(&source, diagnostics, false) || reports_limit(diagnostics);
    mx_costs_free(view.costs);
    mx_results_free(view.results);
    source_close(&source);
    return failed ? EXIT_PROGRAM : EXIT_FINE;
}
