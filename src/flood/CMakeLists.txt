include(${PROJECT_SOURCE_DIR}/cmake/Bullet.cmake)

throng_module(flood USES state scenario LIBRARIES bullet fmt::fmt)
