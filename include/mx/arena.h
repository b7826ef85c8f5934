// Memory that is freed all at once, and growable arrays that live in it.
//
// These allocations are bounded by the limits on input, so a failure ends the process with a
// message. What a running program allocates is not bounded, and goes through base/meter.h instead.
#ifndef MX_ARENA_H
#define MX_ARENA_H

#include <stddef.h>

// A zeroed arena is empty and ready.
typedef struct {
    struct MxArenaBlock *blocks;
    char *next;
    size_t room;
    size_t total;
} MxArena;

// Enough for pointers, 64-bit integers and doubles.
enum { MX_ARENA_ALIGNMENT = 8 };

static inline size_t mx_arena_rounded(size_t size) {
    return ((size ? size : 1) + MX_ARENA_ALIGNMENT - 1) / MX_ARENA_ALIGNMENT * MX_ARENA_ALIGNMENT;
}

void *mx_arena_alloc_slowly(MxArena *arena, size_t size) __attribute__((returns_nonnull));

// Zeroed memory. Never NULL.
static inline void *mx_arena_alloc(MxArena *arena, size_t size) {
#ifndef MX_SANITIZED
    size_t rounded = mx_arena_rounded(size);
    if (rounded <= arena->room) {
        arena->room -= rounded;
        arena->next += rounded;
        return arena->next - rounded;
    }
#endif
    return mx_arena_alloc_slowly(arena, size);
}

void *mx_arena_copy(MxArena *arena, const void *bytes, size_t size);
void mx_arena_free(MxArena *arena);

// Zeroed memory with a lifetime of its own, for free(). Never NULL.
void *mx_alloc(size_t size);

#define MX_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define MX_MIN(a, b) ((a) < (b) ? (a) : (b))
#define MX_MAX(a, b) ((a) > (b) ? (a) : (b))

#define MX_NEW(arena, Type) ((Type *)mx_arena_alloc(arena, sizeof(Type)))
#define MX_NEW_ARRAY(arena, Type, count) ((Type *)mx_arena_alloc(arena, sizeof(Type) * (count)))

// A zeroed vector is empty and ready. Growing it moves its items.
// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot be parenthesised
#define MX_VECTOR(Type)                                                                            \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

// Visits a pointer to each item: MX_EACH (const Thing, thing, things) { ... }
#define MX_EACH(Type, item, vector)                                                                \
    for (Type *item = (vector).items; item && item < (vector).items + (vector).count; item++)
// NOLINTEND(bugprone-macro-parentheses)

// Appends a value, which must not itself push to the same vector.
#define MX_PUSH(arena, vector, ...)                                                                \
    ((vector).items = mx_vector_reserve(arena, (vector).items, (vector).count, &(vector).capacity, \
                                        sizeof *(vector).items),                                   \
     (vector).items[(vector).count] = (__VA_ARGS__), (void)(vector).count++)

// Gives an empty vector room for this many items.
#define MX_RESERVE(arena, vector, room)                                                            \
    ((vector).capacity = (room),                                                                   \
     (void)((vector).items = mx_arena_alloc(arena, (vector).capacity * sizeof *(vector).items)))

#define MX_LAST(vector) ((vector).items[(vector).count - 1])

void *mx_vector_grow(MxArena *arena, const void *items, size_t *capacity, size_t item_size);

static inline void *mx_vector_reserve(MxArena *arena, void *items, size_t count, size_t *capacity,
                                      size_t item_size) {
    return items && count < *capacity ? items : mx_vector_grow(arena, items, capacity, item_size);
}

#endif
