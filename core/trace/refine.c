// Runs the machines in lockstep. After each step, the state's abstraction must be the state that
// the next machine is in already, or the one that it reaches in exactly one step.
#include "mx/refine.h"

#include "mx/limits.h"
#include "trace/equality.h"
#include "trace/picture/artist.h"
#include "trace/tracer.h"

// What has been abstracted and compared is remembered, until there is this much of it.
#define MOST_REMEMBERED_BYTES (4 * MX_MIB)

typedef struct {
    MxArena *arena;
    const MxRefineWindow *window;
    Lane *lanes[MX_MOST_COLUMNS];
    Artist artists[MX_MOST_COLUMNS];
    Rule rules[MX_MOST_COLUMNS];
    // For each column, how many frames at the bottom of its stack are known to map to the next's.
    size_t agreed[MX_MOST_COLUMNS];
    size_t count;
    MxArena scratch;
    size_t forget_at;
    uint64_t collections;
    Abstraction abstraction;
    Equality equality;
    MxRefinement result;
} Lockstep;

static Machine *machine_in(Lockstep *lockstep, size_t column) {
    return &lockstep->lanes[column]->run.machine;
}

// A collection moves the objects that were remembered by their addresses.
static void forget_if_stale(Lockstep *lockstep) {
    uint64_t collections = 0;
    for (size_t i = 0; i < lockstep->count; i++)
        collections += machine_in(lockstep, i)->heap.collections;
    bool fresh = lockstep->abstraction.readback.arena && collections == lockstep->collections;
    if (fresh && lockstep->forget_at == 0)
        lockstep->forget_at = 2 * lockstep->scratch.total + MOST_REMEMBERED_BYTES;
    if (fresh && lockstep->scratch.total < lockstep->forget_at)
        return;
    const Machine *first = machine_in(lockstep, 0);
    mx_arena_free(&lockstep->scratch);
    lockstep->forget_at = 0;
    lockstep->collections = collections;
    lockstep->equality = (Equality){.arena = &lockstep->scratch};
    lockstep->abstraction =
        (Abstraction){.readback = {.arena = &lockstep->scratch,
                                   .memory = first->budget.memory,
                                   .by_name = first->kind == MX_MACHINE_E_NAIVE}};
}

// Checking is work that the steps hide, and the first machine's budget pays for it.
static void charge(Lockstep *lockstep) {
    Machine *first = machine_in(lockstep, 0);
    first->work += lockstep->abstraction.readback.work + lockstep->equality.work;
    lockstep->abstraction.readback.work = lockstep->equality.work = 0;
    if (lockstep->abstraction.readback.exhausted)
        machine_fail(first, FAULT_MEMORY, NULL);
}

// Frames that both stacks have need no second look, which makes a step's check independent of how
// deep they are. Leaves only the frames above those.
static void drop_shared_frames(Lockstep *lockstep, size_t column, CState *left, CState *right) {
    size_t *agreed = &lockstep->agreed[column];
    while (*agreed < MX_MIN(left->frame_count, right->frame_count) &&
           equal_frames(&lockstep->equality, &left->frames[*agreed], &right->frames[*agreed]))
        ++*agreed;
    if (*agreed == 0)
        return;
    left->frames += *agreed;
    left->frame_count -= *agreed;
    right->frames += *agreed;
    right->frame_count -= *agreed;
}

static bool e_maps_to_c(Lockstep *lockstep, size_t column, CState next) {
    CState image = abstract_e_state(&lockstep->abstraction, machine_in(lockstep, column));
    if (lockstep->abstraction.readback.exhausted)
        return false;
    lockstep->agreed[column] = MX_MIN(lockstep->agreed[column], lockstep->abstraction.images_kept);
    drop_shared_frames(lockstep, column, &image, &next);
    return image.frame_count == 0 && next.frame_count == 0 &&
           equal_controls(&lockstep->equality, image, next);
}

static bool c_maps_to_m(Lockstep *lockstep, size_t column, CState next) {
    CState state = c_state_of(machine_in(lockstep, column));
    drop_shared_frames(lockstep, column, &state, &next);
    lockstep->equality.work += state.frame_count + next.frame_count;
    return equal_terms(&lockstep->equality, abstract_c_state(&lockstep->scratch, state),
                       abstract_c_state(&lockstep->scratch, next));
}

// Whether a column's state maps to the state of the next.
static bool corresponds(Lockstep *lockstep, size_t column) {
    forget_if_stale(lockstep);
    CState next = c_state_of(machine_in(lockstep, column + 1));
    bool equal = machine_in(lockstep, column)->kind == MX_MACHINE_C
                     ? c_maps_to_m(lockstep, column, next)
                     : e_maps_to_c(lockstep, column, next);
    charge(lockstep);
    return equal;
}

