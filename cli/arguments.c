#include "cli/cli.h"

#include "mx/limits.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    Option option;
    const char *name;
    const char *value; // its name in the help, or NULL for a flag
    const char *help;
} Flag;

static const Flag flags[] = {
    {OPTION_EXPRESSION, "-e", "EXPR", "use EXPR, in the file's scope"},
    {OPTION_MACHINE, "--machine", "NAME", MX_MACHINE_NAMES " (default: e)"},
    {OPTION_MAX_STEPS, "--max-steps", "N", "stop a run after N steps"},
    {OPTION_MAX_MEMORY, "--max-memory", "MIB", "stop a run at this much memory"},
    {OPTION_FROM, "--from", "N", "start at state N"},
    {OPTION_COUNT, "--count", "N", "show at most N states"},
    {OPTION_NOTATION, "--notation", "NAME", "abstract (default), source, latex or latex-source"},
    {OPTION_WIDTH, "--width", "N", "lay out as on a terminal of N columns, even in a pipe"},
    {OPTION_SVG, "--svg", "OUT", "also write the plot to OUT, or - for stdout"},
    {OPTION_AGAINST, "--against", "NAME", "also plot NAME, or FILE:NAME; may be repeated"},
    {OPTION_SCALE, "--scale", "NAME", "auto (default), linear, log or log-log"},
    {OPTION_CHECK, "--check", NULL, "change nothing, and list the files that would change"},
    {OPTION_JSON, "--json", NULL, "print JSON"},
    {OPTION_STDIO, "--stdio", NULL, "use stdin and stdout, as it does anyway"},
    {OPTION_CLIENT, "--clientProcessId", "N", "the editor's process, which some editors pass"},
    {OPTION_HELP, "--help", NULL, "show this help"},
};

// Digits may be grouped with `,` or `_`, as mx prints them.
static bool parse_count(const char *text, uint64_t most, uint64_t *count) {
    *count = 0;
    for (const char *at = text; *at; at++) {
        if ((*at == ',' || *at == '_') && at > text)
            continue;
        if (*at < '0' || *at > '9' || *count > (most - (uint64_t)(*at - '0')) / 10)
            return false;
        *count = *count * 10 + (uint64_t)(*at - '0');
    }
    return *text != '\0';
}

static bool parse_memory(const char *text, size_t *bytes) {
    uint64_t mebibytes;
    if (!parse_count(text, UINT32_MAX, &mebibytes))
        return false;
    *bytes = (size_t)MX_MIN(mebibytes, SIZE_MAX / MX_MIB) * MX_MIB;
    return true;
}

static bool parse_notation(const char *name, Arguments *arguments) {
    const char *in_latex = strcmp(name, "latex") == 0          ? "abstract"
                           : strcmp(name, "latex-source") == 0 ? "source"
                                                               : NULL;
    arguments->as_latex = in_latex != NULL;
    return mx_notation_named(in_latex ? in_latex : name, &arguments->notation);
}

// Returns what the value should have been, or NULL if it will do.
static const char *store(Arguments *arguments, Option option, const char *value) {
    static const char number[] = "a whole number";
    switch (option) {
    case OPTION_EXPRESSION:
        arguments->expression = value;
        return NULL;
    case OPTION_SVG:
        arguments->svg = value;
        return NULL;
    case OPTION_AGAINST:
        MX_PUSH(arguments->arena, arguments->against, value);
        return NULL;
    case OPTION_SCALE:
        return mx_scale_named(value, &arguments->scale) ? NULL : MX_SCALE_NAMES;
    case OPTION_MACHINE:
        return mx_machine_named(value, &arguments->machine) ? NULL : MX_MACHINE_NAMES;
    case OPTION_NOTATION:
        return parse_notation(value, arguments) ? NULL : "abstract, source, latex or latex-source";
    case OPTION_WIDTH:
        return parse_count(value, UINT32_MAX, &arguments->width) ? NULL : number;
    case OPTION_MAX_STEPS:
        return parse_count(value, INT64_MAX, &arguments->budget.steps) ? NULL : number;
    case OPTION_MAX_MEMORY:
        return parse_memory(value, &arguments->budget.memory) ? NULL : number;
    case OPTION_CLIENT: // not kept: the server ends with its input, and so with its editor
        return parse_count(value, UINT32_MAX, &(uint64_t){0}) ? NULL : number;
    case OPTION_FROM:
        return parse_count(value, INT64_MAX, &arguments->from) ? NULL : number;
    default:
        return parse_count(value, INT64_MAX, &arguments->count) ? NULL : number;
    }
}

