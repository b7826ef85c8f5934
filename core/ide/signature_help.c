#include "ide/cursor.h"
#include "ide/describe.h"

enum { MOST_PARAMETERS = 32 };

// The argument of the innermost call that holds a node, or NULL. A call around a whole function or
// `let` is too far from the cursor to be what is being typed.
static const Node *enclosing_argument(const Node *node) {
    for (; node && node->parent && node_is_expression(node->parent); node = node->parent) {
        const Node *call = node->parent;
        if (call->kind == NODE_APPLY && node != call->children[0] &&
            call->children[0]->kind == NODE_NAME)
            return node;
        if (call->kind >= NODE_LAMBDA)
            break;
    }
    return NULL;
}

// The name of a function's parameter, looking into directly nested functions; or NULL.
static const char *parameter_name(const MxProgram *program, const Node *function, uint32_t index) {
    while (function && program_is_function(program, function)) {
        function = program_essence(program, function);
        function = function->kind == NODE_RECFUN ? function->children[0] : function;
        NodeRun parameters = node_parameters(function);
        if (index < parameters.count)
            return node_name(parameters.items[index]);
        index -= parameters.count;
        function = node_body(function);
    }
    return NULL;
}

static void write_label(MxArena *arena, const MxProgram *program, const Node *name, Type *type,
                        MxSignature *signature) {
    const Node *binder = program_facts(program, name)->binder;
    TypeNames names =
        binder ? program_type_names(arena, program, binder, type) : (TypeNames){.arena = arena};
    MxText label = mx_text(arena);
    mx_text_printf(&label, "%s :: ", node_name(name));
    for (uint32_t i = 0; type_kind(type) == TYPE_FUNCTION && i < MOST_PARAMETERS; i++) {
        uint32_t start = (uint32_t)label.length;
        mx_text_add(&label, type_show_parameter(&names, type_part(type, 0)));
        const char *parameter =
            parameter_name(program, binder ? binding_named_by(binder) : NULL, i);
        MX_PUSH(arena, signature->parameters,
                (MxParameter){{start, (uint32_t)label.length}, mx_strdup(arena, parameter)});
        mx_text_add(&label, " -> ");
        type = type_part(type, 1);
    }
    mx_text_add(&label, type_show_with(&names, type));
    signature->label = mx_text_string(&label);
}

static bool describe_call(MxArena *arena, const MxProgram *program, const Node *argument,
                          MxSignature *signature) {
    const Node *call = argument->parent;
    const Facts *facts = program_facts(program, call->children[0]);
    Type *type = facts->binder ? program_facts(program, facts->binder)->type
                               : program->primitive_types[facts->primitive];
    if (!type || type_kind(type) != TYPE_FUNCTION)
        return false;
    *signature = (MxSignature){.documentation =
                                   facts->binder ? describe_comment(arena, program, facts->binder)
                                                 : describe_primitive(arena, facts->primitive)};
    write_label(arena, program, call->children[0], type, signature);
    while (call->children[signature->active + 1] != argument)
        signature->active++;
    return signature->active < signature->parameters.count;
}

bool mx_signature_help(MxArena *arena, const MxProgram *program, uint32_t offset,
                       MxSignature *signature) {
    Cursor cursor = cursor_open(arena, program, offset);
    bool found = false;
    // After a call's last argument, the call around it takes over.
    for (const Node *argument = enclosing_argument(cursor.node); argument && !found;
         argument = enclosing_argument(argument->parent))
        found = describe_call(arena, cursor.program, argument, signature);
    cursor_close(&cursor);
    return found;
}