static bool is_in_window(const MxRefineWindow *window, uint64_t row) {
    return row >= window->from && row - window->from < window->count;
}

// The first column's step makes the next row, and the others' follow it.
static Rule take_step(Lockstep *lockstep, size_t column) {
    Artist *artist = &lockstep->artists[column];
    uint64_t row = machine_in(lockstep, 0)->steps + (column == 0);
    return lockstep->window->with_pictures && is_in_window(lockstep->window, row)
               ? artist_step(artist)
               : numbering_step(&artist->numbering, artist->machine);
}

// A step of C can change its top frame alone. What a step of E changes, its abstraction finds out.
static bool step(Lockstep *lockstep, size_t column) {
    Machine *machine = machine_in(lockstep, column);
    lockstep->rules[column] = take_step(lockstep, column);
    size_t untouched =
        machine->kind == MX_MACHINE_M ? machine->shallowest : machine->depth - (machine->depth > 0);
    for (size_t pair = column - (column > 0); pair <= column && machine->representation == AS_TERMS;
         pair++)
        lockstep->agreed[pair] = MX_MIN(lockstep->agreed[pair], untouched);
    return lockstep->rules[column] != RULE_NONE;
}

static const char *show_image(Lockstep *lockstep, size_t column) {
    const Machine *machine = machine_in(lockstep, column);
    MxNotation notation = lockstep->window->notation;
    forget_if_stale(lockstep);
    if (machine->kind == MX_MACHINE_C)
        return notation_term(lockstep->arena,
                             abstract_c_state(&lockstep->scratch, c_state_of(machine)), notation);
    CState image = abstract_e_state(&lockstep->abstraction, machine);
    return lockstep->abstraction.readback.exhausted
               ? "…"
               : notation_c_state(lockstep->arena, image, notation);
}

static const Machine *out_of_budget(Lockstep *lockstep) {
    for (size_t i = 0; i < lockstep->count; i++)
        if (machine_in(lockstep, i)->fault >= FAULT_STEPS)
            return machine_in(lockstep, i);
    return NULL;
}

// Returns false, for the check to return in turn.
static bool fail(Lockstep *lockstep, size_t column, const char *reason) {
    if (out_of_budget(lockstep))
        return false;
    lockstep->result.verdict = MX_REFINEMENT_FAILS;
    lockstep->result.failing_column = column;
    lockstep->result.reason = reason;
    lockstep->result.image = show_image(lockstep, column);
    return false;
}

static MxRefineCell cell_for(MxArena *arena, Lockstep *lockstep, size_t column, bool with_line) {
    const Machine *machine = machine_in(lockstep, column);
    const char *line = with_line ? notation_line(arena, machine, lockstep->window->notation) : NULL;
    return (MxRefineCell){machine->kind, machine->steps, rule_name(lockstep->rules[column]), line,
                          NULL};
}

// The first `moved` columns have taken a step.
static void emit_row(Lockstep *lockstep, size_t moved) {
    const MxRefineWindow *window = lockstep->window;
    Machine *first = machine_in(lockstep, 0);
    bool before = first->steps < window->from;
    bool after = !before && first->steps - window->from >= window->count;
    first->distinct_to = window->emit && !after ? UINT64_MAX : 0;
    if (!window->emit || before || after)
        return;
    MxArena arena = {0};
    MxRefineCell cells[MX_MOST_COLUMNS];
    for (size_t i = 0; i < lockstep->count; i++)
        cells[i] = cell_for(&arena, lockstep, i, i < moved);
    for (size_t i = 0; i < moved && window->with_pictures; i++)
        cells[i].picture = artist_draw(&arena, &lockstep->artists[i]);
    window->emit(window->context, cells, lockstep->count);
    mx_arena_free(&arena);
}

static bool check_initial_states(Lockstep *lockstep) {
    emit_row(lockstep, lockstep->count);
    for (size_t i = 0; i + 1 < lockstep->count; i++)
        if (!corresponds(lockstep, i))
            return fail(lockstep, i, "the initial state does not map to an initial state");
    return true;
}

// After the first column's step, each further one takes a step only if it must.
static bool check_step(Lockstep *lockstep) {
    size_t moved = 1;
    bool sound = true;
    for (; sound && moved < lockstep->count && !corresponds(lockstep, moved - 1); moved++)
        sound = step(lockstep, moved) && corresponds(lockstep, moved - 1);
    emit_row(lockstep, moved);
    return sound || fail(lockstep, moved - 2, "the step maps to neither no step nor exactly one");
}

