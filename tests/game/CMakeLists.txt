# A small game, which .ci/games builds outside the checkout in each way that Batten can be had.
cmake_minimum_required(VERSION 3.16)
project(Game LANGUAGES C)

if(HOW STREQUAL subdirectory)
  add_subdirectory(${SOURCE} batten)
elseif(HOW STREQUAL fetch)
  include(FetchContent)
  FetchContent_Declare(Batten SOURCE_DIR ${SOURCE})
  FetchContent_MakeAvailable(Batten)
else()
  find_package(Batten 0.4 REQUIRED)
endif()

add_executable(game game.c)
target_link_libraries(game Batten::batten)
add_executable(terrain terrain.c)
target_link_libraries(terrain Batten::batten)

if(BATTEN_LUA)
  add_executable(scripted scripted.c)
  target_link_libraries(scripted Batten::lua lua5.4)
endif()
