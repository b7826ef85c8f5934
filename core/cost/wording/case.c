#include "cost/wording/case.h"

#include "cost/bounds/draft.h"
#include "cost/bounds/solve.h"

#include <inttypes.h>
#include <string.h>

enum { LARGEST_DIVISOR = 16 };

// Some of the steps: those of a recursive call, of another call, or of a line's own code.
typedef struct {
    const Code *site;
    uint32_t line;
    const Call *call;   // NULL for a line's own
    const Party *party; // of a recursive call
    Poly steps;
} Share;

typedef struct {
    Wording *wording;
    Reasoner *reasoner;
    MxArena *arena; // scratch
    const Party *party;
    const Premises *premises;
    Draft draft;
    MX_VECTOR(Share) shares;
    Definitions definitions;
    Lettering lettering;
    VarSet named; // variables that have a letter only here, and so need a condition
    bool is_inexact;
} Writer;

// A function that is defined without parameters may run no code of the file's at all.
static MxPlace place_of(const Writer *writer, const Code *site) {
    MxPlace place = wording_place(site);
    return place.item ? place : (MxPlace){.item = writer->wording->cost->fingerprint};
}

static uint32_t line_of(const Writer *writer, const Code *site) {
    const MxProgram *program = writer->wording->analysis->evaluator->program;
    MxSpan span = {0};
    mx_place_find(program, place_of(writer, site), &span);
    return mx_lines_line_at(mx_program_lines(program), span.start);
}

// Steps that belong to no code in the file are put to the head of the function.
static const Code *site_or_head(const Writer *writer, const Code *site) {
    const Loop *loop = writer->party->loop;
    const Function *function =
        (loop_is_entry(loop) ? loop->system->entry->function : loop->self)->function;
    return loop_site_in_file(loop, site || !function ? site : function->fun->code);
}

static Share *own_share(Writer *writer, const Code *site) {
    site = site_or_head(writer, site);
    uint32_t line = line_of(writer, site);
    MX_EACH (Share, share, writer->shares)
        if (!share->call && share->line == line)
            return share;
    MX_PUSH(writer->arena, writer->shares, (Share){site, .line = line});
    return &MX_LAST(writer->shares);
}

static void add_own_steps(Writer *writer, const Code *site, Poly steps) {
    Share *share = own_share(writer, site);
    share->steps = poly_add(writer->arena, share->steps, steps);
}

// T counts the steps that make a call, so they move from the line of each call to the head.
static void add_recursive_call(Writer *writer, Share share) {
    int64_t overhead = share.party->overhead;
    int64_t there = poly_coefficient(own_share(writer, share.site)->steps, 0).top;
    int64_t moved = MX_MIN(overhead, there);
    add_own_steps(writer, share.site, poly_constant(writer->arena, -moved));
    add_own_steps(writer, NULL, poly_constant(writer->arena, moved - overhead));
    MX_PUSH(writer->arena, writer->shares, share);
}

static bool add_call(Writer *writer, Parties parties, const Call *call) {
    const Code *site = site_or_head(writer, call->site);
    Share share = {site, line_of(writer, site), .call = call};
    MX_EACH (const Party, party, parties)
        share.party = party->loop == call->callee ? party : share.party;
    if (share.party) {
        add_recursive_call(writer, share);
        return true;
    }
    BoundList bounds = solved_steps(call->callee);
    if (bounds.count == 0)
        return false;
    writer->is_inexact |= !bounds.items->is_exact;
    share.steps = draft_apply(&writer->draft, bounds.items, call->values);
    MX_PUSH(writer->arena, writer->shares, share);
    return !writer->draft.is_too_large;
}

static bool add_shares(Writer *writer, Parties parties, const Path *path) {
    add_own_steps(writer, NULL, poly_constant(writer->arena, writer->party->overhead));
    for (const Charge *charge = path->charges; charge; charge = charge->older)
        add_own_steps(writer, charge->site, poly_plus(writer->arena, charge->more, charge->steps));
    for (const Call *call = path->calls; call; call = call->older)
        if (!add_call(writer, parties, call))
            return false;
    return true;
}

static bool comes_before(const Share *a, const Share *b) {
    if (a->line != b->line || !a->call != !b->call)
        return a->line != b->line ? a->line < b->line : a->call != NULL;
    return a->site && b->site && a->site->span.start <= b->site->span.start;
}

static void sort_shares(Writer *writer) {
    Share *shares = writer->shares.items;
    for (size_t i = 1; i < writer->shares.count; i++) {
        Share share = shares[i];
        size_t at = i;
        for (; at > 0 && comes_before(&share, &shares[at - 1]); at--)
            shares[at] = shares[at - 1];
        shares[at] = share;
    }
}

