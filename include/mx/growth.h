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

// All 0 for an argument that has no size, such as a function or a Bool.
typedef struct {
    // An integer itself, a list's length, or a tree's constructors that have fields. Those of the
    // lists and trees in a tuple are added up.
    uint64_t size;
    uint64_t height; // the most of those that lie one inside another
    uint64_t inner;  // the size of each list or tree among its elements
} MxArgumentSize;

typedef struct {
    uint64_t size;     // n, which every argument is made from
    uint64_t steps;    // of `f a b`, where the arguments are values already
    const char *input; // which was the worst, as "sorted" or "n; leaning left"; or NULL
    const char *call;  // that input as source, "f [1, 2]"; NULL if it is long, or one integer
    MX_VECTOR(MxArgumentSize) sizes; // by argument
} MxPoint;

typedef MX_VECTOR(MxPoint) MxPoints;

typedef struct {
    const char *problem; // why nothing could be measured, or NULL
    const char *name;
    MxMachine machine;
    const char *size_meaning; // of n: "the length of the list"
    MxPoints points;          // by increasing size
    MxGrowthClass growth_class;
    const char *formula; // a polynomial that fits every point exactly, or NULL
    const char *note;    // why larger or some smaller sizes are missing, or NULL
    const char *example; // a small call like the last point's, for a student to run; or NULL
} MxGrowth;

// Whether `name` is a top-level function whose arguments can be made, in growing sizes.
bool mx_growth_can_measure(const MxProgram *program, const char *name);

// `name` is a top-level function. The budget applies to each run.
MxGrowth mx_growth(MxArena *arena, const MxProgram *program, const char *name, MxMachine machine,
                   MxBudget budget);

#endif
