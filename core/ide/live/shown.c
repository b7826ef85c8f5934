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
    const Node *binder = program_item_of(program, function)->binder;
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

// Arguments that are cut short may be those of another call, recorded or not.
static const CallRef *call_with_key(const Choice *choice, uint64_t item, MxCallKey key) {
    const CallRef *found = NULL;
    if (!key.is_exact && choice->calls.count >= MX_MAX_RECORDED_CALLS)
        return NULL;
    MX_EACH (const CallRef, call, choice->calls) {
        if (call_key(item, call_at(*call)->arguments).arguments != key.arguments)
            continue;
        if (found && !key.is_exact)
            return NULL;
        found = found ? found : call;
    }
    return found;
}

static void follow_stepper(const MxView *view, Choice *choice) {
    const MxResults *results = view->results;
    const MxProgram *program = view->program;
    if (!choice->call || choice->function->kind == NODE_GENERATOR)
        return;
    uint64_t item =
        program_item_facts(program, program_item_of(program, choice->function))->fingerprint;
    uint64_t function = call_key(item, call_at(*choice->call)->arguments).function;
    for (size_t i = 0; i < results->followed_count; i++) {
        if (results->followed[i].function == function) {
            choice->is_followed = true;
            choice->call = call_with_key(choice, item, results->followed[i]);
        }
    }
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
    follow_stepper(view, choice);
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

static void keep_choice(const MxView *view, Choice *choice, size_t index) {
    MxResults *results = view->results;
    uint64_t key = key_of(view->program, choice);
    size_t *chosen = map_get(&results->shown_calls, key);
    if (!chosen) {
        chosen = MX_NEW(&results->choice_arena, size_t);
        map_put(&results->choice_arena, &results->shown_calls, key, chosen);
    }
    *chosen = index;
}

bool mx_follow_calls(const MxView *view, MxCallKeys keys) {
    MxResults *results = view->results;
    size_t count = MX_MIN(keys.count, (size_t)MX_MOST_FOLLOWED);
    bool differ = count != results->followed_count;
    for (size_t i = 0; i < count; i++) {
        differ |= keys.items[i].function != results->followed[i].function ||
                  keys.items[i].arguments != results->followed[i].arguments;
        results->followed[i] = keys.items[i];
    }
    results->followed_count = count;
    if (differ)
        results_forget_visits(results);
    return differ;
}

void mx_keep_followed_calls(const MxView *view) {
    const MxProgram *program = view->program;
    for (size_t i = 0; view->results->followed_count > 0 && i < program->tree.nodes.count; i++) {
        const Node *node = program->tree.nodes.items[i];
        Choice *choice = is_function_root(program, node) ? find_choice(view, node) : NULL;
        if (choice && choice->is_followed && choice->call)
            keep_choice(view, choice, shown_index(choice));
    }
    mx_follow_calls(view, (MxCallKeys){0});
}

bool mx_resolve_open_trace(MxArena *arena, const MxView *view, MxSpan span,
                           MxSelection *selection) {
    MxResults *results = view->results;
    MxCallKeys followed = {results->followed, results->followed_count, MX_MOST_FOLLOWED};
    mx_follow_calls(view, (MxCallKeys){0});
    bool resolved = mx_resolve_trace(arena, view, span, selection);
    mx_follow_calls(view, followed);
    return resolved;
}

bool mx_show_other_call(const MxView *view, uint32_t offset, int direction) {
    mx_keep_followed_calls(view);
    const Node *function = function_at(view->program, offset);
    Choice *choice = function ? find_choice(view, function) : NULL;
    if (!choice || !choice->call)
        return false;
    size_t count = choice->calls.count;
    keep_choice(view, choice, (shown_index(choice) + (direction > 0 ? 1 : count - 1)) % count);
    results_forget_visits(view->results);
    return true;
}
