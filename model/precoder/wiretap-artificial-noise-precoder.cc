// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-outage.h"
#include "wiretap-precoder.h"

#include "ns3/double.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-artificial-noise.h"
#include "ns3/wiretap-keyed-random.h"

namespace ns3::wiretap
{

/// Sends noise where Bob does not hear it; see SolveWithNoise().
class ArtificialNoisePrecoder : public Precoder
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

  private:
    Solution DoPrecode(const PrecoderInput& input) override;

    double m_signalShare{0};  ///< The SignalShare attribute
    uint32_t m_maxStreams{0}; ///< The MaxStreams attribute
};

NS_OBJECT_ENSURE_REGISTERED(ArtificialNoisePrecoder);

TypeId
ArtificialNoisePrecoder::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::ArtificialNoisePrecoder")
            .SetParent<Precoder>()
            .SetGroupName("Wiretap")
            .AddConstructor<ArtificialNoisePrecoder>()
            .AddAttribute("SignalShare",
                          "The share of the power that carries data. With 0, the best of ten "
                          "shares is chosen at each update, or a half if no eavesdropper is known.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&ArtificialNoisePrecoder::m_signalShare),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("MaxStreams",
                          "The most data streams. One direction is always left for noise.",
                          UintegerValue(MAX_ANTENNAS),
                          MakeUintegerAccessor(&ArtificialNoisePrecoder::m_maxStreams),
                          MakeUintegerChecker<uint32_t>(1));
    return tid;
}

Solution
ArtificialNoisePrecoder::DoPrecode(const PrecoderInput& input)
{
    const bool isBlind = input.problem.eves.empty() && input.eveMeanGains.empty();
    const auto getRedundancy = [&input](const Solution& solution) {
        // The same samples for every share, so that their noise does not decide.
        KeyedRandom random({input.key});
        return FindRedundancy(solution, input, random);
    };
    return internal::SolveWithNoise(input.problem,
                                    {m_signalShare == 0 && isBlind ? 0.5 : m_signalShare,
                                     m_maxStreams,
                                     input.modulation,
                                     getRedundancy});
}

} // namespace ns3::wiretap
