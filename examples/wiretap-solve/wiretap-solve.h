// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SOLVE_H
#define WIRETAP_SOLVE_H

#include "../common/wiretap-channel-files.h"
#include "../common/wiretap-program.h"

#include "ns3/wiretap-modulation.h"
#include "ns3/wiretap-surface-solver.h"

namespace ns3::wiretap::solve
{

/// The command line, checked as far as it can be without reading a file.
struct Options
{
    std::string bob;                             ///< Bob's file
    std::vector<std::string> eves;               ///< The eavesdroppers' files
    std::vector<std::string> protects;           ///< The protected receivers' files
    std::vector<std::string> harvesters;         ///< The harvesters' files
    std::vector<std::string> legs;               ///< The files of a surface's Ht, Hr and each Gr
    AxesOptions axes;                            ///< Of those files
    double power{0};                             ///< The budget
    std::vector<double> antennaPowers;           ///< One for each antenna, one for all, or none
    std::vector<double> protectLimits;           ///< One for each protected receiver
    std::vector<double> harvests;                ///< One for each harvester
    std::string precoder{"RotationBfgs"};        ///< The method
    std::string covariance;                      ///< The output file, or empty
    std::string phases;                          ///< The output file for a surface, or empty
    uint32_t phaseBits{0};                       ///< Of the surface
    bool isReal{false};                          ///< Whether the signalling is
    bool colluding{false};                       ///< Whether the eavesdroppers pool their antennas
    std::optional<uint32_t> subbands;            ///< In each case, unless the files say
    Modulation modulation{Modulation::GAUSSIAN}; ///< Of each stream

    /// @return Bob's file, then the eavesdroppers', the protected receivers', the harvesters' and
    /// the surface's
    std::vector<std::string> ListFiles() const;
};

/// Reads the options, and makes the thorough search the default of RotationBfgs.
Options ParseOptions(Program& program, int argc, char* argv[]);

/// The problems in the input files.
class Cases
{
  public:
    /// Reads the files and says so. Throws unless every case is valid and its limits can hold.
    explicit Cases(const Options& options);

    /// @return how many there are
    size_t GetCount() const
    {
        return m_count;
    }

    /// @return one of them, which has only its direct part unless there is a surface
    SurfaceProblem Get(size_t index) const;

  private:
    /// A file and its matrices.
    struct Input
    {
        std::string name;          ///< As it was given
        MatrixStack matrices;      ///< What it holds
        ChannelFiles::Owner owner; ///< Whose they are
        bool isFromSurface{false}; ///< Whether its columns are elements, and not antennas
    };

    /// @return a further remedy for two files that do not fit, as happens along the wrong axes
    static std::string OfferAxes(const Input& first, const Input& second);

    /// @return the number of cases, after checking that the files fit together and with the options
    size_t Count() const;

    const Options& m_options;    ///< What to make of the files
    std::vector<Input> m_inputs; ///< In the order of Options::ListFiles()
    size_t m_subbands{1};        ///< In each case
    size_t m_count{0};           ///< Of the cases
};

} // namespace ns3::wiretap::solve

#endif // WIRETAP_SOLVE_H
