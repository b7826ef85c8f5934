#include "syntax/primitive.h"

#include <string.h>

const Primitive primitives[OP_COUNT] = {
    [OP_NONE] = {"", "", 0, PRECEDENCE_NONE, ""},
    [OP_ADD] = {"+", "Plus", 2, PRECEDENCE_SUM, "Adds two integers."},
    [OP_SUBTRACT] = {"-", "Minus", 2, PRECEDENCE_SUM, "Subtracts one integer from another."},
    [OP_MULTIPLY] = {"*", "Times", 2, PRECEDENCE_PRODUCT, "Multiplies two integers."},
    [OP_QUOTIENT] = {"/", "Quot", 2, PRECEDENCE_PRODUCT,
                     "Divides, truncating toward zero. Fails if the divisor is zero."},
    [OP_REMAINDER] = {"%", "Rem", 2, PRECEDENCE_PRODUCT,
                      "The remainder, with the dividend's sign. Fails if the divisor is zero."},
    [OP_LESS] = {"<", "Lt", 2, PRECEDENCE_COMPARISON, "Whether the first integer is smaller."},
    [OP_LESS_EQUAL] = {"<=", "Le", 2, PRECEDENCE_COMPARISON,
                       "Whether the first integer is at most the second."},
    [OP_GREATER] = {">", "Gt", 2, PRECEDENCE_COMPARISON, "Whether the first integer is larger."},
    [OP_GREATER_EQUAL] = {">=", "Ge", 2, PRECEDENCE_COMPARISON,
                          "Whether the first integer is at least the second."},
    [OP_EQUAL] = {"==", "Eq", 2, PRECEDENCE_COMPARISON, "Whether two integers are equal."},
    [OP_NOT_EQUAL] = {"/=", "Ne", 2, PRECEDENCE_COMPARISON, "Whether two integers differ."},
    [OP_AND] = {"&&", "And", 2, PRECEDENCE_AND,
                "Whether both hold. The right side runs only if the left is True."},
    [OP_OR] = {"||", "Or", 2, PRECEDENCE_OR,
               "Whether either holds. The right side runs only if the left is False."},
    [OP_NEGATE] = {"negate", "Neg", 1, PRECEDENCE_NONE, "Changes an integer's sign."},
    [OP_NOT] = {"not", "Not", 1, PRECEDENCE_NONE, "Swaps True and False."},
    [OP_HEAD] = {"head", "Head", 1, PRECEDENCE_NONE, "A list's first element. Fails on Nil."},
    [OP_TAIL] = {"tail", "Tail", 1, PRECEDENCE_NONE,
                 "A list without its first element. Fails on Nil."},
    [OP_NULL] = {"null", "Null", 1, PRECEDENCE_NONE, "Whether a list is empty."},
    [OP_FST] = {"fst", "Fst", 1, PRECEDENCE_NONE, "A pair's first part."},
    [OP_SND] = {"snd", "Snd", 1, PRECEDENCE_NONE, "A pair's second part."},
    [OP_TRUE] = {"True", "True", 0, PRECEDENCE_NONE, "The boolean that holds."},
    [OP_FALSE] = {"False", "False", 0, PRECEDENCE_NONE, "The boolean that does not hold."},
    [OP_NIL] = {"Nil", "Nil", 0, PRECEDENCE_NONE, "The empty list, also written []."},
    [OP_CONS] = {"Cons", "Cons", 2, PRECEDENCE_NONE, "Puts an element in front of a list."},
    [OP_PAIR] = {"Pair", "Pair", 2, PRECEDENCE_NONE, "Makes a pair, also written (a, b)."},
    [OP_INL] = {"Inl", "Inl", 1, PRECEDENCE_NONE, "The left alternative of a sum."},
    [OP_INR] = {"Inr", "Inr", 1, PRECEDENCE_NONE, "The right alternative of a sum."},
};

Op primitive_named(const char *name, size_t length) {
    for (Op op = OP_ADD; op < OP_COUNT; op++) {
        const char *spelling = primitives[op].name;
        if (spelling[0] == name[0] && strlen(spelling) == length && !memcmp(spelling, name, length))
            return op;
    }
    return OP_NONE;
}
