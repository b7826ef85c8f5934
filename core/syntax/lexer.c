#include "syntax/lexer.h"

#include "base/unicode.h"
#include "syntax/literal.h"

#include <string.h>

enum { TAB_STOP = 8, LAMBDA = 0x3BB, OPEN_ANGLE = 0x27E8, CLOSE_ANGLE = 0x27E9 };

// In dense code. Growing the array of tokens instead would cost a twentieth of a file's analysis.
enum { BYTES_IN_TWO_TOKENS = 5 };

typedef struct {
    Symbol symbol;
    TokenKind kind;
} Word;

typedef struct {
    uint32_t token; // its index
    bool has_bar;
} OpenBracket;

typedef struct {
    MxArena *arena;
    const char *text;
    uint32_t length;
    uint32_t at;
    uint32_t line_start;
    bool line_has_token;
    uint32_t measured; // the latest place on this line whose column is known
    uint32_t column;
    uint32_t plain_until; // each byte from that place to this one takes one column
    bool lambda_is_letter;
    MX_VECTOR(OpenBracket) brackets;
    Lexed result;
} Lexer;

static const char *const spellings[TOKEN_UNKNOWN + 1] = {
    [TOKEN_IF] = "if",          [TOKEN_THEN] = "then",
    [TOKEN_ELSE] = "else",      [TOKEN_LET] = "let",
    [TOKEN_LETREC] = "letrec",  [TOKEN_IN] = "in",
    [TOKEN_RECFUN] = "recfun",  [TOKEN_CASE] = "case",
    [TOKEN_OF] = "of",          [TOKEN_FORALL] = "forall",
    [TOKEN_OPEN_PAREN] = "(",   [TOKEN_CLOSE_PAREN] = ")",
    [TOKEN_OPEN_BRACKET] = "[", [TOKEN_CLOSE_BRACKET] = "]",
    [TOKEN_COMMA] = ",",        [TOKEN_SEMICOLON] = ";",
    [TOKEN_EQUALS] = "=",       [TOKEN_HAS_TYPE] = "::",
    [TOKEN_ARROW] = "->",       [TOKEN_BACKSLASH] = "\\",
    [TOKEN_BACKTICK] = "`",     [TOKEN_OPEN_BRACE] = "{",
    [TOKEN_CLOSE_BRACE] = "}",  [TOKEN_DOUBLE_ARROW] = "=>",
    [TOKEN_BAR] = "|",          [TOKEN_AT] = "@",
    [TOKEN_DOTS] = "..",        [TOKEN_FROM] = "<-",
    [TOKEN_TRY] = "try",        [TOKEN_HANDLE] = "handle",
};

// As the lectures' slides have them.
static const struct {
    uint32_t character;
    const char *meaning;
} slide_symbols[] = {
    {0x2192, "->"}, {0x21D2, "=>"}, {0x2200, "forall"}, {0x2264, "<="}, {0x2265, ">="},
    {0x2260, "/="}, {0x2212, "-"},  {0xD7, "*"},        {0x2237, "::"}, {0x2190, "<-"},
};

const char *token_spelling(TokenKind kind) {
    return spellings[kind];
}

uint32_t column_after(uint32_t column, char byte) {
    if (byte == '\n' || byte == '\r')
        return 0;
    return column + (byte == '\t' ? TAB_STOP - column % TAB_STOP : (byte & 0xC0) != 0x80);
}

