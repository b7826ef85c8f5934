// What the files of name resolution share.
#ifndef MX_TYPES_NAMES_RESOLVER_H
#define MX_TYPES_NAMES_RESOLVER_H

#include "types/program.h"

// Definitions that all see each other: the top level, one `letrec` or one `where`.
typedef struct {
    Indices *uses;
    uint32_t *last_user; // for each definition, one more than the latest that mentioned it
    uint32_t current;
} Cluster;

typedef struct {
    const Node *binder;
    Cluster *cluster; // NULL unless the binder belongs to one
    uint32_t index;
} Meaning;

typedef struct {
    const Symbol *name;
    Meaning meaning;
} Shadowed;

typedef struct {
    MxProgram *program;
    MxArena *arena;
    Report *report;
    Meaning *meanings;      // by symbol index
    Meaning *type_meanings; // likewise
    // Likewise: the name stands in an item that has had its error, and was meant to define it.
    bool *refused;
    // Likewise: one more than the index of the latest item in which the name was unknown.
    uint32_t *unknown_in;
    bool *owns_fixity;      // likewise: the top level defines the name, and declares its fixity
    bool lacks_constructor; // a declaration has a gap for one, which may be any that is unknown
    const Symbol *rebound_operators[OP_COUNT]; // those that the file has bound somewhere
    MX_VECTOR(Shadowed) shadowed;
    Cluster *top;
    size_t first_diagnostic; // of the current item
    size_t copies_left;      // of the nodes in its `where` bindings
} Resolver;

// Scopes.
Cluster resolver_new_cluster(Resolver *resolver, size_t count);
void resolver_bind(Resolver *resolver, Meaning meaning);
// Reports a name that the cluster has already.
void resolver_bind_once(Resolver *resolver, Meaning *table, Meaning meaning);
void resolver_unbind_to(Resolver *resolver, size_t count);
void resolver_note_use(Resolver *resolver, const Meaning *meaning);

// Whether an earlier error explains why a name or type name is unknown. It then counts as one too.
bool resolver_excuses(Resolver *resolver, const Node *name);
void resolve_node(Resolver *resolver, const Node *node);
void resolve_children(Resolver *resolver, const Node *node);
void resolver_require_function(Resolver *resolver, const Node *definition);
// Gives one of a signature's names its binder, which is NULL if it has none.
void resolver_attach_signature(Resolver *resolver, const Node *name, const Node *binder);

// Each resolves one kind of node, which binds names for some of its children.
void resolve_abstraction(Resolver *resolver, const Node *node);
void resolve_recfun(Resolver *resolver, const Node *recfun);
void resolve_let(Resolver *resolver, const Node *let);
void resolve_letrec(Resolver *resolver, const Node *letrec);
void resolve_where(Resolver *resolver, const Node *where);
void resolve_guard(Resolver *resolver, const Node *guard);
void resolve_comprehension(Resolver *resolver, const Node *comprehension);

void resolve_type_name(Resolver *resolver, const Node *name);
// A context names classes, which are no types.
void check_context(Resolver *resolver, const Node *context);
void resolve_type_declaration(Resolver *resolver, const Node *declaration);
void check_constructor_pattern(Resolver *resolver, const Node *pattern);
void check_grouping(Resolver *resolver, const Node *infix);
void merge_absent_features(MxProgram *program);

// `uses` has an entry for each of a `where`'s declarations, and then one for each of its sites.
const Placement *place_bindings(Resolver *resolver, const Node *where, const Indices *uses);
// Reports an item that its placements make too large.
void limit_expansion(Resolver *resolver, const Item *item);
size_t expansion_allowed(const Item *item);

#endif
