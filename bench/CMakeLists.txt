add_executable(bench_scores scores.cpp)
target_compile_options(bench_scores PRIVATE ${THRONG_WARNINGS})
target_link_libraries(bench_scores PRIVATE trials)

add_executable(bench_whole_loop whole_loop.cpp stock_bullet.cpp)
target_compile_options(bench_whole_loop PRIVATE ${THRONG_WARNINGS})
target_include_directories(bench_whole_loop PRIVATE ${PROJECT_SOURCE_DIR}/src/motor)
target_link_libraries(bench_whole_loop PRIVATE trials bullet)
