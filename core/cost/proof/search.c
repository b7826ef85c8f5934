#include "cost/proof/search.h"

#include "base/map.h"
#include "cost/proof/simplex.h"

enum {
    MOST_PRODUCTS = 1200,    // for one obligation
    WORK_OF_A_CHECK = 10000, // a typical one
};

typedef struct {
    Reasoner *reasoner;
    LinearProgram program;
    Map rows; // of the current obligation: by monomial, the address of its row's number
} Builder;

typedef struct {
    Product product;
    Poly value;
} Candidate;

typedef MX_VECTOR(Candidate) Candidates;

static void add_column(Builder *builder, uint32_t column, Poly poly, bool negated) {
    MxArena *arena = builder->reasoner->arena;
    MX_EACH (const Summand, summand, poly) {
        uint32_t *row = map_get(&builder->rows, summand->monomial + 1);
        if (!row) {
            row = MX_NEW(arena, uint32_t);
            *row = builder->program.rows++;
            map_put(arena, &builder->rows, summand->monomial + 1, row);
        }
        Fraction value = negated ? fraction_negated(summand->coefficient) : summand->coefficient;
        MX_PUSH(arena, builder->program.entries, (Coefficient){*row, column, value});
    }
}

// Every product of facts up to a degree, the empty one first.
static Candidates products_of(MxArena *arena, const Obligation *obligation, unsigned degree) {
    Polys facts = {0};
    MX_EACH (const Poly, fact, obligation->facts)
        MX_PUSH(arena, facts, definitions_expand(arena, obligation->definitions, *fact));
    Candidates products = {0};
    MX_PUSH(arena, products, (Candidate){.value = poly_constant(arena, 1)});
    for (size_t i = 0; i < products.count && products.count < MOST_PRODUCTS; i++) {
        Candidate shorter = products.items[i];
        uint32_t count = shorter.product.count;
        for (size_t j = count ? shorter.product.facts[count - 1] : 0; j < facts.count; j++) {
            unsigned added = poly_degree(facts.items[j]);
            if (added == 0 || (count > 0 && poly_degree(shorter.value) + added > degree))
                continue;
            Candidate longer = {shorter.product,
                                poly_multiply(arena, shorter.value, facts.items[j])};
            longer.product.facts[longer.product.count++] = (uint16_t)j;
            MX_PUSH(arena, products, longer);
        }
    }
    return products;
}

// The products that may add up to the goal, each as a new column.
static Candidates add_products(Builder *builder, const Obligation *obligation, unsigned degree) {
    Candidates products = products_of(builder->reasoner->arena, obligation, degree);
    MX_EACH (const Candidate, candidate, products)
        add_column(builder, builder->program.columns++, candidate->value, false);
    return products;
}

// What the uses of one sought polynomial come to, if it is this one.
static Poly sum_of_uses(MxArena *arena, const Obligation *obligation, uint32_t sought, Poly poly) {
    Poly sum = {0};
    MX_EACH (const Use, use, obligation->uses)
        if (use->sought == sought)
            sum = poly_add(
                arena, sum,
                poly_multiply(arena, use->weight, poly_apply(arena, poly, use->arguments)));
    return definitions_expand(arena, obligation->definitions, sum);
}

// products − unknowns = known. False if there are too many products.
static bool add_obligation(Builder *builder, const Obligation *obligation, Unknowns unknowns) {
    MxArena *arena = builder->reasoner->arena;
    Poly known = definitions_expand(arena, obligation->definitions, obligation->known);
    unsigned degree = poly_degree(known);
    Poly *parts = MX_NEW_ARRAY(arena, Poly, unknowns.count);
    for (size_t i = 0; i < unknowns.count; i++) {
        Poly monomial = poly_summand(arena, fraction_whole(1), unknowns.items[i].monomial);
        parts[i] = sum_of_uses(arena, obligation, unknowns.items[i].sought, monomial);
        degree = MX_MAX(degree, poly_degree(parts[i]));
    }
    builder->rows = (Map){0};
    if (add_products(builder, obligation, degree).count >= MOST_PRODUCTS)
        return false;
    for (uint32_t i = 0; i < unknowns.count; i++)
        add_column(builder, i, parts[i], true);
    add_column(builder, RIGHT_SIDE, known, false);
    return true;
}

