// Phrases that lenses, hints and hovers share.
#ifndef MX_IDE_LIVE_WORDING_H
#define MX_IDE_LIVE_WORDING_H

#include "ide/live/calls.h"
#include "ide/live/row.h"

enum { NAME_WIDTH = 16 };

// Ends the lens that shows a call, if choosing it shows the next.
#define NEXT_CALL_MARK " ›"

// A result in two parts, so that the first can be shortened while the cost survives.
typedef struct {
    const char *mark; // "⇒" or "✗"
    const char *text;
    const char *cost;    // NULL if there is none to show
    const char *detail;  // the text in full
    const char *subject; // the expression that it is about, or NULL if that is obvious
} Phrase;

Phrase phrase_for_outcome(MxArena *arena, const MxOutcome *outcome);
// The same for an item's own run, with what it would take if it went over its budget.
Phrase phrase_for_item(MxArena *arena, const MxView *view, const Item *item,
                       const MxOutcome *outcome);
Phrase phrase_for_reading(MxArena *arena, const MxView *view, const Reading *reading);
const char *reading_text(const Reading *reading);
// The characters that a phrase takes besides its text.
size_t phrase_overhead(const Phrase *phrase);
const char *phrase_show(MxArena *arena, const Phrase *phrase, size_t text_width);

// "n = 10", or for clauses, whose arguments have no one name, "merge [1] []". NULL in an item's own
// code.
const char *call_label(MxArena *arena, const MxView *view, CallRef call);
// "fib 10", in pieces and whole.
Title call_title(MxArena *arena, const MxView *view, const Node *function, CallRef call);
const char *call_text(MxArena *arena, const MxView *view, const Node *function, CallRef call);

const char *describe_stack(MxRunaway runaway);
// "177 calls, 3,354 steps"
const char *describe_calls(MxArena *arena, Usage usage);

#endif
