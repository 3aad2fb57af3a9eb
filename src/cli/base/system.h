/* All that differs between POSIX and Windows. Paths are UTF-8, and failures set errno. */
#ifndef KBP_CLI_SYSTEM_H
#define KBP_CLI_SYSTEM_H

#include <stdbool.h>
#include <stdio.h>

/* Makes the arguments UTF-8 and the standard streams binary, and a closed pipe a write error. */
void system_start(int *argc, char ***argv);

FILE *open_to_read(const char *path);
bool file_exists(const char *path);
bool is_terminal(FILE *stream);
double seconds_now(void);

/* A draft is a new file beside `path` that takes its place once it is whole. It is removed if the
 * program stops or is interrupted first. A device or a pipe is written directly. One at a time. */
FILE *draft_open(const char *path);
bool draft_commit(void);
void draft_discard(void);

/* Runs the shell command `program` with `input` as its standard input and `output` as its standard
 * output. Returns its exit status, or -1. */
int run_filter(const char *program, const char *input, FILE *output);

enum { MAX_THREADS = 256 };
int processor_count(void);
/* Calls `work` once for each of `count` items of `size` bytes, each on a thread of its own. */
void run_in_parallel(void (*work)(void *item), void *items, size_t size, int count);

#endif
