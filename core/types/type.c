#include "types/type.h"

#include "mx/limits.h"

#include <string.h>

// Shared types can be exponentially large, and what cannot be printed need not be visited.
enum { MOST_VISITS = MX_MAX_PRINTED_TYPE_BYTES };

static const char *const need_names[] = {"", "Eq", "Ord", "Enum"};

const char *need_name(Need need) {
    return need_names[need];
}

Need need_named(const char *name) {
    Need need = NEED_ENUM;
    while (need > NEED_NOTHING && strcmp(name, need_names[need]) != 0)
        need--;
    return need;
}

const PredefinedType predefined_types[PREDEFINED_TYPE_COUNT] = {
    {"Int", TYPE_INT, "The integers, of any size."},
    {"Integer", TYPE_INT, "Another name for Int."},
    {"Bool", TYPE_BOOL, "True and False."},
    {"Char", TYPE_CHAR, "The characters of Unicode."},
    {"String", TYPE_LIST, "A list of characters."},
    {"Unit", TYPE_UNIT, "The type of (), its only value."},
};

const PredefinedType *predefined_type_named(const char *name) {
    for (size_t i = 0; i < PREDEFINED_TYPE_COUNT; i++)
        if (strcmp(name, predefined_types[i].name) == 0)
            return &predefined_types[i];
    return NULL;
}

bool type_can_be(Type *type, TypeKind kind) {
    type = type_resolve(type);
    if (type->kind != TYPE_VARIABLE)
        return type->kind == kind;
    return type->need == NEED_NOTHING || (type->need < NEED_ENUM && kind != TYPE_FUNCTION);
}

const DataType *type_declared(Type *type) {
    while (type_kind(type) == TYPE_APPLY)
        type = type_part(type, 0);
    return type_kind(type) == TYPE_DATA ? type_resolve(type)->data : NULL;
}

unsigned type_arity(Type *type) {
    unsigned arity = 0;
    for (; type_kind(type) == TYPE_FUNCTION; type = type_part(type, 1))
        arity++;
    return arity;
}

static bool may_match(Type *a, Type *b, unsigned *visits) {
    a = type_resolve(a);
    b = type_resolve(b);
    if (a->kind == TYPE_VARIABLE || b->kind == TYPE_VARIABLE || ++*visits > MOST_VISITS)
        return true;
    if (a->kind != b->kind || (a->kind == TYPE_RIGID && a != b) ||
        (a->kind == TYPE_DATA && a->data != b->data))
        return false;
    for (unsigned i = 0; i < type_part_count(a); i++)
        if (!may_match(a->parts[i], b->parts[i], visits))
            return false;
    return true;
}

bool type_may_match(Type *a, Type *b) {
    unsigned visits = 0;
    return may_match(a, b, &visits);
}

static bool is_taken(const TypeNames *names, const char *name) {
    MX_EACH (const TypeName, given, names->given)
        if (strcmp(given->name, name) == 0)
            return true;
    return false;
}

// a to z, then a1 to z1, and so on; or the written name, then that with a number.
static const char *candidate_name(MxArena *arena, const char *written, size_t attempt) {
    size_t number = written ? attempt : attempt / 26;
    const char *stem = written ? written : mx_sprintf(arena, "%c", (int)('a' + attempt % 26));
    return number == 0 ? stem : mx_sprintf(arena, "%s%zu", stem, number);
}

static const char *name_of(TypeNames *names, const Type *variable) {
    MX_EACH (const TypeName, given, names->given)
        if (given->variable == variable)
            return given->name;
    // With many variables, the early candidates are sure to be taken.
    size_t attempt = variable->name || names->given.count < 26 ? 0 : names->given.count;
    const char *name;
    do
        name = candidate_name(names->arena, variable->name, attempt++);
    while (is_taken(names, name));
    MX_PUSH(names->arena, names->given, (TypeName){variable, name});
    return name;
}

// Names the variables that annotations named, or else the others.
static void name_variables(TypeNames *names, Type *type, bool written, unsigned *visits) {
    type = type_resolve(type);
    if (++*visits > MOST_VISITS)
        return;
    if (type->kind <= TYPE_RIGID && (type->name != NULL) == written)
        name_of(names, type);
    for (unsigned i = 0; i < type_part_count(type); i++)
        name_variables(names, type->parts[i], written, visits);
}

