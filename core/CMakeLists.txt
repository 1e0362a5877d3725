find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(Boost 1.74 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/core/derivation/")
add_library(parasol_core STATIC ${sources})
add_library(Parasol::core ALIAS parasol_core)
target_compile_features(parasol_core PUBLIC cxx_std_20)
target_include_directories(parasol_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(parasol_core PUBLIC Eigen3::Eigen Threads::Threads
                                   PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
parasol_strict_warnings(parasol_core)

# A library of its own, so that a program which only integrates does not link the computer algebra.
add_subdirectory(derivation)
