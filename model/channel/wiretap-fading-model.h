// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_FADING_MODEL_H
#define WIRETAP_FADING_MODEL_H

#include "wiretap-radio.h"

#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/wiretap-matrices.h"

#include <optional>
#include <vector>

namespace ns3::wiretap
{

/// Which matrices a fading model is asked for.
struct FadingQuery
{
    Ptr<const Radio> tx; ///< Gives the number of columns
    Ptr<const Radio> rx; ///< Gives the number of rows
    int64_t update{0}; ///< Counts channel updates; in the past, even negative, for delayed feedback
    Time time;         ///< When that update begins
    std::vector<double> frequenciesHz; ///< The centre of each subband
    double carrierHz{0};               ///< The centre of the band
    uint64_t key{0}; ///< For KeyedRandom: a hash of the seed, the run, the stream and the two ends
    uint64_t sharedKey{0}; ///< The same without the ends, for what all pairs have in common
    std::optional<Vector> txPosition{}; ///< Where tx was, if that is on record; see Locate()
    std::optional<Vector> rxPosition{}; ///< The same for rx

    /// @return where tx or rx is at the query's time
    Vector Locate(const Radio& end) const;

    /// @return where each antenna of tx or rx is then
    std::vector<Vector> LocateAntennas(const Radio& end) const;
};

/// What a fading model promises. One that promises nothing is still simulated rightly.
struct FadingTraits
{
    /// Its answer is a function of the query alone, so it can be asked about the past.
    bool looksBack{false};

    /// DrawMatrices() follows its true distribution. If not promised, the channel tries it out.
    bool canDraw{false};

    /// It says how the channels of two nearby radios are related, however near they are.
    bool relatesPairs{false};

    /// Its entries are independent and Rayleigh, of unit power and equal in all subbands.
    bool isWhite{false};
};

/**
 * Small-scale fading, without path loss. To add a model, override GetMatrices().
 *
 * The channel asks for each pair of radios in one direction only, and transposes for the other.
 * It may ask twice, or out of order, so the answer should be a function of the query alone.
 */
class FadingModel : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// @return one matrix for each subband, or a single one for them all
    virtual SubbandMatrices GetMatrices(const FadingQuery& query) = 0;

    /// @return the mean power of a matrix entry, which is 1 unless overridden
    virtual double GetMeanPower() const;

    /**
     * Fixes the model's own random streams. One that draws from FadingQuery::key has none.
     * @return how many it used
     */
    virtual int64_t AssignStreams(int64_t stream);

    /// @return the mean power of an entry between two radios: GetMeanPower(), unless overridden
    virtual double GetPairPower(const Radio& tx, const Radio& rx);

    /**
     * @param query has keys that no true channel has
     * @return what the matrices might have been, which is GetMatrices() unless overridden; or none
     */
    virtual SubbandMatrices DrawMatrices(const FadingQuery& query);

    /// @return its promises for a band of this many subbands: none, unless overridden
    virtual FadingTraits GetTraits(uint32_t subbands) const;
};

} // namespace ns3::wiretap

#endif // WIRETAP_FADING_MODEL_H
