#include "machine/substitute.h"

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

static inline Term *start_copy(Substitution *substitution, const Term *term, size_t words) {
    Term *copy = region_take(&substitution->region, words);
    copy->object = term->object;
    copy->code = term->code;
    substitution->copied++;
    return copy;
}

// Returns how far the new part reaches outside the copy.
static inline uint32_t copy_part(Substitution *substitution, const Term *term, Term *copy,
                                 unsigned index, uint32_t bound) {
    uint32_t binds = term->code->binds[index];
    copy->parts[index] = visit(substitution, term->parts[index], bound + binds);
    return MX_MAX(term_reach(copy->parts[index]), binds) - binds;
}

static const Term *copy_any(Substitution *substitution, const Term *term, uint32_t bound) {
    unsigned count = term->object.words - TERM_HEADER_WORDS;
    Term *copy = start_copy(substitution, term, term->object.words);
    uint32_t first = copy_part(substitution, term, copy, 0, bound);
    uint32_t second = count > 1 ? copy_part(substitution, term, copy, 1, bound) : 0;
    uint32_t third = count > 2 ? copy_part(substitution, term, copy, 2, bound) : 0;
    copy->object.extra = MX_MAX(first, MX_MAX(second, third));
    return copy;
}

// The commonest case of copy_any, and most of the C machine's time: two parts that bind nothing.
static const Term *copy_pair(Substitution *substitution, const Term *term, uint32_t bound) {
    const Term *left = visit(substitution, term->parts[0], bound);
    const Term *right = visit(substitution, term->parts[1], bound);
    Term *copy = start_copy(substitution, term, TERM_HEADER_WORDS + 2);
    copy->object.extra = MX_MAX(term_reach(left), term_reach(right));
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

static size_t words_for_group(const Code *letrec) {
    return letrec->binds[0] * (WORDS_OF(Member) + 1) + 2;
}

// An array of values that starts with `spare` free places and ends with the group's functions.
static Value *group_values(Machine *machine, const Term *group, uint32_t size, uint32_t spare) {
    Value *values = region_take(&machine->heap.free, size + spare);
    Value *slot = values + size + spare;
    for (const Term *cell = group; cell; cell = group_rest(cell))
        *--slot = member_new(&machine->heap.free, cell->parts[0], group);
    machine->work += size;
    return values;
}

size_t words_for_call(Value function) {
    const Code *fun = function_term(function)->code;
    return fun->copy_words + (fun->letrec ? words_for_group(fun->letrec) : 0);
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

size_t words_for_match(const Term *term) {
    return term->code->copy_words;
}

const Term *substitute_match(Machine *machine, const Term *term, Value value) {
    Match match = match_value(term, value);
    return substitute_and_charge(machine, term->parts[match.part], match.values);
}

size_t words_for_letrec(const Term *letrec) {
    return letrec->code->copy_words + words_for_group(letrec->code);
}

const Term *substitute_letrec(Machine *machine, const Term *letrec) {
    Value *values = group_values(machine, letrec->parts[0], letrec->code->binds[0], 0);
    return substitute_and_charge(machine, letrec->parts[1], values);
}

const Term *plug(Region *region, const Frame *frame, const Term *filling) {
    const Term *term = frame->term;
    Term *copy = region_take(region, term->object.words);
    copy->object = term->object;
    copy->code = term->code;
    for (unsigned i = 0; i < term_part_count(term); i++)
        copy->parts[i] = term->parts[i];
    if (frame->value != NO_VALUE)
        copy->parts[0] = term_from_value(region, term->parts[0]->code, frame->value);
    copy->parts[frame_hole(frame)] = filling;
    return copy;
}
