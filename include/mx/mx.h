// libmx: check and run MinHS programs from C. This is the one header that is installed, and it is
// stable: later versions add functions, and fields at the end of its structs, but change neither.
//
//     MxFile *file = mx_file_open(source, strlen(source));
//     MxFileRun *run = mx_file_run(file, "fib 10", "e", 0);
//     printf("%s in %llu steps\n", run->value, run->steps);
//     mx_file_run_free(run);
//     mx_file_close(file);
//
// There is no global state. A file never changes, so several threads may run it at once.
#ifndef MX_MX_H
#define MX_MX_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MX_API __attribute__((visibility("default")))

MX_API const char *mx_version(void);

typedef struct MxFile MxFile;

typedef struct {
    const char *severity; // "error" or "warning"
    const char *code;
    const char *message;
    unsigned line;   // from 1
    unsigned column; // from 1, in characters
} MxFileDiagnostic;

// Checks UTF-8 source, of which it takes a copy. Errors in it are diagnostics: the result is NULL
// only if the system cannot start a thread.
MX_API MxFile *mx_file_open(const char *text, size_t length);
MX_API void mx_file_close(MxFile *file);

// These last as long as the file. Each is NULL if there is no such diagnostic, or no such type.
MX_API const MxFileDiagnostic *mx_file_diagnostic(const MxFile *file, size_t index);
MX_API const char *mx_file_type_of(const MxFile *file, const char *name);

// The fields of `mx run --json`.
typedef struct {
    const char *status;  // "value", "error", "stuck", "step-limit" or "memory-limit"
    const char *type;    // or NULL
    const char *value;   // or NULL
    const char *message; // why there is no value, or NULL
    unsigned long long steps;
    unsigned long long peak_stack;
} MxFileRun;

// Runs an expression in the file's scope; with NULL, what `mx run` would. `machine` is "m", "c",
// "e", "e-tail" or "e-naive". A `max_steps` of 0 means the default budget. The result is NULL only
// if there is no such machine, or the system cannot start a thread.
MX_API MxFileRun *mx_file_run(const MxFile *file, const char *expression, const char *machine,
                              unsigned long long max_steps);
MX_API void mx_file_run_free(MxFileRun *run);

#ifdef __cplusplus
}
#endif

#endif
