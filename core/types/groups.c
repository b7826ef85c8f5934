// Tarjan's strongly connected components. The search keeps its own stack, because a chain of
// definitions is as long as the file.
#include "types/groups.h"

#include <stdlib.h>

typedef struct {
    uint32_t order; // when the search reached it, from 1
    uint32_t lowest;
    uint32_t next_use;
    bool open; // reached, but in no group yet
    bool uses_itself;
} Vertex;

typedef struct {
    MxArena *arena;
    const Indices *uses;
    Vertex *vertices;
    uint32_t reached;
    Indices path;
    Indices open;
    Groups groups;
} Search;

static void reach(Search *search, uint32_t index) {
    search->reached++;
    search->vertices[index] =
        (Vertex){.order = search->reached, .lowest = search->reached, .open = true};
    MX_PUSH(search->arena, search->path, index);
    MX_PUSH(search->arena, search->open, index);
}

static int compare_indices(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

void indices_sort(Indices *indices) {
    if (indices->count > 1)
        qsort(indices->items, indices->count, sizeof *indices->items, compare_indices);
}

static void close_group(Search *search, uint32_t root) {
    Group group = {0};
    uint32_t member;
    do {
        member = search->open.items[--search->open.count];
        search->vertices[member].open = false;
        MX_PUSH(search->arena, group.members, member);
    } while (member != root);
    indices_sort(&group.members);
    group.cyclic = group.members.count > 1 || search->vertices[root].uses_itself;
    MX_PUSH(search->arena, search->groups, group);
}

static void follow(Search *search, uint32_t from, uint32_t to) {
    Vertex *vertex = &search->vertices[from];
    vertex->uses_itself |= from == to;
    if (search->vertices[to].order == 0)
        reach(search, to);
    else if (search->vertices[to].open)
        vertex->lowest = MX_MIN(vertex->lowest, search->vertices[to].order);
}

static void retreat(Search *search, uint32_t index) {
    const Vertex *vertex = &search->vertices[index];
    search->path.count--;
    if (vertex->lowest == vertex->order) {
        close_group(search, index);
        return;
    }
    Vertex *parent = &search->vertices[MX_LAST(search->path)];
    parent->lowest = MX_MIN(parent->lowest, vertex->lowest);
}

Groups groups_find(MxArena *arena, const Indices *uses, size_t count) {
    Search search = {.arena = arena, .uses = uses, .vertices = MX_NEW_ARRAY(arena, Vertex, count)};
    for (uint32_t start = 0; start < count; start++) {
        if (search.vertices[start].order == 0)
            reach(&search, start);
        while (search.path.count > 0) {
            uint32_t index = MX_LAST(search.path);
            Vertex *vertex = &search.vertices[index];
            if (vertex->next_use < uses[index].count)
                follow(&search, index, uses[index].items[vertex->next_use++]);
            else
                retreat(&search, index);
        }
    }
    return search.groups;
}
