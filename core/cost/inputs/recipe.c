#include "cost/inputs/recipe.h"

enum {
    USUAL_TURNS = 4,
    MOST_TURNS = 16,
};

static bool is_integer(const Form *form) {
    return form->kind == TYPE_INT;
}

// Between constructors that are no mere base case.
static bool has_choice(const Form *form) {
    return form->kind == TYPE_FUNCTION || form->variants.count > 1U + form_is_recursive(form);
}

static bool is_element(const Form *form) {
    return is_integer(form) || form_is_character(form) || has_choice(form);
}

static bool has_elements(const Forms *forms, const Form *form) {
    return form_has(forms, form, form_is_recursive) && form_has(forms, form, is_element);
}

static void add_sequences(MxArena *arena, Recipes *recipes) {
    static const Recipe mixtures[] = {
        {.runs = {RUN_SORTED, RUN_REVERSED}, .mix = MIX_IN_TURN},
        {.runs = {RUN_SORTED, RUN_REVERSED}, .mix = MIX_SECOND_HALF},
        {.runs = {RUN_SORTED, RUN_ZEROS}, .mix = MIX_IN_TURN},
        {.runs = {RUN_SORTED, RUN_ZEROS}, .mix = MIX_AT_END},
    };
    for (unsigned run = RUN_SORTED + 1; run < RUN_COUNT; run++)
        MX_PUSH(arena, *recipes, (Recipe){.runs = {(uint8_t)run}});
    for (size_t i = 0; i < MX_COUNT(mixtures); i++)
        MX_PUSH(arena, *recipes, mixtures[i]);
}

Recipes recipes_for(MxArena *arena, const Forms *forms, const Form *form) {
    Recipes recipes = {0};
    MX_PUSH(arena, recipes, (Recipe){0});
    for (unsigned lean = 1; lean < LEAN_COUNT && form_has(forms, form, form_is_tree); lean++)
        MX_PUSH(arena, recipes, (Recipe){.lean = (uint8_t)lean});
    if (has_elements(forms, form))
        add_sequences(arena, &recipes);
    else if (form_has(forms, form, is_element) && form->kind != TYPE_FUNCTION)
        for (unsigned amount = 1; amount < AMOUNT_COUNT; amount++)
            MX_PUSH(arena, recipes, (Recipe){.amount = (uint8_t)amount});
    for (unsigned turn = 1; turn < USUAL_TURNS && form_has(forms, form, has_choice); turn++)
        MX_PUSH(arena, recipes, (Recipe){.turn = (uint8_t)turn});
    return recipes;
}

Recipe recipe_mutated(Recipe recipe, uint64_t random) {
    uint8_t *const genes[] = {&recipe.runs[0], &recipe.runs[1], &recipe.mix,
                              &recipe.amount,  &recipe.lean,    &recipe.turn};
    static const unsigned counts[] = {RUN_COUNT,    RUN_COUNT,  MIX_COUNT,
                                      AMOUNT_COUNT, LEAN_COUNT, MOST_TURNS};
    size_t gene = random % MX_COUNT(genes);
    *genes[gene] = (uint8_t)(hash_word(random, 0) % counts[gene]);
    // A second run is no change until it is mixed in.
    if (gene == 1 && recipe.mix == MIX_NOWHERE)
        recipe.mix = (uint8_t)(1 + hash_word(random, 1) % (MIX_COUNT - 1));
    if (recipe.mix == MIX_AT_END && recipe.runs[1] < RUN_ONES)
        recipe.mix = MIX_SECOND_HALF;
    return recipe;
}

static void shuffle(int64_t *numbers, uint64_t size, uint64_t seed) {
    uint64_t random = hash_word(seed, size);
    for (uint64_t i = 0; i < size; i++) {
        random = hash_word(random, i);
        uint64_t other = random % (i + 1);
        numbers[i] = numbers[other];
        numbers[other] = (int64_t)i + 1;
    }
}

// The odd places of first, first + stride, … go in one half and the even in the other, and so on.
static void deal(int64_t *numbers, uint64_t size, int64_t first, int64_t stride) {
    if (size == 1) {
        numbers[0] = first;
        return;
    }
    deal(numbers, size / 2, first + stride, 2 * stride);
    deal(numbers + size / 2, size - size / 2, first, 2 * stride);
}

