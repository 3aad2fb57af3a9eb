/* One allocation for many arrays. A layout function runs twice: to measure, then to place. */
#ifndef KBP_ARENA_H
#define KBP_ARENA_H

#include <stdbool.h>
#include <stdlib.h>

typedef struct {
    char *base; /* null while measuring */
    size_t used;
} arena;

static inline void *arena_take(arena *a, size_t count, size_t size)
{
    enum { ALIGNMENT = 16 };
    void *start = a->base != NULL ? a->base + a->used : NULL;
    a->used += (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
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
