/* When KINCreate runs out of memory it prints, since no handler can have been set yet. The linker's
 * --wrap sends the fprintf calls of all that is linked into the library here instead. */
#include <stdio.h>

/* NOLINTBEGIN(bugprone-reserved-identifier) */
int __wrap_fprintf(FILE *stream, const char *format, ...);
int __wrap_fprintf(FILE *stream, const char *format, ...)
{
    (void)stream, (void)format;
    return 0;
}
/* NOLINTEND(bugprone-reserved-identifier) */
