include(${PROJECT_SOURCE_DIR}/cmake/Torch.cmake)

throng_module(motor USES state nav LIBRARIES bullet torch)
