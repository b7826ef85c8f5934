// What a symbolic run has in place of a value. On one path, one object stands for one value.
#ifndef MX_COST_ABSTRACT_ABSTRACT_H
#define MX_COST_ABSTRACT_ABSTRACT_H

#include "cost/abstract/contour.h"
#include "cost/abstract/path.h"

// It is either built, from a constructor or a function and its parts; or else a summary, which has
// only a size for each measure of its contour. No tuple or closure is a summary.
struct Abstract {
    const Contour *contour;
    const Variant *variant;
    Function *function;
    const Abstract *const *parts; // NULL in a summary
    uint32_t count;
    uint32_t weight; // its nodes, written out
    const Size *sizes;
    const Abstract *either[2]; // if paths met, the values that it stands for
};

const Abstract *abstract_scalar(Analysis *analysis, const Contour *contour, Size size);
const Abstract *abstract_boolean(Analysis *analysis, bool truth);
// Any value with this contour.
const Abstract *abstract_unknown(Analysis *analysis, const Contour *contour);
// With a size for each of its measures.
const Abstract *abstract_sized(Analysis *analysis, const Contour *contour, const Size *sizes);
// The parts must last. Without a path, it is never made into a summary, however large it is.
const Abstract *abstract_constructed(Analysis *analysis, Path *path, const Variant *variant,
                                     const Abstract *const *fields);
const Abstract *abstract_closure(Analysis *analysis, Function *function,
                                 const Abstract *const *parts, uint32_t count);
// One list after another.
const Abstract *abstract_appended(Analysis *analysis, Path *path, const Abstract *front,
                                  const Abstract *back);

// Assumes what holds among the sizes of any value.
void abstract_assume_coherent(Analysis *analysis, Path *path, const Abstract *value);

// The number that a scalar is.
Size abstract_number(const Abstract *value);
// The measure must be one of a contour that covers the value's own.
Size abstract_measure(Analysis *analysis, Path *path, const Abstract *value,
                      const Measure *measure);
// What one field adds to a measure of the data that holds it. False if that is nothing.
bool abstract_share(Analysis *analysis, Path *path, const Family *family, uint32_t slot,
                    const Abstract *field, const Measure *measure, Size *share);

#endif
