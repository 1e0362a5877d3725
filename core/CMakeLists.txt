find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(nlohmann_json 3.11 REQUIRED GLOBAL)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/core/(derivation/|numbers/lanes_avx|scene/png_scene)[^/]*$")
add_library(parasol_core STATIC ${sources})
add_library(Parasol::core ALIAS parasol_core)
set_target_properties(parasol_core PROPERTIES EXPORT_NAME core)
target_compile_features(parasol_core PUBLIC cxx_std_20)
# These headers are installed, and a program written against them keeps working. The others may change.
target_sources(parasol_core PUBLIC FILE_SET HEADERS BASE_DIRS ${PROJECT_SOURCE_DIR} FILES
    formula/formula.h formula/input_error.h formula/parser.h formula/syntax_tree.h formula/typed_number.h
    integrators/coefficients.h
    integrators/method.h integrators/outcome.h integrators/rule.h integrators/trajectory.h integrators/variant.h
    numbers/fraction.h numbers/instruction_set.h numbers/number_text.h
    scene/limits.h scene/method_names.h scene/point_table.h scene/scene.h scene/scene_file.h
    scene/validation.h
    accuracy/convergence.h accuracy/cost.h execution/control.h maps/stability_map.h
    plane/backdrop.h plane/blob.h plane/equilibria.h
    sections/section.h simulation/failures.h simulation/field.h simulation/simulation.h simulation/simulation_table.h
    studies/backdrop.h studies/control.h studies/convergence.h studies/cost.h studies/equilibria.h
    studies/failures.h studies/field.h studies/section.h
    studies/simulation.h studies/simulation_table.h studies/stability_map.h
    tables/text_sink.h
    systems/definition.h)
target_link_libraries(parasol_core PUBLIC Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
                                   PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)
parasol_strict_warnings(parasol_core)

# Only these two files use wider instructions, and the program chooses among them when it runs.
find_library(SLEEF_LIBRARY sleef)
find_path(SLEEF_INCLUDE_DIR sleef.h)
if(SLEEF_LIBRARY AND SLEEF_INCLUDE_DIR AND NOT MSVC AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    target_sources(parasol_core PRIVATE numbers/lanes_avx2.cpp numbers/lanes_avx512.cpp)
    set_source_files_properties(numbers/lanes_avx2.cpp PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=fast")
    set_source_files_properties(numbers/lanes_avx512.cpp PROPERTIES COMPILE_OPTIONS "-mavx512f;-ffp-contract=fast")
    set_source_files_properties(numbers/instruction_set.cpp numbers/lanes.cpp
                                PROPERTIES COMPILE_DEFINITIONS PARASOL_X86_LANES)
    target_include_directories(parasol_core SYSTEM PRIVATE ${SLEEF_INCLUDE_DIR})
    target_link_libraries(parasol_core PRIVATE ${SLEEF_LIBRARY})
else()
    message(STATUS "Maps take the portable path: the faster ones need x86-64 and SLEEF")
endif()

# Only the program reads and writes pictures, so the core alone needs no zlib.
if(PARASOL_PROGRAM)
    find_package(ZLIB REQUIRED)
    target_sources(parasol_core PRIVATE scene/png_scene.cpp)
    target_link_libraries(parasol_core PRIVATE $<BUILD_INTERFACE:ZLIB::ZLIB>)
endif()

# A library of its own, so that a program which only integrates does not link the computer algebra.
if(PARASOL_PROGRAM)
    add_subdirectory(derivation)
endif()
