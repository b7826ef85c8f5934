// The parts of the E machine's rules that e-naive and the fused loop share.
#ifndef MX_MACHINE_E_MACHINE_H
#define MX_MACHINE_E_MACHINE_H

#include "machine/operation.h"
#include "machine/watch.h"

// The most that one call adds to the heap.
enum { BINDING_WORDS = 2 * WORDS_OF(Environment) };

// (x = v, f = that closure, η)
static inline const Environment *extend_for_call(Region *region, Value function, Value argument,
                                                 const Environment *outer) {
    const Code *fun = code_headed_by(((const Closure *)value_to_object(function))->function);
    const Variable *parameter = code_headed_by(fun->term.parts[0])->scope;
    if (fun->binds[0] == 2)
        outer = environment_new(region, parameter->outer, function, outer);
    return environment_new(region, parameter, argument, outer);
}

// Whether this is e-tail with a saved environment on top, so that it will save no other. `top` is
// one past the top frame.
static inline bool e_is_in_tail_position(const Machine *machine, Frame *top, uint64_t depth) {
    return machine->kind == MX_MACHINE_E_TAIL && depth > 0 &&
           watch_kind_under_bookmarks(top - 1) == FRAME_ENVIRONMENT;
}

// (Apply ⟨⟨η′, f.x.e⟩⟩ □) ▷ s | η ≺ v, where the body runs in an extension of η′ if
// `uses_closure`, and else of η.
Rule e_call(Machine *machine, bool uses_closure);
// s | η ≻ Letrec group e, where the functions capture the new environment if `captures`.
Rule e_bind_group(Machine *machine, bool captures);

#endif
