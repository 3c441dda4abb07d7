find_package(Bullet REQUIRED)
add_library(bullet INTERFACE IMPORTED GLOBAL)
target_include_directories(bullet INTERFACE ${BULLET_INCLUDE_DIRS})
target_link_libraries(bullet INTERFACE ${BULLET_DYNAMICS_LIBRARY} ${BULLET_COLLISION_LIBRARY} ${BULLET_MATH_LIBRARY})
