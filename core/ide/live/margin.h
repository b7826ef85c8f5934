// Fits the hints of each line into the width that an editor gives them.
#ifndef MX_IDE_LIVE_MARGIN_H
#define MX_IDE_LIVE_MARGIN_H

#include "ide/live/wording.h"

// Most important first.
typedef enum {
    FOR_PIN,
    FOR_ITEM,
    FOR_LOCAL,
    FOR_TYPE,
} Purpose;

typedef struct {
    uint32_t offset;
    Purpose purpose;
    size_t order; // among those found, to make sorting repeatable
    Phrase phrase;
    size_t width; // given to its text; 0 if it is left out
} Candidate;

typedef MX_VECTOR(Candidate) Candidates;

// Those in `range`, in source order. The candidates must be those of whole lines.
MxHints margins_fit(MxArena *arena, const MxLines *lines, Candidates candidates, MxSpan range,
                    size_t width);

#endif
