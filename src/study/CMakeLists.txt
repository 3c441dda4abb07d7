find_package(nlohmann_json REQUIRED)

throng_module(study USES sim results LIBRARIES nlohmann_json::nlohmann_json)
