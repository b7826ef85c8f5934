#include "cost/bounds/template.h"

#include "cost/bounds/palette.h"

#include <math.h>

#define LARGEST_COST 1e12

enum {
    MOST_UNKNOWNS = 90,
    MOST_ALTERNATIVES = 3,
};

// A polynomial in the plain variables, plus each atom of some roles times another.
typedef struct {
    Role needs; // it is tried only if some palette has this
    unsigned degree;
    unsigned roles; // a bit for each
    unsigned factor_degree;
    Role factors; // what the other polynomial is in
} Template;

enum {
    LOGS = 1 << ROLE_LOG,
    ROOTS = 1 << ROLE_ROOT | LOGS,
};

static const Template templates[] = {
    {ROLE_PLAIN, 0, 0, 0, ROLE_PLAIN},
    {ROLE_LOG, 0, LOGS, 0, ROLE_PLAIN},
    {ROLE_EUCLID, 0, 1 << ROLE_EUCLID, 0, ROLE_PLAIN},
    {ROLE_LOG, 0, LOGS, 1, ROLE_LOG},
    {ROLE_ROOT, 0, ROOTS, 0, ROLE_PLAIN},
    {ROLE_PLAIN, 1, ROOTS, 0, ROLE_PLAIN},
    {ROLE_LOG, 1, LOGS, 1, ROLE_PLAIN},
    {ROLE_ROOT, 1, ROOTS, 1, ROLE_PLAIN},
    {ROLE_SPLIT, 1, 1 << ROLE_SPLIT | LOGS, 0, ROLE_PLAIN},
    {ROLE_PLAIN, 2, LOGS, 1, ROLE_PLAIN},
    {ROLE_LOG, 2, LOGS, 2, ROLE_PLAIN},
    {ROLE_SPLIT, 2, 1 << ROLE_SPLIT | LOGS, 1, ROLE_PLAIN},
    {ROLE_PLAIN, 3, 0, 0, ROLE_PLAIN},
    {ROLE_PLAIN, 4, 0, 0, ROLE_PLAIN},
    {ROLE_CHOOSE, 0, 1 << ROLE_CHOOSE, 0, ROLE_PLAIN},
    {ROLE_CHOOSE, 1, 1 << ROLE_CHOOSE, 0, ROLE_PLAIN},
    {ROLE_POWER, 0, 1 << ROLE_POWER, 0, ROLE_PLAIN},
    {ROLE_POWER, 1, 1 << ROLE_POWER, 0, ROLE_PLAIN},
    {ROLE_POWER, 2, 1 << ROLE_POWER, 0, ROLE_PLAIN},
    {ROLE_POWER, 1, 1 << ROLE_POWER, 1, ROLE_PLAIN},
    {ROLE_POWER, 2, 1 << ROLE_POWER, 2, ROLE_PLAIN},
    {ROLE_FACTORIAL, 0, 1 << ROLE_FACTORIAL, 0, ROLE_PLAIN},
    {ROLE_FACTORIAL, 1, 1 << ROLE_FACTORIAL, 1, ROLE_PLAIN},
};

typedef struct {
    const Recurrence *recurrence;
    Reasoner *reasoner;
    size_t count; // of loops; the next three have one for each
    Palette *palettes;
    Samples *samples;
    VarSet *needed;

    const Template *template;
    Unknowns unknowns;
    Obligations returning;  // of the endings that decide whether a formula is exact
    Obligations others;     // that no formula is negative
    Obligations unfinished; // of calls that never come back, which seldom ask for more
} Search;

static void add_unknown(Search *search, uint32_t loop, Monomial monomial) {
    Poly poly = {&(Summand){monomial, fraction_whole(1)}, 1};
    double cost = 0;
    MX_EACH (const Sample, sample, search->samples[loop])
        cost += poly_approximate(poly, sample->values);
    // Only the first loop is called from outside, and the others need only be small enough.
    cost = fmax(fmin(round(loop == 0 ? cost : cost / 16), LARGEST_COST), -LARGEST_COST);
    MX_PUSH(search->reasoner->arena, search->unknowns, (Unknown){loop, monomial, (int64_t)cost});
    Bound frame = search->palettes[loop].frame;
    frame.poly = poly;
    search->needed[loop] |= bound_vars(&frame);
}

