// The scopes inside an item: parameters, patterns, `let`, `letrec`, `where` and qualifiers.
#include "types/names/resolver.h"

static Binders binders_of(Resolver *resolver, const Node *node) {
    Binders binders = {0};
    node_add_binders(resolver->arena, node, &binders);
    return binders;
}

static void warn_of_repeat(Resolver *resolver, const Node *binder, const Node *earlier) {
    report_warning(resolver->report, "repeated-variable", binder->span,
                   "`%s` is bound twice here, and this one hides the other", node_name(binder));
    report_related(resolver->report, earlier->span, "the first is here");
    report_help(resolver->report, "Repeating a name does not test for equality. Use two names, "
                                  "and compare them in a guard: `| x == y`.");
}

// Binds the names of a pattern or definition. Those of one `owner` should differ.
static void bind_all(Resolver *resolver, const Node *node, const Node *owner) {
    if (node->kind == NODE_BINDING || node->kind == NODE_PATTERN_BINDING) {
        bind_all(resolver, node->children[0], node->children[0]);
    } else if (node->kind != NODE_BINDER) {
        for (uint32_t i = 0; node_is_pattern(node) && i < node->child_count; i++)
            bind_all(resolver, node->children[i], owner);
    } else if (node->name) {
        const Node *earlier = resolver->meanings[node->name->index].binder;
        if (earlier && owner && earlier->id < node->id && node_name(node)[0] != '_' &&
            mx_span_covers(owner->span, earlier->span) && !binding_named_by(earlier))
            warn_of_repeat(resolver, node, earlier);
        resolver_bind(resolver, (Meaning){.binder = node});
    }
}

// A binding, lambda, clause or arm: its parameters are in scope in its body.
void resolve_abstraction(Resolver *resolver, const Node *node) {
    size_t outer = resolver->shadowed.count;
    NodeRun parameters = node_parameters(node);
    bool has_patterns = node->kind == NODE_CLAUSE || node->kind == NODE_ARM;
    if (node->kind == NODE_BINDING && node_scheme(node))
        resolve_node(resolver, node_scheme(node));
    if (node->kind == NODE_CLAUSE && node->children[0]->kind == NODE_NAME)
        program_facts(resolver->program, node->children[0])->binder =
            node->parent->parent->children[0];
    for (uint32_t i = 0; i < parameters.count; i++) {
        resolve_node(resolver, parameters.items[i]);
        bind_all(resolver, parameters.items[i], has_patterns ? node : NULL);
    }
    resolve_node(resolver, node_body(node));
    resolver_unbind_to(resolver, outer);
}

void resolve_recfun(Resolver *resolver, const Node *recfun) {
    const Node *binding = recfun->children[0];
    size_t outer = resolver->shadowed.count;
    bind_all(resolver, binding, NULL);
    resolve_node(resolver, binding);
    resolver_unbind_to(resolver, outer);
    if (program_facts(resolver->program, binding->children[0])->used)
        resolver_require_function(resolver, binding);
}

static bool is_unused(const Resolver *resolver, const Node *binder) {
    return !program_facts(resolver->program, binder)->used && node_name(binder)[0] != '_';
}

// Part of a pattern often goes unused, so that is no warning.
static void warn_if_unused(Resolver *resolver, const Node *definition) {
    Binders binders = binders_of(resolver, definition);
    MX_EACH (const Node *, binder, binders)
        if (!is_unused(resolver, *binder))
            return;
    if (binders.count == 0)
        return;
    const Node *binder = binders.items[0];
    report_warning(resolver->report, "unused-binding", binder->span, "`%s` is never used",
                   node_name(binder));
    report_help(resolver->report, "%s Remove it, or start its name with `_`.",
                definition->parent->kind == NODE_WHERE
                    ? "It is never evaluated."
                    : "It is still evaluated, and its steps still count.");
    report_fade(resolver->report);
    if (binder->name->is_operator || node_body(definition)->kind == NODE_CLAUSES)
        return;
    report_fix(resolver->report, "Rename to `_%s`", node_name(binder));
    report_edit(resolver->report, binder->span,
                mx_sprintf(resolver->arena, "_%s", node_name(binder)));
}

static void warn_of_unused_bindings(Resolver *resolver, const Node *owner) {
    NodeRun declarations = node_declarations(owner);
    for (uint32_t i = 0; i < declarations.count; i++)
        warn_if_unused(resolver, declarations.items[i]);
}

static void index_binders(Resolver *resolver, const Node *definition, Map *by_name) {
    Binders binders = binders_of(resolver, definition);
    MX_EACH (const Node *, binder, binders)
        if ((*binder)->name)
            map_put(resolver->arena, by_name, (*binder)->name->index + 1, (void *)*binder);
}

// A signature is for the next definition of its name, or failing that for the last.
static void attach_signatures(Resolver *resolver, NodeRun declarations) {
    bool any = false;
    for (uint32_t i = 0; i < declarations.count; i++)
        any |= declarations.items[i]->kind == NODE_SIGNATURE;
    Map by_name = {0};
    for (uint32_t i = 0; any && i < declarations.count; i++)
        index_binders(resolver, declarations.items[i], &by_name);
    for (uint32_t i = declarations.count; any && i-- > 0;) {
        const Node *node = declarations.items[i];
        index_binders(resolver, node, &by_name);
        for (uint32_t j = 0; node->kind == NODE_SIGNATURE && j + 1 < node->child_count; j++)
            if (node->children[j]->name)
                resolver_attach_signature(resolver, node->children[j],
                                          map_get(&by_name, node->children[j]->name->index + 1));
    }
}

