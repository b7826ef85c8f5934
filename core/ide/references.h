// What each name in a program refers to, for references, rename and semantic tokens.
#ifndef MX_IDE_REFERENCES_H
#define MX_IDE_REFERENCES_H

#include "ide/describe.h"

typedef struct {
    const Symbol *name; // NULL if the token is no name, or the parser skipped it
    MxSpan span;        // without the quote of a type variable
    const Node *node;   // NULL in a fixity declaration, or among a module's exports
    Origin origin;      // a type variable's binder is where it first appears
} Mention;

// One for each token.
const Mention *references_mentions(MxArena *arena, const MxProgram *program);
// The one at a cursor, or NULL.
const Mention *references_mention_at(const MxProgram *program, const Mention *mentions,
                                     uint32_t offset);

#endif
