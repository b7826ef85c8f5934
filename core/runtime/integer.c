// Large integers keep their limbs in the machine's heap and use GMP's low-level functions, so that
// they are collected and counted like any other object.
#include "runtime/integer.h"

#include "mx/gmp_memory.h"
#include "mx/limits.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static_assert(GMP_NUMB_BITS == 64, "a limb must be one word");
static_assert(MX_MAX_SOURCE_BYTES * 4 <= MX_MAX_INTEGER_BITS,
              "no literal can pass the limit on integers, even at four bits a digit");

enum {
    LIMBS_IN_A_STEP = 4,
    // Past this many limbs, GMP's methods make the time for each limb nearly constant.
    LONG_MULTIPLICATION_LIMBS = 128,
    // Below this, GMP keeps its scratch space on the stack.
    SCRATCH_FREE_LIMBS = 500,
    SCRATCH_FACTOR = 16,
    CONVERSION_SCRATCH_FACTOR = 8,
    ALWAYS_CONVERTED_DIGITS = 500,
};

typedef struct {
    Object object;
    mp_limb_t limbs[];
} Large;

// Sign and magnitude. `limbs` may point at `only`, so a view is never copied.
typedef struct {
    const mp_limb_t *limbs;
    mp_size_t size;
    bool negative;
    mp_limb_t only;
} View;

static void view(View *number, Value value) {
    if (value_is_small(value)) {
        int64_t small = value_to_small(value);
        *number = (View){&number->only, small != 0, small < 0, (mp_limb_t)llabs(small)};
    } else {
        const Large *large = value_to_object(value);
        *number = (View){large->limbs, large->object.extra, large->object.op, 0};
    }
}

void integer_to_gmp(mpz_t result, Value value) {
    View number;
    view(&number, value);
    mpz_t borrowed;
    mpz_set(result,
            mpz_roinit_n(borrowed, number.limbs, number.negative ? -number.size : number.size));
}

static size_t limb_count(Value value) {
    return value_is_small(value) ? 1 : value_header(value)->extra;
}

// Where the limbs of the next result go.
static mp_limb_t *workspace(Region *region) {
    return ((Large *)region->next)->limbs;
}

// Makes a value of the limbs in the workspace.
static Value finish(Region *region, mp_size_t size, bool negative) {
    const mp_limb_t *limbs = workspace(region);
    while (size > 0 && limbs[size - 1] == 0)
        size--;
    if (size == 0)
        return value_from_small(0);
    if (size == 1 && limbs[0] <= (mp_limb_t)SMALL_MAX + negative)
        return value_from_small(negative ? -(int64_t)limbs[0] : (int64_t)limbs[0]);
    Large *large = region_take(region, 1 + (size_t)size);
    large->object = (Object){.tag = OBJECT_INTEGER, .op = negative, .extra = (uint32_t)size};
    return value_from_object(large);
}

static int compare_magnitudes(const View *a, const View *b) {
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    return a->size == 0 ? 0 : mpn_cmp(a->limbs, b->limbs, a->size);
}

static Value add(Region *region, const View *a, const View *b) {
    if (compare_magnitudes(a, b) < 0)
        return add(region, b, a);
    mp_limb_t *sum = workspace(region);
    sum[a->size] = 0;
    if (b->size == 0) // GMP takes no empty operand
        memcpy(sum, a->limbs, (size_t)a->size * sizeof *sum);
    else if (a->negative == b->negative)
        sum[a->size] = mpn_add(sum, a->limbs, a->size, b->limbs, b->size);
    else
        mpn_sub(sum, a->limbs, a->size, b->limbs, b->size);
    return finish(region, a->size + 1, a->negative);
}

static Value multiply(Region *region, const View *a, const View *b) {
    if (a->size < b->size)
        return multiply(region, b, a);
    if (b->size == 0)
        return value_from_small(0);
    mpn_mul(workspace(region), a->limbs, a->size, b->limbs, b->size);
    return finish(region, a->size + b->size, a->negative != b->negative);
}

