// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-cooperation.h"

#include "ns3/abort.h"
#include "ns3/wiretap-subspace.h"

namespace ns3::wiretap
{

FriendlyJammer::FriendlyJammer(Transceiver& radio, const Radio& bob)
    : m_radio(radio)
{
    m_source.radio = &radio;
    m_source.getPowerW = [&radio] { return radio.GetTxPowerW(); };
    m_source.getBeams = [this]() -> const std::vector<Beams>& { return GetBeams()->noise; };
    m_source.getPowerAtW = [&radio](int64_t) { return radio.GetTxPowerW(); };
    m_source.steer = [&bob](double powerW, const NoiseSource::Fading& getFading) {
        return SpreadUnheard(getFading(bob), powerW);
    };
    m_source.protects = [&bob](const Radio& other) { return other.GetNode() == bob.GetNode(); };
}

Transceiver&
FriendlyJammer::GetRadio() const
{
    return m_radio;
}

const std::shared_ptr<const Solution>&
FriendlyJammer::GetBeams()
{
    WiretapChannel& channel = m_radio.GetMedium().GetChannel();
    if (std::exchange(m_update, channel.GetUpdate()) != channel.GetUpdate())
    {
        Solution beams;
        beams.noise = m_source.steer(m_radio.GetTxPowerW(), [&](const Radio& bob) {
            return channel.GetFading(m_radio, bob, m_update);
        });
        beams.signal.assign(beams.noise.size(), {Eigen::MatrixXcd(m_radio.GetAntennas(), 0), {}});
        m_beams = std::make_shared<const Solution>(std::move(beams));
    }
    return m_beams;
}

const NoiseSource&
FriendlyJammer::GetSource() const
{
    return m_source;
}

FriendlyJammers
ChooseJammers(JammerSelector& selector,
              const Transceiver& alice,
              const Transceiver& bob,
              const std::vector<Threat>& threats,
              const Knowledge& knowledge,
              int64_t update)
{
    Medium& medium = alice.GetMedium();
    const auto view = [&](const Transceiver& sender) {
        const double gain = medium.GetChannel().GetMeanGain(alice, sender);
        return SenderView{sender.GetNode()->GetId(),
                          sender.GetAntennas(),
                          alice.GetTxPowerW() * gain / sender.GetNoisePowerW(),
                          knowledge.ExpectSnrs(sender, threats, update)};
    };
    std::vector<Transceiver*> radios;
    std::vector<SenderView> candidates;
    const auto canNull = [&](const auto& other) {
        return &*other != &alice && other->GetAntennas() > bob.GetAntennas();
    };
    for (Receiver* radio : medium.FindNear(alice, alice.GetTxPowerW(), nullptr))
    {
        auto* other = static_cast<Transceiver*>(radio);
        if (canNull(other) && other->CanJamFor(alice) &&
            !other->GetNode()->GetObject<Eavesdropper>())
        {
            radios.push_back(other);
            candidates.push_back(view(*other));
        }
    }
    if (std::none_of(medium.GetTransceivers().begin(), medium.GetTransceivers().end(), canNull))
    {
        medium.Warn("no jammer", [&] {
            return "Nobody can jam for the links to node " +
                   std::to_string(bob.GetNode()->GetId()) +
                   ". A null on it takes a device with more antennas than it has.";
        });
    }
    if (candidates.empty())
    {
        return {};
    }
    FriendlyJammers jammers;
    for (const size_t position : selector.Choose(view(alice), candidates))
    {
        NS_ABORT_MSG_UNLESS(position < radios.size() && radios[position],
                            "A jammer selector chose position "
                                << position << " of " << radios.size()
                                << " candidates; count them from 0, and choose each once");
        jammers.push_back(
            std::make_shared<FriendlyJammer>(*std::exchange(radios[position], nullptr), bob));
    }
    return jammers;
}

void
AddJammers(std::vector<Threat>& threats, const FriendlyJammers& jammers)
{
    for (const auto& jammer : jammers)
    {
        for (Threat& threat : threats)
        {
            threat.AddNoiseSource(jammer->GetSource());
        }
    }
}

} // namespace ns3::wiretap
