#ifndef KBP_CAPE_FOLDER_H
#define KBP_CAPE_FOLDER_H

#include <stdint.h>

/* Calls `visit` with the UTF-8 name of each entry, until it fails. Gives KBP_CAPE_OK, the visitor's
 * error, KBP_CAPE_NO_MEMORY or KBP_CAPE_PERSISTENCE_NOT_FOUND. */
typedef int32_t folder_visitor(void *context, const char *name);
int32_t cape_visit_folder(const char *path, folder_visitor *visit, void *context);

#endif
