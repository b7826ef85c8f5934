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

// By name, so that the choice outlasts edits to the function. Each call of the function around has
// a choice of its own.
static uint64_t key_for(const MxProgram *program, const Node *function, const Choice *outer) {
    const Node *binder = item_binder(program_item_of(program, function));
    uint64_t key = binder ? hash_name(0, node_name(binder)) : hash_word(0, function->item);
    if (outer && outer->call)
        key = hash_word(outer->key, (uint64_t)(outer->call - outer->calls.items));
    key = hash_name(key, program_function_name(program, function));
    return function->parent ? hash_word(key, count_earlier_namesakes(program, function)) : key;
}

bool choice_admits(const Choice *choice, CallRef call) {
    const Choice *outer = choice->outer;
    return !outer || (outer->call && call_at(call)->maker == call_at(*outer->call)->stamp);
}

static Choice *make_choice(const MxView *view, const Node *function) {
    MxResults *results = view->results;
    MxArena *arena = &results->visit_arena;
    const Node *around = program_enclosing_function(view->program, function);
    Choice *choice = MX_NEW(arena, Choice);
    choice->outer = around ? choice_for(view, around) : NULL;
    CallRefs all = calls_of(arena, view, program_item_of(view->program, function), function);
    MX_EACH (const CallRef, call, all)
        if (choice_admits(choice, *call))
            MX_PUSH(arena, choice->calls, *call);
    if (choice->calls.count == 0)
        return choice;
    choice->key = key_for(view->program, function, choice->outer);
    const size_t *chosen = map_get(&results->shown_calls, choice->key);
    choice->call = choice->calls.items + (chosen ? MX_MIN(*chosen, choice->calls.count - 1) : 0);
    return choice;
}

const Choice *choice_for(const MxView *view, const Node *function) {
    MxResults *results = view->results;
    Choice *choice = map_get(&results->choices, function->id + 1);
    if (!choice) {
        choice = make_choice(view, function);
        map_put(&results->visit_arena, &results->choices, function->id + 1, choice);
    }
    return choice;
}

const CallRef *shown_call(const MxView *view, const Item *item, const Node *function) {
    if (function)
        return choice_for(view, function)->call;
    CallRefs own = calls_of(&view->results->visit_arena, view, item, NULL);
    return own.count > 0 ? own.items : NULL;
}

// A position on a function's head, where its lens is, counts as inside it.
static const Node *function_at(const MxProgram *program, uint32_t offset) {
    const Node *node = tree_node_covering(&program->tree, (MxSpan){offset, offset});
    while (node && !is_function_root(program, node))
        node = node->parent;
    return node;
}

bool mx_show_other_call(const MxView *view, uint32_t offset, int direction) {
    const Node *function = function_at(view->program, offset);
    const Choice *choice = function ? choice_for(view, function) : NULL;
    if (!choice || !choice->call)
        return false;
    MxResults *results = view->results;
    size_t *chosen = map_get(&results->shown_calls, choice->key);
    if (!chosen) {
        chosen = MX_NEW(&results->choice_arena, size_t);
        map_put(&results->choice_arena, &results->shown_calls, choice->key, chosen);
    }
    size_t count = choice->calls.count;
    size_t shown = (size_t)(choice->call - choice->calls.items);
    *chosen = (shown + (direction > 0 ? 1 : count - 1)) % count;
    results_forget_visits(results);
    return true;
}
