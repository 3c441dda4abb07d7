# Some programs reach into the physics, the water or the viewer. All get the same flags, so that they can be linted as one.
include_directories(${PROJECT_SOURCE_DIR}/src/motor ${PROJECT_SOURCE_DIR}/src/flood ${PROJECT_SOURCE_DIR}/src/view
    ${PROJECT_SOURCE_DIR}/tests)
link_libraries(bullet glad)

add_executable(bench_scores scores.cpp)
target_compile_options(bench_scores PRIVATE ${THRONG_WARNINGS})
target_link_libraries(bench_scores PRIVATE trials)

add_executable(bench_whole_loop whole_loop.cpp stock_bullet.cpp mujoco_model.cpp)
target_compile_options(bench_whole_loop PRIVATE ${THRONG_WARNINGS})
target_link_libraries(bench_whole_loop PRIVATE trials bullet)

add_executable(bench_calibrate calibrate.cpp calibration_cases.cpp)
target_compile_options(bench_calibrate PRIVATE ${THRONG_WARNINGS})
target_link_libraries(bench_calibrate PRIVATE trials)

# The two programs that bench/peers runs.
find_library(DETOUR_CROWD_LIBRARY DetourCrowd REQUIRED)
add_executable(bench_peers_detour peers_detour.cpp)
target_compile_options(bench_peers_detour PRIVATE ${THRONG_WARNINGS})
target_link_libraries(bench_peers_detour PRIVATE throng_core ${DETOUR_CROWD_LIBRARY} ${DETOUR_LIBRARY} ${RECAST_LIBRARY})

add_executable(bench_peers_throng peers_throng.cpp)
target_compile_options(bench_peers_throng PRIVATE ${THRONG_WARNINGS})
target_link_libraries(bench_peers_throng PRIVATE throng_sim)
add_custom_target(bench_peers DEPENDS bench_peers_detour bench_peers_throng)

add_executable(bench_plans plans.cpp)
target_compile_options(bench_plans PRIVATE ${THRONG_WARNINGS})
target_link_libraries(bench_plans PRIVATE trials)

add_executable(bench_style_cost style_cost.cpp)
target_compile_options(bench_style_cost PRIVATE ${THRONG_WARNINGS})
target_link_libraries(bench_style_cost PRIVATE throng_motor)

add_executable(bench_wading wading.cpp)
target_compile_options(bench_wading PRIVATE ${THRONG_WARNINGS})
target_link_libraries(bench_wading PRIVATE trials)

add_executable(bench_path_shapes path_shapes.cpp)
target_compile_options(bench_path_shapes PRIVATE ${THRONG_WARNINGS})
target_link_libraries(bench_path_shapes PRIVATE trials)

add_executable(bench_water water.cpp water_dfsph.cpp)
target_compile_options(bench_water PRIVATE ${THRONG_WARNINGS})
target_link_libraries(bench_water PRIVATE throng_study)

add_executable(bench_station station.cpp)
target_compile_options(bench_station PRIVATE ${THRONG_WARNINGS})
target_link_libraries(bench_station PRIVATE stations)

add_executable(bench_looks looks.cpp)
target_compile_options(bench_looks PRIVATE ${THRONG_WARNINGS})
target_link_libraries(bench_looks PRIVATE throng_view)
