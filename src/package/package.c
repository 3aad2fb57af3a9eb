#include "package/package.h"

#include "base/arena.h"
#include <stdlib.h>
#include <string.h>

struct owned_block {
    struct owned_block *next;
    max_align_t content[];
};

int32_t out_of_memory(report *r)
{
    return report_fail(r, KBP_ERROR_MEMORY, "out of memory");
}

kbp_package *package_new(void)
{
    kbp_package *package = calloc(1, sizeof *package);
    if (package != NULL) {
        atomic_init(&package->holders, 1);
    }
    return package;
}

void *package_allocate(kbp_package *package, size_t size, report *r)
{
    struct owned_block *block = calloc(1, sizeof *block + size + ARENA_ALIGNMENT);
    if (block == NULL) {
        out_of_memory(r);
        return NULL;
    }
    block->next = package->owned;
    package->owned = block;
    return (char *)block->content + gap_to_alignment(block->content);
}

const char *package_keep_text(kbp_package *package, const char *text, report *r)
{
    size_t size = strlen(text) + 1;
    char *copy = package_allocate(package, size, r);
    return copy == NULL ? "" : memcpy(copy, text, size);
}

static void drop_model(kbp_package *package)
{
    if (package->model != NULL) {
        model_destroy(package->model);
        package->model = NULL;
    }
}

int32_t package_build_model(kbp_package *package, report *r)
{
    drop_model(package);
    for (int i = 0; i < package->spec.count; i++) {
        package->compounds[i] = package->records[i].model;
    }
    package->spec.compounds = package->compounds;
    package->spec.kij = package->kij;
    return model_create(&package->spec, &package->model, r);
}

void package_release(kbp_package *package)
{
    if (package == NULL || atomic_fetch_sub(&package->holders, 1) > 1) {
        return;
    }
    drop_model(package);
    while (package->owned != NULL) {
        struct owned_block *next = package->owned->next;
        free(package->owned);
        package->owned = next;
    }
    free(package);
}

const char *package_core_name(const kbp_package *package)
{
    return package->spec.core == NULL ? "none" : package->spec.core->label.name;
}
