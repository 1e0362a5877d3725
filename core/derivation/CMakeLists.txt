find_package(PkgConfig REQUIRED)
pkg_check_modules(ginac REQUIRED IMPORTED_TARGET ginac)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(parasol_derivation STATIC ${sources})
target_link_libraries(parasol_derivation PUBLIC Parasol::core PRIVATE PkgConfig::ginac)
# The time goes into GiNaC's own code, so optimising ours would only slow the build.
target_compile_options(parasol_derivation PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
parasol_strict_warnings(parasol_derivation)
