// The one way in which a command writes a file.
#ifndef MX_CLI_FILES_WRITER_H
#define MX_CLI_FILES_WRITER_H

#include "cli/files/source.h"

// Gives a file new contents, or leaves it as it was and says why. It keeps its links, owner, group,
// mode, access list and extended attributes. `path` may also be new, a device or a pipe.
bool write_file(MxArena *arena, const char *path, const char *bytes, size_t length);

// For what is made from a source, such as a plot, where `path` may be "-" too.
bool write_output(MxArena *arena, const char *path, const char *bytes, size_t length);
// Ask first. It refuses, saying why, if `path` is the source under any name.
bool may_write_output(const Source *source, const char *path);

#endif
