// Data can nest as deeply as a run likes, so the printer keeps its own stack of what is left to do.
#include "runtime/print.h"

#include "runtime/integer.h"
#include "syntax/literal.h"

typedef enum {
    TASK_VALUE,
    TASK_TEXT,
    TASK_ELEMENTS, // the rest of a list, after an element
    TASK_TUPLE,    // the rest of a tuple, after a part
} TaskKind;

typedef struct {
    uint8_t kind;
    uint8_t context; // the loosest Precedence that needs no parentheses
    const Outline *outline;
    union {
        Value value;
        const char *text;
    };
} Task;

typedef struct {
    MxText *text;
    const PrintStyle *style;
    MxArena scratch;
    MX_VECTOR(Task) tasks; // the next is last
} Printer;

static void then_text(Printer *printer, const char *text) {
    MX_PUSH(&printer->scratch, printer->tasks, (Task){TASK_TEXT, .text = text});
}

static void then(Printer *printer, TaskKind kind, Value value, Precedence context,
                 const Outline *outline) {
    MX_PUSH(&printer->scratch, printer->tasks,
            (Task){(uint8_t)kind, (uint8_t)context, outline, .value = value});
}

static Precedence precedence_of(Value value) {
    if (value_is_integer(value))
        return integer_compare(value, value_from_small(0)) < 0 ? PRECEDENCE_SUM : PRECEDENCE_ATOM;
    if (value_is_data(value, OP_INL) || value_is_data(value, OP_INR))
        return PRECEDENCE_APPLICATION;
    if (!value_is_data(value, OP_CONSTRUCT) || value_field_count(value) == 0)
        return PRECEDENCE_ATOM;
    Precedence infix = value_constructor(value)->fixity.precedence;
    return infix == PRECEDENCE_NONE ? PRECEDENCE_APPLICATION : infix;
}

bool value_is_compound(Value value) {
    return precedence_of(value) < PRECEDENCE_ATOM;
}

static void write_character(Printer *printer, Value character) {
    LiteralWriter writer = literal_open(printer->text, '\'', printer->style->as_show);
    literal_write(&writer, value_to_character(character));
    literal_close(&writer);
}

// At most `count` characters.
static void write_string(Printer *printer, Value list, uint64_t count) {
    LiteralWriter writer = literal_open(printer->text, '"', printer->style->as_show);
    for (; value_is_data(list, OP_CONS) && count > 0 && !printer->text->full; count--) {
        literal_write(&writer, value_to_character(value_field(list, 0)));
        list = value_field(list, 1);
    }
    mx_text_add(printer->text, list == VALUE_NIL ? "" : "…");
    literal_close(&writer);
}

// What `show` has made so far. The first field counts what it has yet to make.
static void write_showing(Printer *printer, Value showing) {
    uint64_t length = 0;
    for (Value list = value_field(showing, 1); list != VALUE_NIL; list = value_field(list, 1))
        length++;
    write_string(printer, value_field(showing, 1),
                 length - (uint64_t)value_to_small(value_field(showing, 0)));
}

static const char *comma(const Printer *printer) {
    return printer->style->as_show ? "," : ", ";
}

static void write_elements(Printer *printer, Task task, const char *before) {
    if (!value_is_data(task.value, OP_CONS)) {
        mx_text_add(printer->text, "]");
        return;
    }
    mx_text_add(printer->text, before);
    then(printer, TASK_ELEMENTS, value_field(task.value, 1), PRECEDENCE_NONE, task.outline);
    then(printer, TASK_VALUE, value_field(task.value, 0), PRECEDENCE_NONE,
         outline_part(task.outline, 0));
}

static void write_list(Printer *printer, Task task) {
    bool is_empty = task.value == VALUE_NIL;
    if (is_empty ? task.outline && task.outline->is_string
                 : value_is_character(value_field(task.value, 0))) {
        write_string(printer, task.value, UINT64_MAX);
        return;
    }
    mx_text_add(printer->text, "[");
    write_elements(printer, task, "");
}

// Haskell has no nested pair for (a, b, c), and that is the likelier to have been written.
static void write_tuple(Printer *printer, Task tuple, const char *before) {
    Value rest = value_field(tuple.value, 1);
    mx_text_add(printer->text, before);
    if (value_is_data(rest, OP_PENDING) ||
        (printer->style->as_show && value_is_data(rest, OP_PAIR))) {
        then(printer, TASK_TUPLE, rest, PRECEDENCE_NONE, outline_part(tuple.outline, 1));
    } else {
        then_text(printer, ")");
        then(printer, TASK_VALUE, rest, PRECEDENCE_NONE, outline_part(tuple.outline, 1));
        then_text(printer, comma(printer));
    }
    then(printer, TASK_VALUE, value_field(tuple.value, 0), PRECEDENCE_NONE,
         outline_part(tuple.outline, 0));
}

