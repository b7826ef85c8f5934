#include "ide/live/results.h"

#include "mx/limits.h"
#include "run/outcome.h"

#include <stdlib.h>

MxSettings mx_default_settings(void) {
    return (MxSettings){.machine = MX_MACHINE_E,
                        .live = {.steps = MX_LIVE_STEPS, .memory = MX_LIVE_MEMORY_MIB * MX_MIB},
                        .run = {.steps = MX_RUN_STEPS, .memory = MX_RUN_MEMORY_MIB * MX_MIB},
                        .value_hints = true,
                        .local_hints = true,
                        .derive_costs = true};
}

void mx_result_free(MxResult *result) {
    if (!result)
        return;
    MxArena arena = result->arena;
    mx_arena_free(&arena);
}

bool result_is_exhausted(const MxResult *result) {
    const MxOutcome *outcome = &result->outcome;
    return status_is_limit(outcome->status) && !outcome->needed && !outcome->is_put_off;
}

bool item_is_live(const MxProgram *program, const Item *item) {
    const ItemFacts *facts = program_item_facts(program, item);
    return item_is_code(item) && !facts->obstacle && !facts->defines_function;
}

MxResults *mx_results_new(void) {
    return mx_alloc(sizeof(MxResults));
}

void results_forget_visits(MxResults *results) {
    results->choices = (Map){0};
    mx_arena_free(&results->visit_arena);
    for (MxMachine machine = 0; machine < LIVE_MACHINE_COUNT; machine++)
        results->visits[machine] = NULL;
}

// Items with the same fingerprint share an entry.
static Entry *add_entry(MxResults *results, const Item *item) {
    if (!item_is_live(results->program, item))
        return NULL;
    uint64_t fingerprint = program_item_facts(results->program, item)->fingerprint;
    Entry *entry = map_get(&results->by_fingerprint, fingerprint);
    if (entry)
        return entry;
    entry = MX_NEW(&results->arena, Entry);
    *entry = (Entry){.item = item, .fingerprint = fingerprint};
    map_put(&results->arena, &results->by_fingerprint, fingerprint, entry);
    MX_PUSH(&results->arena, results->entries, entry);
    results->unsettled += 2;
    return entry;
}

// Whether a run that used up its budget is still in the file. If none is, nothing need be put off.
static bool keeps_exhausted_run(const MxResults *old, const MxResults *now, MxMachine machine) {
    MX_EACH (Entry *const, entry, old->entries) {
        const MxResult *result = (*entry)->results[machine];
        if (result && result_is_exhausted(result) && map_get(&now->by_fingerprint, result->item))
            return true;
    }
    return false;
}

// `sign` is 1 for a result that comes, and -1 for one that goes.
static void count_result(Census *census, const MxResult *result, size_t sign) {
    MxMachine machine = live_place_of(result->outcome.machine);
    census->unprofiled[machine] += sign * (!result->profiled && result->outcome.steps > 0);
    census->valueless[machine] += sign * (result->outcome.status != MX_STATUS_VALUE);
    census->put_off += sign * result->outcome.is_put_off;
    census->bytes += sign * result->arena.total;
}

static void drop_result(MxResults *results, MxResult *result) {
    count_result(&results->census, result, (size_t)-1);
    mx_result_free(result);
}

static void inherit(MxResults *results, const MxResults *old, bool keep) {
    bool resumes[LIVE_MACHINE_COUNT];
    for (MxMachine machine = 0; machine < LIVE_MACHINE_COUNT; machine++)
        resumes[machine] = old->census.put_off > 0 && !keeps_exhausted_run(old, results, machine);
    MX_EACH (Entry *const, entry, old->entries) {
        Entry *heir = keep ? map_get(&results->by_fingerprint, (*entry)->fingerprint) : NULL;
        for (MxMachine machine = 0; machine < LIVE_MACHINE_COUNT; machine++) {
            MxResult *result = (*entry)->results[machine];
            if (result && heir && !(resumes[machine] && result->outcome.is_put_off)) {
                heir->results[machine] = result;
                results->unsettled -= machine != MX_MACHINE_M;
            } else if (result) {
                drop_result(results, result);
            }
        }
    }
}

static void rebuild(MxResults *results, MxProgram *program, bool keep) {
    results_forget_visits(results);
    MxResults old = *results;
    *results = (MxResults){.program = program ? mx_program_retain(program) : NULL,
                           .census = old.census,
                           .choice_arena = old.choice_arena,
                           .shown_calls = old.shown_calls};
    size_t count = program ? program->tree.items.count : 0;
    map_reserve(&results->arena, &results->by_fingerprint, old.entries.count);
    results->by_item = MX_NEW_ARRAY(&results->arena, Entry *, count);
    for (size_t i = 0; i < count; i++)
        results->by_item[i] = add_entry(results, &program->tree.items.items[i]);
    inherit(results, &old, keep);
    mx_arena_free(&old.arena);
    mx_program_release(old.program);
}

