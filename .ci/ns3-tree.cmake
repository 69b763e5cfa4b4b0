# SPDX-License-Identifier: GPL-2.0-or-later
#
# Read by the ns-3 tree that .ci/ns3-tree builds at -Og, where the solver would be slow to run.

function(wiretap_optimise_solver)
  file(GLOB sources ${CMAKE_SOURCE_DIR}/contrib/wiretap/model/solver/*.cc)
  set_source_files_properties(
    ${sources} TARGET_DIRECTORY libwiretap-obj PROPERTIES COMPILE_OPTIONS -O1
  )
endfunction()
cmake_language(DEFER CALL wiretap_optimise_solver)
