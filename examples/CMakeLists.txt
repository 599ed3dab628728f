# cmake -S examples -B build -DCMAKE_PREFIX_PATH=<where lacuna is installed>
cmake_minimum_required(VERSION 3.16)
project(lacuna_example CXX)
find_package(lacuna 0.1 REQUIRED)
add_executable(solve solve.cc)
target_link_libraries(solve PRIVATE lacuna::lacuna)
