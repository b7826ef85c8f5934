#include "trace/naming.h"

#include <string.h>

const char *naming_of(const Naming *naming, const Variable *variable) {
    const char *renamed = map_get(&naming->renamed, (uintptr_t)variable);
    return renamed ? renamed : variable->name;
}

void naming_enter(Naming *naming, const Variable *innermost, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        MX_PUSH(naming->arena, naming->bound, NULL);
    for (uint32_t i = 1; i <= count; i++, innermost = innermost->outer)
        naming->bound.items[naming->bound.count - i] = innermost;
}

void naming_leave(Naming *naming, uint32_t count) {
    naming->bound.count -= count;
}

static const char *another_name(MxArena *arena, const char *name) {
    return mx_sprintf(arena, name_is_operator(name) ? "%s#" : "%s'", name);
}

void naming_mention(Naming *naming, const char *name, const Variable *variable) {
    for (size_t i = naming->bound.count; i-- > 0 && naming->bound.items[i] != variable;) {
        const Variable *binder = naming->bound.items[i];
        if (strcmp(naming_of(naming, binder), name) != 0)
            continue;
        map_put(naming->arena, &naming->renamed, (uintptr_t)binder,
                (void *)another_name(naming->arena, name));
        naming->captured = true;
    }
}
