// Only e-naive can bring a value of the wrong type here, by finding the wrong variable of a name.
#include "machine/operation.h"

#include "mx/limits.h"

static Value fail(Machine *machine, Fault fault, const Term *term) {
    machine_fail(machine, fault, term);
    return NO_VALUE;
}

static bool is_arithmetic(Op op) {
    return op <= OP_NOT_EQUAL;
}

size_t operation_words(Op op, Value left, Value right) {
    if (op == OP_NEGATE)
        return operation_words(OP_SUBTRACT, value_from_small(0), left);
    if (is_arithmetic(op) && value_is_integer(left) && value_is_integer(right))
        return integer_result_words(op, left, right);
    return WORDS_OF(Data);
}

static Value calculate(Machine *machine, const Term *term, Op op, Value left, Value right) {
    Value small = value_is_small(left & right) ? integer_operate_small(op, left, right) : NO_VALUE;
    if (small != NO_VALUE)
        return small;
    if (!value_is_integer(left) || !value_is_integer(right))
        return fail(machine, FAULT_WRONG_TYPE, term);
    if ((op == OP_QUOTIENT || op == OP_REMAINDER) && right == value_from_small(0))
        return fail(machine, FAULT_DIVISION_BY_ZERO, term);
    if (op == OP_MULTIPLY && integer_bits(left) + integer_bits(right) > MX_MAX_INTEGER_BITS + 1)
        return fail(machine, FAULT_INTEGER_SIZE, term);
    machine->work += integer_work(op, left, right);
    Value result = integer_operate(&machine->heap.free, op, left, right);
    if (result == NO_VALUE)
        return fail(machine, FAULT_MEMORY, term);
    if (value_is_object(result) && integer_bits(result) > MX_MAX_INTEGER_BITS)
        return fail(machine, FAULT_INTEGER_SIZE, term);
    return result;
}

static Value take_apart_list(Machine *machine, const Term *term, Value list) {
    if (list != VALUE_NIL && !value_is_data(list, OP_CONS))
        return fail(machine, FAULT_WRONG_TYPE, term);
    if (term_op(term) == OP_NULL)
        return value_from_bool(list == VALUE_NIL);
    if (list == VALUE_NIL)
        return fail(machine, FAULT_EMPTY_LIST, term);
    return value_field(list, term_op(term) == OP_TAIL);
}

Value operate(Machine *machine, const Term *term, Value left, Value right) {
    Op op = term_op(term);
    if (is_arithmetic(op))
        return calculate(machine, term, op, left, right);
    switch (op) {
    case OP_NEGATE:
        return calculate(machine, term, OP_SUBTRACT, value_from_small(0), left);
    case OP_NOT:
        return value_is_bool(left) ? value_from_bool(left == VALUE_FALSE)
                                   : fail(machine, FAULT_WRONG_TYPE, term);
    case OP_HEAD:
    case OP_TAIL:
    case OP_NULL:
        return take_apart_list(machine, term, left);
    case OP_FST:
    case OP_SND:
        return value_is_data(left, OP_PAIR) ? value_field(left, op == OP_SND)
                                            : fail(machine, FAULT_WRONG_TYPE, term);
    default:
        return data_new(&machine->heap.free, op, left, right);
    }
}
