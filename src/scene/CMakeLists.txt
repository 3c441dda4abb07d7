find_package(GEOS REQUIRED)
find_package(assimp REQUIRED)

throng_module(scene USES core scenario state LIBRARIES GEOS::geos_c assimp::assimp)
