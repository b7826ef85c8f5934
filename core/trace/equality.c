#include "trace/equality.h"

#include "runtime/integer.h"

// A term or a value, seen the same way. A term travels as the value that is its address.
typedef struct {
    unsigned kind; // a TermKind, or one of those below
    uint64_t detail;
    unsigned count;
    Value parts[MOST_PARTS];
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

static View view_term(const Term *term) {
    View view = {term_kind(term), term_op(term), term_part_count(term), {NO_VALUE}};
    if (term_kind(term) == TERM_VARIABLE)
        view.detail = variable_index(term);
    for (unsigned i = 0; i < view.count; i++)
        view.parts[i] = value_from_object(term->parts[i]);
    return view;
}

static View view_of(Value thing) {
    if (!value_is_object(thing))
        return (View){.kind = VIEW_ATOM, .detail = thing};
    const Object *header = value_header(thing);
    if (header->tag == OBJECT_TERM)
        return view_term(value_to_object(thing));
    if (header->tag == OBJECT_INTEGER)
        return (View){.kind = VIEW_LARGE_INTEGER};
    if (header->tag == OBJECT_MEMBER) {
        const Member *member = value_to_object(thing);
        return (View){VIEW_MEMBER,
                      0,
                      2,
                      {value_from_object(member->function), value_from_object(member->group)}};
    }
    unsigned count = primitives[header->op].arity;
    return (View){count == 1 ? TERM_UNARY : TERM_BINARY,
                  header->op,
                  count,
                  {value_field(thing, 0), value_field(thing, 1)}};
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
        require_equal(equality, left.parts[i], right.parts[i]);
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

// M leaves the value before the hole in the term, where C moves it to the frame.
static Value value_before_hole(const Frame *frame) {
    bool in_term = frame->value == NO_VALUE && frame_hole(frame) == 1;
    return in_term ? value_from_object(frame->term->parts[0]) : frame->value;
}

// What lay in the hole is no part of the frame.
bool equal_frames(Equality *equality, const Frame *left, const Frame *right) {
    if (left->kind != right->kind || term_kind(left->term) != term_kind(right->term) ||
        term_op(left->term) != term_op(right->term))
        return false;
    equality->waiting.count = 0;
    require_equal(equality, value_before_hole(left), value_before_hole(right));
    for (unsigned i = frame_hole(left) + 1; i < term_part_count(left->term); i++)
        require_equal(equality, value_from_object(left->term->parts[i]),
                      value_from_object(right->term->parts[i]));
    return prove(equality);
}

bool equal_controls(Equality *equality, CState left, CState right) {
    equality->waiting.count = 0;
    require_equal(equality, left.term ? value_from_object(left.term) : left.value,
                  right.term ? value_from_object(right.term) : right.value);
    return !left.term == !right.term && prove(equality);
}
