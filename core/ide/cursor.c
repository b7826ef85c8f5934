#include "ide/cursor.h"

#include "ide/describe.h"
#include "ide/refactor/realign.h"
#include "mx/format.h"

static bool is_in_comment(const Tree *tree, uint32_t offset) {
    MX_EACH (const MxSpan, comment, tree->lexed.comments) {
        bool to_line_end = tree->text[comment->start] == '-';
        if (comment->start < offset && offset < comment->end + to_line_end)
            return true;
    }
    const Token *last = &MX_LAST(tree->lexed.tokens);
    return tree->lexed.tokens.count > 1 && last[-1].kind == TOKEN_UNCLOSED_COMMENT &&
           last[-1].span.start < offset;
}

// One that is not closed yet holds its end too. `'a` may be on its way to being a character.
static bool is_in_text(const Tree *tree, uint32_t offset) {
    const Token *token = tree_token_after(tree, MX_MAX(offset, 1U) - 1);
    if (token->span.start >= offset)
        return false;
    bool is_open = token->kind == TOKEN_BAD_LITERAL || token->kind == TOKEN_QUOTED_NAME ||
                   (token->kind == TOKEN_UNKNOWN && tree->text[token->span.start] == '\'');
    return is_open || (token_is_text(token) && offset < token->span.end);
}

static MxSpan word_at(const Tree *tree, uint32_t offset) {
    for (uint32_t back = 0; back <= MX_MIN(offset, 1U); back++) {
        const Token *token = token_at_cursor(tree, offset - back);
        if (token && token_is_word(token) && mx_span_touches(token->span, offset))
            return token->span;
    }
    return (MxSpan){offset, offset};
}

Cursor cursor_open(MxArena *arena, const MxProgram *program, uint32_t offset, const char *rest) {
    Cursor cursor = {.word = word_at(&program->tree, offset)};
    if (is_in_comment(&program->tree, offset) || is_in_text(&program->tree, offset))
        return cursor;
    MxEdit edit = {cursor.word, mx_sprintf(arena, "_'cursor'_%s", rest)};
    MxText text = mx_apply_edits(arena, program, realign(arena, program, (MxEdits){&edit, 1, 1}));
    cursor.program = mx_program_new(mx_text_string(&text), text.length);
    const Tree *tree = &cursor.program->tree;
    cursor.token = tree_token_after(tree, cursor.word.start);
    const Node *node = tree_node_covering(tree, cursor.token->span);
    cursor.node = node && node->name && node->name == cursor.token->name ? node : NULL;
    return cursor;
}

void cursor_close(Cursor *cursor) {
    mx_program_release(cursor->program);
}
