// Steps a machine so that any of its states can be drawn.
#ifndef MX_TRACE_PICTURE_ARTIST_H
#define MX_TRACE_PICTURE_ARTIST_H

#include "trace/picture/numbering.h"
#include "trace/picture/step.h"

typedef struct {
    Machine *machine;
    MxNotation notation;
    Numbering numbering;
    MxArena arena; // for `step`
    Step step;     // the latest that artist_step took
} Artist;

// The run must be in its initial state, and from then on take steps only through these two.
Artist artist_start(Run *run, MxNotation notation);
// Quickly, but the state that it arrives at cannot be drawn.
void artist_run_to(Artist *artist, uint64_t steps);
Rule artist_step(Artist *artist);
// It lasts no longer than the run.
const MxPicture *artist_draw(MxArena *arena, const Artist *artist);
void artist_end(Artist *artist);

#endif
