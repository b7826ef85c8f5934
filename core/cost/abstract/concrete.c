#include "cost/abstract/concrete.h"

#include "runtime/integer.h"

enum {
    DEEPEST_LIFT = 40,
    WORK_OF_A_NODE = 30,
};

typedef struct {
    Value value;
    uint32_t height; // of the nodes above it
} Visit;

// Visits the nodes of recursive data. A run can build it to any depth, so it keeps its own stack.
typedef struct {
    Analysis *analysis;
    MxArena arena;
    MX_VECTOR(Visit) waiting;
    Visit at;
    const Variant *variant; // of the node that it is at
} Walk;

static void push_children(Walk *walk, Value value, const Route *route, uint32_t step) {
    if (step == route->count) {
        MX_PUSH(&walk->arena, walk->waiting, (Visit){value, walk->at.height + 1});
        return;
    }
    const Family *family = route->steps[step].family;
    for (; value != VALUE_NIL; value = family == &list_family ? value_field(value, 1) : VALUE_NIL) {
        const Variant *variant = variant_of_value(walk->analysis, value);
        uint32_t field = route->steps[step].slot - variant->first_slot;
        reasoner_spend(&walk->analysis->reasoner, WORK_OF_A_NODE);
        if (field < variant->arity && !reasoner_is_spent(&walk->analysis->reasoner))
            push_children(walk, value_field(value, field), route, step + 1);
    }
}

static Walk walk_start(Analysis *analysis, Value value) {
    Walk walk = {.analysis = analysis};
    MX_PUSH(&walk.arena, walk.waiting, (Visit){value, 0});
    return walk;
}

// Frees the walk's memory when it returns false.
static bool walk_on(Walk *walk) {
    reasoner_spend(&walk->analysis->reasoner, WORK_OF_A_NODE);
    if (walk->waiting.count == 0 || reasoner_is_spent(&walk->analysis->reasoner)) {
        mx_arena_free(&walk->arena);
        return false;
    }
    walk->at = walk->waiting.items[--walk->waiting.count];
    const Variant *variant = walk->variant = variant_of_value(walk->analysis, walk->at.value);
    for (uint32_t i = 0; i < variant->arity; i++) {
        const Slot *slot = &variant->family->slots[variant->first_slot + i];
        MX_EACH (const Route, route, slot->routes)
            push_children(walk, value_field(walk->at.value, i), route, 0);
    }
    return true;
}

static Value captured_by(Value closure, const Variable *variable) {
    const Environment *entry = ((const Closure *)value_to_object(closure))->environment;
    while (entry->variable != variable)
        entry = entry->rest;
    return entry->value;
}

// A top-level function that has had some of its arguments is a closure of an inner Fun. It is taken
// as the outer with those arguments, as it would be if the symbolic run had applied it.
static Function *function_in(Analysis *analysis, Value closure, uint32_t *parts) {
    const Term *fun = function_term(closure);
    const Term *root = &fun->code->home->code->term;
    *parts = 0;
    for (const Term *outer = root; term_kind(outer) == TERM_FUN && !fun_binds_itself(outer);
         outer = outer->parts[0], ++*parts)
        if (outer == fun && term_reach(root) == 0)
            return function_of(analysis, root);
    Function *function = function_of(analysis, fun);
    *parts = function->captured;
    return function;
}

// NO_VALUE if the value has no such slot.
static Value in_slot(Analysis *analysis, Value value, uint32_t slot) {
    if (value_is_function(value))
        return captured_by(value,
                           function_in(analysis, value, &(uint32_t){0})->variables.items[slot]);
    const Variant *variant = variant_of_value(analysis, value);
    uint32_t field = slot - variant->first_slot;
    return field < variant->arity ? value_field(value, field) : NO_VALUE;
}

static void number_of(Value scalar, mpz_t result) {
    if (value_is_integer(scalar))
        integer_to_gmp(result, scalar);
    else if (value_is_character(scalar))
        mpz_set_ui(result, value_to_character(scalar));
    else
        mpz_set_ui(result, value_is_object(scalar) ? value_constructor(scalar)->index
                                                   : scalar == VALUE_TRUE);
}

// False if the node has no share in the measure.
static bool share_of(const Walk *walk, const Measure *measure, mpz_t share) {
    if (!measure->inner) {
        mpz_set_ui(share, measure->kind == MEASURE_HEIGHT ? walk->at.height + 1 : 1);
        return walk->variant->arity > 0;
    }
    Value field = in_slot(walk->analysis, walk->at.value, measure->slot);
    if (field != NO_VALUE)
        concrete_measure(walk->analysis, field, measure->inner, share);
    return field != NO_VALUE;
}

static void gather(Analysis *analysis, Value value, const Measure *measure, mpz_t result) {
    bool is_floor = measure->nature == NATURE_FLOOR;
    bool is_first = true;
    mpz_t share;
    mpz_init(share);
    mpz_set_ui(result, is_floor);
    for (Walk walk = walk_start(analysis, value); walk_on(&walk);) {
        if (!share_of(&walk, measure, share))
            continue;
        if (measure_is_exact(measure) && mpz_sgn(share) > 0)
            mpz_add(result, result, share);
        else if (is_floor ? is_first || mpz_cmp(share, result) < 0 : mpz_cmp(share, result) > 0)
            mpz_set(result, share);
        is_first = false;
    }
    mpz_clear(share);
}

