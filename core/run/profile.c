// An evaluation ends when its value returns to the stack that it started on. So the profile leaves
// a bookmark on the stack, and learns of the end when that comes to the top. Only the outermost
// evaluation of each term and the sampled ones get a bookmark, which bounds their number.
//
// A recorded call stamps the environment entry of its last parameter. Each closure that it makes
// extends that entry, so a call of the closure, however much later, can tell who made it.
#include "run/profile.h"

#include "machine/fusion/plan.h"
#include "mx/limits.h"
#include "run/drive.h"
#include "runtime/print.h"

enum {
    // Samples of code that the recorded calls did not reach, such as a base case.
    LATE_SAMPLES = 3,
    // A call of an inner function may be wanted at any time, but looking at one costs the fusion of
    // its first steps. So the search rests after this many that were not wanted, and has a shorter
    // try whenever a recorded call starts or goes on.
    PATIENCE = 4096,
    SECOND_LOOK = 256,
    // Past this, each maker gets one call recorded, so that the later ones have some.
    PLENTY_OF_SAMPLES = MX_MAX_SAMPLES / 4,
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

static const char *show(const Machine *machine, Value value, const Outline *outline) {
    Profiler *profiler = profiler_of(machine);
    return value_is_function(value)
               ? NULL
               : mx_strdup(profiler->arena, sample_text(&profiler->scratch, value, outline));
}

// An evaluation that an exception unwinds has come to `raise v`, as M would say.
static const char *show_result(const Machine *machine, const Code *code, Value result) {
    const char *shown = show(machine, result, machine->raise ? NULL : code->outline);
    if (!machine->raise)
        return shown;
    return mx_sprintf(profiler_of(machine)->arena,
                      value_is_compound(result) ? "raise (%s)" : "raise %s", shown);
}

static uint64_t hash_code(const Code *code) {
    return hash_word(hash_word(code->home->fingerprint, code->node), code->copy);
}

// Of the evaluation that is about to start.
static uint64_t site_of(const Code *code) {
    return hash_word(hash_code(code), code->tally.stepped + code->tally.fused);
}

static uint32_t add_call(Machine *machine, const Code *code) {
    Profiler *profiler = profiler_of(machine);
    uint32_t index = (uint32_t)profiler->profile.calls.count;
    const Environment *entry = innermost_call(machine->environment);
    const Environment *maker = enclosing_call(entry);
    Call call = {code->is_body, arguments_or_draws(profiler->arena, entry), site_of(code),
                 (uint32_t)hash_word(profiler->runner, index) | 1, maker ? maker->object.extra : 0};
    // The call has only just made this entry, so nothing else has seen it.
    if (entry && code->is_body)
        ((Environment *)(uintptr_t)entry)->object.extra = call.stamp;
    MX_PUSH(profiler->arena, profiler->profile.calls, call);
    return index;
}

// Each term's first evaluation is sampled regardless: the program's size bounds those.
static bool wants_first_few(const Profiler *profiler, Code *code) {
    bool wanted = code->tally.cold > 0 &&
                  (profiler->observations.count < MX_MAX_SAMPLES || code->tally.stepped == 0);
    code->tally.cold -= code->tally.cold > 0;
    return wanted;
}

static bool take_from_quota(Profiler *profiler, const Code *body, uint32_t maker) {
    uint64_t key = hash_word(hash_code(body), maker);
    uint32_t *taken = map_get(&profiler->quotas, key);
    if (!taken) {
        taken = MX_NEW(&profiler->scratch, uint32_t);
        map_put(&profiler->scratch, &profiler->quotas, key, taken);
    }
    size_t samples = profiler->observations.count;
    bool granted = *taken == 0 ? samples < MX_MAX_SAMPLES || body->tally.stepped == 0
                               : samples < PLENTY_OF_SAMPLES && *taken < MX_MAX_RECORDED_CALLS;
    *taken += granted;
    return granted;
}

// A function inside another has its first calls recorded for each recorded call that makes it.
static bool wants_inner_call(Profiler *profiler, Code *body, uint32_t maker) {
    bool wanted = maker != 0 && take_from_quota(profiler, body, maker);
    if (wanted || body->tally.stepped == 0)
        body->tally.cold = PATIENCE;
    else if (body->tally.cold > 0 && --body->tally.cold == 0)
        MX_PUSH(&profiler->scratch, profiler->dormant, body);
    return wanted;
}

static uint32_t follow_guide(const Profiler *profiler, Code *code) {
    code->tally.cold -= code->tally.cold > 0 && !code->is_body;
    const Call *call = map_get(&profiler->guided_calls, site_of(code));
    return call ? (uint32_t)(call - profiler->profile.calls.items) : NO_CALL;
}

// The call to record from this evaluation on, or NO_CALL.
static uint32_t choose_call(Machine *machine, Code *code) {
    Profiler *profiler = profiler_of(machine);
    if (code->home->is_imported)
        return NO_CALL;
    if (profiler->guide)
        return follow_guide(profiler, code);
    // A generator's last call only finds that the list has ended.
    if (code->is_body && code->scope->is_drawn && machine->environment &&
        machine->environment->value == VALUE_NIL) {
        code->tally.cold -= code->tally.cold > 0;
        return NO_CALL;
    }
    const Environment *maker = code->is_body ? enclosing_call(machine->environment) : NULL;
    bool wanted = maker ? wants_inner_call(profiler, code, maker->object.extra)
                        : wants_first_few(profiler, code);
    bool is_covered = !code->is_body && profiler->watcher.call != NO_CALL;
    return wanted && !is_covered ? add_call(machine, code) : NO_CALL;
}

static void switch_to_call(Profiler *profiler, uint32_t call) {
    profiler->watcher.call = call;
    if (call == NO_CALL)
        return;
    MX_EACH (Code *, body, profiler->dormant)
        (*body)->tally.cold = MX_MAX((*body)->tally.cold, (uint32_t)SECOND_LOOK);
    profiler->dormant.count = 0;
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
            sample.value = show(machine, entry->value, variable->outline);
            entry = entry->rest;
        }
        if (variable->node != NO_NODE && !variable->is_drawn && !code->home->is_imported)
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
    if (!code->home->profiled && !code->home->is_imported)
        MX_PUSH(&profiler->scratch, profiler->definitions, code->home);
    code->home->profiled = true;
    uint32_t call = choose_call(machine, code);
    if (code->is_body && (call != NO_CALL || profiler->watcher.call != NO_CALL)) {
        push_bookmark(machine, FRAME_CALL, profiler->watcher.call);
        switch_to_call(profiler, call);
    }
    if (profiler->watcher.call != NO_CALL)
        start_sample(machine, code, profiler->watcher.call);
    else if (call != NO_CALL)
        start_sample(machine, code, call);
}

