throng_tests(app USES results)
target_compile_definitions(test_app PRIVATE THRONG_EXECUTABLE="$<TARGET_FILE:throng>")
add_dependencies(test_app throng)

add_test(NAME tutorial COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tutorial_test.sh ${PROJECT_BINARY_DIR})
set_tests_properties(tutorial PROPERTIES TIMEOUT 600)
