// A dense tableau of whole numbers. Each row is an equation, so it can be scaled freely, and no
// fraction arises until the end.
#include "cost/proof/simplex.h"

#include "mx/limits.h"

#include <stdlib.h>

#define NONE UINT32_MAX

enum { MOST_WORK = 80 * 1000 * 1000 };

typedef struct {
    Reasoner *reasoner;
    uint32_t rows;    // one more follows them, with the costs
    uint32_t columns; // and one more follows these, with the right side
    uint32_t free;
    int64_t *cells;
    uint32_t *basic;    // by row: the column that it gives, with a positive coefficient; or NONE
    uint32_t *nonzeros; // scratch, for the columns of the pivot's row
    bool overflowed;
    uint64_t stop_at; // in work spent, so that one hard program leaves some for the next
} Tableau;

static int64_t *row_at(const Tableau *tableau, uint32_t row) {
    return tableau->cells + (size_t)row * (tableau->columns + 1);
}

static int64_t right_side(const Tableau *tableau, uint32_t row) {
    return row_at(tableau, row)[tableau->columns];
}

static void fill(Tableau *tableau, const LinearProgram *program) {
    int64_t *scales = MX_NEW_ARRAY(tableau->reasoner->arena, int64_t, program->rows);
    for (uint32_t row = 0; row < program->rows; row++)
        scales[row] = 1;
    MX_EACH (const Coefficient, entry, program->entries)
        scales[entry->row] = common_bottom(scales[entry->row], entry->value, &tableau->overflowed);
    if (tableau->overflowed)
        return;
    MX_EACH (const Coefficient, entry, program->entries)
        row_at(tableau, entry->row)[MX_MIN(entry->column, tableau->columns)] = checked_multiply_add(
            entry->value.top, scales[entry->row] / entry->value.bottom, 0, &tableau->overflowed);
    for (uint32_t column = 0; column < program->free; column++)
        row_at(tableau, tableau->rows)[column] = program->costs[column];
}

static void scale_row(Tableau *tableau, int64_t *row, int64_t factor) {
    bool overflowed = false;
    for (uint32_t column = 0; column <= tableau->columns; column++)
        row[column] = checked_multiply_add(row[column], factor, 0, &overflowed);
    tableau->overflowed |= overflowed;
    reasoner_spend(tableau->reasoner, 2 * (uint64_t)tableau->columns);
}

static void reduce_row(Tableau *tableau, int64_t *row) {
    reduce_together(row, tableau->columns + 1);
    reasoner_spend(tableau->reasoner, 3 * (uint64_t)tableau->columns);
}

// Makes one column of a row zero, with a multiple of the pivot's row.
static void eliminate(Tableau *tableau, int64_t *row, const int64_t *pivot, uint32_t column,
                      uint32_t nonzero_count) {
    int64_t divisor = greatest_common_divisor(pivot[column], row[column]);
    int64_t scale = pivot[column] / divisor;
    int64_t factor = -row[column] / divisor;
    bool overflowed = false;
    if (scale != 1)
        scale_row(tableau, row, scale);
    for (uint32_t i = 0; i < nonzero_count; i++) {
        uint32_t at = tableau->nonzeros[i];
        row[at] = checked_multiply_add(factor, pivot[at], row[at], &overflowed);
    }
    if (scale != 1)
        reduce_row(tableau, row);
    tableau->overflowed |= overflowed;
    reasoner_spend(tableau->reasoner, 2 * (uint64_t)nonzero_count + 20);
}

static void pivot_at(Tableau *tableau, uint32_t row, uint32_t column) {
    int64_t *pivot = row_at(tableau, row);
    if (pivot[column] < 0)
        scale_row(tableau, pivot, -1);
    if (pivot[column] > 1)
        reduce_row(tableau, pivot);
    uint32_t count = 0;
    for (uint32_t at = 0; at <= tableau->columns; at++)
        if (pivot[at] != 0)
            tableau->nonzeros[count++] = at;
    for (uint32_t other = 0; other <= tableau->rows; other++)
        if (other != row && row_at(tableau, other)[column] != 0)
            eliminate(tableau, row_at(tableau, other), pivot, column, count);
    tableau->basic[row] = column;
    reasoner_spend(tableau->reasoner, 2 * (uint64_t)tableau->columns + 8 * (uint64_t)tableau->rows);
}

static bool goes_on(Tableau *tableau) {
    return !tableau->overflowed && tableau->reasoner->spent < tableau->stop_at &&
           reasoner_goes_on(tableau->reasoner);
}

