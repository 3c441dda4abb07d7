find_package(nlohmann_json REQUIRED)

throng_module(routes USES sim results study LIBRARIES nlohmann_json::nlohmann_json)