// The wanted half of the result goes first in the workspace, and the other after it.
static Value divide(Region *region, Op op, const View *a, const View *b) {
    mp_size_t quotient_size = a->size - b->size + 1;
    mp_limb_t *wanted = workspace(region);
    if (op == OP_QUOTIENT) {
        mpn_tdiv_qr(wanted, wanted + quotient_size, 0, a->limbs, a->size, b->limbs, b->size);
        return finish(region, quotient_size, a->negative != b->negative);
    }
    mpn_tdiv_qr(wanted + b->size, wanted, 0, a->limbs, a->size, b->limbs, b->size);
    return finish(region, b->size, a->negative);
}

// GMP aborts if its own allocation fails, so ask for as much first.
static bool scratch_is_available(size_t limbs) {
    if (limbs < SCRATCH_FREE_LIMBS)
        return true;
    void *volatile probe = malloc(limbs * SCRATCH_FACTOR * sizeof(mp_limb_t));
    bool available = probe != NULL;
    free(probe);
    return available;
}

// Reading and printing are bounded by the limits on input, so they fail as an arena does.
static void require_scratch(size_t limbs) {
    if (limbs >= SCRATCH_FREE_LIMBS)
        free(mx_alloc(limbs * CONVERSION_SCRATCH_FACTOR * sizeof(mp_limb_t)));
}

static void *reallocate(void *old, size_t old_size, size_t size) {
    void *memory = memcpy(mx_alloc(size), old, MX_MIN(old_size, size));
    free(old);
    return memory;
}

void mx_exit_when_gmp_lacks_memory(void) {
    mp_set_memory_functions(mx_alloc, reallocate, NULL);
}

size_t integer_result_words(Op op, Value left, Value right) {
    return op >= OP_LESS ? 0 : 2 + limb_count(left) + limb_count(right);
}

uint64_t integer_work(Op op, Value left, Value right) {
    uint64_t a = limb_count(left);
    uint64_t b = limb_count(right);
    bool linear = op < OP_MULTIPLY || op > OP_REMAINDER;
    uint64_t passes = linear ? 1 : MX_MIN(MX_MIN(a, b), (uint64_t)LONG_MULTIPLICATION_LIMBS);
    uint64_t division_factor = op == OP_QUOTIENT || op == OP_REMAINDER ? 3 : 1;
    return (a + b) * passes * division_factor / LIMBS_IN_A_STEP;
}

int integer_compare(Value left, Value right) {
    View a;
    View b;
    view(&a, left);
    view(&b, right);
    if (a.negative != b.negative)
        return a.negative ? -1 : 1;
    int order = compare_magnitudes(&a, &b);
    order = (order > 0) - (order < 0);
    return a.negative ? -order : order;
}

Value integer_operate(Region *region, Op op, Value left, Value right) {
    if (op >= OP_LESS)
        return integer_operate_small(op, value_from_small(integer_compare(left, right)),
                                     value_from_small(0));
    View a;
    View b;
    view(&a, left);
    view(&b, right);
    if (op == OP_ADD || op == OP_SUBTRACT) {
        b.negative ^= op == OP_SUBTRACT;
        return add(region, &a, &b);
    }
    if (a.size > 1 && b.size > 1 && !scratch_is_available((size_t)(a.size + b.size)))
        return NO_VALUE;
    if (op == OP_MULTIPLY)
        return multiply(region, &a, &b);
    if (a.size < b.size)
        return op == OP_QUOTIENT ? value_from_small(0) : left;
    return divide(region, op, &a, &b);
}

size_t integer_bits(Value value) {
    View number;
    view(&number, value);
    return number.size == 0 ? 0 : mpn_sizeinbase(number.limbs, number.size, 2);
}

