#include "run/readback.h"

#include "machine/e_naive.h"
#include "machine/substitute.h"

#include <string.h>

static Region take_region(Readback *readback, size_t words) {
    readback->work += 1 + words / (TERM_HEADER_WORDS + MOST_PARTS);
    readback->exhausted |= readback->arena->total > readback->memory;
    return region_in(readback->arena, words);
}

// What a value reads back as, if that is known, else NO_VALUE.
static Value known(const Readback *readback, Value value) {
    bool has_fields = value_has_tag(value, OBJECT_DATA) && value_field_count(value) > 0;
    if (!has_fields && !value_has_tag(value, OBJECT_CLOSURE))
        return value;
    return value_from_object(map_get(&readback->values, value));
}

// The values of a term's free variables after the first `bound`, as the machine would find them.
// Where it would find none, NO_VALUE leaves the variable free.
static Value *free_values(Readback *readback, const Term *term, uint32_t bound,
                          const Environment *environment, uint32_t *count) {
    *count = MX_MAX(term_reach(term), bound) - bound;
    Value *values = take_region(readback, *count).next;
    const Variable *variable = term->code->scope;
    for (uint32_t i = 0; i < *count && environment; i++, variable = variable->outer) {
        if (readback->by_name) {
            values[i] = e_naive_look_up(environment, term->code->scope, variable, &readback->work);
        } else {
            values[i] = environment->value;
            environment = environment->rest;
        }
    }
    return values;
}

static const Term *apply(Readback *readback, const Term *term, uint32_t bound,
                         const Value *values) {
    if (term_reach(term) <= bound)
        return term;
    Region region = take_region(readback, term->code->copy_words);
    return substitute(&(Substitution){.region = region, .values = values}, term, bound);
}

// Replaces each value by what it reads back as. If some are not known yet, queues those instead.
static bool require(Readback *readback, Value *values, uint32_t count) {
    size_t queued = readback->waiting.count;
    for (uint32_t i = 0; i < count; i++) {
        Value result = known(readback, values[i]);
        if (result == NO_VALUE && values[i] != NO_VALUE)
            MX_PUSH(readback->arena, readback->waiting, values[i]);
        values[i] = result;
    }
    return readback->waiting.count == queued;
}

static Value try_data(Readback *readback, Value data) {
    size_t words = value_header(data)->words;
    Value *copy =
        memcpy(take_region(readback, words).next, value_to_object(data), words * sizeof(Value));
    return require(readback, copy + 1, value_field_count(data)) ? value_from_object(copy)
                                                                : NO_VALUE;
}

// A letrec's closures refer to each other. The group's own names stay as they are, as on C.
static Value try_closure(Readback *readback, const Closure *closure) {
    const Code *letrec = closure->function->code->letrec;
    const Term *term = letrec ? letrec->term.parts[0] : closure->function;
    uint32_t bound = letrec ? letrec->binds[0] : 0;
    const Environment *outside =
        closure->environment ? environment_at(closure->environment, bound) : NULL;
    uint32_t count;
    Value *values = free_values(readback, term, bound, outside, &count);
    if (!require(readback, values, count))
        return NO_VALUE;
    const Term *closed = apply(readback, term, bound, values);
    if (!letrec)
        return value_from_object(closed);
    const Term *cell = closed;
    while (cell->parts[0]->code != closure->function->code)
        cell = cell->parts[1];
    Region region = take_region(readback, WORDS_OF(Member));
    return member_new(&region, cell->parts[0], closed);
}

// Values nest without limit, so the work list stands in for recursion.
Value readback_value(Readback *readback, Value value) {
    Value root = value;
    require(readback, &root, 1);
    while (readback->waiting.count > 0 && !readback->exhausted) {
        Value next = MX_LAST(readback->waiting);
        Value result = known(readback, next);
        if (result == NO_VALUE)
            result = value_has_tag(next, OBJECT_DATA)
                         ? try_data(readback, next)
                         : try_closure(readback, value_to_object(next));
        if (result == NO_VALUE)
            continue;
        map_put(readback->arena, &readback->values, next, (void *)(uintptr_t)result);
        readback->waiting.count--;
    }
    return known(readback, value);
}

const Term *readback_term(Readback *readback, const Term *term, const Environment *environment) {
    uint32_t count;
    Value *values = free_values(readback, term, 0, environment, &count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = readback_value(readback, values[i]);
    return apply(readback, term, 0, values);
}
