// Moves an expression into a `let` around the largest expression that is sure to evaluate it. So it
// never leaves a branch, a function or a scope. Whatever runs before it there and could fail or
// loop moves too, which keeps the order of failures.
#include "ide/describe.h"
#include "ide/refactor/realign.h"
#include "ide/refactor/refactor.h"

#include <string.h>

typedef MX_VECTOR(const Node *) Nodes;

static bool is_partial(Op op) {
    return op == OP_QUOTIENT || op == OP_REMAINDER || op == OP_HEAD || op == OP_TAIL ||
           op == OP_ERROR || op == OP_RAISE || op == OP_SUCC || op == OP_ENUM_SKIP;
}

// How many arguments a function is known to take before it does any work.
static uint32_t known_arity(const MxProgram *program, const Node *function) {
    const Node *binder = describe_origin(program, function).binder;
    uint32_t arity = primitives[program_facts(program, function)->primitive].arity;
    if (binder && binder_is_constructor(binder))
        arity = binder->parent->child_count - 1;
    else if (binder && binding_named_by(binder))
        arity = node_arity(binder->parent);
    return MX_MAX(arity, 1U);
}

// Whether a function is sure to give a value for so many arguments.
static bool is_total_function(const MxProgram *program, const Node *function, uint32_t count) {
    const Node *binder = describe_origin(program, function).binder;
    Op op = program_facts(program, function)->primitive;
    return (binder ? binder_is_constructor(binder) : op != OP_NONE && !is_partial(op)) &&
           count <= known_arity(program, function);
}

// Whether it is sure to give a value.
static bool is_total(const MxProgram *program, const Node *node) {
    node = node_without_parens(node);
    if (program_is_function(program, node))
        return true;
    if (node->kind == NODE_RANGE || node->kind >= NODE_RECFUN ||
        program_facts(program, node)->primitive == OP_UNDEFINED ||
        (node->kind == NODE_BINARY && is_partial(node->op)))
        return false;
    if ((node->kind == NODE_APPLY || node->kind == NODE_INFIX) &&
        !is_total_function(program, node->children[node->kind == NODE_INFIX],
                           node->child_count - 1))
        return false;
    for (uint32_t i = 0; i < node->child_count; i++)
        if (!is_total(program, node->children[i]))
            return false;
    return true;
}

// Whether a parent always evaluates this child, and before it nothing but the earlier children.
static bool is_strict_in(const MxProgram *program, const Node *parent, uint32_t index) {
    switch (parent->kind) {
    case NODE_PARENS:
    case NODE_TUPLE:
    case NODE_LIST:
    case NODE_RANGE:
    case NODE_NEGATE:
        return true;
    case NODE_APPLY:
        return index <= known_arity(program, parent->children[0]);
    case NODE_INFIX:
        return index == 0 || (index == 2 && known_arity(program, parent->children[1]) >= 2);
    case NODE_BINARY:
        return index == 0 || (parent->op != OP_AND && parent->op != OP_OR);
    case NODE_RIGHT_SECTION:
        return index == 1;
    case NODE_LEFT_SECTION:
    case NODE_IF:
    case NODE_CASE:
        return index == 0;
    default:
        return false;
    }
}

// Returns the expression for the `let` to go around. Adds what moves to `moved`, last first.
static const Node *climb(MxArena *arena, const MxProgram *program, const Node *node, Nodes *moved) {
    bool order_matters = !is_total(program, node);
    MX_PUSH(arena, *moved, node);
    for (; node->parent; node = node->parent) {
        uint32_t index = 0;
        while (node->parent->children[index] != node)
            index++;
        if (!is_strict_in(program, node->parent, index))
            break;
        while (order_matters && index-- > 0)
            if (!is_total(program, node->parent->children[index]))
                MX_PUSH(arena, *moved, node->parent->children[index]);
    }
    return node;
}

static bool is_used(const MxProgram *program, const char *name) {
    MX_EACH (const Token, token, program->tree.lexed.tokens)
        if (token->name && strcmp(token->name->text, name) == 0)
            return true;
    return false;
}

