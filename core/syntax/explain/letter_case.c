#include "syntax/explain/letter_case.h"

void report_lower_case_name(Report *report, const Token *name, const char *what) {
    const char *text = name->name->text;
    report_error(report, "syntax", name->span, "the name of a %s starts with a capital", what);
    if (text[0] < 'a' || text[0] > 'z')
        return;
    const char *capitalised = mx_sprintf(report->arena, "%c%s", text[0] - 'a' + 'A', text + 1);
    report_fix(report, "Replace with `%s`", capitalised);
    report_edit(report, name->span, capitalised);
}

bool report_lower_case_type(Report *report, const Token *first) {
    if (!token_declares_type(first) || first[1].kind != TOKEN_NAME || first[1].first_on_line)
        return false;
    report_lower_case_name(report, first + 1, "type");
    return true;
}