// `result` is NO_VALUE if the run stopped first.
static void close_bookmark(Machine *machine, const Frame *bookmark, Value result) {
    Profiler *profiler = profiler_of(machine);
    if (bookmark->kind == FRAME_TALLY) {
        tally_close(bookmark->term->code, machine->steps);
        bookmark->term->code->first_copy->tally.open = result == NO_VALUE;
    } else if (bookmark->kind == FRAME_CALL) {
        switch_to_call(profiler, bookmark->count);
    } else {
        Sample *sample = &profiler->observations.items[bookmark->count].sample;
        sample->steps = machine->steps - sample->start;
        sample->finished = result != NO_VALUE;
        sample->value =
            sample->finished ? show_result(machine, bookmark->term->code, result) : NULL;
    }
}

static void pop_bookmarks(Machine *machine) {
    while (machine->top != machine->stack && machine_top(machine)->kind > FRAME_ENVIRONMENT)
        close_bookmark(machine, --machine->top, machine->value);
}

void profile_begin(Profiler *profiler, Machine *machine, MxArena *arena) {
    *profiler = (Profiler){{observe, pop_bookmarks, 0},
                           .arena = arena,
                           .runner = machine->term->code->home->fingerprint};
    MX_PUSH(arena, profiler->profile.calls, (Call){.complete = true});
    machine->watcher = &profiler->watcher;
}

// A fused entry also evaluated the plan's operands, which were not counted at the time.
static Total settle(Code *code) {
    const Tally *tally = &code->tally;
    for (unsigned i = 0; i < code->plan.operand_count; i++)
        code->plan.operands[i]->tally.fused += tally->fused;
    uint64_t untimed = code_is_simple(code) ? tally->fused : 0;
    return (Total){code->node, tally->stepped + tally->fused,
                   tally->steps + untimed * code->plan.steps, tally->timed + untimed, tally->open};
}

