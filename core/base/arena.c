#include "mx/arena.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// To AddressSanitizer a block is one object, so an overrun inside it would go unseen. For its sake
// each allocation is followed by a poisoned gap, which counts towards no total.
#ifdef MX_SANITIZED
#include <sanitizer/asan_interface.h>
enum { GAP = 8 };
#else
#define ASAN_POISON_MEMORY_REGION(memory, size) ((void)(size))
#define ASAN_UNPOISON_MEMORY_REGION(memory, size) ((void)(size))
enum { GAP = 0 };
#endif

enum {
    // Most arenas hold one small result, so blocks start small and grow with the arena.
    SMALLEST_BLOCK = 512,
    LARGEST_BLOCK = 64 * 1024,
};

struct MxArenaBlock {
    alignas(MX_ARENA_ALIGNMENT) struct MxArenaBlock *previous;
};

void *mx_alloc(size_t size) {
    void *memory = calloc(1, size ? size : 1);
    if (!memory) {
        fputs("mx: out of memory\n", stderr);
        _Exit(1);
    }
    return memory;
}

static char *add_block(MxArena *arena, size_t size, size_t most_allocations) {
    size_t with_gaps = size + most_allocations * GAP;
    struct MxArenaBlock *block = mx_alloc(sizeof *block + with_gaps);
    ASAN_POISON_MEMORY_REGION(block + 1, with_gaps);
    block->previous = arena->blocks;
    arena->blocks = block;
    arena->total += size;
    return (char *)(block + 1);
}

static char *take(MxArena *arena, size_t size) {
    if (size > arena->room) {
        size_t block_size = MX_MIN(arena->total + SMALLEST_BLOCK, LARGEST_BLOCK);
        if (size > block_size / 2)
            return add_block(arena, size, 1);
        arena->next = add_block(arena, block_size, block_size / MX_ARENA_ALIGNMENT);
        arena->room = block_size;
    }
    char *memory = arena->next;
    arena->next += size + GAP;
    arena->room -= size;
    return memory;
}

void *mx_arena_alloc_slowly(MxArena *arena, size_t size) {
    char *memory = take(arena, mx_arena_rounded(size));
    ASAN_UNPOISON_MEMORY_REGION(memory, size);
    return memory;
}

void *mx_arena_copy(MxArena *arena, const void *bytes, size_t size) {
    void *copy = mx_arena_alloc(arena, size);
    return size ? memcpy(copy, bytes, size) : copy;
}

void mx_arena_free(MxArena *arena) {
    struct MxArenaBlock *block = arena->blocks;
    *arena = (MxArena){0};
    while (block) {
        struct MxArenaBlock *previous = block->previous;
        free(block);
        block = previous;
    }
}

void *mx_vector_grow(MxArena *arena, const void *items, size_t *capacity, size_t item_size) {
    size_t count = items ? *capacity : 0;
    *capacity = count ? count * 2 : 4;
    void *grown = mx_arena_alloc(arena, *capacity * item_size);
    return count ? memcpy(grown, items, count * item_size) : grown;
}
