// Works out, in dependency order, which items can run and what identifies each run.
#include "types/program.h"

static const Item *find_obstacle(const MxProgram *program, const Group *group) {
    MX_EACH (const uint32_t, member, group->members) {
        const ItemFacts *facts = &program->item_facts[*member];
        if (facts->has_error)
            return &program->tree.items.items[*member];
        MX_EACH (const uint32_t, used, facts->uses)
            if (program->item_facts[*used].obstacle)
                return program->item_facts[*used].obstacle;
    }
    return NULL;
}

// Members of the group itself still have no fingerprint, but their text is counted.
static uint64_t hash_group(const MxProgram *program, const Group *group) {
    uint64_t hash = 0;
    MX_EACH (const uint32_t, member, group->members) {
        MxSpan span = program->tree.items.items[*member].root->span;
        hash = hash_bytes(hash, program->tree.text + span.start, span.end - span.start);
        MX_EACH (const uint32_t, used, program->item_facts[*member].uses)
            hash = hash_word(hash, program->item_facts[*used].fingerprint);
    }
    return hash;
}

static void order_group(MxProgram *program, const Group *group) {
    const Item *obstacle = find_obstacle(program, group);
    uint64_t hash = hash_group(program, group);
    for (size_t i = 0; i < group->members.count; i++) {
        Item *item = &program->tree.items.items[group->members.items[i]];
        ItemFacts *facts = program_item_facts(program, item);
        facts->group = group;
        facts->obstacle = facts->has_error ? item : obstacle;
        facts->fingerprint = hash_word(hash, i);
        if (!map_get(&program->by_fingerprint, facts->fingerprint))
            map_put(&program->arena, &program->by_fingerprint, facts->fingerprint, item);
    }
}

void order_items(MxProgram *program) {
    MX_EACH (const Group, group, program->groups)
        order_group(program, group);
}
