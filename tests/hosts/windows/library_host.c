/* kbprop.dll in a host with odd floating-point modes, an unaligned stack and another locale.
 * Usage: library_host DLL DESCRIPTION_FILE */
#include "check.h"

#include <kbprop/cape.h>
#include <kbprop/kbprop.h>
#include <locale.h>
#include <string.h>

static const wchar_t *dll_path;
static HMODULE dll;
#define LOOK_UP(name) ((__typeof__(name) *)exported(dll, #name))

typedef struct {
    uint16_t control, status;
    uint32_t sse;
} float_state;

static float_state get_float_state(void)
{
    float_state s;
    __asm__ volatile("fnstcw %0; fnstsw %1; stmxcsr %2"
                     : "=m"(s.control), "=m"(s.status), "=m"(s.sse));
    return s;
}

static void set_float_state(float_state s)
{
    __asm__ volatile("fninit; fldcw %0; ldmxcsr %1" : : "m"(s.control), "m"(s.sse));
}

typedef struct {
    double henry, flash[KBP_RESULT_LENGTH(2)], density;
} answers;

/* The host does no arithmetic here, so any trap or flag comes from the library. */
static void calculate(answers *a)
{
    static const double feed[] = {0.6, 0.4};
    static const char *const liquid_volume = "volumeOfLiquid", *const butane = "n-butane";
    const char *description = "{\"compounds\": [\"methane\", \"n-butane\"], \"kij\": [{\"pair\": "
                              "[\"methane\", \"n-butane\"], \"value\": 0.036}]}";
    kbp_package *package = NULL;
    kbp_workspace *workspace = NULL;
    CHECK(LOOK_UP(kbp_henry_constant)("N2", "benzene", 300, &a->henry, NULL, 0) >= 0);
    CHECK(LOOK_UP(kbp_package_create)(description, &package, NULL, 0) == KBP_OK);
    CHECK(LOOK_UP(kbp_workspace_create)(package, &workspace) == KBP_OK);
    CHECK(LOOK_UP(kbp_flash)(workspace, KBP_FLASH_TP, 300, 4e6, 0, feed, 2, NULL, 0, a->flash,
                             COUNT(a->flash)) >= 0);
    CHECK(LOOK_UP(kbp_saturation)(workspace, 0, KBP_FIXED_T, 900, NULL, NULL, NULL, NULL) < 0);
    LOOK_UP(kbp_workspace_destroy)(workspace);
    LOOK_UP(kbp_package_destroy)(package);

    const kbp_cape_api *api = NULL;
    kbp_cape_object *manager = NULL, *object = NULL;
    CHECK(LOOK_UP(kbp_cape_entry)(KBP_CAPE_VERSION, &api) == 0);
    CHECK(api->create_manager(&manager) == 0);
    CHECK(api->get_property_package(manager, description, &object) == 0);
    CHECK(api->get_t_dependent_property(object, &liquid_volume, 1, 300, &butane, 1, &a->density,
                                        1) == 0);
    api->release(object);
    api->release(manager);
}

static answers usual;

static void check_same_bits(void)
{
    answers found;
    calculate(&found);
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the bits are what is compared
    CHECK(memcmp(&found, &usual, sizeof usual) == 0);
}

static void check_float_states(void)
{
    const float_state original = get_float_state();
    const float_state states[] = {
        {0x027F, 0, 0x1F80},  /* as Windows starts a thread */
        {0x0340, 0, 0x0000},  /* every trap on */
        {0x0C7F, 0, 0xFFC0},  /* single precision, rounding to zero, no denormals */
        {0x027F, 0, 0x1FBF}}; /* every flag raised */
    for (int k = 0; k < COUNT(states); k++) {
        set_float_state(states[k]);
        check_same_bits();
        float_state after = get_float_state();
        set_float_state(original);
        CHECK(after.control == states[k].control && after.status == 0);
        CHECK(after.sse == states[k].sse);
    }
}

/* On 32 bits this file is compiled to keep the stack aligned to 4 bytes only. */
static __attribute__((noinline)) void check_with_stack_moved(int bytes)
{
#ifdef _WIN64
    (void)bytes;
    check_same_bits();
#else
    __asm__ volatile("mov %%esp, %%esi; sub %0, %%esp; call *%1; mov %%esi, %%esp"
                     :
                     : "b"(bytes), "D"(check_same_bits)
                     : "eax", "ecx", "edx", "esi", "memory");
#endif
}

static void check_path(const wchar_t *wide)
{
    char path[4 * MAX_PATH];
    kbp_package *package = NULL;
    CHECK(WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, sizeof path, NULL, NULL) > 0);
    CHECK(LOOK_UP(kbp_package_load)(path, &package, NULL, 0) == KBP_OK);
    LOOK_UP(kbp_package_destroy)(package);
}

static void load_use_and_unload(void)
{
    dll = LoadLibraryW(dll_path);
    CHECK(dll != NULL);
    check_same_bits();
    CHECK(FreeLibrary(dll) && GetModuleHandleW(L"kbprop.dll") == NULL);
}

int wmain(int argc, wchar_t **argv);
int wmain(int argc, wchar_t **argv)
{
    CHECK(argc == 3);
    dll_path = argv[1];
    dll = LoadLibraryW(dll_path);
    CHECK(dll != NULL);
    calculate(&usual);
    CHECK(usual.flash[KBP_RESULT_PHASE_COUNT] == 2);
    check_float_states();
    for (int bytes = 0; bytes < 32; bytes += 4) {
        check_with_stack_moved(bytes);
    }
    check_path(argv[2]);
    CHECK(setlocale(LC_ALL, "German") != NULL && localeconv()->decimal_point[0] == ',');
    check_same_bits();
    CHECK(FreeLibrary(dll));
    check_flat_memory(load_use_and_unload, 100);
    return 0;
}
