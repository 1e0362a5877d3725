cmake_minimum_required(VERSION 3.25)
project(Parasol VERSION 1.1.0 DESCRIPTION "See what a variational integrator really does" LANGUAGES CXX)

option(PARASOL_PROGRAM "Build the program, which needs Qt; off leaves the core library alone" ${PROJECT_IS_TOP_LEVEL})
option(PARASOL_TESTS "Build the tests, which need the program" ${PARASOL_PROGRAM})
option(PARASOL_WARNINGS_AS_ERRORS "Stop at any compiler warning" ${PROJECT_IS_TOP_LEVEL})

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

function(parasol_strict_warnings target)
    set_target_properties(${target} PROPERTIES COMPILE_WARNING_AS_ERROR ${PARASOL_WARNINGS_AS_ERRORS})
    if(MSVC)
        target_compile_options(${target} PRIVATE /W4 /utf-8)
    else()
        target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                                                 -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual)
    endif()
endfunction()

set(PARASOL_SANITIZER "" CACHE STRING "What to pass to -fsanitize")
if(PARASOL_SANITIZER)
    add_compile_options(-fsanitize=${PARASOL_SANITIZER} -fno-sanitize-recover=all)
    # With a sanitizer, GCC takes the payload of an empty std::optional for uninitialised.
    add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
    add_link_options(-fsanitize=${PARASOL_SANITIZER})
endif()

include(GNUInstallDirs)
add_subdirectory(core)

if(PARASOL_PROGRAM)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg PrintSupport)
    find_package(QCustomPlotQt6 REQUIRED)
    add_subdirectory(resources)
    add_subdirectory(ui)
    add_subdirectory(app)
endif()

if(PARASOL_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

if(PROJECT_IS_TOP_LEVEL)
    include(resources/packaging/install.cmake)
endif()
