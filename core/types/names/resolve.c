// Links each name to its binder, and finds the dependency groups of the top level.
#include "types/names/resolver.h"

#include "types/names/misreading.h"
#include "types/names/unknown_name.h"
#include "types/prelude.h"

Cluster resolver_new_cluster(Resolver *resolver, size_t count) {
    return (Cluster){.uses = MX_NEW_ARRAY(resolver->arena, Indices, count),
                     .last_user = MX_NEW_ARRAY(resolver->arena, uint32_t, count)};
}

void resolver_bind(Resolver *resolver, Meaning meaning) {
    const Symbol *name = meaning.binder->name;
    if (!name)
        return;
    MX_PUSH(resolver->arena, resolver->shadowed, (Shadowed){name, resolver->meanings[name->index]});
    resolver->meanings[name->index] = meaning;
    if (primitive_is_operator(name->predefined))
        resolver->rebound_operators[name->predefined] = name;
}

static void report_duplicate(Resolver *resolver, const Node *binder, const Node *earlier) {
    const Node *binding = binding_named_by(binder);
    // No name can reach it, so a warning that it is unused would be noise.
    program_facts(resolver->program, binder)->used = true;
    report_error(resolver->report, "duplicate-definition", binder->span, "`%s` is defined twice",
                 node_name(binder));
    report_related(resolver->report, earlier->span, "the first definition is here");
    report_help(resolver->report,
                binding && node_takes_parameters(binding)
                    ? "A function's clauses must follow each other. Move this up, or rename it."
                    : "Rename one of them.");
}

void resolver_bind_once(Resolver *resolver, Meaning *table, Meaning meaning) {
    const Symbol *name = meaning.binder->name;
    if (!name)
        return;
    bool is_wildcard = !binding_named_by(meaning.binder) && strcmp(name->text, "_") == 0;
    if (table[name->index].cluster == meaning.cluster && !is_wildcard)
        report_duplicate(resolver, meaning.binder, table[name->index].binder);
    else if (table == resolver->meanings)
        resolver_bind(resolver, meaning);
    else
        table[name->index] = meaning;
}

void resolver_unbind_to(Resolver *resolver, size_t count) {
    while (resolver->shadowed.count > count) {
        const Shadowed *old = &resolver->shadowed.items[--resolver->shadowed.count];
        resolver->meanings[old->name->index] = old->meaning;
    }
}

void resolver_note_use(Resolver *resolver, const Meaning *meaning) {
    Cluster *cluster = meaning->cluster;
    if (!cluster || cluster->last_user[meaning->index] == cluster->current + 1)
        return;
    cluster->last_user[meaning->index] = cluster->current + 1;
    MX_PUSH(resolver->arena, cluster->uses[cluster->current], meaning->index);
}

// The other errors of a misread item are echoes, as they would be of a syntax error.
static bool explain_misreading(Resolver *resolver, const Node *name) {
    Report *report = resolver->report;
    MxDiagnostics *all = &report->diagnostics;
    if (report->muted || !report_misread_name(resolver->program, name))
        return false;
    all->items[resolver->first_diagnostic] = MX_LAST(*all);
    all->count = resolver->first_diagnostic + 1;
    resolver->program->tree.items.items[name->item].has_syntax_error = report->muted = true;
    return true;
}

bool resolver_excuses(Resolver *resolver, const Node *name) {
    uint32_t *latest = &resolver->unknown_in[name->name->index];
    // A slip in a pattern leaves each use of its variable unknown, and one error says so.
    bool is_repeat =
        *latest == name->item + 1 && !program_item_of(resolver->program, name)->is_version_1;
    bool is_excused =
        is_repeat || resolver->refused[name->name->index] ||
        (resolver->lacks_constructor && name->kind == NODE_NAME && name->name->is_constructor);
    *latest = name->item + 1;
    resolver->report->error_count += is_excused;
    return is_excused;
}

static void report_unknown(Resolver *resolver, const Node *name) {
    if (!explain_misreading(resolver, name) && !resolver_excuses(resolver, name))
        report_unknown_name(resolver->program, name);
}

// The parser took an infix name for one that it hides, so the file must be read again.
static void note_own_name(Resolver *resolver, MxSpan name) {
    MX_PUSH(resolver->arena, resolver->program->misread, name.start);
}

