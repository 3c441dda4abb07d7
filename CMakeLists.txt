cmake_minimum_required(VERSION 3.25)
project(throng VERSION 0.1.0 LANGUAGES C CXX)

include(cmake/Toolchain.cmake)
include(cmake/Modules.cmake)
include(CTest)

# A module can link only those before it: see throng_module.
set(THRONG_MODULES core state scenario scene nav flood sense decide motor sim results study routes report train view app)
foreach(module IN LISTS THRONG_MODULES)
    add_subdirectory(src/${module})
endforeach()

include(cmake/Install.cmake)

if(BUILD_TESTING)
    add_subdirectory(tests)
    add_subdirectory(bench)
endif()
