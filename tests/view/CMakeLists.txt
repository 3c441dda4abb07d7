throng_tests(view USES view LIBRARIES glad PkgConfig::IMGUI)
target_compile_definitions(test_view PRIVATE THRONG_EXECUTABLE="$<TARGET_FILE:throng>")
add_dependencies(test_view throng)

add_test(NAME window COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/window_test.sh $<TARGET_FILE:throng>)
add_test(NAME journey COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/journey_test.sh $<TARGET_FILE:throng>)
set_tests_properties(view window journey PROPERTIES TIMEOUT 600)
