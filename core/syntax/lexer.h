// Text to tokens. The lexer reports nothing: what it cannot read becomes a token of its own, which
// the parser explains where it meets it.
#ifndef MX_SYNTAX_LEXER_H
#define MX_SYNTAX_LEXER_H

#include "base/map.h"
#include "mx/text.h"
#include "syntax/primitive.h"

#include <string.h>

typedef enum {
    TOKEN_END,
    TOKEN_INTEGER,
    TOKEN_CHARACTER,
    TOKEN_STRING,
    TOKEN_NAME,
    TOKEN_CONSTRUCTOR,
    TOKEN_QUOTED_NAME, // 'a
    TOKEN_OPERATOR,

    TOKEN_IF,
    TOKEN_THEN,
    TOKEN_ELSE,
    TOKEN_LET,
    TOKEN_LETREC,
    TOKEN_IN,
    TOKEN_RECFUN,
    TOKEN_CASE,
    TOKEN_OF,
    TOKEN_FORALL,
    TOKEN_TRY, // these two are names, until the parser finds them paired
    TOKEN_HANDLE,

    // Each closing bracket follows its opening one.
    TOKEN_OPEN_PAREN,
    TOKEN_CLOSE_PAREN,
    TOKEN_OPEN_BRACKET,
    TOKEN_CLOSE_BRACKET,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_BACKTICK,

    // These are spelt like operators, and are none.
    TOKEN_EQUALS,
    TOKEN_HAS_TYPE,
    TOKEN_ARROW,
    TOKEN_DOUBLE_ARROW,
    TOKEN_BACKSLASH,
    TOKEN_BAR,
    TOKEN_AT,
    TOKEN_DOTS,
    TOKEN_FROM, // `<-`, in a comprehension alone: elsewhere `x<-1` compares

    TOKEN_FRACTION,
    TOKEN_BAD_LITERAL,
    TOKEN_UNCLOSED_COMMENT,
    TOKEN_UNKNOWN,
} TokenKind;

// A name, interned: within one file, equal names are the same Symbol.
typedef struct {
    const char *text;
    uint32_t index; // dense, for tables
    Op predefined;  // what it means when nothing shadows it, or OP_NONE
    bool is_operator;
    bool is_constructor; // it starts with a capital or `:`
} Symbol;

// Packed, as a Node is.
typedef struct {
    TokenKind kind : 8;
    Op op : 8;          // of an operator that is predefined
    bool first_on_line; // no other token comes before it on its line
    MxSpan span;
    uint32_t indent;  // its column, from 0, in characters. A tab goes on to a multiple of 8
    uint32_t partner; // of an opening bracket: how many tokens on it is closed, or 0 if it is not
    // Of a word or an operator. Also of a quoted name, without the quote, and of a character such
    // as 'a', which in a type is the variable a'.
    const Symbol *name;
} Token;

typedef struct {
    MX_VECTOR(Token) tokens; // the last is TOKEN_END
    MxSpans comments;        // a `--` comment stops before its line's terminator
    Map words;
    MX_VECTOR(const Symbol *) symbols; // by index
    uint32_t symbol_count;             // for tables, with those that the parser adds
    // How far the whole file is indented below `module … where`. Each `indent` counts from there.
    uint32_t margin;
    bool has_lambda; // some word starts with λ
} Lexed;

// Text from `split` on, if there is any, is read apart, after a TOKEN_END for what precedes it.
// A λ that starts a word is a token of its own, like `\`, unless `lambda_is_letter`.
Lexed lex(MxArena *arena, const char *text, size_t split, size_t length, bool lambda_is_letter);

// Whether any token is this name, keyword or run of symbols. A pass that looks for one asks first.
bool lexed_has_word(const Lexed *lexed, const char *text);

// The fixed text of a keyword or punctuation mark, else NULL.
const char *token_spelling(TokenKind kind);

// Counts as Token.indent does.
uint32_t column_after(uint32_t column, char byte);

static inline bool token_starts_pattern(const Token *token) {
    return (token->kind >= TOKEN_INTEGER && token->kind <= TOKEN_CONSTRUCTOR) ||
           token->kind == TOKEN_OPEN_PAREN || token->kind == TOKEN_OPEN_BRACKET;
}

// The `!` or `~` that Haskell puts before a pattern or field, which makes no difference here.
bool token_is_strictness_mark(const Token *token);

static inline bool token_is_keyword(TokenKind kind) {
    return kind >= TOKEN_IF && kind <= TOKEN_HANDLE;
}

// A name, a keyword or a number: what would run together with another beside it.
static inline bool token_is_word(const Token *token) {
    return token->kind == TOKEN_INTEGER || token_is_keyword(token->kind) ||
           (token->kind >= TOKEN_NAME && token->kind <= TOKEN_QUOTED_NAME);
}

static inline bool token_is_operator(const Token *token, Op op) {
    return token->kind == TOKEN_OPERATOR && token->op == op;
}

// Whether it is this name or operator. Words such as `where` are keywords only in their places.
static inline bool token_is_spelt(const Token *token, const char *text) {
    return (token->kind == TOKEN_NAME || token->kind == TOKEN_OPERATOR) &&
           token->name->text[0] == text[0] && strcmp(token->name->text, text) == 0;
}

// A `<-` outside a comprehension, which reads as `<` and `-` but is spaced as one symbol.
static inline bool token_looks_like_from(const Token *token) {
    return token_is_operator(token, OP_LESS) && token_is_operator(token + 1, OP_SUBTRACT) &&
           token->span.end == token[1].span.start && token[1].span.end < token[2].span.start;
}

static inline bool token_declares_type(const Token *token) {
    return token_is_spelt(token, "data") || token_is_spelt(token, "newtype") ||
           token_is_spelt(token, "type");
}

// The ⟨⟨ of a function value in a trace, which pairs with its ⟩⟩ as a parenthesis would.
static inline bool token_opens_function(const Token *token) {
    return token->kind == TOKEN_OPEN_PAREN && token->span.end - token->span.start > 1;
}

static inline bool token_opens(const Token *token) {
    return token->kind == TOKEN_OPEN_PAREN || token->kind == TOKEN_OPEN_BRACKET ||
           token->kind == TOKEN_OPEN_BRACE;
}

#endif
