#include "trace/abstraction.h"

#include "machine/substitute.h"

CState c_state_of(const Machine *machine) {
    return (CState){machine->stack, machine_frame_count(machine), machine->term, machine->value,
                    machine->raise};
}

static bool is_unchanged(const SeenFrame *seen, const Frame *frame,
                         const Environment *environment) {
    return seen->frame.kind == frame->kind && seen->frame.term == frame->term &&
           seen->frame.value == frame->value && seen->environment == environment;
}

// Notes the frames from the top down, switching environment at each saved one, and returns how many
// at the bottom are as they were. A step touches only the top, so the first such frame settles it.
static size_t note_frames(Abstraction *abstraction, CState state, const Environment *environment) {
    size_t known_count = abstraction->seen.count;
    while (abstraction->seen.count < state.frame_count)
        MX_PUSH(abstraction->readback.arena, abstraction->seen, (SeenFrame){0});
    abstraction->seen.count = state.frame_count;
    size_t count = state.frame_count;
    for (; count > 0; count--) {
        const Frame *frame = &state.frames[count - 1];
        SeenFrame *seen = &abstraction->seen.items[count - 1];
        if (count <= known_count && is_unchanged(seen, frame, environment))
            break;
        *seen = (SeenFrame){*frame, environment, 0};
        if (frame->kind == FRAME_ENVIRONMENT)
            environment = value_to_object(frame->value);
    }
    return count;
}

static void abstract_frames(Abstraction *abstraction, size_t kept) {
    abstraction->images_kept = kept > 0 ? abstraction->seen.items[kept - 1].images : 0;
    abstraction->images.count = abstraction->images_kept;
    for (size_t i = kept; i < abstraction->seen.count && !abstraction->readback.exhausted; i++) {
        SeenFrame *seen = &abstraction->seen.items[i];
        if (seen->frame.kind != FRAME_ENVIRONMENT) {
            Frame image = seen->frame;
            image.term = readback_term(&abstraction->readback, image.term, seen->environment);
            image.value = readback_value(&abstraction->readback, image.value);
            MX_PUSH(abstraction->readback.arena, abstraction->images, image);
        }
        seen->images = abstraction->images.count;
    }
}

CState abstract_e_state(Abstraction *abstraction, const Machine *machine) {
    abstract_frames(abstraction,
                    note_frames(abstraction, c_state_of(machine), machine->environment));
    CState state = {abstraction->images.items, abstraction->images.count, NULL, NO_VALUE,
                    machine->raise};
    if (machine->term)
        state.term = readback_term(&abstraction->readback, machine->term, machine->environment);
    else
        state.value = readback_value(&abstraction->readback, machine->value);
    return state;
}

// s ≼ v  maps to the term with `Raise v` in the hole.
const Term *abstract_c_state(MxArena *arena, CState state) {
    size_t words = VALUE_TERM_WORDS + (state.raise ? state.raise->term.object.words : 0);
    for (size_t i = 0; i < state.frame_count; i++)
        words += words_for_plug(&state.frames[i]);
    Region region = region_in(arena, words);
    const Term *term = state.term ? state.term : term_from_value(&region, NULL, state.value);
    if (state.raise)
        term = plug(&region, &(Frame){FRAME_OPERAND, 1, &state.raise->term, NO_VALUE}, term);
    for (size_t i = state.frame_count; i-- > 0;)
        term = plug(&region, &state.frames[i], term);
    return term;
}
