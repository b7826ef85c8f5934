// What `run`, `trace` and `refine` share: finding what to run, and reporting how it ended.
#ifndef MX_CLI_LAUNCH_H
#define MX_CLI_LAUNCH_H

#include "cli/output.h"
#include "lsp/wire/results_json.h"

typedef struct {
    const Arguments *arguments;
    bool json;
    Source source;
    MxRequest request;
} Launch;

// Opens the file, reports its errors, and calls `body` if there is something to run. An error in
// one definition does not keep the others from running, but it does show in the exit status.
ExitStatus launch(const Arguments *arguments, ExitStatus (*body)(Launch *launch));

// Says on stderr what the run cost, or why it gave no value.
void launch_report(Launch *launch, const MxOutcome *outcome);
// Says on stderr if e-naive gave a value that E does not.
void launch_warn_if_wrong(Launch *launch, const MxOutcome *outcome);
json_t *launch_outcome_json(Launch *launch, const MxOutcome *outcome);

static inline ExitStatus status_for_outcome(const MxOutcome *outcome) {
    return outcome->status == MX_STATUS_VALUE && !outcome->truncated ? EXIT_FINE : EXIT_PROGRAM;
}

#endif
