# SPDX-License-Identifier: GPL-2.0-or-later
#
# Compiles page.html into the library, with each file that it names as {{FILE}} in that place, and
# with the versions. The run's data goes where it has {{}}.

function(wiretap_embed_page folder)
  file(READ ${folder}/page.html page)
  string(REGEX MATCHALL "{{[a-z.]+}}" marks "${page}")
  set(files ${folder}/page.html)
  foreach(mark ${marks})
    string(REGEX REPLACE "[{}]" "" name ${mark})
    file(READ ${folder}/${name} text)
    string(REPLACE ${mark} "${text}" page "${page}")
    list(APPEND files ${folder}/${name})
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  string(FIND "${page}" "{{}}" place)
  string(SUBSTRING "${page}" 0 ${place} before_data)
  math(EXPR place "${place} + 4")
  string(SUBSTRING "${page}" ${place} -1 after_data)

  # Inside an ns-3 tree the module's project() is not run, so it is read.
  file(STRINGS CMakeLists.txt project_line REGEX "project\\(wiretap VERSION ")
  string(REGEX MATCH "[0-9][0-9.]*" version "${project_line}")
  if(WIRETAP_STANDALONE)
    set(ns3_version ${ns3_VERSION})
  else()
    set(ns3_version ${NS3_VER})
  endif()

  set(output ${CMAKE_CURRENT_BINARY_DIR}/page)
  configure_file(${folder}/parts.h.in ${output}/wiretap-page-parts.h @ONLY)
  set_property(SOURCE ${folder}/wiretap-page.cc APPEND PROPERTY INCLUDE_DIRECTORIES ${output})
endfunction()

wiretap_embed_page(${CMAKE_CURRENT_LIST_DIR})
