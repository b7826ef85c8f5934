#include "cost/abstract/family.h"

#include "types/prelude.h"

static const Variant list_variants[] = {
    {&list_family, "[]", OP_NIL, .siblings = 2},
    {&list_family, ":", OP_CONS, .arity = 2, .index = 1, .siblings = 2},
};
static const Variant pair_variants[] = {{&pair_family, ",", OP_PAIR, .arity = 2, .siblings = 1}};
static const Variant sum_variants[] = {
    {&sum_family, "Inl", OP_INL, .arity = 1, .siblings = 2},
    {&sum_family, "Inr", OP_INR, .arity = 1, .first_slot = 1, .index = 1, .siblings = 2},
};
static const Slot list_slots[] = {[1].routes = {&(Route){0}, 1, 1}};
static const Slot plain_slots[2];

const Family list_family = {list_variants,        list_slots,          2, 2,
                            .is_recursive = true, .has_constant = true};
const Family pair_family = {pair_variants, plain_slots, .variant_count = 1, .slot_count = 2};
const Family sum_family = {sum_variants, plain_slots, .variant_count = 2, .slot_count = 2};

typedef struct {
    Analysis *analysis;
    const MxProgram *program;
    const Group *group;
    Family *family;
    MX_VECTOR(Variant) variants;
    MX_VECTOR(Slot) slots;
    MX_VECTOR(const Constructor *) constructors;
} Declaring;

static Type *after_fields(const Variant *variant, uint32_t count) {
    Type *rest = variant->type;
    while (count-- > 0)
        rest = type_part(rest, 1);
    return rest;
}

Type *variant_whole_type(const Variant *variant) {
    return after_fields(variant, variant->arity);
}

// A recursive field must have the same type arguments as the whole, or it holds other elements.
static bool has_same_arguments(Type *a, Type *b) {
    for (; type_kind(a) == TYPE_APPLY && type_kind(b) == TYPE_APPLY;
         a = type_part(a, 0), b = type_part(b, 0))
        if (type_resolve(type_part(a, 1)) != type_resolve(type_part(b, 1)))
            return false;
    return type_kind(a) == type_kind(b);
}

static bool is_of_family(const Declaring *declaring, Type *type, Type *whole) {
    const DataType *declared = type_declared(type);
    return declared && declared->is_imported == declaring->program->is_prelude &&
           declaring->program->item_facts[declared->declaration->item].group == declaring->group &&
           has_same_arguments(type, whole);
}

// The family of a type that a route can go through, or NULL.
static const Family *container_of(Analysis *analysis, Type *type) {
    const DataType *declared = type_declared(type);
    if (declared && declared->is_imported && type_kind(type) == TYPE_APPLY) {
        const Family *family = family_declared(analysis, declared);
        return family->is_recursive ? NULL : family;
    }
    return type_kind(type) == TYPE_LIST      ? &list_family
           : type_kind(type) == TYPE_PRODUCT ? &pair_family
           : type_kind(type) == TYPE_SUM     ? &sum_family
                                             : NULL;
}

// Which of a container's type arguments one of its slots holds; or NULL, as for a list's tail.
static Type *held_in(const Family *container, uint32_t slot, Type *type) {
    if (!type_declared(type))
        return slot < type_part_count(type_resolve(type)) ? type_part(type, slot) : NULL;
    const Variant *variant = variant_of_slot(container, slot);
    Type *field = type_resolve(type_part(after_fields(variant, slot - variant->first_slot), 0));
    for (Type *whole = variant_whole_type(variant);
         type_kind(whole) == TYPE_APPLY && type_kind(type) == TYPE_APPLY;
         whole = type_part(whole, 0), type = type_part(type, 0))
        if (type_resolve(type_part(whole, 1)) == field)
            return type_part(type, 1);
    return NULL;
}

static void find_routes(const Declaring *declaring, Type *type, Type *whole, Route route,
                        Slot *found) {
    if (is_of_family(declaring, type, whole)) {
        MX_PUSH(&declaring->analysis->catalogue.arena, found->routes, route);
        return;
    }
    const Family *container =
        route.count < LONGEST_ROUTE ? container_of(declaring->analysis, type) : NULL;
    for (uint32_t slot = 0; container && slot < container->slot_count; slot++) {
        Type *held = held_in(container, slot, type);
        Route longer = route;
        longer.steps[longer.count].family = container;
        longer.steps[longer.count++].slot = slot;
        if (held)
            find_routes(declaring, held, whole, longer, found);
    }
}

// A route through a list counts as two.
static uint32_t count_children(const Slot *slot) {
    uint32_t children = (uint32_t)slot->routes.count;
    MX_EACH (const Route, route, slot->routes)
        for (uint32_t i = 0; i < route->count; i++)
            children += route->steps[i].family->is_recursive;
    return children;
}

