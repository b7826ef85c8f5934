#ifndef MX_SYNTAX_PARSE_H
#define MX_SYNTAX_PARSE_H

#include "base/report.h"
#include "syntax/tree.h"

// Always gives a tree, in the report's arena. It refers to `text`, which must outlive it.
// The file is the text before `split`. What follows, if anything, is a query: one expression in the
// file's scope, which becomes the last item.
Tree parse(Report *report, const char *text, size_t split, size_t length);

#endif
