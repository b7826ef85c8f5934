// What other languages have and this one does not. The parser meets some of it, and the rest
// parses but has no definition; either way it is worded here.
#ifndef MX_SYNTAX_EXPLAIN_ABSENT_H
#define MX_SYNTAX_EXPLAIN_ABSENT_H

#include "base/report.h"
#include "syntax/tree.h"

void report_no_classes(Report *report, MxSpan span);
void report_no_fractions(Report *report, MxSpan span);
void report_no_io(Report *report, MxSpan span);
void report_no_records(Report *report, MxSpan span);
// `[1 ..]`, from its dots.
void report_endless_range(Report *report, const Tree *tree, const Token *dots);
// The `m` of `m a`.
void report_applied_variable(Report *report, const Token *variable);

// Each reports a spelling that it knows from elsewhere and returns true, or returns false.
bool report_foreign_operator(Report *report, MxSpan span, const char *name);
// `Data.List.sort`, from its first token.
bool report_qualified_name(Report *report, const Token *first);
// A name or type of Haskell's that belongs to one of the features above.
bool report_absent_name(Report *report, MxSpan span, const char *name);

#endif