// "⌊n/2⌋" or "⌈n/2⌉", if dividend − divisor × form always lies in a range just as wide as that.
static const char *as_quotient_of(const Writer *writer, Poly form, Poly dividend, int64_t divisor) {
    MxArena *arena = writer->arena;
    Poly rest = poly_add_scaled(arena, dividend, fraction_whole(-divisor), form);
    int64_t least;
    if (!premises_least(writer->reasoner, writer->premises, rest, &least) ||
        !premises_suggest(writer->reasoner, writer->premises,
                          poly_plus(arena, poly_times(arena, rest, -1), least + divisor - 1)))
        return NULL;
    bool rounds_up = least == 1 - divisor;
    dividend = poly_plus(arena, dividend, rounds_up ? 0 : -least);
    const char *text = formula_text(&writer->lettering, dividend);
    return mx_sprintf(arena, "%s%s/%" PRId64 "%s", rounds_up ? "⌈" : "⌊",
                      dividend.count > 1 ? mx_sprintf(arena, "(%s)", text) : text, divisor,
                      rounds_up ? "⌉" : "⌋");
}

// Of a parameter, or of the sum of two; or NULL.
static const char *as_quotient(const Writer *writer, Poly form) {
    MxArena *arena = writer->arena;
    VarSet shown = writer->party->shown & ~writer->definitions.defined;
    const char *text = NULL;
    for (Var i = 0; i < MOST_VARS && !text; i++) {
        for (Var j = 0; j <= i && shown & var_set(i) && !text; j++) {
            Poly dividend = poly_add(arena, poly_variable(arena, i),
                                     j < i ? poly_variable(arena, j) : (Poly){0});
            for (int64_t d = 2; d <= LARGEST_DIVISOR && shown & var_set(j) && !text; d++)
                text = as_quotient_of(writer, form, dividend, d);
        }
    }
    return text;
}

static const char *unused_letter(const Writer *writer) {
    for (const char *letter = "kjiabuvwxyz"; *letter; letter++) {
        bool is_taken = false;
        for (Var v = 0; v < MOST_VARS; v++)
            is_taken |= writer->lettering.letters[v] && writer->lettering.letters[v][0] == *letter;
        MX_EACH (const MxCostSize, size, writer->wording->cost->sizes)
            is_taken |= size->letter[0] == *letter;
        if (!is_taken)
            return mx_strndup(writer->arena, letter, 1);
    }
    return NULL;
}

static Poly name_variables(Writer *writer, Poly poly) {
    Lettering *lettering = &writer->lettering;
    poly = definitions_expand(writer->arena, writer->definitions, poly);
    for (Var v = 0; v < MOST_VARS; v++) {
        if (!(poly_vars(poly) & var_set(v)) || lettering->letters[v] || lettering->atoms[v])
            continue;
        const char *quotient = as_quotient(writer, poly_variable(writer->arena, v));
        lettering->letters[v] = quotient ? quotient : unused_letter(writer);
        writer->named |= quotient ? 0 : var_set(v);
    }
    return poly;
}

static const char *word_poly(Writer *writer, Poly poly) {
    return formula_text(&writer->lettering, name_variables(writer, poly));
}

static const char *word_call(Writer *writer, const Party *party, const Poly *values) {
    MxStrings arguments = {0};
    for (Var v = 0; v < loop_parameter_count(party->loop); v++) {
        if (!(party->shown & var_set(v)))
            continue;
        Poly form = definitions_expand(writer->arena, writer->definitions, values[v]);
        const char *quotient =
            poly_vars(form) & ~writer->party->shown || !poly_is_whole_linear(form)
                ? as_quotient(writer, values[v])
                : NULL;
        MX_PUSH(writer->arena, arguments, quotient ? quotient : word_poly(writer, form));
    }
    return wording_call(writer->wording->arena, party->symbol, arguments);
}

// The path's equalities may leave it no variable, and then it is written as its value.
static void name_atom(Writer *writer, Var variable, Atom atom) {
    Fraction value;
    atom.x = name_variables(writer, atom.x);
    atom.y = name_variables(writer, atom.y);
    if (atom_is_number(&atom, &value) && !(writer->definitions.defined & var_set(variable)))
        definitions_set(writer->arena, &writer->definitions, variable,
                        poly_summand(writer->arena, value, 0));
    writer->lettering.atoms[variable] = mx_arena_copy(writer->arena, &atom, sizeof atom);
}

// Only what is mentioned is defined, so that nothing is written in terms of a variable that is not.
static void find_definitions(Writer *writer) {
    VarSet vars = writer->party->shown;
    MX_EACH (const Share, share, writer->shares) {
        vars |= poly_vars(share->steps);
        for (Var v = 0; share->party && v < loop_parameter_count(share->party->loop); v++)
            vars |= share->party->shown & var_set(v) ? poly_vars(share->call->values[v]) : 0;
    }
    MX_EACH (const Occurrence, occurrence, writer->draft.occurrences)
        vars |= poly_vars(occurrence->atom.x) | poly_vars(occurrence->atom.y);
    Hull hull = hull_of_variables(writer->reasoner, writer->premises, vars);
    MX_EACH (const Poly, zero, hull.equalities)
        definitions_add(writer->arena, &writer->definitions, *zero);
    MX_EACH (const Occurrence, occurrence, writer->draft.occurrences)
        if (vars & var_set(occurrence->variable))
            name_atom(writer, occurrence->variable, occurrence->atom);
}

