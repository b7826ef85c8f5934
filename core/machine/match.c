#include "machine/match.h"

enum { PATTERN_NODES_IN_A_STEP = 4 };

// Case v (p₁. e₁) … (pₙ. eₙ) enters the first eᵢ whose pattern v matches.
static Match match_arms(Machine *machine, const Term *term, Value value, Value *end) {
    uint64_t tried = 0;
    Match match = {0};
    for (const Term *arm = case_arms(term); arm && !match.body; arm = term_next_cell(arm)) {
        Value *slot = end;
        tried += arm->code->pattern->size;
        if (pattern_match(arm->code->pattern, value, &slot))
            match = (Match){arm->parts[0], (uint32_t)(end - slot), slot};
    }
    if (term->code->is_heavy)
        machine->work += tried / PATTERN_NODES_IN_A_STEP;
    return match;
}

Match match_value(Machine *machine, const Term *term, Value value) {
    Value *values = region_take(&machine->heap.free, match_words(term));
    if (term_kind(term) != TERM_CASE) {
        *values = value;
        return (Match){term->parts[1], 1, values};
    }
    Match match = match_arms(machine, term, value, values + match_words(term));
    if (match.body)
        return match;
    // The course's forms cover their types, so only e-naive can get past one.
    machine->fault_value = value;
    machine_fail(machine, term_op(term) == OP_NONE ? FAULT_NO_MATCH : FAULT_WRONG_TYPE, term);
    return match;
}
