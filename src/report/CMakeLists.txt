find_package(PkgConfig REQUIRED)
pkg_check_modules(RSVG REQUIRED IMPORTED_TARGET GLOBAL librsvg-2.0)

throng_module(report USES sim results study LIBRARIES PkgConfig::RSVG)