static void resolve_name(Resolver *resolver, const Node *name) {
    Facts *facts = program_facts(resolver->program, name);
    const Meaning *meaning = name->name ? &resolver->meanings[name->name->index] : NULL;
    if (meaning && meaning->binder) {
        facts->binder = meaning->binder;
        program_facts(resolver->program, meaning->binder)->used = true;
        resolver_note_use(resolver, meaning);
        return;
    }
    facts->primitive = meaning ? name->name->predefined : name->op;
    if (facts->primitive == OP_NONE && !resolver->program->is_prelude)
        facts->imported = prelude_value(node_name(name));
    if (meaning && facts->primitive == OP_NONE && !facts->imported)
        report_unknown(resolver, name);
}

static void resolve_infix(Resolver *resolver, const Node *node) {
    resolve_children(resolver, node);
    const Symbol *symbol = resolver->rebound_operators[node->op];
    if (symbol && resolver->meanings[symbol->index].binder)
        note_own_name(resolver, node->head);
    if (node->kind != NODE_INFIX)
        return;
    const Node *binder = program_facts(resolver->program, node->children[1])->binder;
    if (binder && (node->presumed ||
                   (resolver->owns_fixity[binder->name->index] && !binder_is_top_level(binder))))
        note_own_name(resolver, node->children[1]->span);
    check_grouping(resolver, node);
}

void resolve_children(Resolver *resolver, const Node *node) {
    for (uint32_t i = 0; i < node->child_count; i++)
        resolve_node(resolver, node->children[i]);
}

void resolver_require_function(Resolver *resolver, const Node *definition) {
    const Node *defined = definition->children[0];
    if (definition->kind == NODE_BINDING && program_is_function(resolver->program, definition))
        return;
    report_error(resolver->report, "cyclic-value", defined->span,
                 "`%s` is defined in terms of itself, but is not a function",
                 tree_excerpt(resolver->arena, &resolver->program->tree, defined->span, 30));
    report_help(resolver->report,
                "Evaluation is not lazy, so its value would be needed before it exists. Give it a "
                "parameter: for an infinite list, how many elements to make.");
}

void resolver_attach_signature(Resolver *resolver, const Node *name, const Node *binder) {
    if (!binder) {
        report_error(resolver->report, "signature-without-definition", name->span,
                     "`%s` has a type but no definition", node_name(name));
        return;
    }
    program_facts(resolver->program, name)->binder = binder;
    Facts *facts = program_facts(resolver->program, binder);
    if (facts->signature) {
        report_error(resolver->report, "duplicate-definition", name->span,
                     "`%s` has two signatures", node_name(name));
        report_related(resolver->report, facts->signature->span, "the first is here");
    } else {
        facts->signature = name->parent;
    }
}

// A definition does without a signature that is broken.
static void resolve_top_signature(Resolver *resolver, const Node *signature) {
    MxProgram *program = resolver->program;
    size_t errors = resolver->report->error_count;
    resolve_node(resolver, node_body(signature));
    bool sound = resolver->report->error_count == errors && !resolver->report->muted;
    for (uint32_t i = 0; i + 1 < signature->child_count; i++) {
        const Node *name = signature->children[i];
        const Node *binder = name->name ? resolver->meanings[name->name->index].binder : NULL;
        if (binder && !sound)
            program_facts(program, name)->binder = binder;
        else if (name->name && (binder || !resolver->refused[name->name->index]))
            resolver_attach_signature(resolver, name, binder);
        if (binder)
            program->item_facts[binder->item].signature = program_facts(program, binder)->signature;
    }
}

void resolve_node(Resolver *resolver, const Node *node) {
    static void (*const rules[NODE_TYPE_FUNCTION + 1])(Resolver *, const Node *) = {
        [NODE_NAME] = resolve_name,
        [NODE_OPERATOR] = resolve_name,
        [NODE_INFIX] = resolve_infix,
        [NODE_BINARY] = resolve_infix,
        [NODE_LAMBDA] = resolve_abstraction,
        [NODE_BINDING] = resolve_abstraction,
        [NODE_CLAUSE] = resolve_abstraction,
        [NODE_ARM] = resolve_abstraction,
        [NODE_RECFUN] = resolve_recfun,
        [NODE_LET] = resolve_let,
        [NODE_LETREC] = resolve_letrec,
        [NODE_WHERE] = resolve_where,
        [NODE_GUARD] = resolve_guard,
        [NODE_COMPREHENSION] = resolve_comprehension,
        [NODE_PATTERN_APPLY] = check_constructor_pattern,
        [NODE_PATTERN_INFIX] = check_constructor_pattern,
        [NODE_SIGNATURE] = resolve_top_signature,
        [NODE_DATA] = resolve_type_declaration,
        [NODE_SYNONYM] = resolve_type_declaration,
        [NODE_CONTEXT] = check_context,
        [NODE_TYPE_NAME] = resolve_type_name,
    };
    (rules[node->kind] ? rules[node->kind] : resolve_children)(resolver, node);
}

