// Types of data, as the analysis sees them. Types that hold each other make one family.
#ifndef MX_COST_ABSTRACT_FAMILY_H
#define MX_COST_ABSTRACT_FAMILY_H

#include "cost/abstract/analysis.h"

typedef struct Family Family;

enum { LONGEST_ROUTE = 3 };

// A way from a field to values of its own family, through lists, pairs, sums, `Maybe` and `Either`.
// It is empty for a tail or a subtree, and has one step for the `[Rose]` of a rose tree.
typedef struct {
    uint32_t count;
    struct {
        const Family *family;
        uint32_t slot;
    } steps[LONGEST_ROUTE];
} Route;

// A family numbers the fields of all its constructors, and calls those slots.
typedef struct {
    MX_VECTOR(Route) routes; // two for the `(Tree, Int, Tree)` of a node
} Slot;

static inline bool slot_is_recursive(const Slot *slot) {
    return slot->routes.count > 0;
}

// It holds a tail or a subtree, with nothing around that.
static inline bool slot_is_child(const Slot *slot) {
    return slot_is_recursive(slot) && slot->routes.items->count == 0;
}

typedef struct Variant {
    const Family *family;
    const char *name;
    Op op;
    uint32_t arity;
    uint32_t first_slot;
    uint32_t index;    // in its type, whose variants lie in a row
    uint32_t siblings; // how many those are
    Type *type;        // of a declared constructor
} Variant;

struct Family {
    const Variant *variants;
    const Slot *slots;
    uint32_t variant_count;
    uint32_t slot_count;
    bool is_recursive;
    bool is_branching;
    bool has_constant; // some constructor has no field
};

extern const Family list_family;
extern const Family pair_family;
extern const Family sum_family;

// For Nil, Cons, Pair, Inl and Inr; or for OP_CONSTRUCT and a constructor that is no enumeration's.
const Variant *variant_of(Analysis *analysis, Op op, const Constructor *constructor);
// NULL if the value is a scalar or a function.
const Variant *variant_of_value(Analysis *analysis, Value value);
const Variant *variant_of_slot(const Family *family, uint32_t slot);
// The type that a declared constructor makes, such as `Tree a`.
Type *variant_whole_type(const Variant *variant);
const Family *family_declared(Analysis *analysis, const DataType *type);

// Its values have just one form, which is not recursive.
static inline bool family_is_tuple(const Family *family) {
    return family->variant_count == 1 && !family->is_recursive;
}

#endif
