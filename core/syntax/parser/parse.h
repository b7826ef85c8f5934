#ifndef MX_SYNTAX_PARSER_PARSE_H
#define MX_SYNTAX_PARSER_PARSE_H

#include "base/map.h"
#include "base/report.h"
#include "syntax/tree.h"

// What the text alone does not settle. A zeroed reading, with `imported`, is the first to try.
typedef struct {
    // Gives the fixity of a name in the prelude, or PRECEDENCE_NONE if that has no such name.
    Fixity (*imported)(const char *name);
    // The infix names that turned out to hide the one whose fixity they were given, by their
    // tokens' indices plus one. Those bind as a name without a fixity does.
    Map own;
    // Where the tree would be ambiguous, read as version 1 of the language did.
    bool as_version_1;
} Reading;

// Always gives a tree, in the report's arena. It refers to `text`, which must outlive it.
// The file is the text before `split`. What follows, if anything, is a query: one expression in the
// file's scope, which becomes the last item.
Tree parse(Report *report, const char *text, size_t split, size_t length, const Reading *reading);

#endif
