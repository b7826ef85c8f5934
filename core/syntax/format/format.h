#ifndef MX_SYNTAX_FORMAT_FORMAT_H
#define MX_SYNTAX_FORMAT_FORMAT_H

#include "syntax/tree.h"

// Settles spacing and indentation, and keeps the author's line breaks: where a line ends decides
// where its hints go. The tree must have no syntax errors. `newline` is for the lines it adds.
MxEdits format_tree(MxArena *arena, const Tree *tree, const char *newline);

#endif
