# Compiled modules suit one compiler only, so users get one source file, fortran/kbprop.f90: the
# constants of the C headers, then the two modules of this folder.

file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/kbprop/*.h)
list(FILTER headers EXCLUDE REGEX "cape[.]h$")
file(GLOB parts CONFIGURE_DEPENDS procedures/*.f90)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers} ${parts} kbprop_c.f90
             kbprop.f90)

set(constants "")
foreach(header IN LISTS headers)
  file(READ ${header} text)
  string(REGEX MATCHALL "KBP_[A-Z0-9_]+ =[ \n]+-?[0-9][0-9A-Fx]*" definitions "${text}")
  foreach(definition IN LISTS definitions)
    string(REGEX MATCH "^([^ ]+) =[ \n]+(.*)" matched "${definition}")
    math(EXPR value "${CMAKE_MATCH_2}")
    string(APPEND constants "  integer, parameter :: ${CMAKE_MATCH_1} = ${value}\n")
  endforeach()
endforeach()

file(READ kbprop_c.f90 interfaces)
file(READ kbprop.f90 procedures)
set(bodies "")
foreach(part IN LISTS parts)
  file(READ ${part} text)
  string(APPEND bodies "${text}\n")
endforeach()
string(REPLACE "  ! PROCEDURES\n" "${bodies}" procedures "${procedures}")
string(REGEX REPLACE "! The build puts[^\n]*\n" "" procedures "${procedures}")

if(WIN32 AND CMAKE_SIZEOF_VOID_P EQUAL 4)
  # The 32-bit DLL calls and is called by __stdcall, which standard Fortran cannot say.
  foreach(text interfaces procedures)
    string(REGEX REPLACE "(function|subroutine) ([a-z_0-9]+)\\([^()]*\\)[ &\n]*bind[^\n]*\n( +import\n)?"
           "\\0      !GCC$ ATTRIBUTES STDCALL :: \\2\n" ${text} "${${text}}")
  endforeach()
endif()
set(kbprop_FORTRAN_SOURCE ${PROJECT_BINARY_DIR}/fortran/kbprop.f90 CACHE INTERNAL "")
file(CONFIGURE OUTPUT ${kbprop_FORTRAN_SOURCE} @ONLY CONTENT
"! kbprop @PROJECT_VERSION@ for Fortran 2008. The C headers say what each constant means.
module kbprop_constants
  implicit none
  double precision, parameter :: KBP_UNBOUNDED = 1d200
  integer, parameter :: KBP_MESSAGE_SIZE = 1024
@constants@end module kbprop_constants

@interfaces@
@procedures@")
