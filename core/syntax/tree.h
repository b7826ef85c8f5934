// The syntax tree. It keeps the shape that was written, parentheses and all, and has one kind of
// node, so that a feature can walk it without knowing every construct.
#ifndef MX_SYNTAX_TREE_H
#define MX_SYNTAX_TREE_H

#include "syntax/lexer.h"

// Beside each kind, its children. They are always all there: the parser fills a gap with
// NODE_MISSING, or with a binder that has no name.
typedef enum {
    NODE_MISSING,  // an expression or type that is absent or unreadable
    NODE_INTEGER,  //
    NODE_NAME,     // a variable or a constructor
    NODE_OPERATOR, // `(+)`
    NODE_UNIT,     //
    NODE_PARENS,   // expression
    NODE_TUPLE,    // two or more expressions
    NODE_LIST,     // any number of expressions
    NODE_APPLY,    // function, one or more arguments
    NODE_BACKTICK, // left, function, right
    NODE_BINARY,   // left, right
    NODE_NEGATE,   // operand
    NODE_LAMBDA,   // one or more binders, body
    NODE_RECFUN,   // binding
    NODE_IF,       // condition, then, else
    NODE_LET,      // one or more bindings or pair bindings, body
    NODE_LETREC,   // one or more bindings, body
    NODE_CASE,     // scrutinee, arms (two, unless there is a syntax error)

    NODE_BINDER,       // a name where it is introduced
    NODE_BINDING,      // binder, optional scheme, parameter binders, body
    NODE_PAIR_BINDING, // binder, binder, expression
    NODE_ARM,          // binders, body; `op` is the constructor
    NODE_SIGNATURE,    // name, scheme

    NODE_SCHEME,        // the type variables after `forall`, type
    NODE_TYPE_NAME,     // Int, Bool, Unit
    NODE_TYPE_VARIABLE, //
    NODE_TYPE_UNIT,     //
    NODE_TYPE_PARENS,   // type
    NODE_TYPE_LIST,     // type
    NODE_TYPE_SUM,      // left, right
    NODE_TYPE_PRODUCT,  // left, right
    NODE_TYPE_FUNCTION, // parameter, result
} NodeKind;

typedef struct Node Node;

struct Node {
    NodeKind kind;
    Op op;           // of an operator, a binary operation or an arm
    uint32_t id;     // its index in Tree.nodes; children come before their parent
    uint32_t height; // how deep its machine term can be, at most MX_MAX_DEPTH
    MxSpan span;
    MxSpan head; // the token that stands for it: its name, operator or first keyword
    const Symbol *name;
    const Node *parent; // NULL for the root of an item
    const Node **children;
    uint32_t child_count;
    uint32_t item; // the index of the item that holds it
};

// A definition (NODE_BINDING), a signature, or a bare expression.
typedef struct {
    const Node *root;
    MxSpan span;       // the root, with any text that recovery skipped and the closing `;`
    uint32_t first_id; // its nodes have the ids from this to root->id
    bool has_syntax_error;
} Item;

typedef struct {
    const char *text;
    uint32_t length;
    Lexed lexed;
    MX_VECTOR(Node *) nodes;
    MX_VECTOR(Item) items;
} Tree;

// A run of a node's children.
typedef struct {
    const Node *const *items;
    uint32_t count;
} NodeRun;

static inline bool node_is_expression(const Node *node) {
    return node->kind <= NODE_CASE;
}

// The last child: the body of a binding, lambda, let or arm, or the type of a scheme.
static inline const Node *node_body(const Node *node) {
    return node->children[node->child_count - 1];
}

// The binding that a node is the name of, or NULL: a parameter is the name of none.
static inline const Node *binding_named_by(const Node *node) {
    const Node *owner = node->parent;
    return owner && owner->kind == NODE_BINDING && owner->children[0] == node ? owner : NULL;
}

// The annotation of a binding or signature, or NULL.
const Node *node_scheme(const Node *binding);
// The binders between the name or keyword and the body of a binding, lambda or arm.
NodeRun node_parameters(const Node *node);
const Node *node_without_parens(const Node *node);
// A lambda, or a binding with parameters: what a call enters.
bool node_takes_parameters(const Node *node);
// The lowest id in a subtree, whose nodes have all the ids from that to its own.
uint32_t node_first_id(const Node *node);
// The name of a binder or variable, or "_" if it is missing.
const char *node_name(const Node *node);

// The item that touches an offset (the later, if two do), or NULL.
const Item *tree_item_at(const Tree *tree, uint32_t offset);
// The smallest node that covers a span, or NULL. An empty span between two nodes picks the later.
const Node *tree_node_covering(const Tree *tree, MxSpan span);
// The index of the first token that ends after `offset`; at the end, that of TOKEN_END.
size_t tree_token_index(const Tree *tree, uint32_t offset);

static inline const Token *tree_token_after(const Tree *tree, uint32_t offset) {
    return &tree->lexed.tokens.items[tree_token_index(tree, offset)];
}
// Source on one line, with its spacing collapsed, cut to at most `width` characters.
const char *tree_excerpt(MxArena *arena, const Tree *tree, MxSpan span, size_t width);

#endif