// What the path knows beyond the precondition, in the order of the variables that are spoken of.
// Of a size that is named only here, the upper limit is what matters.
static Conditions find_conditions(Writer *writer) {
    const Premises *known =
        loop_first_path(writer->wording->analysis, writer->party->loop, NULL).premises;
    VarSet vars = (writer->party->shown | writer->named) & ~writer->definitions.defined;
    Hull hull = hull_of_variables(writer->reasoner, writer->premises, vars);
    Conditions conditions = {0};
    for (Var v = 0; v < MOST_VARS; v++) {
        bool is_local = writer->named & var_set(v);
        MX_EACH (const Poly, fact, hull.inequalities) {
            if (MX_LAST(*fact).monomial == monomial_of(v) &&
                !premises_suggest(writer->reasoner, known, *fact) &&
                (!is_local || (poly_has_unit_coefficients(poly_without_constant(*fact)) &&
                               MX_LAST(*fact).coefficient.top < 0)))
                MX_PUSH(writer->arena, conditions,
                        (Condition){formula_fact(&writer->lettering, *fact), *fact, is_local});
        }
    }
    return conditions;
}

static const char *word_conditions(const Writer *writer, Conditions conditions) {
    MxStrings facts = {0};
    MX_EACH (const Condition, condition, conditions)
        MX_PUSH(writer->arena, facts, condition->text);
    return facts.count > 0 ? formula_list(writer->wording->arena, facts, ", ") : NULL;
}

static void word_terms(Writer *writer, Case *result) {
    MxArena *lasting = writer->wording->arena;
    MxStrings summands = {0};
    Poly rest = {0};
    MX_EACH (const Share, share, writer->shares) {
        const char *text = share->party ? word_call(writer, share->party, share->call->values)
                                        : mx_strdup(lasting, word_poly(writer, share->steps));
        if (share->party)
            MX_PUSH(writer->arena, summands, text);
        rest = poly_add(writer->arena, rest, name_variables(writer, share->steps));
        if (strcmp(text, "0") != 0)
            MX_PUSH(lasting, result->worded.terms,
                    (MxCostTerm){text, place_of(writer, share->site), share->party != NULL});
    }
    const char *calls = formula_list(writer->arena, summands, " + ");
    const char *steps = word_poly(writer, rest);
    bool is_negative = strncmp(steps, "−", strlen("−")) == 0;
    result->worded.is_base = summands.count == 0;
    result->worded.right = mx_sprintf(lasting, "%s%s%s", calls,
                                      !*calls       ? ""
                                      : is_negative ? " − "
                                                    : " + ",
                                      steps + (*calls && is_negative ? strlen("−") : 0));
    result->constant = (int64_t)fraction_approximate(poly_coefficient(rest, 0));
    result->pattern =
        mx_sprintf(writer->arena, "%s %s", calls, word_poly(writer, poly_without_constant(rest)));
}

bool case_word(Wording *wording, Parties parties, const Party *party, const Ending *ending,
               Case *result) {
    Analysis *analysis = wording->analysis;
    MxArena *arena = analysis_arena(analysis);
    Writer writer = {wording,
                     &analysis->reasoner,
                     arena,
                     party,
                     ending->path.premises,
                     draft_new(analysis, ending->path),
                     .lettering = party->lettering,
                     .is_inexact = ending->path.is_inexact};
    if (!add_shares(&writer, parties, &ending->path))
        return false;
    sort_shares(&writer);
    find_definitions(&writer);
    MxCostCase *worded = &result->worded;
    *worded = (MxCostCase){party->function, .relation = writer.is_inexact ? "≤" : "="};
    worded->left =
        word_call(&writer, party, poly_variables(arena, 0, loop_parameter_count(party->loop)));
    word_terms(&writer, result);
    result->premises = writer.premises;
    result->conditions = find_conditions(&writer);
    worded->condition = word_conditions(&writer, result->conditions);
    result->pattern = mx_sprintf(arena, "%s %s %s", worded->left, result->pattern,
                                 worded->condition ? worded->condition : "");
    return true;
}

// Only the parameters are the same variables on both paths. The rest have only their letters.
static bool meets(Reasoner *reasoner, const Case *each, const Condition *wanted) {
    if (!wanted->is_local)
        return premises_suggest(reasoner, each->premises, wanted->fact);
    MX_EACH (const Condition, condition, each->conditions)
        if (strcmp(condition->text, wanted->text) == 0)
            return true;
    return false;
}

// Two clauses may well cost the same, and then each keeps its case.
static bool read_alike(const MxCostCase *a, const MxCostCase *b) {
    bool alike = strcmp(a->left, b->left) == 0 && strcmp(a->relation, b->relation) == 0 &&
                 strcmp(a->right, b->right) == 0 && a->terms.count == b->terms.count;
    for (size_t i = 0; alike && i < a->terms.count; i++)
        alike = a->terms.items[i].place.span.start == b->terms.items[i].place.span.start;
    return alike;
}

bool case_covers(Reasoner *reasoner, const Case *wide, const Case *narrow) {
    if (!read_alike(&wide->worded, &narrow->worded))
        return false;
    MX_EACH (const Condition, condition, wide->conditions)
        if (!meets(reasoner, narrow, condition))
            return false;
    return true;
}
