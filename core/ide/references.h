// The names in a program, as references and rename both find them.
#ifndef MX_IDE_REFERENCES_H
#define MX_IDE_REFERENCES_H

#include "types/program.h"

// The name or binder at a cursor, or NULL.
const Node *references_name_at(const MxProgram *program, uint32_t offset);
// What a name refers to, or the binder itself. NULL if the name is predefined or unknown.
const Node *references_binder_of(const MxProgram *program, const Node *name);

#endif
