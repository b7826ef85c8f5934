// The E machine: environments and closures, and no substitution. It is the C machine, except for
// the rules here. e-tail is E, except for one line of `enter`.
#include "machine/e_machine.h"

#include "machine/match.h"

// Environments are lists, so a far lookup is work that the step hides.
enum { LINKS_IN_A_STEP = 4 };

static bool save_environment(Machine *machine, const Term *body) {
    if (machine->depth == 0 || !machine_may_merge(machine, machine_top(machine), machine->depth))
        return machine_push(machine, FRAME_ENVIRONMENT, body,
                            value_from_object(machine->environment));
    machine_top(machine)->count++;
    machine_deepen(machine);
    return true;
}

// s | η        becomes  η ▷ s | extended ≻ body
// η″ ▷ s | η   becomes  η″ ▷ s | extended ≻ body,  on e-tail
static Rule enter(Machine *machine, const Environment *extended, const Term *body, Rule rule) {
    if (!e_is_in_tail_position(machine, machine->top, machine->depth) &&
        !save_environment(machine, body))
        return RULE_NONE;
    machine->environment = extended;
    return machine_evaluate(machine, body, rule);
}

// s | η ≻ x   ↦  s | η ≺ η(x)
static Rule look_up(Machine *machine) {
    uint32_t index = variable_index(machine->term);
    machine->work += index / LINKS_IN_A_STEP;
    return machine_return(machine, environment_at(machine->environment, index)->value,
                          RULE_VARIABLE);
}

// s | η ≻ Fun f.x.e   ↦  s | η ≺ ⟨⟨η, f.x.e⟩⟩
static Rule close_over(Machine *machine) {
    if (!machine_reserve(machine, WORDS_OF(Closure)))
        return RULE_NONE;
    return machine_return(
        machine, closure_new(&machine->heap.free, machine->term, machine->environment), RULE_FUN);
}

// (Apply ⟨⟨η′, f.x.e⟩⟩ □) ▷ s | η ≺ v   ↦  η ▷ s | (x = v, f = that closure, η′) ≻ e
Rule e_call(Machine *machine, bool uses_closure) {
    const Frame *frame = machine_top(machine);
    if (!value_has_tag(frame->value, OBJECT_CLOSURE))
        return machine_fail(machine, FAULT_WRONG_TYPE, frame->term);
    if (!machine_reserve(machine, BINDING_WORDS))
        return RULE_NONE;
    const Closure *closure = value_to_object(frame->value);
    const Environment *extended =
        extend_for_call(&machine->heap.free, frame->value, machine->value,
                        uses_closure ? closure->environment : machine->environment);
    machine_pop(machine);
    return enter(machine, extended, closure->function->parts[0], RULE_CALL);
}

// (Let □ x.e) ▷ s | η ≺ v     ↦  η ▷ s | (x = v, η) ≻ e
// (Case □ arms) ▷ s | η ≺ v   ↦  η ▷ s | (p's names = their parts of v, η) ≻ e,
//                                for the first p.e that v matches
static Rule bind(Machine *machine) {
    const Term *term = machine_top(machine)->term;
    if (!machine_reserve(machine, match_words(term) * (1 + WORDS_OF(Environment))))
        return RULE_NONE;
    Match match = match_value(machine, term, machine->value);
    if (!match.body)
        return RULE_NONE;
    machine_pop(machine);
    return enter(machine,
                 environment_extend(&machine->heap.free, match.body->code->scope, match.values,
                                    match.count, machine->environment),
                 match.body, rule_for_match(term));
}

// s | η ≻ Letrec group e   ↦  η ▷ s | η′ ≻ e,  where η′ = (each name = ⟨⟨η′, its function⟩⟩, η)
Rule e_bind_group(Machine *machine, bool captures) {
    const Term *letrec = machine->term;
    uint32_t size = letrec->code->binds[0];
    if (!machine_reserve(machine, size * (WORDS_OF(Environment) + WORDS_OF(Closure))))
        return RULE_NONE;
    // Allocated one after another, innermost first, the entries form an array.
    Region *region = &machine->heap.free;
    Environment *entries = (Environment *)region->next;
    const Variable *variable = term_binders(letrec, 1);
    for (uint32_t i = 1; i <= size; i++, variable = variable->outer)
        environment_new(region, variable, NO_VALUE, i < size ? entries + i : machine->environment);
    Environment *entry = entries + size;
    for (const Term *cell = letrec->parts[0]; cell; cell = term_next_cell(cell))
        (--entry)->value = closure_new(region, cell->parts[0], captures ? entries : NULL);
    machine->work += size;
    return enter(machine, entries, letrec->parts[1], RULE_LETREC);
}

// η ▷ s | η′ ≺ v   ↦  s | η ≺ v
static Rule restore(Machine *machine) {
    Frame *frame = machine_top(machine);
    machine->environment = value_to_object(frame->value);
    machine->depth--;
    if (--frame->count == 0)
        machine->top--;
    return RULE_RESTORE;
}

// (Try □ x.e) ▷ s | η ≼ v   ↦  η ▷ s | (x = v, η) ≻ e
// η ▷ s | η′ ≼ v            ↦  s | η ≼ v
static Rule unwind(Machine *machine) {
    switch (machine_top(machine)->kind) {
    case FRAME_TRY:
        machine->raise = NULL;
        return bind(machine);
    case FRAME_ENVIRONMENT:
        return machine_unwind(machine, restore(machine));
    default:
        return c_step(machine);
    }
}

Rule e_step(Machine *machine) {
    if (machine->raise)
        return unwind(machine);
    if (machine->term) {
        switch (term_kind(machine->term)) {
        case TERM_VARIABLE:
            return look_up(machine);
        case TERM_FUN:
            return close_over(machine);
        case TERM_LETREC:
            return e_bind_group(machine, true);
        default:
            return c_step(machine);
        }
    }
    switch (machine_top(machine)->kind) {
    case FRAME_ARGUMENT:
        return e_call(machine, true);
    case FRAME_BIND:
        return bind(machine);
    case FRAME_ENVIRONMENT:
        return restore(machine);
    default:
        return c_step(machine);
    }
}
