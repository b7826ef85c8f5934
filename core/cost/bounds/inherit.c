// A function that calls one whose bound has a logarithm or a power needs such an atom too, but of
// its own sizes.
#include "cost/bounds/palette.h"

enum { LARGEST_MULTIPLE = 3 };

typedef struct {
    Reasoner *reasoner;
    const Account *account;
    Palette *palette;
    uint32_t count;
    Definitions definitions; // of the path's variables in the loop's, where there are such
    VarSet inherited;        // the path's atoms that the palette has just as they are
    Poly twins[MOST_VARS];   // what the palette calls those
} Inheritance;

static bool shift_above(Reasoner *reasoner, const Premises *premises, Poly form, Poly *candidate) {
    int64_t least;
    if (!premises_least(reasoner, premises, poly_subtract(reasoner->arena, *candidate, form),
                        &least))
        return false;
    *candidate = poly_plus(reasoner->arena, *candidate, -least);
    return true;
}

Poly form_above(Reasoner *reasoner, const Premises *premises, uint32_t count, Poly form) {
    MxArena *arena = reasoner->arena;
    const Poly *variables = poly_variables(arena, 0, count);
    Poly candidate = {0};
    if (shift_above(reasoner, premises, form, &candidate))
        return (Poly){0};
    for (int64_t multiple = 1; multiple <= LARGEST_MULTIPLE; multiple++) {
        for (uint32_t j = 0; j <= count; j++) {
            for (uint32_t i = j; i < count; i++) {
                candidate = poly_add(arena, variables[i], j > 0 ? variables[j - 1] : (Poly){0});
                candidate = poly_times(arena, candidate, multiple);
                if (shift_above(reasoner, premises, form, &candidate))
                    return candidate;
            }
        }
    }
    return (Poly){0};
}

// Whether it can be written in the palette's variables, which it then is.
static bool translate(const Inheritance *inheritance, Poly *form) {
    MxArena *arena = inheritance->reasoner->arena;
    Poly expanded = definitions_expand(arena, inheritance->definitions, *form);
    if (poly_vars(expanded) & ~(vars_below(inheritance->count) | inheritance->inherited) ||
        !poly_is_whole_linear(expanded))
        return false;
    *form = poly_replace(arena, expanded, inheritance->inherited, inheritance->twins);
    return true;
}

static bool may_rise(const Inheritance *inheritance, Poly form) {
    Reasoner *reasoner = inheritance->reasoner;
    const Account *account = inheritance->account;
    MX_EACH (const Recursion, recursion, account->recursions) {
        if (recursion->call->callee != account->loop ||
            poly_vars(form) & ~vars_below(inheritance->count))
            continue;
        Poly later = poly_apply(reasoner->arena, form, recursion->call->values);
        if (!premises_suggest(reasoner, account->ending->path.premises,
                              poly_subtract(reasoner->arena, form, later)))
            return true;
    }
    return false;
}

// One that rises from call to call is no use, but something that it stays below may be.
static Poly steady_form_above(const Inheritance *inheritance, Poly form) {
    Reasoner *reasoner = inheritance->reasoner;
    const Premises *premises = inheritance->account->ending->path.premises;
    for (Var v = 0; v < inheritance->count; v++) {
        Poly candidate = poly_variable(reasoner->arena, v);
        if (!may_rise(inheritance, candidate) && shift_above(reasoner, premises, form, &candidate))
            return candidate;
    }
    return form_above(reasoner, premises, inheritance->count, form);
}

static Role role_for(const Inheritance *inheritance, const Atom *atom) {
    static const Role roles[] = {
        [ATOM_POSITIVE] = ROLE_PLAIN, [ATOM_LOG] = ROLE_LOG,
        [ATOM_ROOT] = ROLE_ROOT,      [ATOM_POWER] = ROLE_POWER,
        [ATOM_CHOOSE] = ROLE_CHOOSE,  [ATOM_FACTORIAL] = ROLE_FACTORIAL,
    };
    if (poly_vars(atom->x) & ~vars_below(inheritance->count))
        return atom->kind == ATOM_POWER ? ROLE_SPLIT : ROLE_ROOT;
    return roles[atom->kind];
}

// An atom is never negative, so one that is added makes no difference to that.
static bool has_one_sign(const Inheritance *inheritance, Poly form) {
    Reasoner *reasoner = inheritance->reasoner;
    if (poly_degree(form) > 0 && monomial_first(MX_LAST(form).monomial) >= inheritance->count &&
        MX_LAST(form).coefficient.top > 0)
        form.count--;
    const Premises *start =
        loop_first_path(inheritance->account->draft.analysis, inheritance->account->loop, NULL)
            .premises;
    return premises_least(reasoner, start, form, &(int64_t){0}) ||
           premises_least(reasoner, start, poly_times(reasoner->arena, form, -1), &(int64_t){0});
}

// A power of a logarithm follows that logarithm, even if it was not inherited just as it was.
static void inherit(Inheritance *inheritance, const Occurrence *occurrence) {
    MxArena *arena = inheritance->reasoner->arena;
    Atom atom = occurrence->atom;
    bool is_same = translate(inheritance, &atom.x) && translate(inheritance, &atom.y) &&
                   !may_rise(inheritance, atom.x) && !may_rise(inheritance, atom.y);
    if (atom.kind == ATOM_STEP ||
        (atom.kind == ATOM_POSITIVE && (!is_same || has_one_sign(inheritance, atom.x))))
        return;
    if (!is_same) {
        atom.x = steady_form_above(inheritance, occurrence->atom.x);
        atom.y =
            atom.kind == ATOM_CHOOSE ? steady_form_above(inheritance, occurrence->atom.y) : atom.y;
    }
    if (atom.kind == ATOM_POWER ||
        (atom.kind == ATOM_FACTORIAL && poly_coefficient(atom.x, 0).top < 0))
        atom.x = poly_without_constant(atom.x);
    if (poly_degree(atom.x) == 0 && poly_degree(atom.y) == 0)
        return;
    Role role = role_for(inheritance, &atom);
    inheritance->palette->is_explosive |= role >= ROLE_CHOOSE;
    Poly twin = palette_add(arena, inheritance->palette, role, atom);
    if (twin.count > 0 && atom.kind < ATOM_POWER) {
        inheritance->inherited |= var_set(occurrence->variable);
        inheritance->twins[occurrence->variable] = twin;
    }
}

void palette_inherit(const Recurrence *recurrence, const Loop *loop, Palette *palette) {
    Reasoner *reasoner = &recurrence->analysis->reasoner;
    MX_EACH (const Account, account, recurrence->accounts) {
        if (account->loop != loop || account->draft.occurrences.count == 0)
            continue;
        Inheritance inheritance = {reasoner, account, palette, .count = loop_parameter_count(loop)};
        const Path *path = &account->ending->path;
        Hull hull = hull_of_variables(reasoner, path->premises, vars_below(path->variable_count));
        MX_EACH (const Poly, zero, hull.equalities)
            definitions_add(reasoner->arena, &inheritance.definitions, *zero);
        MX_EACH (const Occurrence, occurrence, account->draft.occurrences)
            inherit(&inheritance, occurrence);
    }
}
