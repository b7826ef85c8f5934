#include "trace/tracer.h"

#include "trace/picture/artist.h"
#include "trace/visits.h"

#include <inttypes.h>

static Rule take_step(Artist *artist, const MxWindow *window) {
    return window->with_pictures ? artist_step(artist) : machine_step(artist->machine);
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

// Returns false if the window's `emit` has stopped the trace. A picture tells of the step that led
// to its state, so the lane has stopped just short of the window.
static bool emit_states(Run *run, Artist *artist, const MxWindow *window) {
    Rule rule = window->from > 0 ? take_step(artist, window) : RULE_NONE;
    if (run->machine.steps < window->from)
        return true;
    for (uint64_t left = window->count; left > 0; left--) {
        if (!emit(run, artist, window, rule))
            return false;
        if (left > 1 && (rule = take_step(artist, window)) == RULE_NONE)
            break;
    }
    return true;
}

static bool emit_window(Lane *lane, const MxWindow *window) {
    Machine *machine = &lane->run.machine;
    MxMachine kind = lane->run.request.machine;
    lane_seek(lane, (Goal){.step = window->from - (window->from > 0),
                           .counted_on = kind,
                           .with_mileage =
                               window->with_pictures && machine_representation(kind) != AS_TERMS,
                           .shown = window->count + (window->count < UINT64_MAX)});
    Artist artist = artist_start(machine, lane->mileage.numbering, window->notation);
    bool is_wanted = emit_states(&lane->run, &artist, window);
    artist_end(&artist);
    return is_wanted;
}

static uint64_t effort_of(const Machine *machine) {
    return machine->steps + machine->work;
}

// Half of the way ahead is enough to be known, so that the next window need not look again.
static void look_ahead(MxTracer *tracer, Run *run, uint64_t effort) {
    enum { STRIDE = 4096 };
    Machine *machine = &run->machine;
    uint64_t start = effort_of(machine);
    if (tracer->knows_ending || start + effort / 2 < tracer->scouted)
        return;
    machine->distinct_from = machine->distinct_to = 0;
    while (machine_is_running(machine) && effort_of(machine) - start < effort)
        machine_run_to(machine, machine->steps + STRIDE);
    tracer->scouted = effort_of(machine);
    tracer->knows_ending = !machine_is_running(machine);
    if (tracer->knows_ending)
        tracer->ending = run_outcome(&tracer->arena, run);
}

bool mx_tracer_show(MxArena *arena, MxTracer *tracer, const MxWindow *window, MxOutcome *outcome) {
    Lane *lane = tracer_lane(tracer, tracer->request.machine);
    bool looks_ahead = lane->has_states && emit_window(lane, window) && window->look_ahead > 0;
    if (looks_ahead)
        look_ahead(tracer, &lane->run, window->look_ahead);
    bool is_foreseen = looks_ahead && tracer->knows_ending;
    bool ended = is_foreseen || !lane->has_states || !machine_is_running(&lane->run.machine);
    *outcome =
        is_foreseen ? mx_outcome_copy(arena, tracer->ending) : run_outcome(arena, &lane->run);
    lane_rest(lane);
    return ended;
}

bool mx_trace(MxArena *arena, const MxProgram *program, const MxRequest *request,
              const MxWindow *window, MxOutcome *outcome) {
    MxTracer *tracer = mx_tracer_new(program, request);
    bool ended = mx_tracer_show(arena, tracer, window, outcome);
    mx_tracer_free(tracer);
    return ended;
}

MxCallKeys mx_tracer_calls(MxArena *arena, MxTracer *tracer, uint64_t step) {
    MxMachine shown = tracer->request.machine;
    Lane *lane = tracer_lane(tracer, MX_MACHINE_E);
    if (!lane->has_states)
        return (MxCallKeys){0};
    // Several states of E map to the one shown. Only going past the last tells which that is.
    lane_seek(lane, (Goal){.step = step + 1, .counted_on = shown});
    uint64_t last = lane->run.machine.steps - (lane_steps_on(lane, shown) > step);
    lane_seek(lane, (Goal){.step = last, .counted_on = MX_MACHINE_E, .shown = 1});
    MxCallKeys calls = calls_under_way(arena, &lane->run.machine);
    lane_rest(lane);
    return calls;
}

const char *mx_state_row(MxArena *arena, const MxState *state) {
    return mx_sprintf(arena, "%5" PRIu64 "  %-9s  %s", state->step, state->rule, state->line);
}