// A run-time error is a final state too, which the next machine must be about to share.
static bool check_final_states(Lockstep *lockstep) {
    for (size_t i = 0; i + 1 < lockstep->count; i++) {
        const Machine *machine = machine_in(lockstep, i);
        Machine *next = machine_in(lockstep, i + 1);
        if (machine_step(next) != RULE_NONE || next->fault != machine->fault)
            return fail(lockstep, i,
                        machine->fault == FAULT_NONE
                            ? "the final state does not map to a final state"
                            : "it can take no step, yet maps to a state that can");
    }
    return true;
}

static bool is_done_early(Lockstep *lockstep) {
    const MxRefineWindow *window = lockstep->window;
    const Machine *first = machine_in(lockstep, 0);
    return window->stops_after && machine_is_running(first) && first->steps >= window->from &&
           !is_in_window(window, first->steps + 1);
}

// Checking a step takes far longer than taking it. So sound machines reach a far window by
// counting the steps that they share, and the checks start there.
static uint64_t first_checked_step(const MxRefineWindow *window, MxMachine machine) {
    enum { NEAR_STEPS = 1000 };
    bool skips = window->stops_after && window->from > NEAR_STEPS && machine != MX_MACHINE_E_NAIVE;
    return skips ? window->from - 1 : 0;
}

static void line_up(Lockstep *lockstep) {
    const MxRefineWindow *window = lockstep->window;
    Lane *first = lockstep->lanes[0];
    MxMachine machine = first->run.request.machine;
    lane_seek(first, (Goal){.step = first_checked_step(window, machine),
                            .counted_on = machine,
                            .with_mileage = true,
                            .shown = window->count + (window->count < UINT64_MAX)});
    for (size_t i = 1; i < lockstep->count; i++) {
        machine = lockstep->lanes[i]->run.request.machine;
        lane_seek(lockstep->lanes[i],
                  (Goal){.step = lane_steps_on(first, machine), .counted_on = machine});
    }
    for (size_t i = 0; i < lockstep->count; i++)
        lockstep->artists[i] = artist_start(
            machine_in(lockstep, i), lockstep->lanes[i]->mileage.numbering, window->notation);
}

static void check(Lockstep *lockstep) {
    line_up(lockstep);
    bool sound = check_initial_states(lockstep);
    while (sound && step(lockstep, 0)) {
        sound = check_step(lockstep);
        if (is_done_early(lockstep))
            return;
    }
    if (sound && !out_of_budget(lockstep) && check_final_states(lockstep))
        lockstep->result.verdict = MX_REFINEMENT_HOLDS;
}

static void conclude(Lockstep *lockstep) {
    MxRefinement *result = &lockstep->result;
    Machine *first = machine_in(lockstep, 0);
    result->column_count = lockstep->count;
    for (size_t i = 0; i < lockstep->count; i++)
        result->last[i] = cell_for(lockstep->arena, lockstep, i, true);
    const Machine *stopped = out_of_budget(lockstep);
    if (stopped && stopped != first)
        machine_fail(first, stopped->fault, NULL);
    // A broken machine runs on, to show whether it ends stuck or merely wrong.
    first->distinct_to = 0;
    if (!lockstep->window->stops_after)
        machine_run_to(first, UINT64_MAX);
    result->outcome = run_outcome(lockstep->arena, &lockstep->lanes[0]->run);
}

static bool add_column(Lockstep *lockstep, MxTracer *tracer, MxMachine machine) {
    Lane *lane = lockstep->lanes[lockstep->count++] = tracer_lane(tracer, machine);
    if (!lane->has_states)
        lockstep->result.outcome = run_outcome(lockstep->arena, &lane->run);
    return lane->has_states;
}

MxRefinement mx_tracer_refine(MxArena *arena, MxTracer *tracer, const MxRefineWindow *window) {
    Lockstep lockstep = {
        .arena = arena, .window = window, .result.verdict = MX_REFINEMENT_UNDECIDED};
    MxMachine machine = tracer->request.machine;
    bool starts_at_c = machine_representation(machine) == AS_TERMS;
    if ((starts_at_c || add_column(&lockstep, tracer, machine)) &&
        add_column(&lockstep, tracer, MX_MACHINE_C) &&
        add_column(&lockstep, tracer, MX_MACHINE_M)) {
        check(&lockstep);
        conclude(&lockstep);
    }
    for (size_t i = 0; i < lockstep.count; i++) {
        artist_end(&lockstep.artists[i]);
        lane_rest(lockstep.lanes[i]);
    }
    mx_arena_free(&lockstep.scratch);
    return lockstep.result;
}

MxRefinement mx_refine(MxArena *arena, const MxProgram *program, const MxRequest *request,
                       const MxRefineWindow *window) {
    MxTracer *tracer = mx_tracer_new(program, request);
    MxRefinement result = mx_tracer_refine(arena, tracer, window);
    mx_tracer_free(tracer);
    return result;
}
