// A trace as a LaTeX document. Each state is a paragraph and not a table's row, so that TeX can
// break a line or a page anywhere, and never holds more than a page.
#include "mx/overview.h"
#include "trace/text/sheet.h"
#include "trace/text/tex.h"

#include <inttypes.h>

// About five lines of the page.
enum { STACK_WIDTH = 360 };

static const char opening[] =
    "\\documentclass[a4paper]{article}\n"
    "\\addtolength{\\textwidth}{5cm}\\addtolength{\\oddsidemargin}{-2.5cm}\n"
    "\\addtolength{\\textheight}{4cm}\\addtolength{\\topmargin}{-2cm}\n"
    "\n"
    "% For your own notes, copy the rest of this preamble into theirs, once.";

static const char definitions[] =
    "\\newenvironment{mxtrace}\n"
    "  {\\par\\medskip\\small\\ttfamily\\frenchspacing\\raggedright\\parskip=2pt\\relax}\n"
    "  {\\par\\medskip}\n"
    "% \\mxstate{step}{rule}{state}, \\mxwhere{environment} and \\mxnote{prose}.\n"
    "\\newcommand{\\mxrow}[2]{\\par\\noindent\\hangindent=9.5em\n"
    "  \\makebox[8.5em][l]{\\rmfamily#1}#2\\par}\n"
    "\\newcommand{\\mxstate}[3]{\\mxrow{\\makebox[2.5em][r]{#1}\\enspace\\itshape#2}{#3}}\n"
    "\\newcommand{\\mxwhere}[1]{\\mxrow{\\hfill where\\enspace}{#1}}\n"
    "\\newcommand{\\mxnote}[1]{\\par\\smallskip\\noindent#1\\par}\n"
    "\n"
    "\\begin{document}\n"
    "\\begin{mxtrace}";

static const char closing[] = "\\end{mxtrace}\n"
                              "\\end{document}";

static void write_command(Sheet *sheet, const char *command, const char *text) {
    sheet_write(sheet, MX_TONE_STATE,
                mx_sprintf(&sheet->row, "\\%s{%s}", command, tex_escaped(&sheet->row, text)));
}

static const char *joined(MxArena *arena, MxStrings parts) {
    MxText text = mx_text(arena);
    MX_EACH (const char *, part, parts)
        mx_text_printf(&text, part == parts.items ? "%s" : " %s", *part);
    return mx_text_string(&text);
}

static bool write_state(void *context, const MxState *state) {
    Sheet *sheet = context;
    MxArena *arena = &sheet->row;
    StateWords words = state_words(arena, state->picture, STACK_WIDTH, &sheet->defined);
    write_command(sheet, mx_sprintf(arena, "mxstate{%" PRIu64 "}{%s}", state->step, state->rule),
                  joined(arena, words.parts));
    MX_EACH (const char *, definition, words.definitions)
        write_command(sheet, "mxwhere", *definition);
    return sheet_end_row(sheet);
}

bool mx_transcribe_latex(MxArena *arena, const MxProgram *program, const MxRequest *request,
                         const MxTranscript *transcript, MxOutcome *outcome) {
    Sheet sheet = sheet_start(arena, transcript);
    MxWindow window = sheet_window(&sheet, write_state, &sheet);
    sheet_write(&sheet, MX_TONE_STATE,
                mx_sprintf(arena, "%s\n%s%s", opening, tex_definitions, definitions));
    bool ended = mx_trace(arena, program, request, &window, outcome);
    if (ended && outcome->message)
        write_command(&sheet, "mxnote", mx_sprintf(arena, "No value: %s", outcome->message));
    const char *warning = ended ? mx_disagreement_with_e(arena, program, request, outcome) : NULL;
    if (warning)
        write_command(&sheet, "mxnote", warning);
    sheet_write(&sheet, MX_TONE_STATE, closing);
    sheet_end(&sheet);
    return ended;
}
