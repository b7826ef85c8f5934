#ifndef MX_RUNTIME_PRINT_H
#define MX_RUNTIME_PRINT_H

#include "mx/text.h"
#include "runtime/value.h"

// Data prints as source that reads back to the same value, and a function as `<function>`. It
// stops when the text is full, however large the value.
void print_value(MxText *text, Value value);

typedef struct {
    void (*write)(void *context, Value function);
    void *context;
} FunctionWriter;

typedef struct {
    bool as_show; // as Haskell's `show`: in ASCII, with no space after a comma
    const Outline *outline;
    FunctionWriter functions; // if they are not to be `<function>`
} PrintStyle;

void print_value_with(MxText *text, Value value, const PrintStyle *style);
// A string's characters without quotes, on one line.
void print_characters(MxText *text, Value string);
// Whether a value needs parentheses as an argument.
bool value_is_compound(Value value);

#endif
