// From the entry's bounds to an MxCost, and from that to numbers.
#include "cost/bounds/solve.h"
#include "cost/derive/question.h"
#include "cost/wording/wording.h"

#include <float.h>
#include <math.h>

#define NO_SIZE UINT32_MAX

enum {
    HUNDREDTHS = 100,
    LARGEST_NEAT_BOTTOM = 24,
};

struct MxFormula {
    BoundList bounds; // the least of them counts
    Polys assumptions;
    uint32_t count;        // of their variables
    const uint32_t *sizes; // for each: which of the cost's it is, or NO_SIZE if it does not occur
};

static VarSet signed_sizes(Analysis *analysis, const Loop *entry) {
    const Premises *premises = loop_first_path(analysis, entry, NULL).premises;
    VarSet vars = 0;
    for (Var v = 0; v < loop_parameter_count(entry); v++) {
        Poly size = poly_variable(analysis_arena(analysis), v);
        bool is_natural = entry->parameters.followed.items[v]->nature == NATURE_COUNT ||
                          entry->parameters.followed.items[v]->nature == NATURE_CEILING;
        for (const Premises *at = premises; at && at->older; at = at->older)
            is_natural |= poly_equal(poly_without_constant(at->fact), size) &&
                          poly_coefficient(at->fact, 0).top <= 0;
        vars |= is_natural ? 0 : var_set(v);
    }
    return vars;
}

// An awkward coefficient is rounded up, where what it multiplies cannot be negative.
static Bound neatened(MxArena *arena, Bound bound, VarSet may_be_negative) {
    Poly neat = {0};
    MX_EACH (const Summand, summand, bound.poly) {
        Fraction coefficient = summand->coefficient;
        Fraction scaled = fraction_multiply(coefficient, fraction_whole(-HUNDREDTHS));
        if (!bound.is_exact && coefficient.bottom > LARGEST_NEAT_BOTTOM &&
            !fraction_is_lost(scaled) && !(monomial_vars(summand->monomial) & may_be_negative))
            coefficient =
                fraction_new(-divide_rounding_down(scaled.top, scaled.bottom), HUNDREDTHS);
        neat = poly_add(arena, neat, poly_summand(arena, coefficient, summand->monomial));
    }
    bound.poly = neat;
    return bound;
}

static MxFormula formula_of(MxArena *arena, Analysis *analysis, const Loop *entry) {
    MxFormula formula = {.count = loop_parameter_count(entry)};
    BoundList bounds = solved_steps(entry);
    MX_EACH (const Bound, bound, bounds) {
        Bound neat = neatened(analysis_arena(analysis), *bound, signed_sizes(analysis, entry));
        MX_PUSH(arena, formula.bounds, bound_copy(arena, &neat));
    }
    MX_EACH (const Poly, fact, entry->precondition.facts)
        MX_PUSH(arena, formula.assumptions, poly_copy(arena, *fact));
    return formula;
}

static VarSet sizes_in_bounds(const MxFormula *formula) {
    VarSet vars = 0;
    MX_EACH (const Bound, bound, formula->bounds)
        vars |= bound_vars(bound);
    return vars & vars_below(formula->count);
}

static VarSet sizes_assumed(const MxFormula *formula) {
    VarSet vars = 0;
    MX_EACH (const Poly, fact, formula->assumptions)
        vars |= poly_vars(*fact);
    return vars;
}

// A call may have a negative argument. A class is for sizes that grow, so this gives the bound in
// the magnitudes of those, and changes the lettering to suit.
static Poly in_magnitudes(Lettering *lettering, const MxFormula *formula, const Bound *bound) {
    MxArena *arena = lettering->arena;
    Poly *values = poly_variables(arena, 0, MOST_VARS);
    MX_EACH (const Poly, fact, formula->assumptions) {
        Poly form = poly_without_constant(*fact);
        if (form.count != 1 || form.items->coefficient.top > 0)
            continue;
        Var variable = monomial_first(form.items->monomial);
        values[variable] = form;
        lettering->letters[variable] = mx_sprintf(arena, "|%s|", lettering->letters[variable]);
    }
    Bound turned = bound_copy(arena, bound);
    MX_EACH (Atom, atom, turned.atoms) {
        atom->x = poly_apply(arena, atom->x, values);
        atom->y = poly_apply(arena, atom->y, values);
    }
    lettering_add_atoms(lettering, &turned);
    return poly_apply(arena, bound->poly, values);
}

