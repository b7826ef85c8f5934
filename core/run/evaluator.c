#include "run/evaluator.h"

#include "lower/lower.h"
#include "machine/fusion/plan.h"
#include "run/profile.h"
#include "types/prelude.h"

#include <stdlib.h>

static void index_definition(Evaluator *evaluator, uint64_t fingerprint, Definition *definition) {
    MX_PUSH(&evaluator->arena, evaluator->definitions, definition);
    map_put(&evaluator->arena, &evaluator->by_fingerprint, fingerprint, definition);
}

// A fingerprint covers all that its item needs, so whatever stays refers only to what stays.
void evaluator_adopt(Evaluator *evaluator, const MxProgram *program) {
    Evaluator old = *evaluator;
    *evaluator = (Evaluator){
        .program = program, .imported = old.imported, .storage = old.storage, .stamps = old.stamps};
    if (program)
        map_reserve(&evaluator->arena, &evaluator->by_fingerprint, old.by_fingerprint.count);
    for (size_t i = 0; i < old.by_fingerprint.capacity; i++) {
        MapEntry entry = old.by_fingerprint.entries[i];
        if (entry.value && program && map_get(&program->by_fingerprint, entry.key))
            index_definition(evaluator, entry.key, entry.value);
        else
            definition_free(entry.value, &evaluator->storage);
    }
    mx_arena_free(&old.arena);
}

void evaluator_destroy(Evaluator *evaluator) {
    evaluator_adopt(evaluator, NULL);
    for (size_t i = 0; evaluator->imported && i < prelude_program()->tree.items.count; i++)
        definition_free(evaluator->imported[i], &evaluator->storage);
    free(evaluator->imported);
    assert(evaluator->storage.used == 0);
}

static Definition *find_or_add(Evaluator *evaluator, uint32_t index) {
    const MxProgram *program = evaluator->program;
    Definition *definition =
        map_get(&evaluator->by_fingerprint, program->item_facts[index].fingerprint);
    if (!definition) {
        definition = definition_new(program, &program->tree.items.items[index]);
        index_definition(evaluator, definition->fingerprint, definition);
    }
    return definition;
}

void definition_make_runnable(Definition *definition) {
    MX_EACH (Code *, code, definition->codes) {
        plan_code(*code);
        (*code)->tally = tally_for(*code);
    }
}

// The prelude defines only functions and literals, so its values need no run.
static void give_constant_values(Definition *definition) {
    const Term *term = &definition->code->term;
    Region region = region_in(&definition->arena, WORDS_OF(Closure));
    bool is_function = term_kind(term) == TERM_FUN;
    assert(is_function || term_kind(term) == TERM_VALUE);
    definition->values[AS_TERMS] = is_function ? value_from_object(term) : term->value;
    definition->values[AS_CLOSURES] = definition->values[AS_BARE_FUNCTIONS] =
        is_function ? closure_new(&region, term, NULL) : term->value;
}

static Definition *import(Evaluator *evaluator, uint32_t index) {
    const MxProgram *prelude = prelude_program();
    const Item *item = &prelude->tree.items.items[index];
    if (!evaluator->imported)
        evaluator->imported = mx_alloc(prelude->tree.items.count * sizeof(Definition *));
    if (evaluator->imported[index])
        return evaluator->imported[index];
    Definition *definition = evaluator->imported[index] = definition_new(prelude, item);
    // A trace must not show two functions by one name.
    if (definition->name && program_definition_named(evaluator->program, definition->name))
        definition->name = mx_sprintf(&definition->arena, "Prelude.%s", definition->name);
    lower(definition, prelude, evaluator_linker(evaluator), item->root, (Binders){0});
    definition_make_runnable(definition);
    give_constant_values(definition);
    return definition;
}

static Definition *link_to(void *evaluator, uint32_t item, bool imported) {
    return imported ? import(evaluator, item) : find_or_add(evaluator, item);
}

Linker evaluator_linker(Evaluator *evaluator) {
    return (Linker){link_to, evaluator};
}

Definition *evaluator_definition(Evaluator *evaluator, const Item *item) {
    Definition *definition = find_or_add(evaluator, item->root->item);
    if (definition->code)
        return definition;
    lower(definition, evaluator->program, evaluator_linker(evaluator), item->root, (Binders){0});
    definition_make_runnable(definition);
    return definition;
}

static bool store_value(Evaluator *evaluator, Definition *definition, Machine *machine) {
    Evaluation *evaluation = &definition->evaluations[machine->representation];
    evaluator->storage.limit = machine->budget.memory;
    if (!heap_extract(&machine->heap, &machine->value, &evaluator->storage, &evaluation->storage,
                      &evaluation->storage_size)) {
        machine_fail(machine, FAULT_MEMORY, &definition->code->term);
        return false;
    }
    definition->values[machine->representation] = machine->value;
    evaluation->culprit = NULL;
    return true;
}

void evaluator_keep(Evaluator *evaluator, Definition *definition, Machine *machine) {
    if (definition->values[machine->representation] != NO_VALUE ||
        machine->fault == FAULT_CANCELLED ||
        (machine_has_finished(machine) && store_value(evaluator, definition, machine)))
        return;
    Evaluation *evaluation = &definition->evaluations[machine->representation];
    evaluation->culprit = definition;
    evaluation->failure = outcome_of(&definition->arena, evaluator->program, machine, 0);
    evaluation->failed_within = machine->budget;
}

// A search for what to evaluate next. It keeps its own stack, as a chain of needs can be as long
// as the file.
typedef struct {
    const Group *group;
    size_t member;
    size_t use;
} Visit;

