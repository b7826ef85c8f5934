// What the files of the parser share: the token cursor, node building and error recovery.
//
// After an error the parser is muted until it consumes a token that it was waiting for, so one
// mistake gives one message.
#ifndef MX_SYNTAX_PARSER_PARSER_H
#define MX_SYNTAX_PARSER_PARSER_H

#include "syntax/parser/parse.h"

// What the parser is directly inside, which decides where a new line ends an expression.
typedef enum {
    BLOCK_ITEM,     // only column 1 ends anything
    BLOCK_ENCLOSED, // nothing does, since a bracket or keyword is awaited
    BLOCK_BRACED,   // nor here, but an entry may have a `where`
    BLOCK_LET,      // these three are laid out at a column
    BLOCK_WHERE,
    BLOCK_ARMS,
} BlockKind;

typedef struct {
    BlockKind kind;
    uint32_t column;
    const Token *first; // of one that is laid out
} Block;

enum {
    RECENT_BLOCKS = 8,
    // Keeps the work of explaining an error constant, however long the item is.
    NEARBY_TOKENS = 64,
};

// How a definition or signature starts.
typedef enum {
    HEAD_NONE,
    HEAD_PREFIX,    // f x y =      (<+>) x y =
    HEAD_INFIX,     // x <+> y =    x `f` y =
    HEAD_PATTERN,   // (x, y) =
    HEAD_SIGNATURE, // f ::         f, g ::
} HeadKind;

typedef struct {
    HeadKind kind;
    const Token *name; // of what it defines, unless that is a pattern
} Head;

typedef struct {
    const Reading *reading;
    Report *report;
    MxArena *arena;
    Tree *tree;
    const Token *token; // the next one
    const Token *first; // of the current item
    const Token *fence; // the item must end before this token
    Token end;          // stands in for the fence
    // How many constructs await their closing token. While any does, column 1 ends nothing.
    unsigned open;
    Block block;
    // The item's latest blocks, in a ring, for a line that fails to line up with any.
    Block recent_blocks[RECENT_BLOCKS];
    size_t block_count;
    const Symbol *foldable; // the `t` of the current scheme's `Foldable t`, or NULL
    // The current clause or item is written in version 1 of the language, and so keeps the meaning
    // that it had there: layout is off, and `where` is a name.
    bool is_version_1;
    const Token *no_arm_at; // spares each of many nested cases the same look ahead
    // For abstract syntax.
    const struct Form *forms; // by symbol index
    uint32_t unbound_symbol;  // the index of the names that no binder can take
    struct {
        const Symbol *name;
        const Token *head; // of its right-hand side
    } member;              // the latest of a Letrec
    unsigned depth;
    size_t setbacks; // how often the item has lacked what a rule expected
    bool too_deep;
    const Node *too_long;            // the string or list whose length alone made it so, or NULL
    MX_VECTOR(const Node *) pending; // children that await their parent
} Parser;

// Where a node will start: it takes as children all the nodes finished after this.
typedef struct {
    size_t first_child;
    const Token *token;
} Mark;

// The token cursor.

static inline const Token *parser_peek(const Parser *parser) {
    return parser->token < parser->fence ? parser->token : &parser->end;
}

static inline bool parser_at(const Parser *parser, TokenKind kind) {
    return parser_peek(parser)->kind == kind;
}

static inline const Token *parser_advance(Parser *parser) {
    return parser->token < parser->fence ? parser->token++ : &parser->end;
}

static inline bool parser_accept(Parser *parser, TokenKind kind) {
    if (!parser_at(parser, kind))
        return false;
    parser_advance(parser);
    return true;
}

// Looking ahead.
bool token_starts_atom(const Token *token);
bool token_starts_expression(const Token *token);
bool token_ends_atom(const Token *token);
// The token after a name, literal or pair of brackets; NULL at anything else.
const Token *token_after_atom(const Token *token);
// The first token from here that cannot be part of a pattern.
const Token *token_after_pattern(const Token *token);
// The name in `(+)` or a plain name; else NULL.
const Token *token_variable(const Token *token);
// The name in `+` or `` `f` ``; else NULL.
const Token *token_infix_name(const Token *token);
// The token after such a name, and after its backtick if it has one.
const Token *token_after_infix_name(const Token *name);
Head token_head(const Token *token);
// Whether the tokens from here are the head of a binding or signature, up to its `=`, `|` or `::`.
bool token_starts_definition(const Token *token);
// Whether a line that defines nothing starts with a function's name, just above a clause of that.
bool token_starts_unfinished_clause(const Token *token, const Symbol *name);
// Whether the item or clause that starts at the next token is one of version 1.
bool parser_at_version_1(const Parser *parser);