void concrete_measure(Analysis *analysis, Value value, const Measure *measure, mpz_t result) {
    for (; value != NO_VALUE && measure->kind == MEASURE_PART; measure = measure->inner)
        value = in_slot(analysis, value, measure->slot);
    if (value == NO_VALUE)
        mpz_set_ui(result, 0);
    else if (measure->kind == MEASURE_VALUE)
        number_of(value, result);
    else
        gather(analysis, value, measure, result);
}

static Size size_of_big(Analysis *analysis, const mpz_t number) {
    return mpz_sizeinbase(number, 2) < 32 ? size_of_number(analysis, mpz_get_si(number))
                                          : (Size){0};
}

static const Contour *contour_of_value(Analysis *analysis, Value value, uint32_t depth);

static const Contour *contour_of_closure(Analysis *analysis, Value closure, uint32_t depth) {
    uint32_t count;
    Function *function = function_in(analysis, closure, &count);
    const Contour **parts = MX_NEW_ARRAY(analysis_arena(analysis), const Contour *, count);
    for (uint32_t i = 0; i < count; i++)
        parts[i] = contour_of_value(analysis, in_slot(analysis, closure, i), depth + 1);
    return contour_new(
        analysis, (Contour){CONTOUR_CLOSURE, .function = function, .parts = parts, .count = count});
}

static void add_fields(const Walk *walk, const Contour **parts, uint32_t depth) {
    const Variant *variant = walk->variant;
    for (uint32_t i = 0, at = variant->first_slot; i < variant->arity; i++, at++) {
        if (slot_is_child(&variant->family->slots[at]))
            continue;
        const Contour *before = parts[at];
        const Contour *field =
            contour_of_value(walk->analysis, value_field(walk->at.value, i), depth + 1);
        contour_fill_slot(walk->analysis, variant->family, parts, at, field);
        parts[at] = contour_join(walk->analysis, before, parts[at]);
    }
}

static const Contour *contour_of_value(Analysis *analysis, Value value, uint32_t depth) {
    reasoner_spend(&analysis->reasoner, WORK_OF_A_NODE);
    if (depth >= DEEPEST_CONTOUR || reasoner_is_spent(&analysis->reasoner))
        return contour_plain(analysis, CONTOUR_ANYTHING);
    if (value_is_function(value))
        return contour_of_closure(analysis, value, depth);
    const Variant *variant = variant_of_value(analysis, value);
    if (!variant)
        return contour_of_scalar(analysis, value);
    const Contour **parts = contour_empty_slots(analysis, variant->family);
    for (Walk walk = walk_start(analysis, value); walk_on(&walk);)
        add_fields(&walk, parts, depth);
    return contour_data(analysis, variant->family, parts);
}

static const Abstract *lift_summary(Analysis *analysis, Value value) {
    const Contour *contour = contour_of_value(analysis, value, 0);
    Size *sizes = MX_NEW_ARRAY(analysis_arena(analysis), Size, contour->measures.count);
    mpz_t number;
    mpz_init(number);
    for (size_t i = 0; i < contour->measures.count; i++) {
        concrete_measure(analysis, value, contour->measures.items[i], number);
        sizes[i] = size_of_big(analysis, number);
    }
    mpz_clear(number);
    return abstract_sized(analysis, contour, sizes);
}

static const Abstract *lift(Analysis *analysis, Value value, uint32_t depth) {
    if (depth > DEEPEST_LIFT || reasoner_is_spent(&analysis->reasoner))
        return abstract_unknown(analysis, contour_plain(analysis, CONTOUR_ANYTHING));
    const Variant *variant = variant_of_value(analysis, value);
    uint32_t count = variant ? variant->arity : 0;
    Function *function = value_is_function(value) ? function_in(analysis, value, &count) : NULL;
    if (!function && (!variant || (variant->family->is_recursive && variant->arity > 0)))
        return lift_summary(analysis, value);

    const Abstract **parts = MX_NEW_ARRAY(analysis_arena(analysis), const Abstract *, count);
    for (uint32_t i = 0; i < count; i++)
        parts[i] = lift(analysis, function ? in_slot(analysis, value, i) : value_field(value, i),
                        depth + 1);
    return function ? abstract_closure(analysis, function, parts, count)
                    : abstract_constructed(analysis, NULL, variant, parts);
}

const Abstract *concrete_lift(Analysis *analysis, Value value) {
    return lift(analysis, value, 0);
}

const Abstract *concrete_lift_kept(Analysis *analysis, Value value) {
    Catalogue *catalogue = &analysis->catalogue;
    const Abstract *const *known = map_get(&catalogue->lifted, value);
    if (known)
        return *known;
    MxArena *round = reasoner_switch(&analysis->reasoner, &catalogue->arena);
    const Abstract *lifted = lift(analysis, value, 0);
    reasoner_switch(&analysis->reasoner, round);
    map_put(&catalogue->arena, &catalogue->lifted, value,
            mx_arena_copy(&catalogue->arena, &lifted, sizeof lifted));
    return lifted;
}