// Errors in an item that did not parse are likelier to be echoes than news.
static size_t enter_item(Resolver *resolver, const Item *item) {
    resolver->report->muted = item->has_syntax_error;
    resolver->first_diagnostic = resolver->report->diagnostics.count;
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
        if (item->binder)
            resolver_require_function(resolver, item->root);
        leave_item(resolver, item, errors);
    }
}

static void refuse_all_names(Resolver *resolver, const Item *item) {
    const Token *token = item->first_token;
    for (; token->kind != TOKEN_END && token->span.end <= item->span.end; token++)
        if (token->name)
            resolver->refused[token->name->index] = true;
}

// A broken declaration may define any name in it, and a broken clause its first.
static void note_refused_names(Resolver *resolver, const Item *item) {
    const Token *first = item->first_token;
    if (item->has_syntax_error && (item->kind == NODE_PASSED_OVER || token_declares_type(first)))
        refuse_all_names(resolver, item);
    else if (node_is_expression(item->root) && first->kind == TOKEN_NAME &&
             (item->has_syntax_error || item_may_be_clause(resolver->program, item)))
        resolver->refused[first->name->index] = true;
}

static void bind_item(Resolver *resolver, const Item *item) {
    const Node *root = item->root;
    size_t errors = enter_item(resolver, item);
    Binders binders = item_binders(resolver->arena, item);
    MX_EACH (const Node *, binder, binders) {
        resolver_bind_once(resolver, resolver->meanings,
                           (Meaning){*binder, resolver->top, root->item});
        if (program_declares_fixity(resolver->program, *binder))
            resolver->owns_fixity[(*binder)->name->index] = true;
        resolver->lacks_constructor |= binder_is_constructor(*binder) && !(*binder)->name;
        resolver->program->hides[(*binder)->name ? (*binder)->name->predefined : OP_NONE] = true;
    }
    if (item_declares_type(item))
        resolver_bind_once(resolver, resolver->type_meanings,
                           (Meaning){root->children[0], resolver->top, root->item});
    note_refused_names(resolver, item);
    leave_item(resolver, item, errors);
}

static void resolve_item(Resolver *resolver, const Item *item) {
    size_t errors = enter_item(resolver, item);
    resolver->top->current = item->root->item;
    resolver->copies_left = expansion_allowed(item);
    resolve_node(resolver, item->root);
    limit_expansion(resolver, item);
    leave_item(resolver, item, errors);
}

// A definition needs the types that its signature names.
static void record_uses(Resolver *resolver, uint32_t item) {
    ItemFacts *facts = &resolver->program->item_facts[item];
    Indices *uses = resolver->top->uses;
    if (facts->signature)
        MX_EACH (const uint32_t, type, uses[facts->signature->item])
            MX_PUSH(resolver->arena, uses[item], *type);
    facts->uses = uses[item];
}

void resolve_names(MxProgram *program) {
    const Tree *tree = &program->tree;
    Resolver resolver = {.program = program, .arena = &program->arena, .report = &program->report};
    resolver.meanings = MX_NEW_ARRAY(resolver.arena, Meaning, tree->lexed.symbol_count);
    resolver.type_meanings = MX_NEW_ARRAY(resolver.arena, Meaning, tree->lexed.symbol_count);
    resolver.refused = MX_NEW_ARRAY(resolver.arena, bool, tree->lexed.symbol_count);
    resolver.unknown_in = MX_NEW_ARRAY(resolver.arena, uint32_t, tree->lexed.symbol_count);
    resolver.owns_fixity = MX_NEW_ARRAY(resolver.arena, bool, tree->lexed.symbol_count);
    Cluster top = resolver_new_cluster(&resolver, tree->items.count);
    resolver.top = &top;
    // Those that parse go first, so that a half-typed rival never takes a name from one.
    for (int broken = false; broken <= true; broken++)
        MX_EACH (const Item, item, tree->items)
            if (item->has_syntax_error == broken)
                bind_item(&resolver, item);
    MX_EACH (const Item, item, tree->items)
        resolve_item(&resolver, item);
    for (uint32_t i = 0; i < tree->items.count; i++)
        record_uses(&resolver, i);
    program->groups = groups_find(resolver.arena, top.uses, tree->items.count);
    MX_EACH (const Group, group, program->groups)
        if (group->cyclic)
            require_top_level_functions(&resolver, group);
    merge_absent_features(program);
}
