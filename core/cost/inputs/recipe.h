// A recipe says how to make an argument at any size, so one that proves costly at a small size can
// be scaled up.
#ifndef MX_COST_INPUTS_RECIPE_H
#define MX_COST_INPUTS_RECIPE_H

#include "cost/inputs/form.h"
#include "mx/growth.h"

// The numbers that become a list's or a tree's elements, for a size n.
typedef enum {
    RUN_SORTED, // 1 to n
    RUN_REVERSED,
    RUN_SHUFFLED, // by three seeds
    RUN_SHUFFLED_AGAIN,
    RUN_SHUFFLED_LAST,
    RUN_DEALT, // each half, quarter and so on interleaves with its neighbour
    RUN_ODD,
    RUN_EVEN,
    RUN_NEGATIVE,
    RUN_ONES, // these are constant
    RUN_ZEROS,
    RUN_LARGE,
    RUN_COUNT,
} NumberRun;

// Where a second run takes the place of the first.
typedef enum {
    MIX_NOWHERE,
    MIX_IN_TURN,
    MIX_SECOND_HALF,
    MIX_AT_END, // it must be constant
    MIX_COUNT,
} Mix;

// An integer that is no element.
typedef enum {
    AMOUNT_N,
    AMOUNT_HALF,
    AMOUNT_MORE,
    AMOUNT_LESS,
    AMOUNT_ONE,
    AMOUNT_ZERO,
    AMOUNT_GOLDEN, // the worst ratio for Euclid's algorithm
    AMOUNT_COUNT,
} Amount;

typedef enum {
    LEAN_NOWHERE,
    LEAN_LEFT,
    LEAN_RIGHT,
    LEAN_COUNT,
} Lean;

typedef struct {
    uint8_t runs[2]; // each a NumberRun
    uint8_t mix;     // a Mix
    uint8_t amount;  // an Amount
    uint8_t lean;    // a Lean
    // Turns each choice among constructors, or among the functions that could be passed.
    uint8_t turn;
    bool has_rare_characters; // where letters would have to repeat, so that all differ
} Recipe;

typedef MX_VECTOR(Recipe) Recipes;

// The usual suspects, the plainest first.
Recipes recipes_for(MxArena *arena, const Forms *forms, const Form *form);
// The same with one thing changed.
Recipe recipe_mutated(Recipe recipe, uint64_t random);

// `size` of them.
const int64_t *recipe_numbers(MxArena *arena, Recipe recipe, uint64_t size);
int64_t recipe_amount(Recipe recipe, uint64_t size);
// "reversed", "leaning left" or "n/2". NULL if only the value itself can say.
const char *recipe_name(MxArena *arena, const Forms *forms, const Form *form, Recipe recipe,
                        MxArgumentSize size);

#endif
