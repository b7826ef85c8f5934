// Prints how long one run takes with and without a profile, in seconds. No command of mx runs just
// one of them, so this goes to the core.
#include "mx/live.h"
#include "run/profile.h"
#include "run/run.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

static double seconds_for(Run *run, bool profiled) {
    MxArena arena = {0};
    Profiler profiler;
    run_restart(run);
    clock_t start = clock();
    if (profiled)
        profile_begin(&profiler, &run->machine, &arena);
    machine_run_to(&run->machine, UINT64_MAX);
    if (profiled)
        profile_end(&run->machine);
    mx_arena_free(&arena);
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

// Takes a machine's name, and the source of a program.
int main(int argc, char **argv) {
    MxRequest request = {.budget = mx_default_settings().run};
    if (argc != 3 || !mx_machine_named(argv[1], &request.machine))
        return 2;
    MxProgram *program = mx_program_new(argv[2], strlen(argv[2]));
    Evaluator evaluator = {.program = program};
    Run run;
    if (!mx_program_entry(program, &request.span) || !run_begin(&run, &evaluator, &request))
        return 1;
    seconds_for(&run, false); // the first run also pays for its pages of memory
    printf("%f ", seconds_for(&run, false));
    printf("%f\n", seconds_for(&run, true));
    run_end(&run);
    evaluator_destroy(&evaluator);
    mx_program_release(program);
    return 0;
}
