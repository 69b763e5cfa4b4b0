// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_MODULATION_OPTION_H
#define WIRETAP_MODULATION_OPTION_H

#include "wiretap-program.h"

#include "ns3/wiretap-modulation.h"

#include <algorithm>

namespace ns3::wiretap
{

/// The names of the modulations, in their order.
inline const std::vector<std::string> MODULATION_NAMES{"Gaussian",
                                                       "Bpsk",
                                                       "Qpsk",
                                                       "Qam16",
                                                       "Qam64",
                                                       "Qam256"};

/// Adds the option --modulation.
inline void
AddModulation(Program& program, std::string& name)
{
    program.Add(
        "modulation",
        "The symbols; under an alphabet, the precoder is ParallelStreams unless one is given",
        name,
        MODULATION_NAMES);
}

/// @return the modulation that has one of those names
inline Modulation
FindModulation(const std::string& name)
{
    return static_cast<Modulation>(
        std::find(MODULATION_NAMES.begin(), MODULATION_NAMES.end(), name) -
        MODULATION_NAMES.begin());
}

} // namespace ns3::wiretap

#endif // WIRETAP_MODULATION_OPTION_H
