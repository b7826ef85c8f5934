// Arithmetic on linear forms. A result that is not linear is a new variable, with some linear facts
// about it and a note of what it is.
#include "cost/symbolic/symbolic.h"

typedef struct {
    Setting setting;
    Analysis *analysis;
    Op op;
    Size left;
    Size right;
    Outcomes *outcomes;
} Calculation;

static void give(const Calculation *calculation, Path path, Size result) {
    Analysis *analysis = calculation->analysis;
    result.is_incidental |= calculation->left.is_incidental || calculation->right.is_incidental;
    outcomes_return(analysis, calculation->outcomes, path,
                    abstract_scalar(analysis, contour_integer(analysis), result));
}

static void give_unknown(const Calculation *calculation, Path path) {
    give(calculation, path,
         size_from_both(calculation->analysis, calculation->left, calculation->right));
}

// If x ≥ a and y ≥ b, then (x − a)(y − b) ≥ 0; and likewise from above.
static void bound_product(Analysis *analysis, Path *path, Poly product, Poly x, Poly y) {
    MxArena *arena = analysis_arena(analysis);
    int64_t a;
    int64_t b;
    if (!path->premises || !premises_prove_least(&analysis->reasoner, path->premises, x, &a) ||
        !premises_prove_least(&analysis->reasoner, path->premises, y, &b))
        return;
    Poly expanded = poly_multiply(arena, poly_plus(arena, x, -a), poly_plus(arena, y, -b));
    Poly linear = poly_subtract(arena, expanded, poly_multiply(arena, x, y));
    path_assume(analysis, path, poly_add(arena, product, linear));
}

static void multiply(const Calculation *calculation, Path path) {
    Analysis *analysis = calculation->analysis;
    MxArena *arena = analysis_arena(analysis);
    Poly x = calculation->left.form;
    Poly y = calculation->right.form;
    Poly exact = poly_multiply(arena, x, y);
    const Poly *known = poly_degree(exact) <= 1 ? &exact : path_recall(&path, NOTE_PRODUCT, x, y);
    if (known) {
        give(calculation, path, size_of_form(*known));
        return;
    }
    Poly product = path_new_variable(analysis, &path);
    path_note(analysis, &path, (Note){NULL, NOTE_PRODUCT, product, x, y});
    bound_product(analysis, &path, product, x, y);
    if (poly_equal(x, y))
        path_assume_gap(analysis, &path, product, x, 0);
    give(calculation, path, size_of_form(product));
}

// Both are noted, since `div` and `mod` work out each more than once.
static void give_division(const Calculation *calculation, Path path, Poly quotient,
                          Poly remainder) {
    Poly x = calculation->left.form;
    Poly y = calculation->right.form;
    path_note(calculation->analysis, &path, (Note){NULL, NOTE_QUOTIENT, quotient, x, y});
    path_note(calculation->analysis, &path, (Note){NULL, NOTE_REMAINDER, remainder, x, y});
    give(calculation, path, size_of_form(calculation->op == OP_QUOTIENT ? quotient : remainder));
}

// The remainder has the dividend's sign, and is nearer to zero than the divisor.
static void divide_by_number(const Calculation *calculation, Path path, int64_t divisor) {
    Analysis *analysis = calculation->analysis;
    MxArena *arena = analysis_arena(analysis);
    Poly x = calculation->left.form;
    int64_t dividend;
    if (poly_is_number(x, &dividend)) {
        give(calculation, path,
             size_of_number(analysis, calculation->op == OP_QUOTIENT ? dividend / divisor
                                                                     : dividend % divisor));
        return;
    }
    Poly quotient = path_new_variable(analysis, &path);
    Poly remainder = poly_add_scaled(arena, x, fraction_whole(-divisor), quotient);
    for (int sign = 1; sign >= -1; sign -= 2) {
        Path branch = path;
        Poly magnitude = poly_times(arena, remainder, sign);
        if (path_assume_gap(analysis, &branch, poly_times(arena, x, sign), (Poly){0}, sign < 0) &&
            path_assume(analysis, &branch, magnitude) &&
            path_assume_gap(analysis, &branch, (Poly){0}, magnitude, 1 - MX_MAX(divisor, -divisor)))
            give_division(calculation, branch, quotient, remainder);
    }
}

