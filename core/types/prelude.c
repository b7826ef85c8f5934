#include "types/prelude.h"

#include "prelude.inc"

enum { VALUES, TYPES };

typedef struct {
    MxProgram *program;
    Map binders;
} Prelude;

static uint64_t key_for(unsigned space, const char *name) {
    return hash_bytes(space, name, strlen(name));
}

static void add_binder(Prelude *prelude, unsigned space, const Node *binder) {
    map_put(&prelude->program->arena, &prelude->binders, key_for(space, node_name(binder)),
            (void *)binder);
}

static Prelude *analyse(void) {
    MxProgram *program = program_new_prelude(prelude_text, sizeof prelude_text - 1);
    Prelude *prelude = MX_NEW(&program->arena, Prelude);
    prelude->program = program;
    MX_EACH (const Item, item, program->tree.items) {
        Binders binders = item_binders(&program->arena, item);
        MX_EACH (const Node *, binder, binders)
            add_binder(prelude, VALUES, *binder);
        if (item_declares_type(item))
            add_binder(prelude, TYPES, item->root->children[0]);
    }
    return prelude;
}

// Threads that get here together each analyse it, and all but one drop their copy.
static const Prelude *shared_prelude(void) {
    static _Atomic(Prelude *) shared;
    Prelude *known = atomic_load(&shared);
    if (known)
        return known;
    Prelude *made = analyse();
    if (atomic_compare_exchange_strong(&shared, &known, made))
        return made;
    mx_program_release(made->program);
    return known;
}

const MxProgram *prelude_program(void) {
    return shared_prelude()->program;
}

const MxProgram *mx_prelude(void) {
    return prelude_program();
}

MxProgram *mx_program_new_or_prelude(const char *text, size_t length) {
    bool is_prelude = length == sizeof prelude_text - 1 && memcmp(text, prelude_text, length) == 0;
    return is_prelude ? mx_program_retain(shared_prelude()->program) : mx_program_new(text, length);
}

bool mx_program_is_prelude(const MxProgram *program) {
    return program->is_prelude;
}

static const Node *find(unsigned space, const char *name) {
    const Node *binder = map_get(&shared_prelude()->binders, key_for(space, name));
    return binder && strcmp(node_name(binder), name) == 0 ? binder : NULL;
}

const Node *prelude_value(const char *name) {
    return find(VALUES, name_without_qualifier(name));
}

const Node *prelude_type(const char *name) {
    return find(TYPES, name);
}

Fixity prelude_fixity(const char *name) {
    const Node *binder = prelude_value(name);
    if (!binder)
        return (Fixity){PRECEDENCE_NONE, GROUPS_LEFT};
    Fixity declared = prelude_program()->tree.fixities[binder->name->index];
    return declared.precedence != PRECEDENCE_NONE ? declared
                                                  : (Fixity){PRECEDENCE_LEVEL_9, GROUPS_LEFT};
}
