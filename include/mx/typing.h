// Calm typing: which diagnostics say no more than that the user has not finished.
#ifndef MX_TYPING_H
#define MX_TYPING_H

#include "mx/program.h"

typedef struct MxTyping MxTyping;

// `cursor` is where the last edit ended. `shown` has the places of the diagnostics that the user
// sees already, and that the edit left alone: those stay, so that nothing flickers.
const MxTyping *mx_typing_at(MxArena *arena, const MxProgram *program, uint32_t cursor,
                             MxSpans shown);

// Whether more typing there may yet mend it, so that it should wait for a pause.
bool mx_typing_excuses(const MxTyping *typing, const MxDiagnostic *diagnostic);

#endif
