// Finds where an edit makes the parser group the text around it in another way.
#ifndef MX_IDE_REFACTOR_REGROUPING_H
#define MX_IDE_REFACTOR_REGROUPING_H

#include "ide/refactor/revision.h"

// A block, entry or item of the old text that no longer holds just what it did, or NULL.
// If the edits only respell tokens or move them, every node must stay.
const Node *regrouping_find(Revision *revision, bool only_respells);

#endif
