// Substitution, which C and M do where E extends an environment.
#ifndef MX_MACHINE_SUBSTITUTE_H
#define MX_MACHINE_SUBSTITUTE_H

#include "machine/match.h"
#include "machine/operation.h"

typedef struct {
    Region region; // with room for the term's `copy_words`
    // For the free variables, innermost first. NO_VALUE leaves a variable as it is.
    const Value *values;
    uint64_t copied;
} Substitution;

// `bound` variables are bound around `term` and stay. It copies just the nodes on a path to a
// replaced variable, and shares the rest.
const Term *substitute(Substitution *substitution, const Term *term, uint32_t bound);

// The right-hand sides of the rules that substitute.

// e[x := v, f := Fun f.x.e]
const Term *substitute_call(Machine *machine, Value function, Value argument);
// e₂[x := v], and likewise for a Case or a handler. NULL if no arm matches, with the machine's
// fault set.
const Term *substitute_match(Machine *machine, const Term *term, Value value);
// e[each name := its function]
const Term *substitute_letrec(Machine *machine, const Term *letrec);

// The heap room that each of them needs.

static inline size_t words_for_group(const Code *letrec) {
    return letrec->binds[0] * (WORDS_OF(Member) + 1) + 2;
}

static inline size_t words_for_call(Value function) {
    const Code *fun = function_term(function)->code;
    return fun->copy_words + (fun->letrec ? words_for_group(fun->letrec) : 0);
}

static inline size_t words_for_match(const Term *term) {
    return term->code->copy_words + match_words(term);
}

static inline size_t words_for_letrec(const Term *letrec) {
    return letrec->code->copy_words + words_for_group(letrec->code);
}

static inline size_t words_for_plug(const Frame *frame) {
    return frame->term->object.words + (size_t)frame_hole(frame) * VALUE_TERM_WORDS;
}

// A copy of a term's root, with the same parts.
Term *term_copy(Region *region, const Term *term);
// The frame's term, with `filling` in its hole and the frame's values before that.
const Term *plug(Region *region, const Frame *frame, const Term *filling);

#endif
