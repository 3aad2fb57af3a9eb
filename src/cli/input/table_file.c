#include "input/table_file.h"

#include "base/system.h"

#include <errno.h>
#include <string.h>

void table_file_open(table_file *f)
{
    if (f->table != NULL) {
        return;
    }
    bool piped = strcmp(f->path, "-") == 0;
    f->name = piped ? "standard input" : f->path;
    f->file = piped ? stdin : open_to_read(f->path);
    if (f->file == NULL) {
        stop("cannot open %s: %s", f->path, strerror(errno));
    }
    problem why;
    f->table = table_open((byte_source){.file = f->file}, &why);
    if (f->table == NULL) {
        stop("%s: %s", f->name, why.text);
    }
}
