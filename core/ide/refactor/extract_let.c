// Moves an expression into a `let` around the largest expression that is sure to evaluate it. So it
// never leaves a branch, a function or a scope. Whatever runs before it there and could fail or
// loop moves too, which keeps the order of failures.
#include "ide/refactor/refactor.h"

#include "ide/describe.h"

#include <string.h>

typedef MX_VECTOR(const Node *) Nodes;

static bool is_partial(Op op) {
    return op == OP_QUOTIENT || op == OP_REMAINDER || op == OP_HEAD || op == OP_TAIL;
}

// Whether it is sure to give a value.
static bool is_total(const MxProgram *program, const Node *node) {
    node = node_without_parens(node);
    if (program_is_function(program, node))
        return true;
    if (node->kind == NODE_BACKTICK || node->kind >= NODE_RECFUN ||
        (node->kind == NODE_BINARY && is_partial(node->op)))
        return false;
    if (node->kind == NODE_APPLY) {
        Op op = program_facts(program, node->children[0])->primitive;
        if (op == OP_NONE || is_partial(op) || node->child_count > primitives[op].arity + 1)
            return false;
    }
    for (uint32_t i = 0; i < node->child_count; i++)
        if (!is_total(program, node->children[i]))
            return false;
    return true;
}

// How many arguments a function is known to take before it does any work.
static uint32_t known_arity(const MxProgram *program, const Node *function) {
    if (function->kind != NODE_NAME && function->kind != NODE_OPERATOR)
        return 1;
    const Facts *facts = program_facts(program, function);
    const Node *binding = facts->binder ? binding_named_by(facts->binder) : NULL;
    return MX_MAX(binding ? node_parameters(binding).count : primitives[facts->primitive].arity,
                  1U);
}

// Whether a parent always evaluates this child, and before it nothing but the earlier children.
static bool is_strict_in(const MxProgram *program, const Node *parent, uint32_t index) {
    switch (parent->kind) {
    case NODE_PARENS:
    case NODE_TUPLE:
    case NODE_LIST:
    case NODE_NEGATE:
        return true;
    case NODE_APPLY:
        return index <= known_arity(program, parent->children[0]);
    case NODE_BACKTICK:
        return index == 0 || (index == 2 && known_arity(program, parent->children[1]) >= 2);
    case NODE_BINARY:
        return index == 0 || (parent->op != OP_AND && parent->op != OP_OR);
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

static void copy(MxText *text, const MxProgram *program, uint32_t start, uint32_t end) {
    mx_text_add_bytes(text, program->tree.text + start, end - start);
}

// `f(x)` must not become `fvalue`.
static void write_name_for(MxText *body, const MxProgram *program, MxSpan span, const char *name) {
    const Tree *tree = &program->tree;
    const Token *first = tree_token_after(tree, span.start);
    const Token *next = tree_token_after(tree, span.end);
    bool after_word =
        body->length > 0 && first[-1].span.end == span.start && token_is_word(first - 1);
    bool before_word = next->span.start == span.end && token_is_word(next);
    mx_text_printf(body, "%s%s%s", after_word ? " " : "", name, before_word ? " " : "");
}

static const char *write_let(MxArena *arena, const MxProgram *program, const Node *around,
                             Nodes moved) {
    MxText bindings = mx_text(arena);
    MxText body = mx_text(arena);
    uint32_t at = around->span.start;
    unsigned counter = 0;
    for (size_t i = moved.count; i-- > 0;) {
        const char *name = fresh_name(arena, program, &counter);
        MxSpan value = node_without_parens(moved.items[i])->span;
        mx_text_printf(&bindings, "%s%s = ", bindings.length > 0 ? "; " : "", name);
        copy(&bindings, program, value.start, value.end);
        copy(&body, program, at, moved.items[i]->span.start);
        write_name_for(&body, program, moved.items[i]->span, name);
        at = moved.items[i]->span.end;
    }
    copy(&body, program, at, around->span.end);
    bool is_operand =
        around->parent && around->parent->kind >= NODE_APPLY && around->parent->kind <= NODE_NEGATE;
    return mx_sprintf(arena, is_operand ? "(let %s in %s)" : "let %s in %s",
                      mx_text_string(&bindings), mx_text_string(&body));
}

MxEdits refactor_extract_let(MxArena *arena, const MxProgram *program, const Node *expression) {
    enum { MOST_MOVED = 8 };
    while (expression->parent && expression->parent->kind == NODE_PARENS)
        expression = expression->parent;
    Nodes moved = {0};
    const Node *around = climb(arena, program, expression, &moved);
    MxEdits edits = {0};
    if (moved.count <= MOST_MOVED)
        MX_PUSH(arena, edits, (MxEdit){around->span, write_let(arena, program, around, moved)});
    return edits;
}
