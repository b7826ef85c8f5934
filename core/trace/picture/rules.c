// The rules as the lectures write them. `@` stands for " | η" on the machines that have one.
#include "trace/picture/step.h"

typedef struct {
    const char *from;
    const char *to;
} Schema;

static const Schema on_c[RULE_HANDLE + 1] = {
    [RULE_VALUE] = {"s@ ≻ v", "s@ ≺ v"},
    [RULE_VARIABLE] = {"s@ ≻ name", "s@ ≺ its value"},
    [RULE_FUN] = {"s ≻ Fun f.x.e", "s ≺ ⟨⟨f.x.e⟩⟩"},
    [RULE_OP_FIRST] = {"s@ ≻ Op e₁ e₂", "(Op □ e₂) ▷ s@ ≻ e₁"},
    [RULE_OP_SECOND] = {"(Op □ e₂) ▷ s@ ≺ v₁", "(Op v₁ □) ▷ s@ ≻ e₂"},
    [RULE_OP_LATER] = {"(C v₁ … □ eᵢ …) ▷ s@ ≺ v", "(C v₁ … v □ …) ▷ s@ ≻ eᵢ"},
    [RULE_CONSTRUCT] = {"(C v₁ … □) ▷ s@ ≺ v", "s@ ≺ C v₁ … v"},
    [RULE_IF] = {"s@ ≻ If e₁ e₂ e₃", "(If □ e₂ e₃) ▷ s@ ≻ e₁"},
    [RULE_APPLY_FUNCTION] = {"s@ ≻ Apply e₁ e₂", "(Apply □ e₂) ▷ s@ ≻ e₁"},
    [RULE_APPLY_ARGUMENT] = {"(Apply □ e₂) ▷ s@ ≺ v", "(Apply v □) ▷ s@ ≻ e₂"},
    [RULE_LET] = {"s@ ≻ Let e₁ x.e₂", "(Let □ x.e₂) ▷ s@ ≻ e₁"},
    [RULE_CASE] = {"s@ ≻ Case e arms", "(Case □ arms) ▷ s@ ≻ e"},
    [RULE_TRY] = {"s@ ≻ Try e₁ x.e₂", "(Try □ x.e₂) ▷ s@ ≻ e₁"},
    [RULE_RAISE] = {"(Raise □) ▷ s@ ≺ v", "s@ ≼ v"},
    [RULE_OP] = {"(Op v₁ □) ▷ s@ ≺ v₂", "s@ ≺ the result"},
    [RULE_IF_TRUE] = {"(If □ e₂ e₃) ▷ s@ ≺ True", "s@ ≻ e₂"},
    [RULE_IF_FALSE] = {"(If □ e₂ e₃) ▷ s@ ≺ False", "s@ ≻ e₃"},
    [RULE_CALL] = {"(Apply ⟨⟨f.x.e⟩⟩ □) ▷ s ≺ v", "s ≻ e[x := v, f := Fun f.x.e]"},
    [RULE_BIND] = {"(Let □ x.e) ▷ s ≺ v", "s ≻ e[x := v]"},
    [RULE_MATCH] = {"(Case □ … p.e …) ▷ s ≺ v", "s ≻ e[p's names := their parts of v]"},
    [RULE_LETREC] = {"s ≻ Letrec group e", "s ≻ e[each name := its function]"},
    [RULE_LEAVE_TRY] = {"(Try □ x.e) ▷ s@ ≺ v", "s@ ≺ v"},
    [RULE_UNWIND] = {"frame ▷ s@ ≼ v", "s@ ≼ v"},
    [RULE_HANDLE] = {"(Try □ x.e) ▷ s ≼ v", "s ≻ e[x := v]"},
};

// Where they differ from C's. `^` is the environment that is saved. If e-tail has one on top
// already, it stands there and at `~`.
static const Schema on_e[RULE_HANDLE + 1] = {
    [RULE_FUN] = {"s | η ≻ Fun f.x.e", "s | η ≺ ⟨⟨η, f.x.e⟩⟩"},
    [RULE_RESTORE] = {"η ▷ s | η′ ≺ v", "s | η ≺ v"},
    [RULE_CALL] = {"(Apply ⟨⟨η′, f.x.e⟩⟩ □) ▷ ~s | η ≺ v",
                   "^s | (x = v, f = that closure, η′) ≻ e"},
    [RULE_BIND] = {"(Let □ x.e) ▷ ~s | η ≺ v", "^s | (x = v, η) ≻ e"},
    [RULE_MATCH] = {"(Case □ … p.e …) ▷ ~s | η ≺ v", "^s | (p's names = their parts of v, η) ≻ e"},
    [RULE_LETREC] = {"~s | η ≻ Letrec group e", "^s | (each name = its function, η) ≻ e"},
    [RULE_HANDLE] = {"(Try □ x.e) ▷ ~s | η ≼ v", "^s | (x = v, η) ≻ e"},
};

