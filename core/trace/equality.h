// Structural equality of terms and frames. A constructor applied to values equals the value
// that it would build, and a top-level name equals its value, as they do on M.
#ifndef MX_TRACE_EQUALITY_H
#define MX_TRACE_EQUALITY_H

#include "trace/abstraction.h"

typedef struct {
    Value left;
    Value right;
} Comparison;

// Remembers which values it has found equal, so it lasts only until a machine collects.
typedef struct {
    MxArena *arena;
    uint64_t work;
    Map compared;
    MX_VECTOR(Comparison) waiting;
} Equality;

bool equal_terms(Equality *equality, const Term *left, const Term *right);
bool equal_frames(Equality *equality, const Frame *left, const Frame *right);
// Whether both evaluate equal terms, or both return equal values.
bool equal_controls(Equality *equality, CState left, CState right);

#endif
