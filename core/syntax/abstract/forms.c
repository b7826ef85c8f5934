#include "syntax/abstract/forms.h"

static const struct {
    const char *name;
    Form form;
} heads[] = {
    {"Num", {FORM_NUM, .operands = "3"}},
    {"Lit", {FORM_LIT, .operands = "True"}},
    {"If", {FORM_IF, .operands = "e1 e2 e3"}},
    {"Apply", {FORM_APPLY, .operands = "e1 e2"}},
    {"Fun", {FORM_FUN, .operands = "(f.x. e)"}},
    {"Recfun", {FORM_FUN, .operands = "(f.x. e)"}},
    {"Let", {FORM_LET, .operands = "e1 (x. e2)"}},
    {"LetPair", {FORM_LET_PAIR, .operands = "e1 (x.y. e2)"}},
    {"Letrec", {FORM_LETREC, .operands = "(f = e1; g = e2) e"}},
    {"Case", {FORM_CASE, .operands = "e (x. e1) (y. e2)"}},
    {"ListCase", {FORM_LIST_CASE, .operands = "e e1 (x.xs. e2)"}},
    {"Match", {FORM_MATCH, .operands = "e (pattern. e1) (pattern. e2) …"}},
    {"Try", {FORM_TRY, .operands = "e1 (x. e2)"}},
    {"Div", {FORM_OPERATION, OP_QUOTIENT, "e1 e2"}},
    {"Less", {FORM_OPERATION, OP_LESS, "e1 e2"}},
    {"LEq", {FORM_OPERATION, OP_LESS_EQUAL, "e1 e2"}},
    {"Greater", {FORM_OPERATION, OP_GREATER, "e1 e2"}},
    {"GEq", {FORM_OPERATION, OP_GREATER_EQUAL, "e1 e2"}},
};

// The predefined constructors are spelt alike in both notations, so they need no form.
const char *form_name(size_t index) {
    if (index < MX_COUNT(heads))
        return heads[index].name;
    Op op = (Op)(OP_ADD + index - MX_COUNT(heads));
    return primitive_is_constructor(op) ? NULL
           : primitives[op].arity > 0   ? primitives[op].abstract
                                        : "";
}

Form form_named(const char *name) {
    for (size_t i = 0; i < MX_COUNT(heads); i++)
        if (strcmp(heads[i].name, name) == 0)
            return heads[i].form;
    for (Op op = OP_ADD; !primitive_is_constructor(op); op++)
        if (primitives[op].arity > 0 && strcmp(primitives[op].abstract, name) == 0)
            return (Form){FORM_OPERATION, op, primitives[op].arity == 1 ? "e" : "e1 e2"};
    return (Form){0};
}

static bool starts_data(const Token *token) {
    bool starts_item = token->first_on_line || token[-1].kind == TOKEN_SEMICOLON;
    return starts_item && token_declares_type(token) && !token_is_spelt(token, "type") &&
           (token[1].kind == TOKEN_CONSTRUCTOR || token[1].kind == TOKEN_OPEN_PAREN);
}

// A field's type is no constructor: `data T = A Num` hides nothing.
static bool names_constructor(const Token *token) {
    TokenKind before = token[-1].kind;
    return before == TOKEN_EQUALS || before == TOKEN_BAR || before == TOKEN_BACKTICK ||
           token[1].kind == TOKEN_HAS_TYPE;
}

// A declaration holds above itself too, so this reads the tokens before any parsing.
static void hide_declared(Form *forms, const Lexed *lexed) {
    bool in_data = false;
    MX_EACH (const Token, token, lexed->tokens) {
        bool ends_item = token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_END ||
                         (token->indent == 0 && token_starts_pattern(token));
        in_data = starts_data(token) || (in_data && !ends_item);
        if (in_data && token->kind == TOKEN_CONSTRUCTOR && names_constructor(token))
            forms[token->name->index] = (Form){0};
    }
}

const Form *forms_find(MxArena *arena, const Lexed *lexed) {
    Form *forms = MX_NEW_ARRAY(arena, Form, lexed->symbol_count);
    MX_EACH (const Symbol *const, symbol, lexed->symbols)
        if ((*symbol)->is_constructor)
            forms[(*symbol)->index] = form_named((*symbol)->text);
    if (lexed_has_word(lexed, "data") || lexed_has_word(lexed, "newtype"))
        hide_declared(forms, lexed);
    return forms;
}
