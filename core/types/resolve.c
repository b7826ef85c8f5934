// Links each name to its binder, and finds the dependency groups of the top level and of letrecs.
#include "types/program.h"
#include "types/unknown_name.h"

#include <string.h>

// Definitions that all see each other: the top level, or one letrec.
typedef struct {
    Indices *uses;
    uint32_t *last_user; // for each definition, one more than the latest that mentioned it
    uint32_t current;
} Cluster;

typedef struct {
    const Node *binder;
    Cluster *cluster; // NULL unless the binder belongs to one
    uint32_t index;
} Meaning;

typedef struct {
    const Symbol *name;
    Meaning meaning;
} Shadowed;

typedef struct {
    MxProgram *program;
    MxArena *arena;
    Report *report;
    Meaning *meanings; // by symbol index
    MX_VECTOR(Shadowed) shadowed;
} Resolver;

static void resolve(Resolver *resolver, const Node *node);

static void bind_as(Resolver *resolver, Meaning meaning) {
    const Symbol *name = meaning.binder->name;
    if (!name)
        return;
    MX_PUSH(resolver->arena, resolver->shadowed, (Shadowed){name, resolver->meanings[name->index]});
    resolver->meanings[name->index] = meaning;
}

static void bind(Resolver *resolver, const Node *binder) {
    bind_as(resolver, (Meaning){.binder = binder});
}

static void unbind_to(Resolver *resolver, size_t count) {
    while (resolver->shadowed.count > count) {
        const Shadowed *old = &resolver->shadowed.items[--resolver->shadowed.count];
        resolver->meanings[old->name->index] = old->meaning;
    }
}

static Cluster new_cluster(Resolver *resolver, size_t count) {
    return (Cluster){.uses = MX_NEW_ARRAY(resolver->arena, Indices, count),
                     .last_user = MX_NEW_ARRAY(resolver->arena, uint32_t, count)};
}

static void bind_in_cluster(Resolver *resolver, Cluster *cluster, const Node *binder,
                            uint32_t index) {
    const Meaning *earlier = binder->name ? &resolver->meanings[binder->name->index] : NULL;
    if (!earlier || earlier->cluster != cluster) {
        bind_as(resolver, (Meaning){binder, cluster, index});
        return;
    }
    // No name can reach it, so a warning that it is unused would be noise.
    program_facts(resolver->program, binder)->used = true;
    report_error(resolver->report, "duplicate-definition", binder->span, "`%s` is defined twice",
                 node_name(binder));
    report_related(resolver->report, earlier->binder->span, "the first definition is here");
    report_help(resolver->report, "Rename one, or join them into one definition with `if`.");
}

static void note_use(Resolver *resolver, const Meaning *meaning) {
    Cluster *cluster = meaning->cluster;
    if (!cluster || cluster->last_user[meaning->index] == cluster->current + 1)
        return;
    cluster->last_user[meaning->index] = cluster->current + 1;
    MX_PUSH(resolver->arena, cluster->uses[cluster->current], meaning->index);
}

static void resolve_name(Resolver *resolver, const Node *name) {
    const Meaning *meaning = &resolver->meanings[name->name->index];
    Facts *facts = program_facts(resolver->program, name);
    if (meaning->binder) {
        facts->binder = meaning->binder;
        program_facts(resolver->program, meaning->binder)->used = true;
        note_use(resolver, meaning);
    } else if (name->name->predefined != OP_NONE) {
        facts->primitive = name->name->predefined;
    } else {
        report_unknown_name(resolver->program, name);
    }
}

static void resolve_children(Resolver *resolver, const Node *node) {
    for (uint32_t i = 0; i < node->child_count; i++)
        resolve(resolver, node->children[i]);
}

// A binding, lambda or arm: its parameters are in scope in its body.
static void resolve_abstraction(Resolver *resolver, const Node *node) {
    size_t outer = resolver->shadowed.count;
    NodeRun parameters = node_parameters(node);
    for (uint32_t i = 0; i < parameters.count; i++)
        bind(resolver, parameters.items[i]);
    resolve_children(resolver, node);
    unbind_to(resolver, outer);
}

