# The server holds its own copy of the library, so that it is one file.
if(WIN32)
  find_program(WIDL ${CMAKE_SYSTEM_PROCESSOR}-w64-mingw32-widl REQUIRED)
  find_path(WINE_IDL_DIR oaidl.idl PATHS /usr/include/wine/wine/windows NO_DEFAULT_PATH
            NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(GLOB wine_libraries /usr/lib/*/wine/*-windows)
  list(TRANSFORM wine_libraries PREPEND -L)
  set(idl ${CMAKE_CURRENT_SOURCE_DIR}/cape_open.idl)
  add_custom_command(OUTPUT cape_open.h cape_open.tlb DEPENDS ${idl} VERBATIM
    COMMAND ${WIDL} -I${WINE_IDL_DIR} -h -o cape_open.h ${idl}
    COMMAND ${WIDL} -I${WINE_IDL_DIR} ${wine_libraries} -t -o cape_open.tlb ${idl})
  set(made ${CMAKE_CURRENT_BINARY_DIR})
  file(CONFIGURE OUTPUT types.rc CONTENT "1 TYPELIB \"${made}/cape_open.tlb\"\n")
  set_source_files_properties(${made}/types.rc PROPERTIES OBJECT_DEPENDS ${made}/cape_open.tlb)

  file(GLOB sources CONFIGURE_DEPENDS *.c)
  add_library(kbprop_com MODULE ${sources} dialog.rc ${made}/cape_open.h ${made}/types.rc)
  target_include_directories(kbprop_com SYSTEM PRIVATE ${made})
  target_compile_definitions(kbprop_com PRIVATE COBJMACROS CONST_VTABLE _WIN32_WINNT=0x0602)
  target_link_libraries(kbprop_com PRIVATE kbprop_cape kbprop_objects)
  kbprop_dll(kbprop_com kbprop-cape-open-${KBPROP_BITS}.dll "kbprop CAPE-OPEN property packages"
             DllGetClassObject@12 DllCanUnloadNow@0 DllRegisterServer@0 DllUnregisterServer@0
             DllInstall@8)
endif()
