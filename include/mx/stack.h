#ifndef MX_STACK_H
#define MX_STACK_H

#include <stdbool.h>

// Calls a function with MX_STACK_BYTES of stack, whatever the caller has, and waits for it. False
// if the system cannot start the thread that this takes.
bool mx_call_with_stack(void (*function)(void *argument), void *argument);

#endif
