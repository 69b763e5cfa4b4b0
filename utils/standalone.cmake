# SPDX-License-Identifier: GPL-2.0-or-later
#
# Stands in for ns-3's build system when the module is built alone, against an installed ns-3:
# defines build_lib(), build_lib_example() and the ${lib...} variables.

set(WIRETAP_STANDALONE ON)
option(WIRETAP_WERROR "Treat compiler warnings as errors" OFF)
option(WIRETAP_SANITIZE "Build with AddressSanitizer, LeakSanitizer and UBSan" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of release builds" FORCE)
endif()
if(NOT CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 17)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)

add_compile_options(-Wall $<$<BOOL:${WIRETAP_WERROR}>:-Werror>)
if(WIRETAP_SANITIZE)
  # With Eigen's and the standard library's own checks, and a quicker compilation.
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -D_GLIBCXX_ASSERTIONS")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set(CMAKE_INSTALL_RPATH $ORIGIN/${bin_to_lib})

find_package(ns3 REQUIRED)
# The package lists its modules nowhere else. They are ns3::libNAME, and ns3::NAME from ns-3.43.
set(declaration "^add_library\\((ns3::(lib)?([^ ]+)) (SHARED|STATIC)")
file(STRINGS ${ns3_DIR}/ns3Targets.cmake declarations REGEX "${declaration}")
foreach(line ${declarations})
  string(REGEX MATCH "${declaration}" line "${line}")
  set(lib${CMAKE_MATCH_3} ${CMAKE_MATCH_1})
  list(APPEND ns3-all-enabled-modules ${CMAKE_MATCH_3})
endforeach()
set(libwiretap wiretap)
set(testwiretap wiretap-test)

function(build_lib)
  cmake_parse_arguments(
    arg "" LIBNAME "SOURCE_FILES;HEADER_FILES;PRIVATE_HEADER_FILES;LIBRARIES_TO_LINK;TEST_SOURCES"
    ${ARGN}
  )

  # As in an ns-3 tree, every header is reached as "ns3/NAME".
  set(include_dir ${CMAKE_BINARY_DIR}/include)
  file(MAKE_DIRECTORY ${include_dir}/ns3)
  set(module_header "")
  foreach(header ${arg_HEADER_FILES} ${arg_PRIVATE_HEADER_FILES})
    get_filename_component(name ${header} NAME)
    file(CREATE_LINK ${CMAKE_SOURCE_DIR}/${header} ${include_dir}/ns3/${name} SYMBOLIC)
    if(header IN_LIST arg_HEADER_FILES)
      string(APPEND module_header "#include <ns3/${name}>\n")
    endif()
  endforeach()
  file(CONFIGURE OUTPUT ${include_dir}/ns3/wiretap-module.h CONTENT "${module_header}")

  add_library(wiretap SHARED ${arg_SOURCE_FILES})
  set_target_properties(wiretap PROPERTIES OUTPUT_NAME ns3-wiretap)
  target_include_directories(wiretap PUBLIC $<BUILD_INTERFACE:${include_dir}>)
  target_compile_definitions(wiretap PUBLIC NS3_LOG_ENABLE NS3_ASSERT_ENABLE)
  target_compile_features(wiretap PUBLIC cxx_std_17)
  # These let the library inline its own functions and square roots, and change no result.
  target_compile_options(
    wiretap PRIVATE -fno-math-errno $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>
  )
  if(WIRETAP_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
    # The checks make Eigen's smallest functions look too large to inline, at twice the run time.
    target_compile_options(wiretap PRIVATE "SHELL:-mllvm -inline-threshold=1000")
  endif()
  foreach(library Eigen3::Eigen ${arg_LIBRARIES_TO_LINK})
    if(TARGET ${library})
      target_link_libraries(wiretap PUBLIC ${library})
    else()
      target_link_libraries(wiretap PRIVATE ${library})
    endif()
  endforeach()
  # Parsing these is most of the time that a small source file takes to compile.
  set(common_headers <Eigen/Dense> <ns3/double.h> <ns3/node.h> <ns3/packet.h> <ns3/simulator.h>
                     <ns3/spectrum-channel.h> <ns3/traced-value.h>
  )
  target_precompile_headers(wiretap PRIVATE ${common_headers})

  add_executable(wiretap-test EXCLUDE_FROM_ALL utils/test-runner.cc ${arg_TEST_SOURCES})
  target_link_libraries(wiretap-test wiretap)
  target_precompile_headers(wiretap-test PRIVATE ${common_headers} <ns3/test.h> <ns3/trace-helper.h>)

  # Scripts written for a release see only the public headers that they name.
  foreach(name custom first interface)
    add_executable(released-${name} EXCLUDE_FROM_ALL test/release/0.1.0/wiretap-${name}.cc)
    target_link_libraries(released-${name} wiretap)
    target_compile_options(released-${name} PRIVATE -O0) # compiles sooner
    add_dependencies(wiretap-test released-${name})
  endforeach()

  add_executable(page-scenario EXCLUDE_FROM_ALL test/programs/page-scenario.cc)
  target_link_libraries(page-scenario wiretap ${libpoint-to-point} ${libwifi})
  target_compile_options(page-scenario PRIVATE -O0)
  add_dependencies(wiretap-test page-scenario)

  install(FILES ${arg_HEADER_FILES} ${include_dir}/ns3/wiretap-module.h
          DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ns3
  )
  add_subdirectory(examples)
  target_precompile_headers(
    wiretap-common PRIVATE <Eigen/Core> <ns3/applications-module.h> <ns3/core-module.h>
    <ns3/internet-module.h> <ns3/mobility-module.h> <ns3/spectrum-channel.h>
  )
  include(utils/package.cmake)
  include(utils/script.cmake)
endfunction()

function(build_lib_example)
  cmake_parse_arguments(arg "" NAME "SOURCE_FILES;HEADER_FILES;LIBRARIES_TO_LINK" ${ARGN})
  add_executable(${arg_NAME} ${arg_SOURCE_FILES})
  target_link_libraries(${arg_NAME} ${arg_LIBRARIES_TO_LINK})
  target_precompile_headers(${arg_NAME} REUSE_FROM wiretap-common)
  install(TARGETS ${arg_NAME})
endfunction()
