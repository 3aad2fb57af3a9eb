/* Loads, uses and unloads the library 1000 times: reload LIBRARY. It is not linked to it. */
#include <kbprop/henry.h>

#include <dlfcn.h>
#include <malloc.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { SETTLING_CYCLES = 20, CYCLES = 1000 };

static bool cycle(const char *path, double *henry_constant)
{
    void *library = dlopen(path, RTLD_NOW);
    if (library == NULL) {
        return false;
    }
    __typeof__(kbp_henry_constant) *calculate = NULL;
    void *symbol = dlsym(library, "kbp_henry_constant");
    memcpy(&calculate, &symbol, sizeof calculate);
    return calculate("methane", "hexane", 300, henry_constant, NULL, 0) >= 0 &&
           dlclose(library) == 0 && dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL;
}

static int count_mappings(void)
{
    int lines = 0;
    FILE *maps = fopen("/proc/self/maps", "r");
    for (int letter = 0; maps != NULL && (letter = getc(maps)) != EOF;) {
        lines += letter == '\n';
    }
    return maps != NULL && fclose(maps) == 0 ? lines : -1;
}

int main(int argc, char **argv)
{
    double first = 0;
    size_t bytes = 0;
    int mappings = 0;
    for (int k = 0; k < SETTLING_CYCLES + CYCLES; k++) {
        double value = 0;
        if (argc != 2 || !cycle(argv[1], &value) || (k > 0 && value != first)) {
            printf("cycle %d failed, or the library stayed loaded\n", k);
            return 1;
        }
        first = value;
        if (k < SETTLING_CYCLES) {
            mappings = count_mappings();
            bytes = mallinfo2().uordblks;
        }
    }
    /* The allocator's caches count as in use, but a leak would be at least 16 bytes a cycle. */
    long growth = (long)(mallinfo2().uordblks - bytes);
    int more_mappings = count_mappings() - mappings;
    printf("growth: %ld bytes, %d mappings\n", growth, more_mappings);
    return growth >= 8 * CYCLES || more_mappings != 0;
}
