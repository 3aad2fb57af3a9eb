# The libraries that kbprop links, as the target kbprop_dependencies.
# Each can be pointed at another build through its _INCLUDE_DIR and _LIBRARY cache entries.

add_library(kbprop_dependencies INTERFACE)

function(kbprop_depend name header)
  find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES cminpack-1 REQUIRED)
  find_library(${name}_LIBRARY NAMES ${ARGN} REQUIRED)
  target_include_directories(kbprop_dependencies SYSTEM INTERFACE ${${name}_INCLUDE_DIR})
  target_link_libraries(kbprop_dependencies INTERFACE ${${name}_LIBRARY})
endfunction()

# KINSOL is linked in and hidden, so that a host's own SUNDIALS cannot clash with it.
kbprop_depend(KINSOL kinsol/kinsol.h libsundials_kinsol.a sundials_kinsol)
file(STRINGS ${KINSOL_INCLUDE_DIR}/sundials/sundials_config.h sundials_7
     REGEX "define SUNDIALS_VERSION_MAJOR [7-9]")
if(sundials_7)
  kbprop_depend(SUNDIALS_CORE sundials/sundials_context.h libsundials_core.a sundials_core)
endif()
kbprop_depend(JANSSON jansson.h jansson)
kbprop_depend(CMINPACK cminpack.h cminpack)
target_link_libraries(kbprop_dependencies INTERFACE m)
