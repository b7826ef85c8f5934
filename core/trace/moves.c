// Finds the state that one of the stepper's keys leads to.
#include "trace/tracer.h"

#include <string.h>

bool mx_move_named(const char *name, MxMove *move) {
    static const char *const names[] = {"stay", "forward", "back", "over", "call", "end"};
    for (*move = 0; *move < MX_COUNT(names); ++*move)
        if (strcmp(name, names[*move]) == 0)
            return true;
    return false;
}

// On M the stack is the path to the redex. That has its value once the path no longer leads through
// the same hole.
static bool has_left(const Machine *machine, uint64_t depth, const Frame *hole) {
    if (machine->kind != MX_MACHINE_M)
        return !machine->term && machine->depth <= depth;
    if (machine->depth < depth || depth == 0)
        return depth > 0;
    const Frame *frame = &machine->stack[depth - 1];
    return frame->kind != hole->kind || frame->term->code != hole->term->code;
}

static void step_over(Machine *machine) {
    uint64_t depth = machine->depth;
    bool evaluating = machine->term != NULL;
    Frame hole = depth > 0 ? *machine_top(machine) : (Frame){0};
    hole.term = depth > 0 ? &hole.term->code->term : NULL; // the copy may move
    while (machine_step(machine) != RULE_NONE && evaluating && !has_left(machine, depth, &hole))
        continue;
}

static void step_to_call(Machine *machine) {
    Rule rule;
    do
        rule = machine_step(machine);
    while (rule != RULE_NONE && rule != RULE_CALL);
}

static void go_to(Lane *lane, uint64_t step) {
    lane_seek(lane, (Goal){.step = step, .counted_on = lane->run.request.machine});
}

static uint64_t move_from(Lane *lane, uint64_t step, MxMove move) {
    Machine *machine = &lane->run.machine;
    go_to(lane, step);
    if (move == MX_MOVE_FORWARD)
        machine_step(machine);
    else if (move == MX_MOVE_OVER)
        step_over(machine);
    else if (move == MX_MOVE_CALL)
        step_to_call(machine);
    else if (move == MX_MOVE_END)
        machine_run_to(machine, UINT64_MAX);
    return machine->steps - (move == MX_MOVE_BACK && machine->steps > 0);
}

uint64_t mx_tracer_move(MxTracer *tracer, uint64_t step, MxMove move) {
    Lane *lane = tracer_lane(tracer, tracer->request.machine);
    step = lane->has_states ? move_from(lane, step, move) : 0;
    lane_rest(lane);
    return step;
}

// M evaluates nothing but redexes, so there any inside the source will do.
static bool starts_on(const Machine *machine, uint64_t item, uint32_t node, MxSpan span) {
    const Code *code = machine->term ? machine->term->code : NULL;
    if (!code || code->home->fingerprint != item)
        return false;
    return machine->kind == MX_MACHINE_M
               ? mx_span_covers(span, code->span)
               : code->principal && (code->node == node || code->wrapper == node);
}

// Among the states from `first` to `last`.
static bool run_to_node(Lane *lane, const Node *node, uint64_t first, uint64_t last) {
    const MxProgram *program = lane->run.evaluator->program;
    const Item *item = program_item_of(program, node);
    uint64_t fingerprint = program_item_facts(program, item)->fingerprint;
    MxSpan span = {node->span.start - item->span.start, node->span.end - item->span.start};
    Machine *machine = &lane->run.machine;
    go_to(lane, first);
    while (machine->steps < first ||
           !starts_on(machine, fingerprint, node->id - item->first_id, span))
        if (machine->steps >= last || machine_step(machine) == RULE_NONE)
            return false;
    return true;
}

bool mx_tracer_find(MxTracer *tracer, MxSpan span, uint64_t *step) {
    const MxProgram *program = tracer->evaluator.program;
    const Node *node = target_snap(program, span);
    if (!node)
        return false;
    if (node->kind == NODE_BINDING)
        node = program_is_function(program, node) ? program_innermost_body(program, node)
                                                  : node_body(node);
    node = program_essence(program, node);
    Lane *lane = tracer_lane(tracer, tracer->request.machine);
    bool found = lane->has_states && (run_to_node(lane, node, *step + 1, UINT64_MAX) ||
                                      run_to_node(lane, node, 0, *step));
    *step = found ? lane->run.machine.steps : *step;
    lane_rest(lane);
    return found;
}

typedef struct {
    uint64_t steps;
    uint64_t contractions;
} Progress;

// Runs until either count reaches its limit.
static Progress advance(Evaluator *evaluator, MxRequest request, Progress limit) {
    Progress done = {0};
    Run run;
    bool started = run_begin(&run, evaluator, &request);
    while (started && done.steps < limit.steps && done.contractions < limit.contractions) {
        Rule rule = machine_step(&run.machine);
        if (rule == RULE_NONE)
            break;
        done = (Progress){done.steps + 1, done.contractions + (rule >= RULE_OP)};
    }
    if (started && machine_has_finished(&run.machine) && done.steps > 0)
        done.contractions = UINT64_MAX;
    run_end(&run);
    return done;
}

uint64_t mx_trace_translate(const MxProgram *program, const MxRequest *request, MxMachine from,
                            uint64_t step) {
    Evaluator evaluator = {.program = program};
    MxRequest source = *request;
    source.machine = from;
    Progress reached = advance(&evaluator, source, (Progress){step, UINT64_MAX});
    step = advance(&evaluator, *request, (Progress){UINT64_MAX, reached.contractions}).steps;
    evaluator_destroy(&evaluator);
    return step;
}