static void require_function(Resolver *resolver, const Node *binding) {
    const Node *binder = binding->children[0];
    if (program_is_function(resolver->program, binding))
        return;
    report_error(resolver->report, "cyclic-value", binder->span,
                 "`%s` is defined in terms of itself, but is not a function", node_name(binder));
    report_help(resolver->report, "Evaluation is call-by-value, so its value would be needed "
                                  "before it exists. Give it a parameter to delay it.");
}

static void resolve_recfun(Resolver *resolver, const Node *recfun) {
    const Node *binding = recfun->children[0];
    size_t outer = resolver->shadowed.count;
    bind(resolver, binding->children[0]);
    resolve(resolver, binding);
    unbind_to(resolver, outer);
    if (program_facts(resolver->program, binding->children[0])->used)
        require_function(resolver, binding);
}

static bool is_unused(const Resolver *resolver, const Node *binder) {
    return !program_facts(resolver->program, binder)->used && node_name(binder)[0] != '_';
}

// One half of a pair often goes unused, so that is no warning.
static void warn_of_unused_bindings(Resolver *resolver, const Node *let) {
    for (uint32_t i = 0; i + 1 < let->child_count; i++) {
        const Node *binding = let->children[i];
        const Node *binder = binding->children[0];
        if (!is_unused(resolver, binder) ||
            (binding->kind == NODE_PAIR_BINDING && !is_unused(resolver, binding->children[1])))
            continue;
        report_warning(resolver->report, "unused-binding", binder->span, "`%s` is never used",
                       node_name(binder));
        report_help(resolver->report, "It is still evaluated, and its steps still count. Remove "
                                      "it, or start its name with `_`.");
        report_fade(resolver->report);
        report_fix(resolver->report, "Rename to `_%s`", node_name(binder));
        report_edit(resolver->report, binder->span,
                    mx_sprintf(resolver->arena, "_%s", node_name(binder)));
    }
}

static void resolve_let(Resolver *resolver, const Node *let) {
    size_t outer = resolver->shadowed.count;
    for (uint32_t i = 0; i + 1 < let->child_count; i++) {
        const Node *binding = let->children[i];
        resolve(resolver, binding);
        bind(resolver, binding->children[0]);
        if (binding->kind == NODE_PAIR_BINDING)
            bind(resolver, binding->children[1]);
    }
    resolve(resolver, node_body(let));
    unbind_to(resolver, outer);
    warn_of_unused_bindings(resolver, let);
}

static void resolve_letrec(Resolver *resolver, const Node *letrec) {
    size_t outer = resolver->shadowed.count;
    uint32_t count = letrec->child_count - 1;
    // The body is one more user, of which the groups take no notice.
    Cluster cluster = new_cluster(resolver, letrec->child_count);
    for (uint32_t i = 0; i < count; i++)
        bind_in_cluster(resolver, &cluster, letrec->children[i]->children[0], i);
    for (; cluster.current <= count; cluster.current++)
        resolve(resolver, letrec->children[cluster.current]);
    unbind_to(resolver, outer);

    Groups *groups = MX_NEW(resolver->arena, Groups);
    *groups = groups_find(resolver->arena, cluster.uses, count);
    program_facts(resolver->program, letrec)->groups = groups;
    MX_EACH (const Group, group, *groups)
        for (size_t i = 0; group->cyclic && i < group->members.count; i++)
            require_function(resolver, letrec->children[group->members.items[i]]);
    warn_of_unused_bindings(resolver, letrec);
}

static void resolve_type_name(Resolver *resolver, const Node *node) {
    const char *name = node_name(node);
    if (strcmp(name, "Int") != 0 && strcmp(name, "Bool") != 0 && strcmp(name, "Unit") != 0)
        report_unknown_type(resolver->program, node);
}

