#include "cost/abstract/contour.h"

// Within a constructor's declaration, what the parameters of its type stand for.
typedef struct {
    const Family *family;
    Type *whole;
    MX_VECTOR(const Contour *) arguments; // last first
} Instance;

static const Contour *describe(Analysis *analysis, Type *type, const Instance *instance,
                               uint32_t depth);

static const Contour *describe_variable(Analysis *analysis, Type *type, const Instance *instance) {
    if (!instance)
        return contour_plain(analysis, CONTOUR_VARIABLE);
    Type *whole = instance->whole;
    for (size_t i = 0; i < instance->arguments.count && type_kind(whole) == TYPE_APPLY; i++) {
        if (type_resolve(type_part(whole, 1)) == type)
            return instance->arguments.items[i];
        whole = type_part(whole, 0);
    }
    return contour_plain(analysis, CONTOUR_ANYTHING);
}

static const Contour *describe_enumeration(Analysis *analysis, const DataType *declared) {
    if (node_constructors(declared->declaration).count == 0)
        return contour_plain(analysis, CONTOUR_ANYTHING);
    Linker linker = evaluator_linker(analysis->evaluator);
    const Definition *definition =
        linker.find(linker.context, declared->declaration->item, declared->is_imported);
    return contour_of_scalar(analysis, definition->constructors[0].constant);
}

static void describe_variant(Analysis *analysis, const Variant *variant, Instance instance,
                             const Contour **parts, uint32_t depth) {
    instance.whole = variant_whole_type(variant);
    Type *rest = variant->type;
    for (uint32_t i = 0; i < variant->arity; i++, rest = type_part(rest, 1))
        contour_fill_slot(analysis, variant->family, parts, variant->first_slot + i,
                          describe(analysis, type_part(rest, 0), &instance, depth + 1));
}

static const Contour *describe_declared(Analysis *analysis, Type *type, const Instance *outer,
                                        uint32_t depth) {
    const DataType *declared = type_declared(type);
    if (declared->is_enumeration)
        return describe_enumeration(analysis, declared);
    Instance instance = {.family = family_declared(analysis, declared)};
    if (outer && outer->family == instance.family)
        return contour_plain(analysis, CONTOUR_ANYTHING);
    for (; type_kind(type) == TYPE_APPLY; type = type_part(type, 0))
        MX_PUSH(analysis_arena(analysis), instance.arguments,
                describe(analysis, type_part(type, 1), outer, depth + 1));
    const Contour **parts = contour_empty_slots(analysis, instance.family);
    for (uint32_t i = 0; i < instance.family->variant_count; i++)
        describe_variant(analysis, &instance.family->variants[i], instance, parts, depth);
    return contour_data(analysis, instance.family, parts);
}

static const Contour *describe_callback(Analysis *analysis, Type *type, const Instance *instance,
                                        uint32_t depth) {
    uint32_t arity = 0;
    for (; type_kind(type) == TYPE_FUNCTION; type = type_part(type, 1))
        arity++;
    const Contour *result = describe(analysis, type, instance, depth + 1);
    return contour_new(analysis,
                       (Contour){CONTOUR_CALLBACK, .awaited = arity, .parts = &result, .count = 1});
}

static const Contour *describe_compound(Analysis *analysis, Type *type, const Instance *instance,
                                        uint32_t depth) {
    const Contour *first = describe(analysis, type_part(type, 0), instance, depth + 1);
    if (type->kind == TYPE_LIST)
        return contour_list(analysis, first);
    const Contour *second = describe(analysis, type_part(type, 1), instance, depth + 1);
    return contour_data(analysis, type->kind == TYPE_SUM ? &sum_family : &pair_family,
                        (const Contour *[]){first, second});
}

static const Contour *describe(Analysis *analysis, Type *type, const Instance *instance,
                               uint32_t depth) {
    type = type_resolve(type);
    reasoner_spend(&analysis->reasoner, 100);
    if (depth + 2 >= DEEPEST_CONTOUR || reasoner_is_spent(&analysis->reasoner))
        return contour_plain(analysis, CONTOUR_ANYTHING);
    switch (type->kind) {
    case TYPE_VARIABLE:
    case TYPE_RIGID:
        return describe_variable(analysis, type, instance);
    case TYPE_INT:
        return contour_integer(analysis);
    case TYPE_BOOL:
        return contour_boolean(analysis);
    case TYPE_UNIT:
        return contour_unit(analysis);
    case TYPE_CHAR:
        return contour_character(analysis);
    case TYPE_DATA:
    case TYPE_APPLY:
        return describe_declared(analysis, type, instance, depth);
    case TYPE_FUNCTION:
        return describe_callback(analysis, type, instance, depth);
    default:
        return describe_compound(analysis, type, instance, depth);
    }
}

const Contour *contour_of_type(Analysis *analysis, Type *type) {
    return describe(analysis, type, NULL, 0);
}
