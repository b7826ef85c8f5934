// The checker takes these on trust, so each is stated above its function, and tests/cost/proofs.c
// tries them on numbers.
#include "cost/bounds/draft.h"

// Powers of a base such as 81/50 soon outgrow 64 bits.
enum { FURTHEST_SHIFT = 4 };

typedef struct {
    Draft *draft;
    Analysis *analysis;
    MxArena *arena;
    const Atom *atom;
    Var variable;
    Poly value;
} Subject;

static Subject subject_of(Draft *draft, const Occurrence *occurrence) {
    MxArena *arena = analysis_arena(draft->analysis);
    return (Subject){draft,
                     draft->analysis,
                     arena,
                     &occurrence->atom,
                     occurrence->variable,
                     poly_variable(arena, occurrence->variable)};
}

static bool proves(const Subject *s, Poly larger, Poly smaller, int64_t gap) {
    return path_proves_gap(s->analysis, &s->draft->path, larger, smaller, gap);
}

static bool least_of(const Subject *s, Poly form, int64_t *least) {
    const Premises *premises = s->draft->path.premises;
    return premises && premises_prove_least(&s->analysis->reasoner, premises, form, least);
}

static bool most_of(const Subject *s, Poly form, int64_t *most) {
    const Premises *premises = s->draft->path.premises;
    return premises && premises_prove_most(&s->analysis->reasoner, premises, form, most);
}

static void assume(const Subject *s, Poly larger, Poly smaller, int64_t gap) {
    path_assume_gap(s->analysis, &s->draft->path, larger, smaller, gap);
}

// It never falls as x rises, and it is not negative. From a least x, it rises by at most 1 a time.
static void bound_slow_atom(const Subject *s) {
    Fraction value;
    bool is_exact;
    int64_t x;
    assume(s, s->value, (Poly){0}, 0);
    if (least_of(s, s->atom->x, &x) && atom_at_most(s->atom, x, 0, &value, &is_exact)) {
        assume(s, s->value, (Poly){0}, value.top);
        assume(s, s->atom->x, s->value, x - value.top);
    }
    if (most_of(s, s->atom->x, &x) && atom_at_most(s->atom, x, 0, &value, &is_exact))
        assume(s, (Poly){0}, s->value, -value.top);
}

// If 2 ≤ x ≤ bᵏ and by ≤ x + b − 1, then y ≤ bᵏ⁻¹.
bool lemmas_divide(Reasoner *reasoner, const Premises *premises, int64_t base, Poly larger,
                   Poly smaller) {
    return premises && premises_prove_gap(reasoner, premises, larger, (Poly){0}, 2) &&
           premises_prove_gap(reasoner, premises, larger,
                              poly_times(reasoner->arena, smaller, base), 1 - base);
}

// A larger base gives no larger a logarithm; and if a ≤ b · max(x, 1), then log a ≤ log x + 1.
static void relate_logs(const Subject *s, const Subject *other) {
    int64_t base = s->atom->base.top;
    Poly x = s->atom->x;
    Poly a = other->atom->x;
    if (base > other->atom->base.top)
        return;
    if (lemmas_divide(&s->analysis->reasoner, s->draft->path.premises, base, x, a))
        assume(s, s->value, other->value, 1);
    else if (proves(s, x, a, 0))
        assume(s, s->value, other->value, 0);
    else if (proves(s, poly_times(s->arena, x, base), a, 0) || proves(s, x, a, -1))
        assume(s, s->value, other->value, -1);
}

// Roots rise with x, and by at most 1 a time.
static void relate_roots(const Subject *s, const Subject *other) {
    int64_t gap;
    if (least_of(s, poly_subtract(s->arena, s->atom->x, other->atom->x), &gap))
        assume(s, s->value, other->value, MX_MIN(gap, 0));
}

// If d² ≤ x, then d ≤ ⌊√x⌋.
static void relate_squares(const Subject *s) {
    for (const Note *note = s->draft->path.notes; note; note = note->older)
        if (note->kind == NOTE_PRODUCT && poly_equal(note->left, note->right) &&
            proves(s, s->atom->x, note->result, 0))
            assume(s, s->value, note->left, 0);
}

void lemmas_add_linear(Draft *draft, const Occurrence *occurrence) {
    Subject s = subject_of(draft, occurrence);
    bool is_log = s.atom->kind == ATOM_LOG;
    bound_slow_atom(&s);
    if (!is_log)
        relate_squares(&s);
    for (const Occurrence *earlier = draft->occurrences.items; earlier < occurrence; earlier++) {
        Subject other = subject_of(draft, earlier);
        if (other.atom->kind != s.atom->kind)
            continue;
        (is_log ? relate_logs : relate_roots)(&s, &other);
        (is_log ? relate_logs : relate_roots)(&other, &s);
    }
}

static void add_at_least(const Subject *s, Poly smaller) {
    draft_add_fact(s->draft, poly_subtract(s->arena, s->value, smaller));
}

// An equality makes an exact bound possible, but each variable can have only one.
static void add_equal(const Subject *s, Poly equal) {
    Definitions *definitions = &s->draft->obligation.definitions;
    VarSet taken =
        definitions->defined | poly_vars(definitions_expand(s->arena, *definitions, equal));
    if (!(taken & var_set(s->variable))) {
        definitions_set(s->arena, definitions, s->variable, equal);
        return;
    }
    add_at_least(s, equal);
    draft_add_fact(s->draft, poly_subtract(s->arena, equal, s->value));
}

