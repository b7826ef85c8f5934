// The lectures' first, broken, attempt at the E machine. A function value holds no environment, so
// a body sees its caller's variables: the wrong ones, or none, once the function has left its
// scope.
#include "machine/e_naive.h"

#include "machine/e_machine.h"

#include <string.h>

// A desugaring can put a namesake between a variable and its use. That is no fault of this machine,
// so the variables that the term's own scope has there are passed over.
Value e_naive_look_up(const Environment *environment, const Variable *scope,
                      const Variable *variable, uint64_t *work) {
    for (; environment; environment = environment->rest, ++*work) {
        if (scope != variable && environment->variable == scope)
            scope = scope->outer;
        else if (strcmp(environment->variable->name, variable->name) == 0)
            return environment->value;
    }
    return NO_VALUE;
}

// s | η ≻ x   ↦  s | η ≺ η(x)
// The environment no longer mirrors the scope, so an index means nothing and the name must do.
static Rule look_up(Machine *machine) {
    const Code *code = machine->term->code;
    Value value =
        e_naive_look_up(machine->environment, code->scope, code->variable, &machine->work);
    if (value == NO_VALUE)
        return machine_fail(machine, FAULT_LOST_VARIABLE, machine->term);
    return machine_return(machine, value, RULE_VARIABLE);
}

// s | η ≻ Fun f.x.e   ↦  s | η ≺ ⟨⟨f.x.e⟩⟩
static Rule make_function(Machine *machine) {
    if (!machine_reserve(machine, WORDS_OF(Closure)))
        return RULE_NONE;
    return machine_return(machine, closure_new(&machine->heap.free, machine->term, NULL), RULE_FUN);
}

Rule e_naive_step(Machine *machine) {
    // (Apply ⟨⟨f.x.e⟩⟩ □) ▷ s | η ≺ v   ↦  η ▷ s | (x = v, f = that function, η) ≻ e
    if (!machine->term)
        return machine_top(machine)->kind == FRAME_ARGUMENT && !machine->raise
                   ? e_call(machine, false)
                   : e_step(machine);
    switch (term_kind(machine->term)) {
    case TERM_VARIABLE:
        return look_up(machine);
    case TERM_FUN:
        return make_function(machine);
    case TERM_LETREC:
        return e_bind_group(machine, false);
    default:
        return e_step(machine);
    }
}
