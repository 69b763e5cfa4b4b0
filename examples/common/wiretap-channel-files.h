// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_CHANNEL_FILES_H
#define WIRETAP_CHANNEL_FILES_H

#include "wiretap-program.h"

#include "ns3/wiretap-matrix-source.h"

namespace ns3::wiretap
{

/// The options --bobAxes and --eveAxes.
struct AxesOptions
{
    std::string bob; ///< Or empty for each format's own
    std::string eve; ///< Or empty for Bob's

    /// Offers them on the command line.
    void Add(Program& program);

    /// Refuses words that describe no array.
    void Check(const Program& program) const;
};

/// Reads a program's channels by those options, and tells the user what it has read.
class ChannelFiles
{
  public:
    explicit ChannelFiles(const AxesOptions& axes);

    /// Whose channel a file holds.
    enum Owner
    {
        BOB,   ///< Read first, if at all
        EVE,   ///< Her axes are Bob's unless given
        OTHER, ///< Bob's axes, always
    };

    /// @return the matrices of a file, unless its axes are in doubt
    MatrixStack Read(const std::string& source,
                     Owner owner,
                     io::SurfaceEnd surface = io::SurfaceEnd::NEITHER);

    /**
     * @param option the value of --subbands, if it was given
     * @return the subbands in a case, after refusing files that disagree with it or each other
     */
    uint32_t FindSubbands(std::optional<uint32_t> option) const;

    /// Prints a line for each file on standard error, and then the warnings.
    void Report(const std::string& program, uint32_t subbands) const;

  private:
    /// A file that has been read.
    struct File
    {
        io::Reading reading; ///< What it holds, less the values
        io::Axes axes;       ///< What it was asked for
    };

    /**
     * Bob's words may take another's antennas for cases, or pick one of them. Refuses such a file
     * unless it is as long as his on that axis, and warns if it is.
     */
    void CheckBorrowed(const File& file);

    AxesOptions m_axes;                  ///< As given
    io::Sizes m_bobSizes;                ///< Of Bob's array
    std::vector<std::string> m_warnings; ///< For Report()
    std::vector<File> m_files;           ///< In the order of reading
};

} // namespace ns3::wiretap

#endif // WIRETAP_CHANNEL_FILES_H
