#include "mx/format.h"

#include "mx/limits.h"
#include "syntax/format/format.h"
#include "types/program.h"

MxText mx_apply_edits(MxArena *arena, const MxProgram *program, MxEdits edits) {
    const char *source = mx_program_text(program);
    MxText text = mx_text(arena);
    size_t at = 0;
    MX_EACH (const MxEdit, edit, edits) {
        mx_text_add_bytes(&text, source + at, edit->span.start - at);
        mx_text_add(&text, edit->text);
        at = edit->span.end;
    }
    mx_text_add_bytes(&text, source + at, mx_program_length(program) - at);
    return text;
}

static bool keeps_tree(const MxProgram *program, MxEdits edits) {
    MxArena scratch = {0};
    MxText text = mx_apply_edits(&scratch, program, edits);
    bool keeps = text.length <= MX_MAX_SOURCE_BYTES &&
                 program_reads_alike(program, mx_text_string(&text), text.length);
    mx_arena_free(&scratch);
    return keeps;
}

bool mx_format(MxArena *arena, const MxProgram *program, MxEdits *edits) {
    const Tree *tree = &program->tree;
    // A file that is too large has no tokens for its text.
    bool parsed = MX_LAST(tree->lexed.tokens).span.end == tree->length;
    MX_EACH (const Item, item, tree->items)
        parsed &= !item->has_syntax_error;
    if (!parsed)
        return false;
    MxEdits found = format_tree(arena, tree, mx_lines_ending(program->lines));
    bool is_safe = found.count == 0 || keeps_tree(program, found);
    *edits = is_safe ? found : (MxEdits){0};
    return is_safe;
}