typedef struct {
    Evaluator *evaluator;
    MxMachine machine;
    Representation representation;
    MxBudget budget;
    MxArena scratch;
    MX_VECTOR(Visit) path;
    const Definition *culprit;
    bool cancelled;
} Preparation;

// A group's last member stands for it all: it gets its value only once everything else has.
static Definition *representative(Preparation *preparation, const Group *group) {
    return find_or_add(preparation->evaluator, MX_LAST(group->members));
}

// The definition that is known to keep this one from a value within the budget, or NULL.
static const Definition *known_culprit(const Preparation *preparation,
                                       const Definition *definition) {
    const Definition *culprit = definition->evaluations[preparation->representation].culprit;
    const Evaluation *evaluation =
        culprit ? &culprit->evaluations[preparation->representation] : NULL;
    if (!evaluation || evaluation->culprit != culprit)
        return NULL;
    bool larger_budget = preparation->budget.steps > evaluation->failed_within.steps ||
                         preparation->budget.memory > evaluation->failed_within.memory;
    return larger_budget && status_is_limit(evaluation->failure.status) ? NULL : culprit;
}

static void visit(Preparation *preparation, uint32_t index) {
    const Group *group = preparation->evaluator->program->item_facts[index].group;
    const Definition *definition = representative(preparation, group);
    if (definition->values[preparation->representation] != NO_VALUE)
        return;
    preparation->culprit = known_culprit(preparation, definition);
    if (!preparation->culprit)
        MX_PUSH(&preparation->scratch, preparation->path, (Visit){.group = group});
}

static bool has_stopped(const Preparation *preparation) {
    return preparation->culprit || preparation->cancelled;
}

static void run_definition(const Evaluator *evaluator, Machine *machine) {
    if (evaluator->stamps && mx_machine_has_closures(machine->kind) &&
        term_kind(machine->term) != TERM_FUN) {
        MxArena unread = {0};
        profile_run(&unread, machine, NULL);
        mx_arena_free(&unread);
    } else {
        machine_run_to(machine, UINT64_MAX);
    }
}

static void evaluate_group(Preparation *preparation, const Group *group) {
    Evaluator *evaluator = preparation->evaluator;
    const MxBudget *budget = &preparation->budget;
    for (size_t i = 0; i < group->members.count && !has_stopped(preparation); i++) {
        const Item *item = &evaluator->program->tree.items.items[group->members.items[i]];
        Definition *definition = evaluator_definition(evaluator, item);
        Machine machine;
        machine_init(&machine, preparation->machine, *budget);
        machine_start(&machine, definition->code, NULL, 0);
        run_definition(evaluator, &machine);
        evaluator_keep(evaluator, definition, &machine);
        // Many short runs add up, though none is long enough to poll by itself.
        preparation->cancelled =
            machine.fault == FAULT_CANCELLED || (budget->poll && budget->poll(budget->context, 0));
        if (!preparation->cancelled && definition->values[preparation->representation] == NO_VALUE)
            preparation->culprit = definition;
        machine_destroy(&machine);
    }
}

static void advance(Preparation *preparation) {
    const ItemFacts *facts = preparation->evaluator->program->item_facts;
    Visit *at = &MX_LAST(preparation->path);
    if (at->member == at->group->members.count) {
        preparation->path.count--;
        evaluate_group(preparation, at->group);
        return;
    }
    const Indices *uses = &facts[at->group->members.items[at->member]].uses;
    if (at->use == uses->count) {
        *at = (Visit){at->group, at->member + 1, 0};
        return;
    }
    uint32_t used = uses->items[at->use++];
    if (facts[used].group != at->group)
        visit(preparation, used);
}

static MxOutcome explain_failure(const Preparation *preparation, MxMachine machine,
                                 MxArena *arena) {
    const Definition *culprit = preparation->culprit;
    if (!culprit)
        return outcome_refused(machine, MX_STATUS_CANCELLED, "cancelled");
    const MxOutcome *cause = &culprit->evaluations[preparation->representation].failure;
    MxOutcome failure = outcome_refused(machine, cause->status, NULL);
    failure.message =
        mx_sprintf(arena, "needs `%s`, which has no value: %s", culprit->name, cause->message);
    failure.needed = mx_strdup(arena, culprit->name);
    failure.function = mx_strdup(arena, cause->function);
    failure.place = cause->place;
    failure.runaway = cause->runaway;
    failure.last_call = mx_strdup(arena, cause->last_call);
    return failure;
}

bool evaluator_prepare(Evaluator *evaluator, Indices needs, MxMachine machine, MxBudget budget,
                       MxArena *arena, MxOutcome *failure) {
    // M uses the same values as C, which finds them far sooner.
    Preparation preparation = {evaluator, machine == MX_MACHINE_M ? MX_MACHINE_C : machine,
                               machine_representation(machine), .budget = budget};
    for (size_t i = 0; i < needs.count && !has_stopped(&preparation); i++) {
        visit(&preparation, needs.items[i]);
        while (preparation.path.count > 0 && !has_stopped(&preparation))
            advance(&preparation);
    }
    MX_EACH (const Visit, waiting, preparation.path)
        representative(&preparation, waiting->group)
            ->evaluations[preparation.representation]
            .culprit = preparation.culprit;
    if (has_stopped(&preparation))
        *failure = explain_failure(&preparation, machine, arena);
    mx_arena_free(&preparation.scratch);
    return !has_stopped(&preparation);
}