static void add_monomials(Search *search, uint32_t loop, Monomial start, VarSet factors,
                          unsigned degree) {
    add_unknown(search, loop, start);
    for (Var v = 0; degree > 0 && v < MOST_VARS && search->unknowns.count <= MOST_UNKNOWNS; v++)
        if (factors & var_set(v))
            add_monomials(search, loop, monomial_multiply(start, monomial_of(v)),
                          factors & ~vars_below(v), degree - 1);
}

// A product of two atoms is listed once, under the first.
static VarSet factors_for(const Template *template, const VarSet *roles, Var atom) {
    return roles[template->factors] & ~(template->factors == ROLE_PLAIN ? 0 : vars_below(atom));
}

static void list_unknowns(Search *search, const Template *template) {
    search->unknowns = (Unknowns){0};
    for (uint32_t loop = 0; loop < search->count; loop++) {
        const VarSet *roles = search->palettes[loop].roles;
        VarSet atoms = 0;
        for (Role role = 0; role < ROLE_COUNT; role++)
            atoms |= template->roles & 1U << role ? roles[role] : 0;
        search->needed[loop] = 0;
        add_monomials(search, loop, 0, roles[ROLE_PLAIN], template->degree);
        for (Var v = 0; v < MOST_VARS; v++)
            if (atoms & var_set(v))
                add_monomials(search, loop, monomial_of(v), factors_for(template, roles, v),
                              template->factor_degree);
    }
}

static void add_use(const Search *search, Draft *draft, const Loop *loop, Poly weight,
                    const Poly *sizes) {
    const Bound *frame = &search->palettes[loop->index].frame;
    const Poly *values = draft_values(draft, frame, search->needed[loop->index], sizes);
    MX_PUSH(search->reasoner->arena, draft->obligation.uses,
            (Use){weight, loop->index, values, frame->sizes + (uint32_t)frame->atoms.count});
}

// How many times a call's bound is used. For a factorial that is a size, which must not be
// negative.
static Poly weight_of(const Search *search, const Account *account, const Recursion *recursion) {
    const Palette *palette = &search->palettes[0];
    VarSet factorials = palette->roles[ROLE_FACTORIAL];
    if (search->template->needs == ROLE_FACTORIAL &&
        search->recurrence->quantity == QUANTITY_RESULT) {
        Poly x =
            palette->frame.atoms.items[(Var)__builtin_ctzll(factorials) - palette->frame.sizes].x;
        if (!(poly_vars(x) & ~vars_below(palette->frame.sizes)) &&
            premises_prove(search->reasoner, account->ending->path.premises, x))
            return x;
    }
    return poly_constant(search->reasoner->arena, recursion->times);
}

// For steps, T(x) ≥ the path's own + Σ T(call). For a result, T(x) ≥ result + Σ w · (T(call) − its
// result), which is enough as each of those differences is not negative, by induction.
static void oblige(Search *search, const Account *account) {
    const Recurrence *recurrence = search->recurrence;
    MxArena *arena = search->reasoner->arena;
    const Loop *loop = account->loop;
    const Ending *ending = account->ending;
    Draft draft = draft_fork(&account->draft);
    add_use(search, &draft, loop, poly_constant(arena, 1),
            ending->values ? ending->values : poly_variables(arena, 0, loop_parameter_count(loop)));
    MX_EACH (const Recursion, recursion, account->recursions) {
        const Call *call = recursion->call;
        Poly weight = weight_of(search, account, recursion);
        add_use(search, &draft, call->callee, poly_times(arena, weight, -1), call->values);
        if (recurrence->quantity == QUANTITY_RESULT)
            draft.obligation.known = poly_add(
                arena, draft.obligation.known,
                poly_multiply(arena, weight,
                              call->values[loop_parameter_count(loop) + recurrence->result]));
    }
    draft_finish(draft, ending->kind == ENDING_CALLS ? &search->unfinished : &search->returning);
}

