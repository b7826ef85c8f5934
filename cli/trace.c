#include "cli/launch.h"
#include "cli/terminal.h"

typedef struct {
    bool json;
    uint64_t printed;
} Output;

static bool print_state(void *context, const MxState *state) {
    Output *output = context;
    if (output->json) {
        json_t *json = state_to_json(state);
        fputs(output->printed > 0 ? ",\n" : "\n", stdout);
        json_dumpf(json, stdout, 0);
        json_decref(json);
    } else {
        MxArena arena = {0};
        puts(mx_state_row(&arena, state));
        mx_arena_free(&arena);
    }
    output->printed++;
    return !ferror(stdout);
}

// The states are written as they come, so the object around them is closed by hand.
static void finish_json(Launch *launch, const MxOutcome *outcome) {
    json_t *json = launch_outcome_json(launch, outcome);
    fputs("], ", stdout);
    json_dumpf(json, stdout, JSON_EMBED);
    puts("}");
    json_decref(json);
}

// A line or a JSON object for each state, as scripts expect. Returns what mx_trace does.
static bool print_states(Launch *launch, MxOutcome *outcome) {
    const Arguments *arguments = launch->arguments;
    Output output = {.json = launch->json};
    MxWindow window = {.from = arguments->from,
                       .count = arguments->given & OPTION_COUNT ? arguments->count : UINT64_MAX,
                       .notation = arguments->notation,
                       .look_ahead = launch->json ? UINT64_MAX : 0,
                       .emit = print_state,
                       .context = &output};
    fputs(launch->json ? "{\"states\": [" : "", stdout);
    bool ended =
        mx_trace(&launch->source.arena, launch->source.program, &launch->request, &window, outcome);
    if (launch->json)
        finish_json(launch, outcome);
    launch_warn_if_wrong(launch, outcome);
    return ended;
}

static bool print_trace(Launch *launch, MxOutcome *outcome) {
    const Arguments *arguments = launch->arguments;
    if (!arguments->as_latex && !is_for_reading(arguments))
        return print_states(launch, outcome);
    MxTranscript transcript = transcript_to_stdout(arguments, UINT64_MAX);
    return (arguments->as_latex ? mx_transcribe_latex : mx_transcribe)(
        &launch->source.arena, launch->source.program, &launch->request, &transcript, outcome);
}

static ExitStatus trace(Launch *launch) {
    MxArena *arena = &launch->source.arena;
    uint64_t from = launch->arguments->from;
    MxOutcome outcome;
    bool ended = print_trace(launch, &outcome);
    if (ended && !launch->json)
        launch_report(launch, &outcome);
    if (ended && outcome.value && outcome.steps < from) {
        complain("there is no state %s: the last is %s", mx_thousands(arena, from),
                 mx_thousands(arena, outcome.steps));
        return EXIT_PROGRAM;
    }
    return ended ? status_for_outcome(&outcome) : EXIT_FINE;
}

ExitStatus subcommand_trace(const Arguments *arguments) {
    if (!(arguments->as_latex && (arguments->given & OPTION_JSON)))
        return launch(arguments, trace);
    complain("LaTeX is a document of its own: leave out `--json`");
    return EXIT_USAGE;
}
