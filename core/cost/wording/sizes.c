// Letters for sizes, and what each one means.
#include "cost/wording/wording.h"

#include <string.h>

const char *wording_variable(const Function *function, uint32_t index) {
    if (!function || index >= function->variables.count)
        return NULL;
    const Variable *variable = function->variables.items[index];
    bool is_made_up = variable->node == NO_NODE || variable->is_made_up;
    return is_made_up || variable->name[0] == '_' ? NULL : variable->name;
}

const char *wording_function(const Function *function) {
    return is_generator(function->body) ? "draw"
           : function->fun->code->name  ? function->fun->code->name
                                        : "λ";
}

const char *wording_call(MxArena *arena, const char *function, MxStrings arguments) {
    return mx_sprintf(arena, arguments.count > 0 ? "%s(%s)" : "%s%s", function,
                      formula_list(arena, arguments, ", "));
}

MxPlace wording_place(const Code *site) {
    return site && !site->home->is_imported ? (MxPlace){site->home->fingerprint, site->span}
                                            : (MxPlace){0};
}

static const char *argument_name(const Wording *wording, uint32_t index) {
    const Abstract *function = wording->entry->system->entry->function;
    return wording_variable(function->function, function->count + index);
}

static const char *argument_phrase(const Wording *wording, uint32_t index) {
    static const char *const ordinals[] = {"first", "second", "third", "fourth", "fifth"};
    const char *name = argument_name(wording, index);
    if (name)
        return mx_sprintf(wording->arena, "`%s`", name);
    if (wording->entry->parameters.contour->count == 1)
        return "the argument";
    return index < MX_COUNT(ordinals)
               ? mx_sprintf(wording->arena, "the %s argument", ordinals[index])
               : mx_sprintf(wording->arena, "argument %u", (unsigned)index + 1);
}

// What a slot holds, of one value or of several.
static const char *slot_phrase(MxArena *arena, const Family *family, uint32_t slot,
                               const char *whole, bool is_plural) {
    const char *s = is_plural ? "s" : "";
    if (family == &list_family)
        return mx_sprintf(arena, "the elements of %s", whole);
    if (family == &pair_family)
        return mx_sprintf(arena, "the %s part%s of %s", slot == 0 ? "first" : "second", s, whole);
    const Variant *variant = variant_of_slot(family, slot);
    if (variant->arity == 1)
        return mx_sprintf(arena, "what `%s` holds in %s", variant->name, whole);
    return mx_sprintf(arena, "field %u of %s`%s` in %s", (unsigned)(slot - variant->first_slot + 1),
                      is_plural ? "each " : "", variant->name, whole);
}

static const char *meaning_of(MxArena *arena, const Measure *measure, const Contour *contour,
                              const char *subject) {
    const char *adjectives = "";
    for (; measure->inner; contour = contour->parts[measure->slot], measure = measure->inner) {
        const char *adjective = measure->kind == MEASURE_TOTAL      ? "total "
                                : measure->kind == MEASURE_LARGEST  ? "greatest "
                                : measure->kind == MEASURE_SMALLEST ? "least "
                                                                    : "";
        if (!strstr(adjectives, adjective))
            adjectives = mx_sprintf(arena, "%s%s", adjectives, adjective);
        subject = slot_phrase(arena, contour->family, measure->slot, subject, *adjectives);
    }
    if (measure->kind == MEASURE_STEPS)
        return mx_sprintf(arena, "the most steps that %s take%s in one call", subject,
                          *adjectives ? "" : "s");
    if (measure->kind == MEASURE_HEIGHT)
        return mx_sprintf(arena, "the %sheight of %s", adjectives, subject);
    if (measure->kind == MEASURE_SIZE)
        return mx_sprintf(arena, "the %s%s %s", adjectives,
                          contour->family == &list_family ? "length of" : "number of nodes in",
                          subject);
    if (contour->values == 2)
        return mx_sprintf(arena, "how many of %s are the later of their two values", subject);
    if (strstr(adjectives, "total"))
        return mx_sprintf(arena, "the sum of those of %s that are positive", subject);
    return *adjectives       ? mx_sprintf(arena, "the %sof %s", adjectives, subject)
           : contour->values ? mx_sprintf(arena, "the code of %s", subject)
                             : mx_sprintf(arena, "the value of %s", subject);
}

