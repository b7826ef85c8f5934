// cost FILE...: the processor time that deriving each function's cost takes.
#include "mx/cost.h"
#include "mx/limits.h"
#include "mx/stack.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { REPEATS = 3 };

typedef struct {
    const char *name;
    double milliseconds;
} Timing;

static int by_time(const void *a, const void *b) {
    double difference = ((const Timing *)a)->milliseconds - ((const Timing *)b)->milliseconds;
    return (difference > 0) - (difference < 0);
}

static MxProgram *read_program(MxArena *arena, const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        exit(1);
    }
    char *text = mx_arena_alloc(arena, MX_MAX_SOURCE_BYTES);
    size_t length = fread(text, 1, MX_MAX_SOURCE_BYTES, file);
    fclose(file);
    return mx_program_new(text, length);
}

static Timing fastest_of_several(const MxProgram *program, const char *name, size_t *bounded) {
    MxCostBudget budget = {MX_COST_WORK, {MX_LIVE_STEPS, .memory = MX_LIVE_MEMORY_MIB * MX_MIB}};
    Timing timing = {name, 0};
    for (int i = 0; i < REPEATS; i++) {
        MxArena arena = {0};
        clock_t start = clock();
        MxCost cost = mx_cost(&arena, program, name, MX_MACHINE_E, budget);
        double milliseconds = 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC;
        timing.milliseconds = i == 0 ? milliseconds : MX_MIN(timing.milliseconds, milliseconds);
        *bounded += i == 0 && cost.bound;
        mx_arena_free(&arena);
    }
    return timing;
}

static void measure_file(const char *path) {
    MxArena arena = {0};
    MxProgram *program = read_program(&arena, path);
    MxDefinitions functions = mx_cost_functions(&arena, program);
    size_t count = functions.count;
    size_t bounded = 0;
    Timing *timings = MX_NEW_ARRAY(&arena, Timing, count);
    for (size_t i = 0; i < count; i++)
        timings[i] = fastest_of_several(program, functions.items[i].name, &bounded);
    qsort(timings, count, sizeof *timings, by_time);
    if (count > 0)
        printf("| `%s` | %zu | %zu | %.1f ms | %.1f ms | %.0f ms, `%s` |\n", path, count, bounded,
               timings[count / 2].milliseconds, timings[count * 9 / 10].milliseconds,
               timings[count - 1].milliseconds, timings[count - 1].name);
    mx_program_release(program);
    mx_arena_free(&arena);
}

static void measure_files(void *paths) {
    puts("| Deriving costs | Functions | Bounded | Median | 90th percentile | Slowest |");
    puts("|---|--:|--:|--:|--:|--:|");
    for (char **path = paths; *path; path++)
        measure_file(*path);
}

int main(int argc, char **argv) {
    return !mx_call_with_stack(measure_files, argv + (argc > 0));
}
