// The M machine: small-step rewriting of the whole term. A step contracts the leftmost redex.
//
// The term is held as that redex and, on the stack, the path to it from the root. A search from the
// root would only retrace the path, so the next search starts where the last one ended. The path
// still counts as searched, since the rules themselves have nowhere to keep it.
#include "machine/substitute.h"

// A constructor of values has been folded into one by the time that this matters.
Value m_value_of(const Machine *machine, const Term *term) {
    switch (term_kind(term)) {
    case TERM_VALUE:
        return term->value;
    case TERM_GLOBAL:
        return global_value(machine, term);
    case TERM_FUN:
        return value_from_object(term);
    default:
        return NO_VALUE;
    }
}

// How many of a term's parts must be values before it is a redex.
static unsigned strict_parts(const Term *term) {
    TermKind kind = term_kind(term);
    if (kind == TERM_CONSTRUCT)
        return term_part_count(term);
    return kind == TERM_LETREC ? 0 : kind == TERM_BINARY || kind == TERM_APPLY ? 2 : 1;
}

static Value operand(const Machine *machine, unsigned index) {
    const Term *redex = machine->term;
    return index < strict_parts(redex) ? m_value_of(machine, redex->parts[index]) : NO_VALUE;
}

static const Term *with_operands(Region *region, const Term *term, const Value *operands) {
    Term *copy = term_copy(region, term);
    for (unsigned i = 0; i < term_part_count(term); i++)
        copy->parts[i] = term_from_value(region, term->parts[i]->code, operands[i]);
    return copy;
}

// Op v₁ v₂   ↦  the result
// Op v₁ v₂   ↦  Op v₁′ v₂′,  while a comparison of data or `show` has more to do
static Rule contract_operation(Machine *machine) {
    enum { REDEX_WORDS = TERM_HEADER_WORDS + 2 + 2 * VALUE_TERM_WORDS };
    Region *region = &machine->heap.free;
    size_t words = operation_words(machine->term, operand(machine, 0), operand(machine, 1));
    if (!machine_reserve(machine, words + REDEX_WORDS))
        return RULE_NONE;
    Value operands[] = {operand(machine, 0), operand(machine, 1)};
    Value result = operate(machine, machine->term, operands);
    if (result == NO_VALUE)
        return RULE_NONE;
    return machine_evaluate(machine,
                            result == VALUE_UNFINISHED
                                ? with_operands(region, machine->term, operands)
                                : term_from_value(region, machine->term->code, result),
                            RULE_OP);
}

// If True e₂ e₃    ↦  e₂
// If False e₂ e₃   ↦  e₃
static Rule contract_if(Machine *machine) {
    return operand(machine, 0) == VALUE_TRUE
               ? machine_evaluate(machine, machine->term->parts[1], RULE_IF_TRUE)
               : machine_evaluate(machine, machine->term->parts[2], RULE_IF_FALSE);
}

// Apply (Fun f.x.e) v   ↦  e[x := v, f := Fun f.x.e]
static Rule contract_call(Machine *machine) {
    if (!machine_reserve(machine, words_for_call(operand(machine, 0))))
        return RULE_NONE;
    return machine_evaluate(
        machine, substitute_call(machine, operand(machine, 0), operand(machine, 1)), RULE_CALL);
}

// Let v x.e     ↦  e[x := v]
// Case v arms   ↦  e[p's names := their parts of v], for the first p.e that v matches
static Rule contract_match(Machine *machine) {
    if (!machine_reserve(machine, words_for_match(machine->term)))
        return RULE_NONE;
    Rule rule = rule_for_match(machine->term);
    const Term *body = substitute_match(machine, machine->term, operand(machine, 0));
    return body ? machine_evaluate(machine, body, rule) : RULE_NONE;
}

// Letrec group e   ↦  e[each name := its function]
static Rule contract_letrec(Machine *machine) {
    if (!machine_reserve(machine, words_for_letrec(machine->term)))
        return RULE_NONE;
    return machine_evaluate(machine, substitute_letrec(machine, machine->term), RULE_LETREC);
}