static const Schema on_e_naive[RULE_HANDLE + 1] = {
    [RULE_FUN] = {"s | η ≻ Fun f.x.e", "s | η ≺ ⟨⟨f.x.e⟩⟩"},
    [RULE_CALL] = {"(Apply ⟨⟨f.x.e⟩⟩ □) ▷ s | η ≺ v", "η ▷ s | (x = v, f = that function, η) ≻ e"},
};

static const Schema on_m[RULE_HANDLE + 1] = {
    [RULE_OP] = {"Op v₁ v₂", "the result"},
    [RULE_IF_TRUE] = {"If True e₂ e₃", "e₂"},
    [RULE_IF_FALSE] = {"If False e₂ e₃", "e₃"},
    [RULE_CALL] = {"Apply (Fun f.x.e) v", "e[x := v, f := Fun f.x.e]"},
    [RULE_BIND] = {"Let v x.e", "e[x := v]"},
    [RULE_MATCH] = {"Case v … p.e …", "e[p's names := their parts of v]"},
    [RULE_LETREC] = {"Letrec group e", "e[each name := its function]"},
    [RULE_LEAVE_TRY] = {"Try v x.e", "v"},
    [RULE_UNWIND] = {"frame[Raise v]", "Raise v"},
    [RULE_HANDLE] = {"Try (Raise v) x.e", "e[x := v]"},
};

// The forms that share a rule's name with another. `from` is NULL for any other step.
static Schema variant_of(const Step *step, const Machine *machine) {
    bool on_stack = machine->kind != MX_MACHINE_M;
    bool is_unary = step->code && term_part_count(&step->code->term) == 1;
    if (step->rule == RULE_RESTORE && step->was_raising)
        return (Schema){"η ▷ s | η′ ≼ v", "s | η ≼ v"};
    if (step_read(step, machine))
        return (Schema){"s | η ≻ x", "s | η ≺ η(x)"};
    if (step->rule == RULE_OP_FIRST && step->code && term_op(&step->code->term) == OP_RAISE)
        return (Schema){"s@ ≻ Raise e", "(Raise □) ▷ s@ ≻ e"};
    if (step->rule == RULE_OP_FIRST && is_unary)
        return (Schema){"s@ ≻ Op e", "(Op □) ▷ s@ ≻ e"};
    if (step->rule == RULE_OP && on_stack && machine->depth == step->depth)
        return (Schema){"(Op … □) ▷ s@ ≺ v", "(Op … □) ▷ s@ ≺ what is left to do"};
    if (step->rule == RULE_OP && is_unary)
        return on_stack ? (Schema){"(Op □) ▷ s@ ≺ v", "s@ ≺ the result"}
                        : (Schema){"Op v", "the result"};
    return (Schema){0};
}

static Schema schema_of(const Step *step, const Machine *machine) {
    Schema schema = variant_of(step, machine);
    if (!schema.from && machine->kind == MX_MACHINE_M)
        schema = on_m[step->rule];
    if (!schema.from && machine->kind == MX_MACHINE_E_NAIVE)
        schema = on_e_naive[step->rule];
    if (!schema.from && machine->representation != AS_TERMS)
        schema = on_e[step->rule];
    return schema.from ? schema : on_c[step->rule];
}

static const char *expand(MxArena *arena, const char *side, bool has_environment, bool is_tail) {
    MxText text = mx_text(arena);
    for (; *side; side++) {
        if (*side == '@')
            mx_text_add(&text, has_environment ? " | η" : "");
        else if (*side == '^' || *side == '~')
            mx_text_add(&text, is_tail ? "η″ ▷ " : *side == '^' ? "η ▷ " : "");
        else
            mx_text_add_bytes(&text, side, 1);
    }
    return mx_text_string(&text);
}

void step_write_rule(MxArena *arena, const Step *step, const Machine *machine, MxPicture *picture) {
    Schema schema = schema_of(step, machine);
    if (!schema.from)
        return;
    bool is_tail = step_saved_nothing(step, machine);
    picture->rule_from = expand(arena, schema.from, picture->has_environment, is_tail);
    picture->rule_to = expand(arena, schema.to, picture->has_environment, is_tail);
}
