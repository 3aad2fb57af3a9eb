/* Checks for the Windows test hosts, for which there is no CUnit. */
#ifndef KBP_TEST_CHECK_H
#define KBP_TEST_CHECK_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

// NOLINTNEXTLINE(bugprone-sizeof-expression): the elements may be pointers
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define CHECK(condition) ((condition) ? (void)0 : fail_check(__FILE__, __LINE__, #condition))

typedef void (*any_function)(void);

static inline _Noreturn void fail_check(const char *file, int line, const char *condition)
{
    (void)fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
    exit(1);
}

static inline any_function exported(HMODULE module, const char *name)
{
    FARPROC function = GetProcAddress(module, name);
    CHECK(function != NULL);
    return (any_function)function;
}

static inline int64_t heap_in_use(void)
{
    HANDLE heaps[32];
    DWORD count = GetProcessHeaps(COUNT(heaps), heaps);
    int64_t bytes = 0;
    for (DWORD k = 0; k < count; k++) {
        for (PROCESS_HEAP_ENTRY entry = {0}; HeapWalk(heaps[k], &entry);) {
            bytes += (entry.wFlags & PROCESS_HEAP_ENTRY_BUSY) != 0 ? entry.cbData : 0;
        }
    }
    CHECK(bytes > 0);
    return bytes;
}

/* Runs `work` once to fill caches, then `times` more, which must not cost a byte each. */
static inline void check_flat_memory(void (*work)(void), int times)
{
    work();
    int64_t before = heap_in_use();
    for (int k = 0; k < times; k++) {
        work();
    }
    CHECK(heap_in_use() - before < times);
}

#endif
