// Integers of any size. One that fits a small value is always stored as one.
#ifndef MX_RUNTIME_INTEGER_H
#define MX_RUNTIME_INTEGER_H

#include "mx/text.h"
#include "runtime/value.h"

#include <gmp.h>

// Arithmetic and comparison on two small integers, without unpacking them where that is possible.
// NO_VALUE if the result is not small, or the divisor is zero.
static inline Value integer_operate_small(Op op, Value left, Value right) {
    int64_t a = (int64_t)left;
    int64_t b = (int64_t)right;
    int64_t result;
    switch (op) {
    case OP_ADD:
        return __builtin_add_overflow(a, b - 1, &result) ? NO_VALUE : (Value)result;
    case OP_SUBTRACT:
        return __builtin_sub_overflow(a, b - 1, &result) ? NO_VALUE : (Value)result;
    case OP_MULTIPLY:
        return __builtin_mul_overflow(a >> 1, b - 1, &result) ? NO_VALUE : (Value)result | 1;
    case OP_QUOTIENT:
        return b == 1 || a >> 1 == SMALL_MIN ? NO_VALUE : value_from_small((a >> 1) / (b >> 1));
    case OP_REMAINDER:
        return b == 1 ? NO_VALUE : value_from_small((a >> 1) % (b >> 1));
    case OP_LESS:
        return value_from_bool(a < b);
    case OP_LESS_EQUAL:
        return value_from_bool(a <= b);
    case OP_GREATER:
        return value_from_bool(a > b);
    case OP_GREATER_EQUAL:
        return value_from_bool(a >= b);
    case OP_EQUAL:
        return value_from_bool(a == b);
    case OP_NOT_EQUAL:
        return value_from_bool(a != b);
    default:
        return NO_VALUE;
    }
}

// The room that integer_operate needs.
size_t integer_result_words(Op op, Value left, Value right);
// The operation's time, in units of about one machine step.
uint64_t integer_work(Op op, Value left, Value right);
// The divisor must not be zero. NO_VALUE if GMP would find no memory for its own scratch space.
Value integer_operate(Region *region, Op op, Value left, Value right);
int integer_compare(Value left, Value right);
size_t integer_bits(Value value);
void integer_to_gmp(mpz_t result, Value value);

// `digits` is a literal as the lexer found it: decimal, or starting `0x` or `0o`.
Value integer_parse(MxArena *arena, const char *digits, size_t length, bool negative);
void integer_print(MxText *text, Value value);

#endif
