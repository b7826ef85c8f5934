#include "ide/references.h"

typedef struct {
    MxArena *arena;
    const MxProgram *program;
    MxSpan range;
    size_t comment; // the next one
    MxTokens tokens;
} Highlighter;

// Not every client takes a token that spans lines.
static void add(Highlighter *highlighter, MxToken token) {
    const MxLines *lines = highlighter->program->lines;
    MxSpan whole = token.span;
    if (!mx_spans_meet(whole, highlighter->range))
        return;
    for (uint32_t line = mx_lines_line_at(lines, whole.start); token.span.start < whole.end;) {
        token.span.end = MX_MIN(whole.end, mx_lines_span(lines, line).end);
        if (token.span.start < token.span.end)
            MX_PUSH(highlighter->arena, highlighter->tokens, token);
        token.span.start = mx_lines_span(lines, ++line).start;
    }
}

static void add_comments_before(Highlighter *highlighter, uint32_t offset) {
    const MxSpans *comments = &highlighter->program->tree.lexed.comments;
    for (; highlighter->comment < comments->count; highlighter->comment++) {
        MxSpan comment = comments->items[highlighter->comment];
        if (comment.start >= offset)
            return;
        add(highlighter, (MxToken){.span = comment, .kind = MX_SYMBOL_COMMENT});
    }
}

static MxSymbolKind kind_of_name(const Mention *mention) {
    NodeKind kind = mention->node ? mention->node->kind : NODE_NAME;
    if (mention->name->is_operator)
        return MX_SYMBOL_OPERATOR;
    if (kind == NODE_TYPE_NAME || kind == NODE_TYPE_VARIABLE)
        return kind == NODE_TYPE_NAME ? MX_SYMBOL_TYPE : MX_SYMBOL_TYPE_VARIABLE;
    if (mention->origin.binder)
        return describe_binder_kind(mention->origin.program, mention->origin.binder);
    if (mention->name->predefined != OP_NONE)
        return describe_primitive_kind(mention->name->predefined);
    return mention->name->is_constructor ? MX_SYMBOL_CONSTRUCTOR : MX_SYMBOL_VALUE;
}

static MxToken classify_name(const MxProgram *program, const Token *token, const Mention *mention) {
    const Node *binder = mention->origin.binder;
    MxSymbolKind kind = kind_of_name(mention);
    bool is_primitive = !binder && mention->name->predefined != OP_NONE &&
                        kind != MX_SYMBOL_OPERATOR && kind != MX_SYMBOL_TYPE;
    bool names_clause = mention->node && mention->node->parent &&
                        mention->node->parent->kind == NODE_CLAUSE &&
                        mention->node == mention->node->parent->children[0];
    return (MxToken){
        .span = token->span,
        .kind = kind,
        .is_definition =
            names_clause || (binder && binder == mention->node && kind != MX_SYMBOL_TYPE_VARIABLE),
        .is_predefined = is_primitive || (binder && mention->origin.program != program)};
}

// A word that is no name: `data`, `where` and the like, or the name of a class or module.
static MxSymbolKind kind_of_other_word(const Tree *tree, const Token *token) {
    static const char *const inner[] = {"where", "deriving", "qualified", "as", "hiding"};
    const Node *node = tree_node_covering(tree, token->span);
    bool in_declaration = node && !node->parent && node->kind > NODE_SIGNATURE;
    if (token->kind == TOKEN_CONSTRUCTOR)
        return in_declaration ? MX_SYMBOL_TYPE : MX_SYMBOL_CONSTRUCTOR;
    if ((in_declaration || (node && node->kind == NODE_WHERE)) &&
        node->head.start == token->span.start)
        return MX_SYMBOL_KEYWORD;
    for (size_t i = 0; in_declaration && i < MX_COUNT(inner); i++)
        if (token_is_spelt(token, inner[i]))
            return MX_SYMBOL_KEYWORD;
    return MX_SYMBOL_VALUE;
}

// False for punctuation.
static bool kind_of_token(const Tree *tree, const Token *token, MxSymbolKind *kind) {
    if (token_is_keyword(token->kind))
        *kind = MX_SYMBOL_KEYWORD;
    else if (token->kind == TOKEN_INTEGER)
        *kind = MX_SYMBOL_NUMBER;
    else if (token_is_text(token))
        *kind = MX_SYMBOL_STRING;
    else if (token_is_word(token))
        *kind = kind_of_other_word(tree, token);
    else if (token->kind == TOKEN_OPERATOR)
        *kind = MX_SYMBOL_OPERATOR;
    else if (token->kind == TOKEN_UNCLOSED_COMMENT)
        *kind = MX_SYMBOL_COMMENT;
    else
        return false;
    return true;
}

static void add_token(Highlighter *highlighter, const Token *token, const Mention *mention) {
    MxSymbolKind kind;
    if (mention->name)
        add(highlighter, classify_name(highlighter->program, token, mention));
    else if (kind_of_token(&highlighter->program->tree, token, &kind))
        add(highlighter, (MxToken){.span = token->span, .kind = kind});
}

MxTokens mx_semantic_tokens(MxArena *arena, const MxProgram *program, MxSpan range) {
    const Tree *tree = &program->tree;
    Highlighter highlighter = {.arena = arena, .program = program, .range = range};
    const Mention *mentions = references_mentions(arena, program);
    for (size_t i = 0; i < tree->lexed.tokens.count; i++) {
        add_comments_before(&highlighter, tree->lexed.tokens.items[i].span.start);
        add_token(&highlighter, &tree->lexed.tokens.items[i], &mentions[i]);
    }
    return highlighter.tokens;
}
