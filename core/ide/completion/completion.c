// Tells what kind of place the cursor is in, and ranks what is offered there.
#include "ide/completion/completer.h"

// Where the parser skipped the cursor, the scope just before it is the best guess.
static const Node *node_before(const Cursor *cursor) {
    const Tree *tree = &cursor->program->tree;
    const Item *item = tree_item_at(tree, cursor->token->span.start);
    for (const Token *token = cursor->token; item && token->span.start > item->span.start;) {
        const Node *node = tree_node_covering(tree, (--token)->span);
        if (node)
            return node;
    }
    return NULL;
}

static bool follows_deriving(const Cursor *cursor, const Item *item) {
    for (const Token *token = cursor->token; token->span.start > item->span.start;)
        if (token_is_spelt(--token, "deriving"))
            return true;
    return false;
}

// A declaration has no expressions. What the cursor cannot be there is a new name, or comes last.
static void complete_in_declaration(Completer *completer, const Cursor *cursor, const Item *item) {
    TokenKind previous = cursor->token[-1].kind;
    if (item->kind != NODE_DATA || previous == TOKEN_BAR || previous == TOKEN_EQUALS)
        return;
    if (follows_deriving(cursor, item))
        complete_derived_class(completer);
    else
        completer_add_word(completer, FITS, MX_SYMBOL_KEYWORD, "deriving");
}

// Most binders are new names, which nothing should get in the way of.
static bool may_become_constructor(const MxProgram *program, const Node *binder, char first) {
    if (binding_named_by(binder) || binder_is_constructor(binder))
        return false;
    Type *type = program_facts(program, binder)->type;
    bool is_parameter = node_takes_parameters(binder->parent);
    return first ? first >= 'A' && first <= 'Z'
                 : !is_parameter || (type && type_kind(type) != TYPE_VARIABLE);
}

// `first` is that of the word being typed, or 0.
static void gather(Completer *completer, const Cursor *cursor, char first) {
    const Node *node = cursor->node;
    const Item *item = tree_item_at(&cursor->program->tree, cursor->token->span.start);
    if (node && node->kind == NODE_TYPE_VARIABLE) {
        complete_type(completer, node);
    } else if (node && node->kind == NODE_BINDER) {
        if (may_become_constructor(cursor->program, node, first))
            complete_pattern(completer, node);
    } else if (!node && item && !item_is_code(item) &&
               cursor->token->span.start > item->span.start) {
        complete_in_declaration(completer, cursor, item);
    } else {
        completer->expected = node ? program_facts(completer->program, node)->type : NULL;
        complete_expression(completer, node ? node : node_before(cursor));
        if (cursor->token->indent == 0)
            complete_declaration(completer);
    }
}

// Whether the word is all that there is so far of an entry of some block.
static bool may_be_whole_entry(const Cursor *cursor) {
    const Token *token = cursor->token;
    if (token == cursor->program->tree.lexed.tokens.items)
        return false;
    bool starts = (token->first_on_line && token->indent > 0) || token[-1].kind == TOKEN_OF ||
                  token[-1].kind == TOKEN_SEMICOLON || token[-1].kind == TOKEN_OPEN_BRACE;
    TokenKind next = token[1].kind;
    return starts && (token[1].first_on_line || next == TOKEN_END || next == TOKEN_SEMICOLON ||
                      next == TOKEN_CLOSE_PAREN || next == TOKEN_CLOSE_BRACE);
}

// Half an arm would break its `case`, so this tries a whole one at the cursor.
static bool gather_arms(Completer *completer, const MxProgram *program, uint32_t offset) {
    Cursor cursor = cursor_open(completer->arena, program, offset, " -> undefined");
    const Node *arm = cursor.node ? cursor.node->parent : NULL;
    completer->program = cursor.program;
    bool found = arm && arm->kind == NODE_ARM && arm->parent->kind == NODE_CASE &&
                 arm->children[0] == cursor.node && complete_arm(completer, arm);
    cursor_close(&cursor);
    return found;
}

MxCompletions mx_completions(MxArena *arena, const MxProgram *program, uint32_t offset) {
    Cursor cursor = cursor_open(arena, program, offset, "");
    MxCompletions completions = {.word = cursor.word};
    const char *word =
        cursor.word.start < cursor.word.end ? program->tree.text + cursor.word.start : "";
    Completer completer = {.arena = arena};
    bool is_code = cursor.program && !(*word >= '0' && *word <= '9');
    if (is_code && !(may_be_whole_entry(&cursor) && gather_arms(&completer, program, offset))) {
        completer.program = cursor.program;
        gather(&completer, &cursor, *word);
    }
    for (size_t rank = 0; rank < MX_COUNT(completer.ranked); rank++)
        MX_EACH (const MxCompletion, completion, completer.ranked[rank])
            MX_PUSH(arena, completions.items, *completion);
    cursor_close(&cursor);
    return completions;
}
