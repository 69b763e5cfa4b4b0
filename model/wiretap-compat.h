// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_COMPAT_H
#define WIRETAP_COMPAT_H

#include "ns3/enum.h"
#include "ns3/matrix-based-channel-model.h"
#include "ns3/phased-array-model.h"
#include "ns3/spectrum-channel.h"
#include "ns3/trace-fading-loss-model.h"

#include <complex>
#include <type_traits>

/**
 * @file
 * Every difference between the supported versions of ns-3, each detected by its feature.
 */

namespace ns3::wiretap::compat
{

/// The attribute value of an enumeration: EnumValue is a template from ns-3.41 on.
template <typename Enum>
auto
MakeEnumValue(Enum value)
{
    return EnumValue(value);
}

/// The accessor of an attribute that is an enumeration.
template <typename Class, typename Enum>
Ptr<const AttributeAccessor>
MakeEnumAccessor(Enum Class::*member)
{
    return MakeAccessorHelper<decltype(MakeEnumValue(Enum{}))>(member);
}

/// @return a time that may be negative in seconds, for which Time::GetSeconds() is undefined in
/// C++17
inline double
ToSeconds(Time time)
{
    return time.GetDouble() / Seconds(1).GetDouble();
}

/// The number of elements of an array, from ns-3.41 on.
template <typename Array>
auto
CountElements(const Array& array) -> decltype(array.GetNumElems())
{
    return array.GetNumElems();
}

/// The number of elements of an array, before ns-3.41.
template <typename Array>
auto
CountElements(const Array& array) -> decltype(array.GetNumberOfElements())
{
    return array.GetNumberOfElements();
}

/// Whether clusters are stored in nested vectors, as before ns-3.38.
template <typename Clusters>
constexpr bool IS_NESTED = !std::is_invocable_v<const Clusters&, size_t, size_t, size_t>;

/// @return the number of clusters in a ChannelMatrix::m_channel
template <typename Clusters>
size_t
CountClusters(const Clusters& clusters)
{
    if constexpr (IS_NESTED<Clusters>)
    {
        return clusters.empty() ? 0 : clusters[0].at(0).size();
    }
    else
    {
        return clusters.GetNumPages();
    }
}

/// @return the gain of cluster n from element s to element u, in a ChannelMatrix::m_channel
template <typename Clusters>
std::complex<double>
GetClusterGain(const Clusters& clusters, size_t u, size_t s, size_t n)
{
    if constexpr (IS_NESTED<Clusters>)
    {
        return clusters[u][s][n];
    }
    else
    {
        return clusters(u, s, n);
    }
}

/// @return a channel's delay model, for which ns-3.37 has no getter
inline Ptr<PropagationDelayModel>
GetDelayModel(const SpectrumChannel& channel)
{
    struct Access : SpectrumChannel
    {
        using SpectrumChannel::m_propagationDelay;
    };

    return channel.*(&Access::m_propagationDelay);
}

/// @return whether a channel has a transmit filter, from ns-3.39 on
template <typename Channel>
auto
HasFilter(Channel& channel) -> decltype(channel.GetSpectrumTransmitFilter(), true)
{
    return static_cast<bool>(channel.GetSpectrumTransmitFilter());
}

/// @return false, before there were any
template <typename Channel, typename... Never>
bool
HasFilter(Channel&, Never...)
{
    return false;
}

/// @return whether a model is the ray tracer that came with ns-3.48
inline bool
IsSionna(const MatrixBasedChannelModel& model)
{
    static TypeId type;
    static const bool exists = TypeId::LookupByNameFailSafe("ns3::SionnaRtChannelModel", &type);
    return exists && model.GetObject<Object>(type);
}

/// @return whether a channel has a WraparoundModel, which older versions lack
inline bool
HasWraparound(const SpectrumChannel& channel)
{
    static TypeId type;
    static const bool exists = TypeId::LookupByNameFailSafe("ns3::WraparoundModel", &type);
    return exists && channel.GetObject<Object>(type);
}

/// Fixes the streams of a spectrum loss model, from ns-3.41 on. @return how many it used
template <typename Loss>
auto
AssignStreams(Loss& loss, int64_t stream) -> decltype(loss.AssignStreams(stream))
{
    return loss.AssignStreams(stream);
}

/// The same before ns-3.41, when only one of them had streams.
template <typename Loss, typename... Never>
int64_t
AssignStreams(Loss& loss, int64_t stream, Never...)
{
    auto* const trace = dynamic_cast<TraceFadingLossModel*>(&loss);
    return trace ? trace->AssignStreams(stream) : 0;
}

} // namespace ns3::wiretap::compat

#endif // WIRETAP_COMPAT_H
