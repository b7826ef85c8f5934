#include "cli/terminal.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_WIDTH = 80 };

bool wants_colour(FILE *stream) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(fileno(stream)) && !(refusal && *refusal) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

bool is_for_reading(const Arguments *arguments) {
    return !(arguments->given & OPTION_JSON) &&
           ((arguments->given & OPTION_WIDTH) || isatty(STDOUT_FILENO));
}

static size_t terminal_width(void) {
    struct winsize size;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col
                                                                           : USUAL_WIDTH;
}

static bool write_line(void *context, MxTone tone, const char *text) {
    (void)context;
    if (tone != MX_TONE_STATE && wants_colour(stdout))
        printf("\x1B[%sm%s\x1B[0m\n", tone == MX_TONE_WARNING ? "1;31" : "2", text);
    else
        puts(text);
    return !ferror(stdout);
}

MxTranscript transcript_to_stdout(const Arguments *arguments, uint64_t usual_count) {
    return (MxTranscript){.from = arguments->from,
                          .count = arguments->given & OPTION_COUNT ? arguments->count : usual_count,
                          .notation = arguments->notation,
                          .width = arguments->given & OPTION_WIDTH ? (size_t)arguments->width
                                                                   : terminal_width(),
                          .write = write_line};
}
