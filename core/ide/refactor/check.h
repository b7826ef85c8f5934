// The check that every edit passes before it is offered. It makes the edit and analyses the result,
// and then reads only tokens, spans, binders and diagnostics, so it needs no rule of the grammar.
#ifndef MX_IDE_REFACTOR_CHECK_H
#define MX_IDE_REFACTOR_CHECK_H

#include "types/program.h"

typedef enum {
    FLAW_NONE,
    FLAW_TOKENS,   // its text runs into a neighbour, even with a space between
    FLAW_COMMENTS, // it loses, makes or changes one
    FLAW_GROUPING, // indentation or precedence would group the text around it in another way
    FLAW_CAPTURE,  // a name would mean something else
    FLAW_ERROR,    // it brings a new one
} Flaw;

typedef struct {
    Flaw flaw;
    MxEdits edits; // what to offer: with spaces where tokens would have fused
    // Offsets in the text as it is now.
    uint32_t place;      // of the captured name, the new error, or what is regrouped
    uint32_t captor;     // of the binder that the name would have
    const char *message; // of the new error
} Verdict;

// `mended` is the diagnostic that the edits are a fix for, or NULL.
Verdict check_edits(MxArena *arena, const MxProgram *program, MxEdits edits,
                    const MxDiagnostic *mended);
// For edits that write an expression anew from its term, which settles what its own names mean.
Verdict check_translation(MxArena *arena, const MxProgram *program, MxEdits edits);

#endif
