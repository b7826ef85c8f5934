// cmocka, with what it needs included first, and what the C tests share.
#ifndef MX_TESTS_TEST_H
#define MX_TESTS_TEST_H

#include "mx/ide.h"
#include "mx/limits.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

// Each test program defines this in place of main. It runs with the stack that the core needs.
int test_main(char **arguments);

// Lasts until the program ends.
MxArena *test_arena(void);
const char *read_file(const char *path);

// Runs the program's entry with the explicit budget.
MxRequest request_for(const MxProgram *program, MxMachine machine);
MxOutcome run_source(const char *source, MxMachine machine);

#define TEST(name) static void name(void **state __attribute__((unused)))

#endif
