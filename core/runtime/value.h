// Values, as one word each: a small integer, a constant, or the address of an immutable object.
#ifndef MX_RUNTIME_VALUE_H
#define MX_RUNTIME_VALUE_H

#include "mx/arena.h"
#include "runtime/outline.h"
#include "syntax/primitive.h"

#include <assert.h>
#include <stdalign.h>
#include <stdint.h>

static_assert(sizeof(void *) == sizeof(uint64_t) || __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
              "a narrow pointer must lie where the low half of a value does");

// The low bits say which:  ..1 a 63-bit integer;  010 a constant;  100 a character;  000 an object.
typedef uint64_t Value;

#define NO_VALUE ((Value)0)
#define VALUE_FALSE ((Value)0x02)
#define VALUE_TRUE ((Value)0x0A)
#define VALUE_NIL ((Value)0x12)
#define VALUE_UNIT ((Value)0x1A)
// No value either: what an operation gives while it has more steps to take.
#define VALUE_UNFINISHED ((Value)0x22)

#define SMALL_MAX (INT64_MAX / 2)
#define SMALL_MIN (INT64_MIN / 2)

typedef enum {
    OBJECT_DATA,        // a constructor with its fields
    OBJECT_INTEGER,     // one that is not small
    OBJECT_CLOSURE,     // a function on E
    OBJECT_ENVIRONMENT, //
    OBJECT_TERM,        // on C and M, a closed Fun term is a function
    OBJECT_MEMBER,      // a function of a letrec group, on C and M
    OBJECT_MOVED,       // only during a collection
} ObjectTag;

// The first word of every object. Each word after it is a value or a pointer, which lets the
// collector treat all objects alike, except that an integer holds raw limbs.
typedef struct {
    uint8_t tag;
    uint8_t kind;   // a term's TermKind
    uint8_t op;     // an Op; for an integer, whether it is negative
    uint8_t words;  // the object's size, except for an integer
    uint32_t extra; // a term's reach, the number of an integer's limbs, or a constructor's index
} Object;

// Marks each pointer in an object, so that it has a word to itself where pointers are narrower.
#define WORD alignas(Value)

typedef struct Term Term;
typedef struct Variable Variable;

// A constructor of a `data` type.
typedef struct Constructor {
    const char *name;
    uint32_t index; // in its type
    uint32_t arity;
    Fixity fixity; // if it was declared between its fields
    const Outline **fields;
    Value constant;                   // its one value, if it has no fields
    const struct Constructor *family; // all those of its type, in order
    uint32_t family_size;
} Constructor;

// A value of a predefined type. One of a `data` type has as many fields as it needs, and after them
// the address of its Constructor.
typedef struct {
    Object object;
    Value fields[2]; // Inl and Inr have only the first
} Data;

typedef struct Environment {
    Object object;
    Value value;
    WORD const struct Environment *rest; // NULL is the empty environment
    WORD const Variable *variable;
} Environment;

typedef struct {
    Object object;
    WORD const Term *function;
    WORD const Environment *environment;
} Closure;

// Its body still mentions the group's names, which each call replaces. That ties the knot without
// a cyclic term.
typedef struct {
    Object object;
    WORD const Term *function;
    WORD const Term *group;
} Member;

#define WORDS_OF(Type) (sizeof(Type) / sizeof(Value))

static_assert(WORDS_OF(Data) == 3 && WORDS_OF(Environment) == 4 && WORDS_OF(Closure) == 3 &&
                  WORDS_OF(Member) == 3,
              "an object is its header and one word for each field");

// Free memory to allocate from. Whoever allocates has made sure of the room beforehand.
typedef struct {
    Value *next;
    Value *end;
} Region;

static inline bool value_is_small(Value value) {
    return value & 1;
}

static inline int64_t value_to_small(Value value) {
    return (int64_t)value >> 1;
}

static inline Value value_from_small(int64_t number) {
    return (Value)number << 1 | 1;
}

static inline Value value_from_bool(bool truth) {
    return truth ? VALUE_TRUE : VALUE_FALSE;
}

static inline bool value_is_bool(Value value) {
    return value == VALUE_TRUE || value == VALUE_FALSE;
}

static inline bool value_is_character(Value value) {
    return (value & 7) == 4;
}

static inline Value value_from_character(uint32_t character) {
    return (Value)character << 3 | 4;
}

