#include "trace/equality.h"

#include "runtime/integer.h"

// A term or a value, seen the same way. A term travels as the value that is its address.
typedef struct {
    unsigned kind; // a TermKind, or one of those below
    uint64_t detail;
    unsigned count;
} View;

enum {
    VIEW_ATOM = TERM_GROUP + 1,
    VIEW_LARGE_INTEGER,
    VIEW_MEMBER,
};

// One call of the public functions. The pairs that it met are equal unless it was refuted.
typedef struct {
    bool refuted;
} Proof;

static Value unwrap(Value thing) {
    if (!value_has_tag(thing, OBJECT_TERM))
        return thing;
    const Term *term = value_to_object(thing);
    if (term_kind(term) == TERM_GLOBAL)
        return term->code->global->values[AS_TERMS];
    return term_kind(term) == TERM_VALUE ? term->value : thing;
}

static uint64_t detail_of(const Term *term) {
    switch (term_kind(term)) {
    case TERM_VARIABLE:
        return variable_index(term);
    case TERM_CONSTRUCT:
        return value_from_object(term->code->constructor);
    case TERM_ARM:
        return term->code->pattern->hash;
    default:
        return term_op(term);
    }
}

static View view_of(Value thing) {
    if (!value_is_object(thing))
        return (View){.kind = VIEW_ATOM, .detail = thing};
    const Object *header = value_header(thing);
    const Term *term = value_to_object(thing);
    if (header->tag == OBJECT_TERM)
        return (View){term_kind(term), detail_of(term), term_part_count(term)};
    if (header->tag == OBJECT_INTEGER)
        return (View){.kind = VIEW_LARGE_INTEGER};
    if (header->tag == OBJECT_MEMBER)
        return (View){VIEW_MEMBER, 0, 2};
    unsigned count = value_field_count(thing);
    if (header->op == OP_CONSTRUCT)
        return (View){TERM_CONSTRUCT, value_from_object(value_constructor(thing)), count};
    return (View){count == 1 ? TERM_UNARY : TERM_BINARY, header->op, count};
}

static Value part_of(Value thing, unsigned index) {
    const Member *member = value_to_object(thing);
    if (value_header(thing)->tag == OBJECT_MEMBER)
        return value_from_object(index == 0 ? member->function : member->group);
    if (value_header(thing)->tag == OBJECT_TERM)
        return value_from_object(((const Term *)value_to_object(thing))->parts[index]);
    return value_field(thing, index);
}

// Values can share exponentially, and most are the same at the next step, so each pair is compared
// once. The terms around them are small and new each time.
static bool met_before(Equality *equality, Proof *proof, Comparison pair) {
    bool is_value = value_is_object(pair.left) && (value_header(pair.left)->tag != OBJECT_TERM ||
                                                   value_header(pair.left)->kind == TERM_FUN);
    if (!is_value)
        return false;
    uint64_t key = hash_word(hash_word(0, pair.left), pair.right);
    const Proof *earlier = map_get(&equality->compared, key);
    if (earlier && !earlier->refuted)
        return true;
    map_put(equality->arena, &equality->compared, key, proof);
    return false;
}

static void require_equal(Equality *equality, Value left, Value right) {
    if (left != right)
        MX_PUSH(equality->arena, equality->waiting, (Comparison){left, right});
}

static bool compare_heads(Equality *equality, Proof *proof, Comparison pair) {
    pair = (Comparison){unwrap(pair.left), unwrap(pair.right)};
    if (pair.left == pair.right || met_before(equality, proof, pair))
        return true;
    View left = view_of(pair.left);
    View right = view_of(pair.right);
    if (left.kind != right.kind || left.detail != right.detail || left.count != right.count)
        return false;
    for (unsigned i = 0; i < left.count; i++)
        require_equal(equality, part_of(pair.left, i), part_of(pair.right, i));
    return left.kind != VIEW_LARGE_INTEGER || integer_compare(pair.left, pair.right) == 0;
}

static bool prove(Equality *equality) {
    Proof *proof = MX_NEW(equality->arena, Proof);
    for (; equality->waiting.count > 0 && !proof->refuted; equality->work++)
        proof->refuted =
            !compare_heads(equality, proof, equality->waiting.items[--equality->waiting.count]);
    return !proof->refuted;
}

bool equal_terms(Equality *equality, const Term *left, const Term *right) {
    equality->waiting.count = 0;
    require_equal(equality, value_from_object(left), value_from_object(right));
    return prove(equality);
}

// M leaves the values before the hole in the term, where C moves them to the frame.
static Value frame_part(const Frame *frame, unsigned part) {
    bool moved = frame->value != NO_VALUE && part < frame_hole(frame);
    return moved ? frame_operand(frame, part) : value_from_object(frame->term->parts[part]);
}

// What lay in the hole is no part of the frame.
bool equal_frames(Equality *equality, const Frame *left, const Frame *right) {
    if (left->kind != right->kind || frame_hole(left) != frame_hole(right) ||
        left->term->object.words != right->term->object.words ||
        term_kind(left->term) != term_kind(right->term) ||
        detail_of(left->term) != detail_of(right->term))
        return false;
    equality->waiting.count = 0;
    for (unsigned i = 0; i < term_part_count(left->term); i++)
        if (i != frame_hole(left))
            require_equal(equality, frame_part(left, i), frame_part(right, i));
    return prove(equality);
}

bool equal_controls(Equality *equality, CState left, CState right) {
    equality->waiting.count = 0;
    require_equal(equality, left.term ? value_from_object(left.term) : left.value,
                  right.term ? value_from_object(right.term) : right.value);
    return !left.term == !right.term && !left.raise == !right.raise && prove(equality);
}
