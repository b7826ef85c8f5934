// What the primitive operations compute. Every machine asks here.
#ifndef MX_MACHINE_OPERATION_H
#define MX_MACHINE_OPERATION_H

#include "machine/machine.h"
#include "runtime/integer.h"

// The heap room that `operate` needs. `right` is NO_VALUE for a unary operation.
size_t operation_words(const Term *term, Value left, Value right);
// One step of a Unary or Binary term. Gives the result; or NO_VALUE, with the machine's fault set.
// A comparison of data and `show` take several: they give VALUE_UNFINISHED, and new operands.
Value operate(Machine *machine, const Term *term, Value operands[2]);
// Returns NO_VALUE, for the operation to return in turn.
Value operation_fail(Machine *machine, Fault fault, const Term *term);

// Arithmetic and comparison that need no heap and cannot fail; else NO_VALUE. Characters and
// constants are in order as words, just as small integers are.
static inline Value operate_quickly(Op op, Value left, Value right) {
    if (__builtin_expect(value_is_small(left & right), 1))
        return integer_operate_small(op, left, right);
    bool both_immediate = (left & 7) == (right & 7) && !value_is_object(left);
    return both_immediate && primitive_is_comparison(op) ? integer_operate_small(op, left, right)
                                                         : NO_VALUE;
}

// The first `count` fields, of which all but the last are as a frame holds them.
static inline void fill_first_fields(Value *fields, uint32_t count, Value earlier, Value last) {
    fields[count - 1] = last;
    for (uint32_t i = count - 1; i-- > 0; earlier = value_field(earlier, 1))
        fields[i] = value_field(earlier, 0);
}

// The value of (C v₁ … □) with `last` in its hole. `earlier` is as the frame holds it.
static inline Value construct(Region *region, const Constructor *constructor, Value earlier,
                              Value last) {
    Value *fields = constructed_new(region, constructor);
    fill_first_fields(fields, constructor->arity, earlier, last);
    return constructed_from(fields);
}

static inline Rule rule_for_operation(const Term *term) {
    return primitive_is_constructor(term_op(term)) ? RULE_CONSTRUCT : RULE_OP;
}

#endif
