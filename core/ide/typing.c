// Almost any mistake can be the start of something right: a name grows, an argument follows, a
// binding gets its use. So this asks only where a diagnostic is, and never what kind it is. It is
// excused in the item being typed, in the other parts of that definition, in whatever needs those,
// and on a name that the item may be about to define: for a `data` or `type`, any with a capital.
#include "mx/typing.h"

#include "types/program.h"

#include <string.h>

struct MxTyping {
    const MxProgram *program;
    MxSpan region; // the item being typed, and any gap between it and the cursor
    MxSpan word;   // its first token
    bool may_declare_type;
    bool *unfinished; // by item index
    Map shown;        // by span
};

static uint64_t span_key(MxSpan span) {
    return hash_word(span.start, span.end);
}

static bool starts_with(const Tree *tree, MxSpan whole, MxSpan prefix) {
    uint32_t length = prefix.end - prefix.start;
    return length > 0 && length <= whole.end - whole.start &&
           memcmp(tree->text + whole.start, tree->text + prefix.start, length) == 0;
}

static bool is_start_of(const Tree *tree, MxSpan word, const char *keyword) {
    size_t length = word.end - word.start;
    return length <= strlen(keyword) && memcmp(tree->text + word.start, keyword, length) == 0;
}

// Such as the first half of `--`, which does not show yet that the user has moved on.
static bool is_lone_mark(const Item *item) {
    const Token *first = item->first_token;
    return item->span.end - item->span.start == 1 && !token_is_word(first) && !token_opens(first);
}

// The last that starts before the cursor, since the blanks after an item may be part of it yet.
static size_t find_typed_item(const Tree *tree, uint32_t cursor) {
    size_t index = 0;
    while (index + 1 < tree->items.count && tree->items.items[index + 1].span.start < cursor)
        index++;
    return index > 0 && is_lone_mark(&tree->items.items[index]) ? index - 1 : index;
}

static bool is_infix_definition(const Item *item) {
    return item->binder && item->binder->span.start > item->span.start;
}

// A signature and each clause start with the definition's name. While that is half typed, it can
// only be guessed from the neighbours. An infix clause can start with anything.
static void mark_parts_of_definition(MxTyping *typing, size_t typed) {
    const Tree *tree = &typing->program->tree;
    for (size_t i = 0; i < tree->items.count; i++) {
        MxSpan word = tree->items.items[i].first_token->span;
        bool is_neighbour = i + 1 == typed || i == typed + 1;
        typing->unfinished[i] = i == typed ||
                                (is_neighbour && is_infix_definition(&tree->items.items[i])) ||
                                (starts_with(tree, word, typing->word) &&
                                 (is_neighbour || starts_with(tree, typing->word, word)));
    }
}

// Indented lines that an unfinished line has cut off from their definition.
static void mark_remains(MxTyping *typing, size_t typed) {
    const Tree *tree = &typing->program->tree;
    for (size_t i = typed + 1; i < tree->items.count; i++) {
        const Token *first = tree->items.items[i].first_token;
        if (!first->first_on_line || first->indent == 0)
            break;
        typing->unfinished[i] = true;
    }
}

static bool needs_unfinished(const MxTyping *typing, const Group *group) {
    MX_EACH (const uint32_t, member, group->members)
        MX_EACH (const uint32_t, used, typing->program->item_facts[*member].uses)
            if (typing->unfinished[*used])
                return true;
    return false;
}

static void mark_dependants(MxTyping *typing) {
    MX_EACH (const Group, group, typing->program->groups)
        if (needs_unfinished(typing, group))
            MX_EACH (const uint32_t, member, group->members)
                typing->unfinished[*member] = true;
}

const MxTyping *mx_typing_at(MxArena *arena, const MxProgram *program, uint32_t cursor,
                             MxSpans shown) {
    const Tree *tree = &program->tree;
    MxTyping *typing = MX_NEW(arena, MxTyping);
    *typing = (MxTyping){.program = program,
                         .region = {cursor, cursor},
                         .unfinished = MX_NEW_ARRAY(arena, bool, tree->items.count)};
    MX_EACH (const MxSpan, span, shown)
        map_put(arena, &typing->shown, span_key(*span), typing);
    if (tree->items.count == 0)
        return typing;
    size_t typed = find_typed_item(tree, cursor);
    const Item *item = &tree->items.items[typed];
    typing->word = item->first_token->span;
    typing->region = (MxSpan){MX_MIN(item->span.start, cursor), MX_MAX(item->span.end, cursor)};
    typing->may_declare_type = is_start_of(tree, typing->word, "data") ||
                               is_start_of(tree, typing->word, "newtype") ||
                               is_start_of(tree, typing->word, "type");
    mark_parts_of_definition(typing, typed);
    mark_remains(typing, typed);
    mark_dependants(typing);
    return typing;
}

static bool is_in_unfinished_item(const MxTyping *typing, MxSpan span) {
    const Item *item = tree_item_at(&typing->program->tree, span.start);
    return item && typing->unfinished[item->root->item];
}

bool mx_typing_excuses(const MxTyping *typing, const MxDiagnostic *diagnostic) {
    const Tree *tree = &typing->program->tree;
    MxSpan span = diagnostic->span;
    if (map_get(&typing->shown, span_key(span)))
        return false;
    const Token *token = tree_token_after(tree, span.start);
    return mx_spans_meet(typing->region, span) || is_in_unfinished_item(typing, span) ||
           starts_with(tree, token->span, typing->word) ||
           (typing->may_declare_type && token->name && token->name->is_constructor);
}
