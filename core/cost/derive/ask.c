// Turns a name, or a call in the source, into a question.
#include "cost/derive/question.h"

#include "run/target.h"
#include "types/prelude.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEEPEST_TYPE = 32,
    NAME_WIDTH = 40,
};

bool mx_cost_has_model(MxMachine machine) {
    return machine == MX_MACHINE_C || mx_machine_has_closures(machine);
}

static bool refuse(Question *question, const char *message) {
    question->blank.status = MX_COST_REFUSED;
    question->blank.message = message;
    return false;
}

static bool refuse_for(Question *question, const MxOutcome *failure, const char *message) {
    refuse(question, message);
    question->blank.obstacle = failure->place;
    if (failure->status == MX_STATUS_CANCELLED)
        question->blank.status = MX_COST_CANCELLED;
    return false;
}

static bool begin(MxArena *arena, Question *question, Evaluator *evaluator, MxMachine machine,
                  MxCostBudget budget) {
    *question = (Question){evaluator, {MX_COST_UNBOUNDED, .machine = machine}, .budget = budget};
    return mx_cost_has_model(machine) ||
           refuse(question,
                  mx_sprintf(arena, "costs are derived for c, e and e-tail, and not for %s",
                             mx_machine_name(machine)));
}

// The analysis reads E's values, whichever machine's steps it counts.
static bool prepare(MxArena *arena, Question *question, Indices needs, MxMachine machine) {
    MxOutcome failure;
    return evaluator_prepare(question->evaluator, needs, machine, question->budget.run, arena,
                             &failure) ||
           refuse_for(question, &failure, failure.message);
}

static Type *function_type(const MxProgram *program, const Node *binder) {
    Type *type = binder ? program_facts(program, binder)->type : NULL;
    return type && type_arity(type) > 0 ? type : NULL;
}

MxDefinitions mx_cost_functions(MxArena *arena, const MxProgram *program) {
    MxDefinitions all = mx_program_definitions(arena, program);
    MxDefinitions functions = {0};
    MX_EACH (const MxDefinition, definition, all)
        if (function_type(program,
                          tree_item_at(&program->tree, definition->name_span.start)->binder))
            MX_PUSH(arena, functions, *definition);
    return functions;
}

static bool ask_of_name(MxArena *arena, Question *question, const char *name) {
    const MxProgram *program = question->evaluator->program;
    const MxProgram *owner = program_definition_named(program, name) ? program : prelude_program();
    const Item *item = program_definition_named(owner, name);
    if (!item)
        return refuse(question, mx_sprintf(arena, "there is no function `%s`", name));
    const Node *binder = item->binder;
    const char *problem = target_obstacle(arena, owner, item);
    Type *type = function_type(owner, binder);
    question->blank.fingerprint = program_item_facts(owner, item)->fingerprint;
    if (problem || !type)
        return refuse(question,
                      mx_sprintf(arena, "`%s` %s", name, problem ? problem : "is not a function"));
    if (owner == program &&
        !prepare(arena, question, (Indices){(uint32_t[]){binder->item}, 1, 1}, MX_MACHINE_E))
        return false;
    Linker linker = evaluator_linker(question->evaluator);
    question->function =
        linker.find(linker.context, binder->item, owner != program)->values[AS_CLOSURES];
    for (; type_kind(type) == TYPE_FUNCTION; type = type_part(type, 1))
        MX_PUSH(arena, question->operands, (Operand){type_part(type, 0), NO_VALUE});
    return true;
}

MxCost mx_cost(MxArena *arena, const MxProgram *program, const char *name, MxMachine machine,
               MxCostBudget budget) {
    Evaluator evaluator = {.program = program};
    Question question;
    bool has_model = begin(arena, &question, &evaluator, machine, budget);
    question.blank.name = mx_strdup(arena, name);
    MxCost cost = has_model && ask_of_name(arena, &question, name)
                      ? question_answer(arena, &question).cost
                      : question.blank;
    evaluator_destroy(&evaluator);
    return cost;
}

// A call that is being asked about. Its machines hold the values of its function and arguments.
typedef struct {
    MxArena *arena;
    Question question;
    Target target;
    Definition *lowered;
    MX_VECTOR(Machine *) machines;
} Inquiry;

static Machine *run_part(Inquiry *inquiry, const Code *part, MxMachine kind) {
    Machine *machine = mx_alloc(sizeof *machine);
    MX_PUSH(inquiry->arena, inquiry->machines, machine);
    machine_init(machine, kind, inquiry->question.budget.run);
    machine_start(machine, part, NULL, 0);
    machine_run_to(machine, UINT64_MAX);
    if (machine_has_finished(machine))
        return machine;
    MxOutcome failure =
        outcome_of(inquiry->arena, inquiry->question.evaluator->program, machine, 0);
    refuse_for(&inquiry->question, &failure,
               mx_sprintf(inquiry->arena, "an argument has no value: %s", failure.message));
    return NULL;
}

