// Recognises the type errors that beginners make most, and says what to write.
#include "types/infer/mismatch.h"

// Shared types can be exponentially large, and a mistake that deep is no common one.
enum { DEEPEST_CLASH = 8 };

static Type *type_of(const Mismatch *mismatch, const Node *node) {
    return *checker_type_of(mismatch->checker, node);
}

static bool is_list_of(Type *list, Type *element) {
    return type_kind(list) == TYPE_LIST && type_may_match(type_part(list, 0), element);
}

// Whether a node applies the prelude's operator, or matches its constructor.
static bool is_infix(const Mismatch *mismatch, const Node *node, const char *name) {
    return node && (node->kind == NODE_INFIX || node->kind == NODE_PATTERN_INFIX) &&
           !program_facts(mismatch->checker->program, node->children[1])->binder &&
           strcmp(node_name(node->children[1]), name) == 0;
}

// `xs ++ x`
static bool advise_on_append(const Mismatch *mismatch) {
    const Node *node = mismatch->node;
    if (!is_infix(mismatch, node->parent, "++") || mismatch->expected.because != BECAUSE_ARGUMENT ||
        !is_list_of(mismatch->expected.type, mismatch->found))
        return false;
    report_help(mismatch->report,
                "`++` joins two lists. Add one element with `x : xs` or `xs ++ [x]`.");
    report_fix(mismatch->report, "Make it a list of one element");
    report_wrap(mismatch->report, node->span, "[", "]");
    return true;
}

// `xs : x` and `xs : ys`, which fail at the right operand or as a whole.
static bool advise_on_cons(const Mismatch *mismatch) {
    const Node *node = mismatch->node;
    bool is_tail = is_infix(mismatch, node->parent, ":") && node == node->parent->children[2];
    const Node *cons = is_tail ? node->parent : node;
    if (cons->kind != NODE_INFIX || !is_infix(mismatch, cons, ":"))
        return false;
    Type *left = type_of(mismatch, cons->children[0]);
    Type *right = type_of(mismatch, cons->children[2]);
    if (!is_tail && type_kind(left) != TYPE_LIST)
        return false;
    report_help(mismatch->report, "`:` puts one element before a list. Join two lists with "
                                  "`xs ++ ys`, and add at the end with `xs ++ [x]`.");
    bool joins = is_tail && type_kind(right) == TYPE_LIST && type_may_match(left, right);
    if (!joins && is_tail && !is_list_of(left, right))
        return true;
    report_fix(mismatch->report, joins ? "Join them with `++`" : "Add it at the end");
    report_edit(mismatch->report, cons->head, "++");
    if (!joins)
        report_wrap(mismatch->report, cons->children[2]->span, "[", "]");
    return true;
}

// `(x:y)` for `[x, y]`
static bool advise_on_tail(const Mismatch *mismatch) {
    const Node *node = mismatch->node;
    const Node *binder =
        node->kind == NODE_NAME ? program_facts(mismatch->checker->program, node)->binder : NULL;
    if (!binder || !is_infix(mismatch, binder->parent, ":") ||
        binder != binder->parent->children[2] ||
        !is_list_of(mismatch->found, mismatch->expected.type))
        return false;
    report_related(mismatch->report, binder->span, "`%s` is the whole rest of the list",
                   node_name(binder));
    report_help(mismatch->report, "Match exactly two elements with `[x, y]`, and at least two with "
                                  "`(x:y:rest)`.");
    return true;
}

// `[x:xs]` for `(x:xs)`
static bool advise_on_brackets(const Mismatch *mismatch) {
    const Node *list = mismatch->node->parent;
    if (!is_infix(mismatch, mismatch->node, ":") || !list || list->child_count != 1 ||
        (list->kind != NODE_PATTERN_LIST && list->kind != NODE_LIST))
        return false;
    report_help(mismatch->report, "`x:xs` is a list already, so `[x:xs]` is a list of one list.");
    report_fix(mismatch->report, "Use parentheses");
    report_edit(mismatch->report, list->head, "(");
    report_edit(mismatch->report, (MxSpan){list->span.end - 1, list->span.end}, ")");
    return true;
}

// `'a'` for `"a"`, or the reverse
static bool advise_on_quotes(const Mismatch *mismatch) {
    MxSpan span = mismatch->node->span;
    bool wants_string =
        mismatch->node->kind == NODE_CHARACTER && type_is_string(mismatch->expected.type);
    bool wants_character =
        mismatch->node->kind == NODE_STRING && type_kind(mismatch->expected.type) == TYPE_CHAR;
    if (!wants_string && !wants_character)
        return false;
    const char *text = mismatch->checker->program->tree.text + span.start;
    report_help(mismatch->report, "`'a'` is one character, and `\"a\"` is a list of them.");
    report_fix(mismatch->report, "Use %s quotes", wants_string ? "double" : "single");
    report_edit(mismatch->report, span,
                mx_sprintf(mismatch->report->arena, wants_string ? "\"%.*s\"" : "'%.*s'",
                           (int)(span.end - span.start - 2), text + 1));
    return true;
}

// A slip such as `rev xs ++ x` is well typed, and shows only where the function is called.
static bool advise_on_nesting(const Mismatch *mismatch) {
    const MxProgram *program = mismatch->checker->program;
    const Node *function = mismatch->expected.source;
    if (mismatch->expected.because != BECAUSE_ARGUMENT || function->kind != NODE_NAME ||
        mismatch->node->parent->kind != NODE_LIST ||
        !is_list_of(mismatch->expected.type, mismatch->found))
        return false;
    const Node *binder = program_facts(program, function)->binder;
    if (!binder || !binding_named_by(binder) || program_annotation(program, binder->parent))
        return false;
    report_help(mismatch->report,
                "`%s` takes a list of lists. If it should not, look in it for `++ x` or `[x:xs]`: "
                "a signature will show where.",
                node_name(function));
    return true;
}

