#ifndef MX_RUNTIME_PRINT_H
#define MX_RUNTIME_PRINT_H

#include "mx/text.h"
#include "runtime/value.h"

// Data prints as source that reads back to the same value, and a function as `<function>`. It
// stops when the text is full, however large the value.
void print_value(MxText *text, Value value);

// As print_value, with another way to write functions.
typedef struct {
    void (*write)(void *context, Value function);
    void *context;
} FunctionWriter;

void print_value_with(MxText *text, Value value, FunctionWriter functions);
// Whether a value needs parentheses as an argument.
bool value_is_compound(Value value);

#endif
