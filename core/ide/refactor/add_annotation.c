#include "ide/refactor/refactor.h"

MxEdits refactor_add_annotation(MxArena *arena, const MxProgram *program, const Node *binding) {
    const Node *binder = binding->children[0];
    MxEdits edits = {0};
    if (program_annotation(program, binding))
        return edits;
    const Tree *tree = &program->tree;
    const char *type = program_show_type(arena, program, binder);
    bool in_first_column = tree_token_after(tree, binder->span.start)->indent == 0;
    MxEdit edit = {{binder->span.end, binder->span.end}, mx_sprintf(arena, " :: %s", type)};
    if (!binding->parent && in_first_column)
        edit = (MxEdit){{binder->span.start, binder->span.start},
                        mx_sprintf(arena, "%s :: %s%s", node_name(binder), type,
                                   mx_lines_ending(program->lines))};
    MX_PUSH(arena, edits, edit);
    return edits;
}
