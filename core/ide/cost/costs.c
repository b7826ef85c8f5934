#include "ide/cost/costs.h"

#include "ide/live/results.h"

#include <stdlib.h>

struct MxDerivation {
    MxArena arena; // holds the derivation itself
    uint64_t key;
    MxCost cost;
    MxForecast forecast;
};

struct MxCosts {
    MxArena arena; // for the map
    Map by_key;
};

void mx_derivation_free(MxDerivation *derivation) {
    MxArena arena = derivation->arena;
    mx_arena_free(&arena);
}

MxCosts *mx_costs_new(void) {
    return mx_alloc(sizeof(MxCosts));
}

// Frees the map, and each derivation that `heir` does not have too.
static void retire(MxCosts *costs, const MxCosts *heir) {
    for (size_t i = 0; i < costs->by_key.capacity; i++) {
        const MapEntry *entry = &costs->by_key.entries[i];
        if (entry->value && !map_get(&heir->by_key, entry->key))
            mx_derivation_free(entry->value);
    }
    mx_arena_free(&costs->arena);
}

void mx_costs_free(MxCosts *costs) {
    retire(costs, &(MxCosts){0});
    free(costs);
}

void mx_costs_add(MxCosts *costs, MxDerivation *derivation) {
    if (map_get(&costs->by_key, derivation->key))
        mx_derivation_free(derivation);
    else
        map_put(&costs->arena, &costs->by_key, derivation->key, derivation);
}

// All that a derivation depends on. A fingerprint covers signatures, and so the item's type.
static uint64_t key_of(const MxProgram *program, const Item *item, const MxSettings *settings) {
    uint64_t key = hash_word(program_item_facts(program, item)->fingerprint, settings->machine);
    return hash_word(hash_word(key, settings->live.steps), settings->live.memory);
}

static MxDerivation *find(const MxView *view, const Item *item) {
    return map_get(&view->costs->by_key, key_of(view->program, item, view->settings));
}

static bool has_costs(const MxView *view) {
    return view->costs && view->settings->derive_costs;
}

bool costs_cover(const MxView *view, const Item *item) {
    const ItemFacts *facts = program_item_facts(view->program, item);
    return has_costs(view) && !facts->obstacle && facts->has_function_type;
}

const MxCost *costs_of_function(const MxView *view, const Item *item) {
    const MxDerivation *derivation = costs_cover(view, item) ? find(view, item) : NULL;
    return derivation ? &derivation->cost : NULL;
}

// The item's outcome, if it calls for a forecast.
static const MxOutcome *overrun_of(const MxView *view, const Item *item) {
    const MxOutcome *outcome =
        has_costs(view) ? results_mishap(view->results, item, view->settings->machine) : NULL;
    bool is_wanted = outcome && mx_forecast_is_wanted(outcome);
    return is_wanted && !program_item_facts(view->program, item)->has_function_type ? outcome
                                                                                    : NULL;
}

const MxForecast *costs_forecast(const MxView *view, const Item *item) {
    const MxDerivation *derivation = overrun_of(view, item) ? find(view, item) : NULL;
    return derivation && derivation->forecast.call ? &derivation->forecast : NULL;
}

typedef struct {
    MxArena *arena;
    const MxView *view;
    MxCosts kept;
    MxCostTasks tasks;
} Survey;

static void keep_or_list(Survey *survey, const Item *item, const MxOutcome *overrun) {
    uint64_t key = key_of(survey->view->program, item, survey->view->settings);
    MxDerivation *known = map_get(&survey->view->costs->by_key, key);
    if (known)
        map_put(&survey->kept.arena, &survey->kept.by_key, key, known);
    else
        MX_PUSH(survey->arena, survey->tasks,
                (MxCostTask){item->root->item, overrun != NULL, overrun ? overrun->steps : 0});
}

MxCostTasks mx_costs_plan(MxArena *arena, const MxView *view, uint32_t offset) {
    const Tree *tree = &view->program->tree;
    Survey survey = {.arena = arena, .view = view};
    map_reserve(&survey.kept.arena, &survey.kept.by_key, view->costs->by_key.count);
    size_t first = 0;
    MX_EACH (const Item, item, tree->items) {
        first += item->span.end < offset;
        if (overrun_of(view, item))
            keep_or_list(&survey, item, overrun_of(view, item));
    }
    for (size_t i = 0; i < tree->items.count; i++) {
        const Item *item = &tree->items.items[(first + i) % tree->items.count];
        if (costs_cover(view, item))
            keep_or_list(&survey, item, NULL);
    }
    retire(view->costs, &survey.kept);
    *view->costs = survey.kept;
    return survey.tasks;
}

MxDerivation *mx_derive(const MxProgram *program, MxCostTask task, const MxSettings *settings) {
    const Item *item = &program->tree.items.items[task.item];
    MxBudget budget = settings->live;
    MxArena arena = {0};
    MxDerivation *derivation = MX_NEW(&arena, MxDerivation);
    derivation->key = key_of(program, item, settings);
    if (task.is_forecast)
        derivation->forecast =
            mx_forecast(&arena, program, item->root->span, settings->machine, task.steps, budget);
    else
        derivation->cost = mx_cost(&arena, program, node_name(item->binder), settings->machine,
                                   (MxCostBudget){MX_COST_WORK, budget});
    derivation->arena = arena;
    if (!budget.poll || !budget.poll(budget.context, 0))
        return derivation;
    mx_derivation_free(derivation);
    return NULL;
}

MxCosts *mx_costs_compute(MxView view) {
    MxArena arena = {0};
    view.costs = mx_costs_new();
    MxCostTasks tasks = mx_costs_plan(&arena, &view, 0);
    MX_EACH (const MxCostTask, task, tasks) {
        MxDerivation *derivation = mx_derive(view.program, *task, view.settings);
        if (derivation)
            mx_costs_add(view.costs, derivation);
    }
    mx_arena_free(&arena);
    return view.costs;
}
