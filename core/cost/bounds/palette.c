#include "cost/bounds/palette.h"

#include <math.h>

enum {
    MOST_IN_A_ROLE = 3,
    MOST_ATOMS = 12,
    LARGEST_LOG_BASE = 16,
    FURTHEST_DROP = 4,
    HUNDREDTHS = 100, // a power's base is rounded up to these
    LARGEST_BASE = 20,
};

// A call of one of the system's loops.
typedef struct {
    const Account *account;
    const Premises *premises;
    const Call *call;
} Step;

typedef struct {
    const Recurrence *recurrence;
    const Loop *loop;
    Reasoner *reasoner;
    MxArena *arena;
    uint32_t count; // of parameters
    MX_VECTOR(Step) steps;
    Polys guards;     // facts that hold at some call
    Polys directions; // forms that may measure progress
    int64_t fan;      // the most calls on one path
    Palette palette;
} Survey;

Poly palette_add(MxArena *arena, Palette *palette, Role role, Atom atom) {
    Atoms *atoms = &palette->frame.atoms;
    Var variable = palette->frame.sizes;
    while (variable - palette->frame.sizes < atoms->count &&
           !atom_equal(&atoms->items[variable - palette->frame.sizes], &atom))
        variable++;
    int taken = __builtin_popcountll(palette->roles[role] & ~vars_below(palette->frame.sizes));
    if (taken == MOST_IN_A_ROLE + (role == ROLE_EUCLID) || atoms->count == MOST_ATOMS)
        return (Poly){0};
    if (variable - palette->frame.sizes == atoms->count)
        MX_PUSH(arena, *atoms, atom);
    palette->roles[role] |= var_set(variable);
    return poly_variable(arena, variable);
}

static Poly add_atom(Survey *survey, Role role, AtomKind kind, Fraction base, Poly x) {
    return palette_add(survey->arena, &survey->palette, role, (Atom){kind, base, .x = x});
}

static void add_direction(Survey *survey, Poly form) {
    MX_EACH (const Poly, known, survey->directions)
        if (poly_equal(*known, form))
            return;
    MX_PUSH(survey->arena, survey->directions, form);
}

// Of two guards that differ only in their constant, it keeps the weaker.
static void add_guard(Survey *survey, Poly guard) {
    MX_EACH (Poly, known, survey->guards) {
        int64_t slack;
        if (poly_is_number(poly_subtract(survey->arena, guard, *known), &slack)) {
            *known = slack > 0 ? guard : *known;
            return;
        }
    }
    MX_PUSH(survey->arena, survey->guards, guard);
}

static void add_steps(Survey *survey, const Account *account) {
    const Premises *premises = account->ending->path.premises;
    int64_t fan = 0;
    MX_EACH (const Recursion, recursion, account->recursions) {
        fan += recursion->times;
        if (recursion->call->callee == survey->loop)
            MX_PUSH(survey->arena, survey->steps, (Step){account, premises, recursion->call});
    }
    survey->fan = MX_MAX(survey->fan, fan);
    if (account->recursions.count == 0)
        return;
    Hull hull = hull_of_variables(survey->reasoner, premises, vars_below(survey->count));
    MX_EACH (const Poly, guard, hull.inequalities)
        add_guard(survey, *guard);
}

static void list_directions(Survey *survey) {
    const Poly *variables = poly_variables(survey->arena, 0, survey->count);
    for (uint32_t i = 0; i < survey->count; i++)
        add_direction(survey, variables[i]);
    MX_EACH (const Poly, guard, survey->guards)
        add_direction(survey, poly_without_constant(*guard));
    for (uint32_t i = 0; i < survey->count; i++)
        for (uint32_t j = 0; j < i; j++)
            add_direction(survey, poly_add(survey->arena, variables[i], variables[j]));
}

static Poly after(const Survey *survey, const Step *step, Poly form) {
    return poly_apply(survey->arena, form, step->call->values);
}

// The least by which a form falls at a call, or INT64_MIN.
static int64_t drop_at(const Survey *survey, const Step *step, Poly form) {
    int64_t drop;
    Poly change = poly_subtract(survey->arena, form, after(survey, step, form));
    return premises_least(survey->reasoner, step->premises, change, &drop) ? drop : INT64_MIN;
}

