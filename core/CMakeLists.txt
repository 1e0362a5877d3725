find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/core/(derivation/|numbers/lanes_avx)[^/]*$")
add_library(parasol_core STATIC ${sources})
add_library(Parasol::core ALIAS parasol_core)
set_target_properties(parasol_core PROPERTIES EXPORT_NAME core)
target_compile_features(parasol_core PUBLIC cxx_std_20)
target_include_directories(parasol_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(parasol_core PUBLIC Threads::Threads
                                   PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
parasol_strict_warnings(parasol_core)

# Only these two files use wider instructions, and the program chooses among them when it runs.
find_library(SLEEF_LIBRARY sleef)
find_path(SLEEF_INCLUDE_DIR sleef.h)
if(SLEEF_LIBRARY AND SLEEF_INCLUDE_DIR AND NOT MSVC AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    target_sources(parasol_core PRIVATE numbers/lanes_avx2.cpp numbers/lanes_avx512.cpp)
    set_source_files_properties(numbers/lanes_avx2.cpp PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=fast")
    set_source_files_properties(numbers/lanes_avx512.cpp PROPERTIES COMPILE_OPTIONS "-mavx512f;-ffp-contract=fast")
    set_source_files_properties(numbers/lanes.cpp PROPERTIES COMPILE_DEFINITIONS PARASOL_X86_LANES)
    target_include_directories(parasol_core SYSTEM PRIVATE ${SLEEF_INCLUDE_DIR})
    target_link_libraries(parasol_core PRIVATE ${SLEEF_LIBRARY})
else()
    message(STATUS "Maps take the portable path: the faster ones need x86-64 and SLEEF")
endif()

# A library of its own, so that a program which only integrates does not link the computer algebra.
if(PARASOL_PROGRAM)
    add_subdirectory(derivation)
endif()
