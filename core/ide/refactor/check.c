#include "ide/refactor/check.h"

#include "ide/refactor/regrouping.h"
#include "mx/limits.h"

#include <string.h>

typedef struct {
    Revision revision;
    const MxDiagnostic *mended;
    const Item *broken; // the item whose error is being fixed, or NULL
    bool translates;    // so an equal count of tokens is chance
} Check;

// Comments may move past each other, so this is blind to their order.
static uint64_t hash_of_comments(const Tree *tree) {
    uint64_t sum = 0;
    MX_EACH (const MxSpan, comment, tree->lexed.comments)
        sum +=
            hash_word(0, hash_bytes(0, tree->text + comment->start, comment->end - comment->start));
    return sum;
}

static bool is_predefined(const MxProgram *program, const Node *name) {
    const Facts *facts = program_facts(program, name);
    return facts->primitive != OP_NONE || facts->imported;
}

static const Node *own_binder(const MxProgram *program, const Node *name) {
    return program_facts(program, name)->binder;
}

static Map names_by_offset(MxArena *arena, const Tree *tree) {
    Map names = {0};
    MX_EACH (Node *, node, tree->nodes)
        if ((*node)->name)
            map_put(arena, &names, (*node)->head.start + 1, *node);
    return names;
}

// What the parser made of a syntax error is a guess, which its fix is free to overturn.
static bool was_misread(const Check *check, const Node *old) {
    return check->broken && check->broken->has_syntax_error &&
           program_item_of(check->revision.before, old) == check->broken;
}

static bool keeps_meaning(const Check *check, const Node *old, const Node *name) {
    const Revision *revision = &check->revision;
    const Node *was = own_binder(revision->before, old);
    const Node *is = own_binder(revision->after, name);
    if (was_misread(check, old))
        return true;
    if (was)
        return is && revision_origin(revision, is->head.start) == was->head.start;
    // Giving an unknown name a meaning is how some errors are fixed.
    return !is || (check->broken && !is_predefined(revision->before, old));
}

// A name that a fix brings in, such as `not`, is never meant to be the file's own, unless it is
// the subject of a signature. The head of a new clause or arm is another matter: it has the file's
// own function and constructors.
static bool means_what_fix_meant(const Check *check, const Node *name) {
    const Node *binder = own_binder(check->revision.after, name);
    bool in_head =
        name->parent && (node_is_pattern(name->parent) ||
                         (name->parent->kind == NODE_CLAUSE && name != node_body(name->parent)));
    bool is_subject = name->parent && name->parent->kind == NODE_SIGNATURE;
    return !check->mended || !binder || is_subject || in_head ||
           revision_wrote_in(&check->revision, binder->head);
}

// Returns the name in the new text.
static const Node *find_capture(Check *check) {
    Revision *revision = &check->revision;
    Map old_names = names_by_offset(&revision->arena, &revision->before->tree);
    MX_EACH (Node *, node, revision->after->tree.nodes) {
        if (!(*node)->name)
            continue;
        uint32_t origin = revision_origin(revision, (*node)->head.start);
        bool is_new = origin == REVISION_NO_ORIGIN;
        const Node *old = is_new ? NULL : map_get(&old_names, origin + 1);
        if (is_new ? !means_what_fix_meant(check, *node) : old && !keeps_meaning(check, old, *node))
            return *node;
    }
    return NULL;
}

// An error is known by its code and its place, since its message may quote what the edit changes.
// Where nothing is being fixed the place is enough: spacing alone changes how `f-1` is explained.
static uint64_t error_key(const Check *check, const MxDiagnostic *error, uint32_t place) {
    return hash_word(check->mended ? hash_bytes(0, error->code, strlen(error->code)) : 0, place);
}

static Map errors_before(Check *check) {
    Revision *revision = &check->revision;
    Map errors = {0};
    MX_EACH (MxDiagnostic, error, revision->before->report.diagnostics)
        if (error->severity == MX_SEVERITY_ERROR)
            map_put(&revision->arena, &errors,
                    error_key(check, error, revision_place_after(revision, error->span.start)),
                    error);
    return errors;
}

// The parser often notices a mistake only at the token after it.
static MxSpan with_previous_token(const Tree *tree, MxSpan span) {
    const Token *first = tree_token_after(tree, span.start);
    return (MxSpan){first > tree->lexed.tokens.items ? first[-1].span.start : span.start, span.end};
}

