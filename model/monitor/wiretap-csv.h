// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_CSV_H
#define WIRETAP_CSV_H

#include "wiretap-report.h"

#include "ns3/wiretap-output-file.h"

#include <optional>
#include <utility>

namespace ns3::wiretap
{

/// A CSV file that aborts with the cause when it cannot be written. Its cells are never users'
/// text.
class CsvFile
{
  public:
    /// Opens the file and writes its header line.
    CsvFile(const std::string& path, const std::string& header);

    /// Makes the file appear under its name.
    void Commit();

  protected:
    /// Writes one line. An empty optional gives an empty cell.
    template <typename... Cells>
    void WriteRow(const Cells&... cells)
    {
        const char* separator = "";
        ((m_file->Stream() << std::exchange(separator, ","), WriteCell(cells)), ...);
        EndRow();
    }

  private:
    /// Writes a value as its operator<< does.
    template <typename Value>
    void WriteCell(const Value& value)
    {
        m_file->Stream() << value;
    }

    /// Writes a value, if there is one.
    template <typename Value>
    void WriteCell(const std::optional<Value>& value)
    {
        if (value)
        {
            WriteCell(*value);
        }
    }

    /// Ends the line, and checks that the disk took it.
    void EndRow();

    std::optional<OutputFile> m_file; ///< Always set; optional so that opening it can be guarded
};

/// One row for each scope of each report.
class ReportCsv : public CsvFile
{
  public:
    /// Opens the file.
    explicit ReportCsv(const std::string& path);

    /// Adds a report's rows.
    void Write(const SecrecyReport& report);
};

/// One row for each plan.
class UpdateCsv : public CsvFile
{
  public:
    /// Opens the file.
    explicit UpdateCsv(const std::string& path);

    /// The sink of PrecoderUpdate.
    void OnUpdate(const PrecoderUpdate& update);
};

/// One row for each frame that is sent, received, lost or leaked, and for each packet dropped.
class EventCsv : public CsvFile
{
  public:
    /// Opens the file.
    explicit EventCsv(const std::string& path);

    /// @{
    /// The sinks of the PHY's and the MAC's trace sources.
    void OnSent(const Frame& frame);
    void OnReceived(const Frame& frame, double mutualInformation);
    void OnLost(const Frame& frame, double mutualInformation);
    void OnLeaked(const Frame& frame, const std::vector<Leak>& leaks);
    void OnDropped(const HopPacket& hop, DropReason reason);
    /// @}

  private:
    /// Adds the row of something that happens to a frame at a node.
    void WriteFrame(const char* event,
                    uint32_t node,
                    const Frame& frame,
                    std::optional<double> mutualInformation,
                    std::optional<double> leakedShare = {});
};

} // namespace ns3::wiretap

#endif // WIRETAP_CSV_H
