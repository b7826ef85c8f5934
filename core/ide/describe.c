#include "ide/describe.h"

#include "base/unicode.h"
#include "types/prelude.h"

#include <string.h>

enum { DECLARATION_WIDTH = 200 };

Origin describe_origin(const MxProgram *program, const Node *node) {
    if (node->kind == NODE_BINDER || node->kind == NODE_TYPE_BINDER)
        return (Origin){program, node};
    if (node->kind != NODE_NAME && node->kind != NODE_OPERATOR && node->kind != NODE_TYPE_NAME)
        return (Origin){program, NULL};
    const Facts *facts = program_facts(program, node);
    return facts->imported ? (Origin){prelude_program(), facts->imported}
                           : (Origin){program, facts->binder};
}

const char *describe_name_alone(MxArena *arena, const Node *name) {
    bool is_operator = name->name && name->name->is_operator;
    return mx_sprintf(arena, is_operator ? "(%s)" : "%s", node_name(name));
}

const char *describe_declaration(MxArena *arena, Origin origin) {
    const Node *binder = origin.binder;
    if (binder->kind == NODE_TYPE_BINDER)
        return tree_excerpt(arena, &origin.program->tree, binder->parent->span, DECLARATION_WIDTH);
    return mx_sprintf(arena, "%s :: %s", describe_name_alone(arena, binder),
                      program_show_type(arena, origin.program, binder));
}

// The text after the dashes if a line holds a `--` comment and nothing else; else NULL.
static const char *comment_on_line(MxArena *arena, const MxProgram *program, uint32_t line) {
    const Tree *tree = &program->tree;
    MxSpan span = mx_lines_span(program->lines, line);
    const char *text = mx_strndup(arena, tree->text + span.start, span.end - span.start);
    text += unicode_mark_length(text);
    text += strspn(text, " \t");
    if (strncmp(text, "--", 2) != 0 || tree_token_after(tree, span.start)->span.start < span.end)
        return NULL;
    text += strspn(text, "-");
    text += strncmp(text, " | ", 3) == 0 ? 2 : 0;
    return text + (*text == ' ');
}

// Whether a token may stand before a definition on its line, as `let` and a constructor's `|` do.
static bool introduces_entry(const Token *token) {
    return token->kind == TOKEN_LET || token->kind == TOKEN_LETREC || token->kind == TOKEN_BAR ||
           token->kind == TOKEN_EQUALS || token_is_spelt(token, "where");
}

static const char *comment_above(MxArena *arena, const MxProgram *program, const Node *node) {
    const Token *first = tree_token_after(&program->tree, node->span.start);
    if (!first->first_on_line && !(first[-1].first_on_line && introduces_entry(first - 1)))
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
    const Node *owner = binder->parent;
    if (binder->kind == NODE_TYPE_BINDER)
        return comment_above(arena, program, owner);
    bool is_constructor = binder_is_constructor(binder);
    if (!is_constructor && !binding_named_by(binder))
        return NULL;
    const Node *first = is_constructor ? owner : program_facts(program, binder)->signature;
    const char *comment = first ? comment_above(arena, program, first) : NULL;
    return comment ? comment
                   : comment_above(arena, program, is_constructor ? owner->parent : owner);
}

const char *describe_primitive(MxArena *arena, Op op) {
    const Primitive *primitive = &primitives[op];
    if (op == OP_ERROR || op == OP_UNDEFINED)
        return primitive->summary;
    if (op == OP_SHOW)
        return mx_sprintf(arena, "%s Takes a step for each character.", primitive->summary);
    // An operation pushes a frame, and takes a step after each operand. `&&` and `||` are an `if`.
    unsigned steps = op == OP_AND || op == OP_OR ? 2 : primitive->arity + 1;
    static const char *const besides[] = {"", ", besides its operand", ", besides its operands"};
    const char *on_data =
        primitive_is_comparison(op) ? " Data takes one more for each further pair of nodes." : "";
    return mx_sprintf(arena, "%s Costs %s on C and E%s.%s", primitive->summary,
                      mx_counted(arena, steps, "step"), besides[primitive->arity], on_data);
}

// Whether a binder is a function's parameter, or part of one.
static bool is_parameter(const Node *binder) {
    const Node *owner = binder->parent;
    while (node_is_pattern(owner))
        owner = owner->parent;
    return owner->kind == NODE_CLAUSE ||
           (!binding_named_by(binder) && node_takes_parameters(owner));
}

MxSymbolKind describe_binder_kind(const MxProgram *program, const Node *binder) {
    if (binder->kind == NODE_TYPE_BINDER)
        return MX_SYMBOL_TYPE;
    if (binder_is_constructor(binder))
        return MX_SYMBOL_CONSTRUCTOR;
    if (is_parameter(binder))
        return MX_SYMBOL_PARAMETER;
    Type *type = program_facts(program, binder)->type;
    return type && type_kind(type) == TYPE_FUNCTION ? MX_SYMBOL_FUNCTION : MX_SYMBOL_VALUE;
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
