#include "ide/cursor.h"
#include "ide/describe.h"
#include "types/scope.h"

// How well a name suits the expected type, best first.
typedef enum {
    FITS,
    MAY_FIT, // its own type is not known yet
    FITS_WHEN_APPLIED,
    DOES_NOT_FIT,
    FIT_COUNT,
} Fit;

typedef struct {
    MxArena *arena;
    const MxProgram *program;
    Type *expected; // or NULL
    MX_VECTOR(MxCompletion) ranked[FIT_COUNT];
} Completer;

static const MxCompletion snippets[] = {
    {"if then else", MX_SYMBOL_SNIPPET, "if … then … else …", NULL,
     "if ${1:condition} then $2 else $0"},
    {"let in", MX_SYMBOL_SNIPPET, "let … = … in …", NULL, "let ${1:x} = $2 in $0"},
    {"letrec in", MX_SYMBOL_SNIPPET, "letrec … = … in …", NULL, "letrec ${1:f} ${2:x} = $3 in $0"},
    {"recfun f x", MX_SYMBOL_SNIPPET, "recfun f x = …", NULL, "recfun ${1:f} ${2:x} = $0"},
    {"case list", MX_SYMBOL_SNIPPET, "case … of Nil; Cons", NULL,
     "case ${1:xs} of\n\tNil -> $2;\n\tCons ${3:x} ${4:rest} -> $0"},
    {"case sum", MX_SYMBOL_SNIPPET, "case … of Inl; Inr", NULL,
     "case ${1:sum} of\n\tInl ${2:x} -> $3;\n\tInr ${4:y} -> $0"},
};

static Fit fit_of(Type *type, Type *expected) {
    if (!expected || type_kind(expected) == TYPE_VARIABLE)
        return FITS;
    if (type_may_match(type, expected))
        return type_kind(type) == TYPE_VARIABLE ? MAY_FIT : FITS;
    while (type_kind(type) == TYPE_FUNCTION)
        if (type_may_match(type = type_part(type, 1), expected))
            return FITS_WHEN_APPLIED;
    return DOES_NOT_FIT;
}

static void add(Completer *completer, Fit fit, MxCompletion completion) {
    MX_PUSH(completer->arena, completer->ranked[fit], completion);
}

static void add_word(Completer *completer, Fit fit, MxSymbolKind kind, const char *word) {
    add(completer, fit, (MxCompletion){.label = word, .kind = kind});
}

static void add_primitive(Completer *completer, Op op) {
    Type *type = completer->program->primitive_types[op];
    add(completer, fit_of(type, completer->expected),
        (MxCompletion){primitives[op].name, describe_primitive_kind(op),
                       type_show(completer->arena, type), describe_primitive(completer->arena, op),
                       NULL});
}

static void add_names(Completer *completer, const Node *place) {
    MxArena *arena = completer->arena;
    const MxProgram *program = completer->program;
    bool shadowed[OP_COUNT] = {false};
    Binders scope = scope_at(arena, program, place);
    MX_EACH (const Node *, binder, scope) {
        Type *type = program_facts(program, *binder)->type;
        shadowed[(*binder)->name->predefined] = true;
        // A value that mentioned itself would be cyclic.
        bool is_itself = place && binder_is_top_level(*binder) && (*binder)->item == place->item;
        bool cyclic = is_itself && !program_is_function(program, (*binder)->parent);
        add(completer, cyclic ? DOES_NOT_FIT : fit_of(type, completer->expected),
            (MxCompletion){mx_strdup(arena, node_name(*binder)),
                           describe_binder_kind(program, *binder),
                           program_show_type(arena, program, *binder),
                           describe_comment(arena, program, *binder), NULL});
    }
    for (Op op = OP_NEGATE; op < OP_COUNT; op++)
        if (!shadowed[op] && op != OP_UNDEFINED)
            add_primitive(completer, op);
}

static void add_keywords(Completer *completer) {
    for (TokenKind kind = TOKEN_IF; kind < TOKEN_FORALL; kind++)
        add_word(completer, DOES_NOT_FIT, MX_SYMBOL_KEYWORD, token_spelling(kind));
    for (size_t i = 0; i < MX_COUNT(snippets); i++)
        add(completer, DOES_NOT_FIT, snippets[i]);
}

static void add_types(Completer *completer) {
    add_word(completer, FITS, MX_SYMBOL_TYPE, "Int");
    add_word(completer, FITS, MX_SYMBOL_TYPE, "Bool");
    add_word(completer, FITS, MX_SYMBOL_TYPE, "Unit");
    add_word(completer, FITS, MX_SYMBOL_KEYWORD, "forall");
}

static void add_patterns(Completer *completer) {
    static const Op patterns[] = {OP_NIL, OP_CONS, OP_INL, OP_INR};
    for (size_t i = 0; i < MX_COUNT(patterns); i++)
        add_primitive(completer, patterns[i]);
}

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

static bool awaits_arm(const Cursor *cursor) {
    const Tree *tree = &cursor->program->tree;
    if (cursor->token == tree->lexed.tokens.items)
        return false;
    const Token *previous = cursor->token - 1;
    if (previous->kind != TOKEN_SEMICOLON || previous == tree->lexed.tokens.items)
        return previous->kind == TOKEN_OF;
    const Node *node = tree_node_covering(tree, previous[-1].span);
    for (; node && node->span.end == previous[-1].span.end; node = node->parent)
        if (node->kind == NODE_CASE && node->child_count == 2)
            return true;
    return false;
}

static void gather(Completer *completer, const Cursor *cursor) {
    const Node *node = cursor->node;
    if (awaits_arm(cursor)) {
        add_patterns(completer);
    } else if (node && node->kind == NODE_TYPE_VARIABLE) {
        add_types(completer);
    } else if (!node || node->kind == NODE_NAME) {
        completer->expected = node ? program_facts(completer->program, node)->type : NULL;
        add_names(completer, node ? node : node_before(cursor));
        add_keywords(completer);
    }
}

MxCompletions mx_completions(MxArena *arena, const MxProgram *program, uint32_t offset) {
    Cursor cursor = cursor_open(arena, program, offset);
    MxCompletions completions = {.word = cursor.word};
    char first = program->tree.text[cursor.word.start];
    bool in_number = cursor.word.start < cursor.word.end && first >= '0' && first <= '9';
    Completer completer = {.arena = arena, .program = cursor.program};
    if (cursor.program && !in_number)
        gather(&completer, &cursor);
    for (Fit fit = FITS; fit < FIT_COUNT; fit++)
        MX_EACH (const MxCompletion, completion, completer.ranked[fit])
            MX_PUSH(arena, completions.items, *completion);
    cursor_close(&cursor);
    return completions;
}
