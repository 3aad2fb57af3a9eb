/* The package manager: presets, and descriptions in folders. */
#ifndef KBP_CAPE_MANAGER_H
#define KBP_CAPE_MANAGER_H

#include "object.h"

int32_t KBP_CAPE_CALL cape_create_manager(kbp_cape_object **manager);
BODY cape_add_folder(kbp_cape_object *object, const char *path);
BODY cape_get_property_package_list(kbp_cape_object *object, kbp_cape_list *names);
BODY cape_get_property_package(kbp_cape_object *object, const char *name,
                               kbp_cape_object **package);

#endif
