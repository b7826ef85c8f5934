#include "trace/picture/numbering.h"

#include "trace/writer.h"

// The values of definitions can be huge. An environment that lies beyond this many of their objects
// stays a bare η.
enum { MOST_OBJECTS_SEARCHED = 20 * 1000 };

static void number(Numbering *numbering, const Environment *environment) {
    ((Environment *)(uintptr_t)environment)->object.extra = ++numbering->latest;
}

typedef struct {
    MxArena arena;
    Map seen;
    Map numbered;
    MX_VECTOR(Value) found;
} Search;

// These outlast the run, and so may bear a number from an earlier one.
static void number_once(Numbering *numbering, Search *search, const Environment *environment) {
    if (!environment || map_get(&search->numbered, (uintptr_t)environment))
        return;
    map_put(&search->arena, &search->numbered, (uintptr_t)environment, search);
    number(numbering, environment);
}

static void find(Search *search, Value value) {
    if (!value_is_object(value) || search->found.count == MOST_OBJECTS_SEARCHED ||
        map_get(&search->seen, value))
        return;
    map_put(&search->arena, &search->seen, value, search);
    MX_PUSH(&search->arena, search->found, value);
}

static void look_inside(Numbering *numbering, Search *search, Value value) {
    if (value_has_tag(value, OBJECT_DATA)) {
        for (unsigned i = 0; i < value_field_count(value); i++)
            find(search, value_field(value, i));
    } else if (value_has_tag(value, OBJECT_CLOSURE)) {
        const Closure *closure = value_to_object(value);
        number_once(numbering, search, closure->environment);
        find(search, value_from_object(closure->environment));
    } else if (value_has_tag(value, OBJECT_ENVIRONMENT)) {
        const Environment *entry = value_to_object(value);
        find(search, entry->value);
        find(search, value_from_object(entry->rest));
    }
}

void numbering_start(Numbering *numbering, const Run *run) {
    const Machine *machine = &run->machine;
    Search search = {0};
    *numbering = (Numbering){0};
    number_once(numbering, &search, machine->environment);
    find(&search, value_from_object(machine->environment));
    if (machine->representation == AS_CLOSURES)
        MX_EACH (Definition *, definition, run->evaluator->definitions)
            find(&search, (*definition)->values[AS_CLOSURES]);
    for (size_t i = 0; i < search.found.count; i++)
        look_inside(numbering, &search, search.found.items[i]);
    mx_arena_free(&search.arena);
}

Rule numbering_step(Numbering *numbering, Machine *machine) {
    Rule rule = machine_step(machine);
    if (machine->environment && environment_number(machine->environment) == 0)
        number(numbering, machine->environment);
    return rule;
}
