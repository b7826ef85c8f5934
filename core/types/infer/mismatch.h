// A type error, while it is being worded.
#ifndef MX_TYPES_INFER_MISMATCH_H
#define MX_TYPES_INFER_MISMATCH_H

#include "types/infer/checker.h"

typedef struct {
    Checker *checker;
    Report *report;
    const Node *node;
    Expected expected;
    Type *found;
    TypeNames names;
    const char *expected_text;
    const char *found_text;
} Mismatch;

// Adds help and fixes to the latest error if it is a common mistake, and returns whether it is.
bool advise_on_mismatch(const Mismatch *mismatch);

#endif
