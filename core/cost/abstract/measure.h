// The numbers by which a value can be described, such as "the total length of its elements".
#ifndef MX_COST_ABSTRACT_MEASURE_H
#define MX_COST_ABSTRACT_MEASURE_H

#include "cost/abstract/family.h"

typedef enum {
    MEASURE_VALUE,  // an integer, a character's code, or a constant's place in its enumeration
    MEASURE_STEPS,  // of a call of a function that is not known
    MEASURE_SIZE,   // the constructors with fields, so the length of a list
    MEASURE_HEIGHT, // the most of those on one branch

    // These take an inner measure of what is in one slot.
    MEASURE_PART,     // outside recursive data; an exact one is 0 if the slot is not there
    MEASURE_TOTAL,    // over recursive data, with anything negative as 0
    MEASURE_LARGEST,  // likewise
    MEASURE_SMALLEST, // likewise
} MeasureKind;

// An exact measure is a function of the value. A ceiling is any number that is large enough, and a
// floor any that is small enough, so a tail can keep the one that its list has.
typedef enum {
    NATURE_INTEGER, // exact
    NATURE_COUNT,   // exact, and not negative
    NATURE_CEILING, // not negative
    NATURE_FLOOR,
} Nature;

// Equal measures are the same object.
typedef struct Measure {
    MeasureKind kind;
    Nature nature;
    uint32_t slot;
    const struct Measure *inner;
    uint32_t least;  // of a count
    uint32_t values; // it is less than this, unless this is 0
    unsigned means;  // what following it takes
    uint64_t spot;   // a hash of its slots. Measures of one spot are wanted together
} Measure;

typedef MX_VECTOR(const Measure *) Measures;

// `values` is 0 for an integer.
const Measure *measure_value(Analysis *analysis, uint32_t values);
const Measure *measure_steps(Analysis *analysis);
const Measure *measure_size(Analysis *analysis, const Family *family);
const Measure *measure_height(Analysis *analysis);
const Measure *measure_within(Analysis *analysis, MeasureKind kind, uint32_t slot,
                              const Measure *inner);
// Adds those that are worth having of recursive data, for one measure of what a slot holds.
void measures_add_gathered(Analysis *analysis, Measures *measures, uint32_t slot,
                           const Measure *inner);
// The measure of a field that gathers one of the values at the end of its route.
const Measure *measure_along(Analysis *analysis, const Route *route, const Measure *measure);

static inline bool measure_is_exact(const Measure *measure) {
    return measure->nature <= NATURE_COUNT;
}

// The first that is no MEASURE_PART.
const Measure *measure_past_parts(const Measure *measure);

#endif
