// The names of types, and the number of arguments that types and constructors take.
#include "types/names/resolver.h"

#include "syntax/explain/absent.h"
#include "types/names/unknown_name.h"
#include "types/prelude.h"

static void check_type_arity(Resolver *resolver, const Node *name, const Node *binder) {
    uint32_t wanted = binder ? node_type_parameters(binder->parent).count : 0;
    if (name->child_count == wanted)
        return;
    report_error(resolver->report, "type-arity", name->span, "the type `%s` takes %s, but has %u",
                 node_name(name), mx_counted(resolver->arena, wanted, "argument"),
                 name->child_count);
    report_help(resolver->report, "A type with arguments needs parentheses to be an argument or a "
                                  "field itself: `Maybe (Tree a)`.");
}

void resolve_type_name(Resolver *resolver, const Node *name) {
    const Meaning *meaning = &resolver->type_meanings[name->name->index];
    Facts *facts = program_facts(resolver->program, name);
    bool is_predefined = predefined_type_named(node_name(name)) != NULL;
    facts->binder = meaning->binder;
    if (facts->binder)
        resolver_note_use(resolver, meaning);
    else if (!is_predefined && !resolver->program->is_prelude)
        facts->imported = prelude_type(node_name(name));
    if (facts->binder || facts->imported || is_predefined)
        check_type_arity(resolver, name, facts->binder ? facts->binder : facts->imported);
    else if (!resolver_excuses(resolver, name))
        report_unknown_type(resolver->program, name);
    resolve_children(resolver, name);
}

void check_context(Resolver *resolver, const Node *context) {
    if (context->kind == NODE_TYPE_NAME)
        report_absent_name(resolver->report, context->head, node_name(context));
    for (uint32_t i = 0; i < context->child_count; i++)
        check_context(resolver, context->children[i]);
}

static bool is_parameter(const Node *declaration, const Node *variable) {
    NodeRun parameters = node_type_parameters(declaration);
    for (uint32_t i = 0; i < parameters.count; i++)
        if (parameters.items[i]->name == variable->name)
            return true;
    return false;
}

void resolve_type_declaration(Resolver *resolver, const Node *declaration) {
    const Tree *tree = &resolver->program->tree;
    resolve_children(resolver, declaration);
    for (uint32_t id = node_first_id(declaration); id < declaration->id; id++) {
        const Node *node = tree->nodes.items[id];
        if (node->kind != NODE_TYPE_VARIABLE || is_parameter(declaration, node))
            continue;
        report_error(resolver->report, "unknown-type", node->span,
                     "the type variable `%s` is not a parameter of `%s`", node_name(node),
                     node_name(declaration->children[0]));
        report_help(resolver->report, "Name it before the `=`, as in `data Box a = Box a`.");
        return;
    }
}

void check_constructor_pattern(Resolver *resolver, const Node *pattern) {
    const Node *name = pattern_constructor(pattern);
    resolve_children(resolver, pattern);
    const Facts *facts = program_facts(resolver->program, name);
    const Node *binder = facts->binder ? facts->binder : facts->imported;
    uint32_t wanted = binder ? binder->parent->child_count - 1 : primitives[facts->primitive].arity;
    if (pattern->child_count - 1 == wanted || (!binder && facts->primitive == OP_NONE))
        return;
    if (facts->binder &&
        program_item_facts(resolver->program, program_item_of(resolver->program, binder))
            ->has_error) {
        resolver->report->error_count++;
        return;
    }
    report_error(resolver->report, "constructor-arity", pattern->span,
                 "`%s` has %s, but this pattern gives it %u", node_name(name),
                 mx_counted(resolver->arena, wanted, "field"), pattern->child_count - 1);
    if (facts->binder)
        report_related(resolver->report, binder->parent->span, "`%s` is declared here",
                       node_name(name));
    report_help(resolver->report, "Write a pattern for each field, or `_`. As a parameter, the "
                                  "whole needs parentheses: `f (Just x) = x`.");
}
