// Decides, once for each term, which of the E machine's steps can be taken together.
//
// A term is *simple* if it runs no function's body and binds nothing, like `n - 1` or
// `Cons (head xs) ys`. Its steps, and how high they raise the stack, are then known in advance,
// and its value can be computed without pushing a frame. It is *flat* if it makes no partial call
// either, and so takes the same steps on C.
#ifndef MX_MACHINE_FUSION_PLAN_H
#define MX_MACHINE_FUSION_PLAN_H

#include "runtime/term.h"

// What the fused loops are made of: their state stays in registers only if all of it is inlined.
#define INLINE static inline __attribute__((always_inline))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

typedef enum {
    SHAPE_VARIABLE,
    SHAPE_VARIABLE_PLUS_SMALL, // also minus; `constant` has no tag
    SHAPE_VARIABLE_PLUS_OTHER,
    SHAPE_VARIABLE_MINUS_OTHER,
    SHAPE_FIELD_OF_VARIABLE, // `head`, `tail`, `fst` or `snd`; `other` is the field
    LAST_SHAPE_OF_A_VARIABLE = SHAPE_FIELD_OF_VARIABLE,
    SHAPE_CONSTANT,
    SHAPE_GLOBAL,
    SHAPE_CLOSURE,
    SHAPE_PARTIAL_CALL, // a top-level function, and too few arguments for it to start
    SHAPE_CONSTRUCT,
    SHAPE_UNARY,
    SHAPE_BINARY,
    LAST_SIMPLE_SHAPE = SHAPE_BINARY,

    SHAPE_IF,          // on a simple condition
    SHAPE_IF_IN_RANGE, // on a variable compared with a small integer
    SHAPE_IF_IS,       // on whether a variable is a constant such as `[]` or 'a'
    SHAPE_IF_LESS,     // on any other comparison, whose sides follow it in `operands`
    SHAPE_IF_EQUAL,    // likewise
    LAST_SHAPE_OF_AN_IF = SHAPE_IF_EQUAL,
    SHAPE_LET,         // of a simple value
    SHAPE_CASE,        // on a simple value
    SHAPE_CALL_KNOWN,  // a top-level function, and all its arguments, which are simple
    SHAPE_CALL,        // a simple function, and one simple argument
    SHAPE_CALL_MANY,   // likewise, and more simple arguments
    SHAPE_LATER_FIELD, // a constructor whose first fields are simple
    SHAPE_SECOND_PART, // an operation or application whose first part is simple
    SHAPE_FIRST_PART,  // any other term that pushes a frame
    SHAPE_UNFUSED,     // left to single steps
} Shape;

// No plan takes more steps than this.
enum { MOST_FUSED_STEPS = 64 };

// From a body that is a Fun: one step makes the closure, and one restores the environment.
enum { STEPS_TO_RETURN_A_FUN = 2 };

// The parts must have their plans already.
void plan_code(Code *code);

static inline bool code_is_simple(const Code *code) {
    return code->plan.shape <= LAST_SIMPLE_SHAPE;
}

static inline bool code_is_flat(const Code *code) {
    return code_is_simple(code) && code->plan.shape != SHAPE_PARTIAL_CALL &&
           code->plan.operands_flat;
}

#endif
