#ifndef MX_TYPES_NAMES_MISREADING_H
#define MX_TYPES_NAMES_MISREADING_H

#include "types/program.h"

// Whether an item is a call on the line next to its function's signature or definition.
bool item_may_be_clause(const MxProgram *program, const Item *item);
// Reports an unknown name that shows its item to be no expression at all; or returns false.
bool report_misread_name(MxProgram *program, const Node *name);

#endif
