#include "ide/describe.h"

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

static MxToken classify_name(const MxProgram *program, const Token *token, const Node *node) {
    MxToken result = {.span = token->span, .kind = MX_SYMBOL_VALUE};
    if (node && node->kind >= NODE_TYPE_NAME) {
        result.kind = node->kind == NODE_TYPE_NAME ? MX_SYMBOL_TYPE : MX_SYMBOL_TYPE_VARIABLE;
        return result;
    }
    result.is_definition = node && node->kind == NODE_BINDER;
    const Node *binder =
        !node || result.is_definition ? node : program_facts(program, node)->binder;
    result.is_predefined = !binder && token->name->predefined != OP_NONE;
    if (binder)
        result.kind = describe_binder_kind(program, binder);
    else if (result.is_predefined)
        result.kind = describe_primitive_kind(token->name->predefined);
    return result;
}

static void add_token(Highlighter *highlighter, const Token *token, const Node *node) {
    if (token_is_keyword(token->kind))
        add(highlighter, (MxToken){.span = token->span, .kind = MX_SYMBOL_KEYWORD});
    else if (token_is_word(token) && token->name)
        add(highlighter, classify_name(highlighter->program, token, node));
    else if (token->kind == TOKEN_INTEGER)
        add(highlighter, (MxToken){.span = token->span, .kind = MX_SYMBOL_NUMBER});
    else if (token->kind == TOKEN_OPERATOR)
        add(highlighter, (MxToken){.span = token->span, .kind = MX_SYMBOL_OPERATOR});
    else if (token->kind == TOKEN_UNCLOSED_COMMENT)
        add(highlighter, (MxToken){.span = token->span, .kind = MX_SYMBOL_COMMENT});
}

MxTokens mx_semantic_tokens(MxArena *arena, const MxProgram *program, MxSpan range) {
    const Tree *tree = &program->tree;
    Highlighter highlighter = {.arena = arena, .program = program, .range = range};
    const Node **names = MX_NEW_ARRAY(arena, const Node *, tree->lexed.tokens.count);
    MX_EACH (Node *, node, tree->nodes)
        if ((*node)->name)
            names[tree_token_index(tree, (*node)->span.start)] = *node;
    for (size_t i = 0; i < tree->lexed.tokens.count; i++) {
        add_comments_before(&highlighter, tree->lexed.tokens.items[i].span.start);
        add_token(&highlighter, &tree->lexed.tokens.items[i], names[i]);
    }
    return highlighter.tokens;
}
