// A tail call leaves nothing on the stack, so the stack alone can only narrow it down. For an
// error, a twin of the machine runs again, and the calls of its last stretch are watched one by
// one.
#include "run/blame.h"

#include "run/drive.h"

enum { WATCHED_STEPS = 1000 * 1000 };

typedef struct {
    const Code *call;
    uint64_t depth; // of the stack that its result returns to
} OpenCall;

typedef MX_VECTOR(OpenCall) OpenCalls;

static bool is_users(const Code *code) {
    return code && !code->home->is_imported;
}

// The Apply that the next step may contract.
static const Code *next_application(const Machine *machine) {
    if (machine->term || machine->depth == 0)
        return machine->term ? machine->term->code : NULL;
    return machine_top(machine)->term->code;
}

static bool has_returned(const Machine *machine, const OpenCall *call) {
    if (machine->kind == MX_MACHINE_M)
        return machine->shallowest < call->depth;
    return !machine->term && machine->depth <= call->depth;
}

static void watch_step(MxArena *arena, Machine *twin, OpenCalls *calls) {
    OpenCall call = {next_application(twin), twin->depth - (twin->kind != MX_MACHINE_M)};
    Rule rule = machine_step(twin);
    if (rule == RULE_CALL && is_users(call.call))
        MX_PUSH(arena, *calls, call);
    while (rule != RULE_NONE && calls->count > 0 && has_returned(twin, &MX_LAST(*calls)))
        calls->count--;
}

static const Code *innermost_open_call(const Machine *machine) {
    MxArena arena = {0};
    OpenCalls calls = {0};
    Machine twin;
    machine_init(&twin, machine->kind, machine->budget);
    machine_start(&twin, machine->start.code, machine->start.values, machine->start.count);
    machine_run_to(&twin, machine->steps - MX_MIN(machine->steps, (uint64_t)WATCHED_STEPS));
    while (machine_is_running(&twin))
        watch_step(&arena, &twin, &calls);
    const Code *call = twin.fault == machine->fault && calls.count > 0 ? MX_LAST(calls).call : NULL;
    machine_destroy(&twin);
    mx_arena_free(&arena);
    return call;
}

static const Code *innermost_on_stack(const Machine *machine) {
    for (const Frame *frame = machine->top; frame != machine->stack;)
        if ((--frame)->kind <= FRAME_ENVIRONMENT && is_users(frame->term->code))
            return frame_focus(frame);
    return machine->start.code;
}

const Code *blame_user(const Machine *machine) {
    if (!machine->fault_at || is_users(machine->fault_at))
        return machine->fault_at;
    const Code *call = machine->fault < FAULT_STEPS ? innermost_open_call(machine) : NULL;
    return call ? call : innermost_on_stack(machine);
}
