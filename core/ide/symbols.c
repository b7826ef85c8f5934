#include "ide/describe.h"

// Clients recurse over the outline, and no reader follows one this deep.
enum { DEEPEST_SYMBOL = 32 };

typedef struct {
    MxArena *arena;
    const MxProgram *program;
} Outliner;

static void collect(const Outliner *outliner, const Node *node, MxSymbols *symbols, unsigned depth);

static MxSymbol symbol_for(const Outliner *outliner, const Node *binder) {
    const MxProgram *program = outliner->program;
    bool has_type = binder->kind == NODE_BINDER && !program_facts(program, binder)->doubtful;
    return (MxSymbol){.name = node_name(binder),
                      .type = has_type ? program_show_type(outliner->arena, program, binder) : NULL,
                      .kind = describe_binder_kind(program, binder),
                      .span = binder->parent->span,
                      .name_span = binder->span};
}

// In `f = recfun f x = …` the two names are one function to a reader.
static bool repeats_outer_name(const Node *binding) {
    const Node *outer = binding->parent;
    if (!outer || outer->kind != NODE_RECFUN)
        return false;
    do
        outer = outer->parent;
    while (outer && outer->kind == NODE_PARENS);
    return outer && outer->kind == NODE_BINDING &&
           outer->children[0]->name == binding->children[0]->name;
}

static bool is_defined_by_pattern(const Node *node) {
    while (node_is_pattern(node))
        node = node->parent;
    return node->kind == NODE_PATTERN_BINDING;
}

static void collect_children(const Outliner *outliner, const Node *node, MxSymbols *symbols,
                             unsigned depth) {
    for (uint32_t i = 0; i < node->child_count && depth < DEEPEST_SYMBOL; i++)
        collect(outliner, node->children[i], symbols, depth);
}

static void widen(MxSpan *span, MxSpan inner) {
    span->start = MX_MIN(span->start, inner.start);
    span->end = MX_MAX(span->end, inner.end);
}

// Recovery from an error can leave a part outside its whole, and clients refuse such an outline.
static void cover_parts(MxSymbol *symbol) {
    widen(&symbol->span, symbol->name_span);
    MX_EACH (const MxSymbol, child, symbol->children)
        widen(&symbol->span, child->span);
}

static void collect(const Outliner *outliner, const Node *node, MxSymbols *symbols,
                    unsigned depth) {
    bool defines = node->kind == NODE_BINDING || node->kind == NODE_DATA ||
                   node->kind == NODE_CONSTRUCTOR || node->kind == NODE_SYNONYM;
    if (defines && node->children[0]->name && !repeats_outer_name(node)) {
        MxSymbol symbol = symbol_for(outliner, node->children[0]);
        collect_children(outliner, node, &symbol.children, depth + 1);
        cover_parts(&symbol);
        MX_PUSH(outliner->arena, *symbols, symbol);
        return;
    }
    if (node->kind == NODE_BINDER && strcmp(node_name(node), "_") != 0 &&
        is_defined_by_pattern(node)) {
        MxSymbol symbol = symbol_for(outliner, node);
        symbol.span = node->span;
        MX_PUSH(outliner->arena, *symbols, symbol);
    }
    collect_children(outliner, node, symbols, depth);
}

MxSymbols mx_symbols(MxArena *arena, const MxProgram *program) {
    Outliner outliner = {arena, program};
    MxSymbols symbols = {0};
    MX_EACH (const Item, item, program->tree.items)
        collect(&outliner, item->root, &symbols, 0);
    return symbols;
}
