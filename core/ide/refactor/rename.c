#include "ide/refactor/check.h"
#include "ide/references.h"
#include "mx/ide.h"

#include <assert.h>
#include <string.h>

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
    const Node *node = references_name_at(program, offset);
    if (!node)
        return "There is no name here to rename.";
    const Node *binder = references_binder_of(program, node);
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
    Lexed lexed = lex(arena, name, length, length, false);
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
        if (is_name && references_binder_of(program, *node) == binder)
            MX_PUSH(arena, edits, (MxEdit){(*node)->span, new_name});
    }
    return edits;
}

static uint32_t line_number(const MxProgram *program, uint32_t offset) {
    return mx_lines_line_at(program->lines, offset) + 1;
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

static const char *explain_flaw(MxArena *arena, const MxProgram *program, const Verdict *verdict,
                                const Node *binder, const char *new_name) {
    uint32_t line = line_number(program, verdict->place);
    if (verdict->flaw == FLAW_ERROR)
        return mx_sprintf(arena, "It would cause an error on line %u: %s.", line, verdict->message);
    if (verdict->flaw != FLAW_CAPTURE)
        return mx_sprintf(arena, "`%s` would run into the text beside it.", new_name);
    const Node *captured = references_name_at(program, verdict->place);
    if (captured && references_binder_of(program, captured) == binder)
        return mx_sprintf(arena,
                          "The use of `%s` on line %u would be captured by the `%s` on line %u.",
                          node_name(binder), line, new_name, line_number(program, verdict->captor));
    return mx_sprintf(arena, "It would capture the `%s` on line %u, which means something else.",
                      new_name, line);
}

const char *mx_rename(MxArena *arena, const MxProgram *program, uint32_t offset,
                      const char *new_name, MxEdits *edits) {
    MxSpan span;
    const char *refusal = mx_rename_obstacle(arena, program, offset, &span);
    if (refusal || (refusal = check_spelling(arena, new_name)))
        return refusal;
    const Node *binder = references_binder_of(program, references_name_at(program, offset));
    assert(binder);
    const Node *rival = rival_definition(program, binder, new_name);
    if (rival)
        return mx_sprintf(arena, "`%s` is defined already, on line %u.", new_name,
                          line_number(program, rival->span.start));
    Verdict verdict =
        check_edits(arena, program, replace_all(arena, program, binder, new_name), NULL);
    *edits = verdict.edits;
    return verdict.flaw == FLAW_NONE ? NULL
                                     : explain_flaw(arena, program, &verdict, binder, new_name);
}