static void word_bounds(MxArena *arena, MxCost *cost, Lettering lettering) {
    MxArena *scratch = lettering.arena;
    MxStrings texts = {0};
    MxStrings plain = {0};
    MxStrings shown = {0};
    MxStrings letters = {0};
    MX_EACH (const Bound, bound, cost->formula->bounds) {
        lettering_add_atoms(&lettering, bound);
        MX_PUSH(scratch, texts, formula_text(&lettering, bound->poly));
        Lettering magnitudes = lettering;
        Poly growing = in_magnitudes(&magnitudes, cost->formula, bound);
        MX_PUSH(scratch, plain, formula_class(&magnitudes, growing, true));
        MX_PUSH(scratch, shown, formula_class(&magnitudes, growing, false));
    }
    for (Var v = 0; v < cost->formula->count; v++)
        if (sizes_in_bounds(cost->formula) & var_set(v))
            MX_PUSH(scratch, letters, lettering.letters[v]);
    const Bound *first = cost->formula->bounds.items;
    cost->exact = first && first->is_exact;
    cost->bound = formula_least(arena, texts, ", ");
    cost->statement = mx_sprintf(arena, "%s %s %s", wording_call(scratch, "T", letters),
                                 cost->exact ? "=" : "≤", cost->bound);
    cost->class_plain = formula_least(arena, plain, ",");
    cost->class_display = mx_sprintf(arena, "O(%s)", formula_least(scratch, shown, ", "));
}

static bool has_curried_callback(const Contour *contour) {
    for (uint32_t i = 0; i < contour->count; i++)
        if (has_curried_callback(contour->parts[i]))
            return true;
    return contour->awaited > 1;
}

static void word_assumptions(Wording *wording, const Lettering *lettering) {
    MxArena *arena = wording->arena;
    MxCost *cost = wording->cost;
    MX_EACH (const Poly, fact, cost->formula->assumptions)
        MX_PUSH(arena, cost->assumes, mx_strdup(arena, formula_fact(lettering, *fact)));
    if (wording->analysis->compares_unknown_type)
        MX_PUSH(arena, cost->assumes, "values of a type variable compare in one step");
    if (has_curried_callback(wording->entry->parameters.contour))
        MX_PUSH(arena, cost->assumes, "a function argument waits for all of its own arguments");
}

static void word_formula(Wording *wording, MxFormula *formula) {
    VarSet shown = sizes_in_bounds(formula) | sizes_assumed(formula);
    Lettering lettering = wording_letters(wording, wording->entry, shown);
    uint32_t *sizes = MX_NEW_ARRAY(wording->arena, uint32_t, formula->count);
    for (uint32_t v = 0, next = 0; v < formula->count; v++)
        sizes[v] = shown & var_set(v) ? next++ : NO_SIZE;
    formula->sizes = sizes;
    wording->cost->formula = formula;
    wording->cost->status = MX_COST_BOUNDED;
    word_bounds(wording->arena, wording->cost, lettering);
    word_assumptions(wording, &lettering);
    wording_add_recurrence(wording);
}

static bool least_bound(const MxFormula *formula, mpz_t *sizes, mpz_t least) {
    mpz_t value;
    mpz_init(value);
    bool has_value = false;
    MX_EACH (const Bound, bound, formula->bounds) {
        if (bound_evaluate(bound, sizes, value) && (!has_value || mpz_cmp(value, least) < 0)) {
            mpz_set(least, value);
            has_value = true;
        }
    }
    MX_EACH (const Poly, fact, formula->assumptions) {
        bound_evaluate(&(Bound){*fact, .sizes = formula->count}, sizes, value);
        has_value &= mpz_sgn(value) >= 0;
    }
    mpz_clear(value);
    return has_value;
}

// Clears the sizes.
static MxCostValue value_at(MxArena *arena, const MxFormula *formula, mpz_t *sizes, int64_t added) {
    MxCostValue value = {.approximate = INFINITY};
    mpz_t steps;
    mpz_t more;
    mpz_inits(steps, more, NULL);
    if (least_bound(formula, sizes, steps)) {
        big_from_int64(more, added);
        mpz_add(steps, steps, more);
        value.decimal =
            mpz_get_str(mx_arena_alloc(arena, mpz_sizeinbase(steps, 10) + 2), 10, steps);
        value.approximate = mpz_sizeinbase(steps, 2) < DBL_MAX_EXP ? mpz_get_d(steps) : INFINITY;
    }
    mpz_clears(steps, more, NULL);
    for (Var v = 0; v < formula->count; v++)
        mpz_clear(sizes[v]);
    return value;
}

