// Keeps a printed term from meaning something else. Terms have no names to capture, but their text
// does: after a substitution, a function that mentions a top-level `k` can stand inside `let k =
// …`. The writer says here what it binds and mentions. A binder that would capture gets a prime,
// and the text is written again.
#ifndef MX_TRACE_NAMING_H
#define MX_TRACE_NAMING_H

#include "base/map.h"
#include "runtime/term.h"

// A zeroed one, with an arena, is ready.
typedef struct {
    MxArena *arena;
    MX_VECTOR(const Variable *) bound; // around the place being written, outermost first
    Map renamed;                       // from a variable to the name that it is shown by
    bool captured;                     // the text so far is wrong
} Naming;

const char *naming_of(const Naming *naming, const Variable *variable);
// Enters the scope of the `count` variables that end with `innermost`.
void naming_enter(Naming *naming, const Variable *innermost, uint32_t count);
void naming_leave(Naming *naming, uint32_t count);
// Notes a use of a name, which is to mean `variable`, or with NULL something that is not local.
void naming_mention(Naming *naming, const char *name, const Variable *variable);

#endif