static bool always_falls(const Survey *survey, Poly form) {
    MX_EACH (const Step, step, survey->steps)
        if (drop_at(survey, step, form) < 1)
            return false;
    return true;
}

// The least that a form is where a call is made. False if it can be as low as it likes.
static bool floor_of(const Survey *survey, Poly form, int64_t *floor) {
    *floor = INT64_MAX;
    MX_EACH (const Step, step, survey->steps) {
        int64_t least;
        if (!premises_least(survey->reasoner, step->premises, form, &least))
            return false;
        *floor = MX_MIN(*floor, least);
    }
    return survey->steps.count > 0;
}

// A distance that is used up, and that may be far below zero at the start.
static void add_distances(Survey *survey) {
    const Premises *start =
        loop_first_path(survey->recurrence->analysis, survey->loop, NULL).premises;
    MX_EACH (const Poly, guard, survey->guards) {
        bool falls = survey->recurrence->system->loops.count > 1;
        MX_EACH (const Step, step, survey->steps)
            falls |= drop_at(survey, step, *guard) >= 1;
        if (falls && !premises_least(survey->reasoner, start, *guard, &(int64_t){0}))
            add_atom(survey, ROLE_PLAIN, ATOM_POSITIVE, fraction_whole(0),
                     poly_plus(survey->arena, *guard, 1));
    }
}

static bool is_divided(const Survey *survey, Poly x, int64_t base) {
    MX_EACH (const Step, step, survey->steps)
        if (!lemmas_divide(survey->reasoner, step->premises, base, x, after(survey, step, x)))
            return false;
    return true;
}

static bool add_logarithm(Survey *survey, Poly x) {
    if (!is_divided(survey, x, 2))
        return false;
    int64_t base = 2;
    while (base < LARGEST_LOG_BASE && is_divided(survey, x, base + 1))
        base++;
    Poly log = add_atom(survey, ROLE_LOG, ATOM_LOG, fraction_whole(base), x);
    if (survey->fan > base && log.count > 0)
        add_atom(survey, ROLE_SPLIT, ATOM_POWER, fraction_whole(survey->fan), log);
    return true;
}

static bool lands_below(const Survey *survey, Poly form, int64_t floor) {
    MxArena *arena = survey->arena;
    MX_EACH (const Step, step, survey->steps)
        if (!premises_suggest(
                survey->reasoner, step->premises,
                poly_plus(arena, poly_times(arena, after(survey, step, form), -1), floor - 1)))
            return false;
    return true;
}

// A call that leads to no other, as when a queue refills its front, would pass for a division.
static bool add_single_call(Survey *survey) {
    MX_EACH (const Poly, form, survey->directions) {
        int64_t floor;
        if (floor_of(survey, *form, &floor) && lands_below(survey, *form, floor)) {
            add_atom(survey, ROLE_LOG, ATOM_STEP, fraction_whole(0),
                     poly_plus(survey->arena, *form, 1 - floor));
            return true;
        }
    }
    return false;
}

// The lemma needs what is divided to be 2 at least.
static bool add_halving(Survey *survey) {
    MX_EACH (const Poly, form, survey->directions) {
        int64_t floor;
        if (floor_of(survey, *form, &floor) &&
            ((floor > 2 && add_logarithm(survey, *form)) ||
             add_logarithm(survey, poly_plus(survey->arena, *form, 2 - floor)) ||
             (floor > 2 && add_logarithm(survey, poly_plus(survey->arena, *form, 1)))))
            return true;
    }
    return false;
}

static bool is_multiplied(const Survey *survey, Poly form) {
    MX_EACH (const Step, step, survey->steps)
        if (!lemmas_divide(survey->reasoner, step->premises, 2, after(survey, step, form), form) ||
            !premises_suggest(survey->reasoner, step->premises, poly_plus(survey->arena, form, -1)))
            return false;
    return survey->steps.count > 0;
}

