// Constructors in patterns, and the arms that a `case` lacks.
#include "ide/completion/completer.h"

#include "types/coverage/coverage.h"

typedef MX_VECTOR(const char *) Patterns;

// A constructor is no use in a pattern unless it makes the expected type.
static bool makes_expected(const Completer *completer, Type *constructor) {
    while (type_kind(constructor) == TYPE_FUNCTION)
        constructor = type_part(constructor, 1);
    return !completer->expected || type_may_match(constructor, completer->expected);
}

void complete_pattern(Completer *completer, const Node *place) {
    completer->expected = program_facts(completer->program, place)->type;
    Origins scope = completer_scope(completer, NULL);
    MX_EACH (const Origin, origin, scope)
        if (binder_is_constructor(origin->binder) &&
            makes_expected(completer, program_facts(origin->program, origin->binder)->type))
            completer_add_binder(completer, FITS, *origin);
    for (Op op = OP_TRUE; op < OP_COUNT; op++)
        if (!origins_hide(scope, op) &&
            makes_expected(completer, completer->program->primitive_types[op]))
            completer_add_primitive(completer, FITS, op);
}

static const char *constructor_pattern(MxArena *arena, const Node *constructor) {
    const Node *binder = constructor->children[0];
    if (binder->name && binder->name->is_operator)
        return mx_sprintf(arena, "_ %s _", node_name(binder));
    MxText text = mx_text(arena);
    mx_text_add(&text, node_name(binder));
    mx_text_repeat(&text, " _", constructor->child_count - 1);
    return mx_text_string(&text);
}

// A pattern for each constructor of a type.
static Patterns patterns_of_type(MxArena *arena, Type *type) {
    static const char *const predefined[TYPE_FUNCTION + 1][2] = {[TYPE_BOOL] = {"True", "False"},
                                                                 [TYPE_LIST] = {"[]", "_ : _"},
                                                                 [TYPE_SUM] = {"Inl _", "Inr _"}};
    Patterns patterns = {0};
    const DataType *declared = type_declared(type);
    NodeRun constructors = declared ? node_constructors(declared->declaration) : (NodeRun){0};
    for (uint32_t i = 0; i < constructors.count; i++)
        MX_PUSH(arena, patterns, constructor_pattern(arena, constructors.items[i]));
    for (size_t i = 0; i < 2 && predefined[type_kind(type)][i]; i++)
        MX_PUSH(arena, patterns, predefined[type_kind(type)][i]);
    return patterns;
}

// What the other arms miss. False if they miss nothing.
static bool find_missing(const Completer *completer, const Node *arm, Patterns *patterns) {
    MxArena *arena = completer->arena;
    Node others = *arm->parent;
    Binders children = {0};
    for (uint32_t i = 0; i < others.child_count; i++)
        if (others.children[i] != arm)
            MX_PUSH(arena, children, others.children[i]);
    others.children = children.items;
    if (--others.child_count == 1) {
        Type *type = program_facts(completer->program, arm->children[0])->type;
        *patterns = type ? patterns_of_type(arena, type) : (Patterns){0};
        return true;
    }
    Coverage coverage = coverage_of(arena, completer->program, &others);
    for (size_t i = 0; coverage.decided && i < coverage.missing.count; i++)
        MX_PUSH(arena, *patterns, coverage.missing.items[i].patterns[0]);
    return !coverage.decided || patterns->count > 0;
}

// Makes each `_` a place to type in.
static void add_to_snippet(MxText *snippet, const char *pattern, unsigned *places) {
    for (const char *at = pattern; *at; at++) {
        if (*at == '_' && (at == pattern || strchr(" ([", at[-1])))
            mx_text_printf(snippet, "${%u:_}", ++*places);
        else
            mx_text_printf(snippet, strchr("$\\}", *at) ? "\\%c" : "%c", *at);
    }
}

// Editors indent a snippet's later lines as far as the line that it starts in.
static const char *arm_separator(MxArena *arena, const Token *first) {
    bool by_semicolon = first[-1].kind == TOKEN_SEMICOLON || first[-1].kind == TOKEN_OPEN_BRACE;
    const Token *line = first;
    while (!line->first_on_line)
        line--;
    if (by_semicolon)
        return line == first ? ";\n" : "; ";
    return mx_sprintf(arena, "\n%*s", (int)(first->indent - MX_MIN(line->indent, first->indent)),
                      "");
}

static void add_all_arms(Completer *completer, const Node *arm, Patterns patterns) {
    enum { DETAIL_WIDTH = 60 };
    MxArena *arena = completer->arena;
    const char *separator =
        arm_separator(arena, tree_token_after(&completer->program->tree, arm->span.start));
    MxText snippet = mx_text(arena);
    MxText detail = mx_text_limited(arena, DETAIL_WIDTH);
    unsigned places = 0;
    MX_EACH (const char *, pattern, patterns) {
        mx_text_add(&snippet, pattern == patterns.items ? "" : separator);
        add_to_snippet(&snippet, *pattern, &places);
        mx_text_printf(&snippet, " -> ${%u:undefined}", ++places);
        mx_text_printf(&detail, "%s%s", pattern == patterns.items ? "" : "; ", *pattern);
    }
    completer_add(completer, FITS,
                  (MxCompletion){patterns.count > 1 ? "missing arms" : "missing arm",
                                 MX_SYMBOL_SNIPPET, mx_text_string(&detail), NULL,
                                 mx_text_string(&snippet)});
}

bool complete_arm(Completer *completer, const Node *arm) {
    Patterns patterns = {0};
    if (!find_missing(completer, arm, &patterns))
        return false;
    if (patterns.count == 0)
        complete_pattern(completer, arm->children[0]);
    else
        add_all_arms(completer, arm, patterns);
    MX_EACH (const char *, pattern, patterns)
        completer_add_word(completer, FITS, MX_SYMBOL_CONSTRUCTOR, *pattern);
    return true;
}
