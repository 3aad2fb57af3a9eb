file(GLOB_RECURSE sources CONFIGURE_DEPENDS
     numerics/*.c models/*.c properties/*.c equilibrium/*.c package/*.c api/*.c)

add_library(kbprop_objects OBJECT ${sources})
target_include_directories(kbprop_objects PUBLIC ${PROJECT_SOURCE_DIR}/include .)
target_compile_definitions(kbprop_objects PRIVATE KBP_BUILDING)
# Neither errno nor floating-point flags are read, and traps are off inside the host guard.
target_compile_options(kbprop_objects PRIVATE -fno-math-errno -fno-trapping-math
                       -ffp-contract=fast)
target_link_libraries(kbprop_objects PUBLIC kbprop_dependencies)

add_library(kbprop SHARED)
add_library(kbprop::kbprop ALIAS kbprop)
target_link_libraries(kbprop PRIVATE $<BUILD_INTERFACE:kbprop_objects>)
target_include_directories(kbprop PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:include>)
set_target_properties(kbprop PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1)
if(NOT WIN32)
  set(version_script ${CMAKE_CURRENT_SOURCE_DIR}/api/kbprop.map)
  target_link_options(kbprop PRIVATE LINKER:--version-script=${version_script}
                      LINKER:-Bsymbolic-functions)
  set_target_properties(kbprop PROPERTIES LINK_DEPENDS ${version_script})
endif()
