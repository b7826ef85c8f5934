// `try e handle x => e`. Neither word is reserved: they are keywords only where `handle x =>`,
// which no other expression can hold, follows a `try` inside the same brackets.
#include "syntax/parser/parser.h"

typedef struct {
    Token *token;
    const Token *limit; // the bracket that closes around it, or NULL
} Candidate;

static bool starts_handler(const Token *token) {
    return token_is_spelt(token, "handle") && token[1].kind == TOKEN_NAME &&
           token[2].kind == TOKEN_DOUBLE_ARROW;
}

static bool ends_candidates(const Token *token) {
    return token->kind == TOKEN_END || (token->indent == 0 && token_starts_definition(token));
}

void parser_note_handlers(Parser *parser) {
    if (!lexed_has_word(&parser->tree->lexed, "handle"))
        return;
    MxArena scratch = {0};
    MX_VECTOR(Candidate) waiting = {0};
    MX_VECTOR(const Token *) closers = {0};
    MX_EACH (Token, token, parser->tree->lexed.tokens) {
        const Token *limit = closers.count > 0 ? MX_LAST(closers) : NULL;
        if (ends_candidates(token)) {
            waiting.count = 0;
        } else if (token_is_spelt(token, "try") && token_starts_expression(token + 1)) {
            MX_PUSH(&scratch, waiting, (Candidate){token, limit});
        } else if (starts_handler(token) && waiting.count > 0 && MX_LAST(waiting).limit == limit) {
            waiting.items[--waiting.count].token->kind = TOKEN_TRY;
            token->kind = TOKEN_HANDLE;
        }
        if (token_opens(token) && token->partner > 0)
            MX_PUSH(&scratch, closers, token + token->partner);
        closers.count -= token == limit;
        while (waiting.count > 0 && MX_LAST(waiting).limit == token)
            waiting.count--;
    }
    mx_arena_free(&scratch);
}

// name "=>" expr
static void parse_handler(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_leaf(parser, NODE_BINDER);
    parser_advance(parser);
    parse_expression(parser);
    parser_finish(parser, mark, NODE_ARM);
}

// "try" expr "handle" handler
void parse_try(Parser *parser) {
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    parse_enclosed(parser, parse_expression);
    if (parser_expect(parser, TOKEN_HANDLE, mark.token) && parser_at(parser, TOKEN_NAME)) {
        parse_handler(parser);
    } else {
        Mark handler = parser_mark(parser);
        parser_placeholder(parser, NODE_BINDER);
        parser_placeholder(parser, NODE_MISSING);
        parser_finish(parser, handler, NODE_ARM);
    }
    parser_finish(parser, mark, NODE_TRY);
}
