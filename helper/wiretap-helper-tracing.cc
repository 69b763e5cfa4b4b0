// SPDX-License-Identifier: GPL-2.0-or-later

// The methods of WiretapHelper that watch devices and write what they do.

#include "wiretap-helper.h"

#include "ns3/abort.h"
#include "ns3/channel.h"
#include "ns3/simulator.h"
#include "ns3/wiretap-csv.h"
#include "ns3/wiretap-net-device.h"
#include "ns3/wiretap-phy.h"
#include "ns3/wiretap-planner.h"
#include "ns3/wiretap-recorder.h"

namespace ns3::wiretap
{
namespace
{

/// ns-3's own trace sinks would carry on past a full disk.
void
CheckWritten(bool isWritten, const std::string& name)
{
    NS_ABORT_MSG_UNLESS(isWritten, "Cannot write " << name << "; check that the disk is not full");
}

/// The path is taken by value, since ns-3.37 binds no argument to a reference.
void
WritePacket(Ptr<PcapFileWrapper> file, std::string path, Ptr<const Packet> packet)
{
    file->Write(Simulator::Now(), packet);
    CheckWritten(!file->Fail(), path);
}

} // namespace

void
WiretapHelper::Watch(Ptr<NetDevice> tx, Ptr<NetDevice> rx)
{
    NS_ABORT_MSG_IF(Cast(tx) == Cast(rx) || tx->GetChannel() != rx->GetChannel(),
                    "Nodes " << tx->GetNode()->GetId() << " and " << rx->GetNode()->GetId()
                             << " form no link; give two devices on one channel");
    Cast(tx)->m_planner->Watch(*Cast(rx)->m_phy);
}

void
WiretapHelper::EnableUpdateCsv(const std::string& path, const NetDeviceContainer& devices)
{
    const auto csv = std::make_shared<UpdateCsv>(path);
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        Cast(*device)->GetPlanner()->TraceConnectWithoutContext(
            "PrecoderUpdate",
            MakeCallback(&UpdateCsv::OnUpdate, csv.get()));
    }
    Simulator::ScheduleDestroy([csv] { csv->Commit(); });
}

void
WiretapHelper::EnableEventCsv(const std::string& path, const NetDeviceContainer& devices)
{
    const auto csv = std::make_shared<EventCsv>(path);
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        const auto phy = Cast(*device)->GetPhy();
        phy->TraceConnectWithoutContext("FrameSent", MakeCallback(&EventCsv::OnSent, csv.get()));
        phy->TraceConnectWithoutContext("FrameReceived",
                                        MakeCallback(&EventCsv::OnReceived, csv.get()));
        phy->TraceConnectWithoutContext("FrameLost", MakeCallback(&EventCsv::OnLost, csv.get()));
        phy->TraceConnectWithoutContext("FrameLeaked",
                                        MakeCallback(&EventCsv::OnLeaked, csv.get()));
        Cast(*device)->GetMac()->TraceConnectWithoutContext(
            "PacketDropped",
            MakeCallback(&EventCsv::OnDropped, csv.get()));
    }
    Simulator::ScheduleDestroy([csv] { csv->Commit(); });
}

void
WiretapHelper::EnableRecording(const std::string& prefix, Ptr<NetDevice> tx, Ptr<NetDevice> rx)
{
    Watch(tx, rx);
    std::vector<Ptr<Radio>> listeners{Cast(rx)->GetPhy()};
    for (const auto& eve : Cast(tx)->m_phy->GetMedium().GetTaps())
    {
        if (eve->GetNode() != tx->GetNode() && eve->GetNode() != rx->GetNode())
        {
            listeners.emplace_back(eve);
        }
    }
    const auto recorder = std::make_shared<Recorder>(prefix, Cast(tx)->GetPhy(), listeners);
    Cast(tx)->GetPlanner()->TraceConnectWithoutContext(
        "PrecoderUpdate",
        MakeCallback(&Recorder::OnUpdate, recorder.get()));
    Simulator::ScheduleDestroy([recorder] { recorder->Commit(); });
}

void
WiretapHelper::EnablePcapInternal(std::string prefix,
                                  Ptr<NetDevice> device,
                                  bool,
                                  bool explicitFilename)
{
    // The calls that enable all devices pass those of other kinds too.
    if (const auto own = DynamicCast<WiretapNetDevice>(device))
    {
        PcapHelper pcap;
        const auto path = explicitFilename ? prefix : pcap.GetFilenameFromDevice(prefix, device);
        const auto file = pcap.CreateFile(path, std::ios::out, PcapHelper::DLT_EN10MB);
        own->TraceConnectWithoutContext("Sniffer", MakeBoundCallback(&WritePacket, file, path));
        Simulator::ScheduleDestroy([file, path] {
            file->Close();
            CheckWritten(!file->Fail(), path);
        });
    }
}

void
WiretapHelper::EnableAsciiInternal(Ptr<OutputStreamWrapper> stream,
                                   std::string prefix,
                                   Ptr<NetDevice> device,
                                   bool explicitFilename)
{
    const auto own = DynamicCast<WiretapNetDevice>(device);
    if (!own)
    {
        return;
    }
    Packet::EnablePrinting();
    AsciiTraceHelper ascii;
    std::string name = "the ASCII trace";
    if (!stream)
    {
        name = explicitFilename ? prefix : ascii.GetFilenameFromDevice(prefix, device);
        stream = ascii.CreateFileStream(name);
    }
    Simulator::ScheduleDestroy(
        [stream, name] { CheckWritten(stream->GetStream()->flush().good(), name); });
    const std::string path = "/NodeList/" + std::to_string(device->GetNode()->GetId()) +
                             "/DeviceList/" + std::to_string(device->GetIfIndex()) +
                             "/$ns3::wiretap::WiretapNetDevice/";
    ascii.HookDefaultReceiveSinkWithContext(own, path + "MacRx", "MacRx", stream);
    ascii.HookDefaultEnqueueSinkWithContext(own->GetQueue(),
                                            path + "TxQueue/Enqueue",
                                            "Enqueue",
                                            stream);
    ascii.HookDefaultDequeueSinkWithContext(own->GetQueue(),
                                            path + "TxQueue/Dequeue",
                                            "Dequeue",
                                            stream);
    ascii.HookDefaultDropSinkWithContext(own->GetQueue(), path + "TxQueue/Drop", "Drop", stream);
}

} // namespace ns3::wiretap
