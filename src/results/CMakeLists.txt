find_package(nlohmann_json REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(zstd REQUIRED)

throng_module(results USES scenario state LIBRARIES nlohmann_json::nlohmann_json SQLite::SQLite3 zstd::libzstd_shared)