bool token_is_strictness_mark(const Token *token) {
    return token->kind == TOKEN_OPERATOR &&
           (token_is_spelt(token, "!") || token_is_spelt(token, "~")) && token->span.start > 0 &&
           token->span.end == token[1].span.start && token_starts_pattern(token + 1) &&
           (token->first_on_line || token_opens(token - 1) ||
            token[-1].span.end < token->span.start);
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

// Most of a file's bytes are passed over here, without being decoded.
static inline void skip_bytes(Lexer *lexer, bool (*belongs)(char byte)) {
    uint32_t at = lexer->at;
    while (at < lexer->length && belongs(lexer->text[at]))
        at++;
    lexer->at = at;
}

static bool is_never_trivia(char byte) {
    return (signed char)byte > '#' && byte != '-' && byte != '{';
}

static bool is_blank(char byte) {
    return byte == ' ';
}

static bool stays_on_line(char byte) {
    return !ends_line((unsigned char)byte);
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
        skip_bytes(lexer, is_blank);
        if (lexer->at < lexer->length && is_never_trivia(lexer->text[lexer->at]))
            return;
        while (unicode_is_space(peek(lexer, 0)))
            advance(lexer);
        uint32_t start = lexer->at;
        if (match(lexer, "--") || (start == 0 && match(lexer, "#!")))
            skip_bytes(lexer, stays_on_line);
        else if (!match(lexer, "{-") || !skip_block_comment(lexer))
            return;
        MX_PUSH(lexer->arena, lexer->result.comments, (MxSpan){start, lexer->at});
    }
}

static TokenKind classify(const char *text, uint32_t first) {
    TokenKind last = character_is_symbol(first) ? TOKEN_FROM : TOKEN_FORALL;
    for (TokenKind kind = character_is_symbol(first) ? TOKEN_EQUALS : TOKEN_IF; kind <= last;
         kind++)
        if (text[0] == spellings[kind][0] && strcmp(text, spellings[kind]) == 0)
            return kind;
    if (character_is_symbol(first))
        return TOKEN_OPERATOR;
    if (strcmp(text, "letfun") == 0)
        return TOKEN_RECFUN;
    return unicode_is_capital(first) ? TOKEN_CONSTRUCTOR : TOKEN_NAME;
}

// A short word, as most are, is its own key, and needs neither hashing nor comparing.
static bool is_own_key(size_t length) {
    return length < sizeof(uint64_t);
}

// The lowest bit keeps the two kinds of key apart.
static uint64_t key_of_word(const char *text, size_t length) {
    if (!is_own_key(length))
        return hash_bytes(0, text, length) | 1;
    uint64_t key = 0;
    for (size_t i = 0; i < length; i++)
        key = (key | (unsigned char)text[i]) << 8;
    return key;
}

// A different word with the same hash moves this one along to the next key, which it is given.
static Word *find_word(const Lexed *lexed, const char *text, size_t length, uint64_t *key) {
    Word *word;
    for (*key = key_of_word(text, length); (word = map_get(&lexed->words, *key));
         *key = hash_word(*key, 0) | 1)
        if (is_own_key(length) ||
            (strncmp(word->symbol.text, text, length) == 0 && word->symbol.text[length] == '\0'))
            break;
    return word;
}

bool lexed_has_word(const Lexed *lexed, const char *text) {
    return find_word(lexed, text, strlen(text), &(uint64_t){0}) != NULL;
}

static const Word *intern(Lexer *lexer, const char *text, size_t length) {
    uint64_t key;
    Word *word = find_word(&lexer->result, text, length, &key);
    if (word)
        return word;
    uint32_t first;
    mx_utf8_decode(text, length, &first);
    word = MX_NEW(lexer->arena, Word);
    word->symbol = (Symbol){.text = mx_strndup(lexer->arena, text, length),
                            .index = lexer->result.symbol_count++,
                            .predefined = primitive_named(text, length),
                            .is_operator = character_is_symbol(first),
                            .is_constructor = first == ':' || unicode_is_capital(first)};
    word->kind = classify(word->symbol.text, first);
    map_put(lexer->arena, &lexer->result.words, key, word);
    MX_PUSH(lexer->arena, lexer->result.symbols, &word->symbol);
    return word;
}

static TokenKind spell(Lexer *lexer, Token *token, const char *text, size_t length) {
    const Word *word = intern(lexer, text, length);
    token->name = word->kind <= TOKEN_FORALL ? &word->symbol : NULL;
    token->op = word->kind == TOKEN_OPERATOR ? word->symbol.predefined : OP_NONE;
    return word->kind;
}

