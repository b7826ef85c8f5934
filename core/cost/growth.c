#include "cost/growth.h"

#include "cost/inputs/search.h"
#include "run/target.h"

#include <string.h>

enum {
    LARGEST_INTEGER = 1 << 30,
    LONGEST_LIST = 1 << 14,
    EXAMPLE_SIZE = 6,
    NOTE_CALL_BYTES = 60,
    LARGEST_WRITTEN_SIZE = 64, // of a list or tree: no call with a larger one is short
};

typedef struct {
    MxArena *arena;
    Probe probe;
    Inputs inputs;      // each is tried at every size
    const Input *worst; // at the last point
    MxGrowth growth;
    bool has_noted_error;
    MxPoint unfinished; // of the runs since the last point, the longest; of size 0 if none
} Experiment;

const char *mx_growth_class_name(MxGrowthClass growth_class) {
    static const char *const names[] = {"1",   "log n", "n",           "n log n",
                                        "n^2", "n^3",   "exponential", "unknown"};
    return names[growth_class];
}

bool growth_is_measurable(const MxProgram *program, Type *type) {
    MxArena scratch = {0};
    Forms forms;
    bool measurable = forms_of_function(&scratch, program, type, &forms);
    mx_arena_free(&scratch);
    return measurable;
}

static size_t count_arguments(const Forms *forms, bool (*test)(const Form *)) {
    size_t count = 0;
    MX_EACH (const Form *const, argument, forms->arguments)
        count += form_has(forms, *argument, test);
    return count;
}

static bool takes_one(const Forms *forms, TypeKind kind) {
    return forms->arguments.count == 1 && forms->arguments.items[0]->kind == kind;
}

static bool is_list_of_lists(const Form *form) {
    return form->kind == TYPE_LIST && form->parts[0]->kind == TYPE_LIST;
}

static bool is_tuple_of_lists(const Form *form) {
    return form->kind == TYPE_PRODUCT && form->parts[0]->kind == TYPE_LIST &&
           form->parts[1]->kind == TYPE_LIST;
}

