/* Packages kept between cells, so that each description is parsed once per thread at most. */
#ifndef KBP_SHEET_CACHE_H
#define KBP_SHEET_CACHE_H

#include "call.h"

/* Whether the text names a description file, by ending in .json. */
bool names_file(const char *text);

/* Gives the call a workspace of its own for a description, a list of compounds or a file. */
bool borrow_package(call *c, const char *source);
/* Does nothing if the call has none. */
void return_package(call *c);

#endif
