// Rewrites an expression in the other notation, by writing out its term as a trace would.
#include "ide/refactor/refactor.h"

#include "run/evaluator.h"
#include "run/target.h"
#include "trace/notation.h"

static const Node *with_its_parentheses(const Node *node) {
    while (node->parent && node->parent->kind == NODE_PARENS)
        node = node->parent;
    return node;
}

const Node *refactor_term_at(const MxProgram *program, MxSpan cursor) {
    const Node *node = tree_node_covering(&program->tree, cursor);
    const Node *term = NULL;
    for (; node && node->parent; node = node->parent)
        term = node->is_abstract && node_is_expression(node) ? node : term;
    return node && node_is_expression(node) ? node : term;
}

// A term has no place for these, so they would be lost.
static bool has_annotation(const MxProgram *program, const Node *node) {
    for (uint32_t id = node_first_id(node); id < node->id; id++)
        if (program->tree.nodes.items[id]->kind == NODE_SCHEME)
            return true;
    return false;
}

// The predefined or imported name that a term is written with, or NULL.
static const char *outside_name(const Code *code, MxNotation notation) {
    const Term *term = &code->term;
    if (term_kind(term) == TERM_GLOBAL)
        return code->global->is_imported ? code->name : NULL;
    bool is_operation = term_kind(term) == TERM_UNARY || term_kind(term) == TERM_BINARY;
    if (!is_operation)
        return NULL;
    return notation == MX_NOTATION_SOURCE ? primitives[term_op(term)].name
                                          : primitives[term_op(term)].abstract;
}

// `(Head xs)` cannot become `head xs` where that is the file's own. The check of an edit takes
// each new name on trust, so it would not see this.
static bool needs_hidden_name(Binders scope, const Definition *lowered, MxNotation notation) {
    MX_EACH (Code *const, code, lowered->codes) {
        const char *name = outside_name(*code, notation);
        for (size_t i = 0; name && i < scope.count; i++)
            if (strcmp(node_name(scope.items[i]), name) == 0)
                return true;
    }
    return false;
}

static bool stands_alone(const Node *node) {
    const Node *parent = node->parent;
    return !parent || (parent->kind == NODE_BINDING && !parent->is_abstract);
}

static const char *write_out(MxArena *arena, const MxProgram *program, Target target) {
    MxNotation notation = target.node->holds_abstract ? MX_NOTATION_SOURCE : MX_NOTATION_ABSTRACT;
    Evaluator evaluator = {.program = program};
    Definition *lowered = definition_new(program, target.item);
    lower(lowered, program, evaluator_linker(&evaluator), target.node, target.free);
    const char *text = needs_hidden_name(scope_at(arena, program, target.node), lowered, notation)
                           ? NULL
                           : notation_whole_term(arena, &lowered->code->term, notation,
                                                 !stands_alone(target.node));
    definition_free(lowered, &evaluator.storage);
    evaluator_destroy(&evaluator);
    return text;
}

MxEdits refactor_other_notation(MxArena *arena, const MxProgram *program, const Node *expression) {
    MxEdits edits = {0};
    const Node *node = with_its_parentheses(expression);
    Target target = target_of(arena, program, node);
    if (target.problem || node_without_parens(node)->kind == NODE_NAME ||
        has_annotation(program, node))
        return edits;
    const char *text = write_out(arena, program, target);
    if (text)
        MX_PUSH(arena, edits, (MxEdit){node->span, text});
    return edits;
}