static const Flag *find_flag(const Subcommand *subcommand, const char *word) {
    word = strcmp(word, "-h") == 0 ? "--help" : word;
    size_t length = strcspn(word, "=");
    for (const Flag *flag = flags; flag < flags + MX_COUNT(flags); flag++)
        if ((flag->option & (subcommand->options | OPTION_HELP)) && strlen(flag->name) == length &&
            strncmp(flag->name, word, length) == 0 && (flag->value || !word[length]))
            return flag;
    return NULL;
}

// Returns how many words it took, or 0 after an error.
static size_t parse_flag(const Subcommand *subcommand, char **words, Arguments *arguments) {
    const Flag *flag = find_flag(subcommand, words[0]);
    if (!flag) {
        complain("`mx %s` has no option `%s`", subcommand->name, words[0]);
        return 0;
    }
    arguments->given |= flag->option;
    if (!flag->value)
        return 1;
    const char *attached = strchr(words[0], '=');
    const char *value = attached ? attached + 1 : words[1];
    const char *wanted = value ? store(arguments, flag->option, value) : NULL;
    if (!value)
        complain("`%s` needs a value", flag->name);
    else if (wanted)
        complain("`%s` takes %s, not `%s`", flag->name, wanted, value);
    return !value || wanted ? 0 : attached ? 1 : 2;
}

static bool check_operands(const Subcommand *subcommand, const Arguments *arguments) {
    size_t count = arguments->operands.count;
    bool lacks_program =
        (subcommand->options & OPTION_EXPRESSION) && count == 0 && !arguments->expression;
    if (lacks_program)
        complain("`mx %s` needs a FILE, or -e EXPR", subcommand->name);
    else if (count < subcommand->least_operands)
        complain("`mx %s` needs %s", subcommand->name, subcommand->operands);
    else if (count > subcommand->most_operands)
        complain("unexpected argument `%s`", arguments->operands.items[subcommand->most_operands]);
    else
        return true;
    return false;
}

bool parse_arguments(const Subcommand *subcommand, char **words, Arguments *arguments) {
    arguments->machine = MX_MACHINE_E;
    arguments->budget = (MxBudget){.steps = subcommand->default_steps,
                                   .memory = subcommand->default_memory_mib * MX_MIB};
    bool only_operands = false;
    for (size_t taken = 1; *words; words += taken) {
        taken = 1;
        if (!only_operands && strcmp(*words, "--") == 0)
            only_operands = true;
        else if (only_operands || (*words)[0] != '-' || (*words)[1] == '\0')
            MX_PUSH(arguments->arena, arguments->operands, *words);
        else if ((taken = parse_flag(subcommand, words, arguments)) == 0)
            return false;
    }
    return (arguments->given & OPTION_HELP) || check_operands(subcommand, arguments);
}

void print_subcommand_help(MxArena *arena, const Subcommand *subcommand) {
    printf("Usage: mx %s [OPTION]... %s\n%s.\n\n", subcommand->name, subcommand->operands,
           subcommand->summary);
    for (const Flag *flag = flags; flag < flags + MX_COUNT(flags); flag++) {
        if (!(flag->option & (subcommand->options | OPTION_HELP)))
            continue;
        printf("  %-20s %s", mx_sprintf(arena, "%s %s", flag->name, flag->value ? flag->value : ""),
               flag->help);
        if (flag->option == OPTION_MAX_STEPS || flag->option == OPTION_MAX_MEMORY)
            printf(" (default: %s)", mx_thousands(arena, flag->option == OPTION_MAX_STEPS
                                                             ? subcommand->default_steps
                                                             : subcommand->default_memory_mib));
        putchar('\n');
    }
}
