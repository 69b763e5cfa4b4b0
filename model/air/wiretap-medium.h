// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_MEDIUM_H
#define WIRETAP_MEDIUM_H

#include "wiretap-courier.h"

#include "ns3/nstime.h"
#include "ns3/object-factory.h"
#include "ns3/object.h"
#include "ns3/spectrum-converter.h"
#include "ns3/wiretap-ensemble.h"

#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace ns3::wiretap
{

/// A radio that sends noise alone, and switches only at channel updates.
struct NoiseSource
{
    /// Gives the fading from the source to a radio: the true one, an old one or a drawn one.
    using Fading = std::function<SubbandMatrices(const Radio&)>;

    Ptr<Radio> radio;                  ///< Its antennas
    std::function<double()> getPowerW; ///< Its limit, which decides who is in range
    std::function<const std::vector<Beams>&()> getBeams; ///< One for each subband; empty while off
    std::function<double(int64_t)> getPowerAtW;          ///< What it sent at an update; 0 while off
    std::function<std::vector<Beams>(double, const Fading&)> steer; ///< Its beams for a power
    std::function<bool(const Radio&)> protects; ///< Whether it keeps a null on some antennas
};

/**
 * Who is on one channel, and who can hear whom. It is aggregated to the spectrum channel.
 *
 * Eavesdroppers tap the spectrum channel instead of joining it. They then cost no event for each
 * frame, and ns-3's helpers, which expect IP on every node of a channel, do not trip over them.
 */
class Medium : public Object
{
  public:
    /// Reasons to doubt the results, by kind.
    using Warnings = std::map<std::string, std::string>;

    /// @return the TypeId
    static TypeId GetTypeId();

    Medium();
    ~Medium() override;

    /// @return the medium of a channel, which is created on first use
    static Medium& Of(const Radio& radio);

    /// Aggregates a radio to a node, which can carry one of each type.
    static void Aggregate(Ptr<Radio> radio, Ptr<Node> node);

    /// Puts a device's radio on a node and on a channel.
    static void AddTransceiver(Ptr<Receiver> radio, Ptr<Node> node, Ptr<WiretapChannel> channel);

    /// Likewise for a radio that taps the channel. It is aggregated to the node.
    static void AddTap(Ptr<Radio> radio, Ptr<Node> node, Ptr<WiretapChannel> channel);

    /// Likewise for a source of noise.
    static void AddNoiseSource(NoiseSource source, Ptr<Node> node, Ptr<WiretapChannel> channel);

    /// Likewise for a surface.
    static void AddSurface(Ptr<Surface> surface, Ptr<Node> node, Ptr<WiretapChannel> channel);

    /// @return the surfaces, in order of installation
    const std::vector<std::shared_ptr<internal::Reflector>>& GetReflectors() const;

    /// Fixes their settings for the present update.
    void SettleSurfaces() const;

    /// @return the most by which their phases can raise a mean gain; 1 without any
    double GetFocus() const;

    /// @return a node's antennas on a channel: its device's, its eavesdropper's, or else new ones
    /// with the factory's attributes, which a null function leaves as they are
    static Ptr<Radio> FindOrAddAntennas(Ptr<Node> node,
                                        Ptr<WiretapChannel> channel,
                                        const std::function<void(ObjectFactory&)>& configure);

    /// Makes a tap listen through the antennas of its node's transceiver.
    void ShareAntennas(Radio& tap) const;

    /// @return the matrices
    WiretapChannel& GetChannel() const;

    /// @return what they were
    ChannelHistory& GetHistory();

    /// @return what they might have been
    Ensemble& GetEnsemble();

    /// Keeps a reason to doubt the results, with its remedy; the first of each kind counts.
    void Warn(const std::string& kind, const std::function<std::string()>& describe);

    /// @return whether there is one of a kind
    bool HasWarned(const std::string& kind) const;

    /// Forgets a reason that no longer holds.
    void Retract(const std::string& kind);

    /// @return those reasons, past and to come. If nobody ever asks, they go to standard error at
    /// the end.
    std::shared_ptr<const Warnings> CollectWarnings();

    /// @return what carries the signals
    Courier& GetCourier() const;

    /// @{
    /// @return all of a kind, in order of installation
    const std::vector<Ptr<Radio>>& GetTransceivers() const;
    const std::vector<Ptr<Radio>>& GetTaps() const;
    const std::vector<NoiseSource>& GetNoiseSources() const;
    /// @}

    /// @return in that order, a frame's receiver and at least all transceivers who sense it
    std::vector<Receiver*> FindNear(const Radio& tx, double powerW, const Radio* receiver) const;

    /// @return how many interferers and eavesdroppers of a frame are always followed in full
    size_t CountNeighbours() const;

    /// @return a node's transceiver on this channel, or null
    Ptr<Radio> FindTransceiver(Ptr<Node> node) const;

    /// @return whether a transmitter with this power is strong enough at a tap to leak to it
    bool IsOverheard(const Radio& tx, double powerW, const Radio& tap) const;

    /// @return the same for a given mean gain
    bool IsOverheard(const Radio& tx, double powerW, const Radio& tap, double meanGain) const;

    /// @return whether a transmitter with this power is too weak at a radio to get a matrix there
    bool IsFaint(const Radio& tx, double powerW, const Radio& rx) const;

    /// @return the same for a mean power that arrives at each of the radio's antennas
    bool IsFaint(double receivedW, const Radio& rx) const;

    /// @return the propagation delay
    Time GetDelay(const Radio& tx, const Radio& rx) const;

    /// @return a hash of the seed, the run, the stream and two radios, for KeyedRandom
    uint64_t GetKey(const Radio& tx, const Radio& rx) const;

    /// Sends a signal with these powers, one for each subband.
    void Radiate(Ptr<WiretapSignal> signal, Radio& tx, const std::vector<double>& powersW) const;

  protected:
    void DoDispose() override;

  private:
    /// Aborts or warns if the channel has something that a surface's reflections would miss.
    void CheckSurface(Ptr<Surface> surface);

    /// Shows the taps a signal that begins.
    void Tap(Ptr<SpectrumSignalParameters> signal);

    /// @return a foreign signal as the spectrum channel would deliver it to a radio
    Ptr<SpectrumSignalParameters> Propagate(const SpectrumSignalParameters& signal,
                                            const Radio& rx);

    WiretapChannel* m_channel{nullptr};      ///< Aggregated with this
    std::vector<Ptr<Radio>> m_transceivers;  ///< In order of installation
    std::vector<Ptr<Radio>> m_taps;          ///< Likewise
    std::vector<NoiseSource> m_noiseSources; ///< Likewise
    std::unique_ptr<Courier> m_courier;      ///< See GetCourier()
    std::map<SpectrumModelUid_t, SpectrumConverter>
        m_converters;                        ///< From other technologies' bands
    std::optional<ChannelHistory> m_history; ///< Made on first use
    std::optional<Ensemble> m_ensemble;      ///< Likewise
    std::shared_ptr<Warnings> m_warnings{std::make_shared<Warnings>()}; ///< See Warn()
    double m_focus{1};                                                  ///< See GetFocus()
    bool m_areWarningsCollected{false};                                 ///< See CollectWarnings()
    std::map<const Node*, Ptr<Radio>> m_byNode;                         ///< The transceivers
    mutable std::pair<double, double> m_faintSnr{0, 1}; ///< InterferenceCutoffDb, and as a ratio
    mutable std::pair<double, double> m_heardSnr{0, 1}; ///< EavesdropperCutoffDb, likewise
};

} // namespace ns3::wiretap

#endif // WIRETAP_MEDIUM_H
