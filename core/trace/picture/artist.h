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

// The machine's steps so far must have been numbered. Its state can be drawn if it is the initial
// one, or once artist_step has led to it.
Artist artist_start(Machine *machine, Numbering numbering, MxNotation notation);
Rule artist_step(Artist *artist);
// It lasts no longer than the run.
const MxPicture *artist_draw(MxArena *arena, const Artist *artist);
void artist_end(Artist *artist);

#endif
