// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_CODE_H
#define WIRETAP_CODE_H

#include "ns3/object.h"
#include "ns3/wiretap-events.h"
#include "ns3/wiretap-keyed-random.h"

namespace ns3::wiretap
{

/**
 * The wiretap code of confidential frames: which rates a frame gets, whether Bob decodes it, and
 * what Eve learns. Rates are in bit/s/Hz, and a frame's length is in channel uses.
 *
 * To add a code, override the methods in which it differs from an endless one. One code may serve
 * many links, so it should keep no state of a link.
 */
class Code : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// @return Rb for Bob as Alice believes him to be; by default his mean. It must not fall with
    /// uses.
    virtual double GetCodewordRate(const InformationDensity& bob, double uses) const;

    /// @return Re against these independent eavesdroppers; by default their largest mean, or 0. It
    /// must not rise with uses.
    virtual double GetRedundancyRate(const std::vector<InformationDensity>& eves,
                                     double uses) const;

    /// @return the information that Bob or Eve gets from one frame; by default the mean
    virtual double DrawInformation(const InformationDensity& density,
                                   double uses,
                                   KeyedRandom& random) const;

    /// @return whether Bob decodes with this information; by default, if it reaches Rb
    virtual bool IsDecoded(const Frame& frame, double information) const;

    /// @return the share, 0 to 1, that Eve learns with it; by default min(Rs, information − Re) /
    /// Rs. It must not fall as her mean information rises.
    virtual double GetLeakedShare(const Frame& frame, double information) const;

    /// @return whether it reads the variances, which cost time and are known for Gaussian symbols
    /// only. Unless this is overridden, they are NaN.
    virtual bool NeedsVariance() const;
};

} // namespace ns3::wiretap

#endif // WIRETAP_CODE_H
