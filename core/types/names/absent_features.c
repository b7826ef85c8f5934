// A feature that the language lacks shows in many places: `IO` in a signature, then `do`, then
// `print`. One error for each definition is enough, and one for all of a file's records.
#include "types/names/resolver.h"

static bool is_about(const MxDiagnostic *diagnostic, const char *code) {
    return strcmp(diagnostic->code, code) == 0;
}

// A signature counts as a part of its definition.
static const Item *definition_at(const MxProgram *program, uint32_t offset) {
    const Item *item = tree_item_at(&program->tree, offset);
    if (!item || item->kind != NODE_SIGNATURE)
        return item;
    const Node *binder = program_facts(program, item->root->children[0])->binder;
    return binder ? program_item_of(program, binder) : item;
}

static bool repeats(MxProgram *program, const MxDiagnostic *diagnostic, Map *seen) {
    const Item *item = strncmp(diagnostic->code, "no-", 3) == 0
                           ? definition_at(program, diagnostic->span.start)
                           : NULL;
    if (!item)
        return false;
    // Without its signature it would run on integers, and give another answer.
    program_item_facts(program, item)->has_error |= is_about(diagnostic, "no-fractions");
    bool is_shared = is_about(diagnostic, "no-records") && !item_declares_type(item);
    uint64_t feature = hash_bytes(0, diagnostic->code, strlen(diagnostic->code));
    uint64_t key = is_shared ? feature : hash_word(feature, item->root->item);
    bool is_repeat = map_get(seen, key) != NULL;
    map_put(&program->arena, seen, key, program);
    map_put(&program->arena, seen, feature, program);
    return is_repeat;
}

void merge_absent_features(MxProgram *program) {
    MxDiagnostics *all = &program->report.diagnostics;
    Map seen = {0};
    size_t kept = 0;
    MX_EACH (const MxDiagnostic, diagnostic, *all)
        if (!repeats(program, diagnostic, &seen))
            all->items[kept++] = *diagnostic;
    all->count = kept;
}