// Each call takes a step at least, so a formula that is never negative leaves room for only so
// many. That is the proof that the loop ends.
static void oblige_not_negative(Search *search, const Loop *loop) {
    MxArena *arena = search->reasoner->arena;
    Analysis *analysis = search->recurrence->analysis;
    Draft draft = draft_new(analysis, loop_first_path(analysis, loop, NULL));
    add_use(search, &draft, loop, poly_constant(arena, 1),
            poly_variables(arena, 0, loop_parameter_count(loop)));
    draft_finish(draft, &search->others);
}

static void list_obligations(Search *search) {
    const Recurrence *recurrence = search->recurrence;
    search->returning = search->others = search->unfinished = (Obligations){0};
    MX_EACH (const Account, account, recurrence->accounts)
        oblige(search, account);
    MX_EACH (Loop *, loop, recurrence->system->loops)
        if (recurrence->quantity == QUANTITY_STEPS)
            oblige_not_negative(search, *loop);
}

// The worst proof among them. Any that has none is added to `unmet`.
static Proof prove_all(Reasoner *reasoner, Obligations obligations, const Poly *found,
                       Obligations *unmet) {
    Proof worst = PROOF_IDENTITY;
    MX_EACH (const Obligation, obligation, obligations) {
        Proof proof = prove(reasoner, obligation, found);
        worst = MX_MIN(worst, proof);
        if (proof == PROOF_NONE)
            MX_PUSH(reasoner->arena, *unmet, *obligation);
    }
    return worst;
}

// NULL if there are none.
static const Poly *find_polynomials(Search *search, Unknowns unknowns, bool *is_exact) {
    Reasoner *reasoner = search->reasoner;
    Obligations active = {0};
    MX_EACH (const Obligation, obligation, search->returning)
        MX_PUSH(reasoner->arena, active, *obligation);
    MX_EACH (const Obligation, obligation, search->others)
        MX_PUSH(reasoner->arena, active, *obligation);
    for (size_t tries = 0; tries < 3; tries++) {
        Poly *found = MX_NEW_ARRAY(reasoner->arena, Poly, search->count);
        if (!search_polynomials(reasoner, unknowns, active, found))
            return NULL;
        if (prove_all(reasoner, search->unfinished, found, &active) == PROOF_NONE)
            continue;
        Proof proof = prove_all(reasoner, search->returning, found, &active);
        *is_exact = proof == PROOF_IDENTITY && !search->recurrence->is_inexact;
        return proof && prove_all(reasoner, search->others, found, &active) ? found : NULL;
    }
    return NULL;
}

static void record(const Search *search, const Poly *found, bool is_exact, BoundList *solutions) {
    for (size_t i = 0; i < search->count; i++) {
        Bound bound = search->palettes[i].frame;
        bound.poly = found[i];
        bound.is_exact = is_exact;
        MX_PUSH(search->reasoner->arena, solutions[i], bound);
    }
}

static bool all_have(BoundList bounds, Monomial monomial) {
    MX_EACH (const Bound, bound, bounds)
        if (poly_coefficient(bound->poly, monomial).top <= 0)
            return false;
    return true;
}

// Whether it has no atom.
static bool is_plain(const Search *search, Monomial monomial) {
    return !(monomial_vars(monomial) & ~vars_below(search->palettes[0].frame.sizes));
}

// `zip` stops with the shorter list, so either length gives a bound. To find the other, it does
// without one of the fastest summands.
static void add_alternatives(Search *search, BoundList *solutions) {
    Poly first = solutions->items->poly;
    MX_EACH (const Summand, banned, first) {
        if (solutions->count == MOST_ALTERNATIVES || !all_have(*solutions, banned->monomial) ||
            monomial_degree(banned->monomial) < search->template->degree)
            continue;
        Unknowns fewer = {0};
        MX_EACH (const Unknown, unknown, search->unknowns)
            if (unknown->monomial != banned->monomial && is_plain(search, unknown->monomial))
                MX_PUSH(search->reasoner->arena, fewer, *unknown);
        bool is_exact;
        const Poly *found =
            is_plain(search, banned->monomial) ? find_polynomials(search, fewer, &is_exact) : NULL;
        if (found)
            record(search, found, false, solutions);
    }
}

