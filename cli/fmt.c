#include "cli/files/writer.h"
#include "cli/output.h"
#include "mx/format.h"
#include "mx/limits.h"

static ExitStatus deliver(const Arguments *arguments, Source *source, const char *path,
                          MxEdits edits) {
    if (arguments->given & OPTION_CHECK) {
        if (edits.count > 0)
            puts(source->name);
        return edits.count > 0 ? EXIT_PROGRAM : EXIT_FINE;
    }
    if (edits.count == 0 && !source->is_stream)
        return EXIT_FINE;
    MxText text = mx_apply_edits(&source->arena, source->program, edits);
    MxText bytes = encoding_encode(source->encoding, &text);
    if (source->is_stream)
        fwrite(mx_text_string(&bytes), 1, bytes.length, stdout);
    else if (!write_file(&source->arena, path, mx_text_string(&bytes), bytes.length))
        return EXIT_USAGE;
    return EXIT_FINE;
}

static ExitStatus format_file(const Arguments *arguments, const char *path) {
    Source source;
    if (!source_open(&source, path, NULL))
        return EXIT_USAGE;
    MxEdits edits = {0};
    bool parsed = mx_format(&source.arena, source.program, &edits);
    ExitStatus status = EXIT_PROGRAM;
    // As a filter it gives back even what it cannot format, or an editor would lose that text.
    if (source.length <= MX_MAX_SOURCE_BYTES)
        status = deliver(arguments, &source, path, edits);
    if (!parsed) {
        print_diagnostics(&source, mx_program_diagnostics(source.program), true);
        complain("%s is left as it is, because %s", source.name,
                 mx_program_has_errors(source.program) ? "it does not parse"
                                                       : "its layout could not be kept");
        status = EXIT_PROGRAM;
    }
    source_close(&source);
    return status;
}

ExitStatus subcommand_fmt(const Arguments *arguments) {
    return for_each_file(arguments, format_file);
}