static TokenKind scan_word(Lexer *lexer, Token *token) {
    uint32_t start = lexer->at;
    skip_bytes(lexer, ascii_continues_name);
    while (unicode_continues_name(peek(lexer, 0)))
        advance(lexer);
    return spell(lexer, token, lexer->text + start, lexer->at - start);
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
    if (peek(lexer, 0) != '.' || !is_digit(peek(lexer, 1), 10))
        return TOKEN_INTEGER;
    do
        lexer->at++;
    while (is_digit(peek(lexer, 0), 10));
    return TOKEN_FRACTION;
}

static TokenKind scan_literal(Lexer *lexer) {
    bool is_string = peek(lexer, 0) == '"';
    LiteralExtent extent = literal_measure(lexer->text + lexer->at, lexer->length - lexer->at);
    lexer->at += extent.length;
    if (!extent.closed || !extent.readable || (!is_string && extent.count != 1))
        return TOKEN_BAD_LITERAL;
    return is_string ? TOKEN_STRING : TOKEN_CHARACTER;
}

static TokenKind scan_quoted_name(Lexer *lexer, Token *token) {
    lexer->at++;
    scan_word(lexer, token);
    bool is_character = lexer->text[lexer->at - 1] == '\'' && mx_utf8_width(token->name->text) == 2;
    return is_character ? TOKEN_CHARACTER : TOKEN_QUOTED_NAME;
}

static bool is_in_comprehension(const Lexer *lexer) {
    return lexer->brackets.count > 0 && MX_LAST(lexer->brackets).has_bar;
}

// `1+-2`, `x=-1` and `f=\x->x` each hold two tokens in one run of symbols.
static bool ends_in_another_token(const Lexer *lexer, const char *run, size_t length) {
    if (length < 2 || (length == 2 && run[0] == '<' && is_in_comprehension(lexer)))
        return false;
    if (run[length - 1] == '\\')
        return run[length - 2] != '\\' && run[length - 2] != '/';
    bool after_mark = (length == 2 && run[0] == '=') || (length == 3 && !memcmp(run, "->", 2));
    return run[length - 1] == '-' &&
           (after_mark || primitive_is_operator(primitive_named(run, length - 1)));
}

static TokenKind scan_operator(Lexer *lexer, Token *token) {
    const char *run = lexer->text + lexer->at;
    uint32_t length = 1;
    while (character_is_symbol(peek(lexer, length)) &&
           (run[length] != '-' || peek(lexer, length + 1) != '-'))
        length++;
    length -= ends_in_another_token(lexer, run, length);
    lexer->at += length;
    return spell(lexer, token, run, length);
}

static TokenKind scan_mark(Lexer *lexer, Token *token) {
    uint32_t character = peek(lexer, 0);
    advance(lexer);
    for (TokenKind mark = TOKEN_OPEN_PAREN; mark <= TOKEN_BACKTICK; mark++)
        if (character == (uint32_t)spellings[mark][0])
            return mark;
    if ((character == OPEN_ANGLE || character == CLOSE_ANGLE) && peek(lexer, 0) == character) {
        advance(lexer);
        return character == OPEN_ANGLE ? TOKEN_OPEN_PAREN : TOKEN_CLOSE_PAREN;
    }
    for (size_t i = 0; i < MX_COUNT(slide_symbols); i++)
        if (character == slide_symbols[i].character)
            return spell(lexer, token, slide_symbols[i].meaning, strlen(slide_symbols[i].meaning));
    return character == LAMBDA ? TOKEN_BACKSLASH : TOKEN_UNKNOWN;
}

static TokenKind scan(Lexer *lexer, Token *token) {
    if (lexer->at >= lexer->length)
        return TOKEN_END;
    uint32_t first = peek(lexer, 0);
    lexer->result.has_lambda |= first == LAMBDA;
    if (unicode_starts_name(first) && (first != LAMBDA || lexer->lambda_is_letter))
        return scan_word(lexer, token);
    if (is_digit(first, 10))
        return scan_integer(lexer);
    if (first == '\'' && unicode_starts_name(peek(lexer, 1)))
        return scan_quoted_name(lexer, token);
    if (match(lexer, "{-")) {
        lexer->at = lexer->length;
        return TOKEN_UNCLOSED_COMMENT;
    }
    if (first == '"' || first == '\'')
        return scan_literal(lexer);
    return character_is_symbol(first) ? scan_operator(lexer, token) : scan_mark(lexer, token);
}

