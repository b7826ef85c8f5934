#include "types/infer/solver.h"

#include "mx/limits.h"

// A node costs memory as well as time.
enum { FUEL_FOR_A_COPY = 8 };

Type *solver_variable(Solver *solver, TypeKind kind, uint32_t level, const char *name) {
    Type *type = MX_NEW(solver->arena, Type);
    type->kind = kind;
    type->level = level;
    type->name = name;
    return type;
}

Type *solver_fresh(Solver *solver) {
    return solver_variable(solver, TYPE_VARIABLE, solver->level, NULL);
}

Type *solver_compound(Solver *solver, TypeKind kind, Type *left, Type *right) {
    Type *type = MX_NEW(solver->arena, Type);
    type->kind = kind;
    type->parts[0] = left;
    type->parts[1] = right;
    return type;
}

Type *solver_predefined(const Solver *solver, TypeKind kind) {
    switch (kind) {
    case TYPE_INT:
        return solver->integer;
    case TYPE_BOOL:
        return solver->boolean;
    case TYPE_CHAR:
        return solver->character;
    case TYPE_LIST:
        return solver->string;
    default:
        return solver->unit;
    }
}

static Type *generic(Solver *solver, Need need) {
    Type *variable = solver_variable(solver, TYPE_VARIABLE, TYPE_GENERIC, NULL);
    variable->need = need;
    return variable;
}

Type *solver_arrow(Solver *solver, Type *from, Type *to) {
    return solver_compound(solver, TYPE_FUNCTION, from, to);
}

static void define_operators(Solver *solver) {
    for (Op op = OP_ADD; op <= OP_OR; op++) {
        Type *operand = op >= OP_AND ? solver->boolean : solver->integer;
        if (primitive_is_comparison(op))
            operand = generic(solver, op >= OP_EQUAL ? NEED_EQ : NEED_ORD);
        Type *result = op >= OP_LESS ? solver->boolean : solver->integer;
        solver->primitives[op] =
            solver_arrow(solver, operand, solver_arrow(solver, operand, result));
    }
}

static void define_names(Solver *solver) {
    Type *a = generic(solver, NEED_NOTHING);
    Type *b = generic(solver, NEED_NOTHING);
    Type *countable = generic(solver, NEED_ENUM);
    Type *list = solver_compound(solver, TYPE_LIST, a, NULL);
    Type *pair = solver_compound(solver, TYPE_PRODUCT, a, b);
    Type *sum = solver_compound(solver, TYPE_SUM, a, b);
    Type **types = solver->primitives;
    types[OP_NEGATE] = solver_arrow(solver, solver->integer, solver->integer);
    types[OP_NOT] = solver_arrow(solver, solver->boolean, solver->boolean);
    types[OP_TRUE] = types[OP_FALSE] = solver->boolean;
    types[OP_NIL] = list;
    types[OP_CONS] = solver_arrow(solver, a, solver_arrow(solver, list, list));
    types[OP_HEAD] = solver_arrow(solver, list, a);
    types[OP_TAIL] = solver_arrow(solver, list, list);
    types[OP_NULL] = solver_arrow(solver, list, solver->boolean);
    types[OP_PAIR] = solver_arrow(solver, a, solver_arrow(solver, b, pair));
    types[OP_FST] = solver_arrow(solver, pair, a);
    types[OP_SND] = solver_arrow(solver, pair, b);
    types[OP_SHOW] = solver_arrow(solver, a, solver->string);
    types[OP_ERROR] = solver_arrow(solver, solver->string, a);
    types[OP_RAISE] = solver_arrow(solver, solver->integer, a);
    types[OP_UNDEFINED] = a;
    types[OP_SUCC] = solver_arrow(solver, countable, countable);
    types[OP_FROM_ENUM] = solver_arrow(solver, countable, solver->integer);
    types[OP_ENUM_SKIP] = solver_arrow(solver, solver->integer, types[OP_SUCC]);
    types[OP_INL] = solver_arrow(solver, a, sum);
    types[OP_INR] = solver_arrow(solver, b, sum);
}

