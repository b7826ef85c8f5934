#include "cost/inputs/form.h"

#include "types/prelude.h"

// A type can be far larger in print than in memory, and `data T a = C (T [a])` has no end.
enum { MOST_VISITS = 2000 };

typedef struct {
    MxArena *arena;
    const MxProgram *program;
    Forms *forms;
    unsigned visits;
    bool is_too_large;
} Finder;

// A declared type, as its constructors write it and as it is here: `Tree a` and `Tree Int`.
typedef struct {
    Type *declared;
    const Form *actual;
} Instance;

static const Form *form_of(Finder *finder, Type *type, Instance instance);

static void add_variant(Finder *finder, Form *form, Op op, const Form *first, const Form *second) {
    Variant variant = {.op = op};
    if (first)
        MX_PUSH(finder->arena, variant.fields, first);
    if (second)
        MX_PUSH(finder->arena, variant.fields, second);
    MX_PUSH(finder->arena, form->variants, variant);
}

static void add_constructor(Finder *finder, Form *form, const Node *constructor) {
    const MxProgram *home = form->data->is_imported ? prelude_program() : finder->program;
    Type *type = program_facts(home, constructor->children[0])->type;
    Instance instance = {type, form};
    for (uint32_t i = 1; i < constructor->child_count; i++)
        instance.declared = type_part(instance.declared, 1);
    Variant variant = {.op = OP_CONSTRUCT, .constructor = constructor};
    for (uint32_t i = 1; i < constructor->child_count; i++, type = type_part(type, 1)) {
        const Form *field = form_of(finder, type_part(type, 0), instance);
        MX_PUSH(finder->arena, variant.fields, field);
    }
    MX_PUSH(finder->arena, form->variants, variant);
}

static void add_constructors(Finder *finder, Form *form) {
    uint32_t arguments = 0;
    for (const Form *head = form; head->kind == TYPE_APPLY; head = head->parts[0])
        arguments++;
    if (arguments != node_type_parameters(form->data->declaration).count)
        return;
    NodeRun constructors = node_constructors(form->data->declaration);
    for (uint32_t i = 0; i < constructors.count && !finder->is_too_large; i++)
        add_constructor(finder, form, constructors.items[i]);
}

static void add_variants(Finder *finder, Form *form) {
    if (form->data) {
        add_constructors(finder, form);
    } else if (form->kind == TYPE_UNIT) {
        add_variant(finder, form, OP_NONE, NULL, NULL);
    } else if (form->kind == TYPE_BOOL) {
        add_variant(finder, form, OP_FALSE, NULL, NULL);
        add_variant(finder, form, OP_TRUE, NULL, NULL);
    } else if (form->kind == TYPE_LIST) {
        add_variant(finder, form, OP_NIL, NULL, NULL);
        add_variant(finder, form, OP_CONS, form->parts[0], form);
    } else if (form->kind == TYPE_SUM) {
        add_variant(finder, form, OP_INL, form->parts[0], NULL);
        add_variant(finder, form, OP_INR, form->parts[1], NULL);
    } else if (form->kind == TYPE_PRODUCT) {
        add_variant(finder, form, OP_PAIR, form->parts[0], form->parts[1]);
    }
}

// Once the types prove too large, any form will do, as none will be used.
static const Form *intern(Finder *finder, Form wanted) {
    Forms *forms = finder->forms;
    MX_EACH (Form *, known, forms->all)
        if ((*known)->kind == wanted.kind && (*known)->data == wanted.data &&
            (*known)->is_variable == wanted.is_variable && (*known)->parts[0] == wanted.parts[0] &&
            (*known)->parts[1] == wanted.parts[1])
            return *known;
    finder->is_too_large |= forms->all.count == MOST_FORMS;
    if (finder->is_too_large)
        return forms->all.items[0];
    wanted.bit = UINT64_C(1) << forms->all.count;
    Form *form = mx_arena_copy(finder->arena, &wanted, sizeof wanted);
    MX_PUSH(finder->arena, forms->all, form);
    add_variants(finder, form);
    return form;
}

static const Form *form_of(Finder *finder, Type *type, Instance instance) {
    type = type_resolve(type);
    finder->is_too_large |= ++finder->visits > MOST_VISITS;
    if (finder->is_too_large)
        return finder->forms->all.items[0];
    if (type->kind <= TYPE_RIGID) {
        for (; instance.actual && instance.actual->kind == TYPE_APPLY;
             instance = (Instance){type_part(instance.declared, 0), instance.actual->parts[0]})
            if (type_resolve(type_part(instance.declared, 1)) == type)
                return instance.actual->parts[1];
        return intern(finder, (Form){.kind = TYPE_INT, .is_variable = true});
    }
    Form form = {.kind = type->kind, .data = type_declared(type)};
    for (unsigned i = 0; i < type_part_count(type); i++)
        form.parts[i] = form_of(finder, type->parts[i], instance);
    return intern(finder, form);
}

static bool can_be_made(const Form *form) {
    return form->smallest || form->kind == TYPE_INT || form->kind == TYPE_CHAR;
}

bool variant_can_be_made(const Variant *variant) {
    MX_EACH (const Form *const, field, variant->fields)
        if (!can_be_made(*field))
            return false;
    return true;
}

// Returns whether it learnt anything.
static bool learn(Form *form) {
    Form before = *form;
    MX_EACH (const Variant, variant, form->variants) {
        if (!variant_can_be_made(variant))
            continue;
        form->smallest = form->smallest ? form->smallest : variant;
        MX_EACH (const Form *const, field, variant->fields)
            form->holds |= (*field)->bit | (*field)->holds;
    }
    return form->holds != before.holds || form->smallest != before.smallest;
}

bool form_has(const Forms *forms, const Form *form, bool (*test)(const Form *)) {
    MX_EACH (Form *const, part, forms->all)
        if (((form->holds | form->bit) & (*part)->bit) && test(*part))
            return true;
    return false;
}

bool form_is_tree(const Form *form) {
    return form->data && !form->data->is_imported && form_is_recursive(form);
}

bool form_is_character(const Form *form) {
    return form->kind == TYPE_CHAR;
}

unsigned variant_ways_back(const Form *form, const Variant *variant) {
    unsigned ways = 0;
    MX_EACH (const Form *const, field, variant->fields)
        ways += form_leads_back(*field, form);
    return ways;
}

static bool has_size(const Form *form) {
    return form_is_recursive(form) || (form->kind == TYPE_INT && !form->is_variable);
}

static const Form *result_of(const Form *form) {
    while (form->kind == TYPE_FUNCTION)
        form = form->parts[1];
    return form;
}

bool forms_of_function(MxArena *arena, const MxProgram *program, Type *type, Forms *forms) {
    *forms = (Forms){0};
    Finder finder = {.arena = arena, .program = program, .forms = forms};
    intern(&finder, (Form){.kind = TYPE_INT});
    for (; type_kind(type) == TYPE_FUNCTION; type = type_part(type, 1)) {
        const Form *argument = form_of(&finder, type_part(type, 0), (Instance){0});
        MX_PUSH(arena, forms->arguments, argument);
    }
    if (finder.is_too_large || forms->arguments.count > MOST_INPUTS)
        return false;
    for (bool learnt = true; learnt;) {
        learnt = false;
        MX_EACH (Form *, form, forms->all)
            learnt |= learn(*form);
    }
    bool grows = false;
    MX_EACH (const Form *, argument, forms->arguments) {
        if (!can_be_made(result_of(*argument)))
            return false;
        grows |= form_has(forms, *argument, has_size);
    }
    return grows;
}
