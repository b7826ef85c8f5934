#include "cost/abstract/function.h"

// No other function has a name for itself that is not in the source.
bool is_generator(const Term *body) {
    const Variable *itself = body->code->scope ? body->code->scope->outer : NULL;
    return body->code->is_body && term_kind(body) == TERM_CASE && itself && itself->is_itself &&
           itself->node == NO_NODE;
}

const Term *generator_sequel(const Term *body) {
    const Term *when_empty = is_generator(body) ? case_arms(body)->parts[0] : NULL;
    return when_empty && term_kind(when_empty) == TERM_APPLY ? when_empty : NULL;
}

static void capture(Analysis *analysis, Function *function, const Variable *variable) {
    reasoner_spend(&analysis->reasoner, function->variables.count);
    MX_EACH (const Variable *, known, function->variables)
        if (*known == variable)
            return;
    MX_PUSH(&analysis->catalogue.arena, function->variables, variable);
}

// A sequel is run apart from its generator, so what it mentions is not captured.
static void capture_free(Analysis *analysis, Function *function, const Term *term, uint32_t bound) {
    reasoner_spend(&analysis->reasoner, 10);
    if (term_reach(term) <= bound || term == generator_sequel(function->body) ||
        reasoner_is_spent(&analysis->reasoner))
        return;
    if (term_kind(term) == TERM_VARIABLE)
        capture(analysis, function, term->code->variable);
    for (unsigned i = 0; i < term_part_count(term); i++)
        capture_free(analysis, function, term->parts[i], bound + term_binds(term, i));
}

Function *function_of(Analysis *analysis, const Term *fun) {
    Catalogue *catalogue = &analysis->catalogue;
    Function *function = map_get(&catalogue->functions, (uintptr_t)fun->code);
    if (function)
        return function;
    function = MX_NEW(&catalogue->arena, Function);
    *function = (Function){.fun = fun, .body = fun->parts[0]};
    while (term_kind(function->body) == TERM_FUN && !fun_binds_itself(function->body))
        function->body = function->body->parts[0];
    const Code *letrec = fun->code->letrec;
    capture_free(analysis, function, letrec ? letrec->term.parts[0] : fun,
                 letrec ? letrec->binds[0] : 0);
    function->captured = (uint32_t)function->variables.count;
    for (const Term *inner = fun; inner != function->body; inner = inner->parts[0])
        MX_PUSH(&catalogue->arena, function->variables, term_binders(inner, 0));
    map_put(&catalogue->arena, &catalogue->functions, (uintptr_t)fun->code, function);
    return function;
}
