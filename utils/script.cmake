# SPDX-License-Identifier: GPL-2.0-or-later
#
# Writes how utils/script.sh builds a user's script, one word to a line: with the library's own
# flags, but no warning as an error, and against every installed module of ns-3.

string(TOUPPER ${CMAKE_BUILD_TYPE} type)
separate_arguments(
  flags UNIX_COMMAND "${CMAKE_CXX_COMPILER_ARG1} ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}}"
)
separate_arguments(linker_flags UNIX_COMMAND "${CMAKE_EXE_LINKER_FLAGS}")
get_directory_property(options COMPILE_OPTIONS)
get_directory_property(link_options LINK_OPTIONS)
get_directory_property(folders INCLUDE_DIRECTORIES)
list(FILTER options EXCLUDE REGEX -Werror)

set(definitions $<TARGET_PROPERTY:wiretap,INTERFACE_COMPILE_DEFINITIONS>)
set(libraries $<TARGET_FILE:wiretap>)
foreach(module ${ns3-all-enabled-modules})
  get_target_property(module_folders ${lib${module}} INTERFACE_INCLUDE_DIRECTORIES)
  if(module_folders)
    list(APPEND folders ${module_folders})
  endif()
  list(APPEND definitions $<TARGET_PROPERTY:${lib${module}},INTERFACE_COMPILE_DEFINITIONS>)
  list(APPEND libraries $<TARGET_FILE:${lib${module}}>)
endforeach()
list(REMOVE_DUPLICATES folders)
list(REMOVE_ITEM folders ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
list(TRANSFORM folders PREPEND -isystem)

set(compile ${CMAKE_CXX_COMPILER} ${flags} ${options} -std=c++${CMAKE_CXX_STANDARD}
            -I${include_dir} ${folders}
)
set(link ${linker_flags} ${link_options})
foreach(target wiretap ${libcore})
  list(APPEND link -Xlinker -rpath -Xlinker $<TARGET_FILE_DIR:${target}>)
endforeach()
if(NOT APPLE)
  # A script may know a module only by the name of a TypeId.
  list(APPEND link -Wl,--no-as-needed)
endif()
list(APPEND link ${libraries} ${GSL_LIBRARIES})

set(definitions "$<FILTER:$<REMOVE_DUPLICATES:${definitions}>,INCLUDE,.>")
list(JOIN compile "\n" compile)
list(JOIN link "\n" link)
file(GENERATE OUTPUT script-compile.txt CONTENT "${compile}\n-D$<JOIN:${definitions},\n-D>\n")
file(GENERATE OUTPUT script-link.txt CONTENT "${link}\n")
