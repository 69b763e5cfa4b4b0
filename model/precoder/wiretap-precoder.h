// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_PRECODER_H
#define WIRETAP_PRECODER_H

#include "ns3/object.h"
#include "ns3/wiretap-modulation.h"

#include <functional>
#include <optional>
#include <string>

namespace ns3::wiretap
{

/// What a transmitter knows when it precodes. Channels are whitened, and power is in W.
struct PrecoderInput
{
    /// Bob's channel and those of the eavesdroppers that are known, as the transmitter believes
    /// them.
    Problem problem;

    /// For each eavesdropper known only by her statistics: each antenna's mean whitened power gain.
    std::vector<Eigen::VectorXd> eveMeanGains;

    /// The secrecy outage that will be allowed against those in eveMeanGains.
    double targetOutage{0.1};

    /// The link's last solution, or null.
    const Solution* previous{nullptr};

    /// For KeyedRandom: differs for each link and update.
    uint64_t key{0};

    /// During the call, gives equally many draws of the whitened channel of each in eveMeanGains.
    /// It is null if they are all independent Rayleigh entries that are equal in all subbands.
    std::function<std::vector<const std::vector<SubbandMatrices>*>()> drawEves{};

    /// The symbols: under an alphabet, each beam of the answer carries one stream of them.
    Modulation modulation{Modulation::GAUSSIAN};
};

/**
 * Chooses a transmit covariance. To add a precoder, override DoPrecode().
 *
 * One precoder serves all the links of a device, so it should keep no state of a link.
 */
class Precoder : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /**
     * @return what to transmit. Aborts if the input or the subclass's answer is not valid, as when
     * that breaks a limit, or if the limits cannot all hold.
     */
    Solution Precode(const PrecoderInput& input);

    /**
     * Like Precode(), but limits that cannot all hold are no error.
     * @param input what is known
     * @param reason if not null, gets the reason when there is no answer
     * @return what to transmit; nothing if no covariance keeps the limits, whatever the subclass
     */
    std::optional<Solution> TryPrecode(const PrecoderInput& input, std::string* reason = nullptr);

    /// @return what to transmit, when the problem is all that is known
    Solution Precode(const Problem& problem);

  private:
    /// @return the answer of one of the solvers, or of Evaluate() for beams of your own that keep
    /// the limits; EvaluateBackedOff() lowers them to do so
    virtual Solution DoPrecode(const PrecoderInput& input) = 0;
};

} // namespace ns3::wiretap

#endif // WIRETAP_PRECODER_H
