# A user's project, which the script beside it copies out of the checkout.
cmake_minimum_required(VERSION 3.13)
project(user CXX)
find_package(idealift 0.1 REQUIRED)
set(CMAKE_CXX_EXTENSIONS OFF)
# Otherwise the installed headers would count as the system's, and give no warnings.
set(CMAKE_NO_SYSTEM_FROM_IMPORTED ON)
add_compile_options(-Wall -Wextra -Werror -pedantic -Wshadow -Wconversion)

add_executable(checks main.cpp operations.cpp)
target_link_libraries(checks idealift::cpp)

add_executable(example example.cpp)
target_link_libraries(example idealift::cpp)
