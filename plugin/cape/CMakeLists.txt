# The CAPE-OPEN table is part of the library itself, so that a host loads one file.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(kbprop_cape OBJECT ${sources})
target_include_directories(kbprop_cape PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(kbprop_cape PRIVATE KBP_BUILDING)
target_sources(kbprop PRIVATE $<TARGET_OBJECTS:kbprop_cape>)
