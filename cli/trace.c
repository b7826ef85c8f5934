#include "cli/launch.h"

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

static ExitStatus trace(Launch *launch) {
    const Arguments *arguments = launch->arguments;
    MxArena *arena = &launch->source.arena;
    Output output = {.json = launch->json};
    MxWindow window = {.from = arguments->from,
                       .count = arguments->given & OPTION_COUNT ? arguments->count : UINT64_MAX,
                       .notation = arguments->notation,
                       .look_ahead = launch->json ? UINT64_MAX : 0,
                       .emit = print_state,
                       .context = &output};
    fputs(launch->json ? "{\"states\": [" : "", stdout);
    MxOutcome outcome;
    bool ended = mx_trace(arena, launch->source.program, &launch->request, &window, &outcome);
    if (launch->json)
        finish_json(launch, &outcome);
    else if (ended)
        launch_report(launch, &outcome);
    if (ended && outcome.value && outcome.steps < window.from) {
        complain("there is no state %s: the last is %s", mx_thousands(arena, window.from),
                 mx_thousands(arena, outcome.steps));
        return EXIT_PROGRAM;
    }
    return ended ? status_for_outcome(&outcome) : EXIT_FINE;
}

ExitStatus subcommand_trace(const Arguments *arguments) {
    return launch(arguments, trace);
}
