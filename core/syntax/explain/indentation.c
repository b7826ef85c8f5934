#include "syntax/explain/indentation.h"

#include <string.h>

bool token_is_indented_after_gap(const Tree *tree, const Token *token) {
    if (!token->first_on_line || token->indent == 0)
        return false;
    const char *end = tree->text + token->span.start;
    for (const char *at = tree->text + token[-1].span.end; at < end; at++) {
        bool ends_line = *at == '\n' || (*at == '\r' && at[1] != '\n');
        const char *next = ends_line ? at + 1 + strspn(at + 1, " \t") : NULL;
        if (next && (*next == '\n' || *next == '\r'))
            return true;
    }
    return false;
}

// The spaces and tabs just before a token, if they start its line; else an empty span elsewhere.
static MxSpan indentation_of(const Tree *tree, const Token *token) {
    uint32_t start = token->span.start;
    while (start > 0 && (tree->text[start - 1] == ' ' || tree->text[start - 1] == '\t'))
        start--;
    bool starts_line = start == 0 || tree->text[start - 1] == '\n' || tree->text[start - 1] == '\r';
    return (MxSpan){start, starts_line ? token->span.start : start};
}

void report_new_indent(Report *report, const Tree *tree, const Token *token, uint32_t indent) {
    MxSpan indentation = indentation_of(tree, token);
    if (indentation.end == token->span.start)
        report_edit(report, indentation,
                    mx_sprintf(report->arena, "%*s", (int)(tree->lexed.margin + indent), ""));
}

// The indented lines below the first move with it, and so keep their layout.
static void offer_outdent(Report *report, const Tree *tree, const Token *first) {
    report_fix(report, "Remove the indentation");
    for (const Token *token = first; token->kind != TOKEN_END && token->indent > 0; token++)
        if (token->first_on_line)
            report_new_indent(report, tree, token,
                              token->indent - MX_MIN(token->indent, first->indent));
}

void report_indented_item(Report *report, const Tree *tree, const Token *first) {
    report_error(report, "indented-item", first->span,
                 "this line is indented, so it continues the code above it");
    report_help(report, "Indentation joins lines, even across a blank one. Start each definition "
                        "or expression in the first column.");
    offer_outdent(report, tree, first);
}
