// Turns text that has the writer's marks in it into pieces.
#ifndef MX_TRACE_PICTURE_PHRASE_H
#define MX_TRACE_PICTURE_PHRASE_H

#include "mx/picture.h"
#include "trace/writer.h"

MxPhrase phrase_from(MxArena *arena, const char *marked);
// For a sentence.
const char *marked_as_code(MxArena *arena, const char *marked);
const char *marked_environment(MxArena *arena, const Environment *environment);

#endif
