// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_CHANNEL_H
#define WIRETAP_CHANNEL_H

#include "wiretap-fading-model.h"
#include "wiretap-path-loss.h"
#include "wiretap-radio.h"

#include "ns3/nstime.h"
#include "ns3/object.h"

#include <map>
#include <memory>
#include <set>

namespace ns3::wiretap
{
namespace internal
{
struct Held;
class HeldPairs;
struct Light;
class Reflector;
} // namespace internal

class Surface;

/**
 * The true matrices between the radios on one spectrum channel, to which it is aggregated.
 *
 * A matrix is fading × path loss. It is computed when first asked for, and held until the next
 * update, so a transmitter plans with the very loss that its signal then suffers. It includes what
 * the surfaces reflect. With a surface as one end it is that leg, with the elements' gain.
 */
class WiretapChannel : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    WiretapChannel();
    ~WiretapChannel() override;

    /// Replaces the fading between two nodes. The model's matrices are those from tx to rx.
    void SetFadingModel(Ptr<Node> tx, Ptr<Node> rx, Ptr<FadingModel> model);

    /// @return the spectrum channel, with the loss and delay models
    Ptr<SpectrumChannel> GetSpectrumChannel() const;

    /// @return the width of the whole band
    double GetBandwidthHz() const;

    /// @return the wavelength at the centre of the band
    double GetWavelengthM() const;

    /// @return the number of subbands
    uint32_t GetSubbands() const;

    /// @return the time for which matrices are held
    Time GetUpdatePeriod() const;

    /// @return the number of updates since time 0
    int64_t GetUpdate() const;

    /// @return the time until the next update
    Time GetTimeToUpdate() const;

    /// @return the present mean power gain from one antenna to another; 0 on the same node.
    /// Surfaces count as if their phases were random.
    double GetMeanGain(const Radio& tx, const Radio& rx);

    /// @return the present amplitude gains, with path loss
    SubbandMatrices GetMatrices(const Radio& tx, const Radio& rx);

    /// @return the present path loss on the fading of any update
    SubbandMatrices GetMatrices(const Radio& tx, const Radio& rx, int64_t update);

    /// @return the fading alone, at any update
    SubbandMatrices GetFading(const Radio& tx, const Radio& rx, int64_t update);

  protected:
    void DoDispose() override;

  private:
    friend class ChannelHistory;
    friend class Courier;
    friend class Ensemble;
    friend class Medium;
    friend class Neighbourhood;
    friend class WiretapHelper;

    /// Puts a radio on a node and on this channel; slot tells it from the node's other radios.
    void Attach(Ptr<Radio> radio, Ptr<Node> node, uint16_t slot);

    /// Makes a radio a second user of another's antennas, with the same matrices.
    static void ShareAntennas(Radio& radio, const Radio& owner);

    /// Fixes the streams of the fading, loss and delay models. @return how many were used
    int64_t AssignStreams(int64_t stream);

    /// @return a hash of the seed, the run, the stream and two radios, for KeyedRandom
    uint64_t GetKey(const Radio& tx, const Radio& rx) const;

    /// @return the seed and the run
    std::pair<uint64_t, uint64_t> GetSeeds() const;

    /// @return the Neighbours attribute
    uint32_t GetNeighbours() const;

    /// Lets a surface reflect, once it is attached.
    void AddSurface(Ptr<Surface> surface);

    /// @return the surface that is one end of a pair, or null
    internal::Reflector* FindReflector(const Radio& tx, const Radio& rx) const;

    /// Fixes the surfaces' settings for the present update, unless that is done or under way.
    void SettleSurfaces();

    /// @return what a surface catches of the other end of a pair in the present update
    const internal::Light& HoldLight(internal::Reflector& reflector,
                                     const Radio& tx,
                                     const Radio& rx) const;

    /// @{
    /// @return a pair's matrices or mean gain with the surfaces, from those without them
    SubbandMatrices Reflect(SubbandMatrices direct,
                            const Radio& tx,
                            const Radio& rx,
                            int64_t update);
    double Reflect(double directGain, const Radio& tx, const Radio& rx);
    /// @}

    /// @return the fading of all pairs; null if some have their own, or there is a surface
    Ptr<FadingModel> GetCommonModel() const;

    /// @return what is held for a pair in the present update
    internal::Held& FindHeld(const Radio& tx, const Radio& rx);

    /// @return a pair's path loss in the present update, after drawing it if need be
    const internal::PathLoss& Hold(const Radio& tx, const Radio& rx);

    /// @return a new draw of a pair's path loss; none on the same node
    internal::PathLoss DrawLoss(const Radio& tx, const Radio& rx) const;

    /// A pair's fading model, and the direction in which it is asked.
    struct Source
    {
        Ptr<FadingModel> model; ///< Never null
        bool isReverse{false};  ///< Whether it is asked from rx to tx
    };

    /// @return where a pair's fading comes from
    Source FindModel(const Radio& tx, const Radio& rx) const;

    /// @return the query for a pair's true fading, in the direction in which its model is asked
    FadingQuery MakeQuery(const Source& source,
                          const Radio& tx,
                          const Radio& rx,
                          int64_t update) const;

    /// @return a model's answer, checked, with one matrix per subband, and transposed if reverse
    SubbandMatrices Accept(SubbandMatrices matrices,
                           const FadingQuery& query,
                           bool isReverse) const;

    double m_frequencyHz{0};                  ///< The FrequencyHz attribute
    double m_bandwidthHz{0};                  ///< The BandwidthHz attribute
    uint32_t m_subbands{0};                   ///< The Subbands attribute
    Time m_updatePeriod;                      ///< The UpdatePeriod attribute
    Ptr<FadingModel> m_fadingModel;           ///< The FadingModel attribute
    double m_interferenceCutoffDb{0};         ///< The InterferenceCutoffDb attribute
    double m_eavesdropperCutoffDb{0};         ///< The EavesdropperCutoffDb attribute
    uint32_t m_neighbours{0};                 ///< The Neighbours attribute
    int64_t m_stream{-1};                     ///< Part of every key
    Ptr<const SpectrumModel> m_spectrumModel; ///< One band for each subband
    std::set<uint32_t> m_arrays;              ///< The ids of the radios' arrays
    int64_t m_heldUpdate{-1};                 ///< The update that m_held belongs to
    std::map<std::pair<uint32_t, uint32_t>, Ptr<FadingModel>> m_linkModels; ///< By tx and rx node
    std::unique_ptr<internal::HeldPairs> m_held;                            ///< By tx and rx radio
    std::pair<uint64_t, uint64_t> m_seeds; ///< As they were when that was begun
    std::vector<std::shared_ptr<internal::Reflector>> m_reflectors; ///< In order of installation
    int64_t m_settledUpdate{-1};                                    ///< See SettleSurfaces()
    mutable SpectrumChannel* m_spectrum{nullptr}; ///< Aggregated with this; found on first use
};

} // namespace ns3::wiretap

#endif // WIRETAP_CHANNEL_H
