#include "ide/describe.h"
#include "ide/refactor/refactor.h"

// Whether the course's `f :: type x = body` suits a binding. A declared type would take the
// parameters after it for its arguments.
static bool suits_inline(const MxProgram *program, const Node *binding) {
    if (binding->parent && binding->parent->kind == NODE_RECFUN)
        return true;
    Type *result = program_facts(program, binding)->type;
    while (type_kind(result) == TYPE_FUNCTION)
        result = type_part(result, 1);
    bool starts_line = tree_token_after(&program->tree, binding->span.start)->indent == 0;
    return program_item_of(program, binding)->is_version_1 && !type_declared(result) &&
           (binding->parent || !starts_line);
}

// What parts a signature from its binding: whatever parts that from the entry before.
static const char *separator_before(MxArena *arena, const MxProgram *program, const Token *first) {
    TokenKind previous = first > program->tree.lexed.tokens.items ? first[-1].kind : TOKEN_END;
    bool by_semicolon =
        first->indent > 0 && (previous == TOKEN_SEMICOLON || previous == TOKEN_OPEN_BRACE);
    if (by_semicolon && !first->first_on_line)
        return "; ";
    return mx_sprintf(arena, "%s%s%*s", by_semicolon ? ";" : "", mx_lines_ending(program->lines),
                      (int)first->indent, "");
}

MxEdits refactor_add_annotation(MxArena *arena, const MxProgram *program, const Node *binding) {
    const Node *binder = binding->children[0];
    MxEdits edits = {0};
    if (program_annotation(program, binding))
        return edits;
    Type *type = program_facts(program, binding)->type;
    TypeNames names = program_type_names(arena, program, binder, type);
    const char *scheme = type_show_scheme(&names, type);
    const Token *first = tree_token_after(&program->tree, binding->span.start);
    MxEdit edit = {{binder->span.end, binder->span.end}, mx_sprintf(arena, " :: %s", scheme)};
    if (!suits_inline(program, binding))
        edit = (MxEdit){{first->span.start, first->span.start},
                        mx_sprintf(arena, "%s :: %s%s", describe_name_alone(arena, binder), scheme,
                                   separator_before(arena, program, first))};
    MX_PUSH(arena, edits, edit);
    return edits;
}
