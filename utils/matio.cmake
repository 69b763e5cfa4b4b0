# SPDX-License-Identifier: GPL-2.0-or-later
#
# Finds libmatio, which reads MATLAB files, and the zlib that checks them. Sets
# wiretap_matio_libraries, which is empty without them.

option(WIRETAP_MATIO "Read MATLAB files, if libmatio is installed" ON)

set(wiretap_matio_libraries "")
if(WIRETAP_MATIO)
  find_path(WIRETAP_MATIO_INCLUDE_DIR matio.h)
  find_library(WIRETAP_MATIO_LIBRARY matio)
  mark_as_advanced(WIRETAP_MATIO_INCLUDE_DIR WIRETAP_MATIO_LIBRARY)
  find_package(ZLIB QUIET)
  if(WIRETAP_MATIO_INCLUDE_DIR AND WIRETAP_MATIO_LIBRARY AND ZLIB_FOUND)
    include_directories(SYSTEM ${WIRETAP_MATIO_INCLUDE_DIR} ${ZLIB_INCLUDE_DIRS})
    set_property(
      SOURCE model/io/wiretap-mat-checker.cc model/io/wiretap-mat-reader.cc
             test/io/wiretap-mat-file-test-suite.cc
      APPEND PROPERTY COMPILE_DEFINITIONS WIRETAP_HAVE_MATIO
    )
    set(wiretap_matio_libraries ${WIRETAP_MATIO_LIBRARY} ${ZLIB_LIBRARIES})
  else()
    message(STATUS "wiretap will not read .mat files: libmatio or zlib is missing "
                   "(Debian: libmatio-dev zlib1g-dev)"
    )
  endif()
endif()