static void resolve_signature(Resolver *resolver, const Node *signature) {
    const Node *name = signature->children[0];
    const Node *binder = resolver->meanings[name->name->index].binder;
    size_t errors = resolver->report->error_count;
    resolve(resolver, signature->children[1]);
    if (!binder) {
        report_error(resolver->report, "signature-without-definition", name->span,
                     "`%s` has a type but no definition", node_name(name));
        return;
    }
    program_facts(resolver->program, name)->binder = binder;
    ItemFacts *definition = &resolver->program->item_facts[binder->item];
    if (definition->signature) {
        report_error(resolver->report, "duplicate-definition", name->span,
                     "`%s` has two signatures", node_name(name));
        report_related(resolver->report, definition->signature->span, "the first is here");
    }
    // A definition does without a signature that is broken.
    if (resolver->report->error_count == errors && !resolver->report->muted)
        definition->signature = signature;
}

static void resolve(Resolver *resolver, const Node *node) {
    switch (node->kind) {
    case NODE_NAME:
        resolve_name(resolver, node);
        break;
    case NODE_OPERATOR:
        program_facts(resolver->program, node)->primitive = node->op;
        break;
    case NODE_LAMBDA:
    case NODE_BINDING:
    case NODE_ARM:
        resolve_abstraction(resolver, node);
        break;
    case NODE_RECFUN:
        resolve_recfun(resolver, node);
        break;
    case NODE_LET:
        resolve_let(resolver, node);
        break;
    case NODE_LETREC:
        resolve_letrec(resolver, node);
        break;
    case NODE_SIGNATURE:
        resolve_signature(resolver, node);
        break;
    case NODE_TYPE_NAME:
        resolve_type_name(resolver, node);
        break;
    default:
        resolve_children(resolver, node);
    }
}

// Errors in an item that did not parse are likelier to be echoes than news.
static size_t enter_item(Resolver *resolver, const Item *item) {
    resolver->report->muted = item->has_syntax_error;
    return resolver->report->error_count;
}

static void leave_item(Resolver *resolver, const Item *item, size_t errors_before) {
    program_item_facts(resolver->program, item)->has_error |=
        item->has_syntax_error || resolver->report->error_count > errors_before;
    resolver->report->muted = false;
}

static void require_top_level_functions(Resolver *resolver, const Group *group) {
    MX_EACH (const uint32_t, member, group->members) {
        const Item *item = &resolver->program->tree.items.items[*member];
        size_t errors = enter_item(resolver, item);
        require_function(resolver, item->root);
        leave_item(resolver, item, errors);
    }
}

static void bind_definitions(Resolver *resolver, Cluster *top, bool broken) {
    MX_EACH (const Item, item, resolver->program->tree.items) {
        if (!item_binder(item) || item->has_syntax_error != broken)
            continue;
        size_t errors = enter_item(resolver, item);
        bind_in_cluster(resolver, top, item_binder(item), item->root->item);
        leave_item(resolver, item, errors);
    }
}

void resolve_names(MxProgram *program) {
    const Tree *tree = &program->tree;
    Resolver resolver = {.program = program, .arena = &program->arena, .report = &program->report};
    resolver.meanings = MX_NEW_ARRAY(resolver.arena, Meaning, tree->lexed.symbol_count);
    Cluster top = new_cluster(&resolver, tree->items.count);
    // Those that parse go first, so that a half-typed rival never takes a name from one.
    bind_definitions(&resolver, &top, false);
    bind_definitions(&resolver, &top, true);
    MX_EACH (const Item, item, tree->items) {
        size_t errors = enter_item(&resolver, item);
        top.current = item->root->item;
        resolve(&resolver, item->root);
        program_item_facts(program, item)->uses = top.uses[top.current];
        leave_item(&resolver, item, errors);
    }
    program->groups = groups_find(resolver.arena, top.uses, tree->items.count);
    MX_EACH (const Group, group, program->groups)
        if (group->cyclic)
            require_top_level_functions(&resolver, group);
}
