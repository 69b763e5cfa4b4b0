# SPDX-License-Identifier: GPL-2.0-or-later
#
# The solver for other languages. This is a project of its own, since it needs no ns-3.

cmake_minimum_required(VERSION 3.18)
get_filename_component(root .. ABSOLUTE)
file(STRINGS ${root}/CMakeLists.txt version REGEX "project\\(wiretap VERSION")
string(REGEX MATCH "[0-9][0-9.]*" version "${version}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${root}/CMakeLists.txt)
project(wiretap-bindings VERSION ${version} LANGUAGES C CXX)

set(WIRETAP_FOR "" CACHE STRING "A list of Python, Octave and Matlab")
option(WIRETAP_WERROR "Treat compiler warnings as errors" OFF)
if(NOT WIRETAP_FOR MATCHES "^(Python|Octave|Matlab|;)+$")
  message(FATAL_ERROR "Give -DWIRETAP_FOR=Python, Octave or Matlab")
endif()

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of release builds" FORCE)
endif()
if(NOT CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 17)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
# The host may have loaded another Eigen, whose symbols must not replace these.
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
add_compile_options(-Wall $<$<BOOL:${WIRETAP_WERROR}>:-Werror>)

find_package(Eigen3 QUIET NO_MODULE)
find_package(GSL QUIET)
find_package(Threads REQUIRED)
if(NOT Eigen3_FOUND OR Eigen3_VERSION VERSION_LESS 3.4 OR NOT GSL_FOUND)
  message(FATAL_ERROR "wiretap needs Eigen 3.4 or later and GSL (Debian: libeigen3-dev libgsl-dev)")
endif()

# As in an ns-3 tree, the solver's headers are reached as "ns3/NAME".
include(${root}/model/solver/files.cmake)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include/ns3)
foreach(header model/wiretap-matrices.h ${wiretap_solver_headers} ${wiretap_solver_private_headers})
  get_filename_component(name ${header} NAME)
  file(CREATE_LINK ${root}/${header} ${PROJECT_BINARY_DIR}/include/ns3/${name} SYMBOLIC)
endforeach()
list(TRANSFORM wiretap_solver_sources PREPEND ${root}/)

add_library(
  wiretap-core STATIC
  core/wiretap-batch-arguments.cc
  core/wiretap-batch-axes.cc
  core/wiretap-batch-cases.cc
  core/wiretap-batch-methods.cc
  core/wiretap-batch-threads.cc
  core/wiretap-batch.cc
  ${root}/model/wiretap-matrices.cc
  ${wiretap_solver_sources}
)
target_include_directories(wiretap-core PUBLIC core ${PROJECT_BINARY_DIR}/include)
target_link_libraries(wiretap-core PUBLIC Eigen3::Eigen GSL::gsl Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(wiretap-core INTERFACE WIRETAP_VERSION="${PROJECT_VERSION}")
target_precompile_headers(wiretap-core PRIVATE <Eigen/Core>)

if(Python IN_LIST WIRETAP_FOR)
  find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
  execute_process(
    COMMAND ${Python_EXECUTABLE} -c "import pybind11; print(pybind11.get_include(), end='')"
    OUTPUT_VARIABLE pybind11_include
  )
  if(NOT pybind11_include)
    message(FATAL_ERROR "${Python_EXECUTABLE} needs pybind11 (Debian: python3-pybind11)")
  endif()
  python_add_library(wiretap-python MODULE python/wiretap-python.cc)
  set_target_properties(wiretap-python PROPERTIES OUTPUT_NAME _core)
  target_include_directories(wiretap-python SYSTEM PRIVATE ${pybind11_include})
  target_link_libraries(wiretap-python PRIVATE wiretap-core)

  add_library(wiretap-plain-loop MODULE EXCLUDE_FROM_ALL benchmark/wiretap-plain-loop.cc)
  target_link_libraries(wiretap-plain-loop PRIVATE wiretap-core)
endif()

if(Octave IN_LIST WIRETAP_FOR)
  find_program(MKOCTFILE mkoctfile)
  if(NOT MKOCTFILE)
    message(FATAL_ERROR "The MEX function needs Octave's mkoctfile (Debian: octave-dev)")
  endif()
  execute_process(
    COMMAND ${MKOCTFILE} -p OCTINCLUDEDIR OUTPUT_VARIABLE octave_include
    OUTPUT_STRIP_TRAILING_WHITESPACE
  )
  add_library(wiretap-mex OBJECT mex/wiretap-mex.cc)
  set_target_properties(wiretap-mex PROPERTIES CXX_VISIBILITY_PRESET default)
  target_include_directories(wiretap-mex SYSTEM PRIVATE ${octave_include})
  target_link_libraries(wiretap-mex PRIVATE wiretap-core)
  # Only mkoctfile knows what its Octave wants linked. It cannot take a path with spaces.
  get_filename_component(gsl_folder ${GSL_LIBRARY} DIRECTORY)
  add_custom_command(
    OUTPUT octave/wiretap_solve.mex
    COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_OBJECTS:wiretap-mex> wiretap-mex.o
    COMMAND ${MKOCTFILE} --mex -o octave/wiretap_solve.mex wiretap-mex.o
            $<TARGET_FILE_NAME:wiretap-core> -L${gsl_folder} -lgsl -lgslcblas
    DEPENDS wiretap-core wiretap-mex $<TARGET_OBJECTS:wiretap-mex>
  )
  add_custom_target(wiretap-octave ALL DEPENDS octave/wiretap_solve.mex)
  configure_file(mex/wiretap_solve.m octave/wiretap_solve.m COPYONLY)
endif()

if(Matlab IN_LIST WIRETAP_FOR)
  find_package(Matlab REQUIRED)
  matlab_add_mex(
    NAME wiretap-matlab SRC mex/wiretap-mex.cc OUTPUT_NAME wiretap_solve LINK_TO wiretap-core R2017b
  )
  set_target_properties(wiretap-matlab PROPERTIES LIBRARY_OUTPUT_DIRECTORY matlab)
  configure_file(mex/wiretap_solve.m matlab/wiretap_solve.m COPYONLY)
endif()
