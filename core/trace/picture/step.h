// A step as a picture tells it. Taking it can move or destroy the state before, so what there is to
// say of that is written down first.
#ifndef MX_TRACE_PICTURE_STEP_H
#define MX_TRACE_PICTURE_STEP_H

#include "mx/picture.h"
#include "trace/notation.h"

// Widths, in bytes.
enum {
    PICTURE_CONTROL_BYTES = 200,
    PICTURE_TERM_BYTES = 700,
    PICTURE_FRAME_BYTES = 90,
    PICTURE_VALUE_BYTES = 70,
    PICTURE_QUOTE_BYTES = 56, // code in a sentence
};

// Its text has the writer's marks.
typedef struct {
    Rule rule;
    // What the rule is about: the term to evaluate, or the one in the top frame.
    const Code *code;
    const Code *callee; // the Fun of a call
    bool was_raising;
    uint64_t depth;
    uint32_t environments; // how many there were

    const char *control;
    const char *redex;    // the control, in the top frame if it is a value
    const char *function; // of a call, and its argument
    const char *argument;
    const char *environment;
    const char *closure_environment;
    MxFrameKind top_kind;
    const char *top; // NULL on an empty stack
} Step;

// All but the rule and the count of environments.
Step step_before(const Style *style, const Machine *machine);
MxFrameKind frame_kind_shown(const Frame *frame);

typedef MX_VECTOR(const Variable *) Variables;

// Those that the step bound or substituted for, innermost first.
Variables step_bound(MxArena *arena, const Step *step, const Machine *machine);
// On e-naive: those that the step's function needs and does not keep.
Variables step_lost(MxArena *arena, const Step *step, const Machine *machine);
// The entry that the step looked up, or NULL.
const Environment *step_read(const Step *step, const Machine *machine);
// Of a step that enters a body: whether e-tail found a saved environment on top already.
bool step_saved_nothing(const Step *step, const Machine *machine);
// The innermost entry of that name, or NULL.
const Environment *entry_named(const Environment *environment, const char *name);

// In rules.c. The rule as the lectures write it.
void step_write_rule(MxArena *arena, const Step *step, const Machine *machine, MxPicture *picture);
// In sentence.c. With the writer's marks.
const char *step_sentence(const Style *style, const Step *step, const Machine *machine);

#endif
