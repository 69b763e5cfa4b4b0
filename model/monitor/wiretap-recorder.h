// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_RECORDER_H
#define WIRETAP_RECORDER_H

#include "ns3/wiretap-events.h"
#include "ns3/wiretap-npy-writer.h"
#include "ns3/wiretap-radio.h"

#include <list>

namespace ns3::wiretap
{

/// Writes one link's fading, gains and covariances as NumPy stacks, one matrix per update and
/// subband.
class Recorder
{
  public:
    /// Opens the files for a transmitter and its listeners, of whom Bob is the first.
    Recorder(const std::string& prefix, Ptr<Radio> tx, std::vector<Ptr<Radio>> listeners);

    /// The sink of PrecoderUpdate.
    void OnUpdate(const PrecoderUpdate& update);

    /// Makes the files appear under their names.
    void Commit();

  private:
    /// Appends the present update to every file. Throws if one cannot be written.
    void Append(const Solution& solution);

    Ptr<Radio> m_tx;                     ///< Alice
    std::vector<Ptr<Radio>> m_listeners; ///< Bob, then the eavesdroppers
    std::list<NpyWriter> m_files;        ///< One for each listener, then gains, signal and noise
};

} // namespace ns3::wiretap

#endif // WIRETAP_RECORDER_H