static void declare_slots(Declaring *declaring, const Variant *variant) {
    Type *whole = variant_whole_type(variant);
    Type *rest = variant->type;
    uint32_t children = 0;
    for (uint32_t i = 0; i < variant->arity; i++, rest = type_part(rest, 1)) {
        Slot slot = {0};
        find_routes(declaring, type_part(rest, 0), whole, (Route){0}, &slot);
        children += count_children(&slot);
        MX_PUSH(&declaring->analysis->catalogue.arena, declaring->slots, slot);
    }
    declaring->family->is_recursive |= children > 0;
    declaring->family->is_branching |= children > 1;
    declaring->family->has_constant |= variant->arity == 0;
}

static const Constructor *constructors_of(Analysis *analysis, const MxProgram *program,
                                          const Node *data) {
    Linker linker = evaluator_linker(analysis->evaluator);
    return linker.find(linker.context, data->item, program->is_prelude)->constructors;
}

static void declare_variants(Declaring *declaring, const Node *data) {
    Catalogue *catalogue = &declaring->analysis->catalogue;
    const Constructor *constructors =
        constructors_of(declaring->analysis, declaring->program, data);
    NodeRun nodes = node_constructors(data);
    map_put(&catalogue->arena, &catalogue->families, (uintptr_t)data, declaring->family);
    for (uint32_t i = 0; i < nodes.count; i++) {
        Type *type = program_facts(declaring->program, nodes.items[i]->children[0])->type;
        MX_PUSH(&catalogue->arena, declaring->variants,
                (Variant){declaring->family, constructors[i].name, OP_CONSTRUCT,
                          constructors[i].arity, (uint32_t)declaring->slots.count, i, nodes.count,
                          type});
        MX_PUSH(&catalogue->arena, declaring->constructors, &constructors[i]);
        declare_slots(declaring, &MX_LAST(declaring->variants));
    }
}

static const Family *declare(Analysis *analysis, const MxProgram *program, const Node *data) {
    Catalogue *catalogue = &analysis->catalogue;
    Family *family = map_get(&catalogue->families, (uintptr_t)data);
    if (family)
        return family;
    family = MX_NEW(&catalogue->arena, Family);
    Declaring declaring = {analysis, program, program->item_facts[data->item].group,
                           .family = family};
    MX_EACH (const uint32_t, member, declaring.group->members)
        if (program->tree.items.items[*member].root->kind == NODE_DATA)
            declare_variants(&declaring, program->tree.items.items[*member].root);
    family->variants = declaring.variants.items;
    family->variant_count = (uint32_t)declaring.variants.count;
    family->slots = declaring.slots.items;
    family->slot_count = (uint32_t)declaring.slots.count;
    for (size_t i = 0; i < declaring.variants.count; i++)
        map_put(&catalogue->arena, &catalogue->variants, (uintptr_t)declaring.constructors.items[i],
                &declaring.variants.items[i]);
    return family;
}

const Family *family_declared(Analysis *analysis, const DataType *type) {
    return declare(analysis, type->is_imported ? prelude_program() : analysis->evaluator->program,
                   type->declaration);
}

static void declare_owner(Analysis *analysis, const MxProgram *program,
                          const Constructor *constructor) {
    reasoner_spend(&analysis->reasoner, program->tree.items.count);
    MX_EACH (const Item, item, program->tree.items)
        if (item->kind == NODE_DATA && !program_item_facts(program, item)->obstacle &&
            constructors_of(analysis, program, item->root) == constructor->family)
            declare(analysis, program, item->root);
}

static bool is_enumerated(const Constructor *constructor) {
    for (uint32_t i = 0; i < constructor->family_size; i++)
        if (constructor->family[i].arity > 0)
            return false;
    return true;
}

static const Variant *built_in_variant(Op op) {
    if (op == OP_PAIR)
        return pair_variants;
    return op == OP_INL || op == OP_INR ? &sum_variants[op == OP_INR]
                                        : &list_variants[op == OP_CONS];
}

const Variant *variant_of(Analysis *analysis, Op op, const Constructor *constructor) {
    if (op != OP_CONSTRUCT)
        return built_in_variant(op);
    Map *variants = &analysis->catalogue.variants;
    if (!map_get(variants, (uintptr_t)constructor))
        declare_owner(analysis, analysis->evaluator->program, constructor);
    if (!map_get(variants, (uintptr_t)constructor))
        declare_owner(analysis, prelude_program(), constructor);
    return map_get(variants, (uintptr_t)constructor);
}

const Variant *variant_of_value(Analysis *analysis, Value value) {
    if (value == VALUE_NIL)
        return list_variants;
    if (!value_has_tag(value, OBJECT_DATA))
        return NULL;
    if (!value_is_data(value, OP_CONSTRUCT))
        return built_in_variant(value_header(value)->op);
    const Constructor *constructor = value_constructor(value);
    return is_enumerated(constructor) ? NULL : variant_of(analysis, OP_CONSTRUCT, constructor);
}

const Variant *variant_of_slot(const Family *family, uint32_t slot) {
    const Variant *variant = family->variants;
    while (slot >= variant->first_slot + variant->arity)
        variant++;
    return variant;
}
