#include "machine/comparison.h"

#include "machine/operation.h"

// Not an order at all: only e-naive can bring such a pair together.
enum { INCOMPARABLE = 2 };

static Value first_pending(Value operand) {
    return value_is_data(operand, OP_PENDING) ? value_field(operand, 0) : operand;
}

static unsigned field_count(Value node) {
    return value_has_tag(node, OBJECT_DATA) ? value_field_count(node) : 0;
}

size_t comparison_words(Value left) {
    return 2 * WORDS_OF(Data) * field_count(first_pending(left));
}

// Where a node's constructor comes in its type, and a value that only that type gives.
typedef struct {
    Value family;
    uint32_t rank;
} Standing;

static Standing standing_of(Value node) {
    if (value_is_character(node))
        return (Standing){value_from_character(0), value_to_character(node)};
    if (value_is_bool(node))
        return (Standing){VALUE_FALSE, node == VALUE_TRUE};
    if (node == VALUE_NIL || value_is_data(node, OP_CONS))
        return (Standing){VALUE_NIL, node != VALUE_NIL};
    if (value_is_data(node, OP_CONSTRUCT))
        return (Standing){value_from_object(value_constructor(node)->family),
                          value_constructor(node)->index};
    if (!value_has_tag(node, OBJECT_DATA))
        return (Standing){node == VALUE_UNIT ? node : NO_VALUE, 0};
    Op op = value_header(node)->op;
    return (Standing){value_from_small(op == OP_INR ? OP_INL : op), op == OP_INR};
}

static int compare_nodes(Machine *machine, Value left, Value right) {
    if (value_is_integer(left) && value_is_integer(right)) {
        machine->work += integer_work(OP_LESS, left, right);
        return integer_compare(left, right);
    }
    Standing a = standing_of(left);
    Standing b = standing_of(right);
    if (a.family != b.family || a.family == NO_VALUE)
        return INCOMPARABLE;
    return (a.rank > b.rank) - (a.rank < b.rank);
}

// The first node gives way to its fields. NO_VALUE if that leaves nothing.
static Value after_first(Region *region, Value operand) {
    Value node = first_pending(operand);
    Value rest = node == operand ? NO_VALUE : value_field(operand, 1);
    for (unsigned i = field_count(node); i-- > 0;)
        rest = rest == NO_VALUE ? value_field(node, i)
                                : data_new(region, OP_PENDING, value_field(node, i), rest);
    return rest;
}

Value compare_at_once(Op op, Value left, Value right) {
    Standing a = standing_of(left);
    Standing b = standing_of(right);
    bool goes_on = a.rank == b.rank && field_count(left) > 0;
    if (goes_on || value_is_integer(left) || value_is_data(left, OP_PENDING))
        return NO_VALUE;
    return integer_operate_small(op, value_from_small(a.rank), value_from_small(b.rank));
}

Value compare_one_pair(Machine *machine, const Term *term, Value operands[2]) {
    int order = compare_nodes(machine, first_pending(operands[0]), first_pending(operands[1]));
    if (order == INCOMPARABLE)
        return operation_fail(machine, FAULT_WRONG_TYPE, term);
    for (unsigned i = 0; i < 2 && order == 0; i++)
        operands[i] = after_first(&machine->heap.free, operands[i]);
    if (order == 0 && operands[0] != NO_VALUE)
        return VALUE_UNFINISHED;
    return integer_operate_small(term_op(term), value_from_small(order), value_from_small(0));
}
