#include "lower/builder.h"

Builder builder_start(Definition *definition, const MxProgram *program, Linker linker,
                      const Item *item) {
    Builder builder = {program, linker, definition, item, .scope = {0}};
    uint32_t nodes = item->root->id - item->first_id + 1;
    builder.locals = MX_NEW_ARRAY(&builder.scratch, Local, nodes);
    builder.latest = MX_NEW_ARRAY(&builder.scratch, Code *, nodes);
    return builder;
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

Variable *builder_invent(Builder *builder, const char *name) {
    Variable *variable = MX_NEW(&builder->definition->arena, Variable);
    variable->name = mx_strdup(&builder->definition->arena, name);
    variable->outer = builder->scope.variables;
    variable->node = NO_NODE;
    builder->scope = (Scope){variable, builder->scope.count + 1};
    return variable;
}

// For the samples of a profile, which the prelude has none of.
static const Outline *outline_of_node(const Builder *builder, const Node *node) {
    Type *type = builder->program->is_prelude ? NULL : program_facts(builder->program, node)->type;
    return outline_of_type(&builder->definition->arena, type, NULL);
}

void builder_attribute(Builder *builder, Variable *variable, const Node *node) {
    variable->node = node->id - builder->item->first_id;
    variable->outline =
        outline_of_node(builder, node->kind == NODE_GENERATOR ? node->children[0] : node);
}

Variable *builder_bind(Builder *builder, const Node *binder) {
    Variable *variable = builder_invent(builder, node_name(binder));
    builder_attribute(builder, variable, binder);
    *builder_local(builder, binder) = builder_latest(builder);
    return variable;
}

Local builder_latest(const Builder *builder) {
    return (Local){builder->scope.variables, builder->scope.count - 1};
}

static const Node *top_level_binder(const Builder *builder, const Node *name) {
    if (name->kind != NODE_NAME && name->kind != NODE_OPERATOR)
        return NULL;
    const Facts *facts = program_facts(builder->program, name);
    return facts->binder && binder_is_top_level(facts->binder) ? facts->binder : facts->imported;
}

Definition *builder_global(const Builder *builder, const Node *name) {
    const Node *binder = top_level_binder(builder, name);
    bool imported = builder->program->is_prelude || program_facts(builder->program, name)->imported;
    return binder ? builder->linker.find(builder->linker.context, binder->item, imported) : NULL;
}

const Constructor *builder_constructor(const Builder *builder, const Node *name) {
    const Node *binder = top_level_binder(builder, name);
    if (!binder || !binder_is_constructor(binder))
        return NULL;
    return &builder_global(builder, name)->constructors[constructor_index(binder->parent)];
}

Code *build_spanning(const Builder *builder, Code *code, uint32_t start, uint32_t end) {
    uint32_t origin = builder->item->span.start;
    code->span = (MxSpan){start - origin, end - origin};
    return code;
}

// No editor shows the prelude's runs, so they are spared the cost of a profile.
Code *build_principal(const Builder *builder, const Node *node, Code *code) {
    uint32_t offset = node->id - builder->item->first_id;
    if (code->principal) {
        code->wrapper = offset;
        return code;
    }
    code->node = offset;
    code->outline = outline_of_node(builder, node);
    code->principal = !builder->program->is_prelude;
    const Code *earlier = builder->latest[offset];
    if (earlier) {
        code->first_copy = earlier->first_copy;
        code->copy = earlier->copy + 1;
    }
    builder->latest[offset] = code;
    return code;
}

static Code *build(Builder *builder, const Node *node, TermKind kind, uint32_t part_count) {
    Definition *definition = builder->definition;
    size_t words = TERM_HEADER_WORDS + MX_MAX(part_count, 1U);
    Code *code = mx_arena_alloc(&definition->arena, offsetof(Code, term) + words * sizeof(Value));
    code->term.object =
        (Object){.tag = OBJECT_TERM, .kind = (uint8_t)kind, .words = (uint8_t)words};
    code->term.code = code;
    code->scope = builder->scope.variables;
    code->scope_size = builder->scope.count;
    code->home = definition;
    code->node = node->id - builder->item->first_id;
    code->wrapper = NO_NODE;
    code->first_copy = code;
    MX_PUSH(&definition->arena, definition->codes, code);
    return build_spanning(builder, code, node->span.start, node->span.end);
}

Code *build_value(Builder *builder, const Node *node, Value value) {
    Code *code = build(builder, node, TERM_VALUE, 0);
    code->term.value = value;
    return code;
}

Code *build_variable(Builder *builder, const Node *node, Local local) {
    Code *code = build(builder, node, TERM_VARIABLE, 0);
    code->term.object.extra = builder->scope.count - local.level;
    code->copy_words = VALUE_TERM_WORDS;
    code->variable = local.variable;
    code->name = local.variable->name;
    return code;
}

Code *build_global(Builder *builder, const Node *node, Definition *global) {
    Code *code = build(builder, node, TERM_GLOBAL, 0);
    code->global = global;
    code->name = global->name;
    return code;
}

Code *build_compound(Builder *builder, const Node *node, TermKind kind, Code *const *parts,
                     uint32_t count) {
    Code *code = build(builder, node, kind, count);
    Object *header = &code->term.object;
    for (unsigned i = 0; i < count; i++) {
        uint32_t binds = parts[i]->scope_size - code->scope_size;
        code->term.parts[i] = &parts[i]->term;
        if (i < MOST_PARTS)
            code->binds[i] = binds;
        code->copy_words += parts[i]->copy_words;
        header->extra = MX_MAX(header->extra + binds, term_reach(&parts[i]->term)) - binds;
    }
    // A subterm that mentions no variable at all is shared and never copied.
    if (code->copy_words > 0)
        code->copy_words += header->words;
    return code;
}

Code *build_two(Builder *builder, const Node *node, TermKind kind, Code *first, Code *second) {
    return build_compound(builder, node, kind, (Code *[]){first, second}, second ? 2 : 1);
}

Code *build_operation(Builder *builder, const Node *node, Op op, Code *left, Code *right) {
    Code *code = build_two(builder, node, right ? TERM_BINARY : TERM_UNARY, left, right);
    code->term.object.op = (uint8_t)op;
    return code;
}

Code *build_if(Builder *builder, const Node *node, Code *condition, Code *then, Code *otherwise) {
    return build_compound(builder, node, TERM_IF, (Code *[]){condition, then, otherwise}, 3);
}

Code *build_function(Builder *builder, const Node *node, Scope outside, Code *body) {
    builder->scope = outside;
    return build_two(builder, node, TERM_FUN, body, NULL);
}

Code *build_let(Builder *builder, const Node *node, Scope outside, Code *value, Code *body) {
    builder->scope = outside;
    Code *code = build_two(builder, node, TERM_LET, value, body);
    code->most_bound = 1;
    body->introduced += 1;
    return code;
}

// The fused machine compares a constant as one word, which a large integer is not.
static bool has_large_integer(const Pattern *pattern) {
    for (uint32_t i = 0; i < pattern->part_count; i++)
        if (has_large_integer(pattern->parts[i]))
            return true;
    return pattern->kind == PATTERN_CONSTANT && value_has_tag(pattern->constant, OBJECT_INTEGER);
}

Code *build_case(Builder *builder, const Node *node, Code *scrutinee, const Arm *arms,
                 uint32_t count) {
    Code *cell = NULL;
    uint32_t most_bound = 0;
    size_t nodes = 0;
    while (count-- > 0) {
        cell = build_two(builder, node, TERM_ARM, arms[count].body, cell);
        cell->pattern = arms[count].pattern;
        arms[count].body->introduced += cell->binds[0];
        most_bound = MX_MAX(most_bound, cell->binds[0]);
        nodes += cell->pattern->size + MOST_LIGHT_PATTERN_NODES * has_large_integer(cell->pattern);
    }
    Code *code = build_two(builder, node, TERM_CASE, scrutinee, cell);
    code->most_bound = most_bound;
    code->is_heavy = nodes > MOST_LIGHT_PATTERN_NODES;
    return code;
}
