// The call that each function shows. Lenses, hints, hovers, selections and traces all ask here, so
// that they tell one story: a function inside another shows only calls of the closures that the
// outer one's shown call made. A comprehension's generator counts as a function, whose calls are
// the elements that it draws, and all of those are shown.
#ifndef MX_IDE_LIVE_SHOWN_H
#define MX_IDE_LIVE_SHOWN_H

#include "ide/live/calls.h"

typedef struct Choice Choice;

struct Choice {
    const Node *function;
    Choice *outer;       // that of the function around, or NULL
    CallRefs calls;      // to choose from
    const CallRef *call; // the one among them that is shown; NULL if there are none
    bool is_followed;    // the stepper has chosen, so there may be calls and none shown
    Map stamps;          // of the calls that are shown
    uint64_t key;        // under which the user's choice is kept; 0 until it is needed
};

// `function` is as enclosing_scope gives it. The answer lasts until the results change.
const Choice *choice_for(const MxView *view, const Node *function);
// NULL if there is none. With no function, the run of the item's own code.
const CallRef *shown_call(MxArena *arena, const MxView *view, const Item *item,
                          const Node *function);
// Whether a call of the function belongs with the calls that are shown around it.
bool choice_admits(const Choice *choice, CallRef call);
// The innermost function there, or NULL. Its head, where its lens is, counts as inside it.
const Node *function_at(const MxProgram *program, uint32_t offset);

#endif
