// The patterns of a Case term, and what it means for a value to match one.
#ifndef MX_RUNTIME_PATTERN_H
#define MX_RUNTIME_PATTERN_H

#include "runtime/value.h"

typedef enum {
    PATTERN_ANY,
    PATTERN_VARIABLE, // with one part, it is `name@part`
    PATTERN_CONSTANT, // an integer, a character, or a constructor without fields
    PATTERN_DATA,     // a constructor, and a part for each field
} PatternKind;

// How it was written, which changes nothing but how a trace shows it.
typedef enum {
    SPELT_PREFIX,
    SPELT_INFIX,
    SPELT_AS_LIST,
    SPELT_AS_STRING,
    SPELT_AS_TUPLE,
} PatternSpelling;

// Trying more pattern nodes than this in one step is hidden work.
enum { MOST_LIGHT_PATTERN_NODES = 96 };

typedef struct Pattern Pattern;

struct Pattern {
    uint8_t kind;     // a PatternKind
    uint8_t op;       // of data: its constructor, or OP_CONSTRUCT
    uint8_t spelling; // a PatternSpelling
    uint32_t part_count;
    const Pattern *const *parts;
    union {
        const Variable *variable;
        Value constant;
        const Constructor *constructor; // if `op` is OP_CONSTRUCT
    };
    uint32_t size; // in nodes, which bounds the work of a match
    uint64_t hash; // equal for patterns that match and bind alike
};

// Stores each variable's value below `*slot`, from left to right, and moves it down. So the values
// end up innermost first. A value of the wrong type matches nothing.
bool pattern_match(const Pattern *pattern, Value value, Value **slot);

#endif
