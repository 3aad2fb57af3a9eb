# Gives the target kbprop::kbprop, and kbprop_FORTRAN_SOURCE to add to a Fortran program's sources.
include("${CMAKE_CURRENT_LIST_DIR}/kbprop-targets.cmake")
get_target_property(kbprop_FORTRAN_SOURCE kbprop::kbprop INTERFACE_INCLUDE_DIRECTORIES)
string(APPEND kbprop_FORTRAN_SOURCE /kbprop/kbprop.f90)
