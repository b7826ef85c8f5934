#include "ide/describe.h"

typedef struct {
    MxArena *arena;
    const MxProgram *program;
    MxFold *by_line; // editors keep one fold for each first line, so the longest wins
} Folder;

static void add_fold(Folder *folder, MxSpan span, bool is_comment) {
    const MxLines *lines = folder->program->lines;
    MxFold fold = {mx_lines_line_at(lines, span.start), mx_lines_line_at(lines, span.end),
                   is_comment};
    if (fold.last_line > MX_MAX(fold.first_line, folder->by_line[fold.first_line].last_line))
        folder->by_line[fold.first_line] = fold;
}

static bool is_foldable(const Node *node) {
    NodeKind kind = node->kind;
    return !node->parent || kind == NODE_LIST || kind == NODE_TUPLE || kind == NODE_COMPREHENSION ||
           kind == NODE_CONSTRUCTOR || (kind >= NODE_LAMBDA && kind <= NODE_WHERE) ||
           (kind >= NODE_BINDING && kind <= NODE_SIGNATURE);
}

static bool starts_line(const MxProgram *program, MxSpan comment) {
    const Tree *tree = &program->tree;
    uint32_t line_start =
        mx_lines_span(program->lines, mx_lines_line_at(program->lines, comment.start)).start;
    return tree_token_after(tree, line_start)->span.start >= comment.end;
}

// Comments on consecutive lines of their own fold together.
static void add_comment_folds(Folder *folder) {
    const MxProgram *program = folder->program;
    MxSpan run = {0, 0};
    MX_EACH (const MxSpan, comment, program->tree.lexed.comments) {
        bool adjoins = run.end > 0 && starts_line(program, run) && starts_line(program, *comment) &&
                       mx_lines_line_at(program->lines, comment->start) ==
                           mx_lines_line_at(program->lines, run.end) + 1;
        run = (MxSpan){adjoins ? run.start : comment->start, comment->end};
        add_fold(folder, run, true);
    }
}

MxFolds mx_folds(MxArena *arena, const MxProgram *program) {
    uint32_t line_count = mx_lines_count(program->lines);
    Folder folder = {arena, program, MX_NEW_ARRAY(arena, MxFold, line_count)};
    MX_EACH (Node *, node, program->tree.nodes)
        if (is_foldable(*node))
            add_fold(&folder, (*node)->kind == NODE_WHERE ? where_block(*node) : (*node)->span,
                     false);
    add_comment_folds(&folder);
    MxFolds folds = {0};
    for (uint32_t line = 0; line < line_count; line++)
        if (folder.by_line[line].last_line > 0)
            MX_PUSH(arena, folds, folder.by_line[line]);
    return folds;
}