// Try v x.e   ↦  v
static Rule contract_try(Machine *machine) {
    return machine_evaluate(machine, machine->term->parts[0], RULE_LEAVE_TRY);
}

// Try (Raise v) x.e   ↦  e[x := v]
// … (Raise v) …       ↦  Raise v,  for any other term that waits for its value
static Rule contract_raise(Machine *machine) {
    if (machine->depth == 0)
        return machine_fail_unhandled(machine, machine->term->code, operand(machine, 0));
    const Frame *frame = machine_top(machine);
    if (frame->kind != FRAME_TRY) {
        machine_pop(machine);
        return RULE_UNWIND;
    }
    if (!machine_reserve(machine, words_for_match(frame->term)))
        return RULE_NONE;
    const Term *handler = substitute_match(machine, frame->term, operand(machine, 0));
    machine_pop(machine);
    return machine_evaluate(machine, handler, RULE_HANDLE);
}

static Rule contract(Machine *machine) {
    switch (term_kind(machine->term)) {
    case TERM_UNARY:
    case TERM_BINARY:
        return term_op(machine->term) == OP_RAISE ? contract_raise(machine)
                                                  : contract_operation(machine);
    case TERM_TRY:
        return contract_try(machine);
    case TERM_IF:
        return contract_if(machine);
    case TERM_APPLY:
        return contract_call(machine);
    case TERM_LETREC:
        return contract_letrec(machine);
    default:
        return contract_match(machine);
    }
}

// Puts the current term back into its parent, which becomes the current term.
static bool ascend(Machine *machine) {
    if (!machine_reserve(machine, words_for_plug(machine_top(machine))))
        return false;
    machine->term = plug(&machine->heap.free, machine_top(machine), machine->term);
    machine_pop(machine);
    machine->shallowest = MX_MIN(machine->shallowest, machine->depth);
    return true;
}

static bool descend(Machine *machine, unsigned part) {
    const Term *term = machine->term;
    FrameKind kind = frame_for_first_part(term);
    if (part > 0 && kind != FRAME_FIELD)
        kind = kind == FRAME_FUNCTION ? FRAME_ARGUMENT : FRAME_RIGHT;
    if (!machine_push(machine, kind, term, NO_VALUE))
        return false;
    machine_top(machine)->count += kind == FRAME_FIELD ? part : 0;
    machine->term = term->parts[part];
    return true;
}

static bool fold_fields(Machine *machine) {
    const Constructor *constructor = machine->term->code->constructor;
    if (!machine_reserve(machine, constructed_words(constructor) + VALUE_TERM_WORDS))
        return false;
    Value *fields = constructed_new(&machine->heap.free, constructor);
    for (unsigned i = 0; i < constructor->arity; i++)
        fields[i] = operand(machine, i);
    machine->term =
        term_from_value(&machine->heap.free, machine->term->code, constructed_from(fields));
    return true;
}

// One move of the search. False when it has arrived, or has failed.
static bool search(Machine *machine) {
    const Term *term = machine->term;
    Value value = m_value_of(machine, term);
    if (value != NO_VALUE && machine->depth == 0)
        machine_return(machine, value, RULE_NONE);
    if (value != NO_VALUE)
        return machine->depth > 0 && ascend(machine);
    machine->work++;
    for (unsigned i = 0; i < strict_parts(term); i++)
        if (operand(machine, i) == NO_VALUE)
            return descend(machine, i);
    // A constructor applied to values is a value already, so folding it is no step.
    if (term_kind(term) == TERM_CONSTRUCT)
        return fold_fields(machine);
    bool constructs = term_kind(term) <= TERM_BINARY && primitive_is_constructor(term_op(term));
    return constructs && contract_operation(machine) != RULE_NONE;
}

void m_find_redex(Machine *machine) {
    while (search(machine))
        continue;
}

Rule m_step(Machine *machine) {
    Rule rule = contract(machine);
    if (rule == RULE_NONE)
        return rule;
    machine->contractum = machine->term;
    machine->searched += machine->depth + 1;
    machine->shallowest = machine->depth;
    m_find_redex(machine);
    return rule;
}
