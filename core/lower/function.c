// Lambdas, `recfun` and definitions with parameters.
#include "lower/rules.h"

static Code *lower_nested(Builder *builder, const Node *node, uint32_t bound_before);

static Indices *mentions_of(Builder *builder, const char *name) {
    uint64_t key = hash_bytes(0, name, strlen(name));
    if (!map_get(&builder->mentions, key))
        map_put(&builder->scratch, &builder->mentions, key, MX_NEW(&builder->scratch, Indices));
    return map_get(&builder->mentions, key);
}

// Once for the item, since a search of the clauses for each column would be quadratic.
static void index_mentions(Builder *builder) {
    for (uint32_t id = builder->item->first_id; id <= builder->item->root->id; id++) {
        const Node *node = builder->program->tree.nodes.items[id];
        if (node->kind != NODE_NAME && node->kind != NODE_BINDER)
            continue;
        Indices *mentions = mentions_of(builder, node_name(node));
        MX_PUSH(&builder->scratch, *mentions, id);
    }
}

static size_t count_below(const Indices *sorted, uint32_t limit) {
    size_t low = 0;
    for (size_t high = sorted->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (sorted->items[middle] < limit)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// Whether every use of a name in the clauses means the whole argument in one column.
static bool names_only_column(Builder *builder, const Node *clauses, const char *name,
                              const Node *column) {
    if (builder->mentions.count == 0)
        index_mentions(builder);
    const Indices *mentions = mentions_of(builder, name);
    size_t end = count_below(mentions, clauses->id);
    for (size_t i = count_below(mentions, node_first_id(clauses)); i < end; i++) {
        const Node *node = builder->program->tree.nodes.items[mentions->items[i]];
        const Node *binder =
            node->kind == NODE_NAME ? program_facts(builder->program, node)->binder : node;
        if (!binder || binder_is_top_level(binder) || node_parameter_of(binder) != column)
            return false;
    }
    return true;
}

// The first name that a clause gives the argument, if that confuses it with nothing; else NULL.
static const char *written_name(Builder *builder, const Node *clauses, uint32_t index) {
    const Node *column = node_parameters(clauses->children[0]).items[index];
    for (uint32_t i = 0; i < clauses->child_count; i++) {
        const Node *pattern =
            node_without_parens(node_parameters(clauses->children[i]).items[index]);
        const char *name = node_name(pattern);
        if (pattern->kind == NODE_BINDER && name[0] != '_')
            return names_only_column(builder, clauses, name, column) ? name : NULL;
    }
    return NULL;
}

// What people call a value of this type: `n`, `list`, or `t` for a Tree.
static const char *name_for_type(MxArena *arena, Type *type) {
    static const char *const names[TYPE_FUNCTION + 1] = {
        [TYPE_INT] = "n",     [TYPE_BOOL] = "b", [TYPE_UNIT] = "u",       [TYPE_CHAR] = "c",
        [TYPE_LIST] = "list", [TYPE_SUM] = "s",  [TYPE_PRODUCT] = "pair", [TYPE_FUNCTION] = "g",
    };
    const DataType *declared = type_declared(type);
    if (declared && declared->name[0] >= 'A' && declared->name[0] <= 'Z')
        return mx_sprintf(arena, "%c", declared->name[0] - 'A' + 'a');
    return type_is_string(type) ? "text" : names[type_kind(type)] ? names[type_kind(type)] : "x";
}

// `taken` has the names that earlier columns started from. A later one adds its place to such a
// one.
static const char *made_up_name(Builder *builder, const Node *clauses, uint32_t index, Map *taken) {
    const Node *column = node_parameters(clauses->children[0]).items[index];
    const char *name =
        name_for_type(&builder->scratch, program_facts(builder->program, column)->type);
    uint64_t key = hash_bytes(0, name, strlen(name));
    if (map_get(taken, key))
        name = mx_sprintf(&builder->scratch, "%s%u", name, index + 1);
    map_put(&builder->scratch, taken, key, builder);
    while (!names_only_column(builder, clauses, name, column))
        name = mx_sprintf(&builder->scratch, "%s'", name);
    return name;
}

// The term needs a name for each argument, even where the clauses have only patterns. Traces show
// it, and e-naive looks it up.
static Variable *bind_argument(Builder *builder, const Node *function, uint32_t index, Map *taken) {
    const Node *body = node_body(function);
    if (body->kind != NODE_CLAUSES)
        return builder_bind(builder, node_parameters(function).items[index]);
    const char *written = written_name(builder, body, index);
    Variable *variable =
        builder_invent(builder, written ? written : made_up_name(builder, body, index, taken));
    variable->is_made_up = !written;
    builder_attribute(builder, variable, node_parameters(body->children[0]).items[index]);
    return variable;
}

// `bound` counts the variables of this function and of those that it is directly inside.
static Variable *as_parameter(Variable *variable, uint32_t *bound) {
    variable->is_parameter = true;
    variable->is_first = (*bound)++ == 0;
    return variable;
}

static Code *lower_function_body(Builder *builder, const Node *function, const Local *arguments,
                                 uint32_t bound) {
    const Node *body = program_essence(builder->program, node_body(function));
    if (program_is_function(builder->program, body))
        return lower_nested(builder, body, bound);
    Remainder remainder = {function, .subjects = arguments, .subject_count = node_arity(function)};
    Code *code;
    if (body->kind == NODE_CLAUSES) {
        remainder.owner = body;
        remainder.rows = (NodeRun){body->children, body->child_count};
        code = build_principal(builder, body, lower_rows(builder, remainder));
    } else {
        code = lower_body(builder, body, &remainder);
    }
    code->is_body = true;
    code->introduced = bound;
    return code;
}

// \x y -> e  and  f x y = e  are  \x -> \y -> e;  recfun f x y = e  is  recfun f x = \y -> e
static Code *lower_nested(Builder *builder, const Node *node, uint32_t bound_before) {
    bool recursive = node->kind == NODE_RECFUN;
    const Node *function = recursive ? node->children[0] : node;
    uint32_t arity = node_arity(function);
    Scope *outside = MX_NEW_ARRAY(&builder->scratch, Scope, arity);
    Local *arguments = MX_NEW_ARRAY(&builder->scratch, Local, arity);
    Variable *itself = NULL;
    uint32_t bound = bound_before;
    Map taken = {0};
    for (uint32_t i = 0; i < arity; i++) {
        outside[i] = builder->scope;
        if (i == 0 && recursive) {
            itself = as_parameter(builder_bind(builder, function->children[0]), &bound);
            itself->is_itself = true;
        }
        as_parameter(bind_argument(builder, function, i, &taken), &bound);
        arguments[i] = builder_latest(builder);
    }
    Code *code = lower_function_body(builder, function, arguments, bound);
    for (uint32_t i = arity; i-- > 0;)
        code = build_function(builder, node, outside[i], code);
    code->name = itself ? itself->name : NULL;
    return code;
}

Code *lower_function(Builder *builder, const Node *node) {
    return lower_nested(builder, node, 0);
}

Code *lower_clauses(Builder *builder, const Node *clauses) {
    uint32_t arity = node_arity(clauses->parent);
    Local *arguments = MX_NEW_ARRAY(&builder->scratch, Local, arity);
    Map taken = {0};
    for (uint32_t i = 0; i < arity; i++) {
        bind_argument(builder, clauses->parent, i, &taken);
        arguments[i] = builder_latest(builder);
    }
    return lower_rows(builder, (Remainder){clauses,
                                           {clauses->children, clauses->child_count},
                                           arguments,
                                           .subject_count = arity});
}
