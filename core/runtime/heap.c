#include "runtime/heap.h"

#include "mx/arena.h"
#include "runtime/term.h"

#include <stdlib.h>
#include <string.h>

enum {
    // Most runs are tiny. One that is not soon gets a heap that fills the processor's cache.
    FIRST_WORDS = 4 * 1024,
    CACHE_WORDS = 64 * 1024,
    // Up to this size a heap is cheap, so it is made roomy.
    ROOMY_WORDS = 1024 * 1024,
    // With less than this fraction free after a collection, the run would do little but collect.
    LEAST_FREE_FRACTION = 8,
};

struct Collection {
    Value from_start;
    size_t from_bytes;
    Value *next;
};

static size_t object_words(const Object *object) {
    return object->tag == OBJECT_INTEGER ? 1 + (size_t)object->extra : object->words;
}

// Words are read and written by memcpy here, because their types vary from object to object.
static inline Value move(Collection *collection, Value value) {
    if ((value & 7) != 0 || value - collection->from_start >= collection->from_bytes)
        return value;
    Object *object = (Object *)(uintptr_t)value;
    Value moved;
    if (object->tag == OBJECT_MOVED) {
        memcpy(&moved, object + 1, sizeof moved);
        return moved;
    }
    size_t words = object_words(object);
    Value *copy = collection->next;
    collection->next += words;
    moved = value_from_object(copy);
    // The commonest sizes are constants here, so that each is copied without a loop.
    if (words == WORDS_OF(Data))
        memcpy(copy, object, sizeof(Data));
    else if (words == WORDS_OF(Environment))
        memcpy(copy, object, sizeof(Environment));
    else
        for (size_t i = 0; i < words; i++)
            memcpy(copy + i, object + i, sizeof(Value));
    object->tag = OBJECT_MOVED;
    memcpy(object + 1, &moved, sizeof moved);
    return moved;
}

Value collection_move(Collection *collection, Value value) {
    return move(collection, value);
}

// Only a pointer's width of each field is read, as the rest of its word may be padding. That is
// enough of a value too: it holds the tag, and all of an address.
static inline void move_fields(Collection *collection, char *field, size_t count, size_t stride) {
    for (; count > 0; count--, field += stride) {
        uintptr_t bits;
        memcpy(&bits, field, sizeof bits);
        bits = (uintptr_t)move(collection, bits);
        memcpy(field, &bits, sizeof bits);
    }
}

// Cheney's algorithm: the copied objects are themselves the queue of those left to scan.
static Value *copy_live(Space from, Value *to, Roots roots) {
    Collection visited = {value_from_object(from.start), from.words * sizeof(Value), to};
    roots.visit(roots.owner, &visited);
    Collection collection = visited; // whose address goes nowhere, so it can stay in registers
    for (Value *scan = to; scan < collection.next;) {
        Object object;
        memcpy(&object, scan, sizeof object);
        size_t words = object_words(&object);
        if (object.tag == OBJECT_TERM)
            move_fields(&collection, (char *)(scan + TERM_HEADER_WORDS), words - TERM_HEADER_WORDS,
                        sizeof(Term *));
        else if (object.tag != OBJECT_INTEGER)
            move_fields(&collection, (char *)(scan + 1), words - 1, sizeof(Value));
        scan += words;
    }
    return collection.next;
}

static void release(Heap *heap, Space *space) {
    meter_free(heap->meter, space->start, space->words * sizeof(Value));
    *space = (Space){0};
}

static bool resize_spare(Heap *heap, size_t words) {
    if (heap->spare.words == words)
        return true;
    // Resizing keeps the pages that the system has handed over already, which is much of a short
    // run's time. But it may hold both blocks at once, so a large one is given back first.
    if (words > ROOMY_WORDS)
        release(heap, &heap->spare);
    Value *start = meter_resize(heap->meter, heap->spare.start, heap->spare.words * sizeof(Value),
                                words * sizeof(Value));
    if (!start) {
        release(heap, &heap->spare);
        return false;
    }
    heap->spare = (Space){start, words};
    return true;
}

static void flip(Heap *heap, Roots roots) {
    Space from = heap->current;
    heap->current = heap->spare;
    heap->spare = from;
    heap->free.next = copy_live(from, heap->current.start, roots);
    heap->free.end = heap->current.start + heap->current.words;
    heap->survived = (size_t)(heap->free.next - heap->current.start);
    heap->collections++;
}

// Free room in proportion to what a collection visits keeps its cost constant for each word
// allocated. More than that is a comfort, which may take only a small part of the budget. The heap
// never shrinks, so the new space always holds the old.
static size_t choose_size(const Heap *heap, size_t needed, Roots roots) {
    size_t now = heap->current.words;
    size_t roomy = MX_MIN(8 * (heap->survived + roots.words) + CACHE_WORDS, (size_t)ROOMY_WORDS);
    size_t comfort =
        MX_MIN(now == 0 ? FIRST_WORDS : roomy, heap->meter->limit / 16 / sizeof(Value));
    size_t wanted = MX_MAX(2 * (heap->survived + needed) + roots.words / 2, comfort);
    size_t affordable = (meter_room(heap->meter) / sizeof(Value) + now + heap->spare.words) / 2;
    return wanted <= now ? now : MX_MAX(now, MX_MIN(MX_MAX(wanted, now + now / 2), affordable));
}

static bool collect(Heap *heap, size_t words, Roots roots) {
    if (words == 0 || !resize_spare(heap, words))
        return false;
    flip(heap, roots);
    return resize_spare(heap, words);
}

static bool has_room(const Heap *heap, size_t needed) {
    return region_room(&heap->free) >= MX_MAX(needed, heap->current.words / LEAST_FREE_FRACTION);
}

bool heap_make_room(Heap *heap, size_t needed, Roots roots) {
    if (!collect(heap, choose_size(heap, needed, roots), roots))
        return false;
    if (has_room(heap, needed))
        return true;
    size_t larger = choose_size(heap, needed, roots);
    return larger > heap->current.words && collect(heap, larger, roots) && has_room(heap, needed);
}

static void visit_one(void *value, Collection *collection) {
    *(Value *)value = move(collection, *(Value *)value);
}

bool heap_extract(Heap *heap, Value *value, Meter *meter, void **block, size_t *size) {
    Roots roots = {.visit = visit_one, .words = 1};
    roots.owner = value;
    *block = NULL;
    *size = 0;
    if (!value_is_object(*value) || !heap->current.start)
        return true;
    // The first copy finds the size.
    flip(heap, roots);
    if (heap->survived == 0)
        return true;
    *block = meter_alloc(meter, heap->survived * sizeof(Value));
    if (!*block)
        return false;
    *size = heap->survived * sizeof(Value);
    copy_live(heap->current, *block, roots);
    return true;
}

// Copying leaves forwarding addresses behind, so the original waits in its spare space meanwhile.
bool heap_copy(Heap *copy, Heap *original, Roots roots) {
    Space from = original->current;
    if (!from.start)
        return true;
    if (!resize_spare(original, from.words) || !resize_spare(copy, from.words))
        return false;
    size_t used_bytes = (size_t)(original->free.next - from.start) * sizeof(Value);
    memcpy(original->spare.start, from.start, used_bytes);
    copy->current = from;
    flip(copy, roots);
    copy->spare = (Space){0};
    memcpy(from.start, original->spare.start, used_bytes);
    return resize_spare(copy, from.words);
}

void heap_free(Heap *heap) {
    release(heap, &heap->current);
    release(heap, &heap->spare);
    heap->free = (Region){0};
}
