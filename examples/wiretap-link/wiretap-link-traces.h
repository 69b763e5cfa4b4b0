// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_LINK_TRACES_H
#define WIRETAP_LINK_TRACES_H

#include "wiretap-link-options.h"

#include "ns3/wiretap-fading-model.h"

namespace ns3::wiretap
{

/// One listener's replayed fading.
struct Trace
{
    Ptr<FadingModel> model; ///< Null if it has no file
    uint32_t antennas;      ///< The listener's
};

/// @return Bob's trace and each eavesdropper's, after setting the sizes in the options to theirs
std::vector<Trace> ReadTraces(const Program& program, Options& o);

} // namespace ns3::wiretap

#endif // WIRETAP_LINK_TRACES_H
