// What the subcommands share.
#ifndef MX_CLI_CLI_H
#define MX_CLI_CLI_H

#include "mx/plot.h"
#include "mx/trace.h"

typedef enum {
    EXIT_FINE = 0,
    EXIT_PROGRAM = 1, // it has errors, failed, or hit a limit
    EXIT_USAGE = 2,   // or a file is unreadable
} ExitStatus;

typedef enum {
    OPTION_JSON = 1 << 0,
    OPTION_EXPRESSION = 1 << 1,
    OPTION_MACHINE = 1 << 2,
    OPTION_MAX_STEPS = 1 << 3,
    OPTION_MAX_MEMORY = 1 << 4,
    OPTION_FROM = 1 << 5,
    OPTION_COUNT = 1 << 6,
    OPTION_NOTATION = 1 << 7,
    OPTION_SVG = 1 << 8,
    OPTION_CHECK = 1 << 9,
    OPTION_STDIO = 1 << 10,
    OPTION_CLIENT = 1 << 11,
    OPTION_HELP = 1 << 12,
    OPTION_AGAINST = 1 << 13,
    OPTION_SCALE = 1 << 14,
    OPTION_WIDTH = 1 << 15,
} Option;

typedef struct {
    MxArena *arena;
    unsigned given; // Options
    MxStrings operands;
    const char *expression;
    MxMachine machine;
    MxBudget budget;
    uint64_t from;
    uint64_t count;
    MxNotation notation;
    bool as_latex;
    uint64_t width;
    const char *svg;
    MxStrings against;
    MxScale scale;
} Arguments;

typedef struct {
    const char *name;
    const char *operands; // as the usage line shows them
    const char *summary;
    unsigned options;
    size_t least_operands;
    size_t most_operands;
    uint64_t default_steps; // 0 if it runs nothing
    size_t default_memory_mib;
    ExitStatus (*run)(const Arguments *arguments);
} Subcommand;

// Prints the error itself if it returns false.
bool parse_arguments(const Subcommand *subcommand, char **words, Arguments *arguments);
void print_subcommand_help(MxArena *arena, const Subcommand *subcommand);

// To stderr, after "mx: ".
void complain(const char *format, ...) MX_PRINTF(1, 2);

ExitStatus subcommand_annotate(const Arguments *arguments);
ExitStatus subcommand_check(const Arguments *arguments);
ExitStatus subcommand_cost(const Arguments *arguments);
ExitStatus subcommand_fmt(const Arguments *arguments);
ExitStatus subcommand_growth(const Arguments *arguments);
ExitStatus subcommand_refine(const Arguments *arguments);
ExitStatus subcommand_run(const Arguments *arguments);
ExitStatus subcommand_trace(const Arguments *arguments);

#endif
