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

// The last generator whose variables a part of a comprehension sees, or NULL.
static const Node *generator_before(const Node *comprehension, const Node *part) {
    const Node *generator = NULL;
    for (uint32_t i = 1; i < comprehension->child_count && comprehension->children[i] != part; i++)
        if (comprehension->children[i]->kind == NODE_GENERATOR)
            generator = comprehension->children[i];
    return generator;
}

const Node *enclosing_scope(const MxProgram *program, const Node *node) {
    const Node *function = program_enclosing_function(program, node);
    for (; node->parent && node != function; node = node->parent) {
        const Node *parent = node->parent;
        if (parent->kind == NODE_GENERATOR && node == parent->children[0])
            return parent;
        if (parent->kind == NODE_COMPREHENSION && generator_before(parent, node))
            return generator_before(parent, node);
    }
    return function;
}

const Node *scope_that_binds(const MxProgram *program, const Node *binder) {
    const Node *owner = binder->parent;
    bool is_recfun = owner->parent && owner->parent->kind == NODE_RECFUN;
    bool at_call = node_takes_parameters(owner) && (is_recfun || !binding_named_by(binder));
    return enclosing_scope(program, at_call ? program_innermost_body(program, owner) : binder);
}

const Node *call_site_of(const Node *name) {
    const Node *parent = name->parent;
    bool is_call = parent && (parent->kind == NODE_APPLY || parent->kind == NODE_INFIX);
    return is_call && parent->children[callee_index(parent)] == name ? parent : NULL;
}

const Call *call_at(CallRef call) {
    return &call.visit->result->profile.calls.items[call.index];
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
    if (!item || (!item->binder && item->kind != NODE_SIGNATURE))
        return NULL;
    return node_name(item->root->children[0]);
}

// A name for a whole argument is sampled as that argument.
static uint32_t recorded_as(const MxProgram *program, const Node *node) {
    return offset_in_item(program, node->kind == NODE_BINDER ? node_parameter_of(node) : node);
}

static const Sample *find_sample(const ItemProfile *profile, uint32_t call, uint32_t node) {
    MX_EACH (const Sample, sample, profile->samples)
        if (sample->node == node && sample->call == call)
            return sample;
    return NULL;
}

static Reading read_sample(const Node *node, const Visit *visit, const Sample *sample) {
    return (Reading){.call = {visit, sample->call},
                     .node = node,
                     .value = sample->value,
                     .finished = sample->finished,
                     .has_steps = sample->finished && node->kind != NODE_BINDER,
                     .steps = sample->steps,
                     .start = sample->start};
}

bool reading_in(const MxView *view, CallRef call, const Node *node, Reading *reading) {
    node = program_essence(view->program, node);
    const Sample *sample =
        find_sample(call.visit->profile, call.index, recorded_as(view->program, node));
    if (sample)
        *reading = read_sample(node, call.visit, sample);
    return sample != NULL;
}

// The highest id in a subtree, up to `last`, that a call has a sample of; or NO_NODE.
static uint32_t last_reached(const MxProgram *program, CallRef call, const Node *whole,
                             uint32_t last) {
    uint32_t origin = program_item_of(program, whole)->first_id;
    uint32_t first = node_first_id(whole);
    uint32_t found = NO_NODE;
    MX_EACH (const Sample, sample, call.visit->profile->samples) {
        uint32_t id = origin + sample->node;
        if (sample->call == call.index && id >= first && id <= last &&
            (found == NO_NODE || id > found))
            found = id;
    }
    return found;
}

bool call_reaches(const MxView *view, CallRef call, const Node *node) {
    return last_reached(view->program, call, node, node->id) != NO_NODE;
}

// The guards of an earlier clause can have run and failed, so the last that ran is the one.
static const Node *branch_taken(const MxView *view, CallRef call, const Node *node) {
    bool has_subject = node->kind == NODE_IF || node->kind == NODE_CASE;
    if (!has_subject && node->kind != NODE_GUARDS && node->kind != NODE_CLAUSES)
        return NULL;
    uint32_t last = last_reached(view->program, call, node, node->id - 1);
    for (uint32_t i = 0; i < node->child_count; i++)
        if (node->children[i]->id >= last)
            return i < has_subject         ? NULL
                   : node->kind == NODE_IF ? node->children[i]
                                           : node_body(node->children[i]);
    return NULL;
}

const Node *result_in(const MxView *view, CallRef call, const Node *node) {
    for (;;) {
        node = program_essence(view->program, node);
        const Node *next = node->kind == NODE_LET || node->kind == NODE_LETREC ? node_body(node)
                           : node->kind == NODE_WHERE                          ? node->children[0]
                                                      : branch_taken(view, call, node);
        if (!next)
            return node;
        node = next;
    }
}

Readings readings_of(MxArena *arena, const MxView *view, const Node *node) {
    node = program_essence(view->program, node);
    uint32_t offset = recorded_as(view->program, node);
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
    Usage usage = {.partial = view->results->census.unprofiled[live_place_of(machine)] > 0};
    MX_EACH (const Visit, visit, visits) {
        uint64_t count = 0;
        uint64_t steps = 0;
        MX_EACH (const Total, total, visit->profile->totals) {
            // E never restored the environment of a call that did not finish.
            uint64_t unrestored = total->unfinished && overhead > 1;
            if (total->node == offset) {
                count += total->count;
                steps += total->steps + total->outermost * overhead - unrestored;
            }
        }
        if (count == 0)
            continue;
        usage.count += count;
        usage.steps += MX_MIN(steps, visit->result->outcome.steps);
        usage.run_steps += visit->result->outcome.steps;
        usage.runs++;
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
