// The inside of MxTracer.
#ifndef MX_TRACE_TRACER_H
#define MX_TRACE_TRACER_H

#include "mx/trace.h"
#include "trace/lane.h"

struct MxTracer {
    MxRequest request;
    Evaluator evaluator; // the lanes share it, so that their states can be compared
    Lane lanes[MX_MACHINE_COUNT];

    // What looking ahead has found on the request's machine.
    uint64_t scouted; // how far the run is known to go on, in steps and hidden work
    bool knows_ending;
    MxOutcome ending;
    MxArena arena; // for that
};

// The request's run on a machine, which is begun when it is first asked for.
Lane *tracer_lane(MxTracer *tracer, MxMachine machine);

#endif
