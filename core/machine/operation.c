// Only e-naive can bring a value of the wrong type here, by finding the wrong variable of a name.
#include "machine/operation.h"

#include "machine/comparison.h"
#include "machine/show.h"
#include "mx/limits.h"
#include "syntax/literal.h"

Value operation_fail(Machine *machine, Fault fault, const Term *term) {
    machine_fail(machine, fault, term);
    return NO_VALUE;
}

static bool is_arithmetic(Op op) {
    return op <= OP_REMAINDER;
}

static size_t calculation_words(Op op, Value left, Value right) {
    bool integers = value_is_integer(left) && value_is_integer(right);
    return integers ? integer_result_words(op, left, right) : 0;
}

size_t operation_words(const Term *term, Value left, Value right) {
    Op op = term_op(term);
    if (is_arithmetic(op) || op == OP_ENUM_SKIP)
        return calculation_words(op == OP_ENUM_SKIP ? OP_ADD : op, left, right);
    if (op == OP_NEGATE || op == OP_SUCC)
        return calculation_words(OP_ADD, left, value_from_small(1));
    if (primitive_is_comparison(op))
        return comparison_words(left);
    return op == OP_SHOW ? show_words(term, left) : WORDS_OF(Data);
}

static Value calculate(Machine *machine, const Term *term, Op op, Value left, Value right) {
    Value small = value_is_small(left & right) ? integer_operate_small(op, left, right) : NO_VALUE;
    if (small != NO_VALUE)
        return small;
    if (!value_is_integer(left) || !value_is_integer(right))
        return operation_fail(machine, FAULT_WRONG_TYPE, term);
    if ((op == OP_QUOTIENT || op == OP_REMAINDER) && right == value_from_small(0))
        return operation_fail(machine, FAULT_DIVISION_BY_ZERO, term);
    if (op == OP_MULTIPLY && integer_bits(left) + integer_bits(right) > MX_MAX_INTEGER_BITS + 1)
        return operation_fail(machine, FAULT_INTEGER_SIZE, term);
    machine->work += integer_work(op, left, right);
    Value result = integer_operate(&machine->heap.free, op, left, right);
    if (result == NO_VALUE)
        return operation_fail(machine, FAULT_MEMORY, term);
    if (value_is_object(result) && integer_bits(result) > MX_MAX_INTEGER_BITS)
        return operation_fail(machine, FAULT_INTEGER_SIZE, term);
    return result;
}

static Value take_apart_list(Machine *machine, const Term *term, Value list) {
    if (list != VALUE_NIL && !value_is_data(list, OP_CONS))
        return operation_fail(machine, FAULT_WRONG_TYPE, term);
    if (term_op(term) == OP_NULL)
        return value_from_bool(list == VALUE_NIL);
    if (list == VALUE_NIL)
        return operation_fail(machine, FAULT_EMPTY_LIST, term);
    return value_field(list, term_op(term) == OP_TAIL);
}

static Value fail_on(Machine *machine, Fault fault, const Term *term, Value value) {
    machine->fault_value = value;
    return operation_fail(machine, fault, term);
}

// A character's code or a constructor's index; NO_VALUE for what has neither.
static Value place_of(Value value) {
    if (value_is_character(value))
        return value_from_small(value_to_character(value));
    if (value_is_bool(value))
        return value_from_small(value == VALUE_TRUE);
    if (value_is_data(value, OP_CONSTRUCT))
        return value_from_small(value_constructor(value)->index);
    return value_is_integer(value) ? value : NO_VALUE;
}

// The value of the same type that has this place, or NO_VALUE.
static Value at_place(Value like, int64_t place) {
    if (place < 0)
        return NO_VALUE;
    if (value_is_character(like))
        return place <= LAST_CHARACTER ? value_from_character((uint32_t)place) : NO_VALUE;
    if (value_is_bool(like))
        return place <= 1 ? value_from_bool(place == 1) : NO_VALUE;
    const Constructor *constructor = value_constructor(like);
    return place < constructor->family_size ? constructor->family[place].constant : NO_VALUE;
}

static Value skip(Machine *machine, const Term *term, Value distance, Value from) {
    if (value_is_integer(from))
        return calculate(machine, term, OP_ADD, distance, from);
    if (place_of(from) == NO_VALUE)
        return operation_fail(machine, FAULT_WRONG_TYPE, term);
    Value result = value_is_small(distance)
                       ? at_place(from, value_to_small(place_of(from)) + value_to_small(distance))
                       : NO_VALUE;
    return result != NO_VALUE ? result : fail_on(machine, FAULT_NO_SUCCESSOR, term, from);
}

Value operate(Machine *machine, const Term *term, Value operands[2]) {
    Op op = term_op(term);
    Value left = operands[0];
    Value right = operands[1];
    if (is_arithmetic(op))
        return calculate(machine, term, op, left, right);
    if (primitive_is_comparison(op))
        return compare_one_pair(machine, term, operands);
    switch (op) {
    case OP_NEGATE:
        return calculate(machine, term, OP_SUBTRACT, value_from_small(0), left);
    case OP_NOT:
        return value_is_bool(left) ? value_from_bool(left == VALUE_FALSE)
                                   : operation_fail(machine, FAULT_WRONG_TYPE, term);
    case OP_HEAD:
    case OP_TAIL:
    case OP_NULL:
        return take_apart_list(machine, term, left);
    case OP_FST:
    case OP_SND:
        return value_is_data(left, OP_PAIR) ? value_field(left, op == OP_SND)
                                            : operation_fail(machine, FAULT_WRONG_TYPE, term);
    case OP_SHOW:
        return show_one_character(machine, term, operands);
    case OP_ERROR:
        return fail_on(machine, FAULT_ERROR, term, left);
    case OP_SUCC:
        return skip(machine, term, value_from_small(1), left);
    case OP_ENUM_SKIP:
        return skip(machine, term, left, right);
    case OP_FROM_ENUM:
        return place_of(left) != NO_VALUE ? place_of(left)
                                          : operation_fail(machine, FAULT_WRONG_TYPE, term);
    default:
        return data_new(&machine->heap.free, op, left, right);
    }
}
