# Defines lacuna::lacuna for C++, and lacuna::c for C.
if(TARGET lacuna::c)
  return()
endif()
get_filename_component(_lacuna_prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_lacuna_prefix "${_lacuna_prefix}/../../.." ABSOLUTE)

add_library(lacuna::c SHARED IMPORTED)
set_target_properties(lacuna::c PROPERTIES
  IMPORTED_LOCATION "${_lacuna_prefix}/lib/liblacuna.so.0"
  INTERFACE_INCLUDE_DIRECTORIES "${_lacuna_prefix}/include"
  INTERFACE_LINK_LIBRARIES gmp)

if(CMAKE_CXX_COMPILER_LOADED)
  include(CMakeFindDependencyMacro)
  find_dependency(absl)
  add_library(lacuna::lacuna INTERFACE IMPORTED)
  set_target_properties(lacuna::lacuna PROPERTIES
    INTERFACE_COMPILE_FEATURES cxx_std_20
    INTERFACE_LINK_LIBRARIES "lacuna::c;gmpxx;absl::statusor;absl::strings;absl::str_format;absl::span")
endif()
unset(_lacuna_prefix)
