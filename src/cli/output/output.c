#include "output/output.h"

#include "base/system.h"

#include <errno.h>
#include <string.h>

static _Noreturn void stop_writing(const char *path)
{
    stop("cannot write to %s: %s", path != NULL ? path : "standard output", strerror(errno));
}

output output_open(const char *path)
{
    if (path == NULL || strcmp(path, "-") == 0) {
        return (output){stdout, NULL};
    }
    FILE *file = draft_open(path);
    if (file == NULL) {
        stop_writing(path);
    }
    return (output){file, path};
}

void output_write(const output *o, const text *t)
{
    if (fwrite(text_string(t), 1, t->length, o->file) != t->length) {
        stop_writing(o->path);
    }
}

void output_close(const output *o)
{
    if (o->path != NULL ? !draft_commit() : fflush(stdout) != 0) {
        stop_writing(o->path);
    }
}

void output_whole(const char *path, text *t)
{
    output o = output_open(path);
    output_write(&o, t);
    output_close(&o);
    text_free(t);
}
