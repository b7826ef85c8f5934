// Measures a function's steps at growing input sizes, and finds the class that fits them.
#ifndef MX_GROWTH_H
#define MX_GROWTH_H

#include "mx/run.h"

typedef enum {
    MX_GROWTH_CONSTANT,
    MX_GROWTH_LOGARITHMIC,
    MX_GROWTH_LINEAR,
    MX_GROWTH_LINEARITHMIC,
    MX_GROWTH_QUADRATIC,
    MX_GROWTH_CUBIC,
    MX_GROWTH_EXPONENTIAL,
    MX_GROWTH_UNKNOWN,
} MxGrowthClass;

// "n log n"
const char *mx_growth_class_name(MxGrowthClass growth_class);

typedef struct {
    uint64_t size;
    uint64_t steps;    // of `f input`, where the input is a value already
    const char *input; // which list was the worst: "sorted", "reversed" or "shuffled"; or NULL
} MxPoint;

typedef MX_VECTOR(MxPoint) MxPoints;

typedef struct {
    const char *problem; // why nothing could be measured, or NULL
    const char *name;
    MxMachine machine;
    bool of_list;
    MxPoints points; // by increasing size
    MxGrowthClass growth_class;
    const char *formula; // a polynomial that fits every point exactly, or NULL
    const char *note;    // why larger or some smaller sizes are missing, or NULL
} MxGrowth;

// `name` is a top-level function. The budget applies to each run.
MxGrowth mx_growth(MxArena *arena, const MxProgram *program, const char *name, MxMachine machine,
                   MxBudget budget);

// "msort: n log n (measured on the E machine)"
const char *mx_growth_headline(MxArena *arena, const MxGrowth *growth);
// The headline, a plot drawn in characters, and a table.
const char *mx_growth_text(MxArena *arena, const MxGrowth *growth);
// A plot that takes its colour from the text around it.
const char *mx_growth_svg(MxArena *arena, const MxGrowth *growth);

#endif
