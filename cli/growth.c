#include "cli/files/writer.h"
#include "cli/output.h"
#include "lsp/wire/results_json.h"

#include <string.h>

typedef struct {
    const Arguments *arguments;
    MxSeries series[MX_MOST_SERIES];
    MxPlot plot;
    bool has_errors;
} Study;

static bool plot_takes_stdout(const Arguments *arguments) {
    return arguments->svg && strcmp(arguments->svg, "-") == 0;
}

static ExitStatus present(const Study *study) {
    const Arguments *arguments = study->arguments;
    MxArena *arena = arguments->arena;
    const char *problem = study->series[study->plot.count - 1].growth.problem;
    if (arguments->given & OPTION_JSON)
        print_json(plot_to_json(&study->plot));
    else if (!problem)
        fputs(mx_plot_text(arena, &study->plot), plot_takes_stdout(arguments) ? stderr : stdout);
    if (problem) {
        complain("%s", problem);
        return EXIT_PROGRAM;
    }
    const char *svg = arguments->svg ? mx_plot_svg(arena, &study->plot) : NULL;
    if (svg && !write_output(arena, arguments->svg, svg, strlen(svg)))
        return EXIT_USAGE;
    return study->has_errors ? EXIT_PROGRAM : EXIT_FINE;
}

// False, with the reason printed, if it cannot be used.
static bool open_source(Study *study, Source *source, const char *path) {
    if (!source_open(source, path, NULL))
        return false;
    if (study->arguments->svg && !may_write_output(source, study->arguments->svg)) {
        source_close(source);
        return false;
    }
    study->has_errors |= print_diagnostics(source, mx_program_diagnostics(source->program), true);
    return true;
}

static void measure(Study *study, const Source *source, const char *name) {
    const Arguments *arguments = study->arguments;
    MxSeries *series = &study->series[study->plot.count];
    *series =
        mx_series(arguments->arena, source->program, name, arguments->machine, arguments->budget);
    study->plot.series[study->plot.count++] = series;
}

// `rival` is NAME or FILE:NAME. A path may have colons of its own.
static bool measure_rival(Study *study, const Source *own, const char *rival) {
    const char *colon = strrchr(rival, ':');
    if (!colon) {
        measure(study, own, rival);
        return true;
    }
    Source source;
    if (!open_source(study, &source,
                     mx_strndup(study->arguments->arena, rival, (size_t)(colon - rival))))
        return false;
    measure(study, &source, colon + 1);
    source_close(&source);
    return true;
}

static ExitStatus conduct(Study *study, const Source *source) {
    measure(study, source, study->arguments->operands.items[1]);
    MX_EACH (const char *, rival, study->arguments->against)
        if (!study->series[study->plot.count - 1].growth.problem &&
            !measure_rival(study, source, *rival))
            return EXIT_USAGE;
    return present(study);
}

ExitStatus subcommand_growth(const Arguments *arguments) {
    if (plot_takes_stdout(arguments) && (arguments->given & OPTION_JSON)) {
        complain("`--svg -` and `--json` cannot share standard output");
        return EXIT_USAGE;
    }
    if (arguments->against.count >= MX_MOST_SERIES) {
        complain("a plot holds at most %d functions", MX_MOST_SERIES);
        return EXIT_USAGE;
    }
    Study study = {.arguments = arguments, .plot.scale = arguments->scale};
    Source source;
    if (!open_source(&study, &source, arguments->operands.items[0]))
        return EXIT_USAGE;
    ExitStatus status = conduct(&study, &source);
    source_close(&source);
    return status;
}
