// The syntax tree. It keeps the shape that was written, parentheses and all, and has one kind of
// node, so that a feature can walk it without knowing every construct.
#ifndef MX_SYNTAX_TREE_H
#define MX_SYNTAX_TREE_H

#include "syntax/lexer.h"

// Beside each kind, its children. They are always all there: the parser fills a gap with
// NODE_MISSING, or with a binder that has no name. They are in source order, except that the name
// of an infix definition or constructor comes first, as does that of a Let in abstract syntax.
typedef enum {
    NODE_MISSING,       // an expression or type that is absent or unreadable
    NODE_INTEGER,       //
    NODE_CHARACTER,     //
    NODE_STRING,        //
    NODE_NAME,          // a variable, a constructor, or an operator between or beside operands
    NODE_OPERATOR,      // `(+)`, `(,)`
    NODE_TUPLE_MAKER,   // `(,,)`, or with more commas
    NODE_UNIT,          //
    NODE_PARENS,        // expression
    NODE_TUPLE,         // two or more expressions
    NODE_LEFT_SECTION,  // operand, name
    NODE_RIGHT_SECTION, // name, operand
    NODE_RANGE,         // first, optional second, last
    NODE_COMPREHENSION, // element, qualifiers: generators, let qualifiers and conditions
    NODE_LIST,          // any number of expressions
    NODE_APPLY,         // function, one or more arguments
    NODE_INFIX,         // left, name, right: any operator but those of NODE_BINARY, or backticks
    NODE_BINARY,        // left, right: a predefined operator on integers or booleans, or comparison
    NODE_NEGATE,        // operand
    NODE_LAMBDA,        // binders and a body; or just a NODE_CLAUSES
    NODE_RECFUN,        // binding
    NODE_ANNOTATED,     // expression, scheme
    NODE_IF,            // condition, then, else
    NODE_LET,           // bindings, pattern bindings and signatures; body
    NODE_LETREC,        // likewise
    NODE_TRY,           // expression, an arm whose pattern is a binder
    NODE_CASE,          // scrutinee, arms

    // What can be a body besides an expression. These have a type, but cannot run by themselves.
    NODE_CLAUSES, // clauses. It is the body of a function that has patterns or several clauses
    NODE_GUARDS,  // guards
    NODE_WHERE,   // expression or guards; bindings, pattern bindings and signatures

    NODE_BINDER,          // a name where it is introduced, `_` included
    NODE_PATTERN_LITERAL, // an integer, negated integer, character or string
    NODE_PATTERN_PARENS,  // pattern
    NODE_PATTERN_TUPLE,   // no patterns, or two or more
    NODE_PATTERN_LIST,    // any number of patterns
    NODE_PATTERN_APPLY,   // constructor's name, patterns
    NODE_PATTERN_INFIX,   // pattern, constructor's name, pattern
    NODE_PATTERN_AS,      // binder, pattern

    NODE_BINDING,         // binder, optional scheme, and what a lambda has; or a body alone
    NODE_PATTERN_BINDING, // pattern, body
    NODE_CLAUSE,          // the function's name unless it is the first; patterns, body
    NODE_ARM,             // pattern, body
    NODE_GUARD,           // one or more conditions and let qualifiers, expression
    NODE_GENERATOR,       // pattern, list
    NODE_LET_QUALIFIER,   // as NODE_LET, without the body

    NODE_SIGNATURE,   // one or more names, scheme
    NODE_DATA,        // type binder, type variables, constructors
    NODE_CONSTRUCTOR, // binder, the types of its fields
    NODE_SYNONYM,     // type binder, type variables, type
    NODE_PASSED_OVER, // a fixity declaration, once it is noted; or a module's head or an import

    NODE_SCHEME,        // the type variables after `forall`, contexts, type
    NODE_CONTEXT,       // what stands before `=>`, read as a type
    NODE_TYPE_BINDER,   //
    NODE_TYPE_NAME,     // its arguments
    NODE_TYPE_VARIABLE, //
    NODE_TYPE_UNIT,     //
    NODE_TYPE_PARENS,   // type
    NODE_TYPE_TUPLE,    // two or more types
    NODE_TYPE_LIST,     // type
    NODE_TYPE_SUM,      // left, right
    NODE_TYPE_PRODUCT,  // left, right
    NODE_TYPE_FUNCTION, // parameter, result
} NodeKind;

typedef struct Node Node;

// Packed into 64 bytes, since the time to analyse a large file is mostly that of reading memory.
struct Node {
    NodeKind kind : 8;
    Op op : 8;         // of a binary operation, of `(,)`, or OP_PAIR for a LetPair
    bool presumed : 1; // its fixity is that of a predefined name, or of one in the prelude
    // It was written in abstract syntax, and so lacks the tokens that its kind usually has.
    bool is_abstract : 1;
    bool holds_abstract : 1; // it or a node inside it was
    Fixity fixity;           // of an infix node, as it was read
    uint32_t id;             // its index in Tree.nodes; children come before their parent
    uint32_t height;         // how deep its machine term can be, at most MX_MAX_DEPTH
    MxSpan span;
    MxSpan head; // the token that stands for it: its name, operator or first keyword
    const Symbol *name;
    const Node *parent; // NULL for the root of an item
    const Node **children;
    uint32_t child_count;
    uint32_t item; // the index of the item that holds it
};

