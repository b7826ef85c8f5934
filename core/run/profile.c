// An evaluation ends when its value returns to the stack that it started on. So the profile leaves
// a bookmark on the stack, and learns of the end when that comes to the top. Only the outermost
// evaluation of each term and the sampled ones get a bookmark, which bounds their number.
#include "run/profile.h"

#include "base/map.h"
#include "machine/fusion/plan.h"
#include "mx/limits.h"
#include "runtime/print.h"

enum {
    // Samples of code that the recorded calls did not reach, such as a base case.
    LATE_SAMPLES = 3,
    SAMPLE_BYTES = 80,
};

Tally tally_for(const Code *code) {
    // A piece of desugaring is never reported, so it is left open and warm for good.
    if (!code->principal)
        return (Tally){.open = true};
    return (Tally){.cold = code->is_body ? MX_MAX_RECORDED_CALLS : LATE_SAMPLES};
}

static Profiler *profiler_of(const Machine *machine) {
    return (Profiler *)machine->watcher;
}

static const char *show(const Machine *machine, Value value) {
    if (machine->kind != MX_MACHINE_E || value_is_function(value))
        return NULL;
    MxText text = mx_text_limited(&profiler_of(machine)->scratch, SAMPLE_BYTES);
    print_value(&text, value);
    return mx_strdup(profiler_of(machine)->arena, mx_text_string(&text));
}

// Parameters are written outermost first, so this recurses before it prints.
static void write_parameters(MxText *label, const Environment *entry) {
    if (!entry || !entry->variable->is_parameter)
        return;
    if (!entry->variable->is_first)
        write_parameters(label, entry->rest);
    if (entry->variable->is_itself)
        return;
    MxText value = mx_text_limited(label->arena, SAMPLE_BYTES);
    print_value(&value, entry->value);
    mx_text_printf(label, "%s%s = %s", label->length > 0 ? ", " : "", entry->variable->name,
                   mx_text_string(&value));
}

static const char *label_call(const Machine *machine) {
    enum { LABEL_BYTES = 4 * SAMPLE_BYTES };
    const Environment *entry = machine->environment;
    while (entry && !entry->variable->is_parameter)
        entry = entry->rest;
    MxText label = mx_text_limited(&profiler_of(machine)->scratch, LABEL_BYTES);
    write_parameters(&label, entry);
    return entry ? mx_strdup(profiler_of(machine)->arena, mx_text_string(&label)) : NULL;
}

static uint32_t add_call(Machine *machine, bool complete) {
    Profiler *profiler = profiler_of(machine);
    Call call = {complete, label_call(machine)};
    MX_PUSH(profiler->arena, profiler->profile.calls, call);
    return (uint32_t)profiler->profile.calls.count - 1;
}

static void push_bookmark(Machine *machine, FrameKind kind, size_t index) {
    *machine->top++ = (Frame){kind, (uint32_t)index, &machine->term->code->term, NO_VALUE};
}

static void sample_variables(Machine *machine, const Code *code, uint32_t call) {
    Profiler *profiler = profiler_of(machine);
    const Environment *entry = machine->environment;
    const Variable *variable = code->scope;
    for (uint32_t i = 0; i < code->introduced; i++, variable = variable->outer) {
        Sample sample = {
            .node = variable->node, .call = call, .start = machine->steps, .finished = true};
        if (entry) {
            sample.value = show(machine, entry->value);
            entry = entry->rest;
        }
        MX_PUSH(&profiler->scratch, profiler->observations, (Observation){code, sample});
    }
}

static void start_sample(Machine *machine, const Code *code, uint32_t call) {
    Profiler *profiler = profiler_of(machine);
    sample_variables(machine, code, call);
    if (!code->principal)
        return;
    push_bookmark(machine, FRAME_SAMPLE, profiler->observations.count);
    Sample sample = {.node = code->node, .call = call, .start = machine->steps};
    MX_PUSH(&profiler->scratch, profiler->observations, (Observation){code, sample});
}

