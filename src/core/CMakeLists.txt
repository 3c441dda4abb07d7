find_package(glm REQUIRED)
find_package(TBB REQUIRED)
find_package(spdlog REQUIRED)

throng_module(core LIBRARIES TBB::tbb spdlog::spdlog)
# Every module words its messages with fmt, which comes with spdlog.
target_link_libraries(throng_core PUBLIC glm::glm fmt::fmt)
set_target_properties(glm::glm fmt::fmt PROPERTIES IMPORTED_GLOBAL ON)
set_source_files_properties(installation.cpp PROPERTIES COMPILE_DEFINITIONS
    "THRONG_VERSION=\"${PROJECT_VERSION}\";THRONG_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
