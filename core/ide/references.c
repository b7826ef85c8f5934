// Definition, references and highlights.
#include "ide/references.h"

#include "types/prelude.h"

typedef struct {
    const Node **slot;
    const Node *previous;
} Hidden;

typedef struct {
    MxArena *arena;
    const MxProgram *program;
    Mention *mentions;
    // Binders, by symbol index.
    const Node **values; // of the top level
    const Node **types;
    const Node **type_variables; // those in scope
    MX_VECTOR(Hidden) hidden;
} Indexer;

static MxSpan name_span(const MxProgram *program, const Node *node) {
    bool quoted = program->tree.text[node->head.start] == '\'';
    return (MxSpan){node->head.start + quoted, node->head.end};
}

static void note(Indexer *indexer, const Node *node, Origin origin) {
    indexer->mentions[tree_token_index(&indexer->program->tree, node->head.start)] =
        (Mention){node->name, name_span(indexer->program, node), node, origin};
}

// After `forall`, a variable is always a new one.
static void note_type_variable(Indexer *indexer, const Node *variable) {
    const Node **slot = &indexer->type_variables[variable->name->index];
    const Node *parent = variable->parent;
    if (!*slot || (parent->kind == NODE_SCHEME && variable != node_body(parent))) {
        MX_PUSH(indexer->arena, indexer->hidden, (Hidden){slot, *slot});
        *slot = variable;
    }
    note(indexer, variable, (Origin){indexer->program, *slot});
}

// The variables of an annotation are in scope in all that it annotates.
static void index_node(Indexer *indexer, const Node *node) {
    size_t outer = indexer->hidden.count;
    const Node *scheme = node->kind == NODE_BINDING     ? program_annotation(indexer->program, node)
                         : node->kind == NODE_ANNOTATED ? node_body(node)
                                                        : NULL;
    if (scheme)
        index_node(indexer, scheme);
    if (node->kind == NODE_TYPE_VARIABLE)
        note_type_variable(indexer, node);
    else if (node->name)
        note(indexer, node, describe_origin(indexer->program, node));
    for (uint32_t i = 0; i < node->child_count; i++)
        if (node->children[i] != scheme)
            index_node(indexer, node->children[i]);
    bool ends_scope = !node->parent || node->kind == NODE_SIGNATURE || scheme;
    for (; ends_scope && indexer->hidden.count > outer; indexer->hidden.count--)
        *MX_LAST(indexer->hidden).slot = MX_LAST(indexer->hidden).previous;
}

static void index_top_level(Indexer *indexer, const Item *item) {
    Binders binders = item_binders(indexer->arena, item);
    MX_EACH (const Node *, binder, binders)
        if ((*binder)->name && !indexer->values[(*binder)->name->index])
            indexer->values[(*binder)->name->index] = *binder;
    if (item_declares_type(item))
        indexer->types[item->root->children[0]->name->index] = item->root->children[0];
}

static void note_top_level_name(Indexer *indexer, const Token *token, bool is_type) {
    const Node *binder = (is_type ? indexer->types : indexer->values)[token->name->index];
    Origin origin = {indexer->program, binder};
    if (!binder)
        origin = (Origin){prelude_program(),
                          (is_type ? prelude_type : prelude_value)(token->name->text)};
    indexer->mentions[token - indexer->program->tree.lexed.tokens.items] =
        (Mention){token->name, token->span, NULL, origin};
}

// The tree keeps neither the operators of `infixl 6 +++` nor the exports of `module M (T(C), f)`.
static void index_passed_over(Indexer *indexer, const Node *root) {
    const Token *token = tree_token_after(&indexer->program->tree, root->span.start);
    bool is_module = token_is_spelt(token, "module");
    if (!is_module && strncmp(token->name->text, "infix", strlen("infix")) != 0)
        return;
    int depth = 0;
    for (token++; token->kind != TOKEN_END && token->span.end <= root->span.end; token++) {
        depth += (token->kind == TOKEN_OPEN_PAREN) - (token->kind == TOKEN_CLOSE_PAREN);
        if (token->name && (depth > 0 || !is_module))
            note_top_level_name(indexer, token, depth == 1 && token->kind == TOKEN_CONSTRUCTOR);
    }
}

const Mention *references_mentions(MxArena *arena, const MxProgram *program) {
    const Lexed *lexed = &program->tree.lexed;
    Indexer indexer = {arena,
                       program,
                       MX_NEW_ARRAY(arena, Mention, lexed->tokens.count),
                       .values = MX_NEW_ARRAY(arena, const Node *, lexed->symbol_count),
                       .types = MX_NEW_ARRAY(arena, const Node *, lexed->symbol_count),
                       .type_variables = MX_NEW_ARRAY(arena, const Node *, lexed->symbol_count)};
    MX_EACH (const Item, item, program->tree.items)
        index_top_level(&indexer, item);
    MX_EACH (const Item, item, program->tree.items)
        (item->kind == NODE_PASSED_OVER ? index_passed_over : index_node)(&indexer, item->root);
    return indexer.mentions;
}

const Mention *references_mention_at(const MxProgram *program, const Mention *mentions,
                                     uint32_t offset) {
    size_t index = tree_token_index(&program->tree, offset);
    const Token *token = &program->tree.lexed.tokens.items[index];
    const Mention *here = &mentions[index];
    here = here->name && token->span.start <= offset ? here : NULL;
    bool after_name = index > 0 && mentions[index - 1].name && token[-1].span.end == offset;
    // Between a word and an operator, it is the word.
    return after_name && (!here || here->name->is_operator) ? &mentions[index - 1] : here;
}

bool mx_references(MxArena *arena, const MxProgram *program, uint32_t offset,
                   MxReferences *references) {
    const Mention *mentions = references_mentions(arena, program);
    const Mention *here = references_mention_at(program, mentions, offset);
    if (!here || !here->origin.binder)
        return false;
    Origin origin = here->origin;
    *references = (MxReferences){.here = here->span,
                                 .definition = name_span(origin.program, origin.binder),
                                 .is_imported = origin.program != program};
    for (size_t i = 0; i < program->tree.lexed.tokens.count; i++)
        if (mentions[i].origin.binder == origin.binder && mentions[i].node != origin.binder)
            MX_PUSH(arena, references->uses, mentions[i].span);
    return true;
}
