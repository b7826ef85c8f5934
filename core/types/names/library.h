// The functions of prelude/library.mx, which a file gets only by having them copied into it.
#ifndef MX_TYPES_NAMES_LIBRARY_H
#define MX_TYPES_NAMES_LIBRARY_H

#include "types/program.h"

bool library_has(const char *name);
// Adds a fix to the latest diagnostic, which defines this name above the item that uses it.
void library_offer_definition(MxProgram *program, const Node *name);

#endif