static ItemProfile harvest(Profiler *profiler, Definition *definition) {
    ItemProfile item = {.item = definition->fingerprint};
    for (size_t i = definition->codes.count; i-- > 0;) {
        Code *code = definition->codes.items[i];
        Total total = settle(code);
        bool counts = code->principal && (total.count > 0 || total.outermost > 0);
        if (counts)
            MX_PUSH(&profiler->scratch, item.totals, total);
        total.node = code->wrapper;
        if (counts && code->wrapper != NO_NODE)
            MX_PUSH(&profiler->scratch, item.totals, total);
        code->tally = tally_for(code);
    }
    definition->profiled = false;
    return item;
}

static uint64_t hash_sample(uint64_t item, const Sample *sample) {
    return hash_word(hash_word(item, sample->node), sample->call);
}

// Keeps the observations that the guide made too, with its values and moments.
static void borrow_from_guide(Profiler *profiler) {
    Map samples = {0};
    MX_EACH (const ItemProfile, item, profiler->guide->items)
        MX_EACH (Sample, sample, item->samples)
            map_put(&profiler->scratch, &samples, hash_sample(item->item, sample), sample);
    size_t kept = 0;
    MX_EACH (Observation, observation, profiler->observations) {
        Sample *own = &observation->sample;
        const Sample *guide =
            map_get(&samples, hash_sample(observation->code->home->fingerprint, own));
        if (!guide)
            continue;
        own->start = guide->start;
        own->value = own->finished && guide->finished ? guide->value : own->value;
        profiler->observations.items[kept++] = *observation;
    }
    profiler->observations.count = kept;
}

// A vector that grew in the result's arena would leave each of its earlier sizes there.
static void move_out_of_scratch(MxArena *arena, ItemProfile *item) {
    item->totals.items =
        mx_arena_copy(arena, item->totals.items, item->totals.count * sizeof(Total));
    item->totals.capacity = item->totals.count;
    item->samples.items =
        mx_arena_copy(arena, item->samples.items, item->samples.count * sizeof(Sample));
    item->samples.capacity = item->samples.count;
}

Profile profile_end(Machine *machine) {
    Profiler *profiler = profiler_of(machine);
    for (const Frame *frame = machine->stack; frame != machine->top; frame++)
        if (frame->kind > FRAME_ENVIRONMENT)
            close_bookmark(machine, frame, NO_VALUE);
    if (profiler->guide)
        borrow_from_guide(profiler);
    Profile *profile = &profiler->profile;
    Map items = {0};
    MX_EACH (Definition *, definition, profiler->definitions)
        MX_PUSH(profiler->arena, profile->items, harvest(profiler, *definition));
    MX_EACH (ItemProfile, item, profile->items)
        map_put(&profiler->scratch, &items, item->item, item);
    MX_EACH (const Observation, observation, profiler->observations) {
        ItemProfile *item = map_get(&items, observation->code->home->fingerprint);
        Sample sample = observation->sample;
        MX_PUSH(&profiler->scratch, item->samples, sample);
        sample.node = observation->code->wrapper;
        if (sample.node != NO_NODE && observation->sample.node == observation->code->node)
            MX_PUSH(&profiler->scratch, item->samples, sample);
    }
    MX_EACH (ItemProfile, item, profile->items)
        move_out_of_scratch(profiler->arena, item);
    mx_arena_free(&profiler->scratch);
    machine->watcher = NULL;
    return *profile;
}

Profile profile_run(MxArena *arena, Machine *machine, const Profile *guide) {
    Profiler profiler;
    profile_begin(&profiler, machine, arena);
    profiler.guide = guide;
    if (guide && guide->calls.count > 0)
        profiler.profile.calls = guide->calls;
    for (size_t i = 1; i < profiler.profile.calls.count; i++) {
        Call *call = &profiler.profile.calls.items[i];
        map_put(&profiler.scratch, &profiler.guided_calls, call->site, call);
    }
    machine_run_to(machine, UINT64_MAX);
    return profile_end(machine);
}

MxBudget budget_for_guide(MxBudget budget) {
    budget.steps = MX_MIN(budget.steps, UINT64_MAX / 2) * 2;
    return budget;
}
