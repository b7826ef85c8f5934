// Patterns reduced to what coverage needs: a constructor with parts, or anything at all.
#ifndef MX_TYPES_COVERAGE_SHAPE_H
#define MX_TYPES_COVERAGE_SHAPE_H

#include "types/program.h"

typedef enum {
    FAMILY_INTEGER,
    FAMILY_CHARACTER,
    FAMILY_UNIT,
    FAMILY_PAIR,
    FAMILY_BOOL,
    FAMILY_LIST,
    FAMILY_SUM,
    FAMILY_DECLARED,
} FamilyKind;

// One constructor of a type. A literal is a constructor of a type that has no end of them.
typedef struct {
    FamilyKind family;
    const Node *declaration; // of a declared type
    uint64_t index;          // in the type; an integer's value, or a hash if that is large
} Head;

// NULL is the shape that anything has.
typedef struct Shape {
    Head head;
    const struct Shape **parts;
} Shape;

typedef struct {
    MxArena *arena;
    const MxProgram *program;
    bool broken;    // a constructor is unknown, or has the wrong number of fields
    bool says_cons; // the patterns have `Nil` or `Cons`, so examples should too
} Shaper;

const Shape *shape_of(Shaper *shaper, const Node *pattern);

uint32_t head_arity(Head head);
// How many constructors its type has; 0 for no end of them.
uint64_t head_family_size(Head head);

// A step of a pattern that is written out in prefix order.
typedef struct {
    Head head;
    bool is_any;
    bool is_example; // a literal that stands for all those that no row has
} Step;

// Writes the pattern that starts at `*step`, and moves past it. Past `end`, all is `_`.
void shape_write(const Shaper *shaper, MxText *text, const Step **step, const Step *end,
                 Precedence context);

#endif
