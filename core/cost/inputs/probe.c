#include "cost/inputs/probe.h"

#include "cost/inputs/maker.h"
#include "run/drive.h"
#include "run/outcome.h"
#include "runtime/print.h"

#include <string.h>

enum { CALL_BYTES = 200 };

// The arguments of one call.
typedef struct {
    MxArena arena;
    Value values[MOST_INPUTS]; // the last first, as an environment has them
    Definition *functions[MOST_INPUTS];
    const char *sources[MOST_INPUTS]; // of those
    MxArgumentSize sizes[MOST_INPUTS];
} Arguments;

bool probe_prepare(Probe *probe, MxOutcome *failure) {
    Evaluator *evaluator = &probe->evaluator;
    uint32_t index = probe->item->root->item;
    if (!evaluator_prepare(evaluator, (Indices){&index, 1, 1}, probe->machine, probe->budget,
                           probe->arena, failure))
        return false;
    probe->call = definition_new(evaluator->program, probe->item);
    lower_probe(probe->call, evaluator->program, probe->item,
                evaluator_definition(evaluator, probe->item),
                (uint32_t)probe->forms.arguments.count);
    definition_make_runnable(probe->call);
    return true;
}

void probe_destroy(Probe *probe) {
    definition_free(probe->call, &probe->evaluator.storage);
    evaluator_destroy(&probe->evaluator);
}

static void write_argument(MxText *text, Value value, Type *type) {
    MxArena scratch = {0};
    bool compound = value_is_compound(value);
    mx_text_add(text, compound ? "(" : "");
    print_value_with(text, value, &(PrintStyle){.outline = outline_of_type(&scratch, type, NULL)});
    mx_text_add(text, compound ? ")" : "");
    mx_arena_free(&scratch);
}

// A function that does as little as its type allows: it gives one of its arguments or a constant,
// or compares two integers.
static StandIn choose_stand_in(Probe *probe, MxArena *arena, const Form *form, Recipe recipe) {
    enum { CONSTANTS = 2 };
    const Form *result = form;
    StandIn stand_in = {0};
    for (; result->kind == TYPE_FUNCTION; result = result->parts[1])
        stand_in.arity++;
    MX_VECTOR(StandIn) choices = {0};
    if (stand_in.arity == 2 && result->kind == TYPE_BOOL && form->parts[0]->kind == TYPE_INT &&
        form->parts[1]->parts[0]->kind == TYPE_INT)
        MX_PUSH(arena, choices, (StandIn){.arity = 2, .op = OP_LESS_EQUAL});
    for (; form->kind == TYPE_FUNCTION; form = form->parts[1], stand_in.argument++)
        if (form->parts[0] == result)
            MX_PUSH(arena, choices, stand_in);
    for (unsigned turn = 0; turn < CONSTANTS; turn++) {
        stand_in.constant = make_value(arena, evaluator_linker(&probe->evaluator), result,
                                       (Recipe){.turn = (uint8_t)turn}, 1, &(MxArgumentSize){0});
        if (stand_in.constant != NO_VALUE)
            MX_PUSH(arena, choices, stand_in);
    }
    return choices.count > 0 ? choices.items[recipe.turn % choices.count] : (StandIn){0};
}

static const char *write_stand_in(MxArena *arena, StandIn stand_in) {
    if (stand_in.op != OP_NONE)
        return mx_sprintf(arena, "(%s)", primitives[stand_in.op].name);
    MxText text = mx_text_limited(arena, CALL_BYTES);
    mx_text_add(&text, "(\\");
    for (uint32_t i = 0; i < stand_in.arity; i++)
        mx_text_add(&text, stand_in.constant == NO_VALUE && i == stand_in.argument ? "x " : "_ ");
    mx_text_add(&text, "-> ");
    if (stand_in.constant == NO_VALUE)
        mx_text_add(&text, "x");
    else
        print_value(&text, stand_in.constant);
    mx_text_add(&text, ")");
    return mx_text_string(&text);
}

static Value make_function(Probe *probe, Arguments *arguments, size_t index, StandIn stand_in) {
    if (stand_in.arity == 0)
        return NO_VALUE;
    const MxProgram *program = probe->evaluator.program;
    Definition *function = arguments->functions[index] = definition_new(program, probe->item);
    lower_stand_in(function, program, probe->item, stand_in);
    definition_make_runnable(function);
    arguments->sources[index] = write_stand_in(&arguments->arena, stand_in);
    if (machine_representation(probe->machine) == AS_TERMS)
        return value_from_object(&function->code->term);
    Region region = region_in(&arguments->arena, WORDS_OF(Closure));
    return closure_new(&region, &function->code->term, NULL);
}

