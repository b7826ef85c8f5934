// `let`, `letrec` and `where`.
#include "lower/rules.h"

// One binding, pattern binding or cyclic group, waiting for its body.
typedef struct Layer {
    TermKind kind;
    const Node *binding;
    Scope outside;
    Code *value;
    const Pattern *pattern; // of a TERM_CASE
} Layer;

// The course's `let (a, b) = …`.
static bool is_plain_pair(const Node *pattern) {
    return pattern->kind == NODE_PATTERN_TUPLE && pattern->child_count == 2 &&
           pattern->children[0]->kind == NODE_BINDER && pattern->children[1]->kind == NODE_BINDER;
}

// let p = a in e  is  case a of p -> e
static void open_binding(Builder *builder, const Node *binding, Layers *layers) {
    if (binding->kind == NODE_SIGNATURE)
        return;
    const Node *defined = binding->children[0];
    bool has_pattern = binding->kind == NODE_PATTERN_BINDING;
    Layer layer = {has_pattern ? TERM_CASE : TERM_LET, binding, builder->scope,
                   lower_node(builder, has_pattern ? node_body(binding) : binding), NULL};
    if (has_pattern)
        layer.pattern = lower_pattern(builder, defined, is_plain_pair(defined));
    else
        builder_bind(builder, defined);
    MX_PUSH(&builder->scratch, *layers, layer);
}

static void open_cycle(Builder *builder, NodeRun bindings, Indices members, Layers *layers) {
    Layer layer = {TERM_LETREC, bindings.items[members.items[0]], builder->scope, NULL, NULL};
    MX_EACH (const uint32_t, member, members)
        builder_bind(builder, bindings.items[*member]->children[0]);
    const Variable *variable = builder->scope.variables;
    for (size_t i = members.count; i-- > 0; variable = variable->outer) {
        Code *function = lower_node(builder, bindings.items[members.items[i]]);
        function->name = function->name ? function->name : variable->name;
        layer.value = build_two(builder, layer.binding->parent, TERM_GROUP, function, layer.value);
        layer.value->name = variable->name;
    }
    MX_PUSH(&builder->scratch, *layers, layer);
}

// A let for an acyclic binding, and a Letrec for a cyclic group.
static void open_group(Builder *builder, NodeRun declarations, const Group *group, Layers *layers) {
    if (group->cyclic)
        open_cycle(builder, declarations, group->members, layers);
    else
        open_binding(builder, declarations.items[group->members.items[0]], layers);
}

Layers open_sequence(Builder *builder, NodeRun declarations) {
    Layers layers = {0};
    for (uint32_t i = 0; i < declarations.count; i++)
        open_binding(builder, declarations.items[i], &layers);
    return layers;
}

// A `where` is the groups of a letrec, each just before the first guard or expression that needs
// it.
Layers open_site(Builder *builder, const Node *where, uint32_t site) {
    Layers layers = {0};
    if (where->kind != NODE_WHERE)
        return layers;
    const Placement *placement = program_facts(builder->program, where)->placement;
    MX_EACH (const uint32_t, group, placement->before[site])
        open_group(builder, node_declarations(where), &placement->groups.items[*group], &layers);
    return layers;
}

static Code *close_layer(Builder *builder, const Node *node, const Layer *layer, Code *body) {
    if (layer->kind == TERM_LET)
        return build_let(builder, node, layer->outside, layer->value, body);
    builder->scope = layer->outside;
    if (layer->kind == TERM_CASE) {
        Code *code = build_case(builder, node, layer->value, &(Arm){layer->pattern, body}, 1);
        code->term.object.op = is_plain_pair(layer->binding->children[0]) ? OP_PAIR : OP_NONE;
        return code;
    }
    Code *code = build_two(builder, node, TERM_LETREC, layer->value, body);
    body->introduced = code->binds[1];
    for (const Term *cell = &layer->value->term; cell; cell = term_next_cell(cell))
        cell->parts[0]->code->letrec = code;
    return code;
}

// A `let` goes on to its end. A binding that lies elsewhere stands for itself alone.
Code *close_layers(Builder *builder, const Node *node, Layers layers, Code *body) {
    while (layers.count > 0) {
        const Layer *layer = &layers.items[--layers.count];
        MxSpan span = layer->binding->span;
        body = close_layer(builder, node, layer, body);
        if (node->kind != NODE_RECFUN && layer->binding->parent != node)
            build_spanning(builder, body, span.start, span.end);
        else if (layers.count > 0)
            build_spanning(builder, body, span.start, node->span.end);
    }
    return body;
}

// let a = x; b = y in e  is nested lets. A letrec is its groups, nested in dependency order.
Code *lower_let(Builder *builder, const Node *node) {
    Layers layers = {0};
    if (node->kind == NODE_LET)
        layers = open_sequence(builder, node_declarations(node));
    else
        MX_EACH (const Group, group, *program_facts(builder->program, node)->groups)
            open_group(builder, node_declarations(node), group, &layers);
    return close_layers(builder, node, layers, lower_node(builder, node_body(node)));
}

// recfun f = e, with f free in e,  is  letrec f = e in f
Code *lower_recfun(Builder *builder, const Node *node) {
    if (program_is_function(builder->program, node))
        return lower_function(builder, node);
    Layers layers = {0};
    open_cycle(builder, (NodeRun){node->children, 1}, (Indices){(uint32_t[]){0}, 1, 1}, &layers);
    return close_layers(builder, node, layers,
                        build_variable(builder, node, builder_latest(builder)));
}
