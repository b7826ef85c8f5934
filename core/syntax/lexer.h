// Text to tokens. The lexer reports nothing: what it cannot read becomes a token of its own, which
// the parser explains where it meets it.
#ifndef MX_SYNTAX_LEXER_H
#define MX_SYNTAX_LEXER_H

#include "mx/text.h"
#include "syntax/primitive.h"

typedef enum {
    TOKEN_END,
    TOKEN_INTEGER,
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

    TOKEN_OPEN_PAREN,
    TOKEN_CLOSE_PAREN,
    TOKEN_OPEN_BRACKET,
    TOKEN_CLOSE_BRACKET,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_EQUALS,
    TOKEN_HAS_TYPE,
    TOKEN_ARROW,
    TOKEN_BACKSLASH,
    TOKEN_BACKTICK,
    TOKEN_DOT,

    TOKEN_STRING,
    TOKEN_UNCLOSED_COMMENT,
    TOKEN_UNKNOWN,
} TokenKind;

// A name, interned: within one file, equal names are the same Symbol.
typedef struct {
    const char *text;
    uint32_t index; // dense, for tables
    Op predefined;  // what it means when nothing shadows it, or OP_NONE
} Symbol;

typedef struct {
    TokenKind kind;
    Op op; // of an operator
    MxSpan span;
    uint32_t indent;    // bytes between the start of its line and the token
    bool first_on_line; // no other token comes before it on its line
    const Symbol *name; // of a name, a constructor or a quoted name (without the quote)
} Token;

typedef struct {
    MX_VECTOR(Token) tokens; // the last is TOKEN_END
    MxSpans comments;        // a `--` comment stops before its line's terminator
    uint32_t symbol_count;
} Lexed;

// Text from `split` on, if there is any, is read apart, after a TOKEN_END for what precedes it.
Lexed lex(MxArena *arena, const char *text, size_t split, size_t length);

// The fixed text of a keyword or punctuation mark, else NULL.
const char *token_spelling(TokenKind kind);

static inline bool token_is_keyword(TokenKind kind) {
    return kind >= TOKEN_IF && kind <= TOKEN_FORALL;
}

// A name, a keyword or a number: what would run together with another beside it.
static inline bool token_is_word(const Token *token) {
    return token->name || token->kind == TOKEN_INTEGER;
}

static inline bool token_is_operator(const Token *token, Op op) {
    return token->kind == TOKEN_OPERATOR && token->op == op;
}

#endif
