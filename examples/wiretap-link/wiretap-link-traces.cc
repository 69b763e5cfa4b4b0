// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-link-traces.h"

#include "ns3/config.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-channel.h"
#include "ns3/wiretap-trace-fading-model.h"

#include <cmath>
#include <iomanip>
#include <iostream>
#include <sstream>

namespace ns3::wiretap
{
namespace
{

/// Takes a size from a file, unless an option has given another.
void
AdoptSize(const Program& program,
          const std::string& option,
          uint32_t& value,
          size_t size,
          const std::string& file)
{
    if (program.IsChanged(option) && value != size)
    {
        program.Refuse("--" + option + "=" + std::to_string(value) + " does not match the " +
                       std::to_string(size) + " of " + file + "; leave the option out");
    }
    value = static_cast<uint32_t>(size);
}

/// A trace whose mean power is this far from 1 is more than fading.
constexpr double NOTABLE_POWER_DB = 10;

/// @return a warning if a trace's own power moves the SNR far from that of the option
std::string
CheckPower(const std::string& file, double meanPower, const std::string& option, double snrDb)
{
    const double powerDb = 10 * std::log10(meanPower);
    std::ostringstream line;
    if (std::abs(powerDb) > NOTABLE_POWER_DB)
    {
        line << std::fixed << std::setprecision(1) << "wiretap-link: warning: the mean power of "
             << file << " is " << powerDb << " dB, on top of " << option << ", so the mean SNR is "
             << snrDb + powerDb << " dB; if the file holds the path loss, give " << option
             << " the transmit power over the noise power\n";
    }
    return line.str();
}

/// Gives the channel the files' subbands, which the option or the attribute must match. @return
/// them
uint32_t
AdoptSubbands(const ChannelFiles& files, uint32_t option)
{
    TypeId::AttributeInformation attribute;
    WiretapChannel::GetTypeId().LookupAttributeByName("Subbands", &attribute);
    const uint32_t given =
        option > 1 ? option
                   : std::stoul(attribute.initialValue->SerializeToString(attribute.checker));
    const uint32_t subbands = files.FindSubbands(given > 1 ? std::optional(given) : std::nullopt);
    Config::SetDefault("ns3::wiretap::WiretapChannel::Subbands", UintegerValue(subbands));
    return subbands;
}

} // namespace

std::vector<Trace>
ReadTraces(const Program& program, Options& o)
{
    std::vector<std::string> files = program.SplitPaths(o.eveTrace);
    if (!files.empty())
    {
        AdoptSize(program, "eavesdroppers", o.eavesdroppers, files.size(), "--eveTrace");
    }
    files.insert(files.begin(), o.bobTrace);

    std::vector<Trace> traces(1 + o.eavesdroppers, {nullptr, o.eveAntennas});
    traces[0].antennas = o.rxAntennas;
    ChannelFiles reader(o.axes);
    std::string warnings;
    std::string first;
    for (size_t i = 0; i < files.size(); ++i)
    {
        if (files[i].empty())
        {
            continue;
        }
        MatrixStack stack = reader.Read(files[i], i == 0 ? ChannelFiles::BOB : ChannelFiles::EVE);
        if (!first.empty() && stack.columns != o.txAntennas)
        {
            program.Refuse(files[i] + " has " + std::to_string(stack.columns) + " columns, but " +
                           first + " has " + std::to_string(o.txAntennas) +
                           "; give both one for each of Alice's antennas, or name their axes with "
                           "--bobAxes and --eveAxes");
        }
        first = files[i];
        AdoptSize(program, "txAntennas", o.txAntennas, stack.columns, files[i]);
        AdoptSize(program,
                  i == 0 ? "rxAntennas" : "eveAntennas",
                  traces[i].antennas,
                  stack.rows,
                  files[i]);
        traces[i].model = CreateObject<TraceFadingModel>(files[i], std::move(stack));
        warnings += CheckPower(files[i],
                               traces[i].model->GetMeanPower(),
                               i == 0 ? "--bobSnrDb" : "--eveSnrDb",
                               i == 0 ? o.bobSnrDb : o.eveSnrDb);
    }
    if (!first.empty())
    {
        reader.Report("wiretap-link", AdoptSubbands(reader, o.subbands));
        std::cerr << warnings;
    }
    return traces;
}

} // namespace ns3::wiretap