static void resolve_declaration(Resolver *resolver, const Node *node) {
    resolve_node(resolver, node->kind == NODE_SIGNATURE ? node_body(node) : node);
}

// Each is in scope after itself, and stays so until the caller unbinds it.
static void resolve_in_sequence(Resolver *resolver, NodeRun declarations) {
    attach_signatures(resolver, declarations);
    for (uint32_t i = 0; i < declarations.count; i++) {
        resolve_declaration(resolver, declarations.items[i]);
        bind_all(resolver, declarations.items[i], NULL);
    }
}

void resolve_let(Resolver *resolver, const Node *let) {
    size_t outer = resolver->shadowed.count;
    resolve_in_sequence(resolver, node_declarations(let));
    resolve_node(resolver, node_body(let));
    resolver_unbind_to(resolver, outer);
    warn_of_unused_bindings(resolver, let);
}

// All are in scope in each, and stay so until the caller unbinds them. The cluster's users after
// them are the caller's.
static void resolve_together(Resolver *resolver, NodeRun declarations, Cluster *cluster) {
    attach_signatures(resolver, declarations);
    for (uint32_t i = 0; i < declarations.count; i++) {
        Binders binders = binders_of(resolver, declarations.items[i]);
        MX_EACH (const Node *, binder, binders)
            resolver_bind_once(resolver, resolver->meanings, (Meaning){*binder, cluster, i});
    }
    for (; cluster->current < declarations.count; cluster->current++)
        resolve_declaration(resolver, declarations.items[cluster->current]);
}

static void check_cycles(Resolver *resolver, const Node *owner, const Groups *groups) {
    NodeRun declarations = node_declarations(owner);
    MX_EACH (const Group, group, *groups)
        for (size_t i = 0; group->cyclic && i < group->members.count; i++)
            resolver_require_function(resolver, declarations.items[group->members.items[i]]);
    warn_of_unused_bindings(resolver, owner);
}

void resolve_letrec(Resolver *resolver, const Node *letrec) {
    size_t outer = resolver->shadowed.count;
    NodeRun declarations = node_declarations(letrec);
    Cluster cluster = resolver_new_cluster(resolver, declarations.count + 1);
    resolve_together(resolver, declarations, &cluster);
    resolve_node(resolver, node_body(letrec));
    resolver_unbind_to(resolver, outer);

    Groups *groups = MX_NEW(resolver->arena, Groups);
    *groups = groups_find(resolver->arena, cluster.uses, declarations.count);
    program_facts(resolver->program, letrec)->groups = groups;
    check_cycles(resolver, letrec, groups);
}

// Each one's names are in scope in those after it, and stay so until the caller unbinds them.
static void open_qualifiers(Resolver *resolver, NodeRun qualifiers) {
    for (uint32_t i = 0; i < qualifiers.count; i++) {
        const Node *qualifier = qualifiers.items[i];
        if (qualifier->kind == NODE_LET_QUALIFIER)
            resolve_in_sequence(resolver, node_declarations(qualifier));
        else
            resolve_node(resolver, qualifier);
        if (qualifier->kind == NODE_GENERATOR)
            bind_all(resolver, qualifier->children[0], qualifier->children[0]);
    }
}

// `result` sees them all. If it is a site of a `where`, it is the next user of `sites`.
static void resolve_qualified(Resolver *resolver, NodeRun qualifiers, const Node *result,
                              Cluster *sites) {
    size_t outer = resolver->shadowed.count;
    open_qualifiers(resolver, qualifiers);
    if (sites)
        sites->current++;
    resolve_node(resolver, result);
    resolver_unbind_to(resolver, outer);
    for (uint32_t i = 0; i < qualifiers.count; i++)
        if (qualifiers.items[i]->kind == NODE_LET_QUALIFIER)
            warn_of_unused_bindings(resolver, qualifiers.items[i]);
}

void resolve_comprehension(Resolver *resolver, const Node *comprehension) {
    NodeRun qualifiers = {comprehension->children + 1, comprehension->child_count - 1};
    resolve_qualified(resolver, qualifiers, comprehension->children[0], NULL);
}

static NodeRun conditions_of(const Node *guard) {
    return (NodeRun){guard->children, guard->child_count - 1};
}

void resolve_guard(Resolver *resolver, const Node *guard) {
    resolve_qualified(resolver, conditions_of(guard), node_body(guard), NULL);
}

// Each guard's conditions are one user of the cluster, and its expression is the next.
static void resolve_sites(Resolver *resolver, const Node *body, Cluster *cluster) {
    if (body->kind != NODE_GUARDS) {
        resolve_qualified(resolver, (NodeRun){0}, body, cluster);
        return;
    }
    for (uint32_t i = 0; i < body->child_count; i++, cluster->current++) {
        const Node *guard = body->children[i];
        resolve_qualified(resolver, conditions_of(guard), node_body(guard), cluster);
    }
}

void resolve_where(Resolver *resolver, const Node *where) {
    size_t outer = resolver->shadowed.count;
    NodeRun declarations = node_declarations(where);
    Cluster cluster = resolver_new_cluster(resolver, declarations.count + where_site_count(where));
    resolve_together(resolver, declarations, &cluster);
    resolve_sites(resolver, where->children[0], &cluster);
    resolver_unbind_to(resolver, outer);

    const Placement *placement = place_bindings(resolver, where, cluster.uses);
    program_facts(resolver->program, where)->placement = placement;
    check_cycles(resolver, where, &placement->groups);
}
