find_package(Qt6 REQUIRED COMPONENTS Test)

string(COMPARE NOTEQUAL "${PARASOL_SANITIZER}" "" sanitized)

add_library(separate_child_memory OBJECT EXCLUDE_FROM_ALL support/separate_child_memory.cpp)
if(PARASOL_SANITIZER STREQUAL thread)
    target_link_libraries(parasol PRIVATE separate_child_memory)
    link_libraries(separate_child_memory)
endif()

# Each folder's *_test.cpp files are one program each; its other sources are helpers that they share.
function(parasol_test_folder folder)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LIBRARIES;PRECOMPILE")
    file(GLOB_RECURSE tests CONFIGURE_DEPENDS ${folder}/*_test.cpp)
    file(GLOB_RECURSE helpers CONFIGURE_DEPENDS ${folder}/*.cpp)
    list(FILTER helpers EXCLUDE REGEX "_test\\.cpp$")

    # A library needs one source, and this one also owns the precompiled header.
    file(CONFIGURE OUTPUT ${folder}_support.cpp CONTENT "")
    set(support ${folder}_test_support)
    add_library(${support} STATIC ${helpers} ${CMAKE_CURRENT_BINARY_DIR}/${folder}_support.cpp)
    target_link_libraries(${support} PUBLIC ${arg_LIBRARIES} Qt6::Test)
    target_compile_definitions(${support} PUBLIC PARASOL_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                 PARASOL_PROGRAM="$<TARGET_FILE:parasol>"
                                                 PARASOL_SANITIZED=$<BOOL:${sanitized}>)
    # Test code is not hot, and the optimiser would double the time of a clean build.
    target_compile_options(${support} PUBLIC $<$<CXX_COMPILER_ID:GNU,Clang>:-O0 -fPIC>)
    target_precompile_headers(${support} PRIVATE <QtTest> ${arg_PRECOMPILE})
    parasol_strict_warnings(${support})

    add_custom_target(${folder}_tests)
    foreach(source IN LISTS tests)
        cmake_path(GET source STEM name)
        add_executable(${name} ${source})
        set_target_properties(${name} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
        target_link_libraries(${name} PRIVATE ${support})
        target_precompile_headers(${name} REUSE_FROM ${support})
        parasol_strict_warnings(${name})
        # From Qt 6.8 on, the QTRY macros themselves narrow their timeout.
        if(Qt6_VERSION VERSION_GREATER_EQUAL 6.8)
            target_compile_options(${name} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-Wno-conversion>)
        endif()
        add_dependencies(${folder}_tests ${name})
        if(NOT folder STREQUAL core)
            add_dependencies(${name} parasol)
        endif()
        add_test(NAME ${name} COMMAND ${name})
        set_tests_properties(${name} PROPERTIES LABELS ${folder} TIMEOUT 900 ENVIRONMENT QT_QPA_PLATFORM=offscreen)
    endforeach()
endfunction()

parasol_test_folder(core LIBRARIES parasol_derivation)
parasol_test_folder(ui LIBRARIES parasol_ui Qt6::Svg QCustomPlotQt6::QCustomPlotQt6 PRECOMPILE <QtWidgets>)
parasol_test_folder(app LIBRARIES parasol_ui)

# A sanitized library cannot be linked by a plain program.
if(NOT PARASOL_SANITIZER)
    add_test(NAME package_test COMMAND ${CMAKE_COMMAND} -D source=${PROJECT_SOURCE_DIR} -D build=${PROJECT_BINARY_DIR}
                                       -P ${CMAKE_CURRENT_SOURCE_DIR}/package_test.cmake)
    set_tests_properties(package_test PROPERTIES COST 100)
endif()

add_subdirectory(fuzz)

file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
add_executable(parasol_bench EXCLUDE_FROM_ALL ${bench_sources})
target_link_libraries(parasol_bench PRIVATE parasol_ui Qt6::Test Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6)
parasol_strict_warnings(parasol_bench)
