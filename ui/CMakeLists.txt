file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(parasol_ui STATIC ${sources})
set_target_properties(parasol_ui PROPERTIES AUTOMOC ON)
target_link_libraries(parasol_ui PUBLIC Parasol::core Qt6::Widgets
                                 PRIVATE Qt6::Concurrent Qt6::Svg Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6)
target_link_libraries(parasol_ui INTERFACE $<TARGET_OBJECTS:parasol_resources>)
add_dependencies(parasol_ui parasol_resources)
# Parsing qcustomplot.h costs about ten seconds a file.
target_precompile_headers(parasol_ui PRIVATE <QtWidgets> <qcustomplot.h>)
parasol_strict_warnings(parasol_ui)
