// Phrases that lenses, hints and hovers share.
#ifndef MX_IDE_LIVE_WORDING_H
#define MX_IDE_LIVE_WORDING_H

#include "ide/live/calls.h"

// A result in two parts, so that the first can be shortened while the cost survives.
typedef struct {
    const char *mark; // "⇒" or "✗"
    const char *text;
    const char *cost;   // NULL if there is none to show
    const char *detail; // the text in full
} Phrase;

// With `with_machine`, the cost reads "C 3,181 steps".
Phrase phrase_for_outcome(MxArena *arena, const MxOutcome *outcome, bool with_machine);
Phrase phrase_for_pin(MxArena *arena, const MxPin *pin);
Phrase phrase_for_reading(MxArena *arena, const Reading *reading);
// The characters that a phrase takes besides its text.
size_t phrase_overhead(const Phrase *phrase);
const char *phrase_show(MxArena *arena, const Phrase *phrase, size_t text_width);

// "177 calls, 3,354 steps"
const char *describe_calls(MxArena *arena, Usage usage);

#endif
