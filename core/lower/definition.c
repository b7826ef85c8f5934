// What is known of a definition before it is lowered, which is all that its users need.
#include "lower/lower.h"

static uint64_t string_fields(const MxProgram *program, const Node *constructor) {
    uint64_t bits = 0;
    Type *type = program_facts(program, constructor->children[0])->type;
    for (uint32_t i = 0; i + 1 < constructor->child_count; i++, type = type_part(type, 1))
        bits |= (uint64_t)type_is_string(type_part(type, 0)) << i;
    return bits;
}

static Constructor *declare_constructors(MxArena *arena, const MxProgram *program, NodeRun nodes) {
    Constructor *family = MX_NEW_ARRAY(arena, Constructor, nodes.count);
    for (uint32_t i = 0; i < nodes.count; i++) {
        const Node *node = nodes.items[i];
        family[i] = (Constructor){.name = mx_strdup(arena, node_name(node->children[0])),
                                  .index = i,
                                  .arity = node->child_count - 1,
                                  .fixity = node->fixity,
                                  .string_fields = string_fields(program, node),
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
    definition->name = item_binder(item) ? mx_strdup(&arena, node_name(item_binder(item))) : NULL;
    definition->is_imported = program->is_prelude;
    definition->arity = node_takes_parameters(essence) ? node_arity(essence) : 0;
    if (item->root->kind == NODE_DATA)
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
