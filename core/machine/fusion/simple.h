// The values of simple terms, found without the machine. Each function gives NO_VALUE for what is
// no common case, such as an error or a large integer, and relies on the program being well typed.
#ifndef MX_MACHINE_FUSION_SIMPLE_H
#define MX_MACHINE_FUSION_SIMPLE_H

#include "machine/comparison.h"
#include "machine/fusion/plan.h"
#include "machine/operation.h"

// Tells the compiler that no test for NO_VALUE need follow.
INLINE Value certain(Value value) {
    if (value == NO_VALUE)
        __builtin_unreachable();
    return value;
}

// `addend` is a small integer without its tag, which the sum then keeps from `left`.
INLINE Value plus_untagged(Value left, Value addend) {
    int64_t result;
    if (UNLIKELY(!value_is_small(left)) ||
        UNLIKELY(__builtin_add_overflow((int64_t)left, (int64_t)addend, &result)))
        return NO_VALUE;
    return certain((Value)result);
}

INLINE Value sum(Value left, Value right) {
    return LIKELY(value_is_small(right)) ? plus_untagged(left, right - 1) : NO_VALUE;
}

INLINE Value simple_unary(Region *region, Op op, Value operand) {
    switch (op) {
    case OP_NULL:
        return value_from_bool(operand == VALUE_NIL);
    case OP_HEAD:
    case OP_FST:
        return operand == VALUE_NIL ? NO_VALUE : value_field(operand, 0);
    case OP_TAIL:
    case OP_SND:
        return operand == VALUE_NIL ? NO_VALUE : value_field(operand, 1);
    case OP_NOT:
        return value_from_bool(operand == VALUE_FALSE);
    case OP_NEGATE:
        return operate_quickly(OP_SUBTRACT, value_from_small(0), operand);
    case OP_SUCC:
        return sum(operand, value_from_small(1));
    case OP_INL:
    case OP_INR:
        return data_new(region, op, operand, NO_VALUE);
    default:
        return NO_VALUE;
    }
}

INLINE Value simple_binary(Region *region, Op op, Value left, Value right) {
    if (op == OP_ADD)
        return sum(left, right);
    if (primitive_is_constructor(op))
        return data_new(region, op, left, right);
    if (value_is_small(left & right))
        return integer_operate_small(op, left, right);
    return primitive_is_comparison(op) ? compare_at_once(op, left, right) : NO_VALUE;
}

// The nearest are the commonest, and are reached without a loop.
INLINE Value variable_at(const Environment *environment, uint8_t index) {
    if (index > 0) {
        environment = environment->rest;
        if (index > 1) {
            environment = environment->rest;
            if (index > 2)
                environment = environment_at(environment->rest, index - 3U);
        }
    }
    return certain(environment->value);
}

// A value, and where the free region starts after it. The two are returned in registers.
typedef struct {
    Value value;
    Value *next;
} Computed;

// Any of the shapes that simple_value does not see to itself.
Computed simple_compute(Value *next, const Code *code, const Environment *environment);

// On E.
INLINE Value simple_value(Region *region, const Code *code, const Environment *environment) {
    const Plan *plan = &code->plan;
    if (UNLIKELY(plan->shape > LAST_SHAPE_OF_A_VARIABLE)) {
        if (plan->shape == SHAPE_CONSTANT)
            return certain(plan->constant);
        if (plan->shape == SHAPE_GLOBAL)
            return certain(code->global->values[AS_CLOSURES]);
        Computed computed = simple_compute(region->next, code, environment);
        region->next = computed.next;
        return computed.value;
    }
    Value left = variable_at(environment, plan->index);
    if (plan->shape == SHAPE_VARIABLE)
        return left;
    if (LIKELY(plan->shape == SHAPE_VARIABLE_PLUS_SMALL))
        return plus_untagged(left, plan->constant);
    if (plan->shape == SHAPE_FIELD_OF_VARIABLE)
        return UNLIKELY(left == VALUE_NIL) ? NO_VALUE : certain(value_field(left, plan->other));
    Value right = variable_at(environment, plan->other);
    return plan->shape == SHAPE_VARIABLE_PLUS_OTHER ? sum(left, right)
                                                    : operate_quickly(OP_SUBTRACT, left, right);
}

// Gives a top-level function the plan's arguments. `*rest` of it is then left to evaluate.
INLINE bool bind_arguments(Region *region, const Plan *plan, const Environment *environment,
                           const Environment **extended, const Term **rest) {
    *extended = NULL;
#pragma GCC unroll 4
    for (unsigned i = 1; i < MOST_OPERANDS; i++) {
        Value argument = simple_value(region, plan->operands[i], environment);
        if (UNLIKELY(argument == NO_VALUE))
            return false;
        *extended = environment_new(region, plan->callee->stages[i].parameter, argument, *extended);
        *rest = plan->callee->stages[i].term;
        if (i + 1 == plan->operand_count)
            break;
    }
    return true;
}

INLINE Value partial_call(Region *region, const Plan *plan, const Environment *environment) {
    const Environment *extended;
    const Term *rest;
    return bind_arguments(region, plan, environment, &extended, &rest)
               ? certain(closure_new(region, rest, extended))
               : NO_VALUE;
}

#endif
