// Decides where the bindings of a `where` are evaluated: each just before the first guard or
// expression that needs it, on every path through the guards.
#include "types/names/resolver.h"

#include "mx/limits.h"

typedef struct {
    Resolver *resolver;
    const Indices *uses;
    Placement *placement;
    uint32_t *group_of; // by declaration
    bool *placed;       // by group: on the path so far
} Placer;

static void require(Placer *placer, const Indices *uses, Indices *needed) {
    MX_EACH (const uint32_t, used, *uses) {
        uint32_t group = placer->group_of[*used];
        if (placer->placed[group] || placer->resolver->copies_left == 0)
            continue;
        placer->placed[group] = true;
        placer->resolver->copies_left--;
        MX_PUSH(placer->resolver->arena, *needed, group);
    }
}

// What a site needs, directly or not, and the path to it lacks. The list is its own queue.
static Indices place_for(Placer *placer, const Indices *uses) {
    Indices needed = {0};
    require(placer, uses, &needed);
    for (size_t i = 0; i < needed.count; i++)
        MX_EACH (const uint32_t, member, placer->placement->groups.items[needed.items[i]].members)
            require(placer, &placer->uses[*member], &needed);
    indices_sort(&needed);
    return needed;
}

const Placement *place_bindings(Resolver *resolver, const Node *where, const Indices *uses) {
    MxArena *arena = resolver->arena;
    uint32_t count = node_declarations(where).count;
    Placement *placement = MX_NEW(arena, Placement);
    placement->groups = groups_find(arena, uses, count);
    placement->before = MX_NEW_ARRAY(arena, Indices, where_site_count(where));
    Placer placer = {resolver, uses, placement, MX_NEW_ARRAY(arena, uint32_t, count),
                     MX_NEW_ARRAY(arena, bool, count)};
    for (uint32_t i = 0; i < placement->groups.count; i++)
        MX_EACH (const uint32_t, member, placement->groups.items[i].members)
            placer.group_of[*member] = i;
    for (uint32_t site = 0; site < where_site_count(where); site++) {
        placement->before[site] = place_for(&placer, &uses[count + site]);
        // The later guards lie on another path than this one's expression.
        bool is_expression = site % 2 == 1;
        MX_EACH (const uint32_t, group, placement->before[site])
            placer.placed[*group] = !is_expression;
    }
    return placement;
}

size_t expansion_allowed(const Item *item) {
    size_t nodes = item->root->id - item->first_id + 1;
    return nodes + MX_MIN(nodes * MX_MAX_EXPANSION, (size_t)MX_MAX_EXPANDED_NODES);
}

// With every copy of a binding counted; or more than `most`.
static size_t expanded_size(const MxProgram *program, const Node *node, size_t most) {
    size_t size = 1;
    bool is_where = node->kind == NODE_WHERE;
    for (uint32_t i = 0; i < (is_where ? 1 : node->child_count) && size <= most; i++)
        size += expanded_size(program, node->children[i], most - size);
    const Placement *placement = is_where ? program_facts(program, node)->placement : NULL;
    for (uint32_t site = 0; placement && site < where_site_count(node); site++)
        MX_EACH (const uint32_t, group, placement->before[site])
            MX_EACH (const uint32_t, member, placement->groups.items[*group].members)
                if (size <= most)
                    size += expanded_size(program, node->children[1 + *member], most - size);
    return size;
}

void limit_expansion(Resolver *resolver, const Item *item) {
    size_t allowed = expansion_allowed(item);
    if (resolver->copies_left == allowed ||
        (resolver->copies_left > 0 &&
         expanded_size(resolver->program, item->root, allowed) <= allowed))
        return;
    report_error(resolver->report, "too-many-copies", item->root->head,
                 "this has too many guards that each need the same `where` bindings");
    report_help(resolver->report, "A binding is copied to each guard's expression that uses it. "
                                  "Move the large ones to the top level, as functions.");
    program_item_facts(resolver->program, item)->unchecked = true;
}
