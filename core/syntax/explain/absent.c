#include "syntax/explain/absent.h"

#include <string.h>

void report_no_classes(Report *report, MxSpan span) {
    report_error(report, "no-classes", span, "there are no classes or instances");
    report_help(report, "Write a plain function for each method. `==`, `<` and `show` already work "
                        "on every type that holds no function.");
}

void report_no_fractions(Report *report, MxSpan span) {
    report_error(report, "no-fractions", span, "there is no floating point");
    report_help(report, "Every number is an integer, of any size. Scale by a power of ten, or keep "
                        "a fraction as a pair.");
}

void report_no_io(Report *report, MxSpan span) {
    report_error(report, "no-io", span, "there is no `do`, no IO and no monad");
    report_help(report, "An expression on a line of its own shows its value. Name results with "
                        "`let`, and take a `Maybe` apart with `case`.");
}

static void refuse_infinite_list(Report *report, MxSpan span) {
    report_error(report, "no-laziness", span,
                 "there are no infinite lists, since evaluation is not lazy");
}

static void report_no_laziness(Report *report, MxSpan span) {
    refuse_infinite_list(report, span);
    report_help(report, "Say where the list ends, as in `[1 .. n]` or `replicate n x`.");
}

// The `xs` of `zip xs [1 ..]` or `zip [0 ..] xs`, or NULL.
static const Token *list_being_numbered(const Tree *tree, const Token *dots) {
    const Token *start = dots - 1;
    ptrdiff_t before = dots - tree->lexed.tokens.items;
    if (before < 3 || start[-1].kind != TOKEN_OPEN_BRACKET ||
        start->span.end != start->span.start + 1 || !strchr("01", tree->text[start->span.start]))
        return NULL;
    const Token *list = token_is_spelt(dots - 3, "zip") && !dots[2].first_on_line ? dots + 2
                        : before > 3 && token_is_spelt(dots - 4, "zip")           ? dots - 3
                                                                                  : NULL;
    return list && list->kind == TOKEN_NAME ? list : NULL;
}

void report_endless_range(Report *report, const Tree *tree, const Token *dots) {
    const Token *list = list_being_numbered(tree, dots);
    if (!list) {
        report_no_laziness(report, dots->span);
        return;
    }
    char first = tree->text[dots[-1].span.start];
    refuse_infinite_list(report, dots->span);
    report_help(report, "To number the elements of `%s`, write `[%c .. length %s%s]`.",
                list->name->text, first, list->name->text, first == '0' ? " - 1" : "");
}

void report_no_records(Report *report, MxSpan span) {
    report_error(report, "no-records", span, "there are no records");
    report_help(report, "List the fields' types, as in `data Point = Point Int Int`, and define a "
                        "function for each: `x (Point a _) = a`.");
}

void report_applied_variable(Report *report, const Token *variable) {
    report_error(report, "no-classes", variable->span,
                 "there are no classes such as `Functor`, so the type variable `%s` cannot take an "
                 "argument",
                 variable->name->text);
    report_help(report, "Write the type that you mean, such as `[a]` or `Maybe a`.");
}

static bool is_qualifier(const Token *token) {
    return token->kind == TOKEN_CONSTRUCTOR && token_is_spelt(token + 1, ".") && token[2].name &&
           token->span.end == token[1].span.start && token[1].span.end == token[2].span.start;
}

// In `Main.++`, the dot is read as part of the operator.
static bool qualifies_operator(const Token *token) {
    return token->kind == TOKEN_CONSTRUCTOR && token[1].kind == TOKEN_OPERATOR &&
           token->span.end == token[1].span.start && token[1].name->text[0] == '.' &&
           token[1].name->text[1] != '\0';
}

bool report_qualified_name(Report *report, const Token *first) {
    const Token *name = first;
    while (is_qualifier(name))
        name += 2;
    bool has_dot = qualifies_operator(name);
    name += has_dot;
    if (name == first)
        return false;
    const char *plain = name->name->text + has_dot;
    report_error(report, "no-modules", (MxSpan){first->span.start, name->span.end},
                 "there are no modules, so a name cannot be qualified");
    report_help(report, "Write just `%s`, and define it in this file unless the prelude has it.",
                plain);
    report_fix(report, "Replace with `%s`", plain);
    report_edit(report, (MxSpan){first->span.start, name->span.start + has_dot}, "");
    return true;
}

typedef struct {
    const char *text;
    const char *help;
    const char *replacement;
} ForeignOperator;

static const ForeignOperator foreign_operators[] = {
    {"!==", "\"Not equal\" is written `/=`.", "/="},
    {"!=", "\"Not equal\" is written `/=`.", "/="},
    {"<>", "\"Not equal\" is written `/=`, and lists are joined with `++`.", NULL},
    {"===", "Equality is written `==`.", "=="},
    {"=<", "\"At most\" is written `<=`.", "<="},
    {":=", "A definition is written with `=`.", "="},
    {"//", "A comment starts with `--`, and `/` already divides integers.", NULL},
    {"**", "A power is written `^`.", "^"},
    {"!", "Negation is written `not`.", NULL},
    {"&", "\"And\" is written `&&`.", "&&"},
    {"#", "A comment starts with `--`.", NULL},
};

bool report_foreign_operator(Report *report, MxSpan span, const char *name) {
    for (size_t i = 0; i < MX_COUNT(foreign_operators); i++) {
        const ForeignOperator *foreign = &foreign_operators[i];
        if (strcmp(foreign->text, name) != 0)
            continue;
        report_error(report, "unknown-operator", span, "there is no operator `%s`", name);
        report_help(report, "%s", foreign->help);
        if (foreign->replacement) {
            report_fix(report, "Replace with `%s`", foreign->replacement);
            report_edit(report, span, foreign->replacement);
        }
        return true;
    }
    return false;
}

static const struct {
    void (*report)(Report *report, MxSpan span);
    const char *names; // each between spaces
} absent_names[] = {
    {report_no_io, " do IO print putStr putStrLn putChar getLine getChar readLn interact mapM_ "
                   "mapM forM_ forM return pure >>= >> =<< <*> <* *> <|> readFile writeFile "
                   "appendFile getContents "
                   "getArgs FilePath sequence sequence_ sequenceA traverse liftA2 liftM replicateM "
                   "foldM when unless forever "},
    {report_no_laziness, " repeat cycle iterate enumFrom enumFromThen "},
    {report_no_fractions,
     " Double Float Rational sqrt pi exp log logBase sin cos tan floor "
     "ceiling round truncate recip realToFrac Fractional Floating RealFrac RealFloat "},
    {report_no_classes, " fmap <$> mempty mappend mconcat minBound maxBound toEnum read reads "},
};

static bool is_listed(const char *names, const char *name) {
    size_t length = strlen(name);
    for (const char *at = strstr(names, name); at; at = strstr(at + 1, name))
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

bool report_absent_name(Report *report, MxSpan span, const char *name) {
    for (size_t i = 0; i < MX_COUNT(absent_names); i++) {
        if (is_listed(absent_names[i].names, name)) {
            absent_names[i].report(report, span);
            return true;
        }
    }
    return false;
}
