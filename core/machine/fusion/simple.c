// Each shape has a function apart, so that none pays to save the registers that another needs.
#include "machine/fusion/simple.h"

#define APART static __attribute__((noinline))

// NOLINTNEXTLINE(readability-non-const-parameter): the region writes through `next`
APART Computed compute_partial_call(Value *next, const Code *code, const Environment *environment) {
    Region region = {.next = next};
    Value value = partial_call(&region, &code->plan, environment);
    return (Computed){value, region.next};
}

APART Computed compute_fields(Value *next, const Code *code, const Environment *environment) {
    Region region = {.next = next};
    Value *fields = constructed_new(&region, code->constructor);
    for (unsigned i = 0; i < code->plan.operand_count; i++)
        if ((fields[i] = simple_value(&region, code->plan.operands[i], environment)) == NO_VALUE)
            return (Computed){NO_VALUE, next};
    return (Computed){constructed_from(fields), region.next};
}

APART Computed compute_operation(Value *next, const Code *code, const Environment *environment) {
    Region region = {.next = next};
    Value left = simple_value(&region, code->plan.operands[0], environment);
    if (left == NO_VALUE)
        return (Computed){NO_VALUE, next};
    if (code->plan.shape == SHAPE_UNARY) {
        Value value = simple_unary(&region, term_op(&code->term), left);
        return (Computed){value, region.next};
    }
    Value right = simple_value(&region, code->plan.operands[1], environment);
    Value value =
        right == NO_VALUE ? NO_VALUE : simple_binary(&region, term_op(&code->term), left, right);
    return (Computed){value, region.next};
}

Computed simple_compute(Value *next, const Code *code, const Environment *environment) {
    if (code->plan.shape >= SHAPE_UNARY)
        return compute_operation(next, code, environment);
    if (code->plan.shape == SHAPE_PARTIAL_CALL)
        return compute_partial_call(next, code, environment);
    if (code->plan.shape == SHAPE_CONSTRUCT)
        return compute_fields(next, code, environment);
    Region region = {.next = next};
    Value closure = closure_new(&region, &code->term, environment);
    return (Computed){closure, region.next};
}