// A definition (NODE_BINDING), a declaration, or a bare expression.
typedef struct {
    const Node *root;
    const Node *binder; // of a definition, or NULL for any other item
    NodeKind kind;      // the root's. With these two, a pass over all items need not visit the tree
    MxSpan span;        // the root, with any text that recovery skipped and the closing `;`
    uint32_t first_id;  // its nodes have the ids from this to root->id
    const Token *first_token;
    bool has_syntax_error;
    bool is_version_1; // it has nothing that the first version of the language lacked
} Item;

typedef struct {
    const char *text;
    uint32_t length;
    Lexed lexed;
    MX_VECTOR(Node *) nodes;
    MX_VECTOR(Item) items;
    Fixity *fixities; // by symbol index: as the file declares them
    bool declares_fixities;
    bool is_ambiguous; // version 1 of the language would have read some of it another way
} Tree;

// A run of a node's children.
typedef struct {
    const Node *const *items;
    uint32_t count;
} NodeRun;

static inline bool node_is_expression(const Node *node) {
    return node->kind <= NODE_CASE;
}

static inline bool node_is_pattern(const Node *node) {
    return node->kind >= NODE_BINDER && node->kind <= NODE_PATTERN_AS;
}

// A definition or a bare expression, as opposed to a declaration.
static inline bool item_is_code(const Item *item) {
    return item->kind < NODE_SIGNATURE;
}

// The last child: the body of a binding, lambda, clause, let, arm or guard, or the type of a
// scheme.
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
// What stands between the name or keyword and the body: the binders of a binding or lambda, which
// has none if its body is a NODE_CLAUSES; or the patterns of a clause or arm.
NodeRun node_parameters(const Node *node);
// A name that is a whole parameter of a clause stands for the same argument as the first clause's
// pattern in that place, which this gives. Any other binder gives itself.
const Node *node_parameter_of(const Node *binder);
// How many arguments a binding or lambda takes, with or without clauses.
uint32_t node_arity(const Node *node);
// The bindings, pattern bindings and signatures of a `let`, `letrec`, `where` or let qualifier.
NodeRun node_declarations(const Node *node);
// The type variables that a `data` or `type` declaration takes.
NodeRun node_type_parameters(const Node *declaration);
NodeRun node_constructors(const Node *data);
// Which of its type's constructors a NODE_CONSTRUCTOR is.
uint32_t constructor_index(const Node *constructor);
// The name in a NODE_PATTERN_APPLY or NODE_PATTERN_INFIX. Its other children are the fields.
static inline const Node *pattern_constructor(const Node *pattern) {
    return pattern->children[pattern->kind == NODE_PATTERN_INFIX];
}
// Of an expression or a pattern.
const Node *node_without_parens(const Node *node);
// A lambda, or a binding with parameters: what a call enters.
bool node_takes_parameters(const Node *node);
typedef MX_VECTOR(const Node *) Binders;

// Adds the binders of a pattern, from left to right; or the names that a binding or pattern binding
// defines.
void node_add_binders(MxArena *arena, const Node *node, Binders *binders);
// Whether two arms are `Inl` and `Inr`, or `Nil` and `Cons`, in either order, over plain names.
bool arms_are_plain_pair(const Node *first, const Node *second);
bool guard_has_let(const Node *guard);
// The lowest id in a subtree, whose nodes have all the ids from that to its own.
uint32_t node_first_id(const Node *node);
// The name of a binder or variable, or "_" if it is missing.
const char *node_name(const Node *node);

// Whether two trees have the same tokens, comments and nodes, and so differ in spacing alone.
bool trees_are_alike(const Tree *a, const Tree *b);
// The item that touches an offset (the later, if two do), or NULL.
const Item *tree_item_at(const Tree *tree, uint32_t offset);
// The smallest node that covers a span, or NULL. An empty span between two nodes picks the later.
const Node *tree_node_covering(const Tree *tree, MxSpan span);
// The index of the first token that ends after `offset`; at the end, that of TOKEN_END.
size_t tree_token_index(const Tree *tree, uint32_t offset);

static inline const Token *tree_token_after(const Tree *tree, uint32_t offset) {
    return &tree->lexed.tokens.items[tree_token_index(tree, offset)];
}

// How many parts a NODE_TUPLE_MAKER takes: one more than its commas.
static inline uint32_t tree_tuple_maker_arity(const Tree *tree, const Node *maker) {
    return tree_token_after(tree, maker->span.start)->partner;
}

// Source on one line, with its spacing collapsed, cut to at most `width` characters.
const char *tree_excerpt(MxArena *arena, const Tree *tree, MxSpan span, size_t width);

#endif
