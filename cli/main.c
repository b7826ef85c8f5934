#include "cli/cli.h"
#include "lsp/lsp.h"
#include "mx/gmp_memory.h"
#include "mx/mx.h"
#include "mx/stack.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

enum {
    BUDGET_OPTIONS = OPTION_MACHINE | OPTION_MAX_STEPS | OPTION_MAX_MEMORY,
    RUN_OPTIONS = BUDGET_OPTIONS | OPTION_EXPRESSION | OPTION_JSON,
    WINDOW_OPTIONS = RUN_OPTIONS | OPTION_FROM | OPTION_COUNT | OPTION_NOTATION | OPTION_WIDTH,
};

static ExitStatus subcommand_lsp(const Arguments *arguments) {
    (void)arguments;
    return (ExitStatus)lsp_serve();
}

// Checking a step costs as much as many steps, so `refine` has a smaller budget than `run`.
static const Subcommand subcommands[] = {
    {"run", "[FILE]", "Run a program, and print its value and its cost", RUN_OPTIONS, 0, 1,
     MX_RUN_STEPS, MX_RUN_MEMORY_MIB, subcommand_run},
    {"check", "FILE...", "Report errors and warnings", OPTION_JSON, 1, SIZE_MAX, 0, 0,
     subcommand_check},
    {"annotate", "FILE", "Print the file with the values and costs that an editor shows",
     BUDGET_OPTIONS, 1, 1, MX_LIVE_STEPS, MX_LIVE_MEMORY_MIB, subcommand_annotate},
    {"trace", "[FILE]", "Print the states of a run", WINDOW_OPTIONS, 0, 1, MX_RUN_STEPS,
     MX_RUN_MEMORY_MIB, subcommand_trace},
    {"refine", "[FILE]", "Check E against C, and C against M, at every step", WINDOW_OPTIONS, 0, 1,
     MX_RUN_STEPS / 50, MX_RUN_MEMORY_MIB, subcommand_refine},
    {"growth", "FILE NAME", "Measure a function's cost against the size of its input",
     BUDGET_OPTIONS | OPTION_JSON | OPTION_SVG | OPTION_AGAINST | OPTION_SCALE, 2, 2, MX_LIVE_STEPS,
     MX_LIVE_MEMORY_MIB, subcommand_growth},
    {"cost", "[FILE] [NAME]", "Derive a function's recurrence, and prove a bound on its cost",
     RUN_OPTIONS, 0, 2, MX_LIVE_STEPS, MX_LIVE_MEMORY_MIB, subcommand_cost},
    {"fmt", "FILE...", "Format files in place", OPTION_CHECK, 1, SIZE_MAX, 0, 0, subcommand_fmt},
    {"lsp", "", "Serve the Language Server Protocol", OPTION_STDIO | OPTION_CLIENT, 0, 0, 0, 0,
     subcommand_lsp},
};

typedef struct {
    char **words;
    ExitStatus status;
} Invocation;

void complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fflush(stdout);
    fputs("mx: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

static void print_help(FILE *stream) {
    fputs("Usage: mx COMMAND [OPTION]... [FILE]...\n"
          "See what a MinHS program computes, and what it costs.\n\n",
          stream);
    for (size_t i = 0; i < MX_COUNT(subcommands); i++)
        fprintf(stream, "  %-9s %s\n", subcommands[i].name, subcommands[i].summary);
    fputs("\nFILE may be - for standard input. `mx COMMAND --help` lists a command's options,\n"
          "and `mx --version` prints the version.\n"
          "Exit status: 0 fine; 1 the program has errors, failed or hit a limit;\n"
          "2 bad usage or an unreadable file.\n",
          stream);
}

static ExitStatus run_subcommand(const Subcommand *subcommand, char **words) {
    MxArena arena = {0};
    Arguments arguments = {.arena = &arena};
    ExitStatus status = EXIT_FINE;
    if (!parse_arguments(subcommand, words, &arguments)) {
        fprintf(stderr, "Try `mx %s --help`.\n", subcommand->name);
        status = EXIT_USAGE;
    } else if (arguments.given & OPTION_HELP) {
        print_subcommand_help(&arena, subcommand);
    } else {
        status = subcommand->run(&arguments);
    }
    mx_arena_free(&arena);
    return status;
}

static ExitStatus dispatch(char **words) {
    const char *name = words[0];
    if (!name || !strcmp(name, "--help") || !strcmp(name, "-h") || !strcmp(name, "help")) {
        print_help(name ? stdout : stderr);
        return name ? EXIT_FINE : EXIT_USAGE;
    }
    if (strcmp(name, "--version") == 0) {
        printf("mx %s\n", mx_version());
        return EXIT_FINE;
    }
    for (size_t i = 0; i < MX_COUNT(subcommands); i++)
        if (strcmp(name, subcommands[i].name) == 0)
            return run_subcommand(&subcommands[i], words + 1);
    complain("there is no command `%s`\nTry `mx --help`.", name);
    return EXIT_USAGE;
}

static void invoke(void *argument) {
    Invocation *invocation = argument;
    invocation->status = dispatch(invocation->words);
}

int main(int argc, char **argv) {
    // A limit on the size of files must fail a write, and not end the process halfway through one.
    signal(SIGXFSZ, SIG_IGN);
    mx_exit_when_gmp_lacks_memory();
    Invocation invocation = {.words = argv + (argc > 0)};
    if (!mx_call_with_stack(invoke, &invocation)) {
        complain("there is no memory for a stack");
        return EXIT_PROGRAM;
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        complain("cannot write the output%s%s", errno ? ": " : "", errno ? strerror(errno) : "");
        return EXIT_USAGE;
    }
    return (int)invocation.status;
}
