// The heads of the lectures' abstract syntax, such as the `Plus` of (Plus e₁ e₂).
#ifndef MX_SYNTAX_ABSTRACT_FORMS_H
#define MX_SYNTAX_ABSTRACT_FORMS_H

#include "syntax/lexer.h"

typedef enum {
    FORM_NONE,
    FORM_OPERATION,
    FORM_NUM,
    FORM_LIT,
    FORM_IF,
    FORM_APPLY,
    FORM_FUN,
    FORM_LET,
    FORM_LET_PAIR,
    FORM_LETREC,
    FORM_CASE,
    FORM_LIST_CASE,
    FORM_MATCH,
    FORM_TRY,
} FormKind;

typedef struct Form {
    FormKind kind;
    Op op;                // of an operation
    const char *operands; // how they are written, for a message
} Form;

Form form_named(const char *name);
// Each head in turn, from 0, and then NULL. Some are empty.
const char *form_name(size_t index);
// What each of a file's words is the head of, by symbol index. Its own constructors head nothing.
const Form *forms_find(MxArena *arena, const Lexed *lexed);

#endif
