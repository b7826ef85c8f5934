// The C machine: a control stack, and substitution. Each rule is written above its function.
#include "machine/substitute.h"

// s ≻ Op e₁ e₂      ↦  (Op □ e₂) ▷ s ≻ e₁
// s ≻ C e₁ … eₙ     ↦  (C □ … eₙ) ▷ s ≻ e₁
// s ≻ If e₁ e₂ e₃   ↦  (If □ e₂ e₃) ▷ s ≻ e₁
// s ≻ Apply e₁ e₂   ↦  (Apply □ e₂) ▷ s ≻ e₁
// s ≻ Let e₁ x.e₂   ↦  (Let □ x.e₂) ▷ s ≻ e₁
// s ≻ Case e arms   ↦  (Case □ arms) ▷ s ≻ e
// s ≻ Try e₁ x.e₂   ↦  (Try □ x.e₂) ▷ s ≻ e₁
static Rule start_first_part(Machine *machine, FrameKind frame, Rule rule) {
    if (!machine_push(machine, frame, machine->term, NO_VALUE))
        return RULE_NONE;
    return machine_evaluate(machine, machine->term->parts[0], rule);
}

// (Op □ e₂) ▷ s ≺ v₁     ↦  (Op v₁ □) ▷ s ≻ e₂
// (Apply □ e₂) ▷ s ≺ v   ↦  (Apply v □) ▷ s ≻ e₂
static Rule start_second_part(Machine *machine, FrameKind kind, Rule rule) {
    Frame *frame = machine_top(machine);
    frame->kind = kind;
    frame->value = machine->value;
    return machine_evaluate(machine, frame->term->parts[1], rule);
}

// (Op □) ▷ s ≺ v       ↦  s ≺ the result
// (Op v₁ □) ▷ s ≺ v₂   ↦  s ≺ the result
// A comparison of data and `show` first take steps that only change their operands:
// (Op v₁ □) ▷ s ≺ v₂   ↦  (Op v₁′ □) ▷ s ≺ v₂′
static Rule finish_operation(Machine *machine) {
    Frame *frame = machine_top(machine);
    bool binary = frame->kind == FRAME_RIGHT;
    if (!machine_reserve(machine, binary
                                      ? operation_words(frame->term, frame->value, machine->value)
                                      : operation_words(frame->term, machine->value, NO_VALUE)))
        return RULE_NONE;
    Value operands[] = {binary ? frame->value : machine->value, binary ? machine->value : NO_VALUE};
    Value result = operate(machine, frame->term, operands);
    if (result == NO_VALUE)
        return RULE_NONE;
    if (result == VALUE_UNFINISHED) {
        frame->value = binary ? operands[0] : NO_VALUE;
        return machine_return(machine, operands[binary], RULE_OP);
    }
    machine_pop(machine);
    return machine_return(machine, result, rule_for_operation(frame->term));
}

// The same, sooner, for most integers.
static Rule finish_binary(Machine *machine) {
    const Frame *frame = machine_top(machine);
    Value result = operate_quickly(term_op(frame->term), frame->value, machine->value);
    if (result == NO_VALUE)
        return finish_operation(machine);
    machine_pop(machine);
    return machine_return(machine, result, RULE_OP);
}

// (C v₁ … □ eᵢ … eₙ) ▷ s ≺ v   ↦  (C v₁ … v □ … eₙ) ▷ s ≻ eᵢ
// (C v₁ … □) ▷ s ≺ v           ↦  s ≺ C v₁ … v
static Rule take_field(Machine *machine) {
    Frame *frame = machine_top(machine);
    const Constructor *constructor = frame->term->code->constructor;
    Region *region = &machine->heap.free;
    if (!machine_reserve(machine, constructed_words(constructor)))
        return RULE_NONE;
    if (frame->count == constructor->arity) {
        machine_pop(machine);
        return machine_return(machine, construct(region, constructor, frame->value, machine->value),
                              RULE_CONSTRUCT);
    }
    frame->value = data_new(region, OP_PENDING, machine->value, frame->value);
    frame->count++;
    return machine_evaluate(machine, frame->term->parts[frame_hole(frame)],
                            frame->count == 2 ? RULE_OP_SECOND : RULE_OP_LATER);
}

// (If □ e₂ e₃) ▷ s ≺ True    ↦  s ≻ e₂
// (If □ e₂ e₃) ▷ s ≺ False   ↦  s ≻ e₃
static Rule choose_branch(Machine *machine) {
    const Term *term = machine_top(machine)->term;
    if (!value_is_bool(machine->value))
        return machine_fail(machine, FAULT_WRONG_TYPE, term);
    machine_pop(machine);
    return machine->value == VALUE_TRUE ? machine_evaluate(machine, term->parts[1], RULE_IF_TRUE)
                                        : machine_evaluate(machine, term->parts[2], RULE_IF_FALSE);
}

