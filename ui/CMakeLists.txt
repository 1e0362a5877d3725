find_package(PkgConfig REQUIRED)
pkg_check_modules(cgif REQUIRED IMPORTED_TARGET cgif)
pkg_check_modules(md4c REQUIRED IMPORTED_TARGET md4c)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(parasol_ui STATIC ${sources})
set_target_properties(parasol_ui PROPERTIES AUTOMOC ON)
target_link_libraries(parasol_ui PUBLIC Parasol::core Qt6::Widgets
                                 PRIVATE Qt6::Svg Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6 PkgConfig::cgif
                                         PkgConfig::md4c)
target_link_libraries(parasol_ui INTERFACE $<TARGET_OBJECTS:parasol_resources>)
add_dependencies(parasol_ui parasol_resources)
target_precompile_headers(parasol_ui PRIVATE <QtWidgets>)
# The compiler may then take four roots, or make four comparisons, at once.
if(NOT MSVC)
    set_source_files_properties(rendering/raster_lines.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                                COMPILE_OPTIONS "-fno-math-errno;-fno-trapping-math")
endif()
parasol_strict_warnings(parasol_ui)
