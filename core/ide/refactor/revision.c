#include "ide/refactor/revision.h"

#include "mx/format.h"

#include <string.h>

// The index of the first span that ends after an offset, or their count.
static size_t first_ending_after(const MxSpan *spans, size_t count, uint32_t offset) {
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (spans[middle].end <= offset)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

static MxSpans written_spans(MxArena *arena, MxEdits edits) {
    MxSpans spans = {0};
    uint32_t added = 0;
    uint32_t removed = 0;
    MX_EACH (const MxEdit, edit, edits) {
        uint32_t start = edit->span.start - removed + added;
        uint32_t length = (uint32_t)strlen(edit->text);
        MX_PUSH(arena, spans, (MxSpan){start, start + length});
        added += length;
        removed += edit->span.end - edit->span.start;
    }
    return spans;
}

static bool is_inside_lexeme(const Tree *tree, uint32_t offset) {
    const MxSpans *comments = &tree->lexed.comments;
    size_t comment = first_ending_after(comments->items, comments->count, offset);
    const Token *token = tree_token_after(tree, offset);
    return (token->kind != TOKEN_END && token->span.start < offset) ||
           (comment < comments->count && comments->items[comment].start < offset);
}

MxEdits revision_pad(MxArena *arena, const MxProgram *program, MxEdits edits) {
    MxArena scratch = {0};
    MxText text = mx_apply_edits(&scratch, program, edits);
    Tree tree = {.lexed = lex(&scratch, mx_text_string(&text), text.length, text.length,
                              program->is_version_1)};
    MxSpans written = written_spans(&scratch, edits);
    MxEdits padded = {0};
    for (size_t i = 0; i < written.count; i++) {
        MxEdit edit = edits.items[i];
        MxSpan span = written.items[i];
        // Where two edges coincide, one space serves both.
        bool shares_start =
            span.start == span.end || (i > 0 && written.items[i - 1].end == span.start);
        bool left = !shares_start && is_inside_lexeme(&tree, span.start);
        bool right = is_inside_lexeme(&tree, span.end);
        if (left || right)
            edit.text = mx_sprintf(arena, "%s%s%s", left ? " " : "", edit.text, right ? " " : "");
        MX_PUSH(arena, padded, edit);
    }
    mx_arena_free(&scratch);
    return padded;
}

// A name that an edit removed.
typedef struct Removed {
    const Token *token;
    bool taken;           // a name that an edit wrote has it as its origin
    struct Removed *next; // with the same spelling
} Removed;

typedef MX_VECTOR(Removed) RemovedNames;

static uint64_t spelling_key(const Token *token) {
    return hash_bytes(0, token->name->text, strlen(token->name->text));
}

static RemovedNames removed_names(Revision *revision) {
    RemovedNames names = {0};
    for (size_t i = 0; i < revision->replaced.count; i++) {
        MxSpan span = revision->replaced.items[i];
        const Token *token = tree_token_after(&revision->before->tree, span.start);
        for (; token->kind != TOKEN_END && token->span.end <= span.end; token++)
            if (token->name)
                MX_PUSH(&revision->arena, names, (Removed){.token = token});
    }
    return names;
}

static void set_origin(Revision *revision, const Token *token, Removed *origin) {
    map_put(&revision->arena, &revision->origins, token->span.start + 1, origin);
    origin->taken = true;
}

// A name that is removed and written again has moved. Those of one spelling keep their order.
static void pair_moved_names(Revision *revision, RemovedNames removed) {
    Map waiting = {0};
    for (size_t i = removed.count; i-- > 0;) {
        uint64_t key = spelling_key(removed.items[i].token);
        removed.items[i].next = map_get(&waiting, key);
        map_put(&revision->arena, &waiting, key, &removed.items[i]);
    }
    MX_EACH (const MxSpan, span, revision->written) {
        const Token *token = tree_token_after(&revision->after->tree, span->start);
        for (; token->kind != TOKEN_END && token->span.end <= span->end; token++) {
            Removed *origin = token->name ? map_get(&waiting, spelling_key(token)) : NULL;
            if (!origin || origin->taken)
                continue;
            set_origin(revision, token, origin);
            if (origin->next)
                map_put(&revision->arena, &waiting, spelling_key(token), origin->next);
        }
    }
}

// An edit that writes one name over another, which has not moved, respells it.
static void pair_respelt_names(Revision *revision, RemovedNames removed) {
    const MxSpans *replaced = &revision->replaced;
    MX_EACH (Removed, name, removed) {
        size_t edit = first_ending_after(replaced->items, replaced->count, name->token->span.start);
        MxSpan span = revision->written.items[edit];
        const Token *token = tree_token_after(&revision->after->tree, span.start);
        if (!name->taken && token->name &&
            token->name->is_operator == name->token->name->is_operator &&
            token->span.end <= span.end && token[1].span.start >= span.end &&
            !map_get(&revision->origins, token->span.start + 1))
            set_origin(revision, token, name);
    }
}

Revision revision_open(const MxProgram *program, MxEdits edits) {
    Revision revision = {.before = program};
    MxText text = mx_apply_edits(&revision.arena, program, edits);
    revision.after = mx_program_new(mx_text_string(&text), text.length);
    MX_EACH (const MxEdit, edit, edits)
        MX_PUSH(&revision.arena, revision.replaced, edit->span);
    revision.written = written_spans(&revision.arena, edits);
    RemovedNames removed = removed_names(&revision);
    pair_moved_names(&revision, removed);
    pair_respelt_names(&revision, removed);
    return revision;
}

void revision_close(Revision *revision) {
    mx_program_release(revision->after);
    mx_arena_free(&revision->arena);
}

bool revision_fuses_tokens(const Revision *revision) {
    const Tree *tree = &revision->after->tree;
    MX_EACH (const MxSpan, span, revision->written)
        if (is_inside_lexeme(tree, span->start) || is_inside_lexeme(tree, span->end))
            return true;
    return false;
}

bool revision_wrote_in(const Revision *revision, MxSpan span) {
    const MxSpans *written = &revision->written;
    size_t edit = first_ending_after(written->items, written->count, span.start);
    return edit < written->count && written->items[edit].start < span.end;
}

static uint32_t translate(MxSpans from, MxSpans to, uint32_t offset) {
    size_t edit = first_ending_after(from.items, from.count, offset);
    if (edit < from.count && from.items[edit].start <= offset)
        return to.items[edit].start;
    return edit == 0 ? offset : offset - from.items[edit - 1].end + to.items[edit - 1].end;
}

uint32_t revision_place_before(const Revision *revision, uint32_t offset) {
    return translate(revision->written, revision->replaced, offset);
}

uint32_t revision_place_after(const Revision *revision, uint32_t offset) {
    return translate(revision->replaced, revision->written, offset);
}

uint32_t revision_origin(const Revision *revision, uint32_t offset) {
    if (!revision_wrote_in(revision, (MxSpan){offset, offset + 1}))
        return revision_place_before(revision, offset);
    const Removed *origin = map_get(&revision->origins, offset + 1);
    return origin ? origin->token->span.start : REVISION_NO_ORIGIN;
}
