#include "base/map.h"

#include <string.h>

// Its fraction, in 64 bits. Multiplying by it spreads keys that are evenly spaced, as addresses
// are.
#define GOLDEN_RATIO UINT64_C(0x9E3779B97F4A7C15)

// SplitMix64's finaliser: a bijection in which every input bit affects every output bit.
static uint64_t mix(uint64_t word) {
    word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9U;
    word = (word ^ (word >> 27)) * 0x94D049BB133111EBU;
    return word ^ (word >> 31);
}

uint64_t hash_word(uint64_t seed, uint64_t word) {
    uint64_t hash = mix((seed + 1) * GOLDEN_RATIO + word);
    return hash ? hash : 1;
}

uint64_t hash_bytes(uint64_t seed, const char *bytes, size_t length) {
    uint64_t hash = hash_word(seed, length);
    for (size_t at = 0; at < length; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        // A copy of no fixed size would be a call, which costs more than most names do.
        if (length - at >= sizeof word)
            memcpy(&word, bytes + at, sizeof word);
        else
            for (size_t i = length; i-- > at;)
                word = word << 8 | (unsigned char)bytes[i];
        hash = hash_word(hash, word);
    }
    return hash;
}

static MapEntry *find_slot(const Map *map, uint64_t key) {
    size_t mask = map->capacity - 1;
    size_t slot = (size_t)((key ^ key >> 32) * GOLDEN_RATIO >> 32) & mask;
    while (map->entries[slot].key != 0 && map->entries[slot].key != key)
        slot = (slot + 1) & mask;
    return &map->entries[slot];
}

void map_reserve(MxArena *arena, Map *map, size_t count) {
    if (count * 2 <= map->capacity)
        return;
    Map old = *map;
    for (map->capacity = 16; map->capacity < count * 2;)
        map->capacity *= 2;
    map->entries = MX_NEW_ARRAY(arena, MapEntry, map->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key != 0)
            *find_slot(map, old.entries[i].key) = old.entries[i];
}

void *map_get(const Map *map, uint64_t key) {
    return map->capacity ? find_slot(map, key)->value : NULL;
}

void map_put(MxArena *arena, Map *map, uint64_t key, void *value) {
    map_reserve(arena, map, map->count + 1);
    MapEntry *entry = find_slot(map, key);
    map->count += entry->key == 0;
    *entry = (MapEntry){key, value};
}