// While k doubles and stays at most x, what is left to go is log x − log k.
static void add_doubling(Survey *survey) {
    MxArena *arena = survey->arena;
    MX_EACH (const Poly, guard, survey->guards) {
        MX_EACH (const Summand, summand, *guard) {
            Poly k = poly_summand(arena, fraction_whole(1), summand->monomial);
            Poly x = poly_add_scaled(arena, *guard, fraction_negated(summand->coefficient), k);
            if (summand->coefficient.top > 0 || poly_degree(x) == 0 || !is_multiplied(survey, k))
                continue;
            Poly far =
                add_atom(survey, ROLE_LOG, ATOM_LOG, fraction_whole(2), poly_plus(arena, x, 1));
            Poly near = add_atom(survey, ROLE_LOG, ATOM_LOG, fraction_whole(2), k);
            add_atom(survey, ROLE_LOG, ATOM_POSITIVE, fraction_whole(0),
                     poly_plus(arena, poly_subtract(arena, far, near), 1));
            return;
        }
    }
}

// With a remainder of one parameter by another, each call halves the larger or swaps the two.
static void add_euclid(Survey *survey, const Note *note) {
    MxArena *arena = survey->arena;
    add_atom(survey, ROLE_EUCLID, ATOM_LOG, fraction_whole(2), poly_plus(arena, note->left, 1));
    add_atom(survey, ROLE_EUCLID, ATOM_LOG, fraction_whole(2), poly_plus(arena, note->right, 1));
    add_atom(survey, ROLE_EUCLID, ATOM_STEP, fraction_whole(0),
             poly_subtract(arena, note->right, note->left));
}

// While d² ≤ x, what is left to go is √x − d.
static void add_root(Survey *survey, const Step *step, const Note *note) {
    Poly x = form_above(survey->reasoner, step->premises, survey->count, note->result);
    Poly root = x.count > 0 ? add_atom(survey, ROLE_ROOT, ATOM_ROOT, fraction_whole(0), x) : x;
    if (root.count > 0)
        add_atom(survey, ROLE_ROOT, ATOM_POSITIVE, fraction_whole(0),
                 poly_plus(survey->arena, poly_subtract(survey->arena, root, note->left), 1));
}

static void add_from_notes(Survey *survey, const Step *step) {
    for (const Note *note = step->account->ending->path.notes; note; note = note->older) {
        if ((poly_vars(note->left) | poly_vars(note->right)) & ~vars_below(survey->count))
            continue;
        if (note->kind == NOTE_PRODUCT && poly_equal(note->left, note->right))
            add_root(survey, step, note);
        if (note->kind == NOTE_REMAINDER && poly_degree(note->right) > 0 &&
            poly_equal(after(survey, step, note->right), note->result))
            add_euclid(survey, note);
    }
}

// Whether bˣ is at least the sum of its values at the calls, on every path.
static bool outgrows(const Survey *survey, const int64_t *drops, double base) {
    double sum = 0;
    for (size_t i = 0; i < survey->steps.count; i++) {
        const Step *step = &survey->steps.items[i];
        const Recursion *recursion = step->account->recursions.items;
        while (recursion->call != step->call)
            recursion++;
        double share = (double)recursion->times;
        for (int64_t drop = 0; drop < drops[i]; drop++)
            share /= base;
        sum = share + (i > 0 && step[-1].account == step->account ? sum : 0);
        if (sum > 1 + 1e-12)
            return false;
    }
    return true;
}

// In hundredths; 0 if the form does not fall at every call.
static int64_t base_for(const Survey *survey, Poly form) {
    int64_t *drops = MX_NEW_ARRAY(survey->arena, int64_t, survey->steps.count);
    for (size_t i = 0; i < survey->steps.count; i++) {
        drops[i] = MX_MIN(drop_at(survey, &survey->steps.items[i], form), FURTHEST_DROP);
        if (drops[i] < 1)
            return 0;
    }
    reasoner_spend(survey->reasoner, 2000 * survey->steps.count);
    for (int64_t base = HUNDREDTHS + 1; base <= (int64_t)LARGEST_BASE * HUNDREDTHS; base++)
        if (outgrows(survey, drops, (double)base / HUNDREDTHS))
            return base;
    return 0;
}