// Beyond the first degree, that happens only if something that it calls has several bounds.
static bool may_have_alternatives(const Search *search) {
    const Recurrence *recurrence = search->recurrence;
    const Template *template = search->template;
    return search->count == 1 && search->palettes[0].frame.sizes > 1 &&
           recurrence->quantity == QUANTITY_STEPS && template->needs == ROLE_PLAIN &&
           (template->degree == 1 || (template->degree == 2 && recurrence->has_alternatives));
}

static bool try_template(Search *search, const Template *template, BoundList *solutions) {
    Claims *claims = search->reasoner->claims;
    claims->count = 0;
    search->template = template;
    list_unknowns(search, template);
    if (search->unknowns.count > MOST_UNKNOWNS)
        return false;
    list_obligations(search);
    bool is_exact;
    const Poly *found = find_polynomials(search, search->unknowns, &is_exact);
    if (!found || !prove_claims(search->reasoner, *claims))
        return false;
    record(search, found, is_exact, solutions);
    if (!is_exact && may_have_alternatives(search))
        add_alternatives(search, solutions);
    return true;
}

// What a path adds is summed at most once over each size.
static unsigned highest_useful_degree(const Search *search) {
    unsigned degree = 0;
    MX_EACH (const Account, account, search->recurrence->accounts) {
        unsigned own = poly_degree(account->draft.obligation.known);
        MX_EACH (const Poly, fact, account->draft.obligation.facts)
            own = MX_MAX(own, poly_degree(*fact) * poly_degree(account->draft.obligation.known));
        VarSet plain = search->palettes[account->loop->index].roles[ROLE_PLAIN];
        degree = MX_MAX(degree, own + (unsigned)__builtin_popcountll(plain));
    }
    return degree;
}

static bool is_worth_trying(const Search *search, const Template *template) {
    const Recurrence *recurrence = search->recurrence;
    bool has_role = template->needs == ROLE_PLAIN;
    bool recurs = false;
    bool adds_only_constants = true;
    for (size_t i = 0; i < search->count; i++)
        has_role |= search->palettes[i].roles[template->needs] != 0;
    MX_EACH (const Account, account, recurrence->accounts) {
        recurs |= account->recursions.count > 0;
        adds_only_constants &= !(poly_vars(account->draft.obligation.known) &
                                 vars_below(account->ending->path.variable_count));
    }
    if (recurrence->quantity == QUANTITY_NET_STEPS)
        return template->needs == ROLE_PLAIN && template->degree == 1;
    if (template->needs == ROLE_PLAIN && template->degree == 0)
        return !recurs;
    // A steep atom could pay for a linear summand too, but only with a larger coefficient.
    if (template->needs >= ROLE_CHOOSE)
        return has_role &&
               (template->degree > 0 || adds_only_constants || template->needs == ROLE_FACTORIAL);
    return has_role &&
           (template->degree < 2 || (!search->palettes[0].is_explosive &&
                                     template->degree <= highest_useful_degree(search)));
}

bool templates_solve(const Recurrence *recurrence, BoundList *solutions) {
    Reasoner *reasoner = &recurrence->analysis->reasoner;
    size_t count = recurrence->system->loops.count;
    Search search = {recurrence,
                     reasoner,
                     count,
                     MX_NEW_ARRAY(reasoner->arena, Palette, count),
                     MX_NEW_ARRAY(reasoner->arena, Samples, count),
                     .needed = MX_NEW_ARRAY(reasoner->arena, VarSet, count)};
    for (size_t i = 0; i < count; i++) {
        const Loop *loop = recurrence->system->loops.items[i];
        search.palettes[i] = palette_for(recurrence, loop);
        search.samples[i] = palette_samples(recurrence, loop, &search.palettes[i]);
    }
    for (size_t i = 0; i < MX_COUNT(templates) && reasoner_goes_on(reasoner); i++)
        if (is_worth_trying(&search, &templates[i]) &&
            try_template(&search, &templates[i], solutions))
            return true;
    return false;
}