static bool concerns_edit(const Revision *revision, const MxDiagnostic *error) {
    const Tree *tree = &revision->after->tree;
    const Item *item = tree_item_at(tree, error->span.start);
    bool in_syntax = item && item->has_syntax_error;
    bool concerns = revision_wrote_in(revision, in_syntax ? with_previous_token(tree, error->span)
                                                          : error->span);
    MX_EACH (const MxRelated, related, error->related)
        concerns |= revision_wrote_in(revision, related->span);
    return concerns;
}

// A syntax error hides the other errors of its item, and any error hides some in the items that
// need it. Those were there all along, unless they are about what the fix wrote.
static bool was_hidden(const Check *check, const MxDiagnostic *error) {
    const Revision *revision = &check->revision;
    const MxProgram *before = revision->before;
    const Item *item =
        tree_item_at(&before->tree, revision_place_before(revision, error->span.start));
    if (!check->broken || !item || !program_item_facts(before, item)->obstacle)
        return false;
    if (item != check->broken)
        return !concerns_edit(revision, error);
    // The next of a kind may be right beside the fix, as the second `)` that `((1` lacks is.
    bool is_next = error->fixes.count > 0 &&
                   strcmp(error->fixes.items->title, check->mended->fixes.items->title) == 0;
    return item->has_syntax_error && (is_next || !concerns_edit(revision, error));
}

static const MxDiagnostic *find_new_error(Check *check) {
    const Revision *revision = &check->revision;
    Map old_errors = errors_before(check);
    MX_EACH (const MxDiagnostic, error, revision->after->report.diagnostics) {
        if (error->severity != MX_SEVERITY_ERROR)
            continue;
        const MxDiagnostic *old = map_get(&old_errors, error_key(check, error, error->span.start));
        bool unmended = old && old == check->mended && strcmp(old->message, error->message) == 0;
        if (unmended || (!old && !was_hidden(check, error)))
            return error;
    }
    return NULL;
}

// The fix for a syntax error may well join its item to another, or part them.
static const Node *find_regrouping(Check *check) {
    Revision *revision = &check->revision;
    if (check->broken && check->broken->has_syntax_error)
        return NULL;
    bool keeps_tokens =
        revision->before->tree.lexed.tokens.count == revision->after->tree.lexed.tokens.count;
    return regrouping_find(revision, keeps_tokens && !check->mended && !check->translates);
}

static Verdict judge(MxArena *arena, Check *check) {
    const Revision *revision = &check->revision;
    const MxProgram *after = revision->after;
    if (after->tree.length > MX_MAX_SOURCE_BYTES)
        return (Verdict){FLAW_ERROR, .message = "the file would be too large"};
    if (revision_fuses_tokens(revision))
        return (Verdict){.flaw = FLAW_TOKENS};
    if (hash_of_comments(&revision->before->tree) != hash_of_comments(&after->tree))
        return (Verdict){.flaw = FLAW_COMMENTS};
    const Node *regrouped = find_regrouping(check);
    if (regrouped)
        return (Verdict){FLAW_GROUPING, .place = regrouped->span.start};
    const Node *name = find_capture(check);
    if (name) {
        const Node *captor = own_binder(after, name);
        return (Verdict){FLAW_CAPTURE, .place = revision_place_before(revision, name->head.start),
                         .captor =
                             revision_place_before(revision, (captor ? captor : name)->head.start)};
    }
    const MxDiagnostic *error = find_new_error(check);
    if (error)
        return (Verdict){FLAW_ERROR, .place = revision_place_before(revision, error->span.start),
                         .message = mx_strdup(arena, error->message)};
    return (Verdict){.flaw = FLAW_NONE};
}

static Verdict conclude(MxArena *arena, Check *check, MxEdits edits) {
    Verdict verdict = judge(arena, check);
    verdict.edits = edits;
    revision_close(&check->revision);
    return verdict;
}

Verdict check_edits(MxArena *arena, const MxProgram *program, MxEdits edits,
                    const MxDiagnostic *mended) {
    edits = revision_pad(arena, program, edits);
    Check check = {.revision = revision_open(program, edits), .mended = mended};
    if (mended && mended->severity == MX_SEVERITY_ERROR)
        check.broken = tree_item_at(&program->tree, mended->span.start);
    return conclude(arena, &check, edits);
}

Verdict check_translation(MxArena *arena, const MxProgram *program, MxEdits edits) {
    edits = revision_pad(arena, program, edits);
    Check check = {.revision = revision_open(program, edits), .translates = true};
    // Names are traced by their order, which desugaring does not keep.
    check.revision.origins = (Map){0};
    return conclude(arena, &check, edits);
}
