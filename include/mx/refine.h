// Checks, step by step, that E refines C and that C refines M.
#ifndef MX_REFINE_H
#define MX_REFINE_H

#include "mx/trace.h"

// The runs in lockstep, most concrete first: E (or e-naive), C and M; or just C and M.
enum { MX_MOST_COLUMNS = 3 };

typedef struct {
    MxMachine machine;
    uint64_t step;
    const char *rule;
    const char *line;         // NULL where the step to its left maps to no step of this machine
    const MxPicture *picture; // beside an emitted line, if the window asks for them
} MxRefineCell;

typedef struct {
    uint64_t from; // the rows to emit, by the steps of the first column
    uint64_t count;
    MxNotation notation;
    // The cells last until this returns. May be NULL.
    void (*emit)(void *context, const MxRefineCell *cells, size_t count);
    void *context;
    bool with_pictures;
    // Whether the window is all that matters. Nothing after it is checked, nor on a sound machine
    // what is far before it. The outcome has only its type and counts, unless the run ends in it.
    bool stops_after;
} MxRefineWindow;

typedef enum {
    MX_REFINEMENT_HOLDS,
    MX_REFINEMENT_FAILS,
    MX_REFINEMENT_UNDECIDED, // the run could not start, or a budget ran out before any failure
} MxVerdict;

typedef struct {
    MxVerdict verdict;
    MxOutcome outcome; // of the first column, as far as it ran
    size_t column_count;
    MxRefineCell last[MX_MOST_COLUMNS]; // where each machine stopped

    // If it fails: which column's latest step does, why, and what that state maps to.
    size_t failing_column;
    const char *reason;
    const char *image;
} MxRefinement;

// The request's machine is the first column, and cannot be M.
MxRefinement mx_refine(MxArena *arena, const MxProgram *program, const MxRequest *request,
                       const MxRefineWindow *window);
MxRefinement mx_tracer_refine(MxArena *arena, MxTracer *tracer, const MxRefineWindow *window);

#endif