// It is positive, and never falls as x or y rises.
static void bound_steep_atom(const Subject *s) {
    Fraction low = fraction_whole(s->atom->kind != ATOM_POWER);
    Fraction high;
    bool is_exact;
    int64_t x;
    int64_t y;
    if (least_of(s, s->atom->x, &x) && least_of(s, s->atom->y, &y) &&
        atom_at_most(s->atom, MX_MIN(x, FURTHEST_SHIFT), MX_MIN(y, 1), &high, &is_exact) &&
        is_exact)
        low = high;
    bool has_high = most_of(s, s->atom->x, &x) && most_of(s, s->atom->y, &y) &&
                    atom_at_most(s->atom, x, y, &high, &is_exact);
    if (has_high && high.top == low.top && high.bottom == low.bottom) {
        add_equal(s, poly_summand(s->arena, low, 0));
        return;
    }
    add_at_least(s, poly_summand(s->arena, low, 0));
    if (has_high)
        draft_add_fact(s->draft,
                       poly_subtract(s->arena, poly_summand(s->arena, high, 0), s->value));
}

// bˣ ≥ 1 + (b − 1)x, which is Bernoulli's inequality; and 2ˣ ≥ 1 + x + x(x − 1)/2 for x ≥ 0.
// With x = ⌈log a⌉ to a base no larger than b, bˣ ≥ a.
static void bound_power(const Subject *s) {
    MxArena *arena = s->arena;
    Poly x = s->atom->x;
    Fraction base = s->atom->base;
    Poly one = poly_constant(arena, 1);
    add_at_least(s, poly_add_scaled(arena, one, fraction_add(base, fraction_whole(-1)), x));
    if (base.top >= 2 * base.bottom && proves(s, x, (Poly){0}, 0))
        add_at_least(s, poly_add_scaled(arena, one, fraction_new(1, 2),
                                        poly_multiply(arena, x, poly_plus(arena, x, 1))));
    MX_EACH (const Occurrence, log, s->draft->occurrences)
        if (log->atom.kind == ATOM_LOG && log->atom.base.top * base.bottom <= base.top &&
            poly_equal(x, poly_variable(arena, log->variable)))
            add_at_least(s, log->atom.x);
}

// If x ≥ a + d, then bˣ ≥ bᵈ · bᵃ. For x ≥ 0, a larger base on the left only helps.
static void relate_powers(const Subject *s, const Subject *other) {
    Fraction base = other->atom->base;
    int64_t excess = s->atom->base.top * base.bottom - base.top * s->atom->base.bottom;
    Poly distance = poly_subtract(s->arena, s->atom->x, other->atom->x);
    int64_t least;
    if (excess < 0 || !least_of(s, distance, &least) || least < -FURTHEST_SHIFT ||
        (excess > 0 && !proves(s, s->atom->x, (Poly){0}, 0)))
        return;
    least = MX_MIN(least, FURTHEST_SHIFT);
    Poly scaled = poly_add_scaled(s->arena, (Poly){0}, fraction_power(base, least), other->value);
    if (excess > 0 || !proves(s, (Poly){0}, distance, -least))
        add_at_least(s, scaled);
    else if (least > 0 || (least == 0 && s->variable > other->variable))
        add_equal(s, scaled);
}

// If x ≥ a + 1 and x ≥ 1, then x! ≥ x · a!, with equality if x = a + 1.
static void relate_factorials(const Subject *s, const Subject *other) {
    Poly x = s->atom->x;
    Poly a = other->atom->x;
    if (proves(s, x, a, 1) && proves(s, x, (Poly){0}, 1))
        (proves(s, a, x, -1) ? add_equal : add_at_least)(s,
                                                         poly_multiply(s->arena, x, other->value));
    else if (proves(s, x, a, 0))
        add_at_least(s, other->value);
}

static bool is_within(const Subject *s, const Subject *other, int64_t across, int64_t down) {
    return other->atom->kind == ATOM_CHOOSE && proves(s, s->atom->x, other->atom->x, across) &&
           proves(s, s->atom->y, other->atom->y, down);
}

// Pascal's rule: for positive x and y, the paths to (x, y) come by (x − 1, y) or by (x, y − 1), and
// there is at least one of each.
static void relate_choices(const Subject *s, const Subject *other) {
    bool is_inside = proves(s, s->atom->x, (Poly){0}, 1) && proves(s, s->atom->y, (Poly){0}, 1);
    bool is_across = is_inside && is_within(s, other, 1, 0);
    if (is_within(s, other, 0, 0))
        add_at_least(s, poly_plus(s->arena, other->value,
                                  is_across || (is_inside && is_within(s, other, 0, 1))));
    if (!is_across)
        return;
    MX_EACH (const Occurrence, occurrence, s->draft->occurrences) {
        Subject third = subject_of(s->draft, occurrence);
        if (is_within(s, &third, 0, 1))
            add_at_least(s, poly_add(s->arena, other->value, third.value));
    }
}

void lemmas_add_steep(Draft *draft) {
    MX_EACH (const Occurrence, occurrence, draft->occurrences) {
        Subject s = subject_of(draft, occurrence);
        AtomKind kind = s.atom->kind;
        if (kind < ATOM_POWER)
            continue;
        bound_steep_atom(&s);
        if (kind == ATOM_POWER)
            bound_power(&s);
        if (kind == ATOM_FACTORIAL) // x! ≥ x
            add_at_least(&s, s.atom->x);
        MX_EACH (const Occurrence, another, draft->occurrences) {
            Subject other = subject_of(draft, another);
            if (another != occurrence && other.atom->kind == kind)
                (kind == ATOM_POWER    ? relate_powers
                 : kind == ATOM_CHOOSE ? relate_choices
                                       : relate_factorials)(&s, &other);
        }
    }
}