Solver solver_new(MxArena *arena) {
    Solver solver = {.arena = arena, .depth_limit = mx_depth_limit()};
    solver.integer = solver_compound(&solver, TYPE_INT, NULL, NULL);
    solver.boolean = solver_compound(&solver, TYPE_BOOL, NULL, NULL);
    solver.unit = solver_compound(&solver, TYPE_UNIT, NULL, NULL);
    solver.character = solver_compound(&solver, TYPE_CHAR, NULL, NULL);
    solver.string = solver_compound(&solver, TYPE_LIST, solver.character, NULL);
    define_operators(&solver);
    define_names(&solver);
    return solver;
}

static bool spend(Solver *solver, size_t fuel, unsigned depth) {
    solver->exhausted |= fuel > solver->fuel || depth > solver->depth_limit;
    if (!solver->exhausted)
        solver->fuel -= fuel;
    return !solver->exhausted;
}

static bool first_visit(Solver *solver, Type *type) {
    bool first = type->walk != solver->walk;
    type->walk = solver->walk;
    return first;
}

static void add_need(Solver *solver, Type *variable, Need need) {
    if (variable->need == NEED_NOTHING && need != NEED_NOTHING)
        MX_PUSH(solver->arena, solver->needy, variable);
    variable->need = MX_MAX(variable->need, (uint8_t)need);
}

// Whether its outermost form allows it.
static bool meets(const Type *type, Need need) {
    if (type->kind == TYPE_RIGID)
        return type->need >= need;
    if (type->kind == TYPE_DATA)
        return need == NEED_ENUM ? type->data->is_enumeration : !type->data->holds_function;
    if (need == NEED_ENUM)
        return type->kind == TYPE_INT || type->kind == TYPE_BOOL || type->kind == TYPE_CHAR;
    return type->kind != TYPE_FUNCTION;
}

static bool require(Solver *solver, Type *type, Need need, unsigned depth) {
    type = type_resolve(type);
    if (!first_visit(solver, type) || !spend(solver, 1, depth))
        return true;
    if (type->kind == TYPE_VARIABLE) {
        add_need(solver, type, need);
        return true;
    }
    solver->shortfall = (Shortfall){type, need};
    bool met = meets(type, need);
    for (unsigned i = 0; i < type_part_count(type) && met; i++)
        met = require(solver, type->parts[i], need, depth + 1);
    return met;
}

bool solver_require(Solver *solver, Type *type, Need need) {
    solver->walk++;
    return require(solver, type, need, 0);
}

bool solver_holds_function(Solver *solver, Type *type) {
    return !solver_require(solver, type, NEED_NOTHING);
}

void solver_default(Solver *solver) {
    MX_EACH (Type *, variable, solver->needy) {
        if ((*variable)->link)
            continue;
        (*variable)->link = solver_compound(solver, TYPE_INT, NULL, NULL);
        (*variable)->link->need = (*variable)->need;
    }
    solver->needy.count = 0;
}

// The occurs check. It also lowers levels, as `type` is about to be as widely known as `variable`.
static Unification admit(Solver *solver, const Type *variable, Type *type, unsigned depth) {
    type = type_resolve(type);
    if (type->ground || !first_visit(solver, type) || !spend(solver, 1, depth))
        return UNIFIED;
    if (type == variable)
        return UNIFY_INFINITE;
    if (type->kind == TYPE_RIGID && type->level > variable->level)
        return UNIFY_ESCAPE;
    if (type->kind == TYPE_VARIABLE)
        type->level = MX_MIN(type->level, variable->level);
    Unification result = UNIFIED;
    for (unsigned i = 0; i < type_part_count(type) && result == UNIFIED; i++)
        result = admit(solver, variable, type->parts[i], depth + 1);
    return result;
}

