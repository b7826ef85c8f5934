#include "cost/algebra/fraction.h"

static int64_t magnitude(int64_t number) {
    return number < 0 ? -number : number;
}

int64_t greatest_common_divisor(int64_t a, int64_t b) {
    if (a == 1 || b == 1)
        return 1;
    while (b != 0) {
        int64_t remainder = a % b;
        a = b;
        b = remainder;
    }
    return magnitude(a);
}

int64_t common_bottom(int64_t so_far, Fraction a, bool *overflowed) {
    *overflowed |= fraction_is_lost(a);
    if (a.bottom <= 1 || *overflowed)
        return so_far;
    return checked_multiply_add(so_far / greatest_common_divisor(so_far, a.bottom), a.bottom, 0,
                                overflowed);
}

void reduce_together(int64_t *numbers, uint32_t count) {
    int64_t divisor = 0;
    for (uint32_t i = 0; i < count && divisor != 1; i++)
        if (numbers[i] != 0)
            divisor = greatest_common_divisor(numbers[i], divisor);
    for (uint32_t i = 0; i < count && divisor > 1; i++)
        if (numbers[i] != 0)
            numbers[i] /= divisor;
}

int64_t divide_rounding_down(int64_t dividend, int64_t divisor) {
    return dividend / divisor - (dividend % divisor < 0);
}

Fraction fraction_new(int64_t top, int64_t bottom) {
    if (bottom == 0)
        return FRACTION_LOST;
    if (bottom == 1)
        return fraction_whole(top);
    int64_t divisor = greatest_common_divisor(top, bottom) * (bottom < 0 ? -1 : 1);
    return (Fraction){top / divisor, bottom / divisor};
}

Fraction fraction_add(Fraction a, Fraction b) {
    if (fraction_is_lost(a) || fraction_is_lost(b))
        return FRACTION_LOST;
    bool lost = false;
    if (a.bottom == b.bottom) {
        int64_t top = checked_multiply_add(a.top, 1, b.top, &lost);
        return lost ? FRACTION_LOST : fraction_new(top, a.bottom);
    }
    int64_t bottom = common_bottom(a.bottom, b, &lost);
    int64_t top = checked_multiply_add(a.top, bottom / a.bottom, 0, &lost);
    top = checked_multiply_add(b.top, bottom / b.bottom, top, &lost);
    return lost ? FRACTION_LOST : fraction_new(top, bottom);
}

Fraction fraction_multiply(Fraction a, Fraction b) {
    bool lost = false;
    int64_t top = checked_multiply_add(a.top, b.top, 0, &lost);
    int64_t bottom = checked_multiply_add(a.bottom, b.bottom, 0, &lost);
    return lost ? FRACTION_LOST : fraction_new(top, bottom);
}

Fraction fraction_inverse(Fraction a) {
    return fraction_is_lost(a) ? a : fraction_new(a.bottom, a.top);
}

Fraction fraction_power(Fraction base, int64_t exponent) {
    Fraction power = fraction_whole(1);
    for (int64_t i = magnitude(exponent); i > 0 && !fraction_is_lost(power); i--)
        power = fraction_multiply(power, base);
    return exponent < 0 ? fraction_inverse(power) : power;
}

void big_from_int64(mpz_t big, int64_t number) {
    uint64_t digits = number < 0 ? -(uint64_t)number : (uint64_t)number;
    mpz_import(big, 1, 1, sizeof digits, 0, 0, &digits);
    if (number < 0)
        mpz_neg(big, big);
}

void big_from_fraction(mpq_t big, Fraction a) {
    big_from_int64(mpq_numref(big), a.top);
    big_from_int64(mpq_denref(big), a.bottom);
}
