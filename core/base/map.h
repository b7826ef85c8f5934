// A hash table from non-zero 64-bit keys (hashes or addresses) to pointers.
#ifndef MX_BASE_MAP_H
#define MX_BASE_MAP_H

#include "mx/arena.h"

#include <stdint.h>

typedef struct {
    uint64_t key;
    void *value;
} MapEntry;

// A zeroed map is empty and ready.
typedef struct {
    MapEntry *entries;
    size_t count;
    size_t capacity;
} Map;

// NULL if the key is absent.
void *map_get(const Map *map, uint64_t key);
void map_put(MxArena *arena, Map *map, uint64_t key, void *value);
// Makes room for this many keys in all, which spares it growing step by step.
void map_reserve(MxArena *arena, Map *map, size_t count);

// Both are never zero, and chain: pass one result as the next seed.
uint64_t hash_word(uint64_t seed, uint64_t word);
uint64_t hash_bytes(uint64_t seed, const char *bytes, size_t length);

#endif
