cmake_minimum_required(VERSION 3.20)

file(STRINGS include/kbprop/base.h version_lines REGEX "define KBP_VERSION_")
string(REGEX MATCHALL "[0-9]+" version_parts "${version_lines}")
list(JOIN version_parts "." version)
project(kbprop VERSION ${version} LANGUAGES C
        DESCRIPTION "Thermodynamic properties from Kirkwood-Buff conformal mixing rules")

include(cmake/Settings.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(src)
if(KBPROP_TESTS)
  enable_testing()
  include(cmake/Testing.cmake)
endif()

# Each of these folders is a part that builds on the library.
file(GLOB parts CONFIGURE_DEPENDS src/cli/CMakeLists.txt plugin/*/CMakeLists.txt)
if(KBPROP_TESTS)
  file(GLOB test_parts CONFIGURE_DEPENDS tests/*/CMakeLists.txt)
elseif(WIN32 AND top_level)
  set(test_parts tests/hosts/windows/CMakeLists.txt)
endif()
file(GLOB install_part CONFIGURE_DEPENDS packaging/CMakeLists.txt)
foreach(part IN LISTS parts test_parts install_part)
  cmake_path(GET part PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
