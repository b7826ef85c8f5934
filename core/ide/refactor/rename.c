#include "ide/refactor/check.h"
#include "ide/refactor/realign.h"
#include "ide/references.h"
#include "types/scope.h"

#include <string.h>

typedef struct {
    MxArena *arena;
    const MxProgram *program;
    const Mention *mentions;
    const Mention *here; // or NULL
} Renamer;

static Renamer renamer_at(MxArena *arena, const MxProgram *program, uint32_t offset) {
    const Mention *mentions = references_mentions(arena, program);
    return (Renamer){arena, program, mentions, references_mention_at(program, mentions, offset)};
}

static bool is_global(const Node *binder) {
    return binder->kind == NODE_TYPE_BINDER || binder_is_top_level(binder);
}

// Whether a syntax error made the parser skip a token that may be a use of this binder.
static bool may_have_unread_use(const Renamer *renamer, const Node *binder) {
    const Tree *tree = &renamer->program->tree;
    for (size_t i = 0; i < tree->lexed.tokens.count; i++) {
        const Token *token = &tree->lexed.tokens.items[i];
        if (token->name != binder->name || token->kind == TOKEN_CHARACTER ||
            renamer->mentions[i].name)
            continue;
        const Item *item = tree_item_at(tree, token->span.start);
        if (item && item->has_syntax_error &&
            (is_global(binder) || item->root->item == binder->item))
            return true;
    }
    return false;
}

static const char *find_obstacle(const Renamer *renamer) {
    const Mention *here = renamer->here;
    if (!here)
        return "There is no name here to rename.";
    const char *name = here->name->text;
    bool is_type = here->node && here->node->kind == NODE_TYPE_NAME;
    bool is_predefined =
        is_type ? predefined_type_named(name) != NULL : here->name->predefined != OP_NONE;
    if (!here->origin.binder || here->origin.program->is_prelude)
        return mx_sprintf(renamer->arena, "`%s` is %s, so it cannot be renamed.", name,
                          here->origin.binder ? "the prelude's"
                          : is_predefined     ? "predefined"
                                              : "not defined");
    if (may_have_unread_use(renamer, here->origin.binder))
        return mx_sprintf(renamer->arena, "A syntax error hides a use of `%s`. Fix that first.",
                          name);
    return NULL;
}

const char *mx_rename_obstacle(MxArena *arena, const MxProgram *program, uint32_t offset,
                               MxSpan *name) {
    Renamer renamer = renamer_at(arena, program, offset);
    if (renamer.here)
        *name = renamer.here->span;
    return find_obstacle(&renamer);
}

static const char *spelling_rule(const Symbol *name) {
    if (name->is_operator)
        return name->is_constructor
                   ? "An infix constructor is `:`, followed by symbols such as `+` or `>`."
                   : "An operator is made of symbols such as `+` or `>`, and does not start with "
                     "`:`.";
    return name->is_constructor
               ? "A constructor or type is a capital, followed by letters, digits, `_` or `'`."
               : "A name is a small letter or `_`, followed by letters, digits, `_` or `'`.";
}

static const char *check_spelling(MxArena *arena, const Symbol *old, const char *name) {
    size_t length = strlen(name);
    Lexed lexed = lex(arena, name, length, length, false);
    const Token *token = lexed.tokens.items;
    bool one_token = length > 0 && token->span.start == 0 && token->span.end == length;
    if (one_token && token_is_keyword(token->kind))
        return mx_sprintf(arena, "`%s` is a keyword.", name);
    if (!one_token || (token->kind != TOKEN_NAME && token->kind != TOKEN_CONSTRUCTOR &&
                       token->kind != TOKEN_OPERATOR))
        return spelling_rule(old);
    if (token->name->is_operator != old->is_operator)
        return mx_sprintf(arena,
                          "`%s` is %s, and cannot become %s: each use would have to be rewritten.",
                          old->text, old->is_operator ? "an operator" : "a word",
                          old->is_operator ? "a word" : "an operator");
    if (token->kind == TOKEN_CONSTRUCTOR && !old->is_constructor)
        return mx_sprintf(arena, "`%s` starts with a capital, as only a constructor may.", name);
    return token->name->is_constructor == old->is_constructor ? NULL : spelling_rule(old);
}