// Two calls that each take only a bounded amount off every size.
static bool branches_slowly(const Survey *survey, const Account *account) {
    int64_t slow = 0;
    MX_EACH (const Recursion, recursion, account->recursions) {
        Step step = {account, account->ending->path.premises, recursion->call};
        bool is_slow = true;
        for (Var v = 0; v < survey->count; v++)
            is_slow &= drop_at(survey, &step,
                               poly_summand(survey->arena, fraction_whole(-1), monomial_of(v))) >=
                       -FURTHEST_DROP;
        slow += is_slow ? recursion->times : 0;
    }
    return slow > 1;
}

static void add_power(Survey *survey) {
    double best = INFINITY;
    Atom atom = {.kind = ATOM_POWER};
    MX_EACH (const Poly, form, survey->directions) {
        int64_t base = floor_of(survey, *form, &(int64_t){0}) ? base_for(survey, *form) : 0;
        double growth = 0;
        MX_EACH (const Summand, summand, *form)
            growth += fmax((double)summand->coefficient.top, 0.1) * (double)(base - HUNDREDTHS);
        if (base > 0 && growth < best) {
            best = growth;
            atom = (Atom){ATOM_POWER, fraction_new(base, HUNDREDTHS), .x = *form};
        }
    }
    if (atom.x.count == 0)
        return;
    palette_add(survey->arena, &survey->palette, ROLE_POWER, atom);
    MX_EACH (const Account, account, survey->recurrence->accounts)
        survey->palette.is_explosive |= branches_slowly(survey, account);
}

static bool is_used_up_in_turn(const Survey *survey, Poly x, Poly y) {
    MX_EACH (const Step, step, survey->steps) {
        int64_t across = drop_at(survey, step, x);
        int64_t down = drop_at(survey, step, y);
        if (across < 0 || down < 0 || across + down == 0)
            return false;
    }
    return true;
}

// Each call takes from one of two sizes, as along the edges of a grid.
static void add_choice(Survey *survey) {
    Polys sizes = {0};
    MX_EACH (const Poly, form, survey->directions) {
        int64_t floor;
        if (!always_falls(survey, *form) && floor_of(survey, *form, &floor))
            MX_PUSH(survey->arena, sizes, poly_plus(survey->arena, *form, 1 - floor));
    }
    for (size_t j = 0; j < sizes.count; j++)
        for (size_t i = 0; i < j && !survey->palette.roles[ROLE_CHOOSE]; i++)
            if (is_used_up_in_turn(survey, sizes.items[i], sizes.items[j]))
                palette_add(survey->arena, &survey->palette, ROLE_CHOOSE,
                            (Atom){ATOM_CHOOSE, .x = sizes.items[i], .y = sizes.items[j]});
}

// A result that is n times the one for n − 1, as with permutations.
static void add_factorial(Survey *survey) {
    for (Var v = 0; v < survey->count && !survey->palette.roles[ROLE_FACTORIAL]; v++) {
        Poly size = poly_variable(survey->arena, v);
        int64_t floor;
        if (floor_of(survey, size, &floor) && floor >= 1 && always_falls(survey, size))
            add_atom(survey, ROLE_FACTORIAL, ATOM_FACTORIAL, fraction_whole(0), size);
    }
}

Palette palette_for(const Recurrence *recurrence, const Loop *loop) {
    Reasoner *reasoner = &recurrence->analysis->reasoner;
    uint32_t sizes = recurrence_sizes(recurrence, loop);
    Survey survey = {recurrence,
                     loop,
                     reasoner,
                     reasoner->arena,
                     loop_parameter_count(loop),
                     .palette = {.frame.sizes = sizes, .roles[ROLE_PLAIN] = vars_below(sizes)}};
    MX_EACH (const Account, account, recurrence->accounts)
        if (account->loop == loop)
            add_steps(&survey, account);
    list_directions(&survey);
    add_distances(&survey);
    if (recurrence->system->loops.count == 1 && !add_single_call(&survey) &&
        !add_halving(&survey)) {
        MX_EACH (const Step, step, survey.steps)
            add_from_notes(&survey, step);
        add_doubling(&survey);
        if (recurrence->quantity == QUANTITY_RESULT)
            add_factorial(&survey);
        if (survey.fan > 1)
            add_power(&survey);
        if (survey.fan == 2)
            add_choice(&survey);
    }
    palette_inherit(recurrence, loop, &survey.palette);
    return survey.palette;
}
