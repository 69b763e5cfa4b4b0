// SPDX-License-Identifier: GPL-2.0-or-later

// One Precoder for each solver. Users choose them by TypeId, so they need no header.

#include "wiretap-precoder.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-solver.h"

namespace ns3::wiretap
{

/// The secrecy capacity, by the tuned rotation-BFGS.
class RotationBfgsPrecoder : public Precoder
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::wiretap::RotationBfgsPrecoder")
                .SetParent<Precoder>()
                .SetGroupName("Wiretap")
                .AddConstructor<RotationBfgsPrecoder>()
                .AddAttribute("Tolerance",
                              "The gap to prove between the rate and its bound, in bit/s/Hz.",
                              DoubleValue(RotationBfgsOptions().tolerance),
                              MakeDoubleAccessor(&RotationBfgsPrecoder::m_tolerance),
                              MakeDoubleChecker<double>(1e-12))
                .AddAttribute("MaxIterations",
                              "The most steps in one ascent.",
                              UintegerValue(RotationBfgsOptions().maxIterations),
                              MakeUintegerAccessor(&RotationBfgsPrecoder::m_maxIterations),
                              MakeUintegerChecker<uint32_t>(1))
                .AddAttribute("WarmStart",
                              "Whether to start from the link's last answer when it beats GSVD.",
                              BooleanValue(true),
                              MakeBooleanAccessor(&RotationBfgsPrecoder::m_warmStart),
                              MakeBooleanChecker())
                .AddAttribute(
                    "RandomStarts",
                    "The effort: further ascents, from random starts, when the answer is not "
                    "proved. wiretap-solve's default is 24.",
                    UintegerValue(RotationBfgsOptions().randomStarts),
                    MakeUintegerAccessor(&RotationBfgsPrecoder::m_randomStarts),
                    MakeUintegerChecker<uint32_t>(0, 10000))
                .AddAttribute("TightBound",
                              "Whether to pay for a bound that weighs all eavesdroppers at once. "
                              "wiretap-solve does by default.",
                              BooleanValue(RotationBfgsOptions().tightBound),
                              MakeBooleanAccessor(&RotationBfgsPrecoder::m_tightBound),
                              MakeBooleanChecker());
        return tid;
    }

  private:
    Solution DoPrecode(const PrecoderInput& input) override
    {
        return SolveRotationBfgs(input.problem,
                                 {m_tolerance, m_maxIterations, m_randomStarts, m_tightBound},
                                 m_warmStart ? input.previous : nullptr);
    }

    double m_tolerance{0};       ///< The Tolerance attribute
    uint32_t m_maxIterations{0}; ///< The MaxIterations attribute
    bool m_warmStart{false};     ///< The WarmStart attribute
    uint32_t m_randomStarts{0};  ///< The RandomStarts attribute
    bool m_tightBound{false};    ///< The TightBound attribute
};

NS_OBJECT_ENSURE_REGISTERED(RotationBfgsPrecoder);

/// Alternating optimisation and water-filling.
class AowfPrecoder : public Precoder
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::wiretap::AowfPrecoder")
                .SetParent<Precoder>()
                .SetGroupName("Wiretap")
                .AddConstructor<AowfPrecoder>()
                .AddAttribute("Tolerance",
                              "The gain of a round below which it stops, in bit/s/Hz.",
                              DoubleValue(AowfOptions().tolerance),
                              MakeDoubleAccessor(&AowfPrecoder::m_tolerance),
                              MakeDoubleChecker<double>(1e-12))
                .AddAttribute("MaxIterations",
                              "The most rounds.",
                              UintegerValue(AowfOptions().maxIterations),
                              MakeUintegerAccessor(&AowfPrecoder::m_maxIterations),
                              MakeUintegerChecker<uint32_t>(1))
                .AddAttribute("StartFromGsvd",
                              "Whether to start from GSVD's answer, and not from equal powers.",
                              BooleanValue(AowfOptions().startFromGsvd),
                              MakeBooleanAccessor(&AowfPrecoder::m_startFromGsvd),
                              MakeBooleanChecker());
        return tid;
    }

  private:
    Solution DoPrecode(const PrecoderInput& input) override
    {
        return SolveAowf(input.problem, {m_tolerance, m_maxIterations, m_startFromGsvd});
    }

    bool m_startFromGsvd{false}; ///< The StartFromGsvd attribute
    double m_tolerance{0};       ///< The Tolerance attribute
    uint32_t m_maxIterations{0}; ///< The MaxIterations attribute
};

NS_OBJECT_ENSURE_REGISTERED(AowfPrecoder);

/// Defines and registers NAMEPrecoder, which calls SolveNAME and has no attributes.
#define WIRETAP_PLAIN_PRECODER(NAME)                                                               \
    class NAME##Precoder : public Precoder                                                         \
    {                                                                                              \
      public:                                                                                      \
        static TypeId GetTypeId()                                                                  \
        {                                                                                          \
            static TypeId tid = TypeId("ns3::wiretap::" #NAME "Precoder")                          \
                                    .SetParent<Precoder>()                                         \
                                    .SetGroupName("Wiretap")                                       \
                                    .AddConstructor<NAME##Precoder>();                             \
            return tid;                                                                            \
        }                                                                                          \
                                                                                                   \
      private:                                                                                     \
        Solution DoPrecode(const PrecoderInput& input) override                                    \
        {                                                                                          \
            return Solve##NAME(input.problem);                                                     \
        }                                                                                          \
    };                                                                                             \
    NS_OBJECT_ENSURE_REGISTERED(NAME##Precoder)

WIRETAP_PLAIN_PRECODER(Gsvd);
WIRETAP_PLAIN_PRECODER(WaterFilling);
WIRETAP_PLAIN_PRECODER(Isotropic);
WIRETAP_PLAIN_PRECODER(PublishedRotationBfgs);
WIRETAP_PLAIN_PRECODER(RotationFmin);

} // namespace ns3::wiretap
