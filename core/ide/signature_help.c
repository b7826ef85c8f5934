#include "ide/cursor.h"
#include "ide/describe.h"

enum { MOST_PARAMETERS = 32 };

// The argument of the innermost call that holds a node, or NULL. A call around a whole function or
// `let` is too far from the cursor to be what is being typed.
static const Node *enclosing_argument(const Node *node) {
    for (; node && node->parent; node = node->parent) {
        const Node *call = node->parent;
        if ((call->kind == NODE_APPLY || call->kind == NODE_PATTERN_APPLY) &&
            node != call->children[0] && call->children[0]->name)
            return node;
        if (call->kind >= NODE_LAMBDA && !node_is_pattern(call))
            break;
    }
    return NULL;
}

// The first name that a clause gives to the whole of an argument, or NULL.
static const char *column_name(const Node *clauses, uint32_t index) {
    for (uint32_t i = 0; i < clauses->child_count; i++) {
        NodeRun patterns = node_parameters(clauses->children[i]);
        if (index >= patterns.count)
            continue;
        const Node *pattern = node_without_parens(patterns.items[index]);
        pattern = pattern->kind == NODE_PATTERN_AS ? pattern->children[0] : pattern;
        if (pattern->kind == NODE_BINDER && strcmp(node_name(pattern), "_") != 0)
            return node_name(pattern);
    }
    return NULL;
}

// The name of a function's parameter, looking into directly nested functions; or NULL.
static const char *parameter_name(const MxProgram *program, const Node *function, uint32_t index) {
    while (function && program_is_function(program, function)) {
        function = program_essence(program, function);
        function = function->kind == NODE_RECFUN ? function->children[0] : function;
        if (index < node_arity(function))
            return node_body(function)->kind == NODE_CLAUSES
                       ? column_name(node_body(function), index)
                       : node_name(node_parameters(function).items[index]);
        index -= node_arity(function);
        function = node_body(function);
    }
    return NULL;
}

// "Ord a => ", or nothing.
static void add_context(MxText *label, TypeNames *names, Type *type) {
    const char *scheme = type_show_scheme(names, type);
    const char *arrow = strstr(scheme, " => ");
    if (arrow)
        mx_text_add_bytes(label, scheme, (size_t)(arrow - scheme) + strlen(" => "));
}

static void write_label(MxArena *arena, Origin origin, const Node *name, Type *type,
                        MxSignature *signature) {
    const MxProgram *program = origin.program;
    const Node *binder = origin.binder;
    TypeNames names =
        binder ? program_type_names(arena, program, binder, type) : (TypeNames){.arena = arena};
    MxText label = mx_text(arena);
    mx_text_printf(&label, "%s :: ", describe_name_alone(arena, name));
    add_context(&label, &names, type);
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
    Origin origin = describe_origin(program, call->children[0]);
    Op op = program_facts(program, call->children[0])->primitive;
    Type *type = origin.binder ? program_facts(origin.program, origin.binder)->type
                               : program->primitive_types[op];
    if (!type || type_kind(type) != TYPE_FUNCTION)
        return false;
    *signature = (MxSignature){
        .documentation = origin.binder ? describe_comment(arena, origin.program, origin.binder)
                                       : describe_primitive(arena, op)};
    write_label(arena, origin, call->children[0], type, signature);
    while (call->children[signature->active + 1] != argument)
        signature->active++;
    return signature->active < signature->parameters.count;
}

bool mx_signature_help(MxArena *arena, const MxProgram *program, uint32_t offset,
                       MxSignature *signature) {
    Cursor cursor = cursor_open(arena, program, offset, "");
    bool found = false;
    // After a call's last argument, the call around it takes over.
    for (const Node *argument = enclosing_argument(cursor.node); argument && !found;
         argument = enclosing_argument(argument->parent))
        found = describe_call(arena, cursor.program, argument, signature);
    cursor_close(&cursor);
    return found;
}
