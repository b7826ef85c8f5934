#include "cli/launch.h"

static ExitStatus run(Launch *launch) {
    MxOutcome outcome = mx_run(&launch->source.arena, launch->source.program, &launch->request);
    if (launch->json) {
        print_json(launch_outcome_json(launch, &outcome));
    } else {
        if (outcome.value)
            puts(outcome.value);
        launch_report(launch, &outcome);
    }
    launch_warn_if_wrong(launch, &outcome);
    return status_for_outcome(&outcome);
}

ExitStatus subcommand_run(const Arguments *arguments) {
    return launch(arguments, run);
}
