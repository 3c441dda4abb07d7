find_package(tomlplusplus REQUIRED)

throng_module(scenario USES core state LIBRARIES tomlplusplus::tomlplusplus)
