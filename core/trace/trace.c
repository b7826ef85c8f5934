#include "mx/trace.h"

#include "run/run.h"
#include "trace/picture/artist.h"
#include "trace/visits.h"

#include <inttypes.h>
#include <string.h>

// The saved environments that the window will show must be kept apart, and a first run finds how
// deep in the stack they lie.
static void expose_frames(Run *run, const MxWindow *window) {
    Machine *machine = &run->machine;
    uint64_t depth = 0;
    if (window->from > 0 && machine->representation != AS_TERMS) {
        machine_run_to(machine, window->from);
        depth = machine->depth;
        run_restart(run);
    }
    uint64_t exposed = MX_MIN(window->count, depth) + MOST_FRAMES_DRAWN;
    machine->distinct_from = depth - MX_MIN(exposed, depth);
    machine->distinct_to = depth + 1;
}

static Rule take_step(Artist *artist, const MxWindow *window) {
    return window->with_pictures ? artist_step(artist) : machine_step(artist->machine);
}

// Arrives at the window's first state, and returns the rule that led to it.
static Rule seek(Artist *artist, const MxWindow *window) {
    if (window->from == 0)
        return RULE_NONE;
    if (window->with_pictures)
        artist_run_to(artist, window->from - 1);
    else
        machine_run_to(artist->machine, window->from - 1);
    return take_step(artist, window);
}

static void locate(const Run *run, const Code *focus, MxState *state) {
    MxPlace place = {focus->home->fingerprint, focus->span};
    if (focus->home->is_imported) {
        state->in_prelude = mx_place_find(mx_prelude(), place, &state->source);
        return;
    }
    state->has_source = mx_place_find(run->evaluator->program, place, &state->source);
    // Two bare expressions with the same text share a fingerprint.
    if (focus->home == run->code->home) {
        uint32_t origin = run->target.item->span.start;
        state->source = (MxSpan){origin + focus->span.start, origin + focus->span.end};
    }
}

static bool emit(const Run *run, const Artist *artist, const MxWindow *window, Rule rule) {
    const Machine *machine = &run->machine;
    MxArena arena = {0};
    MxState state = {.step = machine->steps,
                     .rule = rule_name(rule),
                     .line = notation_line(&arena, machine, window->notation)};
    if (window->with_parts) {
        notation_parts(&arena, machine, window->notation, &state);
        locate(run, machine_focus(machine) ? machine_focus(machine) : run->code, &state);
        state.calls = calls_under_way(&arena, machine);
    }
    if (window->with_pictures)
        state.picture = artist_draw(&arena, artist);
    bool wanted = window->emit(window->context, &state);
    mx_arena_free(&arena);
    return wanted;
}

static void look_ahead(Machine *machine, uint64_t effort) {
    enum { STRIDE = 4096 };
    uint64_t start = machine->steps + machine->work;
    machine->distinct_from = machine->distinct_to = 0;
    while (machine_is_running(machine) && machine->steps + machine->work - start < effort)
        machine_run_to(machine, machine->steps + STRIDE);
}

static void emit_states(Run *run, Artist *artist, const MxWindow *window) {
    Machine *machine = &run->machine;
    Rule rule = seek(artist, window);
    if (machine->steps < window->from)
        return;
    machine->distinct_to = UINT64_MAX;
    for (uint64_t left = window->count; left > 0; left--) {
        if (!emit(run, artist, window, rule))
            return;
        if (left > 1 && (rule = take_step(artist, window)) == RULE_NONE)
            break;
    }
    look_ahead(machine, window->look_ahead);
}

static void emit_window(Run *run, const MxWindow *window) {
    expose_frames(run, window);
    Artist artist = artist_start(run, window->notation);
    emit_states(run, &artist, window);
    artist_end(&artist);
}

bool mx_trace(MxArena *arena, const MxProgram *program, const MxRequest *request,
              const MxWindow *window, MxOutcome *outcome) {
    Evaluator evaluator = {.program = program};
    Run run;
    bool started = run_begin(&run, &evaluator, request);
    if (started)
        emit_window(&run, window);
    bool ended = !started || !machine_is_running(&run.machine);
    *outcome = run_outcome(arena, &run);
    run_end(&run);
    evaluator_destroy(&evaluator);
    return ended;
}

const char *mx_state_row(MxArena *arena, const MxState *state) {
    return mx_sprintf(arena, "%5" PRIu64 "  %-9s  %s", state->step, state->rule, state->line);
}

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

static uint64_t move_from(Machine *machine, uint64_t step, MxMove move) {
    machine_run_to(machine, move == MX_MOVE_END ? UINT64_MAX : step);
    if (move == MX_MOVE_FORWARD)
        machine_step(machine);
    else if (move == MX_MOVE_OVER)
        step_over(machine);
    else if (move == MX_MOVE_CALL)
        step_to_call(machine);
    return machine->steps - (move == MX_MOVE_BACK && machine->steps > 0);
}

uint64_t mx_trace_move(const MxProgram *program, const MxRequest *request, uint64_t step,
                       MxMove move) {
    Evaluator evaluator = {.program = program};
    Run run;
    step = run_begin(&run, &evaluator, request) ? move_from(&run.machine, step, move) : 0;
    run_end(&run);
    evaluator_destroy(&evaluator);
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
static bool run_to_node(Run *run, const Node *node, uint64_t first, uint64_t last) {
    const MxProgram *program = run->evaluator->program;
    const Item *item = program_item_of(program, node);
    uint64_t fingerprint = program_item_facts(program, item)->fingerprint;
    MxSpan span = {node->span.start - item->span.start, node->span.end - item->span.start};
    Machine *machine = &run->machine;
    run_restart(run);
    machine_run_to(machine, first);
    while (machine->steps < first ||
           !starts_on(machine, fingerprint, node->id - item->first_id, span))
        if (machine->steps >= last || machine_step(machine) == RULE_NONE)
            return false;
    return true;
}

bool mx_trace_find(const MxProgram *program, const MxRequest *request, MxSpan span,
                   uint64_t *step) {
    const Node *node = target_snap(program, span);
    if (!node)
        return false;
    if (node->kind == NODE_BINDING)
        node = program_is_function(program, node) ? program_innermost_body(program, node)
                                                  : node_body(node);
    node = program_essence(program, node);
    Evaluator evaluator = {.program = program};
    Run run;
    bool found =
        run_begin(&run, &evaluator, request) &&
        (run_to_node(&run, node, *step + 1, UINT64_MAX) || run_to_node(&run, node, 0, *step));
    *step = found ? run.machine.steps : *step;
    run_end(&run);
    evaluator_destroy(&evaluator);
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

uint64_t mx_trace_lift(const MxProgram *program, const MxRequest *request, uint64_t step) {
    Evaluator evaluator = {.program = program};
    MxRequest on_e = *request;
    on_e.machine = MX_MACHINE_E;
    uint64_t lifted = 0;
    Run run;
    Rule rule;
    bool started = run_begin(&run, &evaluator, &on_e);
    for (uint64_t taken = 0; started && (rule = machine_step(&run.machine)) != RULE_NONE;
         lifted++) {
        taken += request->machine == MX_MACHINE_M ? rule >= RULE_OP : rule != RULE_RESTORE;
        if (taken > step)
            break;
    }
    run_end(&run);
    evaluator_destroy(&evaluator);
    return lifted;
}
