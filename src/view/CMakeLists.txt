find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(glfw3 REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(IMGUI REQUIRED IMPORTED_TARGET GLOBAL imgui)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET stb)
pkg_check_modules(EGL REQUIRED IMPORTED_TARGET egl)

# Debian's glad is a module of the system's Python, which need not be the one on the PATH.
find_program(GLAD_PYTHON python3 HINTS /usr/bin REQUIRED)
set(glad ${CMAKE_CURRENT_BINARY_DIR}/glad)
add_custom_command(
    OUTPUT ${glad}/src/gl.c ${glad}/include/glad/gl.h
    COMMAND ${GLAD_PYTHON} -m glad --quiet --reproducible --api gl:core=3.3 --extensions= --out-path ${glad} c
    COMMENT "Generating the OpenGL loader"
    VERBATIM)
add_library(glad STATIC ${glad}/src/gl.c)
target_include_directories(glad SYSTEM PUBLIC ${glad}/include)

# The shaders are compiled in, as rows of {"name", R"(text)"}.
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*.vert ${PROJECT_SOURCE_DIR}/shaders/*.frag)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shaders})
set(rows "")
foreach(shader IN LISTS shaders)
    cmake_path(GET shader FILENAME name)
    file(READ ${shader} text)
    string(APPEND rows "{\"${name}\", R\"glsl(${text})glsl\"},\n")
endforeach()
file(CONFIGURE OUTPUT shader_sources.inc CONTENT "@rows@" @ONLY)

throng_module(view USES core scenario state sim results routes
    LIBRARIES glad glfw PkgConfig::IMGUI PkgConfig::EGL PkgConfig::STB nlohmann_json::nlohmann_json
    Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(throng_view PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(throng_view PRIVATE GLFW_INCLUDE_NONE EGL_NO_X11)