static MxSizeKind kind_of(const Measure *measure, const Contour *contour) {
    static const MxSizeKind kinds[] = {
        [MEASURE_VALUE] = MX_SIZE_INTEGER,     [MEASURE_STEPS] = MX_SIZE_CALL,
        [MEASURE_SIZE] = MX_SIZE_NODES,        [MEASURE_HEIGHT] = MX_SIZE_HEIGHT,
        [MEASURE_TOTAL] = MX_SIZE_TOTAL,       [MEASURE_LARGEST] = MX_SIZE_LARGEST,
        [MEASURE_SMALLEST] = MX_SIZE_SMALLEST,
    };
    for (; measure->kind == MEASURE_PART; measure = measure->inner)
        contour = contour->parts[measure->slot];
    return measure->kind == MEASURE_SIZE && contour->family == &list_family ? MX_SIZE_LENGTH
                                                                            : kinds[measure->kind];
}

static bool is_of_inner_lengths(const Measure *measure, const Contour *contour) {
    return contour->family == &list_family && measure->inner &&
           measure->inner->kind == MEASURE_SIZE &&
           contour->parts[measure->slot]->family == &list_family;
}

// Nor may it be the name of an argument that it does not measure.
static bool is_free(const Wording *wording, const char *letter) {
    MX_EACH (const MxCostSize, size, wording->cost->sizes)
        if (strcmp(size->letter, letter) == 0)
            return false;
    const Contour *arguments = wording->entry->parameters.contour;
    for (uint32_t i = 0; i < arguments->count; i++) {
        const char *name = argument_name(wording, i);
        if (name && arguments->parts[i]->kind == CONTOUR_SCALAR && strcmp(name, letter) == 0)
            return false;
    }
    return true;
}

static const char *choose_letter(const Wording *wording, const Measure *measure, MxSizeKind kind) {
    const char *own = argument_name(wording, measure->slot);
    if (own && measure->inner->kind == MEASURE_VALUE && strlen(own) == 1)
        return mx_strdup(wording->arena, own);
    const char *letters = kind == MX_SIZE_HEIGHT ? "hgnm"
                          : kind == MX_SIZE_CALL ? "cdnm"
                                                 : "nmkpqrs";
    for (; *letters; letters++)
        if (is_free(wording, (char[]){*letters, '\0'}))
            return mx_strndup(wording->arena, letters, 1);
    return mx_sprintf(wording->arena, "n%zu", wording->cost->sizes.count);
}

// The measure becomes one of the cost's sizes, if it is new.
static const char *letter_for(Wording *wording, const Measure *measure) {
    for (size_t i = 0; i < wording->lettered.count; i++)
        if (wording->lettered.items[i] == measure)
            return wording->cost->sizes.items[i].letter;
    const Contour *contour = wording->entry->parameters.contour->parts[measure->slot];
    MxSizeKind kind = kind_of(measure->inner, contour);
    MxCostSize size = {choose_letter(wording, measure, kind),
                       meaning_of(wording->arena, measure->inner, contour,
                                  argument_phrase(wording, measure->slot)),
                       kind, measure->slot, is_of_inner_lengths(measure->inner, contour)};
    MX_PUSH(analysis_arena(wording->analysis), wording->lettered, measure);
    MX_PUSH(wording->arena, wording->cost->sizes, size);
    return size.letter;
}

Lettering wording_letters(Wording *wording, const Loop *loop, VarSet shown) {
    Lettering lettering = {.arena = analysis_arena(wording->analysis)};
    for (Var v = 0; v < loop_parameter_count(loop); v++)
        if (shown & var_set(v))
            lettering.letters[v] = letter_for(wording, loop->parameters.followed.items[v]);
    return lettering;
}
