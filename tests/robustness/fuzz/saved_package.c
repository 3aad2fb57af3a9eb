/* Bytes are refused with a reason and change nothing, or load and then save as bytes that load. */
#include "target.h"

#include <kbprop/cape.h>

static const kbp_cape_api *cape;

static char *saved(kbp_cape_object *package, int32_t *length)
{
    PROMISE(cape->save(package, NULL, 0, length) == KBP_CAPE_OK);
    char *bytes = malloc((size_t)*length);
    PROMISE(cape->save(package, bytes, *length, NULL) == KBP_CAPE_OK);
    return bytes;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    kbp_cape_object *manager = NULL;
    kbp_cape_object *package = NULL;
    PROMISE(kbp_cape_entry(KBP_CAPE_VERSION, &cape) == KBP_CAPE_OK &&
            cape->create_manager(&manager) == KBP_CAPE_OK &&
            cape->get_property_package(manager, NULL, &package) == KBP_CAPE_OK);
    if (cape->load(package, data, (int32_t)size) < 0) {
        const kbp_cape_error *error = NULL;
        cape->last_error(package, &error);
        PROMISE(error->description[0] != '\0');
        PROMISE(cape->get_compound_list(package, NULL, NULL) == KBP_CAPE_BAD_INV_ORDER);
    } else {
        int32_t lengths[2] = {0};
        char *first = saved(package, &lengths[0]);
        PROMISE(cape->load(package, first, lengths[0]) == KBP_CAPE_OK);
        char *second = saved(package, &lengths[1]);
        PROMISE(lengths[0] == lengths[1] && memcmp(first, second, (size_t)lengths[0]) == 0);
        free(first);
        free(second);
    }
    cape->release(package);
    cape->release(manager);
    return 0;
}
