# SPDX-License-Identifier: GPL-2.0-or-later
#
# Sets wiretap_tests and wiretap_test_libraries. This is not in CMakeLists.txt because ns-3 takes
# every module named there as one that wiretap cannot be built without.

set(wiretap_tests
    examples/common/wiretap-picture.cc
    examples/common/wiretap-saturate.cc
    test/air/wiretap-interference-test-suite.cc
    test/air/wiretap-scale-test-suite.cc
    test/channel/wiretap-fading-test-suite.cc
    test/channel/wiretap-scattering-test-suite.cc
    test/device/wiretap-access-test-suite.cc
    test/device/wiretap-aloha-test-suite.cc
    test/device/wiretap-energy-test-suite.cc
    test/device/wiretap-scheduler-test-suite.cc
    test/helper/wiretap-misuse-test-suite.cc
    test/helper/wiretap-reference-test-suite.cc
    test/io/wiretap-axes-test-suite.cc
    test/io/wiretap-mat-file-test-suite.cc
    test/io/wiretap-npy-file-test-suite.cc
    test/io/wiretap-output-file-test-suite.cc
    test/io/wiretap-text-file-test-suite.cc
    test/link/wiretap-adaptation-test-suite.cc
    test/link/wiretap-belief-test-suite.cc
    test/link/wiretap-code-test-suite.cc
    test/link/wiretap-cooperation-test-suite.cc
    test/link/wiretap-knowledge-test-suite.cc
    test/link/wiretap-link-test-suite.cc
    test/link/wiretap-pilots-test-suite.cc
    test/link/wiretap-power-limits-test-suite.cc
    test/link/wiretap-surface-control-test-suite.cc
    test/link/wiretap-surface-link-test-suite.cc
    test/link/wiretap-threat-test-suite.cc
    test/monitor/wiretap-ledger-test-suite.cc
    test/monitor/wiretap-monitor-test-suite.cc
    test/monitor/wiretap-warning-test-suite.cc
    test/precoder/wiretap-precoder-limits-test-suite.cc
    test/programs/wiretap-picture-test-suite.cc
    test/release/wiretap-release-test-suite.cc
    test/routing/wiretap-secure-routing-test-suite.cc
    test/wiretap-scenario.cc
    test/wiretap-test.cc
    ${wiretap_solver_tests}
)
set(wiretap_test_libraries ${GSL_LIBRARIES} ${wiretap_matio_libraries})

# Adds a suite if the modules that it needs are enabled.
function(wiretap_add_suite source)
  foreach(module ${ARGN})
    if(NOT module IN_LIST ns3-all-enabled-modules)
      message(STATUS "Leaving out ${source}, which needs the ${module} module")
      return()
    endif()
    list(APPEND wiretap_test_libraries ${lib${module}})
  endforeach()
  set(wiretap_tests ${wiretap_tests} ${source} PARENT_SCOPE)
  set(wiretap_test_libraries ${wiretap_test_libraries} PARENT_SCOPE)
endfunction()

wiretap_add_suite(test/device/wiretap-network-test-suite.cc flow-monitor point-to-point)
wiretap_add_suite(test/device/wiretap-routing-test-suite.cc aodv olsr)
wiretap_add_suite(test/air/wiretap-wifi-test-suite.cc wifi)
set(wiretap_journey_tests
    test/monitor/wiretap-audit-test-suite.cc test/monitor/wiretap-auditor.cc
    test/monitor/wiretap-chain.cc test/monitor/wiretap-journey-test-suite.cc
    test/monitor/wiretap-relay-test-suite.cc
)
wiretap_add_suite(
  "${wiretap_journey_tests}" aodv bridge csma dsdv olsr point-to-point virtual-net-device wifi
)

set_source_files_properties(
  test/helper/wiretap-reference-test-suite.cc test/release/wiretap-release-test-suite.cc
  PROPERTIES COMPILE_DEFINITIONS WIRETAP_SOURCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}"
)
