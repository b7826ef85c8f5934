#include "syntax/lexer.h"

#include "base/map.h"
#include "base/unicode.h"

#include <string.h>

typedef struct {
    Symbol symbol;
    TokenKind kind;
} Word;

typedef struct {
    MxArena *arena;
    const char *text;
    uint32_t length;
    uint32_t at;
    uint32_t line_start;
    bool line_has_token;
    Map words;
    Lexed result;
} Lexer;

static const char *const spellings[TOKEN_UNKNOWN + 1] = {
    [TOKEN_IF] = "if",          [TOKEN_THEN] = "then",       [TOKEN_ELSE] = "else",
    [TOKEN_LET] = "let",        [TOKEN_LETREC] = "letrec",   [TOKEN_IN] = "in",
    [TOKEN_RECFUN] = "recfun",  [TOKEN_CASE] = "case",       [TOKEN_OF] = "of",
    [TOKEN_FORALL] = "forall",  [TOKEN_OPEN_PAREN] = "(",    [TOKEN_CLOSE_PAREN] = ")",
    [TOKEN_OPEN_BRACKET] = "[", [TOKEN_CLOSE_BRACKET] = "]", [TOKEN_COMMA] = ",",
    [TOKEN_SEMICOLON] = ";",    [TOKEN_EQUALS] = "=",        [TOKEN_HAS_TYPE] = "::",
    [TOKEN_ARROW] = "->",       [TOKEN_BACKSLASH] = "\\",    [TOKEN_BACKTICK] = "`",
    [TOKEN_DOT] = ".",
};

const char *token_spelling(TokenKind kind) {
    return spellings[kind];
}

// The length of `prefix` if the text goes on with it, else 0.
static uint32_t match(const Lexer *lexer, const char *prefix) {
    uint32_t length = 0;
    for (; prefix[length]; length++)
        if (lexer->at + length >= lexer->length ||
            lexer->text[lexer->at + length] != prefix[length])
            return 0;
    return length;
}

// The character `ahead` bytes on, or 0 at the end.
static uint32_t peek(const Lexer *lexer, uint32_t ahead) {
    uint32_t at = lexer->at + ahead;
    if (at >= lexer->length)
        return 0;
    uint32_t character = (unsigned char)lexer->text[at];
    if (character >= 0x80)
        mx_utf8_decode(lexer->text + at, lexer->length - at, &character);
    return character;
}

static bool ends_line(uint32_t character) {
    return character == '\n' || character == '\r';
}

static void advance(Lexer *lexer) {
    uint32_t character = (unsigned char)lexer->text[lexer->at];
    bool at_line_start = lexer->at == lexer->line_start;
    lexer->at += character < 0x80 ? 1
                                  : (uint32_t)mx_utf8_decode(lexer->text + lexer->at,
                                                             lexer->length - lexer->at, &character);
    if (ends_line(character))
        lexer->line_has_token = false;
    if (ends_line(character) || (at_line_start && character == UNICODE_BYTE_ORDER_MARK))
        lexer->line_start = lexer->at;
}

static void skip_line_comment(Lexer *lexer) {
    while (lexer->at < lexer->length && !ends_line((unsigned char)lexer->text[lexer->at]))
        lexer->at++;
}

// Leaves the lexer where it was if the comment never closes.
static bool skip_block_comment(Lexer *lexer) {
    Lexer inside = *lexer;
    uint32_t depth = 0;
    do {
        if (inside.at >= inside.length)
            return false;
        if (match(&inside, "{-") || match(&inside, "-}")) {
            depth = inside.text[inside.at] == '{' ? depth + 1 : depth - 1;
            inside.at += 2;
        } else {
            advance(&inside);
        }
    } while (depth > 0);
    *lexer = inside;
    return true;
}

static void skip_trivia(Lexer *lexer) {
    for (;;) {
        while (unicode_is_space(peek(lexer, 0)))
            advance(lexer);
        uint32_t start = lexer->at;
        if (match(lexer, "--"))
            skip_line_comment(lexer);
        else if (!match(lexer, "{-") || !skip_block_comment(lexer))
            return;
        MX_PUSH(lexer->arena, lexer->result.comments, (MxSpan){start, lexer->at});
    }
}

static TokenKind classify_word(const char *text) {
    for (TokenKind kind = TOKEN_IF; token_is_keyword(kind); kind++)
        if (strcmp(text, spellings[kind]) == 0)
            return kind;
    if (strcmp(text, "letfun") == 0)
        return TOKEN_RECFUN;
    uint32_t first;
    mx_utf8_decode(text, strlen(text), &first);
    return unicode_is_capital(first) ? TOKEN_CONSTRUCTOR : TOKEN_NAME;
}

