#include "ide/live/shown.h"

#include <string.h>

static uint64_t hash_name(uint64_t seed, const char *name) {
    return name ? hash_bytes(seed, name, strlen(name)) : hash_word(seed, 0);
}

// Lambdas are all namesakes.
static uint64_t count_earlier_namesakes(const MxProgram *program, const Node *function) {
    uint64_t name = hash_name(0, program_function_name(program, function));
    uint64_t count = 0;
    for (uint32_t id = program_item_of(program, function)->first_id; id < function->id; id++) {
        const Node *node = program->tree.nodes.items[id];
        count += is_function_root(program, node) &&
                 hash_name(0, program_function_name(program, node)) == name;
    }
    return count;
}

static size_t shown_index(const Choice *choice) {
    return (size_t)(choice->call - choice->calls.items);
}

// By name, so that the choice outlasts edits to the function. Each call of the function around has
// a choice of its own.
static uint64_t key_of(const MxProgram *program, Choice *choice) {
    if (choice->key != 0)
        return choice->key;
    const Node *function = choice->function;
    const Node *binder = item_binder(program_item_of(program, function));
    uint64_t key = binder ? hash_name(0, node_name(binder)) : hash_word(0, function->item);
    if (choice->outer)
        key = hash_word(key_of(program, choice->outer), shown_index(choice->outer));
    key = hash_name(key, program_function_name(program, function));
    choice->key =
        function->parent ? hash_word(key, count_earlier_namesakes(program, function)) : key;
    return choice->key;
}

bool choice_admits(const Choice *choice, CallRef call) {
    const Choice *outer = choice->outer;
    return !outer || (call_at(call)->maker && map_get(&outer->stamps, call_at(call)->maker));
}

static void choose(const MxView *view, Choice *choice) {
    MxResults *results = view->results;
    MxArena scratch = {0};
    CallRefs all = calls_of(&scratch, view, program_item_of(view->program, choice->function),
                            choice->function);
    MX_EACH (const CallRef, call, all)
        if (choice_admits(choice, *call))
            MX_PUSH(&results->visit_arena, choice->calls, *call);
    mx_arena_free(&scratch);
    choice->call = choice->calls.items;
    if (choice->calls.count < 2 || results->shown_calls.count == 0)
        return;
    const size_t *chosen = map_get(&results->shown_calls, key_of(view->program, choice));
    choice->call += chosen ? MX_MIN(*chosen, choice->calls.count - 1) : 0;
}

static Choice *find_choice(const MxView *view, const Node *function) {
    MxResults *results = view->results;
    Choice *choice = map_get(&results->choices, function->id + 1);
    if (choice)
        return choice;
    const Node *around = enclosing_scope(view->program, function);
    choice = MX_NEW(&results->visit_arena, Choice);
    *choice = (Choice){.function = function, .outer = around ? find_choice(view, around) : NULL};
    choose(view, choice);
    MX_EACH (const CallRef, call, choice->calls)
        if (call == choice->call || function->kind == NODE_GENERATOR)
            map_put(&results->visit_arena, &choice->stamps, call_at(*call)->stamp, choice);
    map_put(&results->visit_arena, &results->choices, function->id + 1, choice);
    return choice;
}

const Choice *choice_for(const MxView *view, const Node *function) {
    return find_choice(view, function);
}

const CallRef *shown_call(MxArena *arena, const MxView *view, const Item *item,
                          const Node *function) {
    if (function)
        return choice_for(view, function)->call;
    CallRefs own = calls_of(arena, view, item, NULL);
    return own.count > 0 ? own.items : NULL;
}

const Node *function_at(const MxProgram *program, uint32_t offset) {
    const Node *node = tree_node_covering(&program->tree, (MxSpan){offset, offset});
    while (node && !is_function_root(program, node))
        node = node->parent;
    return node;
}

bool mx_show_other_call(const MxView *view, uint32_t offset, int direction) {
    const Node *function = function_at(view->program, offset);
    Choice *choice = function ? find_choice(view, function) : NULL;
    if (!choice || !choice->call)
        return false;
    MxResults *results = view->results;
    uint64_t key = key_of(view->program, choice);
    size_t *chosen = map_get(&results->shown_calls, key);
    if (!chosen) {
        chosen = MX_NEW(&results->choice_arena, size_t);
        map_put(&results->choice_arena, &results->shown_calls, key, chosen);
    }
    size_t count = choice->calls.count;
    *chosen = (shown_index(choice) + (direction > 0 ? 1 : count - 1)) % count;
    results_forget_visits(results);
    return true;
}
