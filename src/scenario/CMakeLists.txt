find_package(tomlplusplus REQUIRED)

throng_module(scenario USES core LIBRARIES tomlplusplus::tomlplusplus)
