// Types and constructors start with a capital, and nothing else does.
#ifndef MX_SYNTAX_EXPLAIN_LETTER_CASE_H
#define MX_SYNTAX_EXPLAIN_LETTER_CASE_H

#include "base/report.h"
#include "syntax/lexer.h"

// `what` is "type" or "constructor".
void report_lower_case_name(Report *report, const Token *name, const char *what);
// Reports an item that starts like `data colour`, and returns whether it does.
bool report_lower_case_type(Report *report, const Token *first);

#endif
