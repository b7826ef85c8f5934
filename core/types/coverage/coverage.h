// Whether the patterns of a match cover every value, and whether each can be reached.
#ifndef MX_TYPES_COVERAGE_COVERAGE_H
#define MX_TYPES_COVERAGE_COVERAGE_H

#include "types/program.h"

enum { MOST_MISSING_CASES = 24 };

// A pattern for each column, as it would be written as a parameter; or alone, for an arm.
typedef struct {
    const char *const *patterns;
    const char *const *examples; // the same, with a literal where `_` stands for all the other ones
    uint32_t count;
} MissingCase;

typedef struct {
    bool decided; // false if the search gave up, and then the rest says nothing
    // The first few. A value that only gets as far as guards is not missing, since it cannot be
    // known whether they hold.
    MX_VECTOR(MissingCase) missing;
    const bool *reached; // by row
} Coverage;

// The clauses of a NODE_CLAUSES, the arms of a NODE_CASE, or a NODE_PATTERN_BINDING alone.
NodeRun coverage_rows(const Node *const *match);
// Rows that are broken, or whose constructors belong to different types, leave it undecided.
Coverage coverage_of(MxArena *arena, const MxProgram *program, const Node *match);

#endif
