// First the usual suspects in combination, and then small changes to the worst so far.
#include "cost/inputs/search.h"

#include "run/outcome.h"

enum {
    LARGEST_SEARCH_SIZE = 24,
    LEAST_SEARCH_SIZE = 6,
    TRIAL_STEPS = 200 * 1000,
    // The plainest input must leave this much room under that limit for others to be worse.
    HEADROOM = 16,
    MOST_COMBINATIONS = 300,
    MUTATIONS = 200,
    FINALISTS = 4,
    // An input that goes from this share of the limit to all of it, in one size, is taken for one
    // that the function is not meant for.
    SUDDEN_RISE = 200,
};

typedef struct {
    Input input;
    uint64_t steps;
} Finalist;

typedef struct {
    Probe *probe;
    uint64_t size;
    uint64_t limit;
    Finalist finalists[FINALISTS + 1]; // the costliest first; the last is for one that drops out
    size_t count;
    const char *endless; // the first call that seemed so
    bool is_cancelled;
} Search;

static bool seems_endless(Search *search, const Input *input) {
    uint64_t steps_before = 0;
    for (uint64_t size = 1; size <= search->size; size++) {
        Trial trial = probe_run(search->probe, input, size, search->limit, NULL);
        if (!status_is_limit(trial.status)) {
            steps_before = MX_MAX(steps_before, trial.steps);
            continue;
        }
        bool is_sudden = steps_before <= search->limit / SUDDEN_RISE;
        if (is_sudden && !search->endless)
            search->endless = probe_write_call(search->probe, input, size);
        return is_sudden;
    }
    return false;
}

// Of those that cost the same, the first is kept: it is the plainest.
static void try_input(Search *search, Input input) {
    Trial trial = probe_run(search->probe, &input, search->size, search->limit, NULL);
    search->is_cancelled = trial.status == MX_STATUS_CANCELLED;
    if (trial.is_too_large || (trial.status != MX_STATUS_VALUE && !status_is_limit(trial.status)))
        return;
    size_t rank = 0;
    while (rank < search->count && search->finalists[rank].steps > trial.steps)
        rank++;
    if (rank == FINALISTS ||
        (rank < search->count && search->finalists[rank].steps == trial.steps) ||
        seems_endless(search, &input))
        return;
    for (size_t i = search->count; i > rank; i--)
        search->finalists[i] = search->finalists[i - 1];
    search->finalists[rank] = (Finalist){input, trial.steps};
    search->count = MX_MIN(search->count + 1, (size_t)FINALISTS);
}

static void choose_size(Search *search) {
    for (search->size = LARGEST_SEARCH_SIZE; search->size > LEAST_SEARCH_SIZE; search->size /= 2) {
        Trial plain =
            probe_run(search->probe, &(Input){0}, search->size, search->limit / HEADROOM, NULL);
        if (!plain.is_too_large && !status_is_limit(plain.status))
            return;
    }
}

// All of them if they are few, and otherwise the plainest and a sample.
static void try_combinations(Search *search) {
    const Forms *forms = &search->probe->forms;
    Recipes usual[MOST_INPUTS];
    uint64_t count = 1;
    for (size_t i = 0; i < forms->arguments.count; i++) {
        usual[i] = recipes_for(search->probe->arena, forms, forms->arguments.items[i]);
        count *= usual[i].count;
    }
    for (uint64_t k = 0; k < MX_MIN(count, (uint64_t)MOST_COMBINATIONS) && !search->is_cancelled;
         k++) {
        uint64_t digits = count <= MOST_COMBINATIONS || k == 0 ? k : hash_word(0, k);
        Input input = {0};
        for (size_t i = forms->arguments.count; i-- > 0; digits /= usual[i].count)
            input.recipes[i] = usual[i].items[digits % usual[i].count];
        try_input(search, input);
    }
}

static void try_mutations(Search *search) {
    for (uint64_t k = 0; k < MUTATIONS && search->count > 0 && !search->is_cancelled; k++) {
        Input input = search->finalists[k % 2 ? 0 : k / 2 % search->count].input;
        Recipe *recipe = &input.recipes[hash_word(1, k) % search->probe->forms.arguments.count];
        *recipe = recipe_mutated(*recipe, hash_word(2, k));
        try_input(search, input);
    }
}

// At the search's size there are letters enough for all to differ, which at a larger one takes
// more.
static void add_rare_characters(Probe *probe, Inputs *worst) {
    Input input = worst->items[0];
    bool has_characters = false;
    for (size_t i = 0; i < probe->forms.arguments.count; i++) {
        input.recipes[i].has_rare_characters = true;
        has_characters |=
            form_has(&probe->forms, probe->forms.arguments.items[i], form_is_character);
    }
    if (has_characters)
        MX_PUSH(probe->arena, *worst, input);
}

Findings search_inputs(Probe *probe) {
    Search search = {probe, .limit = MX_MIN(probe->budget.steps, (uint64_t)TRIAL_STEPS)};
    choose_size(&search);
    try_combinations(&search);
    try_mutations(&search);
    Findings findings = {0};
    for (size_t i = 0; i < search.count; i++)
        MX_PUSH(probe->arena, findings.worst, search.finalists[i].input);
    if (search.count == 0)
        return findings;
    add_rare_characters(probe, &findings.worst);
    if (search.endless)
        findings.note =
            mx_sprintf(probe->arena, "Inputs like `%s` are left out: it is still running after %s.",
                       search.endless, mx_counted(probe->arena, search.limit, "step"));
    return findings;
}
