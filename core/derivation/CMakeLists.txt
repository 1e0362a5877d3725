find_package(PkgConfig REQUIRED)
pkg_check_modules(ginac REQUIRED IMPORTED_TARGET ginac)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(parasol_derivation STATIC ${sources})
target_link_libraries(parasol_derivation PUBLIC Parasol::core PRIVATE PkgConfig::ginac)
parasol_strict_warnings(parasol_derivation)
