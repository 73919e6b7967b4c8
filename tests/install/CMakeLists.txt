# A user's project: the example against each installed library, and the header as C++.
cmake_minimum_required(VERSION 3.13)
project(user C CXX)
find_package(idealift 0.1 REQUIRED)
add_compile_options(-Wall -Wextra -Werror)

configure_file(../../examples/saturate.c saturate.cpp COPYONLY)
add_executable(shared ${CMAKE_CURRENT_BINARY_DIR}/saturate.cpp)
target_link_libraries(shared idealift::idealift)

add_executable(static ../../examples/saturate.c)
target_link_libraries(static idealift::static)
