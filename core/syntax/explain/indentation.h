// An indented line continues the item above it, even after a blank line. Editors keep the indent
// there, so a new item is often swallowed by accident.
#ifndef MX_SYNTAX_EXPLAIN_INDENTATION_H
#define MX_SYNTAX_EXPLAIN_INDENTATION_H

#include "base/report.h"
#include "syntax/tree.h"

// Whether a token, which must not be the file's first, starts an indented line after a blank one.
bool token_is_indented_after_gap(const Tree *tree, const Token *token);

// Adds an edit to the latest fix, which moves a token that starts its line to this Token.indent.
void report_new_indent(Report *report, const Tree *tree, const Token *token, uint32_t indent);

// Reports that the line at `first` was meant to start an item of its own.
void report_indented_item(Report *report, const Tree *tree, const Token *first);

#endif