static const char *describe_size(const Forms *forms) {
    size_t structures = count_arguments(forms, form_is_recursive);
    if (structures == 0)
        return takes_one(forms, TYPE_INT) ? "the argument" : "the size of the integers";
    if (count_arguments(forms, form_is_tree) > 0)
        return structures == 1 ? "the number of nodes" : "the size of each argument";
    if (count_arguments(forms, is_list_of_lists) > 0)
        return "the length of each list, inner and outer";
    bool is_one_list = structures == 1 && count_arguments(forms, is_tuple_of_lists) == 0;
    return is_one_list ? "the length of the list" : "the length of each list";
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

static void add_note(Experiment *experiment, const char *note) {
    MxGrowth *growth = &experiment->growth;
    if (note)
        growth->note =
            growth->note ? mx_sprintf(experiment->arena, "%s %s", growth->note, note) : note;
}

static const char *write_call(Experiment *experiment, const Input *input, uint64_t size) {
    const Forms *forms = &experiment->probe.forms;
    bool is_long = size > LARGEST_WRITTEN_SIZE && count_arguments(forms, form_is_recursive) > 0;
    return is_long || takes_one(forms, TYPE_INT)
               ? NULL
               : probe_write_call(&experiment->probe, input, size);
}

static void note_failure(Experiment *experiment, const char *verdict, const Input *input,
                         uint64_t size, const char *message) {
    MxArena *arena = experiment->arena;
    const char *call = write_call(experiment, input, size);
    add_note(experiment,
             mx_sprintf(arena, "%s at n = %s%s: %s.", verdict, mx_thousands(arena, size),
                        call && strlen(call) <= NOTE_CALL_BYTES
                            ? mx_sprintf(arena, ", for `%s`", call)
                            : "",
                        message));
}

static void add_point(Experiment *experiment, uint64_t size, const Input *input, Trial trial) {
    const Forms *forms = &experiment->probe.forms;
    MxPoint point = {
        .size = size, .steps = trial.steps, .call = write_call(experiment, input, size)};
    if (!takes_one(forms, TYPE_INT))
        point.input = probe_name_input(&experiment->probe, input, &trial);
    for (size_t i = 0; i < forms->arguments.count; i++)
        MX_PUSH(experiment->arena, point.sizes, trial.sizes[i]);
    MX_PUSH(experiment->arena, experiment->growth.points, point);
    experiment->worst = input;
    experiment->unfinished = (MxPoint){0};
}

// Returns whether to go on to a larger size. A run-time error loses only the input that has it.
static bool measure(Experiment *experiment, uint64_t size) {
    Probe *probe = &experiment->probe;
    const Input *worst = NULL;
    Trial most = {0};
    MX_EACH (const Input, input, experiment->inputs) {
        const char *message = NULL;
        Trial trial = probe_run(probe, input, size, probe->budget.steps, &message);
        if (trial.is_too_large)
            return false;
        if (message && trial.steps >= experiment->unfinished.steps)
            experiment->unfinished = (MxPoint){.size = size, .steps = trial.steps};
        if (message && trial.status != MX_STATUS_ERROR && trial.status != MX_STATUS_STUCK) {
            note_failure(experiment, "Stopped", input, size, message);
            return false;
        }
        if (message && !experiment->has_noted_error)
            note_failure(experiment, "No value", input, size, message);
        experiment->has_noted_error |= message != NULL;
        if (!message && (!worst || trial.steps > most.steps)) {
            worst = input;
            most = trial;
        }
    }
    if (worst)
        add_point(experiment, size, worst, most);
    return true;
}

// One integer is simply n. One list is always tried sorted, reversed and shuffled, since those can
// be the worst at a size that the search does not look at.
static void choose_inputs(Experiment *experiment) {
    const Forms *forms = &experiment->probe.forms;
    bool takes_integers =
        takes_one(forms, TYPE_LIST) && forms->arguments.items[0]->parts[0]->kind == TYPE_INT;
    Findings findings =
        takes_one(forms, TYPE_INT) ? (Findings){0} : search_inputs(&experiment->probe);
    unsigned fixed = takes_integers ? RUN_SHUFFLED_LAST + 1 : findings.worst.count == 0;
    for (unsigned run = 0; run < fixed; run++)
        MX_PUSH(experiment->arena, experiment->inputs, (Input){.recipes[0].runs[0] = (uint8_t)run});
    MX_EACH (const Input, found, findings.worst) {
        Recipe first = found->recipes[0];
        if (first.runs[0] >= fixed || first.mix != MIX_NOWHERE)
            MX_PUSH(experiment->arena, experiment->inputs, *found);
    }
    add_note(experiment, findings.note);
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

static void conduct(Experiment *experiment) {
    MxGrowth *growth = &experiment->growth;
    const Forms *forms = &experiment->probe.forms;
    MxOutcome failure;
    if (!probe_prepare(&experiment->probe, &failure)) {
        growth->problem = mx_sprintf(experiment->arena, "cannot measure: it %s", failure.message);
        return;
    }
    growth->size_meaning = describe_size(forms);
    choose_inputs(experiment);
    uint64_t largest =
        count_arguments(forms, form_is_recursive) > 0 ? LONGEST_LIST : LARGEST_INTEGER;
    for (uint64_t size = 1; size <= largest && measure(experiment, size);)
        size = next_size(size);
    for (uint64_t size = EXAMPLE_SIZE; experiment->worst && !growth->example && size > 0; size--)
        growth->example = write_call(experiment, experiment->worst, size);
    if (growth->points.count == 0 && !growth->note)
        add_note(experiment, "Its smallest arguments are too large to make.");
    classify(experiment->arena, growth,
             experiment->unfinished.size ? &experiment->unfinished : NULL);
}

Type *growth_type_of(const MxProgram *program, const char *name) {
    const Item *item = program_definition_named(program, name);
    return item ? program_facts(program, item->binder)->type : NULL;
}

bool mx_growth_can_measure(const MxProgram *program, const char *name) {
    Type *type = growth_type_of(program, name);
    return type && growth_is_measurable(program, type);
}

static const char *find_problem(MxArena *arena, const MxProgram *program, const Item *item,
                                const char *name, Forms *forms) {
    if (!item)
        return mx_sprintf(arena, "there is no definition named `%s`", name);
    const char *obstacle = target_obstacle(arena, program, item);
    if (obstacle)
        return mx_sprintf(arena, "`%s` %s", name, obstacle);
    Type *type = program_facts(program, item->binder)->type;
    if (forms_of_function(arena, program, type, forms))
        return NULL;
    if (type_arity(type) == 0)
        return mx_sprintf(arena, "`%s` has type `%s`, but growth is measured on a function.", name,
                          type_show(arena, type));
    return mx_sprintf(arena,
                      "`%s` has type `%s`, but growth needs arguments that it can make, among them "
                      "an integer, a list or a tree. Wrap it in a function that builds its "
                      "arguments from a size, such as `sized n = %s (input n)`, and measure that.",
                      name, type_show(arena, type), name);
}

MxGrowth mx_growth(MxArena *arena, const MxProgram *program, const char *name, MxMachine machine,
                   MxBudget budget) {
    const Item *item = program_definition_named(program, name);
    Experiment experiment = {
        arena, .probe = {arena, {.program = program}, item, .machine = machine, .budget = budget}};
    experiment.growth =
        (MxGrowth){.problem = find_problem(arena, program, item, name, &experiment.probe.forms),
                   .name = mx_strdup(arena, name),
                   .machine = machine,
                   .growth_class = MX_GROWTH_UNKNOWN};
    if (experiment.growth.problem)
        return experiment.growth;
    conduct(&experiment);
    probe_destroy(&experiment.probe);
    return experiment.growth;
}
