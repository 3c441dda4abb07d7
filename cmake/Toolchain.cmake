set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()
# Asserts guard invariants and stay on in every build.
set(CMAKE_CXX_FLAGS_RELEASE -O2)

# No fused multiply-add behind our back: it would make results depend on what the compiler inlined.
add_compile_options(-ffp-contract=off -fno-math-errno)
# Eight-wide values never cross into another library, so the note on how they are passed does not apply.
add_compile_options(-Wno-psabi)
set(THRONG_WARNINGS -Wall -Wextra -Wpedantic -Wshadow -Wfloat-conversion -Wno-missing-field-initializers -Werror)

find_program(CCACHE ccache)
if(CCACHE)
    # With a base directory, every clone shares one cache.
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
    set(CMAKE_C_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
endif()

find_program(MOLD mold)
if(MOLD)
    add_link_options(-fuse-ld=mold)
endif()
