// What a stepper needs to know about a run as a whole.
#ifndef MX_OVERVIEW_H
#define MX_OVERVIEW_H

#include "mx/run.h"

typedef struct {
    // The greatest depth of the stack in each `stride` states, from the first. On M it is how deep
    // the redex lies.
    MX_VECTOR(uint64_t) depths;
    uint64_t stride;
    bool is_whole;     // else the run is too long, and this is its start
    MxOutcome outcome; // if it is not whole, only its type and counts

    // On e-naive alone.
    bool has_expected;
    MxOutcome expected; // E's
    bool goes_wrong;
    uint64_t wrong_step; // the first that maps to neither no step of C nor one
} MxOverview;

MxOverview mx_overview(MxArena *arena, const MxProgram *program, const MxRequest *request);
// How an outcome of e-naive differs from E's, in a sentence or two. NULL if it does not, if E's
// takes too long to find, and on any other machine.
const char *mx_disagreement_with_e(MxArena *arena, const MxProgram *program,
                                   const MxRequest *request, const MxOutcome *outcome);

#endif
