// The operators and predefined names: one table for the parser, the checker and the machines.
#ifndef MX_SYNTAX_PRIMITIVE_H
#define MX_SYNTAX_PRIMITIVE_H

#include <stdbool.h>
#include <stddef.h>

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
    OP_TRUE,
    OP_FALSE,
    OP_NIL,
    OP_CONS,
    OP_PAIR,
    OP_INL,
    OP_INR,
    OP_COUNT,
} Op;

// Loosest first.
typedef enum {
    PRECEDENCE_NONE,
    PRECEDENCE_BACKTICK,
    PRECEDENCE_OR,
    PRECEDENCE_AND,
    PRECEDENCE_COMPARISON,
    PRECEDENCE_SUM,
    PRECEDENCE_PRODUCT,
    PRECEDENCE_NEGATION,
    PRECEDENCE_APPLICATION,
    PRECEDENCE_ATOM,
} Precedence;

typedef struct {
    const char *name;     // as written in source
    const char *abstract; // as written in the lectures' abstract syntax
    unsigned arity;
    Precedence precedence; // PRECEDENCE_NONE unless it is an infix operator
    const char *summary;
} Primitive;

extern const Primitive primitives[OP_COUNT];

// OP_NONE if nothing is spelt that way.
Op primitive_named(const char *name, size_t length);

static inline bool primitive_is_constructor(Op op) {
    return op >= OP_TRUE;
}

#endif
