#include "types/program.h"

#include "mx/limits.h"
#include "syntax/parse.h"

#include <stdlib.h>
#include <string.h>

static void parse_within_limit(MxProgram *program, const char *text, size_t split, size_t length) {
    if (length <= MX_MAX_SOURCE_BYTES) {
        program->tree = parse(&program->report, text, split, length);
        return;
    }
    program->tree = parse(&program->report, text, 0, 0);
    program->tree.length = (uint32_t)length;
    program->has_query = false;
    report_error(&program->report, "file-too-large", (MxSpan){0, 0},
                 "this file is larger than the limit of %zu MiB", MX_MAX_SOURCE_BYTES / MX_MIB);
}

MxProgram *mx_program_new_with_query(const char *text, size_t length, const char *query) {
    MxProgram *program = mx_alloc(sizeof *program);
    MxArena *arena = &program->arena;
    atomic_init(&program->references, 1);
    program->report.arena = arena;
    program->has_query = query != NULL;

    MxText whole = mx_text(arena);
    mx_text_add_bytes(&whole, text, length);
    if (query)
        mx_text_printf(&whole, "\n%s", query);
    program->lines = mx_lines_new(arena, mx_text_string(&whole), whole.length);
    parse_within_limit(program, mx_text_string(&whole), length, whole.length);

    program->facts = MX_NEW_ARRAY(arena, Facts, program->tree.nodes.count);
    program->item_facts = MX_NEW_ARRAY(arena, ItemFacts, program->tree.items.count);
    resolve_names(program);
    infer_types(program);
    explain_swallowed_lines(program);
    order_items(program);
    report_sort(&program->report);
    return program;
}

MxProgram *mx_program_new(const char *text, size_t length) {
    return mx_program_new_with_query(text, length, NULL);
}

MxProgram *mx_program_retain(MxProgram *program) {
    atomic_fetch_add(&program->references, 1);
    return program;
}

void mx_program_release(MxProgram *program) {
    if (!program || atomic_fetch_sub(&program->references, 1) > 1)
        return;
    mx_arena_free(&program->arena);
    free(program);
}

const char *mx_program_text(const MxProgram *program) {
    return program->tree.text;
}

size_t mx_program_length(const MxProgram *program) {
    return program->tree.length;
}

const MxLines *mx_program_lines(const MxProgram *program) {
    return program->lines;
}

const char *mx_program_excerpt(MxArena *arena, const MxProgram *program, MxSpan span,
                               size_t width) {
    return tree_excerpt(arena, &program->tree, span, width);
}

MxDiagnostics mx_program_diagnostics(const MxProgram *program) {
    return program->report.diagnostics;
}

bool mx_program_has_errors(const MxProgram *program) {
    return program->report.error_count > 0;
}

MxDefinitions mx_program_definitions(MxArena *arena, const MxProgram *program) {
    MxDefinitions definitions = {0};
    MX_EACH (const Item, item, program->tree.items) {
        const Node *binder = item_binder(item);
        if (!binder)
            continue;
        const Facts *facts = program_facts(program, binder);
        const char *type = facts->doubtful ? NULL : type_show(arena, facts->type);
        MX_PUSH(arena, definitions, (MxDefinition){node_name(binder), type, binder->span});
    }
    return definitions;
}

static int rank_as_entry(const MxProgram *program, const Item *item) {
    if (program->has_query)
        return 1;
    const Node *binder = item_binder(item);
    if (binder)
        return strcmp(node_name(binder), "main") == 0 ? 3 : 1;
    return item->root->kind == NODE_SIGNATURE ? 0 : 2;
}

bool mx_program_entry(const MxProgram *program, MxSpan *span) {
    int best = 0;
    MX_EACH (const Item, item, program->tree.items) {
        int rank = rank_as_entry(program, item);
        if (rank > 0 && rank >= best) {
            best = rank;
            *span = item->root->span;
        }
    }
    return best > 0;
}

static bool is_transparent(const MxProgram *program, const Node *node) {
    if (node->kind == NODE_RECFUN) {
        const Node *binding = node->children[0];
        return !node_takes_parameters(binding) &&
               !program_facts(program, binding->children[0])->used;
    }
    return node->kind == NODE_PARENS ||
           (node->kind == NODE_BINDING && !node_takes_parameters(node));
}

const Node *program_essence(const MxProgram *program, const Node *node) {
    while (is_transparent(program, node))
        node = node_body(node);
    return node;
}

bool program_is_function(const MxProgram *program, const Node *node) {
    node = program_essence(program, node);
    return node_takes_parameters(node->kind == NODE_RECFUN ? node->children[0] : node);
}

const Node *program_innermost_body(const MxProgram *program, const Node *node) {
    node = program_essence(program, node);
    while (program_is_function(program, node))
        node = program_essence(program,
                               node_body(node->kind == NODE_RECFUN ? node->children[0] : node));
    return node;
}

const Node *program_enclosing_function(const MxProgram *program, const Node *node) {
    while (node->parent &&
           !(node_takes_parameters(node->parent) && node == node_body(node->parent)))
        node = node->parent;
    node = node->parent;
    while (node && node->parent && node == node_body(node->parent) &&
           program_is_function(program, node->parent))
        node = node->parent;
    return node;
}

const char *program_function_name(const MxProgram *program, const Node *function) {
    if (function->kind != NODE_BINDING)
        function = program_essence(program, function);
    if (function->kind == NODE_RECFUN)
        function = function->children[0];
    return function->kind == NODE_BINDING ? node_name(function->children[0]) : NULL;
}

const Node *program_find_node(const MxProgram *program, uint64_t fingerprint, uint32_t offset) {
    const Item *item = map_get(&program->by_fingerprint, fingerprint);
    if (!item || offset > item->root->id - item->first_id)
        return NULL;
    return program->tree.nodes.items[item->first_id + offset];
}

const Node *program_annotation(const MxProgram *program, const Node *binding) {
    const Node *signature = binding->parent ? NULL : program->item_facts[binding->item].signature;
    return node_scheme(signature ? signature : binding);
}

// A binding's own type has the variables that its body sees, where its binder's may have copies.
static Type *type_seen_inside(const MxProgram *program, const Node *node) {
    const Node *binding = binding_named_by(node);
    return program_facts(program, binding ? binding : node)->type;
}

// The item's own type takes the first names, and its binders the next, from left to right.
TypeNames program_type_names(MxArena *arena, const MxProgram *program, const Node *node,
                             Type *type) {
    // Each type that is shown pays for this walk.
    enum { MOST_NODES = 400, MOST_NAMES = 26 };
    const Item *item = program_item_of(program, node);
    TypeNames names = {.arena = arena};
    type_name_variables(&names, program_facts(program, item->root)->type);
    uint32_t end =
        binder_is_top_level(node) ? 0 : MX_MIN(item->root->id, item->first_id + MOST_NODES);
    for (uint32_t id = item->first_id; id < end && names.given.count < MOST_NAMES; id++)
        if (program->tree.nodes.items[id]->kind == NODE_BINDER)
            type_name_variables(&names, type_seen_inside(program, program->tree.nodes.items[id]));
    return type_names_within(&names, type);
}

const char *program_show_type(MxArena *arena, const MxProgram *program, const Node *node) {
    Type *type = type_seen_inside(program, node);
    TypeNames names = program_type_names(arena, program, node, type);
    return type_show_with(&names, type);
}
