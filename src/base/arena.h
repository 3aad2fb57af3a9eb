/* One allocation for many arrays. A layout function runs twice: to measure, then to place. */
#ifndef KBP_ARENA_H
#define KBP_ARENA_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

/* Under AddressSanitizer each array is followed by a gap that may not be touched. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define KBP_GUARDED_ARENA
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(KBP_GUARDED_ARENA)
#include <sanitizer/asan_interface.h>
enum { ARENA_GAP = 64 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
enum { ARENA_GAP = 0 };
#endif

/* A vector that lies across two cache lines is slow to read, and slower to read back. */
enum { ARENA_ALIGNMENT = 32 };

static inline size_t gap_to_alignment(const void *address)
{
    return (size_t)(-(uintptr_t)address % ARENA_ALIGNMENT);
}

typedef struct {
    char *base; /* null while measuring */
    size_t used;
} arena;

static inline void *arena_take(arena *a, size_t count, size_t size)
{
    void *start = a->base != NULL ? a->base + a->used : NULL;
    size_t taken =
        (count * size + ARENA_ALIGNMENT - 1) / ARENA_ALIGNMENT * ARENA_ALIGNMENT + ARENA_GAP;
    a->used += taken;
    if (start != NULL) {
        ASAN_POISON_MEMORY_REGION((char *)start + count * size, taken - count * size);
    }
    return start;
}

static inline double *arena_doubles(arena *a, size_t count)
{
    return arena_take(a, count, sizeof(double));
}

/* Ends the measuring. The memory is zeroed; free `base` when done. */
static inline bool arena_allocate(arena *a)
{
    a->base = calloc(a->used + ARENA_ALIGNMENT, 1);
    a->used = gap_to_alignment(a->base);
    return a->base != NULL;
}

#endif
