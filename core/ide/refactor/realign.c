#include "ide/refactor/realign.h"

enum { TAB_STOP = 8 };

// A token that later lines may line up with.
typedef struct {
    uint32_t end; // of the text that it governs
    uint32_t old_column;
    uint32_t new_column;
} Anchor;

typedef struct {
    MxArena *arena;
    const MxProgram *program;
    MxEdits given;
    size_t next_edit;
    size_t next_comment;
    uint32_t offset;           // the old text has been followed this far
    uint32_t column;           // which is here in the new
    MX_VECTOR(Anchor) anchors; // innermost last
    MxEdits edits;
} Aligner;

uint32_t realign_column_after(uint32_t column, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '\n' || text[i] == '\r')
            column = 0;
        else if (text[i] == '\t')
            column += TAB_STOP - column % TAB_STOP;
        else
            column += (text[i] & 0xC0) != 0x80;
    }
    return column;
}

bool realign_indentation_before(const MxProgram *program, uint32_t offset, MxSpan *blanks) {
    const char *text = program->tree.text;
    uint32_t start = offset;
    while (start > 0 && (text[start - 1] == ' ' || text[start - 1] == '\t'))
        start--;
    *blanks = (MxSpan){start, offset};
    return start == 0 || text[start - 1] == '\n' || text[start - 1] == '\r';
}

static void govern(const Tree *tree, uint32_t *ends, uint32_t start, uint32_t end) {
    uint32_t *known = &ends[tree_token_index(tree, start)];
    *known = MX_MAX(*known, end);
}

static NodeRun entries_of(const Node *node) {
    if (node->kind == NODE_CASE)
        return (NodeRun){node->children + 1, node->child_count - 1};
    bool declares = node->kind == NODE_LET || node->kind == NODE_LETREC ||
                    node->kind == NODE_WHERE || node->kind == NODE_LET_QUALIFIER;
    return declares ? node_declarations(node) : (NodeRun){0};
}

// Lining up under these means nothing to the parser, but does to a reader.
static bool is_lined_up_under(NodeKind kind) {
    return (kind >= NODE_IF && kind <= NODE_CASE) || kind == NODE_GUARDS || kind == NODE_PARENS ||
           kind == NODE_TUPLE || kind == NODE_LIST || kind == NODE_COMPREHENSION;
}

// By token: where the text that it governs ends, or 0 if it is no anchor.
static const uint32_t *find_anchors(MxArena *arena, const Tree *tree) {
    uint32_t *ends = MX_NEW_ARRAY(arena, uint32_t, tree->lexed.tokens.count);
    MX_EACH (Node *, each, tree->nodes) {
        const Node *node = *each;
        NodeRun entries = entries_of(node);
        if (entries.count > 0)
            govern(tree, ends, entries.items[0]->span.start,
                   entries.items[entries.count - 1]->span.end);
        if (is_lined_up_under(node->kind))
            govern(tree, ends, node->span.start, node->span.end);
        if (node->kind == NODE_DATA && node_constructors(node).count > 0) {
            const Node *before_equals = node->children[node_type_parameters(node).count];
            govern(tree, ends, before_equals->span.end, node->span.end);
        }
    }
    return ends;
}

static void copy_to(Aligner *aligner, uint32_t offset) {
    aligner->column = realign_column_after(
        aligner->column, aligner->program->tree.text + aligner->offset, offset - aligner->offset);
    aligner->offset = offset;
}

static void make(Aligner *aligner, MxEdit edit) {
    copy_to(aligner, edit.span.start);
    aligner->column = realign_column_after(aligner->column, edit.text, strlen(edit.text));
    aligner->offset = edit.span.end;
    MX_PUSH(aligner->arena, aligner->edits, edit);
}

// Makes the given edits that start before an offset. False if one of them reaches past it.
static bool advance(Aligner *aligner, uint32_t offset) {
    const MxEdits *given = &aligner->given;
    while (aligner->next_edit < given->count) {
        MxSpan span = given->items[aligner->next_edit].span;
        if (span.start >= offset && span.end > offset)
            break;
        make(aligner, given->items[aligner->next_edit++]);
    }
    if (aligner->offset > offset)
        return false;
    copy_to(aligner, offset);
    return true;
}

// A line moves with the innermost anchor that it does not start to the left of.
static uint32_t column_for(const Aligner *aligner, uint32_t offset, uint32_t column) {
    for (size_t i = aligner->anchors.count; i-- > 0;) {
        const Anchor *anchor = &aligner->anchors.items[i];
        if (offset < anchor->end && anchor->old_column <= column)
            return column - anchor->old_column + anchor->new_column;
    }
    return column;
}

// Moves the token or comment at an offset, if it starts a line whose indentation no edit changes.
static void indent(Aligner *aligner, uint32_t offset) {
    MxSpan blanks;
    if (!realign_indentation_before(aligner->program, offset, &blanks) ||
        !advance(aligner, blanks.start))
        return;
    bool is_edited = aligner->next_edit < aligner->given.count &&
                     aligner->given.items[aligner->next_edit].span.start < offset;
    uint32_t column =
        realign_column_after(0, aligner->program->tree.text + blanks.start, offset - blanks.start);
    uint32_t wanted = column_for(aligner, offset, column);
    if (wanted != column && !is_edited)
        make(aligner, (MxEdit){blanks, mx_sprintf(aligner->arena, "%*s", (int)wanted, "")});
}

static void indent_comments_before(Aligner *aligner, uint32_t offset) {
    const MxSpans *comments = &aligner->program->tree.lexed.comments;
    while (aligner->next_comment < comments->count &&
           comments->items[aligner->next_comment].start < offset)
        indent(aligner, comments->items[aligner->next_comment++].start);
}

static void follow_token(Aligner *aligner, const Token *token, uint32_t governed_end) {
    uint32_t start = token->span.start;
    indent_comments_before(aligner, start);
    while (aligner->anchors.count > 0 && MX_LAST(aligner->anchors).end <= start)
        aligner->anchors.count--;
    indent(aligner, start);
    if (advance(aligner, start) && governed_end > 0)
        MX_PUSH(aligner->arena, aligner->anchors,
                (Anchor){governed_end, token->indent, aligner->column});
}

MxEdits realign(MxArena *arena, const MxProgram *program, MxEdits edits) {
    const Tree *tree = &program->tree;
    Aligner aligner = {.arena = arena, .program = program, .given = edits};
    const uint32_t *ends = find_anchors(arena, tree);
    for (size_t i = 0; i < tree->lexed.tokens.count; i++)
        follow_token(&aligner, &tree->lexed.tokens.items[i], ends[i]);
    advance(&aligner, tree->length);
    return aligner.edits;
}
