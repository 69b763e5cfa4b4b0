# SPDX-License-Identifier: GPL-2.0-or-later
#
# Finds the optional libraries that read matrix files, and sets wiretap_matio_libraries to those
# that are there. A format whose library is missing is refused when a file of it is read.

include(CheckCXXSymbolExists)

set(wiretap_matio_libraries "")

# Gives the SOURCES alone WIRETAP_HAVE_<name> and the library's headers, if its SYMBOL links.
function(wiretap_find_reader name)
  cmake_parse_arguments(arg "" "FILES;HEADER;SYMBOL;DEBIAN" "NAMES;WITH;SOURCES" ${ARGN})
  option(WIRETAP_${name} "Read ${arg_FILES}, if the library is installed" ON)
  if(NOT WIRETAP_${name})
    return()
  endif()
  find_path(WIRETAP_${name}_INCLUDE_DIR ${arg_HEADER} PATH_SUFFIXES hdf5/serial)
  find_library(WIRETAP_${name}_LIBRARY NAMES ${arg_NAMES})
  mark_as_advanced(WIRETAP_${name}_INCLUDE_DIR WIRETAP_${name}_LIBRARY)
  set(CMAKE_REQUIRED_INCLUDES ${WIRETAP_${name}_INCLUDE_DIR})
  set(CMAKE_REQUIRED_LIBRARIES ${WIRETAP_${name}_LIBRARY})
  foreach(other ${arg_WITH})
    find_package(${other} QUIET)
    if(NOT ${other}_FOUND)
      set(lacks_other ON)
    endif()
    list(APPEND CMAKE_REQUIRED_INCLUDES ${${other}_INCLUDE_DIRS})
    list(APPEND CMAKE_REQUIRED_LIBRARIES ${${other}_LIBRARIES})
  endforeach()

  set(is_there OFF)
  if(WIRETAP_${name}_INCLUDE_DIR AND WIRETAP_${name}_LIBRARY AND NOT lacks_other)
    set(CMAKE_REQUIRED_QUIET ON)
    check_cxx_symbol_exists(${arg_SYMBOL} ${arg_HEADER} WIRETAP_${name}_LINKS)
    set(is_there ${WIRETAP_${name}_LINKS})
  endif()
  if(NOT is_there)
    unset(WIRETAP_${name}_LINKS CACHE) # so that it is tried again
    message(STATUS "wiretap will not read ${arg_FILES}: the library is missing or too old "
                   "(Debian: ${arg_DEBIAN})"
    )
    return()
  endif()

  set_property(SOURCE ${arg_SOURCES} APPEND PROPERTY COMPILE_DEFINITIONS WIRETAP_HAVE_${name})
  foreach(folder ${CMAKE_REQUIRED_INCLUDES})
    if(NOT folder IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
      set_property(SOURCE ${arg_SOURCES} APPEND PROPERTY COMPILE_OPTIONS -isystem${folder})
    endif()
  endforeach()
  set(wiretap_matio_libraries ${wiretap_matio_libraries} ${CMAKE_REQUIRED_LIBRARIES} PARENT_SCOPE)
endfunction()

wiretap_find_reader(
  MATIO FILES "version 5 .mat files" DEBIAN "libmatio-dev zlib1g-dev"
  HEADER matio.h NAMES matio SYMBOL Mat_VarReadNextInfo WITH ZLIB
  SOURCES model/io/wiretap-mat-checker.cc model/io/wiretap-mat-reader.cc
          test/io/wiretap-mat-file-test-suite.cc
)
wiretap_find_reader(
  HDF5 FILES "HDF5 and version 7.3 .mat files" DEBIAN libhdf5-dev
  HEADER hdf5.h NAMES hdf5_serial hdf5 SYMBOL H5Dget_num_chunks
  SOURCES model/io/wiretap-hdf5-reader.cc test/io/wiretap-mat-file-test-suite.cc
)
wiretap_find_reader(
  ZIP FILES ".npz files" DEBIAN libzip-dev
  HEADER zip.h NAMES zip SYMBOL zip_discard
  SOURCES model/io/wiretap-npz-reader.cc
)
