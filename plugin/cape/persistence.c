/* A saved package is four texts, each ending in a zero byte: a mark with the format's number, the
 * name, the description, and the complete JSON. */
#include "package.h"

#include <string.h>

enum { MARK, NAME, DESCRIPTION, JSON, PARTS };
static const char mark[] = "kbprop saved package 1";

BODY cape_save(kbp_cape_object *object, void *buffer, int32_t size, int32_t *length)
{
    cape_package *p = (cape_package *)object;
    const char *const texts[] = {mark, object->name, object->description};
    int32_t json_length = 0;
    kbp_package_text(p->has.workspace, KBP_PACKAGE_DESCRIPTION, NULL, 0, &json_length);
    int64_t needed = (int64_t)json_length + 1;
    for (int k = 0; k < JSON; k++) {
        needed += (int64_t)strlen(texts[k]) + 1;
    }
    if (needed > INT32_MAX) {
        return cape_fail(object, KBP_CAPE_PERSISTENCE, "the name and description are too long");
    }
    if (length != NULL) {
        *length = (int32_t)needed;
    }
    if (buffer == NULL) {
        return KBP_CAPE_OK;
    }
    if (size < needed) {
        return cape_fail(object, KBP_CAPE_INVALID_ARGUMENT, "buffer has size %d, and %d is needed",
                         (int)size, (int)needed);
    }
    char *next = buffer;
    for (int k = 0; k < JSON; k++) {
        size_t part = strlen(texts[k]) + 1;
        memcpy(next, texts[k], part);
        next += part;
    }
    return cape_library(p, kbp_package_text(p->has.workspace, KBP_PACKAGE_DESCRIPTION, next,
                                            json_length + 1, NULL));
}

static bool split(const char *bytes, size_t length, const char *texts[PARTS])
{
    for (int k = 0; k < PARTS; k++) {
        const char *end = memchr(bytes, '\0', length);
        if (end == NULL) {
            return false;
        }
        texts[k] = bytes;
        length -= (size_t)(end + 1 - bytes);
        bytes = end + 1;
    }
    return length == 0 && strcmp(texts[MARK], mark) == 0 && texts[NAME][0] != '\0';
}

static void exchange_texts(char **a, char **b)
{
    char *first = *a;
    *a = *b;
    *b = first;
}

/* `fresh` is left with the old contents, to free them. */
static void take_over(cape_package *p, cape_package *fresh)
{
    cape_set_material(&p->object, NULL);
    cape_contents old = p->has;
    p->has = fresh->has;
    fresh->has = old;
    exchange_texts(&p->object.name, &fresh->object.name);
    exchange_texts(&p->object.description, &fresh->object.description);
    p->object.kind = CAPE_LOADED;
}

BODY cape_load(kbp_cape_object *object, const void *bytes, int32_t length)
{
    REQUIRE(cape_given(object, "bytes", bytes));
    const char *texts[PARTS];
    if (length <= 0 || !split(bytes, (size_t)length, texts)) {
        return cape_fail(object, KBP_CAPE_PERSISTENCE,
                         "bytes of length %d are not a whole package saved by this release of "
                         "kbprop or an earlier one",
                         (int)length);
    }
    kbp_package *source = NULL;
    int32_t status = kbp_package_create(texts[JSON], &source, object->message, KBP_MESSAGE_SIZE);
    if (status < 0) {
        return status == KBP_ERROR_MEMORY ? KBP_CAPE_NO_MEMORY : KBP_CAPE_PERSISTENCE;
    }
    kbp_cape_object *fresh = NULL;
    int32_t code = cape_package_new(object, source, texts[NAME], &fresh);
    kbp_package_destroy(source);
    REQUIRE(code);
    if (cape_set_description(fresh, texts[DESCRIPTION]) < 0) {
        code = cape_no_memory(object);
    } else {
        take_over((cape_package *)object, (cape_package *)fresh);
    }
    cape_release(fresh);
    return code;
}