static bool make_arguments(Probe *probe, const Input *input, uint64_t size, Arguments *arguments) {
    size_t count = probe->forms.arguments.count;
    for (size_t i = 0; i < count; i++) {
        const Form *form = probe->forms.arguments.items[i];
        Value *value = &arguments->values[count - 1 - i];
        *value =
            form->kind == TYPE_FUNCTION
                ? make_function(probe, arguments, i,
                                choose_stand_in(probe, &arguments->arena, form, input->recipes[i]))
                : make_value(&arguments->arena, evaluator_linker(&probe->evaluator), form,
                             input->recipes[i], size, &arguments->sizes[i]);
        if (*value == NO_VALUE)
            return false;
    }
    return true;
}

static void free_arguments(Probe *probe, Arguments *arguments) {
    for (size_t i = 0; i < MOST_INPUTS; i++)
        definition_free(arguments->functions[i], &probe->evaluator.storage);
    mx_arena_free(&arguments->arena);
}

static void run_on(Probe *probe, const Arguments *arguments, MxBudget budget, Trial *trial,
                   const char **message) {
    Machine machine;
    machine_init(&machine, probe->machine, budget);
    machine_start(&machine, probe->call->code, arguments->values,
                  (uint32_t)probe->forms.arguments.count);
    machine_run_to(&machine, UINT64_MAX);
    trial->steps = machine.steps;
    trial->status = machine_has_finished(&machine) ? MX_STATUS_VALUE : status_for(machine.fault);
    if (message && trial->status != MX_STATUS_VALUE)
        *message = outcome_of(probe->arena, probe->evaluator.program, &machine, 0).message;
    machine_destroy(&machine);
}

Trial probe_run(Probe *probe, const Input *input, uint64_t size, uint64_t steps,
                const char **message) {
    MxBudget budget = probe->budget;
    budget.steps = steps;
    // Many runs in a row can each be too short to poll.
    if (budget.poll && budget.poll(budget.context, 0)) {
        if (message)
            *message = "cancelled";
        return (Trial){.status = MX_STATUS_CANCELLED};
    }
    Arguments arguments = {0};
    Trial trial = {.is_too_large = !make_arguments(probe, input, size, &arguments)};
    if (!trial.is_too_large)
        run_on(probe, &arguments, budget, &trial, message);
    memcpy(trial.sizes, arguments.sizes, sizeof trial.sizes);
    free_arguments(probe, &arguments);
    return trial;
}

const char *probe_write_call(Probe *probe, const Input *input, uint64_t size) {
    const Node *binder = probe->item->binder;
    Arguments arguments = {0};
    MxText call = mx_text_limited(&arguments.arena, CALL_BYTES);
    mx_text_printf(&call, binder->name->is_operator ? "(%s)" : "%s", node_name(binder));
    bool is_made = make_arguments(probe, input, size, &arguments);
    size_t count = probe->forms.arguments.count;
    Type *type = program_facts(probe->evaluator.program, binder)->type;
    for (size_t i = 0; i < count && is_made; i++, type = type_part(type, 1)) {
        mx_text_add(&call, " ");
        if (arguments.sources[i])
            mx_text_add(&call, arguments.sources[i]);
        else
            write_argument(&call, arguments.values[count - 1 - i], type_part(type, 0));
    }
    const char *text =
        is_made && !call.full ? mx_strdup(probe->arena, mx_text_string(&call)) : NULL;
    free_arguments(probe, &arguments);
    return text;
}

const char *probe_name_input(Probe *probe, const Input *input, const Trial *trial) {
    const Forms *forms = &probe->forms;
    MxText names = mx_text(probe->arena);
    for (size_t i = 0; i < forms->arguments.count; i++) {
        const char *name = recipe_name(probe->arena, forms, forms->arguments.items[i],
                                       input->recipes[i], trial->sizes[i]);
        if (name)
            mx_text_printf(&names, "%s%s", names.length > 0 ? "; " : "", name);
    }
    return names.length > 0 ? mx_text_string(&names) : NULL;
}
