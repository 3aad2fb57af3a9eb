/* The DLL as a whole: its classes, its folder, and what keeps it loaded. */
#ifndef KBP_COM_SERVER_H
#define KBP_COM_SERVER_H

#include <stdbool.h>
#include <windows.h>

#include <oleauto.h>

// NOLINTNEXTLINE(bugprone-sizeof-expression): the elements may be pointers
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define REQUIRE(step)                                                                              \
    do {                                                                                           \
        HRESULT outcome = (step);                                                                  \
        if (FAILED(outcome)) {                                                                     \
            return outcome;                                                                        \
        }                                                                                          \
    } while (0)

/* Saved flowsheets hold these, so they never change. */
extern const CLSID MANAGER_CLASS, PACKAGE_CLASS;

enum { LONGEST_PATH = 2048 };
HMODULE server_module(void);
bool server_path(wchar_t path[LONGEST_PATH]);
void count_server_users(int change);

#endif