// (Apply ⟨⟨f.x.e⟩⟩ □) ▷ s ≺ v   ↦  s ≻ e[x := v, f := Fun f.x.e]
static Rule call(Machine *machine) {
    const Frame *frame = machine_top(machine);
    if (!machine_reserve(machine, words_for_call(frame->value)))
        return RULE_NONE;
    const Term *body = substitute_call(machine, frame->value, machine->value);
    machine_pop(machine);
    return machine_evaluate(machine, body, RULE_CALL);
}

// (Let □ x.e₂) ▷ s ≺ v   ↦  s ≻ e₂[x := v]
// (Case □ arms) ▷ s ≺ v  ↦  s ≻ e[p's names := their parts of v], for the first p.e that v matches
static Rule bind(Machine *machine) {
    const Frame *frame = machine_top(machine);
    if (!machine_reserve(machine, words_for_match(frame->term)))
        return RULE_NONE;
    const Term *body = substitute_match(machine, frame->term, machine->value);
    if (!body)
        return RULE_NONE;
    machine_pop(machine);
    return machine_evaluate(machine, body, rule_for_match(frame->term));
}

// s ≻ Letrec group e   ↦  s ≻ e[each name := its function]
static Rule bind_group(Machine *machine) {
    if (!machine_reserve(machine, words_for_letrec(machine->term)))
        return RULE_NONE;
    return machine_evaluate(machine, substitute_letrec(machine, machine->term), RULE_LETREC);
}

// (Try □ x.e₂) ▷ s ≺ v   ↦  s ≺ v
static Rule leave_try(Machine *machine) {
    machine_pop(machine);
    return RULE_LEAVE_TRY;
}

// (Raise □) ▷ s ≺ v   ↦  s ≼ v
static Rule start_raising(Machine *machine) {
    machine->raise = machine_top(machine)->term->code;
    machine_pop(machine);
    return machine_unwind(machine, RULE_RAISE);
}

// (Try □ x.e₂) ▷ s ≼ v   ↦  s ≻ e₂[x := v]
// frame ▷ s ≼ v          ↦  s ≼ v,  for any other frame
static Rule unwind(Machine *machine) {
    if (machine_top(machine)->kind == FRAME_TRY) {
        machine->raise = NULL;
        return bind(machine);
    }
    machine_pop(machine);
    return machine_unwind(machine, RULE_UNWIND);
}

// s ≻ e
static Rule evaluate(Machine *machine) {
    const Term *term = machine->term;
    switch (term_kind(term)) {
    case TERM_VALUE: // s ≻ v   ↦  s ≺ v
        return machine_return(machine, term->value, RULE_VALUE);
    case TERM_GLOBAL:
        return machine_return(machine, global_value(machine, term), RULE_VARIABLE);
    case TERM_FUN: // s ≻ Fun f.x.e   ↦  s ≺ ⟨⟨f.x.e⟩⟩
        return machine_return(machine, value_from_object(term), RULE_FUN);
    case TERM_UNARY:
        return start_first_part(machine, FRAME_OPERAND, RULE_OP_FIRST);
    case TERM_BINARY:
        return start_first_part(machine, FRAME_LEFT, RULE_OP_FIRST);
    case TERM_IF:
        return start_first_part(machine, FRAME_IF, RULE_IF);
    case TERM_APPLY:
        return start_first_part(machine, FRAME_FUNCTION, RULE_APPLY_FUNCTION);
    case TERM_LET:
    case TERM_CASE:
        return start_first_part(machine, FRAME_BIND,
                                term_reads_as_let(term) ? RULE_LET : RULE_CASE);
    case TERM_CONSTRUCT:
        return start_first_part(machine, FRAME_FIELD, RULE_OP_FIRST);
    case TERM_TRY:
        return start_first_part(machine, FRAME_TRY, RULE_TRY);
    case TERM_LETREC:
        return bind_group(machine);
    default: // a variable has been replaced by now
        return machine_fail(machine, FAULT_LOST_VARIABLE, term);
    }
}

// frame ▷ s ≺ v,  or  frame ▷ s ≼ v
static Rule resume(Machine *machine) {
    if (__builtin_expect(machine->raise != NULL, 0))
        return unwind(machine);
    switch (machine_top(machine)->kind) {
    case FRAME_OPERAND:
        return term_op(machine_top(machine)->term) == OP_RAISE ? start_raising(machine)
                                                               : finish_operation(machine);
    case FRAME_TRY:
        return leave_try(machine);
    case FRAME_FIELD:
        return take_field(machine);
    case FRAME_LEFT:
        return start_second_part(machine, FRAME_RIGHT, RULE_OP_SECOND);
    case FRAME_RIGHT:
        return finish_binary(machine);
    case FRAME_IF:
        return choose_branch(machine);
    case FRAME_FUNCTION:
        return start_second_part(machine, FRAME_ARGUMENT, RULE_APPLY_ARGUMENT);
    case FRAME_ARGUMENT:
        return call(machine);
    default:
        return bind(machine);
    }
}

Rule c_step(Machine *machine) {
    return machine->term ? evaluate(machine) : resume(machine);
}
