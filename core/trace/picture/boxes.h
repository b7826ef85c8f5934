// The environments of a picture, each once.
#ifndef MX_TRACE_PICTURE_BOXES_H
#define MX_TRACE_PICTURE_BOXES_H

#include "trace/picture/step.h"

// Fills in `environments`. The style's marks have gathered those that the picture mentions so far.
void draw_boxes(const Style *style, const Step *step, const Machine *machine, MxPicture *picture);

#endif
