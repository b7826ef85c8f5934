#ifndef MX_LSP_MARKUP_H
#define MX_LSP_MARKUP_H

#include "mx/ide.h"

// Whatever the user wrote stays text: it is fenced or escaped.
const char *markup_markdown(MxArena *arena, MxBlocks blocks);
const char *markup_plain(MxArena *arena, MxBlocks blocks);

#endif