// The first column whose coefficient is negative or, with `any_sign`, not zero. The free ones come
// last, as they tie together rows that are otherwise apart, and their sign never matters.
static uint32_t first_usable(const Tableau *tableau, const int64_t *row, bool any_sign) {
    for (uint32_t column = tableau->free; column < tableau->columns; column++)
        if (row[column] < 0 || (any_sign && row[column] > 0))
            return column;
    for (uint32_t column = 0; column < tableau->free; column++)
        if (row[column] != 0)
            return column;
    return NONE;
}

// Gaussian elimination, which leaves signs for later.
static bool find_basis(Tableau *tableau) {
    for (uint32_t row = 0; row < tableau->rows && goes_on(tableau); row++) {
        uint32_t column = first_usable(tableau, row_at(tableau, row), true);
        tableau->basic[row] = NONE;
        if (column != NONE)
            pivot_at(tableau, row, column);
        else if (right_side(tableau, row) != 0)
            return false;
    }
    return goes_on(tableau);
}

static bool has_sign(const Tableau *tableau, uint32_t row) {
    return tableau->basic[row] != NONE && tableau->basic[row] >= tableau->free;
}

// The dual method. Taking the least index each time is Bland's rule, which cannot cycle.
static bool mend_signs(Tableau *tableau) {
    while (goes_on(tableau)) {
        uint32_t worst = NONE;
        for (uint32_t row = 0; row < tableau->rows; row++)
            if (has_sign(tableau, row) && right_side(tableau, row) < 0 &&
                (worst == NONE || tableau->basic[row] < tableau->basic[worst]))
                worst = row;
        if (worst == NONE)
            return true;
        uint32_t column = first_usable(tableau, row_at(tableau, worst), false);
        if (column == NONE)
            return false;
        pivot_at(tableau, worst, column);
    }
    return false;
}

// Whether one row stops a column from moving in a direction before another does.
static bool stops_sooner(Tableau *tableau, uint32_t a, uint32_t b, uint32_t column, int direction) {
    int64_t left = checked_multiply_add(
        right_side(tableau, a), direction * row_at(tableau, b)[column], 0, &tableau->overflowed);
    int64_t right = checked_multiply_add(
        right_side(tableau, b), direction * row_at(tableau, a)[column], 0, &tableau->overflowed);
    return left < right || (left == right && tableau->basic[a] < tableau->basic[b]);
}

// The primal method, by Bland's rule too.
static bool lower_cost(Tableau *tableau) {
    const int64_t *costs = row_at(tableau, tableau->rows);
    while (goes_on(tableau)) {
        uint32_t column = first_usable(tableau, costs, false);
        if (column == NONE)
            return true;
        int direction = costs[column] < 0 ? 1 : -1;
        uint32_t limit = NONE;
        for (uint32_t row = 0; row < tableau->rows; row++)
            if (has_sign(tableau, row) && direction * row_at(tableau, row)[column] > 0 &&
                (limit == NONE || stops_sooner(tableau, row, limit, column, direction)))
                limit = row;
        if (limit == NONE)
            return true;
        pivot_at(tableau, limit, column);
    }
    return false;
}

static const Fraction *solution_of(const Tableau *tableau) {
    Fraction *values = MX_NEW_ARRAY(tableau->reasoner->arena, Fraction, tableau->columns);
    for (uint32_t column = 0; column < tableau->columns; column++)
        values[column] = fraction_whole(0);
    for (uint32_t row = 0; row < tableau->rows; row++) {
        uint32_t column = tableau->basic[row];
        if (column != NONE)
            values[column] = fraction_new(right_side(tableau, row), row_at(tableau, row)[column]);
    }
    return values;
}

const Fraction *simplex_solve(Reasoner *reasoner, const LinearProgram *program) {
    uint64_t bytes = (program->rows + UINT64_C(1)) * (program->columns + 1) * sizeof(int64_t);
    if (bytes > MX_MAX_COST_BYTES / 2)
        return NULL;
    reasoner_spend(reasoner, bytes / 2);
    Tableau tableau = {reasoner,
                       program->rows,
                       program->columns,
                       program->free,
                       mx_alloc((size_t)bytes),
                       MX_NEW_ARRAY(reasoner->arena, uint32_t, program->rows),
                       MX_NEW_ARRAY(reasoner->arena, uint32_t, program->columns + 1),
                       false,
                       reasoner->spent + MOST_WORK};
    fill(&tableau, program);
    bool solved = find_basis(&tableau) && mend_signs(&tableau) && lower_cost(&tableau);
    const Fraction *solution = solved ? solution_of(&tableau) : NULL;
    free(tableau.cells);
    return solution;
}
