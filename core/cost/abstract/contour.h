// What is known of a value apart from numbers. It is like a type, except that it says which
// function a closure is, and that it comes from the values that flow, so polymorphism hides
// nothing.
#ifndef MX_COST_ABSTRACT_CONTOUR_H
#define MX_COST_ABSTRACT_CONTOUR_H

#include "cost/abstract/function.h"
#include "cost/abstract/measure.h"

// So that a chain of joins comes to an end.
enum { DEEPEST_CONTOUR = 9 };

// Beside each kind, its parts.
typedef enum {
    CONTOUR_NOTHING,  // no value at all, as for the elements of []
    CONTOUR_ANYTHING, //
    CONTOUR_VARIABLE, // of a type variable of the function that is being analysed
    CONTOUR_SCALAR,   // an integer, a character, or a constant of an enumeration
    CONTOUR_DATA,     // one for each slot, with nothing where the family itself comes again
    CONTOUR_CLOSURE,  // what it captured, and the arguments that it has had
    CONTOUR_CALLBACK, // its result. It is a function that the one being analysed is given
} ContourKind;

// Equal contours are the same object.
typedef struct Contour {
    ContourKind kind;
    uint32_t values;  // of a scalar: how many there are, or 0 for integers
    uint32_t width;   // of such a scalar with few values: the most characters that one shows as
    uint32_t awaited; // of a callback: the arguments that it has yet to get
    const Family *family;
    Function *function; // NULL for the arguments of the function that is being analysed
    const struct Contour *const *parts;
    uint32_t count;

    uint32_t depth;
    uint32_t weight;   // its nodes, written out
    uint64_t skeleton; // a hash of which functions a closure is made of; 0 for anything else
    Measures measures; // its own first, and then those of each part in turn
} Contour;

// Takes all but the last four fields. One that is too large becomes CONTOUR_ANYTHING.
const Contour *contour_new(Analysis *analysis, Contour contour);

static inline const Contour *contour_plain(Analysis *analysis, ContourKind kind) {
    return contour_new(analysis, (Contour){.kind = kind});
}

const Contour *contour_integer(Analysis *analysis);
const Contour *contour_boolean(Analysis *analysis);
const Contour *contour_character(Analysis *analysis);
const Contour *contour_unit(Analysis *analysis);
const Contour *contour_of_scalar(Analysis *analysis, Value value);
const Contour *contour_list(Analysis *analysis, const Contour *element);
const Contour *contour_data(Analysis *analysis, const Family *family, const Contour *const *parts);
// Parts for that, with nothing in any slot as yet.
const Contour **contour_empty_slots(Analysis *analysis, const Family *family);
// Puts a field's contour in one of those, and returns the contour of the children that it holds.
const Contour *contour_fill_slot(Analysis *analysis, const Family *family, const Contour **parts,
                                 uint32_t slot, const Contour *field);
// Of one constructor with such fields.
const Contour *contour_constructed(Analysis *analysis, const Variant *variant,
                                   const Contour *const *fields);
// Of all the values of a type, where a function is a callback.
const Contour *contour_of_type(Analysis *analysis, Type *type);

// The least that covers both.
const Contour *contour_join(Analysis *analysis, const Contour *a, const Contour *b);
// Of what one slot of some data holds.
const Contour *contour_field(Analysis *analysis, const Contour *data, uint32_t slot);
// Where a measure is among a contour's; or their count, if it is not.
size_t contour_find_measure(const Contour *contour, const Measure *measure);

#endif
