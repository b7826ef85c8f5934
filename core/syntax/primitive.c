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
    [OP_LESS] = {"<", "Lt", 2, PRECEDENCE_COMPARISON, "Whether the first value is smaller."},
    [OP_LESS_EQUAL] = {"<=", "Le", 2, PRECEDENCE_COMPARISON,
                       "Whether the first value is at most the second."},
    [OP_GREATER] = {">", "Gt", 2, PRECEDENCE_COMPARISON, "Whether the first value is larger."},
    [OP_GREATER_EQUAL] = {">=", "Ge", 2, PRECEDENCE_COMPARISON,
                          "Whether the first value is at least the second."},
    [OP_EQUAL] = {"==", "Eq", 2, PRECEDENCE_COMPARISON, "Whether two values are equal."},
    [OP_NOT_EQUAL] = {"/=", "Ne", 2, PRECEDENCE_COMPARISON, "Whether two values differ."},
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
    [OP_SHOW] = {"show", "Show", 1, PRECEDENCE_NONE, "Writes a value as text, as Haskell does."},
    [OP_ERROR] = {"error", "Error", 1, PRECEDENCE_NONE, "Stops the run with a message."},
    [OP_RAISE] = {"raise", "Raise", 1, PRECEDENCE_NONE,
                  "Abandons all work up to the nearest `try`, whose handler gets the integer."},
    [OP_UNDEFINED] = {"undefined", "Undefined", 0, PRECEDENCE_NONE,
                      "Stands for code that is yet to be written. It fails if it runs."},
    [OP_SUCC] = {"succ", "Succ", 1, PRECEDENCE_NONE, "The next integer, character or constructor."},
    [OP_FROM_ENUM] = {"fromEnum", "FromEnum", 1, PRECEDENCE_NONE,
                      "A character's code, or a constructor's place in its type."},
    [OP_ENUM_SKIP] = {"enumSkip", "EnumSkip", 2, PRECEDENCE_NONE,
                      "The integer, character or constructor so many places after another."},
    [OP_TRUE] = {"True", "True", 0, PRECEDENCE_NONE, "The boolean that holds."},
    [OP_FALSE] = {"False", "False", 0, PRECEDENCE_NONE, "The boolean that does not hold."},
    [OP_NIL] = {"Nil", "Nil", 0, PRECEDENCE_NONE, "The empty list, also written []."},
    [OP_CONS] = {"Cons", "Cons", 2, PRECEDENCE_NONE, "Puts an element in front of a list."},
    [OP_PAIR] = {"Pair", "Pair", 2, PRECEDENCE_NONE, "Makes a pair, also written (a, b)."},
    [OP_INL] = {"Inl", "Inl", 1, PRECEDENCE_NONE, "The left alternative of a sum."},
    [OP_INR] = {"Inr", "Inr", 1, PRECEDENCE_NONE, "The right alternative of a sum."},
};

static const struct {
    const char *name;
    Op op;
} other_spellings[] = {{":", OP_CONS}, {"InL", OP_INL}, {"InR", OP_INR}};

static bool is_spelt(const char *spelling, const char *name, size_t length) {
    return spelling[0] == name[0] && strlen(spelling) == length && !memcmp(spelling, name, length);
}

Op primitive_named(const char *name, size_t length) {
    for (Op op = OP_ADD; op < OP_COUNT; op++)
        if (is_spelt(primitives[op].name, name, length))
            return op;
    for (size_t i = 0; i < sizeof other_spellings / sizeof *other_spellings; i++)
        if (is_spelt(other_spellings[i].name, name, length))
            return other_spellings[i].op;
    return OP_NONE;
}

Fixity primitive_fixity(Op op) {
    if (op == OP_CONS)
        return (Fixity){PRECEDENCE_CONS, GROUPS_RIGHT};
    Grouping grouping = primitive_is_comparison(op)   ? GROUPS_NEITHER
                        : op == OP_AND || op == OP_OR ? GROUPS_RIGHT
                                                      : GROUPS_LEFT;
    return (Fixity){(uint8_t)primitives[op].precedence, (uint8_t)grouping};
}

Op primitive_opposite(Op op) {
    static const Op opposites[OP_COUNT] = {
        [OP_INL] = OP_INR, [OP_INR] = OP_INL, [OP_NIL] = OP_CONS, [OP_CONS] = OP_NIL};
    return opposites[op];
}

bool character_is_symbol(uint32_t character) {
    static const bool symbols[0x80] = {
        ['!'] = 1, ['#'] = 1, ['$'] = 1, ['%'] = 1, ['&'] = 1, ['*'] = 1,  ['+'] = 1,
        ['.'] = 1, ['/'] = 1, ['<'] = 1, ['='] = 1, ['>'] = 1, ['?'] = 1,  ['@'] = 1,
        ['^'] = 1, ['|'] = 1, ['-'] = 1, ['~'] = 1, [':'] = 1, ['\\'] = 1,
    };
    return character < sizeof symbols && symbols[character];
}

bool name_is_operator(const char *name) {
    return *name && character_is_symbol((unsigned char)name[strlen(name) - 1]);
}

const char *name_without_qualifier(const char *name) {
    static const char qualifier[] = "Prelude.";
    return name + (strncmp(name, qualifier, strlen(qualifier)) == 0 ? strlen(qualifier) : 0);
}
