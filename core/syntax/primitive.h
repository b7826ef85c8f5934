// The operators and predefined names: one table for the parser, the checker and the machines.
#ifndef MX_SYNTAX_PRIMITIVE_H
#define MX_SYNTAX_PRIMITIVE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    OP_NONE,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_QUOTIENT,
    OP_REMAINDER,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_AND, // syntax alone: becomes an `if`
    OP_OR,  // likewise
    OP_NEGATE,
    OP_NOT,
    OP_HEAD,
    OP_TAIL,
    OP_NULL,
    OP_FST,
    OP_SND,
    OP_SHOW,
    OP_ERROR,
    OP_RAISE,
    OP_UNDEFINED, // syntax alone: becomes an `error`
    OP_SUCC,
    OP_FROM_ENUM,
    OP_ENUM_SKIP,
    OP_TRUE,
    OP_FALSE,
    OP_NIL,
    OP_CONS,
    OP_PAIR,
    OP_INL,
    OP_INR,
    OP_COUNT,

    // These have no entry in the table.
    OP_CONSTRUCT = OP_COUNT, // a constructor of a `data` type
    OP_PENDING,              // values that an unfinished operation has yet to deal with
    OP_SHOWING,              // a string, and how many characters `show` has yet to make of it
} Op;

// Loosest first. Haskell's levels 0 to 9 start at PRECEDENCE_LEVEL_0.
typedef enum {
    PRECEDENCE_NONE,
    PRECEDENCE_BACKTICK, // a file's own function, unless it declares a fixity
    PRECEDENCE_LEVEL_0,
    PRECEDENCE_OR = PRECEDENCE_LEVEL_0 + 2,
    PRECEDENCE_AND,
    PRECEDENCE_COMPARISON,
    PRECEDENCE_CONS,
    PRECEDENCE_SUM,
    PRECEDENCE_PRODUCT,
    PRECEDENCE_LEVEL_9 = PRECEDENCE_LEVEL_0 + 9,
    PRECEDENCE_NEGATION,
    PRECEDENCE_APPLICATION,
    PRECEDENCE_ATOM,
} Precedence;

typedef enum {
    GROUPS_LEFT,
    GROUPS_RIGHT,
    GROUPS_NEITHER,
} Grouping;

typedef struct {
    uint8_t precedence; // a Precedence; PRECEDENCE_NONE for what is not infix
    uint8_t grouping;   // a Grouping
} Fixity;

typedef struct {
    const char *name;     // as written in source
    const char *abstract; // as written in the lectures' abstract syntax
    unsigned arity;
    Precedence precedence; // PRECEDENCE_NONE unless it is an infix operator
    const char *summary;
} Primitive;

extern const Primitive primitives[OP_COUNT];

bool character_is_symbol(uint32_t character);
// OP_NONE if nothing is spelt that way.
Op primitive_named(const char *name, size_t length);

// Of an operator in the table, or of `:` for OP_CONS.
Fixity primitive_fixity(Op op);

// Whether a name is made of symbols. One such as `Prelude.++` counts by its end.
bool name_is_operator(const char *name);
// The `map` of `Prelude.map`. Any other name gives itself.
const char *name_without_qualifier(const char *name);
// Inr for Inl, Cons for Nil, and the reverse; else OP_NONE.
Op primitive_opposite(Op op);

static inline bool primitive_is_operator(Op op) {
    return op >= OP_ADD && op <= OP_OR;
}

static inline bool primitive_is_comparison(Op op) {
    return op >= OP_LESS && op <= OP_NOT_EQUAL;
}

static inline bool primitive_is_constructor(Op op) {
    return op >= OP_TRUE;
}

#endif