// For x ≥ y ≥ 1. As qy + r = x with q ≥ 1, and y is at least some d: dq + (y − d) + r ≤ x.
static void divide_larger(const Calculation *calculation, Path path) {
    Analysis *analysis = calculation->analysis;
    MxArena *arena = analysis_arena(analysis);
    Poly y = calculation->right.form;
    int64_t least = path_proves_gap(analysis, &path, y, (Poly){0}, 2) ? 2 : 1;
    Poly quotient = path_new_variable(analysis, &path);
    Poly remainder = path_new_variable(analysis, &path);
    Poly taken =
        poly_add_scaled(arena, poly_add(arena, y, remainder), fraction_whole(least), quotient);
    path_assume(analysis, &path, remainder);
    path_assume_gap(analysis, &path, y, remainder, 1);
    path_assume_gap(analysis, &path, quotient, (Poly){0}, 1);
    path_assume_gap(analysis, &path, calculation->left.form, taken, -least);
    give_division(calculation, path, quotient, remainder);
}

static void divide_by_positive(const Calculation *calculation, Path path) {
    Analysis *analysis = calculation->analysis;
    Poly x = calculation->left.form;
    Poly y = calculation->right.form;
    Path smaller = path;
    if (!calculation->left.is_followed || !path_proves_gap(analysis, &path, x, (Poly){0}, 0)) {
        give_unknown(calculation, path);
        return;
    }
    if (path_assume_gap(analysis, &smaller, y, x, 1))
        give_division(calculation, smaller, (Poly){0}, x);
    if (path_assume_gap(analysis, &path, x, y, 0))
        divide_larger(calculation, path);
}

static void divide_by_form(const Calculation *calculation, Path path) {
    Analysis *analysis = calculation->analysis;
    Poly y = calculation->right.form;
    Path zero = path;
    Path negative = path;
    if (path_assume_equal(analysis, &zero, y, (Poly){0}))
        symbolic_fail(calculation->setting, zero);
    if (path_assume_gap(analysis, &negative, (Poly){0}, y, 1))
        give_unknown(calculation, negative);
    if (path_assume_gap(analysis, &path, y, (Poly){0}, 1))
        divide_by_positive(calculation, path);
}

static void divide(const Calculation *calculation, Path path) {
    Size left = calculation->left;
    Size right = calculation->right;
    NoteKind kind = calculation->op == OP_QUOTIENT ? NOTE_QUOTIENT : NOTE_REMAINDER;
    const Poly *known = left.is_followed && right.is_followed
                            ? path_recall(&path, kind, left.form, right.form)
                            : NULL;
    int64_t divisor;
    // A quotient is smaller than its dividend only from a divisor of 2 up.
    if (kind == NOTE_QUOTIENT && left.is_followed && right.is_followed &&
        poly_degree(right.form) > 0)
        symbolic_note_landmark(calculation->analysis, 2);
    if (known) {
        give(calculation, path, size_of_form(*known));
    } else if (!right.is_followed) {
        symbolic_fail(calculation->setting, path);
        give_unknown(calculation, path);
    } else if (left.is_followed && poly_is_number(right.form, &divisor) && divisor != 0) {
        divide_by_number(calculation, path, divisor);
    } else {
        divide_by_form(calculation, path);
    }
}

void symbolic_calculate(Setting setting, Op op, Size left, Size right, Path path,
                        Outcomes *outcomes) {
    Calculation calculation = {setting, setting.analysis, op, left, right, outcomes};
    if (op == OP_ADD || op == OP_SUBTRACT)
        give(&calculation, path, size_add(setting.analysis, left, op == OP_ADD ? 1 : -1, right));
    else if (op != OP_MULTIPLY)
        divide(&calculation, path);
    else if (left.is_followed && right.is_followed)
        multiply(&calculation, path);
    else
        give_unknown(&calculation, path);
}
