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

static uint64_t hash_text(const MxProgram *program, uint64_t hash, MxSpan span) {
    return hash_bytes(hash, program->tree.text + span.start, span.end - span.start);
}

// Members of the group itself still have no fingerprint, but their text is counted. So are a
// signature, since types decide how `show` writes, and a first column, which layout measures from.
static uint64_t hash_group(const MxProgram *program, const Group *group, uint64_t hash) {
    MX_EACH (const uint32_t, member, group->members) {
        const Item *item = &program->tree.items.items[*member];
        const ItemFacts *facts = &program->item_facts[*member];
        hash = hash_text(program, hash, item->span);
        hash = hash_word(hash, item->first_token->indent);
        hash =
            facts->signature ? hash_text(program, hash, node_scheme(facts->signature)->span) : hash;
        MX_EACH (const uint32_t, used, facts->uses)
            hash = hash_word(hash, program->item_facts[*used].fingerprint);
    }
    return hash;
}

// What can change the meaning of any item: fixities, which of them belong to a top-level
// definition, and which reading of the file won.
static uint64_t hash_setting(const MxProgram *program) {
    uint64_t hash = hash_word(program->is_prelude, program->is_version_1);
    MX_EACH (const Item, item, program->tree.items) {
        if (item->kind == NODE_PASSED_OVER)
            hash = hash_text(program, hash, item->root->span);
        else if (program->tree.declares_fixities && item->binder &&
                 program_declares_fixity(program, item->binder))
            hash = hash_text(program, hash, item->binder->span);
    }
    return hash;
}

static void order_group(MxProgram *program, const Group *group, uint64_t setting) {
    const Item *obstacle = find_obstacle(program, group);
    uint64_t hash = hash_group(program, group, setting);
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
    uint64_t setting = hash_setting(program);
    map_reserve(&program->arena, &program->by_fingerprint, program->tree.items.count);
    MX_EACH (const Group, group, program->groups)
        order_group(program, group, setting);
}