static bool advise_on_parameters(const Mismatch *mismatch) {
    if (mismatch->node->kind != NODE_BINDING || mismatch->expected.because != BECAUSE_ANNOTATION)
        return false;
    report_help(
        mismatch->report,
        "It has %s, and its type allows for %u. The type after the last arrow is the result.",
        mx_counted(mismatch->report->arena, node_arity(mismatch->node), "parameter"),
        type_arity(mismatch->expected.type));
    return true;
}

// The first parts in which two types differ.
typedef struct {
    Type *sides[2];
} Clash;

static Clash find_clash(const Mismatch *mismatch) {
    Type *a = type_resolve(mismatch->expected.type);
    Type *b = type_resolve(mismatch->found);
    for (int depth = 0; depth < DEEPEST_CLASH && a->kind == b->kind && type_part_count(a) > 0;
         depth++) {
        unsigned part = type_part_count(a) > 1 && type_may_match(a->parts[0], b->parts[0]);
        a = type_resolve(a->parts[part]);
        b = type_resolve(b->parts[part]);
    }
    return (Clash){{a, b}};
}

// `int` for `Int`
static bool advise_on_case(const Mismatch *mismatch, const Type *variable, Type *other) {
    const Tree *tree = &mismatch->checker->program->tree;
    const char *meant =
        variable->kind == TYPE_RIGID ? type_show(mismatch->report->arena, other) : "";
    if (meant[0] < 'A' || meant[0] > 'Z' || variable->name[0] != meant[0] - 'A' + 'a' ||
        strcmp(variable->name + 1, meant + 1) != 0)
        return false;
    report_help(mismatch->report,
                "A type's name starts with a capital, so `%s` is a type variable.", variable->name);
    const Node *scheme = scheme_introducing(mismatch->checker, variable);
    if (!scheme)
        return true;
    report_fix(mismatch->report, "Replace with `%s`", meant);
    for (uint32_t id = node_first_id(scheme); id < scheme->id; id++)
        if (tree->nodes.items[id]->kind == NODE_TYPE_VARIABLE &&
            strcmp(node_name(tree->nodes.items[id]), variable->name) == 0)
            report_edit(mismatch->report, tree->nodes.items[id]->span, meant);
    return true;
}

static bool is_default(const Type *type) {
    return type->kind == TYPE_INT && type->need != NEED_NOTHING;
}

// A copy with a variable in place of each Int that is only a default.
static Type *without_defaults(Solver *solver, Type *type, Map *copies) {
    type = type_resolve(type);
    Type *copy = map_get(copies, (uintptr_t)type);
    if (copy)
        return copy;
    copy = mx_arena_copy(solver->arena, type, sizeof *type);
    copy->kind = is_default(type) ? TYPE_VARIABLE : type->kind;
    for (unsigned i = 0; i < type_part_count(type); i++)
        copy->parts[i] = without_defaults(solver, type->parts[i], copies);
    map_put(solver->arena, copies, (uintptr_t)type, copy);
    return copy;
}

static void offer_signature(const Mismatch *mismatch, const Node *function) {
    MxProgram *program = mismatch->checker->program;
    const Node *binder =
        function->kind == NODE_NAME ? program_facts(program, function)->binder : NULL;
    if (!binder || binder->name->is_operator || !binding_named_by(binder) ||
        !binder_is_top_level(binder) || program_annotation(program, binder->parent))
        return;
    Type *type = without_defaults(&mismatch->checker->solver, type_of(mismatch, binder), &(Map){0});
    const char *signature =
        mx_sprintf(&program->arena, "%s :: %s", node_name(binder),
                   type_show_scheme(&(TypeNames){.arena = &program->arena}, type));
    uint32_t start = binder->parent->span.start;
    report_fix(mismatch->report, "Add `%s`", signature);
    report_insert(mismatch->report, start,
                  mx_sprintf(&program->arena, "%s%s%*s", signature, mx_lines_ending(program->lines),
                             (int)program->tree.lexed.margin, ""));
}

static bool advise_on_default(const Mismatch *mismatch, const Type *type) {
    if (!is_default(type))
        return false;
    report_help(mismatch->report,
                "Without a signature, a function %s `Int`s only. One that starts `%s a =>` makes "
                "it polymorphic.",
                type->need == NEED_ENUM ? "counts through" : "compares", need_name(type->need));
    bool is_argument =
        mismatch->expected.because == BECAUSE_ARGUMENT && find_clash(mismatch).sides[0] == type;
    offer_signature(mismatch, is_argument ? mismatch->expected.source : mismatch->node);
    return true;
}

static bool advise_on_clash(const Mismatch *mismatch) {
    Clash clash = find_clash(mismatch);
    for (int side = 0; side < 2; side++)
        if (advise_on_case(mismatch, clash.sides[side], clash.sides[!side]) ||
            (type_kind(clash.sides[!side]) != TYPE_FUNCTION &&
             advise_on_default(mismatch, clash.sides[side])))
            return true;
    return false;
}

bool advise_on_mismatch(const Mismatch *mismatch) {
    static bool (*const advisers[])(const Mismatch *) = {
        advise_on_brackets, advise_on_append,  advise_on_cons,       advise_on_tail,
        advise_on_quotes,   advise_on_nesting, advise_on_parameters, advise_on_clash,
    };
    for (size_t i = 0; i < MX_COUNT(advisers) && !mismatch->report->dropped; i++)
        if (advisers[i](mismatch))
            return true;
    return false;
}
