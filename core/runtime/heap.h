// A copying collector. It needs no stack, and its time goes with what is live, not with garbage.
//
// It moves only objects inside the heap, so values may point freely to lowered code and to the
// stored values of definitions.
#ifndef MX_RUNTIME_HEAP_H
#define MX_RUNTIME_HEAP_H

#include "base/meter.h"
#include "runtime/value.h"

typedef struct {
    Value *start;
    size_t words;
} Space;

typedef struct {
    Region free;
    Meter *meter;
    Space current;
    Space spare;     // paid for in advance, so that a collection is always affordable
    size_t survived; // words, at the latest collection
    uint64_t collections;
} Heap;

typedef struct Collection Collection;

// The roots: `visit` passes each through collection_move and stores the result.
typedef struct {
    void (*visit)(void *owner, Collection *collection);
    void *owner;
    size_t words; // how much there is to visit
} Roots;

Value collection_move(Collection *collection, Value value);

// Collects, and grows if need be, until `needed` words are free. False if memory refuses; the
// objects are then still intact.
bool heap_make_room(Heap *heap, size_t needed, Roots roots);
// Moves a value into a block of its own from `meter`, leaving nothing else usable in the heap.
bool heap_extract(Heap *heap, Value *value, Meter *meter, void **block, size_t *size);
// Gives an empty heap a copy of what the roots reach in another, and points the roots at the copy.
bool heap_copy(Heap *copy, Heap *original, Roots roots);
void heap_free(Heap *heap);

#endif
