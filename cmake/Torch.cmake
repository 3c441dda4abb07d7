# Named directly: Torch's own CMake package would also link, and so load, libraries that nothing here calls.
find_library(TORCH_CPU torch_cpu REQUIRED)
find_library(TORCH_C10 c10 REQUIRED)
find_library(OPENBLAS openblas REQUIRED)
find_path(TORCH_API torch/torch.h PATH_SUFFIXES torch/csrc/api/include REQUIRED)
add_library(torch INTERFACE IMPORTED GLOBAL)
target_include_directories(torch INTERFACE ${TORCH_API})
target_link_libraries(torch INTERFACE ${TORCH_CPU} ${TORCH_C10} ${OPENBLAS})
