// C, several steps at a time. It passes through some of the states that c_step does, with the same
// steps, peak and nodes copied, and a property test holds it to that.
//
// Substitution turns a variable into a value, which is one step as well. So a copy of a flat term
// follows the plan of its code, and a call does too, less the steps that restore environments.
#include "machine/fusion/simple.h"
#include "machine/fusion/stencil.h"
#include "machine/watch.h"

// No step of a flat term allocates more than a pair.
enum { MOST_FLAT_WORDS = MOST_FUSED_STEPS * WORDS_OF(Data) };

// How far the run may go.
typedef struct {
    uint64_t steps;
    uint64_t work;
} Limits;

static Value compute(Region *region, const Term *term);

// NO_VALUE if it is no common case.
INLINE Value flat_value(Region *region, const Term *term) {
    if (term_kind(term) == TERM_VALUE)
        return term->value;
    if (term_kind(term) == TERM_BINARY && term_kind(term->parts[0]) == TERM_VALUE &&
        term_kind(term->parts[1]) == TERM_VALUE)
        return simple_binary(region, term_op(term), term->parts[0]->value, term->parts[1]->value);
    return compute(region, term);
}

static Value compute_fields(Region *region, const Term *term) {
    Value *fields = constructed_new(region, term->code->constructor);
    for (unsigned i = 0; i < term_part_count(term); i++)
        if ((fields[i] = flat_value(region, term->parts[i])) == NO_VALUE)
            return NO_VALUE;
    return constructed_from(fields);
}

static Value compute(Region *region, const Term *term) {
    if (term_kind(term) == TERM_FUN)
        return value_from_object(term);
    if (term_kind(term) == TERM_GLOBAL)
        return term->code->global->values[AS_TERMS];
    if (term_kind(term) == TERM_CONSTRUCT)
        return compute_fields(region, term);
    Value left = flat_value(region, term->parts[0]);
    if (left == NO_VALUE)
        return NO_VALUE;
    if (term_kind(term) == TERM_UNARY)
        return simple_unary(region, term_op(term), left);
    Value right = flat_value(region, term->parts[1]);
    return right == NO_VALUE ? NO_VALUE : simple_binary(region, term_op(term), left, right);
}

INLINE void count_steps(Machine *machine, const Plan *plan, uint32_t restores) {
    machine->steps += plan->steps - restores;
    machine->peak_depth = MX_MAX(machine->peak_depth, machine->depth + plan->height);
}

INLINE bool return_flat(Machine *machine, const Plan *plan) {
    Value value = flat_value(&machine->heap.free, machine->term);
    if (value == NO_VALUE)
        return false;
    count_steps(machine, plan, 0);
    machine_return(machine, value, RULE_VALUE);
    return true;
}

INLINE bool branch(Machine *machine, const Plan *plan) {
    const Term *term = machine->term;
    Value condition = flat_value(&machine->heap.free, term->parts[0]);
    if (condition == NO_VALUE)
        return false;
    count_steps(machine, plan, 0);
    machine->term = condition == VALUE_TRUE ? term->parts[1] : term->parts[2];
    return true;
}

// Leaves the function's body to be evaluated; or the rest of it, if it takes more arguments.
// `counted` of the stencil's nodes were copied by earlier steps.
INLINE bool fill(Machine *machine, const Stencil *stencil, const Value *arguments, uint64_t counted,
                 Limits limits) {
    if (!stencil || machine->work + stencil->copied >= limits.work ||
        region_room(&machine->heap.free) < stencil->words)
        return false;
    machine->term = stencil_fill(stencil, &machine->heap.free, arguments);
    machine->copied += stencil->copied - counted;
    machine->work += stencil->copied - counted;
    return true;
}

static inline unsigned argument_count(const Plan *call) {
    return call->operand_count - 1U;
}

// As `fill`, for a call of a top-level function whose arguments are flat.
INLINE bool fill_for_call(Machine *machine, const Term *call, Limits limits) {
    const Plan *plan = &call->code->plan;
    Value arguments[MOST_OPERANDS];
    unsigned count = argument_count(plan);
    for (unsigned i = 0; i < count; i++, call = call->parts[0])
        if ((arguments[i] = flat_value(&machine->heap.free, call->parts[1])) == NO_VALUE)
            return false;
    return fill(machine, stencil_for(plan->callee, count), arguments, 0, limits);
}

INLINE bool call_known(Machine *machine, const Plan *plan, Limits limits) {
    if (!fill_for_call(machine, machine->term, limits))
        return false;
    bool is_partial = plan->shape == SHAPE_PARTIAL_CALL;
    count_steps(machine, plan, argument_count(plan) - 1 + is_partial);
    if (is_partial)
        machine_return(machine, value_from_object(machine->term), RULE_FUN);
    return true;
}