static void observe(Machine *machine) {
    Profiler *profiler = profiler_of(machine);
    Code *code = machine->term->code;
    if (!code->home->profiled)
        MX_PUSH(&profiler->scratch, profiler->definitions, code->home);
    code->home->profiled = true;
    // Each term's first evaluation is sampled regardless: the program's size bounds those.
    bool wanted = code->tally.cold > 0 &&
                  (profiler->observations.count < MX_MAX_SAMPLES || code->tally.stepped == 0);
    code->tally.cold -= code->tally.cold > 0;
    if (code->is_body && (wanted || profiler->watcher.call != NO_CALL)) {
        push_bookmark(machine, FRAME_CALL, profiler->watcher.call);
        profiler->watcher.call = wanted ? add_call(machine, true) : NO_CALL;
    }
    if (profiler->watcher.call != NO_CALL)
        start_sample(machine, code, profiler->watcher.call);
    else if (wanted)
        start_sample(machine, code, add_call(machine, false));
}

// `result` is NO_VALUE if the run stopped first.
static void close_bookmark(Machine *machine, const Frame *bookmark, Value result) {
    Profiler *profiler = profiler_of(machine);
    if (bookmark->kind == FRAME_TALLY) {
        tally_close(bookmark->term->code, machine->steps);
    } else if (bookmark->kind == FRAME_CALL) {
        profiler->watcher.call = bookmark->count;
    } else {
        Sample *sample = &profiler->observations.items[bookmark->count].sample;
        sample->steps = machine->steps - sample->start;
        sample->finished = result != NO_VALUE;
        sample->value = sample->finished ? show(machine, result) : NULL;
    }
}

static void pop_bookmarks(Machine *machine) {
    while (machine->top != machine->stack && machine_top(machine)->kind > FRAME_ENVIRONMENT)
        close_bookmark(machine, --machine->top, machine->value);
}

void profile_begin(Profiler *profiler, Machine *machine, MxArena *arena) {
    *profiler = (Profiler){{observe, pop_bookmarks, 0}, .arena = arena};
    MX_PUSH(arena, profiler->profile.calls, (Call){true, NULL});
    machine->watcher = &profiler->watcher;
}

// A fused entry also evaluated the plan's operands, which were not counted at the time.
static Total settle(Code *code) {
    const Tally *tally = &code->tally;
    for (unsigned i = 0; i < code->plan.operand_count; i++)
        code->plan.operands[i]->tally.fused += tally->fused;
    uint64_t untimed = code_is_simple(code) ? tally->fused : 0;
    return (Total){code->node, tally->stepped + tally->fused,
                   tally->steps + untimed * code->plan.steps, tally->timed + untimed};
}

static ItemProfile harvest(Profiler *profiler, Definition *definition) {
    ItemProfile item = {.item = definition->fingerprint};
    for (size_t i = definition->codes.count; i-- > 0;) {
        Code *code = definition->codes.items[i];
        Total total = settle(code);
        if (code->principal && total.count > 0)
            MX_PUSH(profiler->arena, item.totals, total);
        code->tally = tally_for(code);
    }
    definition->profiled = false;
    return item;
}

Profile profile_end(Machine *machine) {
    Profiler *profiler = profiler_of(machine);
    for (const Frame *frame = machine->stack; frame != machine->top; frame++)
        if (frame->kind > FRAME_ENVIRONMENT)
            close_bookmark(machine, frame, NO_VALUE);
    Profile *profile = &profiler->profile;
    Map items = {0};
    MX_EACH (Definition *, definition, profiler->definitions)
        MX_PUSH(profiler->arena, profile->items, harvest(profiler, *definition));
    MX_EACH (ItemProfile, item, profile->items)
        map_put(&profiler->scratch, &items, item->item, item);
    MX_EACH (const Observation, observation, profiler->observations) {
        ItemProfile *item = map_get(&items, observation->code->home->fingerprint);
        MX_PUSH(profiler->arena, item->samples, observation->sample);
    }
    mx_arena_free(&profiler->scratch);
    machine->watcher = NULL;
    return *profile;
}
