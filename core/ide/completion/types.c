// Types, type variables and classes.
#include "ide/completion/completer.h"

#include "types/prelude.h"

static const struct {
    const char *name;
    bool is_derived; // it is often written after `deriving`
    const char *summary;
} classes[] = {
    {"Eq", true, "Its values can be compared with == and /=."},
    {"Ord", true, "Its values can be compared with <, == and the rest."},
    {"Show", true, "Its values can be shown. Every type without functions can."},
    {"Enum", true, "Its values can be counted through, as in [a .. b]."},
    {"Num", false, "It is Int."},
    {"Integral", false, "It is Int."},
};

static void add_classes(Completer *completer, Fit fit, bool only_derived) {
    for (size_t i = 0; i < MX_COUNT(classes); i++)
        if (classes[i].is_derived || !only_derived)
            completer_add(
                completer, fit,
                (MxCompletion){classes[i].name, MX_SYMBOL_TYPE, "class", classes[i].summary, NULL});
}

void complete_derived_class(Completer *completer) {
    add_classes(completer, FITS, true);
}

static bool declares(const MxProgram *program, const char *name) {
    MX_EACH (const Item, item, program->tree.items)
        if (item_declares_type(item) && strcmp(node_name(item->root->children[0]), name) == 0)
            return true;
    return false;
}

// The declaration that is being typed has nothing to show yet but its name.
static void add_declared_types(Completer *completer, const MxProgram *program, const Item *typed) {
    MX_EACH (const Item, item, program->tree.items) {
        if (!item_declares_type(item))
            continue;
        const Node *binder = item->root->children[0];
        if (item == typed)
            completer_add_word(completer, FITS, MX_SYMBOL_TYPE,
                               mx_strdup(completer->arena, node_name(binder)));
        else if (program == completer->program || !declares(completer->program, node_name(binder)))
            completer_add_binder(completer, FITS, (Origin){program, binder});
    }
}

static void add_types(Completer *completer, const Node *place) {
    add_declared_types(completer, completer->program, program_item_of(completer->program, place));
    add_declared_types(completer, prelude_program(), NULL);
    for (const PredefinedType *type = predefined_types;
         type < predefined_types + PREDEFINED_TYPE_COUNT; type++)
        if (!declares(completer->program, type->name))
            completer_add(
                completer, FITS,
                (MxCompletion){type->name, MX_SYMBOL_TYPE, .documentation = type->summary});
}

// Those that the item has elsewhere.
static void add_type_variables(Completer *completer, const Node *place) {
    const Tree *tree = &completer->program->tree;
    const Item *item = program_item_of(completer->program, place);
    bool *seen = MX_NEW_ARRAY(completer->arena, bool, tree->lexed.symbol_count);
    seen[place->name->index] = true;
    for (uint32_t id = item->first_id; id < item->root->id; id++) {
        const Node *node = tree->nodes.items[id];
        if (node->kind != NODE_TYPE_VARIABLE || seen[node->name->index])
            continue;
        seen[node->name->index] = true;
        completer_add_word(completer, MAY_FIT, MX_SYMBOL_TYPE_VARIABLE,
                           mx_strdup(completer->arena, node_name(node)));
    }
}

// Whether it is a declaration's parameter, follows `forall`, or is where a constructor should be.
static bool is_new_name(const Node *place) {
    NodeKind owner = place->parent->kind;
    return owner == NODE_DATA || (owner == NODE_CONSTRUCTOR && !place->parent->children[0]->name) ||
           ((owner == NODE_SYNONYM || owner == NODE_SCHEME) && place != node_body(place->parent));
}

static const Node *outside_brackets(const Node *node) {
    do
        node = node->parent;
    while (node->kind == NODE_TYPE_PARENS || node->kind == NODE_TYPE_TUPLE);
    return node;
}

// The start of a scheme may be a context whose `=>` is yet to come.
void complete_type(Completer *completer, const Node *place) {
    const Node *owner = outside_brackets(place);
    if (is_new_name(place))
        return;
    if (owner->kind == NODE_CONTEXT) {
        add_classes(completer, FITS, false);
        return;
    }
    if (owner->kind != NODE_TYPE_NAME || outside_brackets(owner)->kind != NODE_CONTEXT)
        add_types(completer, place);
    add_type_variables(completer, place);
    if (owner->kind == NODE_SCHEME && owner->child_count == 1)
        add_classes(completer, DOES_NOT_FIT, false);
    if (place->parent->kind == NODE_SCHEME && owner->child_count == 1)
        completer_add_word(completer, DOES_NOT_FIT, MX_SYMBOL_KEYWORD, "forall");
    if (place->parent->kind == NODE_CONSTRUCTOR)
        completer_add_word(completer, DOES_NOT_FIT, MX_SYMBOL_KEYWORD, "deriving");
}
