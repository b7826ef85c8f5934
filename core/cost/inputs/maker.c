// Works from the top down with a list of holes, since a list or a leaning tree is as deep as it is
// large.
#include "cost/inputs/maker.h"

enum {
    MOST_PARTS_MADE = 1 << 18,
    LETTERS = 26,
    RARE_CHARACTERS = 0x4E00,
    RARE_COUNT = 0x8800, // they end before the surrogates
};

// A part that is yet to be made.
typedef struct {
    Value *place;
    const Form *form;
    uint64_t size;     // how many nodes it has, if it is recursive
    uint64_t position; // of its first element among the numbers, from the left
    uint64_t height;   // the nodes above it
    unsigned nesting;  // how many lists or trees it is an element of
    int64_t number;    // of the innermost such element; else the recipe's amount
} Hole;

typedef struct {
    MxArena *arena;
    Linker linker;
    Recipe recipe;
    uint64_t size;
    const int64_t *numbers; // NULL until they are needed
    MxArgumentSize *measured;
    MX_VECTOR(Hole) holes;
} Maker;

// Inner lists differ only at their end, which is the worst for comparing them.
static int64_t number_at(Maker *maker, const Hole *hole, uint64_t position) {
    if (hole->nesting > 0 && position + 1 >= maker->size)
        return hole->number;
    if (!maker->numbers)
        maker->numbers = recipe_numbers(maker->arena, maker->recipe, maker->size);
    return maker->numbers[MX_MIN(position, maker->size - 1)];
}

// In the order of the numbers: a space for 0, digits below it and letters above.
static Value make_character(const Maker *maker, int64_t number) {
    if (maker->recipe.has_rare_characters && number > LETTERS)
        return value_from_character((uint32_t)(RARE_CHARACTERS + number % RARE_COUNT));
    if (number <= 0)
        return value_from_character(number == 0 ? ' ' : (uint32_t)('0' + -number % 10));
    uint64_t spread = maker->recipe.has_rare_characters ? LETTERS : MX_MAX(maker->size, LETTERS);
    uint64_t letter = (uint64_t)(number - 1) * LETTERS / spread;
    return value_from_character((uint32_t)('a' + MX_MIN(letter, LETTERS - 1U)));
}

static bool suits(const Hole *hole, const Variant *variant) {
    bool goes_on = form_is_recursive(hole->form) && hole->size > 0;
    return variant_can_be_made(variant) && (variant_ways_back(hole->form, variant) > 0) == goes_on;
}

// An element's number picks its constructor. Anything else has the last, which is seldom a base
// case, unless the recipe turns it.
static const Variant *choose_variant(const Maker *maker, const Hole *hole) {
    uint64_t count = 0;
    MX_EACH (const Variant, variant, hole->form->variants)
        count += suits(hole, variant);
    if (count == 0)
        return hole->form->smallest;
    bool is_element = hole->nesting > 0 && !form_is_recursive(hole->form);
    uint64_t number = is_element ? (uint64_t)MX_MAX(hole->number, -hole->number) : count - 1;
    uint64_t skipped = (number + maker->recipe.turn) % count;
    const Variant *variant = hole->form->variants.items;
    while (!suits(hole, variant) || skipped-- > 0)
        variant++;
    return variant;
}

// Gives the fields to fill.
static Value *allocate(Maker *maker, const Hole *hole, const Variant *variant) {
    if (variant->op == OP_CONSTRUCT) {
        const Definition *type = maker->linker.find(
            maker->linker.context, variant->constructor->item, hole->form->data->is_imported);
        const Constructor *constructor =
            &type->constructors[constructor_index(variant->constructor)];
        Region region = region_in(maker->arena, constructed_words(constructor));
        Value *fields = constructed_new(&region, constructor);
        *hole->place = constructor->arity > 0 ? constructed_from(fields) : constructor->constant;
        return fields;
    }
    if (variant->fields.count == 0) {
        *hole->place = variant->op == OP_NONE  ? VALUE_UNIT
                       : variant->op == OP_NIL ? VALUE_NIL
                                               : value_from_bool(variant->op == OP_TRUE);
        return NULL;
    }
    Region region = region_in(maker->arena, WORDS_OF(Data));
    Data *data = (Data *)region.next;
    *hole->place = data_new(&region, variant->op, VALUE_UNIT, VALUE_UNIT);
    return data->fields;
}

// A list of subtrees, or a `Maybe` around one, is only a way to hold nodes.
static bool is_node(const Form *form) {
    return form->kind == TYPE_LIST ? !form_leads_back(form->parts[0], form) : form_is_tree(form);
}

// The nodes for the next of `ways` subtrees, out of those that are left.
static uint64_t share(Lean lean, uint64_t left, unsigned ways) {
    if (ways <= 1 || lean == LEAN_LEFT)
        return left;
    return lean == LEAN_RIGHT ? 0 : (left + ways - 1) / ways;
}

static void note_node(Maker *maker, const Hole *hole) {
    MxArgumentSize *measured = maker->measured;
    if (hole->nesting > 0) {
        measured->inner = maker->size;
        return;
    }
    measured->size++;
    measured->height = MX_MAX(measured->height, hole->height + 1);
}

// Elements are numbered from left to right, so sorted numbers make a search tree.
static void construct(Maker *maker, const Hole *hole, const Variant *variant) {
    Value *fields = allocate(maker, hole, variant);
    bool counts = is_node(hole->form) && variant->fields.count > 0;
    if (counts)
        note_node(maker, hole);
    unsigned ways = variant_ways_back(hole->form, variant);
    uint64_t left = hole->size - (counts && hole->size > 0);
    uint64_t first = ways > 1 ? MX_MAX(share(maker->recipe.lean, left, ways), !counts && left) : 0;
    uint64_t position = hole->position + (ways == 1 && counts);
    bool is_first = ways > 1;
    for (size_t i = 0; i < variant->fields.count; i++) {
        Hole field = {&fields[i], variant->fields.items[i], maker->size, .nesting = hole->nesting,
                      .number = hole->number};
        if (form_leads_back(field.form, hole->form)) {
            field.size = is_first ? first : share(maker->recipe.lean, left, ways);
            field.position = position;
            field.height = hole->height + counts;
            position += field.size + (is_first && counts);
            left -= field.size;
            ways--;
            is_first = false;
        } else if (form_is_recursive(hole->form)) {
            field.number = number_at(maker, hole, hole->position + first);
            field.nesting++;
        }
        MX_PUSH(maker->arena, maker->holes, field);
    }
}

static void fill(Maker *maker, const Hole *hole) {
    if (hole->form->kind == TYPE_INT) {
        *hole->place = value_from_small(hole->number);
    } else if (hole->form->kind == TYPE_CHAR) {
        *hole->place = make_character(maker, hole->number);
    } else {
        construct(maker, hole, choose_variant(maker, hole));
    }
}

Value make_value(MxArena *arena, Linker linker, const Form *form, Recipe recipe, uint64_t size,
                 MxArgumentSize *measured) {
    Value value = NO_VALUE;
    int64_t amount = recipe_amount(recipe, size);
    *measured = (MxArgumentSize){.size = form->kind == TYPE_INT ? (uint64_t)amount : 0};
    Maker maker = {arena, linker, recipe, size, .measured = measured};
    MX_PUSH(arena, maker.holes, (Hole){&value, form, size, .number = amount});
    for (size_t made = 0; maker.holes.count > 0; made++) {
        if (made == MOST_PARTS_MADE)
            return NO_VALUE;
        Hole hole = maker.holes.items[--maker.holes.count];
        fill(&maker, &hole);
    }
    return value;
}
