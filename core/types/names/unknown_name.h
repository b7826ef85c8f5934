// Says why a name is not in scope, and what may have been meant.
#ifndef MX_TYPES_NAMES_UNKNOWN_NAME_H
#define MX_TYPES_NAMES_UNKNOWN_NAME_H

#include "types/program.h"

void report_unknown_name(MxProgram *program, const Node *name);
void report_unknown_type(MxProgram *program, const Node *name);

#endif
