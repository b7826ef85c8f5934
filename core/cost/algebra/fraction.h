// Exact fractions of 64-bit integers. A result that does not fit is lost, as is all that is
// computed from it, and the checker accepts nothing that holds a lost number.
#ifndef MX_COST_ALGEBRA_FRACTION_H
#define MX_COST_ALGEBRA_FRACTION_H

#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>

// In lowest terms. The bottom is positive, or 0 if the number is lost.
typedef struct {
    int64_t top;
    int64_t bottom;
} Fraction;

#define FRACTION_LOST ((Fraction){1, 0})

// a × b + c. INT64_MIN counts as an overflow, so that any result can be negated.
static inline int64_t checked_multiply_add(int64_t a, int64_t b, int64_t c, bool *overflowed) {
    int64_t result;
    if (__builtin_mul_overflow(a, b, &result) || __builtin_add_overflow(result, c, &result) ||
        result == INT64_MIN) {
        *overflowed = true;
        return 0;
    }
    return result;
}

static inline Fraction fraction_whole(int64_t number) {
    return (Fraction){number, 1};
}

static inline Fraction fraction_negated(Fraction a) {
    return (Fraction){-a.top, a.bottom};
}

static inline bool fraction_is_lost(Fraction a) {
    return a.bottom == 0;
}

static inline double fraction_approximate(Fraction a) {
    return (double)a.top / (double)a.bottom;
}

// Never negative.
int64_t greatest_common_divisor(int64_t a, int64_t b);
// The least common multiple of a positive number and a fraction's bottom.
int64_t common_bottom(int64_t so_far, Fraction a, bool *overflowed);
// Divides them all by their greatest common divisor.
void reduce_together(int64_t *numbers, uint32_t count);
// The divisor must be positive.
int64_t divide_rounding_down(int64_t dividend, int64_t divisor);

Fraction fraction_new(int64_t top, int64_t bottom);
Fraction fraction_add(Fraction a, Fraction b);
Fraction fraction_multiply(Fraction a, Fraction b);
Fraction fraction_inverse(Fraction a);
Fraction fraction_power(Fraction base, int64_t exponent);

// GMP's own functions take a `long`, which has only 32 bits on WebAssembly.
void big_from_int64(mpz_t big, int64_t number);
// It must not be lost.
void big_from_fraction(mpq_t big, Fraction a);

#endif
