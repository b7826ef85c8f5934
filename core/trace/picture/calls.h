// Groups the stack's frames by the call that left them.
//
// No machine records its calls, but the code says enough. A frame belongs with the one under it if
// it lies inside the part that that one waits for. Even a recursive call cannot get there without
// pushing a frame of its own in between.
#ifndef MX_TRACE_PICTURE_CALLS_H
#define MX_TRACE_PICTURE_CALLS_H

#include "trace/picture/step.h"

// Fills in `calls` and `more_frames`.
void draw_calls(const Style *style, const Machine *machine, MxPicture *picture);

#endif
