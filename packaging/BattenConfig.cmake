# For find_package(Batten). Its paths are from its own place, so the prefix may be moved.
get_filename_component(_batten_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." REALPATH)
if(NOT TARGET Batten::batten)
  add_library(Batten::batten STATIC IMPORTED)
  set_target_properties(Batten::batten PROPERTIES
    IMPORTED_LOCATION "${_batten_prefix}/lib/libbatten.a"
    INTERFACE_INCLUDE_DIRECTORIES "${_batten_prefix}/include"
    INTERFACE_LINK_LIBRARIES m)

  # The whole module, for Lua 5.4, which the host links.
  add_library(Batten::lua STATIC IMPORTED)
  set_target_properties(Batten::lua PROPERTIES
    IMPORTED_LOCATION "${_batten_prefix}/lib/libbatten-lua.a"
    INTERFACE_LINK_LIBRARIES Batten::batten)
endif()
unset(_batten_prefix)
