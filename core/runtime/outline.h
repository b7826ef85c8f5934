// An empty string and an empty list are one value, so printing needs to be told them apart. An
// outline is as much of a type as that takes. NULL stands for a type with no string in it.
#ifndef MX_RUNTIME_OUTLINE_H
#define MX_RUNTIME_OUTLINE_H

#include "mx/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct Outline {
    bool is_string;
    // In a constructor's field: which parameter of its type this is, from 1 for the last; or 0.
    uint32_t parameter;
    // Those of a list, pair or sum. `Either a b` has `Either a` and `b`.
    const struct Outline *parts[2];
} Outline;

static inline const Outline *outline_part(const Outline *outline, unsigned index) {
    return outline ? outline->parts[index] : NULL;
}

const Outline *outline_from_parts(MxArena *arena, const Outline *first, const Outline *second);
// That of a field, in a value whose own outline is `whole`.
const Outline *outline_of_field(MxArena *arena, const Outline *field, const Outline *whole);

#endif
