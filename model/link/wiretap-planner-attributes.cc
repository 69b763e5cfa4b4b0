// SPDX-License-Identifier: GPL-2.0-or-later

// The attributes and trace sources of Planner.

#include "wiretap-planner.h"

#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-compat.h"

namespace ns3::wiretap
{
namespace
{

/// @return the accessor of an attribute that is a field of one of the planner's structs
template <typename Value, typename Part, typename Field>
Ptr<const AttributeAccessor>
MakeFieldAccessor(Part Planner::*part, Field Part::*field)
{
    struct Accessor : AccessorHelper<Planner, Value>
    {
        Part Planner::*part;
        Field Part::*field;

        bool DoSet(Planner* planner, const Value* value) const override
        {
            planner->*part.*field = value->Get();
            return true;
        }

        bool DoGet(const Planner* planner, Value* value) const override
        {
            value->Set(planner->*part.*field);
            return true;
        }

        bool HasGetter() const override
        {
            return true;
        }

        bool HasSetter() const override
        {
            return true;
        }
    };

    const auto accessor = Create<Accessor>();
    accessor->part = part;
    accessor->field = field;
    return accessor;
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(Planner);

TypeId
Planner::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::Planner")
            .SetParent<Object>()
            .SetGroupName("Wiretap")
            .AddConstructor<Planner>()
            .AddAttribute("Precoder",
                          "What chooses the covariance.",
                          StringValue("ns3::wiretap::RotationBfgsPrecoder"),
                          MakePointerAccessor(&Planner::m_precoder),
                          MakePointerChecker<Precoder>())
            .AddAttribute("Code",
                          "What sets the rates of confidential frames, and judges them.",
                          StringValue("ns3::wiretap::AsymptoticCode"),
                          MakePointerAccessor(&Planner::m_code),
                          MakePointerChecker<Code>())
            .AddAttribute(
                "Modulation",
                "The symbols of confidential frames: Gaussian, Bpsk, Qpsk, Qam16, Qam64 or "
                "Qam256. With an alphabet, the default precoder is ParallelStreams.",
                compat::MakeEnumValue(Modulation::GAUSSIAN),
                compat::MakeEnumAccessor(&Planner::m_modulation),
                MakeEnumChecker(Modulation::GAUSSIAN,
                                "Gaussian",
                                Modulation::BPSK,
                                "Bpsk",
                                Modulation::QPSK,
                                "Qpsk",
                                Modulation::QAM16,
                                "Qam16",
                                Modulation::QAM64,
                                "Qam64",
                                Modulation::QAM256,
                                "Qam256"))
            .AddAttribute(
                "Pilots",
                "The symbols that Bob sends in each subband at each update, from which "
                "Alice estimates his channel. With 0, she knows it for free.",
                UintegerValue(0),
                MakeFieldAccessor<UintegerValue>(&Planner::m_imperfections, &Imperfections::pilots),
                MakeUintegerChecker<uint32_t>())
            .AddAttribute(
                "FixedCodewordRate",
                "If positive, Rb in bit/s/Hz, whatever Bob's channel and his lost frames.",
                DoubleValue(0),
                MakeFieldAccessor<DoubleValue>(&Planner::m_rules, &RateRules::fixedCodewordRate),
                MakeDoubleChecker<double>(0))
            .AddAttribute("JammerSelector",
                          "If not null, what chooses neighbours to jam during confidential frames.",
                          PointerValue(),
                          MakePointerAccessor(&Planner::m_jammerSelector),
                          MakePointerChecker<JammerSelector>())
            .AddAttribute("PrecoderPeriod",
                          "How long a plan is kept, rounded up to whole channel updates.",
                          TimeValue(Time(0)),
                          MakeTimeAccessor(&Planner::m_precoderPeriod),
                          MakeTimeChecker(Time(0)))
            .AddAttribute("WatchTime",
                          "How long a link is still planned at every update after it last had "
                          "traffic, so that the mean secrecy rate does not depend on the load.",
                          TimeValue(Time(0)),
                          MakeTimeAccessor(&Planner::m_watchTime),
                          MakeTimeChecker(Time(0)))
            .AddAttribute(
                "FixedSecrecyRate",
                "If positive, Rs in bit/s/Hz: the rest of Rb is redundancy, and the "
                "link is silent while it cannot carry Rs.",
                DoubleValue(0),
                MakeFieldAccessor<DoubleValue>(&Planner::m_rules, &RateRules::fixedSecrecyRate),
                MakeDoubleChecker<double>(0))
            .AddAttribute(
                "FixedRedundancyRate",
                "The least Re in bit/s/Hz, for eavesdroppers who are not known.",
                DoubleValue(0),
                MakeFieldAccessor<DoubleValue>(&Planner::m_rules, &RateRules::fixedRedundancyRate),
                MakeDoubleChecker<double>(0))
            .AddAttribute("TargetOutage",
                          "The secrecy outage to allow against all Statistical eavesdroppers.",
                          DoubleValue(0.1),
                          MakeDoubleAccessor(&Planner::m_targetOutage),
                          MakeDoubleChecker<double>(1e-5, 0.99))
            .AddAttribute(
                "BobEstimationError",
                "The share of the power in the estimate of Bob's channel that is error.",
                DoubleValue(0),
                MakeFieldAccessor<DoubleValue>(&Planner::m_imperfections, &Imperfections::bobError),
                MakeDoubleChecker<double>(0, 1))
            .AddAttribute(
                "EveEstimationError",
                "The same for the eavesdroppers whose Csi is Perfect.",
                DoubleValue(0),
                MakeFieldAccessor<DoubleValue>(&Planner::m_imperfections, &Imperfections::eveError),
                MakeDoubleChecker<double>(0, 1))
            .AddAttribute(
                "BobFeedbackDelay",
                "The age of all that is known of Bob's channel, rounded up to whole updates.",
                TimeValue(Time(0)),
                MakeFieldAccessor<TimeValue>(&Planner::m_imperfections, &Imperfections::bobDelay),
                MakeTimeChecker(Time(0)))
            .AddAttribute(
                "EveFeedbackDelay",
                "The same for the eavesdroppers whose Csi is Perfect.",
                TimeValue(Time(0)),
                MakeFieldAccessor<TimeValue>(&Planner::m_imperfections, &Imperfections::eveDelay),
                MakeTimeChecker(Time(0)))
            .AddAttribute(
                "RateMarginDb",
                "Rb is set for a Bob who is this much weaker. The precoder ignores it.",
                DoubleValue(0.5),
                MakeFieldAccessor<DoubleValue>(&Planner::m_rules, &RateRules::rateMarginDb),
                MakeDoubleChecker<double>(0, 100))
            .AddAttribute("BobMarginDb",
                          "Both the precoder and Rb assume a Bob who is this much weaker.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Planner::m_bobMarginDb),
                          MakeDoubleChecker<double>(0, 100))
            .AddAttribute("MarginStepDb",
                          "What each undecoded frame adds to its link's BobMarginDb; each decoded "
                          "one takes a tenth of the sum away.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&Planner::m_marginStepDb),
                          MakeDoubleChecker<double>(0, 100))
            .AddAttribute(
                "RedundancyMargin",
                "Added to the Re that the known eavesdroppers call for, in bit/s/Hz.",
                DoubleValue(0),
                MakeFieldAccessor<DoubleValue>(&Planner::m_rules, &RateRules::redundancyMargin),
                MakeDoubleChecker<double>(0))
            .AddTraceSource(
                "PrecoderUpdate",
                "A link's plan, at each channel update while it has traffic or is watched.",
                MakeTraceSourceAccessor(&Planner::m_updateTrace),
                "ns3::wiretap::PrecoderUpdate::TracedCallback")
            .AddTraceSource("SecrecyRate",
                            "The secrecy rate of the device's latest plan, in bit/s/Hz.",
                            MakeTraceSourceAccessor(&Planner::m_secrecyRate),
                            "ns3::TracedValueCallback::Double");
    return tid;
}

} // namespace ns3::wiretap