static void then_field(Printer *printer, Task data, unsigned index, Precedence context) {
    const Outline *outline =
        value_is_data(data.value, OP_CONSTRUCT)
            ? outline_of_field(&printer->scratch, value_constructor(data.value)->fields[index],
                               data.outline)
            : outline_part(data.outline, value_is_data(data.value, OP_INR));
    then(printer, TASK_VALUE, value_field(data.value, index), context, outline);
}

static void write_infix(Printer *printer, Task data, const Constructor *constructor) {
    Precedence operand = constructor->fixity.precedence == PRECEDENCE_BACKTICK
                             ? PRECEDENCE_NEGATION
                             : constructor->fixity.precedence + 1;
    bool is_symbol = constructor->name[0] == ':';
    then_field(printer, data, 1, operand);
    then_text(printer, is_symbol ? " " : "` ");
    then_text(printer, constructor->name);
    then_text(printer, is_symbol ? " " : " `");
    then_field(printer, data, 0, operand);
}

static void write_constructed(Printer *printer, Task task) {
    Value data = task.value;
    const Constructor *constructor =
        value_is_data(data, OP_CONSTRUCT) ? value_constructor(data) : NULL;
    if (constructor && constructor->fixity.precedence != PRECEDENCE_NONE) {
        write_infix(printer, task, constructor);
        return;
    }
    const char *name = constructor ? constructor->name : primitives[value_header(data)->op].name;
    mx_text_printf(printer->text, name[0] == ':' ? "(%s)" : "%s", name);
    for (unsigned i = value_field_count(data); i-- > 0;) {
        then_field(printer, task, i, PRECEDENCE_ATOM);
        then_text(printer, " ");
    }
}

static void write_value(Printer *printer, Task task) {
    Value value = task.value;
    const FunctionWriter *functions = &printer->style->functions;
    if (precedence_of(value) < task.context) {
        mx_text_add(printer->text, "(");
        then_text(printer, ")");
    }
    if (value_is_integer(value))
        integer_print(printer->text, value);
    else if (value_is_character(value))
        write_character(printer, value);
    else if (value_is_bool(value))
        mx_text_add(printer->text, value == VALUE_TRUE ? "True" : "False");
    else if (value == VALUE_UNIT)
        mx_text_add(printer->text, "()");
    else if (value == VALUE_NIL || value_is_data(value, OP_CONS))
        write_list(printer, task);
    else if (value_is_data(value, OP_PAIR) || value_is_data(value, OP_PENDING))
        write_tuple(printer, task, value_is_data(value, OP_PENDING) ? "(…, " : "(");
    else if (value_is_data(value, OP_SHOWING))
        write_showing(printer, value);
    else if (value_has_tag(value, OBJECT_DATA))
        write_constructed(printer, task);
    else if (functions->write)
        functions->write(functions->context, value);
    else
        mx_text_add(printer->text, "<function>");
}

void print_value_with(MxText *text, Value value, const PrintStyle *style) {
    Task first[32];
    Printer printer = {text, style, .tasks = {first, 0, MX_COUNT(first)}};
    then(&printer, TASK_VALUE, value, PRECEDENCE_NONE, style->outline);
    while (printer.tasks.count > 0 && !text->full) {
        Task task = printer.tasks.items[--printer.tasks.count];
        if (task.kind == TASK_VALUE)
            write_value(&printer, task);
        else if (task.kind == TASK_TEXT)
            mx_text_add(text, task.text);
        else if (task.kind == TASK_ELEMENTS)
            write_elements(&printer, task, comma(&printer));
        else
            write_tuple(&printer, task, comma(&printer));
    }
    mx_arena_free(&printer.scratch);
}

void print_value(MxText *text, Value value) {
    print_value_with(text, value, &(PrintStyle){0});
}

void print_characters(MxText *text, Value string) {
    for (; value_is_data(string, OP_CONS) && !text->full; string = value_field(string, 1)) {
        uint32_t character = value_to_character(value_field(string, 0));
        LiteralWriter writer = {text, .escaped = UINT32_MAX};
        if (character == '\\')
            mx_text_add(text, "\\");
        else
            literal_write(&writer, character);
    }
}