static uint32_t measure_column(Lexer *lexer) {
    if (lexer->measured < lexer->line_start) {
        lexer->measured = lexer->plain_until = lexer->line_start;
        lexer->column = 0;
    }
    while (lexer->plain_until < lexer->at) {
        uint32_t at = lexer->plain_until;
        lexer->column = column_after(lexer->column + (at - lexer->measured), lexer->text[at]);
        lexer->measured = ++at;
        lexer->plain_until = at + (uint32_t)mx_plain_length(lexer->text + at, lexer->length - at);
    }
    return lexer->column + (lexer->at - lexer->measured);
}

// Pairs the latest token with its opening bracket, or notes what a later token will need to know.
static void follow_brackets(Lexer *lexer) {
    Token *tokens = lexer->result.tokens.items;
    uint32_t index = (uint32_t)lexer->result.tokens.count - 1;
    OpenBracket *open = lexer->brackets.count > 0 ? &MX_LAST(lexer->brackets) : NULL;
    if (token_opens(&tokens[index])) {
        MX_PUSH(lexer->arena, lexer->brackets, (OpenBracket){.token = index});
    } else if (open && tokens[index].kind == tokens[open->token].kind + 1) {
        tokens[open->token].partner = index - open->token;
        lexer->brackets.count--;
    } else if (open && tokens[index].kind == TOKEN_BAR) {
        open->has_bar = tokens[open->token].kind == TOKEN_OPEN_BRACKET;
    } else if (open && tokens[index].indent == 0) {
        // A comprehension that is left open must not change how later items read.
        open->has_bar &= tokens[index].kind != TOKEN_NAME;
    }
}

static void scan_until(Lexer *lexer, size_t end) {
    lexer->length = (uint32_t)end;
    lexer->brackets.count = 0;
    Token *token;
    do {
        skip_trivia(lexer);
        MX_PUSH(lexer->arena, lexer->result.tokens,
                (Token){.span.start = lexer->at, .first_on_line = !lexer->line_has_token});
        token = &MX_LAST(lexer->result.tokens);
        token->indent = measure_column(lexer);
        token->kind = scan(lexer, token);
        token->span.end = lexer->at;
        lexer->line_has_token = true;
        follow_brackets(lexer);
    } while (token->kind != TOKEN_END);
}

// The first token after `module M where`, or NULL if the file does not start so.
static Token *module_body(Token *token) {
    if (!token_is_spelt(token, "module") || token[1].kind != TOKEN_CONSTRUCTOR ||
        token[1].name->predefined != OP_NONE)
        return NULL;
    while (token->kind != TOKEN_END && !token_is_spelt(token, "where"))
        token++;
    return token->kind != TOKEN_END && token[1].first_on_line ? token + 1 : NULL;
}

static void remove_margin(Lexed *lexed) {
    Token *body = module_body(lexed->tokens.items);
    if (!body)
        return;
    uint32_t margin = body->indent;
    for (const Token *token = body; token->kind != TOKEN_END; token++)
        margin = MX_MIN(margin, token->indent);
    for (Token *token = body; token->kind != TOKEN_END; token++)
        token->indent -= margin;
    lexed->margin = margin;
}

Lexed lex(MxArena *arena, const char *text, size_t split, size_t length, bool lambda_is_letter) {
    Lexer lexer = {.arena = arena, .text = text, .lambda_is_letter = lambda_is_letter};
    MX_RESERVE(arena, lexer.result.tokens, length * 2 / BYTES_IN_TWO_TOKENS + 1);
    scan_until(&lexer, split);
    remove_margin(&lexer.result);
    if (split < length)
        scan_until(&lexer, length);
    return lexer.result;
}
