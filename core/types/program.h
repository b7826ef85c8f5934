// The inside of MxProgram: the tree, and what analysis found out about it.
#ifndef MX_TYPES_PROGRAM_H
#define MX_TYPES_PROGRAM_H

#include "base/map.h"
#include "base/report.h"
#include "mx/program.h"
#include "syntax/tree.h"
#include "types/groups.h"
#include "types/type.h"

#include <stdatomic.h>

// Where the bindings of a `where` are evaluated. It has two sites for each guard, its conditions
// and then its expression. Without guards it has the two that `| True` would.
typedef struct {
    Groups groups;   // of indices of its declarations
    Indices *before; // by site: the groups to evaluate there, in order
} Placement;

static inline uint32_t where_site_count(const Node *where) {
    return 2 * (where->children[0]->kind == NODE_GUARDS ? where->children[0]->child_count : 1);
}

typedef struct {
    // Of an expression, a pattern, a binder or a binding. A binder's has quantified variables where
    // its binding's has the rigid ones that the body sees. A name that is unknown, and a missing
    // expression, have the type that their place expects.
    Type *type;
    union {
        const Node *binder;         // of a name or type name that the file defines
        const Groups *groups;       // of a letrec: indices of its declarations
        const Placement *placement; // of a `where`
    };
    // Of a name or type name from the prelude: its binder, whose facts are the prelude's.
    const Node *imported;
    const Node *signature; // of a binder, if it has one
    Op primitive;          // of a name or operator that is predefined
    bool used;             // of a binder
    bool doubtful;         // of a binder: its binding has an error, so its type is only a guess
} Facts;

typedef struct {
    Indices uses; // the definitions and type declarations that it mentions
    const Group *group;
    const Node *signature;
    bool has_error;
    bool defines_function;  // by its syntax, so that it is a value already
    bool has_function_type; // it is a definition, of that or any other function
    bool unchecked; // checking gave up, so even its parts without diagnostics may be ill-typed
    // The item whose error keeps this one from running, which may be itself; or NULL.
    const Item *obstacle;
    // A hash of its text and of all that it needs: equal fingerprints mean equal runs.
    uint64_t fingerprint;
} ItemFacts;

struct MxProgram {
    atomic_uint references;
    MxArena arena;
    Tree tree;
    const MxLines *lines;
    Report report;
    bool has_query;
    bool is_prelude;
    bool is_version_1;     // it is ambiguous, and was read as that version would
    bool hides[OP_COUNT];  // the file defines this predefined name anew at the top level
    Indices misread;       // the offsets of infix names that were given the fixity of one they hide
    Facts *facts;          // by node id
    ItemFacts *item_facts; // by item index
    Groups groups;         // of item indices, in dependency order
    Map by_fingerprint;    // the first item that has each
    Type *primitive_types[OP_COUNT];
};

static inline Facts *program_facts(const MxProgram *program, const Node *node) {
    return &program->facts[node->id];
}

static inline const Item *program_item_of(const MxProgram *program, const Node *node) {
    return &program->tree.items.items[node->item];
}

// As `item->root->item`, without a visit to the tree.
static inline uint32_t program_index_of(const MxProgram *program, const Item *item) {
    return (uint32_t)(item - program->tree.items.items);
}

static inline ItemFacts *program_item_facts(const MxProgram *program, const Item *item) {
    return &program->item_facts[program_index_of(program, item)];
}

static inline bool program_declares_fixity(const MxProgram *program, const Node *name) {
    return name->name && program->tree.fixities[name->name->index].precedence != PRECEDENCE_NONE;
}

static inline bool item_declares_type(const Item *item) {
    return item->kind == NODE_DATA || item->kind == NODE_SYNONYM;
}

// The values that an item defines: its binder, or its constructors'.
Binders item_binders(MxArena *arena, const Item *item);
// The nodes whose first children those are.
NodeRun item_owners(const Item *item);
// The file's own top-level definition of a name, or NULL.
const Item *program_definition_named(const MxProgram *program, const char *name);

static inline bool binder_is_constructor(const Node *binder) {
    return binder->parent && binder->parent->kind == NODE_CONSTRUCTOR;
}

static inline bool binder_is_top_level(const Node *binder) {
    return binder_is_constructor(binder) || (binding_named_by(binder) && !binder->parent->parent);
}

// A file that does not see the prelude, for the prelude itself.
MxProgram *program_new_prelude(const char *text, size_t length);
// Whether another text, which must be within the size limit, gives the very same tree.
bool program_reads_alike(const MxProgram *program, const char *text, size_t length);
// Whether a name is this one of the prelude's.
bool program_is_imported(const MxProgram *program, const Node *node, const char *name);
// Whether a guard is the last of its clause, and `otherwise` or `True`, so that it is not tested.
bool program_is_else(const MxProgram *program, const Node *guard);
// Whether a body has guards that may all fail.
bool program_may_fall_through(const MxProgram *program, const Node *body);

// Whether an expression or binding is a function by its syntax, and so a value already.
bool program_is_function(const MxProgram *program, const Node *node);
// Looks through what costs nothing and changes nothing: parentheses, annotations, a binding without
// parameters, and a `recfun` without parameters that does not use its name.
const Node *program_essence(const MxProgram *program, const Node *node);
// The expression that runs once a function has all its parameters, those of functions directly
// inside it included. For anything else, its essence.
const Node *program_innermost_body(const MxProgram *program, const Node *node);
// The function whose body holds a node, or NULL. Directly nested functions count as one, as they
// do for program_innermost_body, and this gives the outermost, with its binding if it has one.
const Node *program_enclosing_function(const MxProgram *program, const Node *node);
// The name of such a function, or NULL for a lambda.
const char *program_function_name(const MxProgram *program, const Node *function);
// The node with this id, counted from the first of the item that has this fingerprint; or NULL.
const Node *program_find_node(const MxProgram *program, uint64_t fingerprint, uint32_t offset);
// The scheme that annotates a binding, from its signature or its own head; or NULL.
const Node *program_annotation(const MxProgram *program, const Node *binding);
// Names for the variables of a type that belongs to a node. An item has one naming, so a variable
// reads the same wherever it is shown.
TypeNames program_type_names(MxArena *arena, const MxProgram *program, const Node *node,
                             Type *type);
// A node's type, under that naming.
const char *program_show_type(MxArena *arena, const MxProgram *program, const Node *node);

// The phases, in order. Each adds facts and diagnostics.
void resolve_names(MxProgram *program);
void infer_types(MxProgram *program);
void explain_swallowed_lines(MxProgram *program);
void check_coverage(MxProgram *program);
void order_items(MxProgram *program);

#endif
