# Examples, lessons, the manual and icons are compiled in, under ":/examples", ":/lessons", ":/manual" and ":/icons".
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} examples/* lessons/* manual/* icons/*)
add_library(parasol_resources OBJECT)
target_link_libraries(parasol_resources PRIVATE Qt6::Core)
qt_add_resources(parasol_resources resources PREFIX / FILES ${files})
