// Substitution into a top-level function always copies the same nodes, so the copy is laid out
// once. A call then makes its own from that, node for node, and puts the arguments in the holes.
#ifndef MX_MACHINE_FUSION_STENCIL_H
#define MX_MACHINE_FUSION_STENCIL_H

#include "runtime/term.h"

#include <string.h>

// A larger function is left to `substitute`, as its stencils would take much memory.
enum { MOST_STENCIL_WORDS = 1024 };

// Offsets are in bytes, from the start of the copy.
typedef struct {
    uint32_t offset;
    uint32_t argument; // counted from the last
} Hole;

typedef struct Stencil {
    const Value *nodes;
    size_t words;
    const Term *root;          // one of the nodes, unless there are none
    MX_VECTOR(uint32_t) links; // from one of the nodes to another
    MX_VECTOR(Hole) holes;
    MX_VECTOR(uint8_t) paths[MOST_OPERANDS]; // to a hole for each argument; empty if it has none
    uint64_t copied;                         // by the rules, which take the arguments one at a time
} Stencil;

// For the first `count` arguments. It lives as long as the definition.
const Stencil *stencil_new(Definition *function, unsigned count);

// NULL if the function is too large.
static inline const Stencil *stencil_for(Definition *function, unsigned count) {
    if (!function->stages[count].stencil && function->code->copy_words <= MOST_STENCIL_WORDS)
        function->stages[count].stencil = stencil_new(function, count);
    return function->stages[count].stencil;
}

// The argument that a copy of a partly applied function was given, if that makes any difference.
static inline Value stencil_argument(const Stencil *stencil, const Term *copy, unsigned argument) {
    if (stencil->paths[argument].count == 0)
        return VALUE_UNIT;
    MX_EACH (const uint8_t, part, stencil->paths[argument])
        copy = copy->parts[*part];
    return copy->value;
}

// e[x₁ := v₁]…[xₙ := vₙ], where the last argument comes first.
static inline const Term *stencil_fill(const Stencil *stencil, Region *region,
                                       const Value *arguments) {
    if (stencil->words == 0)
        return stencil->root;
    char *copy = region_take(region, stencil->words);
    const char *nodes = (const char *)stencil->nodes;
    uintptr_t distance = (uintptr_t)copy - (uintptr_t)nodes;
    const uint32_t *links = stencil->links.items;
    const Hole *holes = stencil->holes.items;
    memcpy(copy, nodes, stencil->words * sizeof(Value));
#pragma GCC unroll 4
    for (size_t i = 0, count = stencil->links.count; i < count; i++) {
        // Reading it from the copy would wait for the memcpy to finish.
        const Term *part = *(const Term *const *)(nodes + links[i]);
        *(const Term **)(copy + links[i]) = (const Term *)((uintptr_t)part + distance);
    }
    for (size_t i = 0, count = stencil->holes.count; i < count; i++)
        *(Value *)(copy + holes[i].offset) = arguments[holes[i].argument];
    return (const Term *)((uintptr_t)stencil->root + distance);
}

#endif
