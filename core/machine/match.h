// Which body a Let, a Case or a handler enters with a value, and what it binds. Every machine asks
// here.
#ifndef MX_MACHINE_MATCH_H
#define MX_MACHINE_MATCH_H

#include "machine/machine.h"

typedef struct {
    const Term *body; // NULL if nothing matches, and the machine's fault is then set
    uint32_t count;
    const Value *values; // innermost first
} Match;

// The values are kept in the heap's free room, of which it needs this much. Never none,
// since a machine has no heap until it reserves some.
static inline size_t match_words(const Term *term) {
    return MX_MAX(term->code->most_bound, 1U);
}

Match match_value(Machine *machine, const Term *term, Value value);

// A pair of plain names is the course's `let (a, b) = …`, and its steps go by the names of a Let's.
static inline bool term_reads_as_let(const Term *term) {
    return term_kind(term) == TERM_LET || term_op(term) == OP_PAIR;
}

static inline Rule rule_for_match(const Term *term) {
    if (term_kind(term) == TERM_TRY)
        return RULE_HANDLE;
    return term_reads_as_let(term) ? RULE_BIND : RULE_MATCH;
}

#endif
