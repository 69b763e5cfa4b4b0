// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_PLANNER_H
#define WIRETAP_PLANNER_H

#include "wiretap-activity.h"
#include "wiretap-adaptation.h"
#include "wiretap-coder.h"
#include "wiretap-cooperation.h"
#include "wiretap-power-limits.h"
#include "wiretap-statistics.h"

#include "ns3/object.h"
#include "ns3/traced-callback.h"
#include "ns3/traced-value.h"

#include <map>

namespace ns3::wiretap
{

/// How to send to one neighbour during one channel update.
struct Plan
{
    std::shared_ptr<const Coder> coder; ///< Has the beams, and the rates for each length of frame
    Rates rates;                        ///< Those of the longest frame
    Time pilots{};                      ///< The airtime that goes before the update's first frame
    FriendlyJammers jammers{};          ///< Who must jam during each frame
};

/// Makes a plan for each of a device's links: Knowledge and Adaptation feed the Precoder, and the
/// Coder gives its beams their rates.
class Planner : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// Sets the transmitter whose links these are.
    void SetTransmitter(Ptr<Transceiver> tx);

    /// Sets the time that an update has for pilots and data, and the most that a frame has for
    /// data.
    void SetRoom(Time inUpdate, Time inFrame);

    /// @return what all of the transmitter's frames keep to
    PowerLimits& GetLimits();

    /// @return the plan for a public frame at this rate: isotropic, within the limits
    Plan GetFixedPlan(double rate) const;

    /// @return the present plan for confidential traffic, which is made and traced once an update
    const Plan& GetConfidentialPlan(const Transceiver& peer);

    /// @return the present plan for public unicast: isotropic, with a wide margin
    const Plan& GetPublicPlan(const Transceiver& peer);

    /// @return the mean SNR of each eavesdropper or group that is known to overhear a link
    std::vector<double> ExpectEveSnrs(const Transceiver& peer) const;

    /// @return the mean Rs that a link would get through, over some draws of channels that are then
    /// known without error or delay. No plan is changed or traced.
    double ForecastRate(const Transceiver& peer, size_t draws) const;

    /// Plans a link at every update from now until a time, with traffic or without.
    void Watch(const Transceiver& peer, Time until = Time::Max());

    /// Records that packets of a kind wait for a link in the present update.
    void NoteWaiting(const Transceiver& peer, FrameKind kind);

    /// Adapts a link's plans to what its receiver measured during a frame.
    void Learn(const Transceiver& peer, const Measurement& measurement);

    /// @return for how many updates a plan is kept
    int64_t GetPeriod() const;

    /// @return the transmitter
    const Transceiver& GetTransmitter() const;

    /// @return in order of their nodes, the receivers of the links that were busy in the last
    /// precoder period or are watched; or else of the one that was busy last, if any was
    std::vector<const Transceiver*> FindBusyLinks() const;

    /// @return whether a link had a rate in the last update, but has had no frame since an update
    bool WasPassedOver(const Transceiver& peer, int64_t since) const;

    /// @return all that is known now of one of those links through a surface
    SurfaceProblem DescribeSurface(const internal::Reflector& reflector,
                                   const Transceiver& peer) const;

  protected:
    void DoDispose() override;

  private:
    /// What is kept of one link.
    struct Link
    {
        Plan confidential;              ///< The last confidential plan
        int64_t confidentialUpdate{-1}; ///< The update in which it was last traced
        int64_t knowledgeUpdate{-1};    ///< The update that began its precoder period
        Plan open;                      ///< The last public plan
        int64_t openUpdate{-1};         ///< Its update
        Adaptation adaptation;          ///< What its frames have taught
        bool hasLearnt{false};          ///< Whether that has changed since the rates were set
        Statistics statistics;          ///< Of the eavesdroppers known only so
        Time watchUntil;                ///< See Watch()
        bool isWatched{false};          ///< Whether Refresh() is scheduled
        Activity activity;              ///< When it had packets and frames
    };

    /// @return Bob's whitened channel as it is planned for, with interference and margins
    SubbandMatrices EstimateBob(const Transceiver& peer, const Link& link, int64_t update) const;

    /// @return the confidential plan from the knowledge of an update
    Plan MakePlan(const Transceiver& peer,
                  Link& link,
                  const std::vector<Threat>& present,
                  int64_t update) const;

    /// @return an input with all but the channels
    PrecoderInput BeginInput() const;

    /// @return who is to jam for a link. The threats are made to hear them.
    FriendlyJammers Cooperate(const Transceiver& peer,
                              std::vector<Threat>& threats,
                              const Knowledge& knowledge,
                              int64_t update) const;

    /// @return the plan for a whole input, which the statistics have described
    Plan Decide(PrecoderInput& input, Statistics& statistics, KeyedRandom& random) const;

    /// @return the plan of a coder who expects the eavesdroppers already, for Bob's channel
    Plan Finish(Coder coder, const SubbandMatrices& bob) const;

    /// @return the airtime of the pilots
    Time GetPilotTime() const;

    /// Reports a plan with the rates that the true channels give it.
    void Trace(const Transceiver& peer, const Plan& plan, const std::vector<Threat>& threats);

    /// Plans a watched link, now and at the next update.
    void Refresh(const Transceiver* peer);

    Ptr<Transceiver> m_tx;                      ///< The transmitter
    std::map<const Transceiver*, Link> m_links; ///< By receiver
    PowerLimits m_limits;                       ///< See GetLimits()
    Time m_updateRoom{Time::Max()};             ///< See SetRoom()
    Time m_frameRoom{Time::Max()};              ///< Likewise

    Ptr<Precoder> m_precoder;                      ///< The Precoder attribute
    Ptr<JammerSelector> m_jammerSelector;          ///< The JammerSelector attribute
    Ptr<Code> m_code;                              ///< The Code attribute
    Modulation m_modulation{Modulation::GAUSSIAN}; ///< The Modulation attribute
    Time m_precoderPeriod;                         ///< The PrecoderPeriod attribute
    Time m_watchTime;                              ///< The WatchTime attribute
    double m_targetOutage{0};                      ///< The TargetOutage attribute
    double m_bobMarginDb{0};                       ///< The BobMarginDb attribute
    double m_marginStepDb{0};                      ///< The MarginStepDb attribute
    Imperfections m_imperfections;                 ///< The attributes for Knowledge
    RateRules m_rules;                             ///< The attributes for the Coder

    TracedCallback<const PrecoderUpdate&> m_updateTrace; ///< PrecoderUpdate
    TracedValue<double> m_secrecyRate{0};                ///< SecrecyRate
};

} // namespace ns3::wiretap

#endif // WIRETAP_PLANNER_H
