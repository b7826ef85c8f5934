// What differs when a person reads the output, and not a script.
#ifndef MX_CLI_TERMINAL_H
#define MX_CLI_TERMINAL_H

#include "cli/cli.h"
#include "mx/transcript.h"

#include <stdio.h>

bool wants_colour(FILE *stream);

// Whether states go to a terminal, or `--width` asks for them as if they did.
bool is_for_reading(const Arguments *arguments);
// Of the states that the arguments choose, or else `usual_count` of them.
MxTranscript transcript_to_stdout(const Arguments *arguments, uint64_t usual_count);

#endif
