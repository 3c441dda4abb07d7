throng_tests(formats USES sim results routes)

add_executable(small_weights EXCLUDE_FROM_ALL maker/small_weights.cpp)
target_link_libraries(small_weights PRIVATE throng_motor)
