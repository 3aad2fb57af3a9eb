#include "cache.h"

#include "cells.h"

#include <stdlib.h>
#include <string.h>

/* Changes when the file does; zero if there is none. */
typedef struct {
    uint64_t size, time;
} file_stamp;

#ifdef _WIN32
#include <windows.h>

static SRWLOCK guard = SRWLOCK_INIT;
#define LOCK() AcquireSRWLockExclusive(&guard)
#define UNLOCK() ReleaseSRWLockExclusive(&guard)

static bool is_full_path(const char *path)
{
    return path[1] == ':' || strspn(path, "\\/") >= 2;
}

static file_stamp stamp_of(call *c, const char *path)
{
    int length = (int)strlen(path) + 1;
    wchar_t *wide = call_allocate(c, (size_t)length, sizeof *wide);
    WIN32_FILE_ATTRIBUTE_DATA file;
    if (wide == NULL || MultiByteToWideChar(CP_UTF8, 0, path, length, wide, length) == 0 ||
        !GetFileAttributesExW(wide, GetFileExInfoStandard, &file)) {
        return (file_stamp){0};
    }
    return (file_stamp){file.nFileSizeLow, (uint64_t)file.ftLastWriteTime.dwHighDateTime << 32 |
                                               file.ftLastWriteTime.dwLowDateTime};
}
#else
#include <pthread.h>
#include <sys/stat.h>

static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
#define LOCK() (void)pthread_mutex_lock(&guard)
#define UNLOCK() (void)pthread_mutex_unlock(&guard)

static bool is_full_path(const char *path)
{
    return path[0] == '/';
}

static file_stamp stamp_of(call *c, const char *path)
{
    (void)c;
    struct stat file;
    if (stat(path, &file) != 0) {
        return (file_stamp){0};
    }
    return (file_stamp){(uint64_t)file.st_size, (uint64_t)file.st_mtim.tv_sec * 1000000000 +
                                                    (uint64_t)file.st_mtim.tv_nsec};
}
#endif

typedef struct cached_package {
    kbp_workspace *workspace;
    file_stamp stamp;
    size_t length;
    char source[];
} cached_package;

/* Those that no call has borrowed, the most recently used last. */
enum { CAPACITY = 256 };
static cached_package *idle[CAPACITY];
static int idle_count;
static int32_t made;

bool names_file(const char *text)
{
    size_t length = strlen(text);
    return length > 5 && same_ignoring_case(text + length - 5, ".json");
}

static cached_package *remove_idle(int place)
{
    cached_package *entry = idle[place];
    idle_count--;
    for (int k = place; k < idle_count; k++) {
        idle[k] = idle[k + 1];
    }
    return entry;
}

static void discard(cached_package *entry)
{
    if (entry != NULL) {
        (void)kbp_workspace_destroy(entry->workspace);
        free(entry);
    }
}

static cached_package *take_idle(const char *source, file_stamp stamp)
{
    size_t length = strlen(source);
    cached_package *found = NULL;
    LOCK();
    for (int k = idle_count - 1; k >= 0 && found == NULL; k--) {
        if (idle[k]->length == length && idle[k]->stamp.size == stamp.size &&
            idle[k]->stamp.time == stamp.time && memcmp(idle[k]->source, source, length) == 0) {
            found = remove_idle(k);
        }
    }
    made += found == NULL;
    UNLOCK();
    return found;
}

static bool make_entry(call *c, const char *source, file_stamp stamp)
{
    char message[KBP_MESSAGE_SIZE] = "";
    kbp_package *package = NULL;
    int32_t status = (names_file(source) ? kbp_package_load : kbp_package_create)(
        source, &package, message, sizeof message);
    if (status < 0) {
        return fail(c, error_of_status(status), "%s", message);
    }
    size_t length = strlen(source);
    cached_package *entry = malloc(sizeof *entry + length + 1);
    status = entry == NULL ? KBP_ERROR_MEMORY : kbp_workspace_create(package, &entry->workspace);
    (void)kbp_package_destroy(package);
    if (status < 0) {
        free(entry);
        return fail(c, SHEET_NUM, "out of memory");
    }
    entry->stamp = stamp;
    entry->length = length;
    memcpy(entry->source, source, length + 1);
    c->cached = entry;
    return true;
}

bool borrow_package(call *c, const char *source)
{
    file_stamp stamp = {0};
    if (names_file(source)) {
        if (!is_full_path(source)) { /* the current folder is not the workbook's, and it changes */
            return fail(c, SHEET_VALUE, "%.300s: give the file's full path", source);
        }
        stamp = stamp_of(c, source);
    }
    c->cached = take_idle(source, stamp);
    TRY(c->cached != NULL || make_entry(c, source, stamp));
    c->workspace = c->cached->workspace;
    return succeeded(c, kbp_compound_count(c->workspace, &c->compounds));
}

void return_package(call *c)
{
    if (c->cached == NULL) {
        return;
    }
    LOCK();
    cached_package *oldest = idle_count == CAPACITY ? remove_idle(0) : NULL;
    idle[idle_count++] = c->cached;
    UNLOCK();
    discard(oldest);
    c->cached = NULL;
    c->workspace = NULL;
}

int32_t sheet_clear_cache(void)
{
    LOCK();
    while (idle_count > 0) {
        discard(idle[--idle_count]);
    }
    int32_t count = made;
    made = 0;
    UNLOCK();
    return count;
}
