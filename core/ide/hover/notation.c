#include "ide/hover/page.h"

static const char *explain_guard(Page *page, const Node *guard) {
    return program_is_else(page->program, guard)
               ? "The last guard always holds, so it is not tested and costs nothing."
               : "A guard. The first that holds gives the result, and each one tried costs as an "
                 "`if` does. If none holds, the next clause or arm is tried.";
}

static const char *explain_pattern(const Node *pattern) {
    switch (pattern->kind) {
    case NODE_PATTERN_AS:
        return "Names the whole value, which must also match the pattern after `@`.";
    case NODE_PATTERN_LITERAL:
        return "Matches only this value.";
    case NODE_PATTERN_LIST:
        return pattern->child_count == 0 ? "Matches the empty list."
                                         : "Matches a list of exactly this length.";
    case NODE_BINDER:
        return node_name(pattern)[1] == '\0' && node_name(pattern)[0] == '_'
                   ? "Matches anything, and gives it no name."
                   : NULL;
    default:
        return "A pattern. One step picks the first clause or arm that matches and binds its "
               "names, however deep its patterns are.";
    }
}

static const char *explain_type(const Node *node) {
    if (node->kind == NODE_TYPE_VARIABLE)
        return "A type variable: it stands for any type, the same one wherever it appears here.";
    Need need = node->kind == NODE_TYPE_NAME ? need_named(node_name(node)) : NEED_NOTHING;
    if (need == NEED_EQ)
        return "The types whose values `==` and `/=` can compare: all that hold no function.";
    if (need == NEED_ORD)
        return "The types whose values `<` and the other comparisons can order: all that hold no "
               "function.";
    return need == NEED_ENUM ? "The types that a range can count through." : NULL;
}

const char *explain_notation(Page *page, const Node *node, const Token *token) {
    if (node_is_pattern(node))
        return explain_pattern(node);
    switch (node->kind) {
    case NODE_STRING:
        return "A list of characters, which costs as one that is written out: 4 steps for each, "
               "and 1.";
    case NODE_LEFT_SECTION:
    case NODE_RIGHT_SECTION:
        return "A section: a function of the operand that is left out.";
    case NODE_RANGE:
        return node->child_count == 2
                   ? "A range: a call of the prelude's `enumFromTo`, which builds the whole list."
                   : "A range with a stride: a call of the prelude's `enumFromThenTo`, which "
                     "builds the whole list.";
    case NODE_COMPREHENSION:
        return "A comprehension. Its cost is linear in the elements that it draws.";
    case NODE_GENERATOR:
        return "Draws each element of the list in turn, at the cost of a call, and skips those "
               "that do not match.";
    case NODE_GUARD:
        return explain_guard(page, node);
    case NODE_WHERE:
        return "Each binding is evaluated once, just before the first guard or result that needs "
               "it, and otherwise not at all.";
    case NODE_DATA:
        return token_is_spelt(token, "deriving")
                   ? "`deriving` changes nothing: every type without functions can be compared "
                     "and shown."
                   : NULL;
    default:
        return explain_type(node);
    }
}

const char *explain_constructor(MxArena *arena, const Node *binder) {
    uint32_t fields = binder->parent->child_count - 1;
    const char *type = node_name(binder->parent->parent->children[0]);
    if (fields == 0)
        return mx_sprintf(arena, "A constructor of `%s`.", type);
    return mx_sprintf(arena, "A constructor of `%s`. Costs %s on C and E, besides its %s.", type,
                      mx_counted(arena, fields + 1, "step"), fields == 1 ? "field" : "fields");
}
