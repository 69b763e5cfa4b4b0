// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_HALL_H
#define WIRETAP_HALL_H

#include "../wiretap-scenario.h"

#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/packet-sink.h"
#include "ns3/wiretap-phy.h"

namespace ns3::wiretap::test
{

/// A² / (4π d₁ d₂)² for A = (λ/2)², λ = 0.1 m, and 10 m and 20 m at broadside.
inline const double BETA = std::pow(10, -12.0046);

/// Free space at λ = 0.1 m. A surface at the origin faces Alice and Bob, whose direct way is cut.
struct Hall
{
    explicit Hall(bool isLineOfSight, uint32_t antennas = 1)
        : s(1e5)
    {
        const auto friis =
            CreateObjectWithAttributes<FriisPropagationLossModel>("Frequency",
                                                                  DoubleValue(2.99792458e9));
        walls->SetDefaultLoss(0);
        friis->SetNext(walls);
        s.spectrum = CreateObject<MultiModelSpectrumChannel>();
        s.spectrum->AddPropagationLossModel(friis);
        s.wiretap.SetSpectrumChannel(s.spectrum);
        s.wiretap.SetChannelAttribute("FrequencyHz", DoubleValue(2.99792458e9));
        if (isLineOfSight)
        {
            s.wiretap.SetFadingModel("ns3::wiretap::RicianFadingModel",
                                     "KFactor",
                                     DoubleValue(1e14));
        }
        this->antennas = antennas;
    }

    static Ptr<Node> Move(Ptr<Node> node, const Vector& position)
    {
        node->GetObject<MobilityModel>()->SetPosition(position);
        return node;
    }

    void Cut(Ptr<Node> a, Ptr<Node> b) const
    {
        walls->SetLoss(a->GetObject<MobilityModel>(), b->GetObject<MobilityModel>(), 300);
    }

    Ptr<Surface> Build(uint32_t side, uint32_t bits = 0, double bearingDeg = 0)
    {
        s.alice = Move(s.AddDevice(antennas), {10, 0, 0});
        s.bob = Move(s.AddDevice(antennas), {20, 0, 0});
        Cut(s.alice, s.bob);
        const UintegerValue count(side);
        return s.wiretap.InstallSurfaces(Move(s.AddNode(), {}),
                                         "Rows",
                                         count,
                                         "Columns",
                                         count,
                                         "PhaseBits",
                                         UintegerValue(bits),
                                         "BearingDeg",
                                         DoubleValue(bearingDeg))[0];
    }

    /// Adds an eavesdropper who hears Alice over the surface alone.
    Ptr<Eavesdropper> AddEve(const char* csi, const Vector& position)
    {
        const auto node = Move(s.AddNode(), position);
        Cut(s.alice, node);
        return s.wiretap.InstallEavesdroppers(node, "Csi", StringValue(csi))[0];
    }

    /// @return the power gain, over β, that gives one antenna this information
    double ToGain(double information) const
    {
        const double noiseW = Scenario::GetDevice(s.bob)->GetPhy()->GetNoisePowerW();
        return (std::exp2(information) - 1) * noiseW / 0.1 / BETA;
    }

    /// Saturates the link. @return that gain, from what Bob got of the first frame of each update
    Mean Measure(double seconds)
    {
        Mean gain;
        int64_t last = -1;
        const auto add = [&](const Frame&, double information) {
            if (const int64_t update = s.wiretap.GetChannel()->GetUpdate();
                std::exchange(last, update) != update)
            {
                gain.Add(ToGain(information));
            }
        };
        for (const char* trace : {"FrameReceived", "FrameLost"})
        {
            Listen<const Frame&, double>(Scenario::GetDevice(s.bob)->GetPhy(), trace, add);
        }
        total = s.RunLink(seconds);
        return gain;
    }

    Ptr<NetDevice> GetAlice() const
    {
        return Scenario::GetDevice(s.alice);
    }

    Scenario s;
    Ptr<MatrixPropagationLossModel> walls{CreateObject<MatrixPropagationLossModel>()};
    uint32_t antennas;
    SecrecyMetrics total;
};

} // namespace ns3::wiretap::test

#endif // WIRETAP_HALL_H