static Unification link_variable(Solver *solver, Type *variable, Type *type) {
    solver->walk++;
    Unification result = admit(solver, variable, type, 0);
    if (result == UNIFIED && variable->need != NEED_NOTHING &&
        !solver_require(solver, type, variable->need))
        result = UNIFY_UNMET;
    if (result == UNIFIED && !solver->exhausted) {
        variable->link = type;
        if (type->kind == TYPE_VARIABLE && type->rank == variable->rank)
            type->rank++;
        MX_PUSH(solver->arena, solver->trail, variable);
    }
    return result;
}

static Unification unify(Solver *solver, Type *a, Type *b, unsigned depth) {
    a = type_resolve(a);
    b = type_resolve(b);
    if (a == b || !spend(solver, 1, depth))
        return UNIFIED;
    // Of two variables the one of lower rank is linked, which keeps every chain logarithmic.
    if (b->kind == TYPE_VARIABLE && (a->kind != TYPE_VARIABLE || b->rank <= a->rank))
        return link_variable(solver, b, a);
    if (a->kind == TYPE_VARIABLE)
        return link_variable(solver, a, b);
    if (a->kind != b->kind || a->kind == TYPE_RIGID || (a->kind == TYPE_DATA && a->data != b->data))
        return UNIFY_MISMATCH;
    Unification result = UNIFIED;
    for (unsigned i = 0; i < type_part_count(a) && result == UNIFIED; i++)
        result = unify(solver, a->parts[i], b->parts[i], depth + 1);
    return result;
}

Unification solver_unify(Solver *solver, Type *a, Type *b) {
    solver->trail.count = 0;
    Unification result = unify(solver, a, b, 0);
    if (result != UNIFIED)
        MX_EACH (Type *, variable, solver->trail)
            (*variable)->link = NULL;
    return result;
}

// Returns the size of the type written out in full, or just over the limit if that is smaller.
static uint32_t generalise(Solver *solver, Type *type, unsigned depth) {
    type = type_resolve(type);
    if (type->ground || !first_visit(solver, type) || !spend(solver, 1, depth))
        return type->size;
    if (type->kind == TYPE_VARIABLE && type->level > solver->level && type->level != TYPE_GENERIC)
        type->level = type->need == NEED_NOTHING ? TYPE_GENERIC : solver->level;
    uint32_t size = 1;
    bool ground = type->kind > TYPE_RIGID;
    for (unsigned i = 0; i < type_part_count(type); i++) {
        size += generalise(solver, type->parts[i], depth + 1);
        ground &= type_resolve(type->parts[i])->ground;
    }
    type->ground = ground;
    type->size = MX_MIN(size, MX_MAX_TYPE_NODES + 1);
    return type->size;
}

void solver_generalise(Solver *solver, Type *type) {
    solver->walk++;
    if (generalise(solver, type, 0) > MX_MAX_TYPE_NODES)
        solver->exhausted = true;
}

static Type *instantiate(Solver *solver, Type *type, unsigned depth) {
    type = type_resolve(type);
    if (type->ground)
        return type;
    if (!first_visit(solver, type))
        return type->copy;
    type->copy = type;
    if (!spend(solver, FUEL_FOR_A_COPY, depth))
        return type;
    if (type->kind == TYPE_VARIABLE && type->level == TYPE_GENERIC) {
        type->copy = solver_fresh(solver);
        add_need(solver, type->copy, type->need);
    }
    Type *parts[2] = {NULL, NULL};
    bool changed = false;
    for (unsigned i = 0; i < type_part_count(type); i++) {
        parts[i] = instantiate(solver, type->parts[i], depth + 1);
        changed |= parts[i] != type_resolve(type->parts[i]);
    }
    if (changed)
        type->copy = solver_compound(solver, type->kind, parts[0], parts[1]);
    return type->copy;
}

Type *solver_instantiate(Solver *solver, Type *scheme) {
    solver->walk++;
    Type *type = instantiate(solver, scheme, 0);
    // A partial copy still holds quantified variables, which must never be linked.
    return solver->exhausted ? solver_fresh(solver) : type;
}
