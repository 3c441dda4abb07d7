# Debian's Recast comes with no CMake or pkg-config file.
find_library(RECAST_LIBRARY Recast REQUIRED)
find_library(DETOUR_LIBRARY Detour REQUIRED)

throng_module(nav USES core state scene LIBRARIES ${RECAST_LIBRARY} ${DETOUR_LIBRARY})
