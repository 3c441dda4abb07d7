find_package(assimp REQUIRED)

throng_tests(scene USES scene LIBRARIES assimp::assimp)
