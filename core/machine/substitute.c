#include "machine/substitute.h"

#include <string.h>

static const Term *copy_pair(Substitution *substitution, const Term *term, uint32_t bound);
static const Term *copy_any(Substitution *substitution, const Term *term, uint32_t bound);

static inline const Term *visit(Substitution *substitution, const Term *term, uint32_t bound) {
    if (term_reach(term) <= bound)
        return term;
    if (term_kind(term) == TERM_BINARY || term_kind(term) == TERM_APPLY)
        return copy_pair(substitution, term, bound);
    if (term_kind(term) != TERM_VARIABLE)
        return copy_any(substitution, term, bound);
    Value value = substitution->values[variable_index(term) - bound];
    if (value == NO_VALUE)
        return term;
    substitution->copied++;
    return term_from_value(&substitution->region, term->code, value);
}

static inline Term *new_copy(Substitution *substitution, const Term *term, size_t words,
                             uint32_t reach) {
    Term *copy = region_take(&substitution->region, words);
    memcpy(&copy->object, &term->object, sizeof(Object));
    copy->object.extra = reach;
    copy->code = term->code;
    substitution->copied++;
    return copy;
}

static const Term *copy_fields(Substitution *substitution, const Term *term, uint32_t bound) {
    Term *copy = new_copy(substitution, term, term->object.words, 0);
    for (unsigned i = 0; i < term_part_count(term); i++) {
        copy->parts[i] = visit(substitution, term->parts[i], bound);
        copy->object.extra = MX_MAX(term_reach(copy), term_reach(copy->parts[i]));
    }
    return copy;
}

static const Term *copy_any(Substitution *substitution, const Term *term, uint32_t bound) {
    if (term_kind(term) == TERM_CONSTRUCT)
        return copy_fields(substitution, term, bound);
    // An arm only links its body to its Case, and is no node of the language.
    substitution->copied -= term_kind(term) == TERM_ARM;
    const Term *parts[MOST_PARTS] = {NULL};
    unsigned count = term->object.words - TERM_HEADER_WORDS;
    uint32_t reach = 0;
#pragma GCC unroll 3
    for (unsigned i = 0; i < MOST_PARTS; i++) {
        if (i == count)
            break;
        uint32_t binds = term->code->binds[i];
        parts[i] = visit(substitution, term->parts[i], bound + binds);
        reach = MX_MAX(reach + binds, term_reach(parts[i])) - binds;
    }
    Term *copy = new_copy(substitution, term, term->object.words, reach);
    copy->parts[0] = parts[0];
    if (count > 1)
        copy->parts[1] = parts[1];
    if (count > 2)
        copy->parts[2] = parts[2];
    return copy;
}

// The commonest case of copy_any, and most of the C machine's time: two parts that bind nothing.
static const Term *copy_pair(Substitution *substitution, const Term *term, uint32_t bound) {
    const Term *left = visit(substitution, term->parts[0], bound);
    const Term *right = visit(substitution, term->parts[1], bound);
    Term *copy = new_copy(substitution, term, TERM_HEADER_WORDS + 2,
                          MX_MAX(term_reach(left), term_reach(right)));
    copy->parts[0] = left;
    copy->parts[1] = right;
    return copy;
}

const Term *substitute(Substitution *substitution, const Term *term, uint32_t bound) {
    return visit(substitution, term, bound);
}

static const Term *substitute_and_charge(Machine *machine, const Term *term, const Value *values) {
    Substitution substitution = {.region = machine->heap.free, .values = values};
    const Term *result = visit(&substitution, term, 0);
    machine->heap.free = substitution.region;
    machine->copied += substitution.copied;
    machine->work += substitution.copied;
    return result;
}

// An array of values that starts with `spare` free places and ends with the group's functions.
static Value *group_values(Machine *machine, const Term *group, uint32_t size, uint32_t spare) {
    Value *values = region_take(&machine->heap.free, size + spare);
    Value *slot = values + size + spare;
    for (const Term *cell = group; cell; cell = term_next_cell(cell))
        *--slot = member_new(&machine->heap.free, cell->parts[0], group);
    machine->work += size;
    return values;
}

const Term *substitute_call(Machine *machine, Value function, Value argument) {
    const Term *fun = function_term(function);
    if (!fun->code->letrec)
        return substitute_and_charge(machine, fun->parts[0], (Value[]){argument, function});
    const Member *member = value_to_object(function);
    Value *values =
        group_values(machine, member->group, fun->code->letrec->binds[0], fun->code->binds[0]);
    values[0] = argument;
    if (fun_binds_itself(fun))
        values[1] = function;
    return substitute_and_charge(machine, fun->parts[0], values);
}

const Term *substitute_match(Machine *machine, const Term *term, Value value) {
    Match match = match_value(machine, term, value);
    return match.body ? substitute_and_charge(machine, match.body, match.values) : NULL;
}

const Term *substitute_letrec(Machine *machine, const Term *letrec) {
    Value *values = group_values(machine, letrec->parts[0], letrec->code->binds[0], 0);
    return substitute_and_charge(machine, letrec->parts[1], values);
}

Term *term_copy(Region *region, const Term *term) {
    Term *copy = region_take(region, term->object.words);
    copy->object = term->object;
    copy->code = term->code;
    for (unsigned i = 0; i < term_part_count(term); i++)
        copy->parts[i] = term->parts[i];
    return copy;
}

const Term *plug(Region *region, const Frame *frame, const Term *filling) {
    Term *copy = term_copy(region, frame->term);
    for (unsigned i = 0; i < frame_hole(frame) && frame->value != NO_VALUE; i++)
        copy->parts[i] = term_from_value(region, copy->parts[i]->code, frame_operand(frame, i));
    copy->parts[frame_hole(frame)] = filling;
    return copy;
}
