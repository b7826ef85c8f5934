// Comparisons, which split a path by their answer.
#include "cost/relations/loop.h"

enum { MOST_LANDMARKS = 8 };

typedef struct {
    Setting setting;
    unsigned orders; // those that make it True
    const Abstract *left;
    const Abstract *right;
    Outcomes *outcomes;
} Comparison;

static void answer(const Comparison *comparison, Path path, unsigned orders) {
    Analysis *analysis = comparison->setting.analysis;
    path_find(analysis, &path,
              (Finding){.kind = FINDING_ORDER, comparison->left, comparison->right, orders});
    outcomes_return(analysis, comparison->outcomes, path,
                    abstract_boolean(analysis, orders & comparison->orders));
}

static void answer_either_way(const Comparison *comparison, Path path) {
    answer(comparison, path, comparison->orders);
    answer(comparison, path, ORDER_ANY & ~comparison->orders);
}

static void answer_if_possible(const Comparison *comparison, Path path, Poly left, Poly right,
                               unsigned orders) {
    Analysis *analysis = comparison->setting.analysis;
    if (orders == (ORDER_LESS | ORDER_GREATER)) {
        answer_if_possible(comparison, path, left, right, ORDER_LESS);
        answer_if_possible(comparison, path, left, right, ORDER_GREATER);
        return;
    }
    if (!(orders & ORDER_LESS))
        path_assume_gap(analysis, &path, left, right, !(orders & ORDER_EQUAL));
    if (!(orders & ORDER_GREATER))
        path_assume_gap(analysis, &path, right, left, !(orders & ORDER_EQUAL));
    if (path.premises)
        answer(comparison, path, orders);
}

void symbolic_note_landmark(Analysis *analysis, int64_t number) {
    Catalogue *catalogue = &analysis->catalogue;
    if (number < 2 || loop_is_entry(analysis->loop) || catalogue->landmarks.count == MOST_LANDMARKS)
        return;
    MX_EACH (const int64_t, known, catalogue->landmarks)
        if (*known == number)
            return;
    MX_PUSH(&catalogue->arena, catalogue->landmarks, number);
    analysis->is_stale = true;
}

// A loop that stops at `n == 100` needs to know which side of that it is on.
static void note_equality(Analysis *analysis, Poly difference) {
    int64_t number = poly_coefficient(difference, 0).top;
    if (poly_without_constant(difference).count == 1)
        symbolic_note_landmark(analysis, MX_MAX(number, -number));
}

static void compare_scalars(const Comparison *comparison, Path path) {
    Analysis *analysis = comparison->setting.analysis;
    Size left = abstract_number(abstract_as_found(&path, comparison->left));
    Size right = abstract_number(abstract_as_found(&path, comparison->right));
    if (!left.is_followed || !right.is_followed) {
        symbolic_consult(comparison->setting, size_from_both(analysis, left, right));
        answer_either_way(comparison, path);
        return;
    }
    if (!(comparison->orders & ORDER_LESS) == !(comparison->orders & ORDER_GREATER))
        note_equality(analysis, poly_subtract(analysis_arena(analysis), left.form, right.form));
    answer_if_possible(comparison, path, left.form, right.form, comparison->orders);
    answer_if_possible(comparison, path, left.form, right.form, ORDER_ANY & ~comparison->orders);
}

// As in `xs == []`: one step decides it, by which constructor comes first.
static void compare_with_constant(const Comparison *comparison, Path path, bool is_on_left) {
    const Variant *constant = (is_on_left ? comparison->left : comparison->right)->variant;
    Outcomes forms = symbolic_inspect(
        comparison->setting, is_on_left ? comparison->right : comparison->left, constant, path);
    MX_EACH (const Outcome, form, forms) {
        uint32_t index = form->value->variant->index;
        answer(comparison, form->path,
               index == constant->index                  ? ORDER_EQUAL
               : (constant->index < index) == is_on_left ? ORDER_LESS
                                                         : ORDER_GREATER);
    }
}

static bool is_constant(const Abstract *value) {
    return value->variant && value->count == 0;
}

void symbolic_compare(Setting setting, unsigned orders, const Abstract *left, const Abstract *right,
                      Path path, Outcomes *outcomes) {
    Comparison comparison = {setting, orders, left, right, outcomes};
    if (left->contour->kind == CONTOUR_SCALAR || right->contour->kind == CONTOUR_SCALAR) {
        compare_scalars(&comparison, path);
    } else if (is_constant(left) || is_constant(right)) {
        compare_with_constant(&comparison, path, is_constant(left));
    } else {
        symbolic_charge_comparison(setting, left, right, &path);
        answer_either_way(&comparison, path);
    }
}
