find_package(GTest REQUIRED)
set(THRONG_PUBLIC_DATA ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH "Other people's plans, scenes and trajectories")

add_library(test_support STATIC support/test_files.cpp)
target_include_directories(test_support PUBLIC .)
target_compile_options(test_support PRIVATE ${THRONG_WARNINGS})
target_compile_definitions(test_support PRIVATE THRONG_PUBLIC_DATA="${THRONG_PUBLIC_DATA}")
target_link_libraries(test_support PUBLIC throng_core GTest::gtest_main)

add_library(trials STATIC support/trials.cpp support/gaits.cpp support/plans.cpp support/experiments.cpp
    support/currents.cpp support/paths.cpp)
target_include_directories(trials PUBLIC .)
target_compile_options(trials PRIVATE ${THRONG_WARNINGS})
target_link_libraries(trials PUBLIC throng_sim)

add_library(stations STATIC support/stations.cpp support/tiling.cpp)
target_compile_options(stations PRIVATE ${THRONG_WARNINGS})
target_link_libraries(stations PUBLIC trials)

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
