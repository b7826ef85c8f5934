#include "mx/format.h"

#include "ide/refactor/check.h"
#include "syntax/format/format.h"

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

bool mx_format(MxArena *arena, const MxProgram *program, MxEdits *edits) {
    const Tree *tree = &program->tree;
    // A file that is too large has no tokens for its text.
    bool parsed = MX_LAST(tree->lexed.tokens).span.end == tree->length;
    MX_EACH (const Item, item, tree->items)
        parsed &= !item->has_syntax_error;
    if (!parsed)
        return false;
    Verdict verdict = {.edits = format_tree(arena, tree, mx_lines_ending(program->lines))};
    if (verdict.edits.count > 0)
        verdict = check_edits(arena, program, verdict.edits, NULL);
    *edits = verdict.flaw == FLAW_NONE ? verdict.edits : (MxEdits){0};
    return verdict.flaw == FLAW_NONE;
}