static const Word *intern(Lexer *lexer, const char *text, size_t length) {
    uint64_t key = hash_bytes(0, text, length);
    Word *word;
    // A different word with the same hash moves this one along to the next key.
    for (; (word = map_get(&lexer->words, key)); key = hash_word(key, 0))
        if (strncmp(word->symbol.text, text, length) == 0 && word->symbol.text[length] == '\0')
            return word;
    word = MX_NEW(lexer->arena, Word);
    word->symbol = (Symbol){.text = mx_strndup(lexer->arena, text, length),
                            .index = lexer->result.symbol_count++,
                            .predefined = primitive_named(text, length)};
    word->kind = classify_word(word->symbol.text);
    map_put(lexer->arena, &lexer->words, key, word);
    return word;
}

static TokenKind scan_word(Lexer *lexer, Token *token) {
    uint32_t start = lexer->at;
    while (unicode_continues_name(peek(lexer, 0)))
        advance(lexer);
    const Word *word = intern(lexer, lexer->text + start, lexer->at - start);
    token->name = &word->symbol;
    return word->kind;
}

static bool is_digit(uint32_t character, unsigned base) {
    uint32_t lower = character | 0x20;
    if (base == 16 && lower >= 'a' && lower <= 'f')
        return true;
    return character >= '0' && character < '0' + MX_MIN(base, 10U);
}

static TokenKind scan_integer(Lexer *lexer) {
    uint32_t marker = peek(lexer, 0) == '0' ? peek(lexer, 1) | 0x20 : 0;
    unsigned base = marker == 'x' ? 16 : marker == 'o' ? 8 : 10;
    if (base != 10 && is_digit(peek(lexer, 2), base))
        lexer->at += 2;
    else
        base = 10;
    while (is_digit(peek(lexer, 0), base))
        lexer->at++;
    return TOKEN_INTEGER;
}

// The language has no strings, but one token for the whole of one gives one message.
static TokenKind scan_quoted(Lexer *lexer, uint32_t quote) {
    do
        advance(lexer);
    while (lexer->at < lexer->length && peek(lexer, 0) != quote && !ends_line(peek(lexer, 0)));
    lexer->at += peek(lexer, 0) == quote;
    return TOKEN_STRING;
}

// The longest punctuation mark or operator wins.
static TokenKind scan_symbol(Lexer *lexer, Token *token) {
    TokenKind kind = TOKEN_UNKNOWN;
    uint32_t longest = 0;
    for (TokenKind mark = TOKEN_OPEN_PAREN; mark <= TOKEN_DOT; mark++) {
        uint32_t length = match(lexer, spellings[mark]);
        if (length > longest) {
            longest = length;
            kind = mark;
        }
    }
    for (Op op = OP_ADD; primitives[op].precedence != PRECEDENCE_NONE; op++) {
        uint32_t length = match(lexer, primitives[op].name);
        if (length > longest) {
            longest = length;
            kind = TOKEN_OPERATOR;
            token->op = op;
        }
    }
    if (longest == 0)
        advance(lexer);
    lexer->at += longest;
    return kind;
}

static TokenKind scan(Lexer *lexer, Token *token) {
    if (lexer->at >= lexer->length)
        return TOKEN_END;
    uint32_t first = peek(lexer, 0);
    if (unicode_starts_name(first))
        return scan_word(lexer, token);
    if (is_digit(first, 10))
        return scan_integer(lexer);
    if (first == '\'' && unicode_starts_name(peek(lexer, 1))) {
        lexer->at++;
        scan_word(lexer, token);
        return TOKEN_QUOTED_NAME;
    }
    if (match(lexer, "{-")) {
        lexer->at = lexer->length;
        return TOKEN_UNCLOSED_COMMENT;
    }
    if (first == '"' || first == '\'')
        return scan_quoted(lexer, first);
    return scan_symbol(lexer, token);
}

static void scan_until(Lexer *lexer, size_t end) {
    lexer->length = (uint32_t)end;
    Token token;
    do {
        skip_trivia(lexer);
        token = (Token){.span.start = lexer->at,
                        .indent = lexer->at - lexer->line_start,
                        .first_on_line = !lexer->line_has_token};
        token.kind = scan(lexer, &token);
        token.span.end = lexer->at;
        lexer->line_has_token = true;
        MX_PUSH(lexer->arena, lexer->result.tokens, token);
    } while (token.kind != TOKEN_END);
}

Lexed lex(MxArena *arena, const char *text, size_t split, size_t length) {
    Lexer lexer = {.arena = arena, .text = text};
    scan_until(&lexer, split);
    if (split < length)
        scan_until(&lexer, length);
    return lexer.result;
}
