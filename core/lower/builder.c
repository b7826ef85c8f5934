#include "lower/builder.h"

Definition *definition_new(const MxProgram *program, const Item *item) {
    MxArena arena = {0};
    Definition *definition = MX_NEW(&arena, Definition);
    definition->fingerprint = program_item_facts(program, item)->fingerprint;
    definition->name = item_binder(item) ? mx_strdup(&arena, node_name(item_binder(item))) : NULL;
    definition->arena = arena;
    return definition;
}

void definition_free(Definition *definition, Meter *storage) {
    if (!definition)
        return;
    for (size_t i = 0; i < REPRESENTATION_COUNT; i++)
        meter_free(storage, definition->evaluations[i].storage,
                   definition->evaluations[i].storage_size);
    MxArena arena = definition->arena;
    mx_arena_free(&arena);
}

Variable *builder_bind(Builder *builder, const Node *binder, const char *name) {
    MxArena *arena = &builder->definition->arena;
    Variable *variable = MX_NEW(arena, Variable);
    variable->name = binder ? mx_strdup(arena, node_name(binder)) : name;
    variable->outer = builder->scope.variables;
    if (binder) {
        variable->node = binder->id - builder->item->first_id;
        builder->levels[variable->node] = builder->scope.count;
    }
    builder->scope = (Scope){variable, builder->scope.count + 1};
    return variable;
}

Code *build_spanning(const Builder *builder, Code *code, uint32_t start, uint32_t end) {
    uint32_t origin = builder->item->span.start;
    code->span = (MxSpan){start - origin, end - origin};
    return code;
}

static Code *build(Builder *builder, const Node *node, TermKind kind) {
    Definition *definition = builder->definition;
    Code *code = MX_NEW(&definition->arena, Code);
    code->term.object =
        (Object){.tag = OBJECT_TERM, .kind = (uint8_t)kind, .words = VALUE_TERM_WORDS};
    code->term.code = code;
    code->scope = builder->scope.variables;
    code->scope_size = builder->scope.count;
    code->home = definition;
    code->node = node->id - builder->item->first_id;
    MX_PUSH(&definition->arena, definition->codes, code);
    return build_spanning(builder, code, node->span.start, node->span.end);
}

Code *build_value(Builder *builder, const Node *node, Value value) {
    Code *code = build(builder, node, TERM_VALUE);
    code->term.value = value;
    return code;
}

Code *build_variable(Builder *builder, const Node *node, uint32_t index) {
    Code *code = build(builder, node, TERM_VARIABLE);
    code->term.object.extra = index + 1;
    code->copy_words = VALUE_TERM_WORDS;
    return code;
}

Code *build_global(Builder *builder, const Node *node, Definition *global) {
    Code *code = build(builder, node, TERM_GLOBAL);
    code->global = global;
    code->name = global->name;
    return code;
}

Code *build_compound(Builder *builder, const Node *node, TermKind kind, Op op,
                     Code *const parts[MOST_PARTS]) {
    Code *code = build(builder, node, kind);
    Object *header = &code->term.object;
    header->op = (uint8_t)op;
    header->words = TERM_HEADER_WORDS;
    for (unsigned i = 0; i < MOST_PARTS && parts[i]; i++) {
        uint32_t binds = parts[i]->scope_size - code->scope_size;
        code->term.parts[i] = &parts[i]->term;
        code->binds[i] = binds;
        code->copy_words += parts[i]->copy_words;
        header->words++;
        header->extra = MX_MAX(header->extra + binds, term_reach(&parts[i]->term)) - binds;
    }
    // A subterm that mentions no variable at all is shared and never copied.
    if (code->copy_words > 0)
        code->copy_words += header->words;
    return code;
}

void builder_finish(Builder *builder, Code *root) {
    Definition *definition = builder->definition;
    definition->code = root;
    definition->stages[0].term = &root->term;
    for (uint32_t i = 1; i <= definition->arity && i < MOST_OPERANDS; i++) {
        definition->stages[i].term = definition->stages[i - 1].term->parts[0];
        definition->stages[i].parameter = definition->stages[i].term->code->scope;
    }
    mx_arena_free(&builder->scratch);
}
