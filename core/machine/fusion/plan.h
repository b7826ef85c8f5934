// Decides, once for each term, which of the E machine's steps can be taken together.
//
// A term is *simple* if it runs no function's body and binds nothing, like `n - 1` or
// `Cons (head xs) ys`. Its steps, and how high they raise the stack, are then known in advance,
// and its value can be computed without pushing a frame.
#ifndef MX_MACHINE_FUSION_PLAN_H
#define MX_MACHINE_FUSION_PLAN_H

#include "runtime/term.h"

typedef enum {
    SHAPE_VARIABLE,
    SHAPE_VARIABLE_PLUS_SMALL, // also minus
    SHAPE_VARIABLE_OP_SMALL,
    SHAPE_VARIABLE_OP_VARIABLE,
    LAST_SHAPE_OF_A_VARIABLE = SHAPE_VARIABLE_OP_VARIABLE,
    SHAPE_CONSTANT,
    SHAPE_GLOBAL,
    SHAPE_CLOSURE,
    SHAPE_PARTIAL_CALL, // a top-level function, and too few arguments for it to start
    SHAPE_CONSTRUCT,
    SHAPE_UNARY,
    SHAPE_BINARY,
    LAST_SIMPLE_SHAPE = SHAPE_BINARY,

    SHAPE_IF,          // on a simple condition
    SHAPE_IF_COMPARE,  // on a variable compared with a small integer
    SHAPE_BIND,        // a let or case, on a simple value
    SHAPE_CALL_KNOWN,  // a top-level function, and all its arguments, which are simple
    SHAPE_CALL,        // a simple function, and one simple argument
    SHAPE_CALL_MANY,   // likewise, and more simple arguments
    SHAPE_SECOND_PART, // an operation or application whose first part is simple
    SHAPE_FIRST_PART,  // any other term that pushes a frame
    SHAPE_UNFUSED,     // left to single steps
} Shape;

// No plan takes more steps than this.
enum { MOST_FUSED_STEPS = 64 };

// The parts must have their plans already.
void plan_code(Code *code);

static inline bool code_is_simple(const Code *code) {
    return code->plan.shape <= LAST_SIMPLE_SHAPE;
}

#endif
