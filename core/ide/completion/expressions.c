// Names, keywords and snippets.
#include "ide/completion/completer.h"

static const MxCompletion expression_snippets[] = {
    {"if then else", MX_SYMBOL_SNIPPET, "if … then … else …", NULL,
     "if ${1:condition} then $2 else $0"},
    {"let in", MX_SYMBOL_SNIPPET, "let … = … in …", NULL, "let ${1:x} = $2 in $0"},
    {"letrec in", MX_SYMBOL_SNIPPET, "letrec … = … in …", NULL, "letrec ${1:f} ${2:x} = $3 in $0"},
    {"recfun f x", MX_SYMBOL_SNIPPET, "recfun f x = …", NULL, "recfun ${1:f} ${2:x} = $0"},
    {"case list", MX_SYMBOL_SNIPPET, "case … of [] -> …; x : rest -> …", NULL,
     "case ${1:xs} of\n\t[] -> $2\n\t${3:x} : ${4:rest} -> $0"},
    {"case sum", MX_SYMBOL_SNIPPET, "case … of Inl x -> …; Inr y -> …", NULL,
     "case ${1:sum} of\n\tInl ${2:x} -> $3\n\tInr ${4:y} -> $0"},
    {"comprehension", MX_SYMBOL_SNIPPET, "[… | x <- xs]", NULL, "[${3:x} | ${2:x} <- ${1:xs}]"},
};

static const MxCompletion declaration_snippets[] = {
    {"data type", MX_SYMBOL_SNIPPET, "data … = … | …", NULL,
     "data ${1:Tree} = ${2:Leaf} | ${3:Node}$0"},
    {"clauses on a list", MX_SYMBOL_SNIPPET, "f [] = …; f (x : xs) = …", NULL,
     "${1:f} [] = $2\n${1:f} (${3:x} : ${4:xs}) = $0"},
    {"guards", MX_SYMBOL_SNIPPET, "f x | … = … | otherwise = …", NULL,
     "${1:f} ${2:x}\n\t| ${3:condition} = $4\n\t| otherwise = $0"},
};

// A value that mentioned itself would be cyclic.
static bool would_be_cyclic(const Completer *completer, Origin origin, const Node *place) {
    return place && origin.program == completer->program && origin.binder->item == place->item &&
           binder_is_top_level(origin.binder) &&
           !program_is_function(origin.program, origin.binder->parent);
}

static void add_names(Completer *completer, const Node *place) {
    Origins scope = completer_scope(completer, place);
    MX_EACH (const Origin, origin, scope) {
        Fit fit = completer_fit(completer, program_facts(origin->program, origin->binder)->type);
        completer_add_binder(
            completer, would_be_cyclic(completer, *origin, place) ? DOES_NOT_FIT : fit, *origin);
    }
    for (Op op = OP_NEGATE; op < OP_COUNT; op++) {
        Fit fit = completer_fit(completer, completer->program->primitive_types[op]);
        // These have every type, which is no reason to suggest them.
        bool fails = op == OP_ERROR || op == OP_RAISE || op == OP_UNDEFINED;
        if (!origins_hide(scope, op))
            completer_add_primitive(completer, fails ? DOES_NOT_FIT : fit, op);
    }
}

void complete_expression(Completer *completer, const Node *place) {
    add_names(completer, place);
    for (TokenKind kind = TOKEN_IF; token_is_keyword(kind); kind++)
        if (kind != TOKEN_FORALL)
            completer_add_word(completer, DOES_NOT_FIT, MX_SYMBOL_KEYWORD, token_spelling(kind));
    completer_add_word(completer, DOES_NOT_FIT, MX_SYMBOL_KEYWORD, "where");
    for (size_t i = 0; i < MX_COUNT(expression_snippets); i++)
        completer_add(completer, DOES_NOT_FIT, expression_snippets[i]);
}

void complete_declaration(Completer *completer) {
    static const char *const words[] = {"data", "type", "newtype", "infixl", "infixr", "infix"};
    for (size_t i = 0; i < MX_COUNT(words); i++)
        completer_add_word(completer, DOES_NOT_FIT, MX_SYMBOL_KEYWORD, words[i]);
    for (size_t i = 0; i < MX_COUNT(declaration_snippets); i++)
        completer_add(completer, DOES_NOT_FIT, declaration_snippets[i]);
}
