#include "ide/describe.h"

#include <string.h>

// The text after the dashes if a line holds a `--` comment and nothing else; else NULL.
static const char *comment_on_line(MxArena *arena, const MxProgram *program, uint32_t line) {
    const Tree *tree = &program->tree;
    MxSpan span = mx_lines_span(program->lines, line);
    const char *text = mx_strndup(arena, tree->text + span.start, span.end - span.start);
    if (line == 0 && strncmp(text, "\xEF\xBB\xBF", 3) == 0)
        text += 3;
    text += strspn(text, " \t");
    if (strncmp(text, "--", 2) != 0 || tree_token_after(tree, span.start)->span.start < span.end)
        return NULL;
    text += strspn(text, "-");
    text += strncmp(text, " | ", 3) == 0 ? 2 : 0;
    return text + (*text == ' ');
}

static const char *comment_above(MxArena *arena, const MxProgram *program, const Node *node) {
    const Token *first = tree_token_after(&program->tree, node->span.start);
    bool follows_let = !first->first_on_line && first[-1].first_on_line &&
                       (first[-1].kind == TOKEN_LET || first[-1].kind == TOKEN_LETREC);
    if (!first->first_on_line && !follows_let)
        return NULL;
    uint32_t end = mx_lines_line_at(program->lines, node->span.start);
    uint32_t line = end;
    while (line > 0 && comment_on_line(arena, program, line - 1))
        line--;
    MxText text = mx_text(arena);
    for (; line < end; line++)
        mx_text_printf(&text, "%s%s", text.length > 0 ? "\n" : "",
                       comment_on_line(arena, program, line));
    return text.length > 0 ? mx_text_string(&text) : NULL;
}

const char *describe_comment(MxArena *arena, const MxProgram *program, const Node *binder) {
    const Node *binding = binding_named_by(binder);
    if (!binding)
        return NULL;
    const Node *signature = binding->parent ? NULL : program->item_facts[binding->item].signature;
    const char *comment = signature ? comment_above(arena, program, signature) : NULL;
    return comment ? comment : comment_above(arena, program, binding);
}

const char *describe_primitive(MxArena *arena, Op op) {
    const Primitive *primitive = &primitives[op];
    // An operation pushes a frame, and takes a step after each operand. `&&` and `||` are an `if`.
    unsigned steps = op == OP_AND || op == OP_OR ? 2 : primitive->arity + 1;
    static const char *const besides[] = {"", ", besides its operand", ", besides its operands"};
    return mx_sprintf(arena, "%s Costs %s on C and E%s.", primitive->summary,
                      mx_counted(arena, steps, "step"), besides[primitive->arity]);
}

MxSymbolKind describe_binder_kind(const MxProgram *program, const Node *binder) {
    if (!binding_named_by(binder) && node_takes_parameters(binder->parent))
        return MX_SYMBOL_PARAMETER;
    Type *type = program_facts(program, binder)->type;
    return type_kind(type) == TYPE_FUNCTION ? MX_SYMBOL_FUNCTION : MX_SYMBOL_VALUE;
}

MxSymbolKind describe_primitive_kind(Op op) {
    return primitive_is_constructor(op) ? MX_SYMBOL_CONSTRUCTOR : MX_SYMBOL_FUNCTION;
}

const Token *token_at_cursor(const Tree *tree, uint32_t offset) {
    size_t index = tree_token_index(tree, offset);
    const Token *token = &tree->lexed.tokens.items[index];
    bool inside = token->kind != TOKEN_END && token->span.start <= offset;
    bool after_word = index > 0 && token[-1].span.end == offset && token_is_word(token - 1);
    bool is_punctuation = !token_is_word(token) && token->kind != TOKEN_OPERATOR;
    if (after_word && (!inside || is_punctuation))
        return token - 1;
    return inside ? token : NULL;
}