static inline uint32_t value_to_character(Value value) {
    return value_is_character(value) ? (uint32_t)(value >> 3) : '?';
}

static inline bool value_is_object(Value value) {
    return (value & 7) == 0 && value != NO_VALUE;
}

static inline Value value_from_object(const void *object) {
    return (Value)(uintptr_t)object;
}

static inline const void *value_to_object(Value value) {
    return (const void *)(uintptr_t)value;
}

static inline const Object *value_header(Value value) {
    return value_to_object(value);
}

static inline bool value_has_tag(Value value, ObjectTag tag) {
    return value_is_object(value) && value_header(value)->tag == tag;
}

static inline bool value_is_data(Value value, Op constructor) {
    return value_has_tag(value, OBJECT_DATA) && value_header(value)->op == constructor;
}

static inline bool value_is_integer(Value value) {
    return value_is_small(value) || value_has_tag(value, OBJECT_INTEGER);
}

static inline bool value_is_function(Value value) {
    return value_is_object(value) && value_header(value)->tag >= OBJECT_CLOSURE;
}

static inline Value value_field(Value data, unsigned index) {
    return ((const Value *)value_to_object(data))[1 + index];
}

static inline unsigned value_field_count(Value data) {
    const Object *header = value_header(data);
    if (header->op == OP_CONSTRUCT)
        return header->words - 2U;
    return header->op == OP_INL || header->op == OP_INR ? 1 : 2;
}

static inline const Constructor *value_constructor(Value data) {
    return value_to_object(value_field(data, value_header(data)->words - 2U));
}

static inline size_t region_room(const Region *region) {
    return ((uintptr_t)region->end - (uintptr_t)region->next) / sizeof(Value);
}

static inline Region region_in(MxArena *arena, size_t words) {
    Value *memory = MX_NEW_ARRAY(arena, Value, words);
    return (Region){memory, memory + words};
}

static inline void *region_take(Region *region, size_t words) {
    Value *memory = region->next;
    region->next += words;
    return memory;
}

// `second` is ignored by Inl and Inr.
static inline Value data_new(Region *region, Op constructor, Value first, Value second) {
    Data *data = region_take(region, WORDS_OF(Data));
    *data = (Data){{.tag = OBJECT_DATA, .op = (uint8_t)constructor, .words = WORDS_OF(Data)},
                   {first, second}};
    return value_from_object(data);
}

static inline size_t constructed_words(const Constructor *constructor) {
    return 2 + (size_t)constructor->arity;
}

// Gives the fields, for the caller to fill. The value is `constructed_from` them.
static inline Value *constructed_new(Region *region, const Constructor *constructor) {
    Object *header = region_take(region, constructed_words(constructor));
    *header = (Object){.tag = OBJECT_DATA,
                       .op = OP_CONSTRUCT,
                       .words = (uint8_t)constructed_words(constructor),
                       .extra = constructor->index};
    Value *fields = (Value *)(header + 1);
    fields[constructor->arity] = value_from_object(constructor);
    return fields;
}

static inline Value constructed_from(const Value *fields) {
    return value_from_object(fields - 1);
}

static inline Value closure_new(Region *region, const Term *function,
                                const Environment *environment) {
    Closure *closure = region_take(region, WORDS_OF(Closure));
    *closure =
        (Closure){{.tag = OBJECT_CLOSURE, .words = WORDS_OF(Closure)}, function, environment};
    return value_from_object(closure);
}

static inline Value member_new(Region *region, const Term *function, const Term *group) {
    Member *member = region_take(region, WORDS_OF(Member));
    *member = (Member){{.tag = OBJECT_MEMBER, .words = WORDS_OF(Member)}, function, group};
    return value_from_object(member);
}

static inline Environment *environment_new(Region *region, const Variable *variable, Value value,
                                           const Environment *rest) {
    Environment *entry = region_take(region, WORDS_OF(Environment));
    // Field by field, or the compiler clears the whole entry first.
    entry->object = (Object){.tag = OBJECT_ENVIRONMENT, .words = WORDS_OF(Environment)};
    entry->value = value;
    entry->rest = rest;
    entry->variable = variable;
    return entry;
}

// The entry `index` places from the innermost, which the caller knows to be there.
static inline const Environment *environment_at(const Environment *environment, uint32_t index) {
    for (; index > 0; index--)
        environment = environment->rest;
    return environment;
}

#endif
