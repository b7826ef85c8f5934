#ifndef MX_LSP_WIRE_MARKUP_H
#define MX_LSP_WIRE_MARKUP_H

#include "mx/ide.h"

typedef enum {
    MARKUP_PLAIN,
    MARKUP_MARKDOWN,
    MARKUP_RENDERED_MARKDOWN, // for a client that turns it into HTML, whose cells have no padding
} Markup;

// Whatever the user wrote stays text: it is fenced or escaped.
const char *markup_render(MxArena *arena, MxBlocks blocks, Markup markup);

#endif