INLINE bool has_room_for(const Machine *machine, const Plan *plan, Limits limits) {
    return machine->steps + plan->steps <= limits.steps &&
           region_room(&machine->heap.free) >= MOST_FLAT_WORDS;
}

// s ≻ Op e₁ e₂  ↦*  (Op v₁ □) ▷ s ≻ e₂, and likewise for Apply, where e₁ is flat or a partial call.
INLINE bool start_second_part(Machine *machine, Limits limits) {
    const Term *term = machine->term;
    const Plan *plan = &term->code->plan;
    if (plan->shape != SHAPE_SECOND_PART)
        return false;
    const Plan *first = &plan->operands[0]->plan;
    if (!first->operands_flat || machine->top == machine->stack_end ||
        !has_room_for(machine, plan, limits))
        return false;
    bool is_partial = first->shape == SHAPE_PARTIAL_CALL;
    if (is_partial && !fill_for_call(machine, term->parts[0], limits))
        return false;
    Value value = is_partial ? value_from_object(machine->term)
                             : flat_value(&machine->heap.free, term->parts[0]);
    if (value == NO_VALUE)
        return false;
    count_steps(machine, plan, is_partial ? argument_count(first) : 0);
    machine_push(machine, plan->frame, term, value);
    machine->term = term->parts[1];
    return true;
}

// s ≻ e.  Returns whether it took the steps of e's plan.
INLINE bool evaluate(Machine *machine, Limits limits) {
    const Plan *plan = &machine->term->code->plan;
    if (!plan->operands_flat || !has_room_for(machine, plan, limits))
        return false;
    if (plan->shape == SHAPE_CALL_KNOWN || plan->shape == SHAPE_PARTIAL_CALL)
        return call_known(machine, plan, limits);
    if (plan->shape <= LAST_SIMPLE_SHAPE)
        return return_flat(machine, plan);
    return plan->shape <= LAST_SHAPE_OF_AN_IF && branch(machine, plan);
}

// (Apply ⟨⟨x.e⟩⟩ □) ▷ s ≺ v, where that is a top-level function which has had `given` arguments.
INLINE bool pass_argument(Machine *machine, const Term *fun, unsigned given, Limits limits) {
    Definition *function = fun->code->home;
    const Stencil *earlier = given > 0 ? stencil_for(function, given) : NULL;
    Value arguments[MOST_OPERANDS] = {machine->value};
    for (unsigned i = 0; earlier && i < given; i++)
        arguments[i + 1] = stencil_argument(earlier, fun, i);
    if (!fill(machine, stencil_for(function, given + 1), arguments, earlier ? earlier->copied : 0,
              limits))
        return false;
    machine_pop(machine);
    machine->steps++;
    return true;
}

// frame ▷ s ≺ v.  Returns whether it took the step.
INLINE bool resume(Machine *machine, Limits limits) {
    if (machine->depth == 0 || machine_top(machine)->kind != FRAME_ARGUMENT || machine->raise)
        return false;
    const Term *fun = function_term(machine_top(machine)->value);
    const Definition *home = fun->code->home;
    for (unsigned given = 0; given < MX_MIN(home->arity, MOST_OPERANDS - 1U); given++)
        if (home->stages[given].term == &fun->code->term)
            return pass_argument(machine, fun, given, limits);
    return false;
}

static void run_plainly(Machine *machine, Limits limits) {
    while (machine->steps < limits.steps && machine->work < limits.work) {
        if (machine->term ? evaluate(machine, limits) || start_second_part(machine, limits)
                          : resume(machine, limits))
            continue;
        if (!machine_is_running(machine) || c_step(machine) == RULE_NONE)
            return;
        machine->steps++;
    }
}

// As `evaluate`, with the tallies that fused steps keep on E. The profile would charge a partial
// call E's steps, so that takes single ones.
INLINE bool evaluate_watched(Machine *machine, Limits limits) {
    Code *code = machine->term->code;
    uint64_t start = machine->steps;
    if (code->tally.cold > 0 || watch_is_recording(machine) || machine->top == machine->stack_end ||
        code->plan.shape == SHAPE_PARTIAL_CALL || !evaluate(machine, limits))
        return false;
    code->tally.fused++;
    if (!code_is_simple(code) && tally_open(code, start))
        *machine->top++ = (Frame){FRAME_TALLY, 0, &code->term, NO_VALUE};
    return true;
}

static void run_profiled(Machine *machine, Limits limits) {
    while (machine->steps < limits.steps && machine->work < limits.work) {
        if (!(machine->term ? evaluate_watched(machine, limits) : resume(machine, limits))) {
            if (!(machine->term ? watch_enter(machine) : machine->depth > 0) ||
                c_step(machine) == RULE_NONE)
                return;
            machine->steps++;
        }
        watch_leave(machine);
    }
}

void c_run_fused(Machine *machine, uint64_t steps, uint64_t work) {
    (machine->watcher ? run_profiled : run_plainly)(machine, (Limits){steps, work});
}
