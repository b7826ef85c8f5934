#ifndef MX_GMP_MEMORY_H
#define MX_GMP_MEMORY_H

// The core asks for memory before each large call of GMP, but a small call can still find none, and
// GMP then aborts. This makes it end the process with a message, as an arena does. It changes GMP
// for the whole process, so it is for a `main` to call, and never the library.
void mx_exit_when_gmp_lacks_memory(void);

#endif
