// What a file has beyond its contents, which each system keeps in its own way.
#ifndef MX_CLI_FILES_ATTRIBUTES_H
#define MX_CLI_FILES_ATTRIBUTES_H

#include <stdbool.h>

// Gives `copy` the owner, group and mode of `original`. Returns whether it could now take the
// original's place with nothing lost, and no access gained. Both are descriptors.
bool attributes_match_up(int copy, int original);

#endif
