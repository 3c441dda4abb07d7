find_package(SQLite3 REQUIRED)

throng_tests(results USES results LIBRARIES SQLite::SQLite3)

add_test(NAME pedpy COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/pedpy_test.sh $<TARGET_FILE:throng>)
set_tests_properties(pedpy PROPERTIES TIMEOUT 600)
