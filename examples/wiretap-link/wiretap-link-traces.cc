// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-link-traces.h"

#include "ns3/wiretap-trace-fading-model.h"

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
    std::string first;
    for (size_t i = 0; i < files.size(); ++i)
    {
        if (files[i].empty())
        {
            continue;
        }
        MatrixStack stack = ReadMatrices(files[i]);
        if (!first.empty() && stack.columns != o.txAntennas)
        {
            program.Refuse(files[i] + " has " + std::to_string(stack.columns) + " columns, but " +
                           first + " has " + std::to_string(o.txAntennas) +
                           "; give both one for each of Alice's antennas");
        }
        first = files[i];
        AdoptSize(program, "txAntennas", o.txAntennas, stack.columns, files[i]);
        AdoptSize(program,
                  i == 0 ? "rxAntennas" : "eveAntennas",
                  traces[i].antennas,
                  stack.rows,
                  files[i]);
        traces[i].model = CreateObject<TraceFadingModel>(files[i], std::move(stack));
    }
    return traces;
}

} // namespace ns3::wiretap
