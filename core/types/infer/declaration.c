// Gives `data` and `type` declarations their types, and brings in those of the prelude.
#include "types/infer/checker.h"

#include "types/prelude.h"

// The prelude's types are shared between threads, and the solver leaves notes in any that it walks.
static Type *copy_imported(Checker *checker, Type *type) {
    type = type_resolve(type);
    Type *copy = map_get(&checker->imported, (uintptr_t)type);
    if (copy)
        return copy;
    copy = mx_arena_copy(&checker->program->arena, type, sizeof *type);
    copy->walk = 0;
    for (unsigned i = 0; i < type_part_count(type); i++)
        copy->parts[i] = copy_imported(checker, type->parts[i]);
    map_put(&checker->program->arena, &checker->imported, (uintptr_t)type, copy);
    return copy;
}

Type *imported_type(Checker *checker, const Node *binder) {
    return copy_imported(checker, program_facts(prelude_program(), binder)->type);
}

static void report_cyclic_synonym(Checker *checker, const Node *binder) {
    report_error(checker->report, "cyclic-type", binder->span,
                 "the synonym `%s` is defined in terms of itself", node_name(binder));
    report_help(checker->report, "A `type` only abbreviates. A recursive type needs `data`.");
    checker->program->item_facts[binder->item].has_error = true;
}

// A synonym is kept as a function from its parameters to what it stands for.
static Type *define_synonym(Checker *checker, const Node *synonym) {
    size_t outer = checker->shadowed.count;
    NodeRun parameters = node_type_parameters(synonym);
    Type **variables = annotation_parameters(checker, parameters);
    Type *type = annotation_type(checker, node_body(synonym));
    annotation_close(checker, outer);
    for (uint32_t i = parameters.count; i-- > 0;)
        type = solver_arrow(&checker->solver, variables[i], type);
    return type;
}

// For each of the declarations, which of their synonyms it names.
static const Indices *synonyms_used(MxProgram *program, const Node *const *roots, size_t count) {
    Indices *uses = MX_NEW_ARRAY(&program->arena, Indices, count);
    Map synonyms = {0};
    for (size_t i = 0; i < count; i++)
        if (roots[i]->kind == NODE_SYNONYM)
            map_put(&program->arena, &synonyms, roots[i]->item + 1, (void *)&roots[i]);
    for (size_t i = 0; i < count; i++) {
        MX_EACH (const uint32_t, item, program->item_facts[roots[i]->item].uses) {
            const Node *const *used = map_get(&synonyms, *item + 1);
            if (used)
                MX_PUSH(&program->arena, uses[i], (uint32_t)(used - roots));
        }
    }
    return uses;
}

// Each comes after those that it names, so expanding one never has to define another. Those in a
// cycle are left without a type.
static void define_synonyms(Checker *checker, const Node *const *roots, size_t count) {
    MxProgram *program = checker->program;
    Groups groups = groups_find(&program->arena, synonyms_used(program, roots, count), count);
    MX_EACH (const Group, group, groups) {
        const Node *first = roots[group->members.items[0]];
        if (group->cyclic)
            report_cyclic_synonym(checker, first->children[0]);
        else if (first->kind == NODE_SYNONYM)
            *checker_type_of(checker, first->children[0]) = define_synonym(checker, first);
    }
}

static void declare_data(Checker *checker, const Node *data) {
    DataType *declared = MX_NEW(&checker->program->arena, DataType);
    NodeRun constructors = node_constructors(data);
    *declared = (DataType){.name = node_name(data->children[0]),
                           .declaration = data,
                           .is_imported = checker->program->is_prelude,
                           .is_enumeration = true};
    for (uint32_t i = 0; i < constructors.count; i++)
        declared->is_enumeration &= constructors.items[i]->child_count == 1;
    Type *type = solver_compound(&checker->solver, TYPE_DATA, NULL, NULL);
    type->data = declared;
    *checker_type_of(checker, data->children[0]) = type;
}

// Returns whether a field can hold a function.
static bool define_constructors(Checker *checker, const Node *data) {
    size_t outer = checker->shadowed.count;
    NodeRun parameters = node_type_parameters(data);
    Type **variables = annotation_parameters(checker, parameters);
    Type *result = *checker_type_of(checker, data->children[0]);
    for (uint32_t i = 0; i < parameters.count; i++)
        result = solver_compound(&checker->solver, TYPE_APPLY, result, variables[i]);
    bool holds_function = false;
    NodeRun constructors = node_constructors(data);
    for (uint32_t i = 0; i < constructors.count; i++) {
        const Node *constructor = constructors.items[i];
        Type *type = result;
        for (uint32_t j = constructor->child_count; j-- > 1;) {
            Type *field = annotation_type(checker, constructor->children[j]);
            holds_function |= solver_holds_function(&checker->solver, field);
            type = solver_arrow(&checker->solver, field, type);
        }
        Facts *facts = program_facts(checker->program, constructor->children[0]);
        facts->type = type;
        facts->doubtful = checker->program->item_facts[data->item].has_error;
    }
    annotation_close(checker, outer);
    return holds_function;
}

void check_declarations(Checker *checker, const Node *const *roots, size_t count) {
    if (!item_declares_type(program_item_of(checker->program, roots[0])))
        return;
    bool holds_function = false;
    for (size_t i = 0; i < count; i++)
        if (roots[i]->kind == NODE_DATA)
            declare_data(checker, roots[i]);
    define_synonyms(checker, roots, count);
    for (size_t i = 0; i < count; i++)
        if (roots[i]->kind == NODE_DATA)
            holds_function |= define_constructors(checker, roots[i]);
    // Each type of a group can hold every other.
    for (size_t i = 0; i < count; i++)
        if (roots[i]->kind == NODE_DATA)
            (*checker_type_of(checker, roots[i]->children[0]))->data->holds_function =
                holds_function;
}
