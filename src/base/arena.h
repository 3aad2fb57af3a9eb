/* One allocation for many arrays. A layout function runs twice: to measure, then to place. */
#ifndef KBP_ARENA_H
#define KBP_ARENA_H

#include <stdbool.h>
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

typedef struct {
    char *base; /* null while measuring */
    size_t used;
} arena;

static inline void *arena_take(arena *a, size_t count, size_t size)
{
    enum { ALIGNMENT = 16 };
    void *start = a->base != NULL ? a->base + a->used : NULL;
    size_t taken = (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT + ARENA_GAP;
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
    a->base = calloc(a->used + 1, 1);
    a->used = 0;
    return a->base != NULL;
}

#endif
