#include "ide/live/calls.h"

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

const Call *call_at(CallRef call) {
    return &call.visit->result->profile.calls.items[call.index];
}

const char *call_label(MxArena *arena, CallRef call) {
    return arguments_label(arena, call_at(call)->arguments);
}

CallRefs calls_of(MxArena *arena, const MxView *view, const Item *item, const Node *function) {
    const MxProgram *program = view->program;
    uint32_t body =
        function ? offset_in_item(program, program_innermost_body(program, function)) : 0;
    Visits visits = results_visits(view->results, item, view->settings->machine);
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

const char *mx_definition_at(const MxProgram *program, uint32_t offset) {
    const Item *item = tree_item_at(&program->tree, offset);
    if (!item || (!item_binder(item) && item->root->kind != NODE_SIGNATURE))
        return NULL;
    return node_name(item->root->children[0]);
}

static const Sample *find_sample(const ItemProfile *profile, uint32_t call, uint32_t node) {
    MX_EACH (const Sample, sample, profile->samples)
        if (sample->node == node && sample->call == call)
            return sample;
    return NULL;
}

static Reading read_sample(const Node *node, const Visit *visit, const Sample *sample) {
    return (Reading){.call = {visit, sample->call},
                     .value = sample->value,
                     .finished = sample->finished,
                     .has_steps = sample->finished && node->kind != NODE_BINDER,
                     .steps = sample->steps,
                     .start = sample->start};
}

bool reading_in(const MxView *view, CallRef call, const Node *node, Reading *reading) {
    node = program_essence(view->program, node);
    const Sample *sample =
        find_sample(call.visit->profile, call.index, offset_in_item(view->program, node));
    if (sample)
        *reading = read_sample(node, call.visit, sample);
    return sample != NULL;
}

Readings readings_of(MxArena *arena, const MxView *view, const Node *node) {
    node = program_essence(view->program, node);
    uint32_t offset = offset_in_item(view->program, node);
    Visits visits = results_visits(view->results, program_item_of(view->program, node),
                                   view->settings->machine);
    Readings readings = {0};
    MX_EACH (const Visit, visit, visits)
        MX_EACH (const Sample, sample, visit->profile->samples)
            if (sample->node == offset)
                MX_PUSH(arena, readings, read_sample(node, visit, sample));
    return readings;
}

static Usage add_up(const MxView *view, const Node *node, uint64_t overhead) {
    MxMachine machine = view->settings->machine;
    uint32_t offset = offset_in_item(view->program, node);
    Visits visits = results_visits(view->results, program_item_of(view->program, node), machine);
    Usage usage = {.partial = view->results->unprofiled[live_place_of(machine)] > 0};
    MX_EACH (const Visit, visit, visits) {
        MX_EACH (const Total, total, visit->profile->totals) {
            if (total->node != offset)
                continue;
            uint64_t run_steps = visit->result->outcome.steps;
            usage.count += total->count;
            // E never restored the environment of a call that did not finish.
            uint64_t unrestored = total->unfinished && overhead > 1;
            usage.steps +=
                MX_MIN(total->steps + total->outermost * overhead - unrestored, run_steps);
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
    return mx_machine_has_closures(view->settings->machine) ? 2 : 1;
}

Usage usage_of_function(const MxView *view, const Node *function) {
    return add_up(view, program_innermost_body(view->program, function), call_overhead(view));
}
