#include "ide/live/calls.h"

#include <string.h>

static uint32_t offset_in_item(const MxProgram *program, const Node *node) {
    return node->id - program_item_of(program, node)->first_id;
}

bool is_function_root(const MxProgram *program, const Node *node) {
    bool candidate = node->kind == NODE_BINDING || node->kind == NODE_LAMBDA ||
                     node->kind == NODE_RECFUN || node->kind == NODE_PARENS;
    const Node *parent = node->parent;
    // The parent comes first: asking every link of a long chain about the rest would be quadratic.
    bool continues = parent && node == node_body(parent) &&
                     (node_takes_parameters(parent) || parent->kind == NODE_PARENS ||
                      parent->kind == NODE_BINDING ||
                      (parent->kind == NODE_RECFUN && program_is_function(program, parent)));
    return candidate && !continues && program_is_function(program, node);
}

static const Call *call_at(CallRef call) {
    return &call.visit->result->profile.calls.items[call.index];
}

const char *call_label(CallRef call) {
    return call_at(call)->label;
}

CallRefs calls_of(MxArena *arena, const MxView *view, const Item *item, const Node *function) {
    const MxProgram *program = view->program;
    uint32_t body =
        function ? offset_in_item(program, program_innermost_body(program, function)) : 0;
    Visits visits = results_visits(view->results, item, MX_MACHINE_E);
    CallRefs calls = {0};
    MX_EACH (const Visit, visit, visits) {
        if (!function && visit->runner == item)
            MX_PUSH(arena, calls, (CallRef){visit, 0});
        for (size_t i = 0; function && i < visit->profile->samples.count; i++) {
            const Sample *sample = &visit->profile->samples.items[i];
            CallRef call = {visit, sample->call};
            if (sample->node == body && call_at(call)->complete)
                MX_PUSH(arena, calls, call);
        }
    }
    return calls;
}

// By name, so that the choice outlasts edits to the function.
static uint64_t function_key(const MxProgram *program, const Node *function) {
    uint64_t key = hash_word(0, 0);
    for (; function; function = program_enclosing_function(program, function)) {
        const char *name = program_function_name(program, function);
        key = name ? hash_bytes(key, name, strlen(name))
                   : hash_word(key, offset_in_item(program, function));
        const Node *binder = item_binder(program_item_of(program, function));
        if (binder)
            key = hash_bytes(key, node_name(binder), strlen(node_name(binder)));
    }
    return key;
}

size_t calls_shown(const MxView *view, const Node *function, size_t count) {
    if (view->results->shown_calls.count == 0)
        return 0;
    const size_t *chosen =
        map_get(&view->results->shown_calls, function_key(view->program, function));
    return chosen ? MX_MIN(*chosen, count - 1) : 0;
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
    if (!function)
        return false;
    MxArena scratch = {0};
    size_t count =
        calls_of(&scratch, view, program_item_of(view->program, function), function).count;
    mx_arena_free(&scratch);
    if (count == 0)
        return false;
    MxResults *results = view->results;
    size_t next = (calls_shown(view, function, count) + (direction > 0 ? 1 : count - 1)) % count;
    uint64_t key = function_key(view->program, function);
    size_t *chosen = map_get(&results->shown_calls, key);
    if (!chosen) {
        chosen = MX_NEW(&results->choice_arena, size_t);
        map_put(&results->choice_arena, &results->shown_calls, key, chosen);
    }
    *chosen = next;
    return true;
}

const char *mx_definition_at(const MxProgram *program, uint32_t offset) {
    const Item *item = tree_item_at(&program->tree, offset);
    if (!item || node_is_expression(item->root))
        return NULL;
    return node_name(item->root->children[0]);
}

static const Sample *find_sample(const ItemProfile *profile, uint32_t call, uint32_t node) {
    MX_EACH (const Sample, sample, profile->samples)
        if (sample->node == node && sample->call == call)
            return sample;
    return NULL;
}

// The same sample in the same run on the machine that the hints show.
static const Sample *counterpart(const MxView *view, const Item *item, const Visit *visit,
                                 const Sample *sample) {
    if (view->settings->machine == MX_MACHINE_E)
        return sample;
    Visits visits = results_visits(view->results, item, view->settings->machine);
    MX_EACH (const Visit, other, visits)
        if (other->runner == visit->runner)
            return find_sample(other->profile, sample->call, sample->node);
    return NULL;
}

static Reading read_sample(const MxView *view, const Node *node, const Visit *visit,
                           const Sample *sample) {
    const Sample *cost = counterpart(view, program_item_of(view->program, node), visit, sample);
    return (Reading){.call = {visit, sample->call},
                     .value = sample->value,
                     .finished = sample->finished,
                     .has_steps = cost && cost->finished && node->kind != NODE_BINDER,
                     .steps = cost ? cost->steps : 0,
                     .start = sample->start};
}

bool reading_in(const MxView *view, CallRef call, const Node *node, Reading *reading) {
    node = program_essence(view->program, node);
    const Sample *sample =
        find_sample(call.visit->profile, call.index, offset_in_item(view->program, node));
    if (sample)
        *reading = read_sample(view, node, call.visit, sample);
    return sample != NULL;
}

Readings readings_of(MxArena *arena, const MxView *view, const Node *node, size_t most) {
    node = program_essence(view->program, node);
    uint32_t offset = offset_in_item(view->program, node);
    Visits visits =
        results_visits(view->results, program_item_of(view->program, node), MX_MACHINE_E);
    Readings readings = {0};
    MX_EACH (const Visit, visit, visits)
        MX_EACH (const Sample, sample, visit->profile->samples)
            if (sample->node == offset && readings.count < most)
                MX_PUSH(arena, readings, read_sample(view, node, visit, sample));
    return readings;
}

static Usage add_up(const MxView *view, const Node *node, uint64_t overhead) {
    MxMachine machine = view->settings->machine;
    uint32_t offset = offset_in_item(view->program, node);
    Visits visits = results_visits(view->results, program_item_of(view->program, node), machine);
    Usage usage = {.partial = view->results->unprofiled[machine] > 0};
    MX_EACH (const Visit, visit, visits) {
        MX_EACH (const Total, total, visit->profile->totals) {
            if (total->node != offset)
                continue;
            uint64_t run_steps = visit->result->outcome.steps;
            usage.count += total->count;
            // A run that was cut short never took the step that leaves its last call.
            usage.steps += MX_MIN(total->steps + total->outermost * overhead, run_steps);
            usage.run_steps += run_steps;
            usage.runs++;
        }
    }
    return usage;
}

Usage usage_of(const MxView *view, const Node *node) {
    return add_up(view, program_essence(view->program, node), 0);
}

uint64_t call_overhead(const MxView *view) {
    return view->settings->machine == MX_MACHINE_E ? 2 : 1;
}

Usage usage_of_function(const MxView *view, const Node *function) {
    return add_up(view, program_innermost_body(view->program, function), call_overhead(view));
}
