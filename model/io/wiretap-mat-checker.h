// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_MAT_CHECKER_H
#define WIRETAP_MAT_CHECKER_H

#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

/**
 * Stands between a version 5 MAT-file and libmatio, which reads a truncated or damaged variable as
 * zeros or as noise, and fails on a sound file at the first object that it does not know.
 */
namespace ns3::wiretap::io
{

/// A variable at the top of a file.
struct MatEntry
{
    std::string name; ///< Not empty
    int type;    ///< A matio_classes value; an object is MAT_C_OBJECT, or MAT_C_CHAR if harmless
    uint64_t at; ///< Where it starts in the file
};

/// @return the variables of a file of this many bytes, after checking its lengths and checksums
std::vector<MatEntry> ListMat5(std::istream& file, uint64_t size);

/**
 * Writes a MAT-file of one variable, uncompressed and with its objects emptied. Refuses it unless
 * each array in it holds as much as its size claims.
 */
void IsolateMat5(std::istream& file, const MatEntry& entry, std::iostream& copy);

} // namespace ns3::wiretap::io

#endif // WIRETAP_MAT_CHECKER_H
