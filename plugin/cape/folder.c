#include "folder.h"

#include <kbprop/cape.h>

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>

#ifdef _WIN32
#include <windows.h>

int32_t cape_visit_folder(const char *path, folder_visitor *visit, void *context)
{
    int length = MultiByteToWideChar(CP_UTF8, 0, path, -1, NULL, 0);
    wchar_t *wide = calloc((size_t)length + 1, sizeof *wide);
    if (wide == NULL) {
        return KBP_CAPE_NO_MEMORY;
    }
    MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, length);
    _WDIR *folder = _wopendir(wide);
    free(wide);
    if (folder == NULL) {
        return errno == ENOMEM ? KBP_CAPE_NO_MEMORY : KBP_CAPE_PERSISTENCE_NOT_FOUND;
    }
    int32_t code = KBP_CAPE_OK;
    for (const struct _wdirent *entry; code >= 0 && (entry = _wreaddir(folder)) != NULL;) {
        char name[3 * MAX_PATH];
        if (WideCharToMultiByte(CP_UTF8, 0, entry->d_name, -1, name, sizeof name, NULL, NULL) > 0) {
            code = visit(context, name);
        }
    }
    (void)_wclosedir(folder);
    return code;
}

#else

int32_t cape_visit_folder(const char *path, folder_visitor *visit, void *context)
{
    DIR *folder = opendir(path);
    if (folder == NULL) {
        return errno == ENOMEM ? KBP_CAPE_NO_MEMORY : KBP_CAPE_PERSISTENCE_NOT_FOUND;
    }
    int32_t code = KBP_CAPE_OK;
    for (const struct dirent *entry; code >= 0 && (entry = readdir(folder)) != NULL;) {
        code = visit(context, entry->d_name);
    }
    (void)closedir(folder);
    return code;
}

#endif