static const char *fresh_name(MxArena *arena, const MxProgram *program, unsigned *counter) {
    for (;;) {
        const char *name = ++*counter == 1 ? "value" : mx_sprintf(arena, "value%u", *counter);
        if (!is_used(program, name))
            return name;
    }
}

static bool has_comment_in(const Tree *tree, uint32_t start, uint32_t end) {
    MX_EACH (const MxSpan, comment, tree->lexed.comments)
        if (mx_span_covers((MxSpan){start, end}, *comment))
            return true;
    return false;
}

// A binding needs no parentheses, but keeps those that hold a comment.
static MxSpan value_of(const Tree *tree, const Node *node) {
    MxSpan inner = node_without_parens(node)->span;
    bool commented = has_comment_in(tree, node->span.start, inner.start) ||
                     has_comment_in(tree, inner.end, node->span.end);
    return commented ? node->span : inner;
}

// The least indentation of the lines that start inside a span.
static uint32_t least_indent(const Tree *tree, MxSpan span) {
    uint32_t least = UINT32_MAX;
    for (const Token *token = tree_token_after(tree, span.start) + 1; token->span.start < span.end;
         token++)
        least = token->first_on_line ? MX_MIN(least, token->indent) : least;
    return least;
}

// Adds a binding's value to a `let` that starts in `let_column`. Its later lines move as far as its
// first does, or further if they would fall out of the binding.
static void add_value(MxText *let, uint32_t let_column, const MxProgram *program, MxSpan value) {
    const Tree *tree = &program->tree;
    const Token *token = tree_token_after(tree, value.start);
    int64_t shift =
        (int64_t)realign_column_after(let_column, let->bytes, let->length) - token->indent;
    shift = MX_MAX(shift, (int64_t)(let_column + strlen("(let  ")) - least_indent(tree, value));
    uint32_t copied = value.start;
    for (MxSpan blanks; (++token)->span.start < value.end;) {
        if (!realign_indentation_before(program, token->span.start, &blanks))
            continue;
        mx_text_add_bytes(let, tree->text + copied, blanks.start - copied);
        mx_text_repeat(let, " ", (size_t)(token->indent + shift));
        copied = blanks.end;
    }
    mx_text_add_bytes(let, tree->text + copied, value.end - copied);
}

static MxEdits write_let(MxArena *arena, const MxProgram *program, const Node *around,
                         Nodes moved) {
    bool is_operand =
        around->parent && around->parent->kind >= NODE_APPLY && around->parent->kind <= NODE_NEGATE;
    MxText head = mx_text(arena);
    mx_text_add(&head, is_operand ? "(let " : "let ");
    MxEdits edits = {0};
    MX_PUSH(arena, edits, (MxEdit){.span = {around->span.start, around->span.start}});
    unsigned counter = 0;
    for (size_t i = moved.count; i-- > 0;) {
        const char *name = fresh_name(arena, program, &counter);
        MxSpan value = value_of(&program->tree, moved.items[i]);
        mx_text_printf(&head, "%s = ", name);
        add_value(&head, tree_token_after(&program->tree, around->span.start)->indent, program,
                  value);
        mx_text_add(&head, i > 0 ? "; " : " in ");
        MX_PUSH(arena, edits, (MxEdit){moved.items[i]->span, name});
    }
    edits.items[0].text = mx_text_string(&head);
    if (is_operand)
        MX_PUSH(arena, edits, (MxEdit){{around->span.end, around->span.end}, ")"});
    return edits;
}

MxEdits refactor_extract_let(MxArena *arena, const MxProgram *program, const Node *expression) {
    enum { MOST_MOVED = 8 };
    while (expression->parent && expression->parent->kind == NODE_PARENS)
        expression = expression->parent;
    Nodes moved = {0};
    const Node *around = climb(arena, program, expression, &moved);
    return moved.count <= MOST_MOVED ? write_let(arena, program, around, moved) : (MxEdits){0};
}