void mx_results_adopt(MxResults *results, MxProgram *program) {
    rebuild(results, program, true);
}

void mx_results_clear(MxResults *results) {
    rebuild(results, results->program, false);
}

void mx_results_free(MxResults *results) {
    rebuild(results, NULL, false);
    mx_arena_free(&results->arena);
    mx_arena_free(&results->choice_arena);
    free(results);
}

void mx_results_add(MxResults *results, MxResult *result) {
    Entry *entry = map_get(&results->by_fingerprint, result->item);
    MxMachine machine = live_place_of(result->outcome.machine);
    if (!entry || entry->results[machine]) {
        mx_result_free(result);
        return;
    }
    entry->results[machine] = result;
    results->unsettled -= machine != MX_MACHINE_M;
    count_result(&results->census, result, 1);
    if (result->profiled)
        results_forget_visits(results);
}

bool mx_results_settled(const MxResults *results) {
    return results->unsettled == 0;
}

static const Entry *entry_for(const MxResults *results, const Item *item) {
    return results->by_item[program_index_of(results->program, item)];
}

MxAgenda mx_results_missing(MxArena *arena, const MxResults *results) {
    const MxProgram *program = results->program;
    MxAgenda agenda = {.profile_bytes = results->census.bytes};
    // What has a run is no function, and so is alone in its group.
    MX_EACH (const Group, group, program->groups) {
        uint32_t index = group->members.items[0];
        const Entry *entry = entry_for(results, &program->tree.items.items[index]);
        if (!entry || entry->item != &program->tree.items.items[index])
            continue;
        for (MxMachine machine = 0; machine < LIVE_MACHINE_COUNT; machine++)
            if (!entry->results[machine])
                MX_PUSH(arena, agenda.tasks, (MxTask){index, machine});
    }
    return agenda;
}

const MxOutcome *results_outcome(const MxResults *results, const Item *item, MxMachine machine) {
    const Entry *entry = entry_for(results, item);
    const MxResult *result = entry ? entry->results[live_place_of(machine)] : NULL;
    return result ? &result->outcome : NULL;
}

const MxOutcome *results_mishap(const MxResults *results, const Item *item, MxMachine machine) {
    if (results->census.valueless[live_place_of(machine)] == 0)
        return NULL;
    const MxOutcome *outcome = results_outcome(results, item, machine);
    return outcome && outcome->status != MX_STATUS_VALUE ? outcome : NULL;
}

static bool group_reaches(const MxProgram *program, const Group *group, const bool *reaches) {
    MX_EACH (const uint32_t, member, group->members) {
        if (reaches[*member])
            return true;
        MX_EACH (const uint32_t, used, program->item_facts[*member].uses)
            if (reaches[*used])
                return true;
    }
    return false;
}

bool results_know_all_visits(MxArena *arena, const MxResults *results, const Item *item,
                             MxMachine machine) {
    const MxProgram *program = results->program;
    bool *reaches = MX_NEW_ARRAY(arena, bool, program->tree.items.count);
    reaches[item->root->item] = true;
    MX_EACH (const Group, group, program->groups) {
        if (!group_reaches(program, group, reaches))
            continue;
        MX_EACH (const uint32_t, member, group->members)
            reaches[*member] = true;
        const Entry *entry =
            entry_for(results, &program->tree.items.items[group->members.items[0]]);
        if (entry && !entry->results[live_place_of(machine)])
            return false;
    }
    return true;
}

static void index_visits(MxResults *results, const Item *runner, MxMachine machine) {
    const MxProgram *program = results->program;
    const Entry *entry = entry_for(results, runner);
    const MxResult *result = entry ? entry->results[machine] : NULL;
    if (!result)
        return;
    MX_EACH (const ItemProfile, profile, result->profile.items) {
        // Bare expressions with the same text share one result, but each is its own item.
        const Item *item = profile->item == result->item
                               ? runner
                               : map_get(&program->by_fingerprint, profile->item);
        Visits *visits = &results->visits[machine][program_index_of(program, item)];
        MX_PUSH(&results->visit_arena, *visits, (Visit){runner, result, profile});
    }
}

Visits results_visits(MxResults *results, const Item *item, MxMachine machine) {
    const Tree *tree = &results->program->tree;
    machine = live_place_of(machine);
    if (!results->visits[machine]) {
        results->visits[machine] = MX_NEW_ARRAY(&results->visit_arena, Visits, tree->items.count);
        MX_EACH (const Item, runner, tree->items)
            index_visits(results, runner, machine);
    }
    return results->visits[machine][program_index_of(results->program, item)];
}
