// What the files of the parser share: the token cursor, node building and error recovery.
//
// After an error the parser is muted until it consumes a token that it was waiting for, so one
// mistake gives one message.
#ifndef MX_SYNTAX_PARSER_H
#define MX_SYNTAX_PARSER_H

#include "syntax/parse.h"

typedef struct {
    Report *report;
    MxArena *arena;
    Tree *tree;
    const Token *token; // the next one
    const Token *first; // of the current item
    const Token *fence; // the item must end before this token
    Token end;          // stands in for the fence
    // How many constructs await their closing token. While any does, column 1 ends nothing.
    unsigned open;
    unsigned depth;
    bool too_deep;
    MX_VECTOR(const Node *) pending; // children that await their parent
} Parser;

// Where a node will start: it takes as children all the nodes finished after this.
typedef struct {
    size_t first_child;
    const Token *token;
} Mark;

// The token cursor.
const Token *parser_peek(const Parser *parser);
bool parser_at(const Parser *parser, TokenKind kind);
const Token *parser_advance(Parser *parser);
bool parser_accept(Parser *parser, TokenKind kind);
bool token_starts_atom(const Token *token);
bool token_starts_expression(const Token *token);
// Whether the tokens from here are the head of a binding or signature, up to its `=` or `::`.
bool token_starts_definition(const Token *token);
// Whether the next token belongs to the next item.
bool parser_at_next_item(const Parser *parser);
// Whether a `case` has just taken a `;`, which also ends what is around it.
bool parser_after_case(const Parser *parser);

// Nodes.
Mark parser_mark(const Parser *parser);
Node *parser_finish(Parser *parser, Mark mark, NodeKind kind);
// Consumes one token as a node.
Node *parser_leaf(Parser *parser, NodeKind kind);
// Adds a node for something that is absent.
void parser_placeholder(Parser *parser, NodeKind kind);
// Brackets a recursive rule. If entering fails, the item is abandoned and there is no leaving.
bool parser_enter(Parser *parser);
void parser_leave(Parser *parser);

// Errors. `what` is a phrase such as "an expression".
void parser_expected(Parser *parser, const char *what);
// Consumes a token that the construct starting at `opener` needs, or reports its absence and skips
// ahead to it.
bool parser_expect(Parser *parser, TokenKind kind, const Token *opener);

// Each reports the next token as a known kind of mistake and returns true, or returns false.
bool explain_foreign_text(Parser *parser);
bool explain_habit(Parser *parser);
bool explain_unknown_token(Parser *parser);

// Each reports the next token where the grammar knows better than those what it was meant to be.
void explain_pattern(Parser *parser);
void explain_tuple_type(Parser *parser);

// The grammar.
void parse_expression(Parser *parser);
void parse_binding(Parser *parser);
void parse_binding_rest(Parser *parser, Mark mark);
void parse_scheme(Parser *parser);

#endif