MxCostValue mx_cost_at(MxArena *arena, const MxCost *cost, const int64_t *sizes) {
    const MxFormula *formula = cost->formula;
    if (!formula)
        return (MxCostValue){.approximate = INFINITY};
    mpz_t values[MOST_VARS];
    for (Var v = 0; v < formula->count; v++) {
        mpz_init(values[v]);
        big_from_int64(values[v], formula->sizes[v] == NO_SIZE ? 0 : sizes[formula->sizes[v]]);
    }
    return value_at(arena, formula, values, 0);
}

static MxCostValue value_for_call(MxArena *arena, Analysis *analysis, const Question *question,
                                  const Loop *entry, const MxFormula *formula) {
    mpz_t values[MOST_VARS];
    for (Var v = 0; v < formula->count; v++) {
        mpz_init(values[v]);
        if (formula->sizes[v] != NO_SIZE)
            question_measure(analysis, question, entry->parameters.followed.items[v], values[v]);
    }
    return value_at(arena, formula, values, (int64_t)question->steps_before);
}

// Sizes at which to compare the bounds of different approaches. Later arguments are larger, so that
// a distance between two is not 0.
static double typical_value(const Loop *entry, const MxFormula *formula) {
    double least = INFINITY;
    double values[MOST_VARS];
    for (Var v = 0; v < formula->count; v++) {
        const Measure *measure = entry->parameters.followed.items[v];
        const Measure *own = measure_past_parts(measure);
        double size = 100.0 * (measure->slot + 1);
        values[v] = own->kind == MEASURE_HEIGHT                             ? 0.6 * size
                    : own->kind == MEASURE_TOTAL && own->inner->values == 0 ? size * size
                    : own->kind == MEASURE_SMALLEST                         ? 1
                                                                            : size;
    }
    MX_EACH (const Bound, bound, formula->bounds)
        least = fmin(least, bound_approximate(bound, values));
    return least;
}

static VarSet sizes_outside_maxima(const MxFormula *formula) {
    VarSet vars = 0;
    MX_EACH (const Bound, bound, formula->bounds) {
        vars |= poly_vars(bound->poly);
        for (Var i = 0; i < bound->atoms.count; i++)
            if (bound_vars(bound) & var_set(bound->sizes + i) &&
                bound->atoms.items[i].kind != ATOM_POSITIVE)
                vars |= poly_vars(bound->atoms.items[i].x) | poly_vars(bound->atoms.items[i].y);
    }
    return vars;
}

static void classify(Analysis *analysis, const Loop *entry, const MxFormula *formula,
                     Answer *answer) {
    const Bound *bound = formula->bounds.items;
    VarSet logs = 0;
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a solved loop has at least one bound
    answer->is_linear = poly_degree(bound->poly) <= 1;
    for (Var i = 0; i < bound->atoms.count; i++) {
        bool is_used = bound_vars(bound) & var_set(bound->sizes + i);
        answer->is_linear &= !is_used || bound->atoms.items[i].kind < ATOM_POWER;
        logs |= bound->atoms.items[i].kind == ATOM_LOG ? var_set(bound->sizes + i) : 0;
    }
    answer->is_linearithmic = poly_degree(bound->poly) == 2;
    MX_EACH (const Summand, summand, bound->poly)
        if (monomial_degree(summand->monomial) == 2)
            answer->is_linearithmic &= (monomial_vars(summand->monomial) & logs) != 0;
    VarSet assumed = sizes_assumed(formula);
    for (Var v = 0; v < formula->count; v++)
        if (assumed & ~sizes_outside_maxima(formula) & var_set(v))
            MX_PUSH(&analysis->catalogue.arena, answer->idle, entry->parameters.followed.items[v]);
}

void answer_with_bounds(MxArena *arena, Analysis *analysis, const Question *question,
                        const Loop *entry, Answer *answer) {
    MxFormula *formula = MX_NEW(arena, MxFormula);
    *formula = formula_of(arena, analysis, entry);
    word_formula(&(Wording){analysis, arena, entry, .cost = &answer->found.cost}, formula);
    classify(analysis, entry, formula, answer);
    if (question->has_values)
        answer->found.at_most = value_for_call(arena, analysis, question, entry, formula);
    answer->typical =
        question->has_values ? answer->found.at_most.approximate : typical_value(entry, formula);
}
