# Installation, and the Debian packages and tarball of packaging/release. Installed files find each
# other by relative paths, so the tree may be moved. packaging/windows makes its own archives.
if(WIN32 OR NOT KBPROP_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
set(KBPROP_PYTHON_DIR lib/python3/dist-packages CACHE STRING
    "Where the Python package is installed, under the prefix")

function(path_between result from to)
  cmake_path(ABSOLUTE_PATH from BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX})
  cmake_path(ABSOLUTE_PATH to BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX})
  cmake_path(RELATIVE_PATH to BASE_DIRECTORY ${from} OUTPUT_VARIABLE path)
  set(${result} ${path} PARENT_SCOPE)
endfunction()

install(TARGETS kbprop EXPORT kbprop
        LIBRARY COMPONENT runtime NAMELINK_COMPONENT development)
install(FILES ../LICENSE ../NOTICE TYPE DOC COMPONENT runtime)

# The licence of each library that is linked in: from dependencies.sh, or else from the system.
function(install_licence dependency package)
  if(${dependency}_LIBRARY MATCHES "[.]a$")
    string(REGEX REPLACE "/include(/.*)?$" /share/doc folder ${${dependency}_INCLUDE_DIR})
    file(GLOB texts ${folder}/${package}/copyright ${folder}/lib${package}-dev/copyright
         ${${dependency}_INCLUDE_DIR}/${package}/LICENSE)
    if(texts)
      list(GET texts -1 text)
      file(REAL_PATH ${text} text)
      install(FILES ${text} DESTINATION ${CMAKE_INSTALL_DOCDIR}/licenses RENAME ${package}.txt
              COMPONENT runtime)
    else()
      message(WARNING "The licence of ${package} was not found; add it to any package you share")
    endif()
  endif()
endfunction()
install_licence(KINSOL sundials)
install_licence(JANSSON jansson)
install_licence(CMINPACK cminpack)

install(DIRECTORY ../include/kbprop TYPE INCLUDE COMPONENT development)
install(FILES ${kbprop_FORTRAN_SOURCE} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/kbprop
        COMPONENT development)
install(DIRECTORY ../examples TYPE DOC COMPONENT development)
set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/kbprop)
install(EXPORT kbprop NAMESPACE kbprop:: FILE kbprop-targets.cmake DESTINATION ${cmake_folder}
        COMPONENT development)
write_basic_package_version_file(kbprop-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES kbprop-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/kbprop-config-version.cmake
        DESTINATION ${cmake_folder} COMPONENT development)
path_between(include_from_lib ${CMAKE_INSTALL_LIBDIR} ${CMAKE_INSTALL_INCLUDEDIR})
configure_file(kbprop.pc.in kbprop.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/kbprop.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig
        COMPONENT development)

path_between(lib_from_bin ${CMAKE_INSTALL_BINDIR} ${CMAKE_INSTALL_LIBDIR})
set(origin $ORIGIN)
if(APPLE)
  set(origin @loader_path)
endif()
set_target_properties(kbprop_cli PROPERTIES INSTALL_RPATH ${origin}/${lib_from_bin})
install(TARGETS kbprop_cli RUNTIME COMPONENT command)
install(FILES ../docs/kbprop.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT command)
install(DIRECTORY ../docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/manual COMPONENT command
        PATTERN kbprop.1 EXCLUDE)

path_between(lib_from_python ${KBPROP_PYTHON_DIR}/kbprop ${CMAKE_INSTALL_LIBDIR})
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/library-folder.txt "${lib_from_python}\n")
install(DIRECTORY ../plugin/python/kbprop DESTINATION ${KBPROP_PYTHON_DIR} COMPONENT python
        PATTERN __pycache__ EXCLUDE)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/library-folder.txt DESTINATION ${KBPROP_PYTHON_DIR}/kbprop
        COMPONENT python)

if(NOT top_level)
  return()
endif()
set(CPACK_PACKAGE_VENDOR "The kbprop authors")
set(CPACK_PACKAGE_CONTACT ${CPACK_PACKAGE_VENDOR})
set(CPACK_PACKAGE_FILE_NAME kbprop-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_GENERATOR TGZ)
set(CPACK_STRIP_FILES ON)
set(CPACK_COMPONENTS_ALL runtime development command python)

set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_NAME libkbprop1)
set(CPACK_DEBIAN_RUNTIME_DESCRIPTION "The shared library.")
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY >=)
function(debian_package component name description)
  set(CPACK_DEBIAN_${component}_PACKAGE_NAME ${name} PARENT_SCOPE)
  set(CPACK_DEBIAN_${component}_DESCRIPTION ${description} PARENT_SCOPE)
  set(CPACK_DEBIAN_${component}_PACKAGE_DEPENDS "libkbprop1 (= ${PROJECT_VERSION})${ARGN}"
      PARENT_SCOPE)
endfunction()
debian_package(DEVELOPMENT libkbprop-dev "Headers, the Fortran module, pkg-config and CMake files.")
debian_package(COMMAND kbprop "The command, and the manual.")
debian_package(PYTHON python3-kbprop "The Python package." ", python3 (>= 3.8)")
include(CPack)
