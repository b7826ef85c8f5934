// A request, made ready to start on a machine as often as the caller likes. Running, tracing and
// refinement all start here, so they cannot disagree.
#ifndef MX_RUN_RUN_H
#define MX_RUN_RUN_H

#include "run/evaluator.h"
#include "run/target.h"

typedef struct {
    Evaluator *evaluator;
    MxRequest request;
    MxArena arena;
    Target target;
    Definition *selection; // owned; NULL when the target is a whole item
    const Code *code;
    Value *values;  // of the target's free variables
    Machine lender; // stopped at the request's moment, and holding those values
    MxOutcome refusal;
    Machine machine;
} Run;

// Evaluates what the target needs, and enters the initial state. If it returns false there is no
// state, only an outcome. Either way, the run must not move, and must be ended.
bool run_begin(Run *run, Evaluator *evaluator, const MxRequest *request);
// As run_begin, for a node in place of the request's span.
bool run_begin_at(Run *run, Evaluator *evaluator, const Node *node, const MxRequest *request);
// Returns to the initial state.
void run_restart(Run *run);
MxOutcome run_outcome(MxArena *arena, const Run *run);
void run_end(Run *run);

#endif
