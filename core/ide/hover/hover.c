// Finds what the cursor is on, and says what that is.
#include "cost/stack_use.h"
#include "ide/describe.h"
#include "ide/hover/page.h"
#include "ide/live/calls.h"

#include <string.h>

static const char *type_of(Page *page, const Node *node) {
    return program_facts(page->program, node)->type
               ? program_show_type(page->arena, page->program, node)
               : NULL;
}

static void add_signature(Page *page, const char *subject, const Node *node) {
    const char *type = type_of(page, node);
    add_text(page, MX_BLOCK_CODE, type ? mx_sprintf(page->arena, "%s :: %s", subject, type) : NULL);
}

static void add_help(Page *page, Origin origin) {
    add_text(page, MX_BLOCK_COMMENT, describe_comment(page->arena, origin.program, origin.binder));
    if (binder_is_constructor(origin.binder))
        add_text(page, MX_BLOCK_NOTE, explain_constructor(page->arena, origin.binder));
}

static void add_declaration(Page *page, Origin origin) {
    add_text(page, MX_BLOCK_CODE, describe_declaration(page->arena, origin));
    add_help(page, origin);
}

static void describe_binder(Page *page, const Node *binder) {
    add_declaration(page, (Origin){page->program, binder});
    add_cost(page, binder, true);
    if (binding_named_by(binder))
        add_evaluations(page, binder->parent);
    else if (!binder_is_constructor(binder))
        add_bound_values(page, binder);
}

// Its type as the prelude gives it, and then as it is here.
static void describe_imported(Page *page, const Node *name, Origin origin) {
    const char *general = describe_declaration(page->arena, origin);
    const char *here = type_of(page, name);
    bool differs = here && strcmp(strstr(general, " :: ") + strlen(" :: "), here) != 0;
    add_text(page, MX_BLOCK_CODE,
             differs ? mx_sprintf(page->arena, "%s\n-- here: %s", general, here) : general);
    add_help(page, origin);
    const Node *binding = binding_named_by(origin.binder);
    if (binding && program_is_function(origin.program, binding))
        add_text(page, MX_BLOCK_NOTE, stack_use_describe(page->arena, origin.program, binding));
    if (!binder_is_constructor(origin.binder))
        add_call_of(page, name);
}

// A function's name says most by its calls, and a top-level value's by its own runs.
static void describe_own_name(Page *page, const Node *name, const Node *binder) {
    const Node *binding = binding_named_by(binder);
    add_help(page, (Origin){page->program, binder});
    add_cost(page, binder, false);
    bool is_function = binding && program_is_function(page->program, binding);
    if (binder_is_constructor(binder))
        return;
    if (!is_function && call_site_of(name))
        add_call_of(page, name);
    else
        add_evaluations(page, is_function || (binding && !binding->parent) ? binding : name);
}

static void describe_name(Page *page, const Node *name) {
    Origin origin = describe_origin(page->program, name);
    Op op = program_facts(page->program, name)->primitive;
    if (origin.program != page->program) {
        describe_imported(page, name, origin);
    } else if (op != OP_NONE || origin.binder) {
        add_signature(page,
                      name->kind == NODE_NAME ? describe_name_alone(page->arena, name)
                                              : page_excerpt(page, name),
                      name);
        if (op != OP_NONE)
            add_text(page, MX_BLOCK_NOTE, describe_primitive(page->arena, op));
        else
            describe_own_name(page, name, origin.binder);
    }
}

static void describe_type(Page *page, const Node *node, const Token *token) {
    bool is_declaration = node->kind == NODE_DATA || node->kind == NODE_SYNONYM;
    Origin origin = describe_origin(page->program, is_declaration ? node->children[0] : node);
    const PredefinedType *predefined =
        node->kind == NODE_TYPE_NAME ? predefined_type_named(node_name(node)) : NULL;
    if (origin.binder) {
        add_declaration(page, origin);
    } else if (predefined) {
        add_text(page, MX_BLOCK_CODE, predefined->name);
        add_text(page, MX_BLOCK_NOTE, predefined->summary);
    }
    add_text(page, MX_BLOCK_NOTE,
             origin.binder && !is_declaration ? NULL : explain_notation(page, node, token));
}

// The clause or arm that a pattern is part of, or NULL.
static const Node *row_of(const Node *pattern) {
    while (node_is_pattern(pattern))
        pattern = pattern->parent;
    return pattern->kind == NODE_CLAUSE || pattern->kind == NODE_ARM ? pattern : NULL;
}

static void describe_form(Page *page, const Node *node, const Token *token) {
    if (node_is_expression(node) || node_is_pattern(node))
        add_signature(page, page_excerpt(page, node), node);
    add_text(page, MX_BLOCK_NOTE, explain_notation(page, node, token));
    if (node_is_expression(node) || node->kind == NODE_GENERATOR)
        add_evaluations(page, node);
    else if (node->kind == NODE_GUARD || row_of(node))
        add_times_taken(page, node->kind == NODE_GUARD ? node : row_of(node));
    if (node->kind == NODE_BINARY)
        add_text(page, MX_BLOCK_NOTE, describe_primitive(page->arena, node->op));
}

// In a signature, or at the start of a later clause.
static bool repeats_binder(const Node *node) {
    const Node *parent = node->parent;
    return node->kind == NODE_NAME && parent &&
           (parent->kind == NODE_SIGNATURE ||
            (parent->kind == NODE_CLAUSE && node != node_body(parent)));
}

static void describe(Page *page, const Node *node, const Token *token) {
    const Node *binder = describe_origin(page->program, node).binder;
    if (node->kind == NODE_BINDER || (repeats_binder(node) && binder)) {
        describe_binder(page, binder);
        add_text(page, MX_BLOCK_NOTE, explain_notation(page, node, token));
    } else if (node->kind == NODE_NAME || node->kind == NODE_OPERATOR) {
        describe_name(page, node);
    } else if (node->kind >= NODE_SIGNATURE) {
        describe_type(page, node, token);
    } else {
        describe_form(page, node, token);
    }
}

// An operator, keyword or bracket stands for what it belongs to.
static const Node *subject_at(const MxProgram *program, const Token *token) {
    const Node *node = tree_node_covering(&program->tree, token->span);
    if (!node || node->kind == NODE_MISSING)
        return NULL;
    if (node->kind == NODE_ARM || node->kind == NODE_LET_QUALIFIER)
        return node->parent;
    while (node->parent && (node->parent->kind == NODE_PATTERN_LITERAL ||
                            (node->parent->kind == NODE_NEGATE && node->parent->parent &&
                             node->parent->parent->kind == NODE_PATTERN_LITERAL)))
        node = node->parent;
    // A constructor in a pattern builds nothing, so `:` says no more than the pattern does.
    if (node->kind == NODE_NAME && node->parent && node_is_pattern(node->parent) &&
        !describe_origin(program, node).binder)
        return node->parent;
    return node;
}

MxHover mx_hover(MxArena *arena, const MxView *view, uint32_t offset) {
    const MxProgram *program = view->program;
    const Token *token = token_at_cursor(&program->tree, offset);
    const Node *node = token ? subject_at(program, token) : NULL;
    if (!node)
        return (MxHover){0};
    Page page = {.arena = arena, .view = view, .program = program};
    describe(&page, node, token);
    bool is_block = node->kind == NODE_WHERE || node->kind == NODE_DATA;
    return (MxHover){is_block ? token->span : node->span, page.blocks};
}
