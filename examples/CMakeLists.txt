# SPDX-License-Identifier: GPL-2.0-or-later

# What only the programs use is compiled once, and stays out of the library.
file(GLOB wiretap_common_sources common/*.cc)
add_library(wiretap-common OBJECT EXCLUDE_FROM_ALL ${wiretap_common_sources})
target_link_libraries(wiretap-common PRIVATE ${libwiretap})

# A program is NAME.cc, or the folder NAME/. It also links the modules that follow its name, and an
# ns-3 tree leaves it out if one of them is not enabled.
function(wiretap_add_program name)
  file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${name}.cc ${name}/*.cc)
  build_lib_example(
    NAME ${name}
    SOURCE_FILES ${sources} $<TARGET_OBJECTS:wiretap-common>
    LIBRARIES_TO_LINK ${libwiretap} ${ARGN}
  )
endfunction()

wiretap_add_program(wiretap-benchmark ${libpoint-to-point} ${libwifi})
wiretap_add_program(wiretap-cell)
wiretap_add_program(wiretap-link)
wiretap_add_program(wiretap-map)
wiretap_add_program(wiretap-network ${libaodv} ${libolsr})
wiretap_add_program(wiretap-paper)
wiretap_add_program(wiretap-solve)
wiretap_add_program(wiretap-urban)

# The plain scripts are for users to copy, so they need the library alone.
foreach(name wiretap-custom wiretap-defences wiretap-first wiretap-surface)
  build_lib_example(NAME ${name} SOURCE_FILES ${name}.cc LIBRARIES_TO_LINK ${libwiretap})
endforeach()
