# SPDX-License-Identifier: GPL-2.0-or-later

if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  cmake_minimum_required(VERSION 3.18)
  project(wiretap VERSION 0.2.0 LANGUAGES C CXX)
  include(utils/standalone.cmake)
endif()

# Eigen 5 refuses a request for 3.4, and Eigen 3.4 one for a range that reaches 5.
find_package(Eigen3 QUIET NO_MODULE)
find_package(GSL QUIET)
if(NOT Eigen3_FOUND OR Eigen3_VERSION VERSION_LESS 3.4 OR NOT GSL_FOUND)
  set(wiretap_missing "wiretap needs Eigen 3.4 or 5, and GSL (Debian: libeigen3-dev libgsl-dev)")
  if(WIRETAP_STANDALONE)
    message(FATAL_ERROR "${wiretap_missing}")
  endif()
  message(STATUS "Skipping contrib/wiretap: ${wiretap_missing}")
  return()
endif()

get_target_property(wiretap_eigen_include Eigen3::Eigen INTERFACE_INCLUDE_DIRECTORIES)
include_directories(SYSTEM ${wiretap_eigen_include} ${GSL_INCLUDE_DIRS})
if(Eigen3_VERSION VERSION_GREATER_EQUAL 5 AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  add_compile_options(-Wno-maybe-uninitialized) # g++ 12 misreads Eigen's own InnerProduct.h
endif()

include(model/monitor/page/page.cmake)
include(model/solver/files.cmake)
include(utils/matio.cmake)
include(test/suites.cmake)

# An ns-3 tree writes a stub for each header only once, so an update that moves one would break it.
if(NOT WIRETAP_STANDALONE)
  file(GLOB wiretap_stubs ${CMAKE_HEADER_OUTPUT_DIRECTORY}/wiretap-*.h)
  foreach(stub ${wiretap_stubs})
    file(STRINGS ${stub} wiretap_line LIMIT_COUNT 1)
    string(REGEX MATCH "^#include \"(/.*)\"$" wiretap_line "${wiretap_line}")
    if(wiretap_line AND NOT EXISTS "${CMAKE_MATCH_1}")
      file(REMOVE ${stub})
    endif()
  endforeach()
endif()

# HEADER_FILES make up wiretap-module.h, and are promises to users.
build_lib(
  LIBNAME wiretap
  SOURCE_FILES
    helper/wiretap-helper-limits.cc
    helper/wiretap-helper-surfaces.cc
    helper/wiretap-helper-tracing.cc
    helper/wiretap-helper.cc
    helper/wiretap-precoder-helper.cc
    helper/wiretap-secure-routing-helper.cc
    helper/wiretap-three-gpp.cc
    model/air/wiretap-arrival-log.cc
    model/air/wiretap-courier.cc
    model/air/wiretap-eavesdropper.cc
    model/air/wiretap-events.cc
    model/air/wiretap-interference.cc
    model/air/wiretap-jammer.cc
    model/air/wiretap-listener-reception.cc
    model/air/wiretap-listener.cc
    model/air/wiretap-medium-surfaces.cc
    model/air/wiretap-medium.cc
    model/air/wiretap-neighbourhood.cc
    model/air/wiretap-threat-leaks.cc
    model/air/wiretap-threat.cc
    model/air/wiretap-transceiver.cc
    model/channel/wiretap-channel-history.cc
    model/channel/wiretap-channel-surfaces.cc
    model/channel/wiretap-channel.cc
    model/channel/wiretap-ensemble.cc
    model/channel/wiretap-fading-model.cc
    model/channel/wiretap-fixed-fading-model.cc
    model/channel/wiretap-held-pairs.cc
    model/channel/wiretap-matrix-based-fading-model.cc
    model/channel/wiretap-path-loss.cc
    model/channel/wiretap-radio.cc
    model/channel/wiretap-rayleigh-fading-model.cc
    model/channel/wiretap-reflector.cc
    model/channel/wiretap-rician-fading-model.cc
    model/channel/wiretap-scattering-fading-model.cc
    model/channel/wiretap-surface.cc
    model/channel/wiretap-trace-fading-model.cc
    model/device/wiretap-aloha.cc
    model/device/wiretap-backoff.cc
    model/device/wiretap-classifier.cc
    model/device/wiretap-framing.cc
    model/device/wiretap-mac-attributes.cc
    model/device/wiretap-mac.cc
    model/device/wiretap-net-device.cc
    model/device/wiretap-phy.cc
    model/device/wiretap-radio-energy-model.cc
    model/device/wiretap-scheduler.cc
    model/device/wiretap-transport-header.cc
    model/device/wiretap-turns.cc
    model/device/wiretap-tx-queue.cc
    model/io/wiretap-bracket-reader.cc
    model/io/wiretap-hdf5-reader.cc
    model/io/wiretap-layout.cc
    model/io/wiretap-mat-checker.cc
    model/io/wiretap-mat-reader.cc
    model/io/wiretap-matrix-file.cc
    model/io/wiretap-matrix-formats.cc
    model/io/wiretap-matrix-source.cc
    model/io/wiretap-npy-reader.cc
    model/io/wiretap-npy-writer.cc
    model/io/wiretap-npz-reader.cc
    model/io/wiretap-output-file.cc
    model/io/wiretap-table-labels.cc
    model/io/wiretap-table-names.cc
    model/io/wiretap-table-reader.cc
    model/io/wiretap-text-cells.cc
    model/io/wiretap-text-cleaner.cc
    model/io/wiretap-text-reader.cc
    model/io/wiretap-variable.cc
    model/link/wiretap-adaptation.cc
    model/link/wiretap-code.cc
    model/link/wiretap-coder.cc
    model/link/wiretap-cooperation.cc
    model/link/wiretap-eve-pool.cc
    model/link/wiretap-finite-length-code.cc
    model/link/wiretap-jammer-selector.cc
    model/link/wiretap-knowledge-surface.cc
    model/link/wiretap-knowledge.cc
    model/link/wiretap-pilots.cc
    model/link/wiretap-planner-attributes.cc
    model/link/wiretap-planner-forecast.cc
    model/link/wiretap-planner-surface.cc
    model/link/wiretap-planner.cc
    model/link/wiretap-power-limits.cc
    model/link/wiretap-statistics.cc
    model/link/wiretap-surface-control.cc
    model/monitor/page/wiretap-attribute-text.cc
    model/monitor/page/wiretap-json.cc
    model/monitor/page/wiretap-page-layout.cc
    model/monitor/page/wiretap-page.cc
    model/monitor/page/wiretap-settings.cc
    model/monitor/page/wiretap-timeline.cc
    model/monitor/page/wiretap-value-groups.cc
    model/monitor/wiretap-accounts.cc
    model/monitor/wiretap-collusion.cc
    model/monitor/wiretap-csv.cc
    model/monitor/wiretap-device-trust.cc
    model/monitor/wiretap-fate.cc
    model/monitor/wiretap-flow-table.cc
    model/monitor/wiretap-frame-counter.cc
    model/monitor/wiretap-journeys.cc
    model/monitor/wiretap-ledger.cc
    model/monitor/wiretap-node-probe.cc
    model/monitor/wiretap-observer.cc
    model/monitor/wiretap-recorder.cc
    model/monitor/wiretap-repetitions.cc
    model/monitor/wiretap-report.cc
    model/monitor/wiretap-scoreboard.cc
    model/monitor/wiretap-secrecy-monitor.cc
    model/monitor/wiretap-stamp.cc
    model/monitor/wiretap-symptoms.cc
    model/precoder/wiretap-artificial-noise-precoder.cc
    model/precoder/wiretap-outage.cc
    model/precoder/wiretap-parallel-streams-precoder.cc
    model/precoder/wiretap-precoder.cc
    model/precoder/wiretap-solver-precoders.cc
    model/precoder/wiretap-surface-controller.cc
    model/routing/wiretap-link-cost.cc
    model/routing/wiretap-link-graph.cc
    model/routing/wiretap-secure-routes.cc
    model/routing/wiretap-secure-routing.cc
    model/wiretap-matrices.cc
    ${wiretap_solver_sources}
  HEADER_FILES
    helper/wiretap-helper.h
    helper/wiretap-precoder-helper.h
    helper/wiretap-secure-routing-helper.h
    model/air/wiretap-eavesdropper.h
    model/air/wiretap-events.h
    model/air/wiretap-jammer.h
    model/channel/wiretap-channel.h
    model/channel/wiretap-fading-model.h
    model/channel/wiretap-fixed-fading-model.h
    model/channel/wiretap-matrix-based-fading-model.h
    model/channel/wiretap-path-loss.h
    model/channel/wiretap-radio.h
    model/channel/wiretap-rayleigh-fading-model.h
    model/channel/wiretap-rician-fading-model.h
    model/channel/wiretap-scattering-fading-model.h
    model/channel/wiretap-surface.h
    model/channel/wiretap-trace-fading-model.h
    model/device/wiretap-classifier.h
    model/device/wiretap-net-device.h
    model/device/wiretap-scheduler.h
    model/io/wiretap-matrix-file.h
    model/io/wiretap-matrix-stack.h
    model/link/wiretap-code.h
    model/link/wiretap-jammer-selector.h
    model/monitor/wiretap-report.h
    model/monitor/wiretap-secrecy-monitor.h
    model/precoder/wiretap-precoder.h
    model/precoder/wiretap-surface-controller.h
    model/routing/wiretap-link-cost.h
    model/wiretap-keyed-random.h
    model/wiretap-matrices.h
    ${wiretap_solver_headers}
  PRIVATE_HEADER_FILES
    helper/wiretap-three-gpp.h
    model/air/wiretap-arrival-log.h
    model/air/wiretap-courier.h
    model/air/wiretap-interference.h
    model/air/wiretap-listener.h
    model/air/wiretap-medium.h
    model/air/wiretap-neighbourhood.h
    model/air/wiretap-threat.h
    model/air/wiretap-transceiver.h
    model/air/wiretap-transmission.h
    model/channel/wiretap-channel-history.h
    model/channel/wiretap-ensemble.h
    model/channel/wiretap-held-pairs.h
    model/channel/wiretap-reflector.h
    model/device/wiretap-access.h
    model/device/wiretap-aloha.h
    model/device/wiretap-backoff.h
    model/device/wiretap-framing.h
    model/device/wiretap-mac-transmission.h
    model/device/wiretap-mac.h
    model/device/wiretap-phy.h
    model/device/wiretap-radio-energy-model.h
    model/device/wiretap-transport-header.h
    model/device/wiretap-turns.h
    model/device/wiretap-tx-queue.h
    model/io/wiretap-layout.h
    model/io/wiretap-mat-checker.h
    model/io/wiretap-matrix-formats.h
    model/io/wiretap-matrix-source.h
    model/io/wiretap-npy-writer.h
    model/io/wiretap-output-file.h
    model/io/wiretap-table.h
    model/io/wiretap-text.h
    model/io/wiretap-variable.h
    model/link/wiretap-activity.h
    model/link/wiretap-adaptation.h
    model/link/wiretap-coder.h
    model/link/wiretap-cooperation.h
    model/link/wiretap-draw.h
    model/link/wiretap-eve-pool.h
    model/link/wiretap-knowledge.h
    model/link/wiretap-pilots.h
    model/link/wiretap-planner.h
    model/link/wiretap-power-limits.h
    model/link/wiretap-statistics.h
    model/link/wiretap-surface-control.h
    model/monitor/page/wiretap-attribute-text.h
    model/monitor/page/wiretap-json.h
    model/monitor/page/wiretap-page-layout.h
    model/monitor/page/wiretap-page.h
    model/monitor/page/wiretap-settings.h
    model/monitor/page/wiretap-timeline.h
    model/monitor/page/wiretap-value-groups.h
    model/monitor/wiretap-accounts.h
    model/monitor/wiretap-collusion.h
    model/monitor/wiretap-csv.h
    model/monitor/wiretap-device-trust.h
    model/monitor/wiretap-fate.h
    model/monitor/wiretap-flow-table.h
    model/monitor/wiretap-frame-counter.h
    model/monitor/wiretap-history.h
    model/monitor/wiretap-journeys.h
    model/monitor/wiretap-ledger.h
    model/monitor/wiretap-node-probe.h
    model/monitor/wiretap-observer.h
    model/monitor/wiretap-recorder.h
    model/monitor/wiretap-repetitions.h
    model/monitor/wiretap-scoreboard.h
    model/monitor/wiretap-stamp.h
    model/monitor/wiretap-symptoms.h
    model/precoder/wiretap-outage.h
    model/routing/wiretap-link-graph.h
    model/routing/wiretap-secure-routes.h
    model/routing/wiretap-secure-routing.h
    model/wiretap-compat.h
    model/wiretap-or-abort.h
    model/wiretap-units.h
    ${wiretap_solver_private_headers}
  LIBRARIES_TO_LINK
    ${libcore}
    ${libnetwork}
    ${libmobility}
    ${libantenna}
    ${libpropagation}
    ${libspectrum}
    ${libenergy}
    ${libinternet}
    ${libtraffic-control}
    ${libapplications}
    ${libstats}
    ${GSL_LIBRARIES}
    ${wiretap_matio_libraries}
  TEST_SOURCES ${wiretap_tests}
)

if(TARGET "${testwiretap}")
  set_property(TARGET ${testwiretap} APPEND PROPERTY LINK_LIBRARIES ${wiretap_test_libraries})
endif()
