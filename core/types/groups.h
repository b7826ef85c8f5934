// Splits definitions that see each other into dependency groups.
#ifndef MX_TYPES_GROUPS_H
#define MX_TYPES_GROUPS_H

#include "mx/text.h"

typedef MX_VECTOR(uint32_t) Indices;

void indices_sort(Indices *indices);

typedef struct {
    Indices members; // in source order
    bool cyclic;
} Group;

typedef MX_VECTOR(Group) Groups;

// `uses[i]` lists the definitions that definition i mentions. Each group comes after those that it
// uses, and otherwise in source order.
Groups groups_find(MxArena *arena, const Indices *uses, size_t count);

#endif
