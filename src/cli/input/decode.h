/* A stream in UTF-8, UTF-16, UTF-32 or Windows-1252, turned into UTF-8. */
#ifndef KBP_CLI_DECODE_H
#define KBP_CLI_DECODE_H

#include "base/text.h"

#include <stdio.h>

/* A file, or else `length` bytes in memory. */
typedef struct {
    FILE *file;
    const void *bytes;
    size_t length;
} byte_source;

enum { DECODE_CHUNK = 65536 };

typedef struct {
    byte_source source;
    unsigned char raw[DECODE_CHUNK];
    size_t held;
    int width; /* bytes in a code unit; 0 before the first read */
    bool big_endian;
    bool ended;
    bool used_code_page; /* some bytes were not UTF-8 */
} decoder;

/* Appends the next chunk to `out`, and sets `ended` with the last. */
bool decode_more(decoder *d, text *out, problem *why);

#endif
