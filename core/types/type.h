// Types, and how they print.
#ifndef MX_TYPES_TYPE_H
#define MX_TYPES_TYPE_H

#include "mx/text.h"

typedef enum {
    TYPE_VARIABLE, // unknown, or linked to what it turned out to be
    TYPE_RIGID,    // an annotation's variable, while its binding is checked
    TYPE_INT,
    TYPE_BOOL,
    TYPE_UNIT,
    TYPE_CHAR,
    TYPE_DATA, // a declared type, before any arguments
    TYPE_LIST,
    TYPE_APPLY, // a declared type with some of its arguments, and the next
    TYPE_SUM,
    TYPE_PRODUCT,
    TYPE_FUNCTION,
} TypeKind;

// The level of a quantified variable.
#define TYPE_GENERIC UINT32_MAX

// What a variable's type must be able to do. Each includes those before it.
typedef enum {
    NEED_NOTHING,
    NEED_EQ,
    NEED_ORD,
    NEED_ENUM,
} Need;

// "Ord"
const char *need_name(Need need);
// NEED_NOTHING for any other class.
Need need_named(const char *name);

typedef struct {
    const char *name;
    const struct Node *declaration;
    bool is_imported;    // that node is the prelude's
    bool is_enumeration; // no constructor has a field
    bool holds_function; // whatever its arguments are
} DataType;

typedef struct {
    const char *name;
    TypeKind kind; // TYPE_LIST for a string
    const char *summary;
} PredefinedType;

enum { PREDEFINED_TYPE_COUNT = 6 };
extern const PredefinedType predefined_types[PREDEFINED_TYPE_COUNT];
// NULL if there is none.
const PredefinedType *predefined_type_named(const char *name);

typedef struct Type Type;

struct Type {
    TypeKind kind;
    uint32_t level; // of a variable: how many bindings were open where it arose
    union {
        Type *parts[2];
        DataType *data;
        struct {
            Type *link;
            const char *name; // if an annotation gave it one
        };
    };
    uint8_t need; // a Need: of a variable, or of an Int that one became by default
    uint8_t rank; // of a variable: no chain of links that ends at it is longer
    bool ground; // known to hold no variable, so that walks can pass it by; `size` then stays valid
    // Notes of the solver's current walk, which make a shared type cost its size in memory and
    // not its size in print. They are valid while `walk` is that walk's number.
    uint32_t walk;
    uint32_t size;
    Type *copy;
};

static inline Type *type_resolve(Type *type) {
    while (type->kind == TYPE_VARIABLE && type->link)
        type = type->link;
    return type;
}

static inline TypeKind type_kind(Type *type) {
    return type_resolve(type)->kind;
}

static inline Type *type_part(Type *type, unsigned index) {
    return type_resolve(type)->parts[index];
}

static inline unsigned type_part_count(const Type *type) {
    return type->kind < TYPE_LIST ? 0 : type->kind == TYPE_LIST ? 1 : 2;
}

static inline bool type_is_string(Type *type) {
    return type_kind(type) == TYPE_LIST && type_kind(type_part(type, 0)) == TYPE_CHAR;
}

// Whether it has, or can be given, this outermost form.
bool type_can_be(Type *type, TypeKind kind);
// The declared type at the head of `Tree a`, or NULL if it is of another kind.
const DataType *type_declared(Type *type);
// How many arguments it takes before its result is not known to be a function.
unsigned type_arity(Type *type);
// Whether the two could be made equal, treating each variable as a wildcard. Changes nothing.
bool type_may_match(Type *a, Type *b);

typedef struct {
    const Type *variable;
    const char *name;
} TypeName;

// Keeps the names of variables consistent across the types of one message.
typedef struct {
    MxArena *arena;
    MX_VECTOR(TypeName) given;
} TypeNames;

// Sets aside the names that annotations gave, so that no other variable takes them first.
void type_reserve_names(TypeNames *names, Type *type);
// Names every variable, as showing the type would. The type may be NULL.
void type_name_variables(TypeNames *names, Type *type);
// The part of a wider naming that one type needs. A variable that an annotation names reads as it
// was written, unless another in this same type has that name.
TypeNames type_names_within(TypeNames *wider, Type *type);
const char *type_show_with(TypeNames *names, Type *type);
// As it would be written to the left of an arrow.
const char *type_show_parameter(TypeNames *names, Type *type);
// With its context, if its variables have needs: "Ord a => [a] -> a".
const char *type_show_scheme(TypeNames *names, Type *type);
const char *type_show(MxArena *arena, Type *type);

#endif
