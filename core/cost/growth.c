#include "cost/growth.h"

#include "lower/lower.h"
#include "run/evaluator.h"
#include "run/target.h"

#include <string.h>

enum {
    LARGEST_INTEGER = 1 << 30,
    LONGEST_LIST = 1 << 14,
    SHUFFLES = 3,
};

typedef struct {
    MxArena *arena;
    Evaluator evaluator;
    Definition *probe;
    MxBudget budget;
    MxGrowth growth;
    MxPoint unfinished; // of the runs since the last point, the longest; of size 0 if none
} Experiment;

const char *mx_growth_class_name(MxGrowthClass growth_class) {
    static const char *const names[] = {"1",   "log n", "n",           "n log n",
                                        "n^2", "n^3",   "exponential", "unknown"};
    return names[growth_class];
}

bool growth_is_measurable(Type *type) {
    if (type_arity(type) != 1)
        return false;
    Type *input = type_part(type, 0);
    if (type_kind(input) != TYPE_LIST)
        return type_kind(input) == TYPE_INT;
    return type_kind(type_part(input, 0)) <= TYPE_INT;
}

static uint64_t next_prime(uint64_t number) {
    for (uint64_t divisor = 2; divisor * divisor <= number; divisor++)
        if (number % divisor == 0)
            return next_prime(number + 1);
    return number;
}

// Small sizes come densely, for functions that explode. Then powers of two alternate with primes,
// so that a function that is cheap on round numbers does not pass for cheap.
static uint64_t next_size(uint64_t size) {
    if (size < 32)
        return size + (size < 8 ? 1 : size < 16 ? 2 : 4);
    uint64_t power = 32;
    while (power * 2 <= size)
        power *= 2;
    return size == power ? next_prime(size + size / 2) : power * 2;
}

// The numbers 1 to `size`: order 0 is sorted, 1 is reversed, and the rest are seeded shuffles.
static Value make_list(MxArena *arena, uint64_t size, unsigned order) {
    uint64_t *numbers = MX_NEW_ARRAY(arena, uint64_t, size);
    uint64_t random = hash_word(order, size);
    for (uint64_t i = 0; i < size; i++) {
        random = hash_word(random, i);
        uint64_t other = order < 2 ? i : random % (i + 1);
        numbers[i] = numbers[other];
        numbers[other] = order == 1 ? size - i : i + 1;
    }
    Region region = {.next = MX_NEW_ARRAY(arena, Value, size * WORDS_OF(Data))};
    Value list = VALUE_NIL;
    while (size-- > 0)
        list = data_new(&region, OP_CONS, value_from_small((int64_t)numbers[size]), list);
    return list;
}

static MxOutcome run_probe(Experiment *experiment, uint64_t size, unsigned order) {
    MxArena scratch = {0};
    Value input = experiment->growth.of_list ? make_list(&scratch, size, order)
                                             : value_from_small((int64_t)size);
    Machine machine;
    machine_init(&machine, experiment->growth.machine, experiment->budget);
    machine_start(&machine, experiment->probe->code, &input, 1);
    machine_run_to(&machine, UINT64_MAX);
    MxOutcome outcome = outcome_of(experiment->arena, experiment->evaluator.program, &machine, 0);
    machine_destroy(&machine);
    mx_arena_free(&scratch);
    return outcome;
}

// Returns whether to go on to a larger size. A run-time error loses only this one.
static bool measure(Experiment *experiment, uint64_t size) {
    static const char *const orders[] = {"sorted", "reversed", "shuffled"};
    MxGrowth *growth = &experiment->growth;
    MxPoint worst = {.size = size};
    for (unsigned order = 0; order < (growth->of_list ? 2 + SHUFFLES : 1); order++) {
        MxOutcome outcome = run_probe(experiment, size, order);
        if (outcome.status != MX_STATUS_VALUE) {
            if (outcome.steps >= experiment->unfinished.steps)
                experiment->unfinished = (MxPoint){.size = size, .steps = outcome.steps};
            bool goes_on = outcome.status == MX_STATUS_ERROR || outcome.status == MX_STATUS_STUCK;
            const char *note =
                mx_sprintf(experiment->arena, "%s at n = %s: %s.", goes_on ? "No value" : "Stopped",
                           mx_thousands(experiment->arena, size), outcome.message);
            if (!growth->note || !goes_on)
                growth->note = growth->note
                                   ? mx_sprintf(experiment->arena, "%s %s", growth->note, note)
                                   : note;
            return goes_on;
        }
        if (order == 0 || outcome.steps > worst.steps)
            worst =
                (MxPoint){size, outcome.steps, growth->of_list ? orders[MX_MIN(order, 2U)] : NULL};
    }
    MX_PUSH(experiment->arena, growth->points, worst);
    experiment->unfinished = (MxPoint){0};
    return true;
}

