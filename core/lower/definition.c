// What is known of a definition before it is lowered, which is all that its users need.
#include "lower/lower.h"

typedef struct {
    MxArena *arena;
    Type *declared;
    // A type can be exponentially large. Past this, an empty string prints as `[]`.
    unsigned nodes_left;
} Outliner;

static uint32_t parameter_number(Type *declared, Type *variable) {
    for (uint32_t i = 1; declared && type_kind(declared) == TYPE_APPLY; i++) {
        if (type_resolve(type_part(declared, 1)) == type_resolve(variable))
            return i;
        declared = type_part(declared, 0);
    }
    return 0;
}

static const Outline *outline_part_of_type(Outliner *outliner, Type *type) {
    if (outliner->nodes_left == 0 || type_kind(type) == TYPE_FUNCTION)
        return NULL;
    outliner->nodes_left--;
    Outline leaf = {type_is_string(type), .parameter = parameter_number(outliner->declared, type)};
    if (leaf.is_string || leaf.parameter > 0)
        return mx_arena_copy(outliner->arena, &leaf, sizeof leaf);
    const Outline *parts[2] = {NULL, NULL};
    for (unsigned i = 0; i < type_part_count(type_resolve(type)); i++)
        parts[i] = outline_part_of_type(outliner, type_part(type, i));
    return outline_from_parts(outliner->arena, parts[0], parts[1]);
}

const Outline *outline_of_type(MxArena *arena, Type *type, Type *declared) {
    enum { MOST_NODES = 200 };
    return type ? outline_part_of_type(&(Outliner){arena, declared, MOST_NODES}, type) : NULL;
}

static const Outline **outline_fields(MxArena *arena, Type *constructor, uint32_t arity) {
    Type *declared = constructor;
    for (uint32_t i = 0; i < arity; i++)
        declared = type_part(declared, 1);
    const Outline **fields = MX_NEW_ARRAY(arena, const Outline *, arity);
    for (uint32_t i = 0; i < arity; i++, constructor = type_part(constructor, 1))
        fields[i] = outline_of_type(arena, type_part(constructor, 0), declared);
    return fields;
}

static Constructor *declare_constructors(MxArena *arena, const MxProgram *program, NodeRun nodes) {
    Constructor *family = MX_NEW_ARRAY(arena, Constructor, nodes.count);
    for (uint32_t i = 0; i < nodes.count; i++) {
        const Node *node = nodes.items[i];
        Type *type = program_facts(program, node->children[0])->type;
        family[i] = (Constructor){.name = mx_strdup(arena, node_name(node->children[0])),
                                  .index = i,
                                  .arity = node->child_count - 1,
                                  .fixity = node->fixity,
                                  .fields = outline_fields(arena, type, node->child_count - 1),
                                  .family = family,
                                  .family_size = nodes.count};
        if (family[i].arity == 0) {
            Region region = region_in(arena, constructed_words(&family[i]));
            family[i].constant = constructed_from(constructed_new(&region, &family[i]));
        }
    }
    return family;
}

Definition *definition_new(const MxProgram *program, const Item *item) {
    MxArena arena = {0};
    Definition *definition = MX_NEW(&arena, Definition);
    const Node *essence = program_essence(program, item->root);
    definition->fingerprint = program_item_facts(program, item)->fingerprint;
    definition->name = item->binder ? mx_strdup(&arena, node_name(item->binder)) : NULL;
    definition->is_imported = program->is_prelude;
    definition->arity = node_takes_parameters(essence) ? node_arity(essence) : 0;
    if (item->kind == NODE_DATA)
        definition->constructors =
            declare_constructors(&arena, program, node_constructors(item->root));
    definition->arena = arena;
    return definition;
}

void definition_free(Definition *definition, Meter *storage) {
    if (!definition)
        return;
    for (size_t i = 0; i < REPRESENTATION_COUNT; i++)
        meter_free(storage, definition->evaluations[i].storage,
                   definition->evaluations[i].storage_size);
    MxArena arena = definition->arena;
    mx_arena_free(&arena);
}