static int64_t *make_run(MxArena *arena, NumberRun run, uint64_t size) {
    int64_t *numbers = MX_NEW_ARRAY(arena, int64_t, size);
    int64_t n = (int64_t)size;
    for (int64_t i = 1; i <= n; i++)
        numbers[i - 1] = (int64_t[RUN_COUNT]){
            [RUN_SORTED] = i,   [RUN_REVERSED] = n + 1 - i, [RUN_ODD] = 2 * i - 1,
            [RUN_EVEN] = 2 * i, [RUN_NEGATIVE] = -i,        [RUN_ONES] = 1,
            [RUN_LARGE] = n}[run];
    if (run >= RUN_SHUFFLED && run <= RUN_SHUFFLED_LAST)
        shuffle(numbers, size, run);
    else if (run == RUN_DEALT)
        deal(numbers, size, 1, 1);
    return numbers;
}

const int64_t *recipe_numbers(MxArena *arena, Recipe recipe, uint64_t size) {
    int64_t *numbers = make_run(arena, recipe.runs[0], size);
    if (recipe.mix == MIX_NOWHERE)
        return numbers;
    const int64_t *second = make_run(arena, recipe.runs[1], size);
    uint64_t first = recipe.mix == MIX_IN_TURN ? 1 : recipe.mix == MIX_AT_END ? size - 1 : size / 2;
    for (uint64_t i = first; i < size; i += recipe.mix == MIX_IN_TURN ? 2 : 1)
        numbers[i] = second[i];
    return numbers;
}

int64_t recipe_amount(Recipe recipe, uint64_t size) {
    int64_t n = (int64_t)size;
    return (int64_t[AMOUNT_COUNT]){n,
                                   (n + 1) / 2,
                                   n + 1,
                                   n - 1,
                                   1,
                                   0,
                                   (n * 618033989 + 500000000) / 1000000000}[recipe.amount];
}

static const char *name_numbers(MxArena *arena, Recipe recipe) {
    static const char *const runs[] = {"sorted",   "reversed",    "shuffled",    "shuffled",
                                       "shuffled", "interleaved", "odd numbers", "even numbers",
                                       "negative", "all 1",       "all 0",       "all n"};
    static const char *const constants[] = {"1", "0", "n"};
    const char *first = runs[recipe.runs[0]];
    if (recipe.mix == MIX_NOWHERE || recipe.runs[0] == recipe.runs[1])
        return first;
    if (recipe.mix == MIX_AT_END)
        return mx_sprintf(arena, "%s, ending in %s", first, constants[recipe.runs[1] - RUN_ONES]);
    return mx_sprintf(arena, recipe.mix == MIX_IN_TURN ? "%s and %s in turn" : "%s, then %s", first,
                      runs[recipe.runs[1]]);
}

static bool branches(const Form *form) {
    MX_EACH (const Variant, variant, form->variants)
        if (variant_ways_back(form, variant) > 1)
            return true;
    return false;
}

const char *recipe_name(MxArena *arena, const Forms *forms, const Form *form, Recipe recipe,
                        MxArgumentSize size) {
    static const char *const amounts[] = {"n", "n/2", "n + 1", "n - 1", "1", "0", "0.618n"};
    static const char *const leans[] = {"balanced", "leaning left", "leaning right"};
    if (is_integer(form))
        return amounts[recipe.amount];
    const char *numbers = has_elements(forms, form) ? name_numbers(arena, recipe) : NULL;
    if (numbers && recipe.has_rare_characters && form_has(forms, form, form_is_character))
        numbers = mx_sprintf(arena, "%s, beyond the alphabet", numbers);
    // The constructor that was chosen may not branch, though others do.
    bool is_chain = recipe.lean == LEAN_NOWHERE && size.size > 2 && size.height == size.size;
    const char *shape = is_chain ? "a chain" : leans[recipe.lean];
    if (!form_has(forms, form, branches))
        return numbers;
    bool is_plain = !numbers || (recipe.runs[0] == RUN_SORTED && recipe.mix == MIX_NOWHERE);
    return is_plain ? shape : mx_sprintf(arena, "%s, %s", shape, numbers);
}
