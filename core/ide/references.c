// Definition, references, highlights and rename.
#include "ide/describe.h"
#include "mx/format.h"

#include <assert.h>
#include <string.h>

static const Node *name_at(const MxProgram *program, uint32_t offset) {
    const Tree *tree = &program->tree;
    const Token *token = token_at_cursor(tree, offset);
    // Between a name and an operator, it is the name that has references.
    if (token && !token->name && offset > 0 && token->span.start == offset)
        token = token_at_cursor(tree, offset - 1);
    const Node *node = token ? tree_node_covering(tree, token->span) : NULL;
    bool is_name = node && (node->kind == NODE_NAME || node->kind == NODE_BINDER);
    return is_name && mx_span_touches(node->span, offset) ? node : NULL;
}

static const Node *binder_of(const MxProgram *program, const Node *name) {
    return name->kind == NODE_BINDER ? name : program_facts(program, name)->binder;
}

bool mx_references(MxArena *arena, const MxProgram *program, uint32_t offset,
                   MxReferences *references) {
    const Node *name = name_at(program, offset);
    const Node *binder = name ? binder_of(program, name) : NULL;
    if (!binder)
        return false;
    *references = (MxReferences){.here = name->span, .definition = binder->span};
    MX_EACH (Node *, node, program->tree.nodes)
        if ((*node)->kind == NODE_NAME && binder_of(program, *node) == binder)
            MX_PUSH(arena, references->uses, (*node)->span);
    return true;
}

// Whether a syntax error made the parser skip a word that may be a use of this binder.
static bool may_have_unread_use(const MxProgram *program, const Node *binder) {
    const Tree *tree = &program->tree;
    MX_EACH (const Token, token, tree->lexed.tokens) {
        if (token->kind != TOKEN_NAME || token->name != binder->name)
            continue;
        const Item *item = tree_item_at(tree, token->span.start);
        if (!item || !item->has_syntax_error ||
            !(binder_is_top_level(binder) || item->root->item == binder->item))
            continue;
        const Node *node = tree_node_covering(tree, token->span);
        if (!node || node->name != binder->name)
            return true;
    }
    return false;
}

const char *mx_rename_obstacle(MxArena *arena, const MxProgram *program, uint32_t offset,
                               MxSpan *name) {
    const Node *node = name_at(program, offset);
    if (!node)
        return "There is no name here to rename.";
    const Node *binder = binder_of(program, node);
    *name = node->span;
    if (!binder)
        return mx_sprintf(arena, "`%s` is %s, so it cannot be renamed.", node_name(node),
                          node->name->predefined != OP_NONE ? "predefined" : "not defined");
    if (may_have_unread_use(program, binder))
        return mx_sprintf(arena, "A syntax error hides a use of `%s`. Fix that first.",
                          node_name(node));
    return NULL;
}

static const char *check_spelling(MxArena *arena, const char *name) {
    size_t length = strlen(name);
    Lexed lexed = lex(arena, name, length, length);
    const Token *token = lexed.tokens.items;
    bool one_token = length > 0 && token->span.start == 0 && token->span.end == length;
    if (one_token && token->kind == TOKEN_NAME)
        return NULL;
    if (one_token && token_is_keyword(token->kind))
        return mx_sprintf(arena, "`%s` is a keyword.", name);
    if (one_token && token->kind == TOKEN_CONSTRUCTOR)
        return mx_sprintf(arena, "`%s` starts with a capital, as only a constructor may.", name);
    return "A name is a small letter or `_`, followed by letters, digits, `_` or `'`.";
}

static MxEdits replace_all(MxArena *arena, const MxProgram *program, const Node *binder,
                           const char *new_name) {
    MxEdits edits = {0};
    MX_EACH (Node *, node, program->tree.nodes) {
        bool is_name = (*node)->kind == NODE_NAME || (*node)->kind == NODE_BINDER;
        if (is_name && binder_of(program, *node) == binder)
            MX_PUSH(arena, edits, (MxEdit){(*node)->span, new_name});
    }
    return edits;
}

static uint32_t line_number(const MxProgram *program, const Node *node) {
    return mx_lines_line_at(program->lines, node->span.start) + 1;
}

// The other definition of that name in the same letrec or at the top level, or NULL.
static const Node *rival_definition(const MxProgram *program, const Node *binder,
                                    const char *name) {
    const Node *binding = binding_named_by(binder);
    if (!binding || (binding->parent && binding->parent->kind != NODE_LETREC))
        return NULL;
    MX_EACH (Node *, node, program->tree.nodes)
        if ((*node)->kind == NODE_BINDING && *node != binding &&
            (*node)->parent == binding->parent &&
            strcmp(node_name((*node)->children[0]), name) == 0)
            return *node;
    return NULL;
}

// Renaming changes no token's kind, so the two trees match node for node. The rename is safe
// exactly if every name still has the same binder.
static const char *find_capture(MxArena *arena, const MxProgram *before, const MxProgram *after,
                                const Node *binder, const char *new_name) {
    if (after->tree.nodes.count != before->tree.nodes.count)
        return "The renamed file would be too large.";
    MX_EACH (Node *, node, before->tree.nodes) {
        if ((*node)->kind != NODE_NAME)
            continue;
        const Node *old = binder_of(before, *node);
        const Node *now = binder_of(after, after->tree.nodes.items[(*node)->id]);
        if (!now || (old && old->id == now->id))
            continue;
        if (old == binder)
            return mx_sprintf(
                arena, "The use of `%s` on line %u would be captured by the `%s` on line %u.",
                node_name(binder), line_number(before, *node), new_name, line_number(after, now));
        return mx_sprintf(arena,
                          "It would capture the `%s` on line %u, which means something else.",
                          new_name, line_number(before, *node));
    }
    return NULL;
}

const char *mx_rename(MxArena *arena, const MxProgram *program, uint32_t offset,
                      const char *new_name, MxEdits *edits) {
    MxSpan span;
    const char *refusal = mx_rename_obstacle(arena, program, offset, &span);
    if (refusal || (refusal = check_spelling(arena, new_name)))
        return refusal;
    const Node *binder = binder_of(program, name_at(program, offset));
    assert(binder);
    const Node *rival = rival_definition(program, binder, new_name);
    if (rival)
        return mx_sprintf(arena, "`%s` is defined already, on line %u.", new_name,
                          line_number(program, rival));
    *edits = replace_all(arena, program, binder, new_name);
    MxText text = mx_apply_edits(arena, program, *edits);
    MxProgram *renamed = mx_program_new(mx_text_string(&text), text.length);
    refusal = find_capture(arena, program, renamed, binder, new_name);
    mx_program_release(renamed);
    return refusal;
}