Value integer_parse(MxArena *arena, const char *digits, size_t length, bool negative) {
    int marker = length > 2 ? digits[1] | 0x20 : 0;
    int base = marker == 'x' ? 16 : marker == 'o' ? 8 : 10;
    size_t skipped = base == 10 ? 0 : 2;
    size_t count = length - skipped;
    unsigned char *values = mx_arena_alloc(arena, count);
    for (size_t i = 0; i < count; i++) {
        char digit = digits[skipped + i];
        values[i] = (unsigned char)(digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
    }
    enum { DIGITS_IN_A_LIMB = 16 };
    Region region = {.next = MX_NEW_ARRAY(arena, Value, count / DIGITS_IN_A_LIMB + 3)};
    require_scratch(count / DIGITS_IN_A_LIMB);
    return finish(&region, (mp_size_t)mpn_set_str(workspace(&region), values, count, base),
                  negative);
}

static void print_in_full(MxText *text, mpz_srcptr number) {
    char *digits = mx_arena_alloc(text->arena, mpz_sizeinbase(number, 10) + 2);
    require_scratch(mpz_size(number));
    mx_text_add(text, mpz_get_str(digits, 10, number));
}

// Converting a million digits to show forty would stall the editor, and a float gives the first few
// at once. It rounds, which can reach them only through a run of nines or zeros: then NULL.
static const char *estimate_digits(MxArena *arena, mpz_srcptr magnitude, size_t count) {
    enum { GUARD_DIGITS = 40, TRUSTED_GUARD_DIGITS = 20, BITS_IN_A_DIGIT = 4 };
    size_t precision = count + GUARD_DIGITS;
    char *digits = mx_arena_alloc(arena, precision + 2);
    require_scratch(precision * BITS_IN_A_DIGIT / GMP_NUMB_BITS);
    mpf_t estimate;
    mpf_init2(estimate, precision * BITS_IN_A_DIGIT);
    mpf_set_z(estimate, magnitude);
    mp_exp_t exponent;
    size_t length = strlen(mpf_get_str(digits, &exponent, 10, precision, estimate));
    mpf_clear(estimate);
    memset(digits + length, '0', precision - length);
    size_t run = MX_MAX(strspn(digits + count, "0"), strspn(digits + count, "9"));
    return run < TRUSTED_GUARD_DIGITS ? digits : NULL;
}

// Dividing by 10ᵏ is a shift and a division by 5ᵏ. The quotient is short, so the cost is about that
// of one multiplication.
static void print_without_last_digits(MxText *text, mpz_srcptr magnitude, size_t dropped) {
    require_scratch(mpz_size(magnitude));
    mpz_t power;
    mpz_t quotient;
    mpz_inits(power, quotient, NULL);
    mpz_ui_pow_ui(power, 5, dropped);
    mpz_tdiv_q_2exp(quotient, magnitude, dropped);
    mpz_tdiv_q(quotient, quotient, power);
    print_in_full(text, quotient);
    mpz_clears(power, quotient, NULL);
}

static void print_magnitude(MxText *text, mpz_srcptr magnitude) {
    size_t digits = mpz_sizeinbase(magnitude, 10); // or one too many
    size_t room = text->limit - text->length;
    if (digits <= ALWAYS_CONVERTED_DIGITS || digits / 2 <= room) {
        print_in_full(text, magnitude);
        return;
    }
    // Either way gives more digits than there is room for, so the text shows that it was cut.
    const char *leading = estimate_digits(text->arena, magnitude, room);
    if (leading)
        mx_text_add(text, leading);
    else
        print_without_last_digits(text, magnitude, digits - room - 2);
}

void integer_print(MxText *text, Value value) {
    if (value_is_small(value)) {
        mx_text_printf(text, "%" PRId64, value_to_small(value));
        return;
    }
    View large;
    view(&large, value);
    mx_text_add(text, large.negative ? "-" : "");
    mpz_t magnitude;
    if (!text->full)
        print_magnitude(text, mpz_roinit_n(magnitude, large.limbs, large.size));
}
