# The libraries that kbprop links, as the target kbprop_dependencies.
# Each can be pointed at another build through its _INCLUDE_DIR and _LIBRARY cache entries.

add_library(kbprop_dependencies INTERFACE)

# Where packaging/setup.sh unpacks KINSOL, on a machine that has none.
set(unpacked "$ENV{XDG_CACHE_HOME}")
if(NOT unpacked)
  set(unpacked "$ENV{HOME}/.cache")
endif()
string(APPEND unpacked /kbprop/kinsol)

function(kbprop_depend name header)
  find_path(${name}_INCLUDE_DIR ${header} PATHS ${unpacked}/include PATH_SUFFIXES cminpack-1)
  find_library(${name}_LIBRARY NAMES ${ARGN} PATHS ${unpacked}/lib)
  if(NOT ${name}_INCLUDE_DIR OR NOT ${name}_LIBRARY)
    message(FATAL_ERROR "kbprop needs ${name}, which was not found. On Debian, packaging/run "
            "provides it; elsewhere install it, or set ${name}_INCLUDE_DIR and ${name}_LIBRARY.")
  endif()
  target_include_directories(kbprop_dependencies SYSTEM INTERFACE ${${name}_INCLUDE_DIR})
  target_link_libraries(kbprop_dependencies INTERFACE ${${name}_LIBRARY})
endfunction()

# KINSOL is linked in and hidden, so that a host's own SUNDIALS cannot clash with it.
kbprop_depend(KINSOL kinsol/kinsol.h libsundials_kinsol.a sundials_kinsol)
if(NOT KINSOL_LIBRARY MATCHES "[.]a$")
  message(WARNING "There is no static KINSOL. The shared one may clash with a host's own.")
endif()
file(STRINGS ${KINSOL_INCLUDE_DIR}/sundials/sundials_config.h sundials_7
     REGEX "define SUNDIALS_VERSION_MAJOR [7-9]")
if(sundials_7)
  kbprop_depend(SUNDIALS_CORE sundials/sundials_context.h libsundials_core.a sundials_core)
endif()
kbprop_depend(JANSSON jansson.h jansson)
kbprop_depend(CMINPACK cminpack.h cminpack)
target_link_libraries(kbprop_dependencies INTERFACE m)