void type_reserve_names(TypeNames *names, Type *type) {
    name_variables(names, type, true, &(unsigned){0});
}

void type_name_variables(TypeNames *names, Type *type) {
    if (!type)
        return;
    type_reserve_names(names, type);
    name_variables(names, type, false, &(unsigned){0});
}

TypeNames type_names_within(TypeNames *wider, Type *type) {
    TypeNames names = {.arena = wider->arena};
    type_name_variables(wider, type);
    name_variables(&names, type, false, &(unsigned){0});
    MX_EACH (TypeName, given, names.given)
        given->name = name_of(wider, given->variable);
    type_reserve_names(&names, type);
    return names;
}

static void write_type(MxText *text, TypeNames *names, Type *type);

// `+` and `*` are never mixed without parentheses, since readers disagree on which binds tighter.
static bool needs_parentheses(TypeKind inner, TypeKind outer, bool on_left) {
    if (outer == TYPE_APPLY)
        return !on_left && inner >= TYPE_APPLY;
    if (inner < TYPE_SUM)
        return false;
    return inner == outer ? on_left : outer != TYPE_FUNCTION;
}

static void write_side(MxText *text, TypeNames *names, Type *side, TypeKind outer, bool on_left) {
    bool parenthesised = needs_parentheses(type_kind(side), outer, on_left);
    mx_text_add(text, parenthesised ? "(" : "");
    write_type(text, names, side);
    mx_text_add(text, parenthesised ? ")" : "");
}

static void write_type(MxText *text, TypeNames *names, Type *type) {
    static const char *const spellings[] = {
        [TYPE_INT] = "Int", [TYPE_BOOL] = "Bool", [TYPE_UNIT] = "()",     [TYPE_CHAR] = "Char",
        [TYPE_APPLY] = " ", [TYPE_SUM] = " + ",   [TYPE_PRODUCT] = " * ", [TYPE_FUNCTION] = " -> ",
    };
    type = type_resolve(type);
    if (text->full)
        return;
    if (type->kind <= TYPE_RIGID) {
        mx_text_add(text, name_of(names, type));
    } else if (type->kind == TYPE_DATA || type_is_string(type)) {
        mx_text_add(text, type->kind == TYPE_DATA ? type->data->name : "String");
    } else if (type->kind == TYPE_LIST) {
        mx_text_add(text, "[");
        write_type(text, names, type->parts[0]);
        mx_text_add(text, "]");
    } else if (type_part_count(type) == 2) {
        write_side(text, names, type->parts[0], type->kind, true);
        mx_text_add(text, spellings[type->kind]);
        write_side(text, names, type->parts[1], type->kind, false);
    } else {
        mx_text_add(text, spellings[type->kind]);
    }
}

static const char *show(TypeNames *names, Type *type, bool as_parameter) {
    MxText text = mx_text_limited(names->arena, MX_MAX_PRINTED_TYPE_BYTES);
    type_reserve_names(names, type);
    write_side(&text, names, type, TYPE_FUNCTION, as_parameter);
    return mx_text_string(&text);
}

const char *type_show_with(TypeNames *names, Type *type) {
    return show(names, type, false);
}

const char *type_show_parameter(TypeNames *names, Type *type) {
    return show(names, type, true);
}

const char *type_show_scheme(TypeNames *names, Type *type) {
    const char *shown = type_show_with(names, type);
    TypeNames own = {.arena = names->arena};
    type_name_variables(&own, type);
    MxText context = mx_text(names->arena);
    unsigned count = 0;
    MX_EACH (const TypeName, given, own.given)
        if (given->variable->need != NEED_NOTHING)
            mx_text_printf(&context, "%s%s %s", count++ > 0 ? ", " : "",
                           need_name(given->variable->need), name_of(names, given->variable));
    if (count == 0)
        return shown;
    return mx_sprintf(names->arena, count == 1 ? "%s => %s" : "(%s) => %s",
                      mx_text_string(&context), shown);
}

const char *type_show(MxArena *arena, Type *type) {
    TypeNames names = {.arena = arena};
    return type_show_with(&names, type);
}
