// What the primitive operations compute, and which branch a value selects. Every machine asks here.
#ifndef MX_MACHINE_OPERATION_H
#define MX_MACHINE_OPERATION_H

#include "machine/machine.h"
#include "runtime/integer.h"

// The heap room that `operate` needs. `right` is NO_VALUE for a unary operation.
size_t operation_words(Op op, Value left, Value right);
// The result of a Unary or Binary term; or NO_VALUE, with the machine's fault set.
Value operate(Machine *machine, const Term *term, Value left, Value right);

// What a let, a pair binding or a case does with its value.
typedef struct {
    unsigned part; // the body to enter, or 0 if the value has the wrong type
    uint32_t count;
    Value values[2]; // innermost first
} Match;

static inline Match match_value(const Term *term, Value value) {
    if (term_kind(term) == TERM_LET)
        return (Match){1, 1, {value}};
    bool on_sum = term_op(term) == OP_INL;
    if (value == VALUE_NIL && term_op(term) == OP_NIL)
        return (Match){1, 0, {NO_VALUE}};
    if (!value_has_tag(value, OBJECT_DATA))
        return (Match){0};
    Op constructor = value_header(value)->op;
    if (constructor == OP_INL || constructor == OP_INR)
        return (Match){!on_sum ? 0 : constructor == OP_INL ? 1 : 2, 1, {value_field(value, 0)}};
    unsigned part =
        constructor == OP_PAIR ? term_kind(term) == TERM_UNPAIR : 2 * (term_op(term) == OP_NIL);
    return (Match){part, 2, {value_field(value, 1), value_field(value, 0)}};
}

static inline Rule rule_for_match(const Term *term) {
    return term_kind(term) == TERM_CASE ? RULE_MATCH : RULE_BIND;
}

static inline Rule rule_for_operation(const Term *term) {
    return primitive_is_constructor(term_op(term)) ? RULE_CONSTRUCT : RULE_OP;
}

#endif