static MxEdits replace_all(const Renamer *renamer, const char *new_name) {
    MxEdits edits = {0};
    for (size_t i = 0; i < renamer->program->tree.lexed.tokens.count; i++)
        if (renamer->mentions[i].origin.binder == renamer->here->origin.binder)
            MX_PUSH(renamer->arena, edits, (MxEdit){renamer->mentions[i].span, new_name});
    return realign(renamer->arena, renamer->program, edits);
}

static uint32_t line_number(const MxProgram *program, uint32_t offset) {
    return mx_lines_line_at(program->lines, offset) + 1;
}

// The definition that a type variable is in, or that the signature around it is for.
static uint32_t item_served_by(const MxProgram *program, const Node *variable) {
    const Node *root = program_item_of(program, variable)->root;
    const Node *defined =
        root->kind == NODE_SIGNATURE ? program_facts(program, root->children[0])->binder : NULL;
    return (defined ? defined : root)->item;
}

// Whether two binders of one kind need different names, used or not.
static bool are_rivals(const MxProgram *program, const Node *a, const Node *b) {
    if (a->kind == NODE_TYPE_VARIABLE)
        return item_served_by(program, a) == item_served_by(program, b);
    if (is_global(a) || is_global(b))
        return is_global(a) && is_global(b);
    NodeKind kind = scope_owner(a)->kind;
    return scope_owner(a) == scope_owner(b) && strcmp(node_name(b), "_") != 0 &&
           (kind == NODE_LETREC || kind == NODE_WHERE || kind == NODE_CLAUSE || kind == NODE_ARM);
}

static const Node *find_rival(const MxProgram *program, const Node *binder, const char *name) {
    MX_EACH (Node *, node, program->tree.nodes)
        if ((*node)->kind == binder->kind && (*node)->name && (*node)->name != binder->name &&
            strcmp(node_name(*node), name) == 0 && are_rivals(program, binder, *node))
            return *node;
    return NULL;
}

static const char *explain_flaw(const Renamer *renamer, const Verdict *verdict,
                                const char *new_name) {
    MxArena *arena = renamer->arena;
    const MxProgram *program = renamer->program;
    uint32_t line = line_number(program, verdict->place);
    if (verdict->flaw == FLAW_ERROR)
        return mx_sprintf(arena, "It would cause an error on line %u: %s.", line, verdict->message);
    if (verdict->flaw == FLAW_GROUPING)
        return mx_sprintf(arena, "It would change how the code on line %u is grouped.", line);
    if (verdict->flaw != FLAW_CAPTURE)
        return mx_sprintf(arena, "`%s` would run into the text beside it.", new_name);
    const Mention *captured = &renamer->mentions[tree_token_index(&program->tree, verdict->place)];
    if (captured->origin.binder == renamer->here->origin.binder)
        return mx_sprintf(
            arena, "The use of `%s` on line %u would be captured by the `%s` on line %u.",
            captured->name->text, line, new_name, line_number(program, verdict->captor));
    return mx_sprintf(arena, "It would capture the `%s` on line %u, which means something else.",
                      new_name, line);
}

const char *mx_rename(MxArena *arena, const MxProgram *program, uint32_t offset,
                      const char *new_name, MxEdits *edits) {
    Renamer renamer = renamer_at(arena, program, offset);
    const char *refusal = find_obstacle(&renamer);
    if (refusal || (refusal = check_spelling(arena, renamer.here->name, new_name)))
        return refusal;
    const Node *rival = find_rival(program, renamer.here->origin.binder, new_name);
    if (rival)
        return mx_sprintf(arena, "`%s` is defined already, on line %u.", new_name,
                          line_number(program, rival->span.start));
    Verdict verdict = check_edits(arena, program, replace_all(&renamer, new_name), NULL);
    *edits = verdict.edits;
    return verdict.flaw == FLAW_NONE ? NULL : explain_flaw(&renamer, &verdict, new_name);
}