static const Fraction *solve_for(Reasoner *reasoner, Unknowns unknowns, Obligations obligations) {
    uint32_t count = (uint32_t)unknowns.count;
    int64_t *costs = MX_NEW_ARRAY(reasoner->arena, int64_t, count);
    for (uint32_t i = 0; i < count; i++)
        costs[i] = unknowns.items[i].cost;
    Builder builder = {reasoner, .program = {.columns = count, .free = count, .costs = costs}};
    MX_EACH (const Obligation, obligation, obligations)
        if (!reasoner_goes_on(reasoner) || !add_obligation(&builder, obligation, unknowns))
            return NULL;
    return simplex_solve(reasoner, &builder.program);
}

// A linear program takes far more memory than its answer, so it gets an arena of its own.
bool search_polynomials(Reasoner *reasoner, Unknowns unknowns, Obligations obligations,
                        Poly *sought) {
    MxArena scratch = {0};
    MxArena *lasting = reasoner_switch(reasoner, &scratch);
    const Fraction *solution = solve_for(reasoner, unknowns, obligations);
    for (size_t i = 0; solution && i < unknowns.count; i++) {
        const Unknown *unknown = &unknowns.items[i];
        sought[unknown->sought] = poly_add(lasting, sought[unknown->sought],
                                           poly_summand(lasting, solution[i], unknown->monomial));
    }
    mx_arena_free(reasoner_switch(reasoner, lasting));
    return solution != NULL;
}

static Poly goal_of(MxArena *arena, const Obligation *obligation, const Poly *sought) {
    Poly goal = obligation->known;
    MX_EACH (const Use, use, obligation->uses) {
        Poly value = poly_apply(arena, sought[use->sought], use->arguments);
        goal = poly_add(arena, goal, poly_multiply(arena, use->weight, value));
    }
    return definitions_expand(arena, obligation->definitions, goal);
}

static bool find_certificate(Reasoner *reasoner, const Obligation *obligation, Poly goal,
                             unsigned degree, Certificate *certificate) {
    Builder builder = {.reasoner = reasoner};
    Candidates products = add_products(&builder, obligation, degree);
    add_column(&builder, RIGHT_SIDE, goal, false);
    const Fraction *weights = simplex_solve(reasoner, &builder.program);
    for (size_t i = 0; weights && i < products.count; i++) {
        products.items[i].product.weight = weights[i];
        if (weights[i].top != 0)
            MX_PUSH(reasoner->arena, *certificate, products.items[i].product);
    }
    return weights != NULL;
}

// Products of a higher degree than the goal's can cancel, and now and then they must.
static Proof find_and_check(Reasoner *reasoner, const Obligation *obligation, const Poly *sought) {
    Poly goal = goal_of(reasoner->arena, obligation, sought);
    Certificate certificate = {0};
    unsigned degree = poly_degree(goal);
    bool found = goal.count == 0 ||
                 find_certificate(reasoner, obligation, goal, degree, &certificate) ||
                 (obligation->uses.count > 0 && degree < MOST_DEGREE / 2 &&
                  find_certificate(reasoner, obligation, goal, degree + 1, &certificate));
    reasoner_spend(reasoner, WORK_OF_A_CHECK);
    if (!found || !certificate_holds(obligation, sought, certificate))
        return PROOF_NONE;
    return certificate.count == 0 ? PROOF_IDENTITY : PROOF_INEQUALITY;
}

Proof prove(Reasoner *reasoner, const Obligation *obligation, const Poly *sought) {
    MxArena scratch = {0};
    MxArena *lasting = reasoner_switch(reasoner, &scratch);
    Proof proof = find_and_check(reasoner, obligation, sought);
    mx_arena_free(reasoner_switch(reasoner, lasting));
    return proof;
}

// Facts are contradictory if they show that −1 is not negative.
bool prove_claims(Reasoner *reasoner, Claims claims) {
    Obligation absurd = {.known = poly_constant(reasoner->arena, -1)};
    MX_EACH (const Premises *, claim, claims) {
        absurd.facts.count = 0;
        for (const Premises *premise = *claim; premise->older; premise = premise->older)
            MX_PUSH(reasoner->arena, absurd.facts, premise->fact);
        if (prove(reasoner, &absurd, &(Poly){0}) == PROOF_NONE)
            return false;
    }
    return true;
}
