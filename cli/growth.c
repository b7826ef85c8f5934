#include "cli/files/writer.h"
#include "cli/output.h"
#include "lsp/wire/results_json.h"

#include <string.h>

static bool plot_takes_stdout(const Arguments *arguments) {
    return arguments->svg && strcmp(arguments->svg, "-") == 0;
}

static ExitStatus present(const Arguments *arguments, MxArena *arena, const MxGrowth *growth) {
    if (arguments->given & OPTION_JSON)
        print_json(growth_to_json(growth));
    else if (!growth->problem)
        fputs(mx_growth_text(arena, growth), plot_takes_stdout(arguments) ? stderr : stdout);
    if (growth->problem) {
        complain("%s", growth->problem);
        return EXIT_PROGRAM;
    }
    if (!arguments->svg)
        return EXIT_FINE;
    const char *svg = mx_growth_svg(arena, growth);
    return write_output(arena, arguments->svg, svg, strlen(svg)) ? EXIT_FINE : EXIT_USAGE;
}

static ExitStatus measure(const Arguments *arguments, Source *source) {
    if (arguments->svg && !may_write_output(source, arguments->svg))
        return EXIT_USAGE;
    bool has_errors = print_diagnostics(source, mx_program_diagnostics(source->program), true);
    MxGrowth growth = mx_growth(&source->arena, source->program, arguments->operands.items[1],
                                arguments->machine, arguments->budget);
    ExitStatus status = present(arguments, &source->arena, &growth);
    return status == EXIT_FINE && has_errors ? EXIT_PROGRAM : status;
}

ExitStatus subcommand_growth(const Arguments *arguments) {
    if (plot_takes_stdout(arguments) && (arguments->given & OPTION_JSON)) {
        complain("`--svg -` and `--json` cannot share standard output");
        return EXIT_USAGE;
    }
    Source source;
    if (!source_open(&source, arguments->operands.items[0], NULL))
        return EXIT_USAGE;
    ExitStatus status = measure(arguments, &source);
    source_close(&source);
    return status;
}
