// The types of a function's arguments, as a finite graph that says how to make their values. A
// type variable counts as `Int`.
#ifndef MX_COST_INPUTS_FORM_H
#define MX_COST_INPUTS_FORM_H

#include "types/program.h"

enum {
    MOST_FORMS = 64, // a set of them is one word
    MOST_INPUTS = 8,
};

typedef struct Form Form;

// One way to make a value.
typedef struct {
    Op op;                   // OP_CONSTRUCT for a declared type's; OP_NONE for ()
    const Node *constructor; // that one
    MX_VECTOR(const Form *) fields;
} Variant;

struct Form {
    TypeKind kind;
    const DataType *data; // of a declared type
    const Form *parts[2]; // as in its type
    uint64_t bit;         // stands for it in a set
    uint64_t holds;       // the forms that its values can have inside them
    bool is_variable;
    MX_VECTOR(Variant) variants;
    const Variant *smallest; // one that needs no other value of this form, or NULL
};

typedef struct {
    MX_VECTOR(Form *) all;
    MX_VECTOR(const Form *) arguments;
} Forms;

// False unless every argument can be made, and some argument has a size.
bool forms_of_function(MxArena *arena, const MxProgram *program, Type *type, Forms *forms);

// Whether a value of the field can hold its owner again, so that the two share one size.
static inline bool form_leads_back(const Form *field, const Form *owner) {
    return (field->holds | field->bit) & owner->bit;
}

static inline bool form_is_recursive(const Form *form) {
    return form->holds & form->bit;
}

// Whether a form is or holds one that passes a test.
bool form_has(const Forms *forms, const Form *form, bool (*test)(const Form *));
bool form_is_tree(const Form *form);
bool form_is_character(const Form *form);
// How many of its fields can hold the form again.
unsigned variant_ways_back(const Form *form, const Variant *variant);
bool variant_can_be_made(const Variant *variant);

#endif
