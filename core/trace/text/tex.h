// Any text as LaTeX, for a typewriter font, with the machines' symbols in mathematics.
#ifndef MX_TRACE_TEXT_TEX_H
#define MX_TRACE_TEXT_TEX_H

#include "mx/text.h"

// What that LaTeX needs in a preamble.
extern const char tex_definitions[];

const char *tex_escaped(MxArena *arena, const char *plain);

#endif
