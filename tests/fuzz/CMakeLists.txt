find_package(ZLIB REQUIRED)

# Only the preset "fuzz" can link these; in the others they have to keep compiling.
foreach(reader formula scene table png)
    if(PARASOL_SANITIZER MATCHES fuzzer)
        add_executable(${reader}_fuzzer reader.cpp)
        target_link_options(${reader}_fuzzer PRIVATE -fsanitize=fuzzer)
    else()
        add_library(${reader}_fuzzer OBJECT reader.cpp)
    endif()
    target_compile_definitions(${reader}_fuzzer PRIVATE PARASOL_PROPERTY=${reader}ReaderHolds)
    target_link_libraries(${reader}_fuzzer PRIVATE Parasol::core)
    parasol_strict_warnings(${reader}_fuzzer)
endforeach()

target_sources(png_fuzzer PRIVATE png_mutator.cpp)
target_link_libraries(png_fuzzer PRIVATE ZLIB::ZLIB)
