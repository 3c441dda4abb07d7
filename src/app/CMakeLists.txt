find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(throng ${sources})
target_compile_options(throng PRIVATE ${THRONG_WARNINGS})
target_link_libraries(throng PRIVATE throng_sim throng_results throng_study throng_train throng_view CLI11::CLI11)
target_link_libraries(throng PRIVATE throng_routes throng_report)
set_target_properties(throng PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# They run once, and optimising CLI11 would only slow the build.
set_source_files_properties(command_line.cpp train_command.cpp PROPERTIES COMPILE_OPTIONS -O0)
