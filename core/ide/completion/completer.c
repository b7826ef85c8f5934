#include "ide/completion/completer.h"

#include "types/prelude.h"
#include "types/scope.h"

Fit completer_fit(const Completer *completer, Type *type) {
    Type *expected = completer->expected;
    if (!expected || type_kind(expected) == TYPE_VARIABLE)
        return FITS;
    if (type_may_match(type, expected))
        return type_kind(type) == TYPE_VARIABLE ? MAY_FIT : FITS;
    while (type_kind(type) == TYPE_FUNCTION)
        if (type_may_match(type = type_part(type, 1), expected))
            return FITS_WHEN_APPLIED;
    return DOES_NOT_FIT;
}

void completer_add(Completer *completer, Fit fit, MxCompletion completion) {
    MX_PUSH(completer->arena, completer->ranked[fit], completion);
}

void completer_add_word(Completer *completer, Fit fit, MxSymbolKind kind, const char *word) {
    completer_add(completer, fit, (MxCompletion){.label = word, .kind = kind});
}

void completer_add_primitive(Completer *completer, Fit fit, Op op) {
    completer_add(
        completer, fit,
        (MxCompletion){primitives[op].name, describe_primitive_kind(op),
                       type_show(completer->arena, completer->program->primitive_types[op]),
                       describe_primitive(completer->arena, op), NULL});
}

void completer_add_binder(Completer *completer, Fit fit, Origin origin) {
    MxArena *arena = completer->arena;
    const Node *binder = origin.binder;
    MxSymbolKind kind = describe_binder_kind(origin.program, binder);
    bool is_constructor_that_suits = kind == MX_SYMBOL_CONSTRUCTOR && fit != DOES_NOT_FIT &&
                                     completer->expected && type_declared(completer->expected);
    bool comes_late = origin.program != completer->program && !is_constructor_that_suits;
    MX_PUSH(arena, completer->ranked[fit + (comes_late ? FIT_COUNT : 0)],
            (MxCompletion){mx_strdup(arena, node_name(binder)), kind,
                           kind == MX_SYMBOL_TYPE
                               ? describe_declaration(arena, origin)
                               : program_show_type(arena, origin.program, binder),
                           describe_comment(arena, origin.program, binder), NULL});
}

static bool is_offered(const Node *binder) {
    return !binder->name->is_operator && strcmp(binder->name->text, "_") != 0;
}

Origins completer_scope(const Completer *completer, const Node *place) {
    MxArena *arena = completer->arena;
    Binders own = scope_at(arena, completer->program, place);
    Binders imported = scope_at(arena, prelude_program(), NULL);
    bool *hidden = MX_NEW_ARRAY(arena, bool, prelude_program()->tree.nodes.count);
    Origins scope = {0};
    MX_EACH (const Node *, binder, own) {
        const Node *namesake = prelude_value(node_name(*binder));
        if (namesake)
            hidden[namesake->id] = true;
        if (is_offered(*binder))
            MX_PUSH(arena, scope, (Origin){completer->program, *binder});
    }
    MX_EACH (const Node *, binder, imported)
        if (!hidden[(*binder)->id] && is_offered(*binder))
            MX_PUSH(arena, scope, (Origin){prelude_program(), *binder});
    return scope;
}

bool origins_hide(Origins scope, Op op) {
    MX_EACH (const Origin, origin, scope)
        if (origin->binder->name->predefined == op)
            return true;
    return false;
}
