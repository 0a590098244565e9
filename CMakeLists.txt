cmake_minimum_required(VERSION 3.18)
project(gamecert LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(GAMECERT_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

# Full optimisation is slow to compile. What the kernels need of it is that the loops over the words
# of a narrow bit set are unrolled. The last option lets GCC use 512 MB before it collects garbage.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  list(APPEND options -fno-inline-functions -fpeel-loops --param=max-completely-peel-times=8
       --param=ggc-min-heapsize=524288)
endif()
if(NOT MSVC AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  list(APPEND options -mpopcnt)
endif()
if(GAMECERT_SANITIZE)
  list(APPEND options -O1 -g1 -fsanitize=${GAMECERT_SANITIZE})
  add_link_options(-fsanitize=${GAMECERT_SANITIZE})
endif()

function(add_kernel name)
  nanobind_add_module(${name} NOMINSIZE ${ARGN})
  set_target_properties(${name} PROPERTIES DEFINE_SYMBOL "")
  target_compile_options(${name} PRIVATE ${options})
  target_include_directories(${name} PRIVATE native)
  target_link_libraries(${name} PRIVATE Threads::Threads)
endfunction()

# A precompiled header serves only targets that are compiled alike, so an empty kernel owns it.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_kernel(precompiled ${CMAKE_BINARY_DIR}/empty.cpp)
set_target_properties(precompiled PROPERTIES SUFFIX .unused)
target_precompile_headers(precompiled PRIVATE native/precompiled.hpp)

# Each folder native/*/NAME with a module.cpp is one extension module, gamecert._native.NAME.
file(GLOB modules CONFIGURE_DEPENDS native/*/*/module.cpp)
foreach(module ${modules})
  get_filename_component(folder ${module} DIRECTORY)
  get_filename_component(name ${folder} NAME)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_kernel(${name} ${sources})
  target_precompile_headers(${name} REUSE_FROM precompiled)
  install(TARGETS ${name} LIBRARY DESTINATION gamecert/_native)
endforeach()

# grundy's loops run over rows of any length, and need all of -O3. treecheck is as fast with -O1.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_BUILD_TYPE STREQUAL "Release"
   AND NOT GAMECERT_SANITIZE)
  target_compile_options(grundy PRIVATE -O3 -finline-functions --param=max-completely-peel-times=16)
  target_compile_options(treecheck PRIVATE -O1)
endif()

# nanobind's own library only carries calls in and out, so it is one file, lightly optimised.
if(TARGET nanobind-static AND NOT MSVC)
  set_target_properties(nanobind-static PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(nanobind-static PRIVATE -Og)
endif()
