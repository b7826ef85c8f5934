#include "trace/visits.h"

#include "run/arguments.h"
#include "trace/notation.h"

// After a tail call, a frame's code is not that of the environment in force.
static bool is_in_scope(const Code *code, const Variable *variable) {
    const Variable *bound = code->scope;
    while (bound && bound != variable)
        bound = bound->outer;
    return bound != NULL;
}

static void add_once(MxArena *arena, MxCallKeys *keys, MxCallKey key) {
    MX_EACH (const MxCallKey, known, *keys)
        if (known->function == key.function)
            return;
    MX_PUSH(arena, *keys, key);
}

static void add_calls(MxArena *arena, const Machine *machine, const Code *code,
                      const Environment *environment, MxCallKeys *keys) {
    const Environment *call = innermost_call(environment);
    for (; code && call && is_in_scope(code, call->variable); call = enclosing_call(call)) {
        if (call->variable->is_drawn)
            continue;
        MxCallKey key = call_key(code->home->fingerprint, arguments_in_environment(arena, call));
        // What e-naive binds can be what no sound run does, and under it lie its caller's names.
        if (machine->kind == MX_MACHINE_E_NAIVE) {
            add_once(arena, keys, (MxCallKey){.function = key.function});
            return;
        }
        add_once(arena, keys, key);
    }
}

MxCallKeys calls_under_way(MxArena *arena, const Machine *machine) {
    MxCallKeys keys = {0};
    const Environment *environment = machine->environment;
    add_calls(arena, machine, machine_focus(machine), environment, &keys);
    size_t count = MX_MIN(machine_frame_count(machine), (size_t)MOST_FRAMES_DRAWN);
    for (size_t i = 0; i < count; i++) {
        const Frame *frame = machine_top(machine) - i;
        add_calls(arena, machine, frame->term->code, environment, &keys);
        if (frame->kind == FRAME_ENVIRONMENT)
            environment = value_to_object(frame->value);
    }
    return keys;
}
