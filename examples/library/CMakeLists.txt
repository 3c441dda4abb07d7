cmake_minimum_required(VERSION 3.25)
project(door_widths LANGUAGES C CXX)

find_package(throng 0.1 REQUIRED)

add_executable(door_widths door_widths.cpp)
target_link_libraries(door_widths PRIVATE throng::throng)