static void classify(MxArena *arena, MxGrowth *growth, const MxPoint *unfinished) {
    static const MxGrowthClass by_degree[] = {MX_GROWTH_CONSTANT, MX_GROWTH_LINEAR,
                                              MX_GROWTH_QUADRATIC, MX_GROWTH_CUBIC};
    unsigned degree;
    growth->formula = fit_polynomial(arena, growth->points, unfinished, &degree);
    if (!growth->formula)
        growth->growth_class = fit_class(growth->points, unfinished);
    else if (degree < MX_COUNT(by_degree))
        growth->growth_class = by_degree[degree];
    if (growth->points.count == 0)
        growth->problem =
            mx_sprintf(arena, "`%s` could not be measured. %s", growth->name, growth->note);
}

static void conduct(Experiment *experiment, const Item *item) {
    Evaluator *evaluator = &experiment->evaluator;
    MxGrowth *growth = &experiment->growth;
    uint32_t index = item->root->item;
    MxOutcome failure;
    if (!evaluator_prepare(evaluator, (Indices){&index, 1, 1}, growth->machine, experiment->budget,
                           experiment->arena, &failure)) {
        growth->problem = mx_sprintf(experiment->arena, "cannot measure: it %s", failure.message);
        return;
    }
    experiment->probe = definition_new(evaluator->program, item);
    lower_probe(experiment->probe, evaluator->program, item, evaluator_definition(evaluator, item));
    definition_make_runnable(experiment->probe);
    uint64_t largest = growth->of_list ? LONGEST_LIST : LARGEST_INTEGER;
    for (uint64_t size = 1; size <= largest && measure(experiment, size);)
        size = next_size(size);
    classify(experiment->arena, growth,
             experiment->unfinished.size ? &experiment->unfinished : NULL);
}

static const Item *find_definition(const MxProgram *program, const char *name) {
    MX_EACH (const Item, item, program->tree.items)
        if (item_binder(item) && strcmp(node_name(item_binder(item)), name) == 0)
            return item;
    return NULL;
}

static const char *find_problem(MxArena *arena, const MxProgram *program, const Item *item,
                                const char *name) {
    if (!item)
        return mx_sprintf(arena, "there is no definition named `%s`", name);
    const char *obstacle = target_obstacle(arena, program, item);
    if (obstacle)
        return mx_sprintf(arena, "`%s` %s", name, obstacle);
    Type *type = program_facts(program, item_binder(item))->type;
    if (growth_is_measurable(type))
        return NULL;
    const char *arguments = type_arity(type) > 1 ? "n n" : "(input n)";
    return mx_sprintf(arena,
                      "`%s` has type `%s`, but growth is measured on a function of one `Int` or "
                      "one list of integers. Wrap it in a function that builds its arguments from "
                      "a size, such as `sized n = %s %s`, and measure that.",
                      name, type_show(arena, type), name, arguments);
}

MxGrowth mx_growth(MxArena *arena, const MxProgram *program, const char *name, MxMachine machine,
                   MxBudget budget) {
    const Item *item = find_definition(program, name);
    Experiment experiment = {.arena = arena, .evaluator.program = program, .budget = budget};
    experiment.growth = (MxGrowth){.problem = find_problem(arena, program, item, name),
                                   .name = mx_strdup(arena, name),
                                   .machine = machine,
                                   .growth_class = MX_GROWTH_UNKNOWN};
    if (experiment.growth.problem)
        return experiment.growth;
    Type *input = type_part(program_facts(program, item_binder(item))->type, 0);
    experiment.growth.of_list = type_kind(input) == TYPE_LIST;
    conduct(&experiment, item);
    definition_free(experiment.probe, &experiment.evaluator.storage);
    evaluator_destroy(&experiment.evaluator);
    return experiment.growth;
}