// Layout.
// Whether the next token belongs to the next item.
bool parser_at_next_item(const Parser *parser);
// Whether a `case` or `where` has just taken a `;`, which also ends what is around it.
bool parser_after_case(const Parser *parser);
// Whether the next token starts a line no further in than the current block.
bool parser_at_margin(const Parser *parser);
// Whether the next token is `where` as a keyword.
bool parser_at_where(const Parser *parser);
// Whether what has been read so far is over, whatever token comes next.
bool parser_at_entry_end(const Parser *parser);
// Runs a rule that a later token must close, so that no new line ends it.
void parse_enclosed(Parser *parser, void (*rule)(Parser *parser));
// Runs a rule for each entry of a `let`, `where` or `case`, between braces, `;`s or by layout.
void parse_block(Parser *parser, BlockKind kind, void (*entry)(Parser *parser));
// Whether the next token, after a `;` if `separated`, would start another entry of this block.
bool parser_continues_block(const Parser *parser, const Token *token, bool separated);

// Nodes.
static inline Mark parser_mark(const Parser *parser) {
    return (Mark){parser->pending.count, parser->token};
}

Node *parser_finish(Parser *parser, Mark mark, NodeKind kind);
// Consumes one token as a node.
Node *parser_leaf(Parser *parser, NodeKind kind);
// Makes a node of a token that is yet to be consumed.
Node *parser_leaf_ahead(Parser *parser, NodeKind kind, const Token *token);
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

// How far back to look for the cause of an error.
const Token *parser_nearby_start(const Parser *parser, const Token *token);
// Each reports the next token as a known kind of mistake and returns true, or returns false.
bool explain_foreign_symbol(Parser *parser);
bool explain_misalignment(Parser *parser);
bool explain_misplaced_syntax(Parser *parser);
bool explain_unknown_token(Parser *parser);

// The grammar.
void parse_expression(Parser *parser);
// An expression without an annotation, whose operators bind at least as tightly as `loosest`.
void parse_operand(Parser *parser, Precedence loosest);
void parse_atom(Parser *parser);
void parse_application(Parser *parser);
void parse_parenthesised(Parser *parser);
void parse_bracketed(Parser *parser);
// In a comprehension or a guard, a `let` needs no `in`.
void parse_let(Parser *parser, bool may_qualify);
// Makes keywords of each `try` and `handle` that belong together.
void parser_note_handlers(Parser *parser);
void parse_try(Parser *parser);
// operator | "`" name "`"
void parse_infix_name(Parser *parser);
Fixity parser_fixity(const Parser *parser, const Token *name, bool *presumed);
void parse_pattern(Parser *parser);
void parse_variable(Parser *parser, NodeKind kind);
// False if there was none to take, which must end any loop over them.
bool parse_pattern_atom(Parser *parser);
// A binding, a pattern binding or a signature.
void parse_definition(Parser *parser);
void parse_recfun_binding(Parser *parser);
// `symbol` is the `=` or `->` that comes before each expression.
void parse_right_side(Parser *parser, TokenKind symbol, const Token *opener);
// Makes the patterns and body since the mark a function's only clause, unless all are binders.
void parser_finish_parameters(Parser *parser, Mark mark);
void parse_scheme(Parser *parser);
void parse_type(Parser *parser);
void parse_applied_type(Parser *parser);
// Parses the next type if that could be an argument or a field, and returns whether it did.
bool parse_type_argument(Parser *parser);
// Parses a declaration, if the item is one, and returns whether it is.
bool parse_declaration(Parser *parser);
bool token_is_fixity_word(const Token *token);
// Notes the file's fixity declarations, which hold above them too.
void parser_note_fixities(Parser *parser);
// Skips to a line that starts an item no further in than the current one.
void parser_skip_item(Parser *parser);

#endif