// NO_VALUE if it has none.
static Value evaluate_part(Inquiry *inquiry, const Term *part) {
    MxMachine kind = inquiry->question.blank.machine;
    const Machine *machine = run_part(inquiry, part->code, kind);
    if (machine)
        inquiry->question.steps_before += machine->steps - 1;
    if (machine && kind == MX_MACHINE_C)
        machine = run_part(inquiry, part->code, MX_MACHINE_E);
    return machine ? machine->value : NO_VALUE;
}

static bool may_hold_function(Type *type, unsigned depth) {
    type = type_resolve(type);
    if (type->kind == TYPE_FUNCTION || depth == DEEPEST_TYPE)
        return true;
    for (unsigned i = 0; i < type_part_count(type); i++)
        if (may_hold_function(type->parts[i], depth + 1))
            return true;
    return type->kind == TYPE_DATA && type->data->holds_function;
}

// NULL if the very value must be used: a type does not say which function it is.
static Type *general_type(const Inquiry *inquiry, const Code *argument) {
    const MxProgram *program = inquiry->question.evaluator->program;
    const Node *node = program->tree.nodes.items[inquiry->target.item->first_id + argument->node];
    Type *type = argument->principal ? program_facts(program, node)->type : NULL;
    return type && !may_hold_function(type, 0) ? type : NULL;
}

static void name_after(Inquiry *inquiry, const Code *function) {
    MxCost *blank = &inquiry->question.blank;
    uint32_t origin = inquiry->target.item->span.start;
    MxSpan span = {origin + function->span.start, origin + function->span.end};
    bool is_global = term_kind(&function->term) == TERM_GLOBAL;
    blank->fingerprint = is_global ? function->global->fingerprint : 0;
    blank->name = is_global
                      ? mx_strdup(inquiry->arena, function->name)
                      : mx_program_excerpt(inquiry->arena, inquiry->question.evaluator->program,
                                           span, NAME_WIDTH);
}

static bool evaluate_call(Inquiry *inquiry) {
    Question *question = &inquiry->question;
    MX_VECTOR(const Term *) arguments = {0};
    const Term *function = &inquiry->lowered->code->term;
    for (; term_kind(function) == TERM_APPLY; function = function->parts[0])
        MX_PUSH(inquiry->arena, arguments, function->parts[1]);
    name_after(inquiry, function->code);
    if (arguments.count == 0)
        return refuse(question, mx_sprintf(inquiry->arena, "`%s` is not a call of a function",
                                           question->blank.name));
    Value value = question->function = evaluate_part(inquiry, function);
    while (value != NO_VALUE && arguments.count > 0) {
        const Term *argument = arguments.items[--arguments.count];
        value = evaluate_part(inquiry, argument);
        MX_PUSH(inquiry->arena, question->operands,
                (Operand){general_type(inquiry, argument->code), value});
    }
    question->has_values = true;
    return value != NO_VALUE;
}

static bool ask_of_call(Inquiry *inquiry, MxSpan span) {
    Question *question = &inquiry->question;
    Evaluator *evaluator = question->evaluator;
    const Node *node = target_snap(evaluator->program, span);
    if (!node)
        return refuse(question, "there is no single expression here");
    Target *target = &inquiry->target;
    *target = target_of(inquiry->arena, evaluator->program, node);
    if (target->problem || target->free.count > 0)
        return refuse(question,
                      mx_sprintf(inquiry->arena, "this cannot run, because it %s",
                                 target->problem ? target->problem : "has local variables"));
    if (!prepare(inquiry->arena, question, target->needs, MX_MACHINE_E) ||
        !prepare(inquiry->arena, question, target->needs, question->blank.machine))
        return false;
    inquiry->lowered = definition_new(evaluator->program, target->item);
    lower(inquiry->lowered, evaluator->program, evaluator_linker(evaluator), node, (Binders){0});
    definition_make_runnable(inquiry->lowered);
    return evaluate_call(inquiry);
}

MxCallCost mx_cost_of_call(MxArena *arena, const MxProgram *program, MxSpan span, MxMachine machine,
                           MxCostBudget budget) {
    Evaluator evaluator = {.program = program};
    Inquiry inquiry = {.arena = arena};
    Question *question = &inquiry.question;
    MxCallCost found =
        begin(arena, question, &evaluator, machine, budget) && ask_of_call(&inquiry, span)
            ? question_answer(arena, question)
            : (MxCallCost){.cost = question->blank};
    if (!found.at_most.decimal)
        found.at_most.approximate = INFINITY;
    if (!found.at_most.decimal && !found.cost.message)
        found.cost.message = mx_sprintf(arena, "the bound has more than %s digits",
                                        mx_thousands(arena, MX_MAX_BOUND_DIGITS));
    MX_EACH (Machine *, each, inquiry.machines) {
        machine_destroy(*each);
        free(*each);
    }
    definition_free(inquiry.lowered, &evaluator.storage);
    evaluator_destroy(&evaluator);
    return found;
}
