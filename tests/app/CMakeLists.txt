throng_tests(app USES results)
target_compile_definitions(test_app PRIVATE THRONG_EXECUTABLE="$<TARGET_FILE:throng>")
add_dependencies(test_app throng)
