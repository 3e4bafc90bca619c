# For a CMake project that embeds Batten, by add_subdirectory or FetchContent: see docs/games.md. Premake builds the
# project itself.
cmake_minimum_required(VERSION 3.16)
project(Batten LANGUAGES C)

option(BATTEN_SMALL "Leave out what only buys speed" OFF)
set(BATTEN_LUA "" CACHE STRING "The target of the host's Lua, or the folder of its lua.h; gives Batten::lua")

function(batten_library target alias headers)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_library(${target} STATIC ${sources})
  add_library(Batten::${alias} ALIAS ${target})
  target_include_directories(${target} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/${headers})
  set_target_properties(${target} PROPERTIES C_STANDARD 11)
  # The same bits everywhere need IEEE arithmetic, whatever the host compiles its own files with.
  if(MSVC)
    target_compile_options(${target} PRIVATE /fp:precise)
  else()
    target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off)
  endif()
endfunction()

batten_library(batten batten engine engine/*/*.c)
target_compile_definitions(batten PRIVATE $<$<BOOL:${BATTEN_SMALL}>:BATTEN_SMALL>)
if(NOT WIN32)
  target_link_libraries(batten PUBLIC m)
endif()

# Each vector kernel has a number type of its own, so it cannot share a unit.
file(GLOB kernels engine/kernels/*.c)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(BATTEN_LUA)
  batten_library(batten-lua lua bindings bindings/core/*.c)
  set_target_properties(batten-lua PROPERTIES UNITY_BUILD OFF)
  target_link_libraries(batten-lua PUBLIC batten)
  if(IS_DIRECTORY "${BATTEN_LUA}")
    target_include_directories(batten-lua SYSTEM PUBLIC ${BATTEN_LUA})
  else()
    target_link_libraries(batten-lua PUBLIC ${BATTEN_LUA})
  endif()
endif()
