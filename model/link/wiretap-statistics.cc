// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-statistics.h"

#include "ns3/wiretap-outage.h"
#include "ns3/wiretap-reflector.h"
#include "ns3/wiretap-scattering-fading-model.h"

#include <Eigen/Cholesky>

namespace ns3::wiretap
{
namespace
{

/// A jammer who adds less than this to the noise is left out, which errs against secrecy.
constexpr double LEAST_JAMMING = 1e-3;

/// Beyond this many wavelengths, one antenna explains under 0.25 % of the power at another.
constexpr double RELATED_WAVELENGTHS = 40;

/// Keeps the correlation of Bob's antennas invertible when they are close together.
constexpr double RIDGE = 1e-10;

/// @return the paths from a radio to each of a listener's
std::vector<Exposure::Path>
FindPaths(Medium& medium, const Radio& sender, const Listener& listener)
{
    Ensemble& ensemble = medium.GetEnsemble();
    std::vector<Exposure::Path> paths;
    for (const Radio* member : listener.GetRadios())
    {
        const bool isRandom = ensemble.IsLossRandom(sender, *member);
        const Moment now{medium.GetChannel().GetUpdate(), 0};
        paths.push_back(
            {ensemble.GetModel(sender, *member),
             isRandom ? ensemble.DrawLoss(sender, *member)
                      : medium.GetHistory().GetLoss(sender, *member, now),
             isRandom,
             member->GetMobility()->GetPosition() - sender.GetMobility()->GetPosition()});
    }
    return paths;
}

/// @return what a listener hears of a transmitter, and of the jammers who are on and matter
Exposure
Expose(const Transceiver& tx, const Listener& listener)
{
    Medium& medium = tx.GetMedium();
    Exposure exposure;
    exposure.listener = &listener;
    exposure.senders.push_back({&tx, nullptr, 0, false, FindPaths(medium, tx, listener)});
    for (const NoiseSource* pointer : listener.GetNoiseSources())
    {
        const NoiseSource& source = *pointer;
        const double powerW = source.getPowerAtW(medium.GetChannel().GetUpdate());
        if (powerW == 0 || listener.Knows(*source.radio))
        {
            continue;
        }
        auto paths = FindPaths(medium, *source.radio, listener);
        const bool isRandom = std::any_of(paths.begin(), paths.end(), [](const auto& path) {
            return path.isLossRandom;
        });
        const auto gains = listener.GetMeanGains(*source.radio);
        const double subbandW = powerW / medium.GetChannel().GetSubbands();
        if (isRandom || subbandW * listener.Spread(gains).sum() > LEAST_JAMMING)
        {
            const bool isFaint = !isRandom && listener.IsFaint(gains, powerW);
            exposure.senders.push_back(
                {PeekPointer(source.radio), &source, powerW, isFaint, std::move(paths)});
        }
    }
    return exposure;
}

/// Adds the ways over the surfaces, whose first legs and settings are as the transmitter believes.
void
AddSurfaces(Medium& medium, Exposure& exposure, const Knowledge& knowledge, int64_t update)
{
    const WiretapChannel& channel = medium.GetChannel();
    for (const auto& reflector : medium.GetReflectors())
    {
        const Surface& surface = reflector->GetSurface();
        Exposure::Sender sender{&surface,
                                nullptr,
                                0,
                                false,
                                FindPaths(medium, surface, *exposure.listener)};
        const SubbandMatrices reflected = knowledge.EstimateReflected(*reflector, update);
        for (const Radio* eve : exposure.listener->GetRadios())
        {
            const Time start = channel.GetUpdatePeriod() * channel.GetUpdate();
            sender.reflected.push_back(reflector->HoldLight(*eve, start).Apply(reflected, true));
        }
        exposure.senders.push_back(std::move(sender));
    }
}

/// Warns if a surface ties what a Statistical threat hears to something that the draws leave out.
void
CheckSurfaces(Medium& medium, const Exposure& exposure, bool isBobExact)
{
    const auto& members = exposure.listener->GetRadios();
    for (const auto& reflector : medium.GetReflectors())
    {
        // An untrusted node is a receiver too, for whom the owner may set it.
        const auto isServed = [&reflector](const Radio* eve) {
            return eve == reflector->GetOwner() || (eve->GetDevice() && reflector->GetOwner());
        };
        if (!isBobExact || exposure.bob || std::any_of(members.begin(), members.end(), isServed))
        {
            medium.Warn("surface statistics", [] {
                return "TargetOutage allows for a surface only if Bob's channel is known exactly, "
                       "it is never set for the Statistical eavesdropper, as it may be for an "
                       "untrusted receiver, and she does not share Bob's fading. Report the "
                       "measured outage, not the target.";
            });
        }
    }
}

/// @return the correlation under Scattering fading between each antenna of a and each of b
Eigen::MatrixXcd
Correlate(const Radio& a, const Radio& b, const WiretapChannel& channel)
{
    const Time start = channel.GetUpdatePeriod() * channel.GetUpdate();
    const Vector span = a.GetPosition(start) - b.GetPosition(start);
    const double scale = 1 / channel.GetWavelengthM();
    Eigen::MatrixXcd correlation(a.GetAntennas(), b.GetAntennas());
    for (uint32_t i = 0; i < a.GetAntennas(); ++i)
    {
        for (uint32_t j = 0; j < b.GetAntennas(); ++j)
        {
            correlation(i, j) = ScatteringFadingModel::GetCorrelation(
                Vector(span.x * scale, span.y * scale, span.z * scale) +
                a.GetAntennaArray()->GetElementLocation(i) -
                b.GetAntennaArray()->GetElementLocation(j));
        }
    }
    return correlation;
}

/// Makes the draws of members near Bob depend on his channel, or warns that they cannot.
void
RelateToBob(Medium& medium, Exposure& exposure, const Radio& bob, bool isBobExact)
{
    const WiretapChannel& channel = medium.GetChannel();
    const Radio& tx = *exposure.senders[0].radio;
    const auto& members = exposure.listener->GetRadios();
    const auto isScattered = [&](const Radio& rx) {
        return static_cast<bool>(
            DynamicCast<ScatteringFadingModel>(medium.GetEnsemble().GetModel(tx, rx)));
    };
    const auto isRelated = [&](const Radio* eve) {
        return isScattered(*eve) && eve->GetMobility()->GetDistanceFrom(bob.GetMobility()) <
                                        RELATED_WAVELENGTHS * channel.GetWavelengthM();
    };
    const auto sharesBob = [&](const Exposure::Sender& jammer) {
        return jammer.source->protects(bob) &&
               jammer.radio->GetMobility()->GetDistanceFrom(tx.GetMobility()) <
                   RELATED_WAVELENGTHS * channel.GetWavelengthM();
    };
    if (std::any_of(exposure.senders.begin() + 1, exposure.senders.end(), sharesBob) &&
        isScattered(bob))
    {
        medium.Warn("related jammer", [&] {
            return "A jammer beside node " + std::to_string(tx.GetNode()->GetId()) +
                   " shares its fading to the receiver, so the null also spares the signal, and a "
                   "Statistical eavesdropper may exceed TargetOutage. Use ArtificialNoise instead.";
        });
    }
    if (!isScattered(bob) || std::none_of(members.begin(), members.end(), isRelated))
    {
        return;
    }
    const bool isBobJammed =
        std::any_of(exposure.senders.begin() + 1, exposure.senders.end(), [&](const auto& jammer) {
            return !jammer.isFaint && !jammer.source->protects(bob);
        });
    if (!isBobExact || isBobJammed)
    {
        medium.Warn("related", [&] {
            return "A Statistical eavesdropper shares part of the fading of the receiver on node " +
                   std::to_string(bob.GetNode()->GetId()) +
                   ", and TargetOutage allows for that only if he is unjammed and known without "
                   "error, delay or PrecoderPeriod. Report the measured outage, not the target.";
        });
    }
    if (!isBobExact)
    {
        return;
    }
    Eigen::MatrixXcd own = Correlate(bob, bob, channel);
    own.diagonal().array() += RIDGE;
    const Eigen::LLT<Eigen::MatrixXcd> cholesky(own);
    exposure.bob = &bob;
    for (const Radio* eve : members)
    {
        Eigen::MatrixXcd weights = Correlate(bob, *eve, channel) * (isScattered(*eve) ? 1.0 : 0.0);
        cholesky.matrixL().solveInPlace(weights);
        cholesky.matrixU().solveInPlace(weights);
        exposure.regressions.emplace_back(weights.adjoint());
    }
}

/// @return whether a threat's whitened entries are independent, Rayleigh, and flat over the band
bool
IsPlain(const Exposure& exposure, uint32_t subbands)
{
    const auto& paths = exposure.senders[0].paths;
    return exposure.senders.size() == 1 &&
           std::all_of(paths.begin(), paths.end(), [subbands](const auto& path) {
               return path.model->GetTraits(subbands).isWhite && !path.isLossRandom &&
                      (subbands == 1 || path.loss.subbandGains.empty());
           });
}

/// Warns of each path whose distribution can only be guessed from its past.
void
CheckModels(Medium& medium, const Exposure& exposure)
{
    for (const Exposure::Sender& sender : exposure.senders)
    {
        for (const Radio* eve : exposure.listener->GetRadios())
        {
            if (!sender.isFaint && !medium.GetEnsemble().CanDraw(*sender.radio, *eve))
            {
                medium.Warn("unkeyed", [&] {
                    return "The distribution of the fading from node " +
                           std::to_string(sender.radio->GetNode()->GetId()) +
                           " to the Statistical eavesdropper on node " +
                           std::to_string(eve->GetNode()->GetId()) +
                           " cannot be known, so its past stands in for it, which may miss "
                           "TargetOutage or give her channel away. Let the model draw from "
                           "FadingQuery::key, or override its DrawMatrices().";
                });
            }
        }
    }
}

/// @return the mean power at each receiving antenna, over the draws, subbands and sending antennas
Eigen::VectorXd
AveragePowers(const std::vector<SubbandMatrices>& draws)
{
    Eigen::VectorXd sum = Eigen::VectorXd::Zero(draws[0][0].rows());
    for (const SubbandMatrices& channel : draws)
    {
        for (const auto& matrix : channel)
        {
            sum += matrix.rowwise().squaredNorm();
        }
    }
    return sum / static_cast<double>(draws.size() * draws[0].size() * draws[0][0].cols());
}

} // namespace

void
Statistics::Describe(PrecoderInput& input,
                     const Transceiver& tx,
                     const Radio& bob,
                     const std::vector<Threat>& threats,
                     const Knowledge& knowledge,
                     int64_t update)
{
    Medium& medium = tx.GetMedium();
    m_tx = &tx;
    m_draws = CountDraws(input.targetOutage);
    m_forBeams.isFresh = m_forRate.isFresh = false;
    m_exposures.clear();
    bool arePlain = true;
    for (const Threat& threat : threats)
    {
        if (!threat.IsMatrixKnown())
        {
            Exposure& exposure = m_exposures.emplace_back(Expose(tx, threat.GetKnownListener()));
            RelateToBob(medium, exposure, bob, knowledge.IsBobExact());
            AddSurfaces(medium, exposure, knowledge, update);
            CheckSurfaces(medium, exposure, knowledge.IsBobExact());
            CheckModels(medium, exposure);
            arePlain = arePlain && IsPlain(exposure, medium.GetChannel().GetSubbands());
        }
    }
    if (arePlain)
    {
        for (const Exposure& exposure : m_exposures)
        {
            const Listener& listener = *exposure.listener;
            input.eveMeanGains.push_back(listener.Spread(listener.GetMeanGains(tx)));
        }
        return;
    }
    for (const auto* draws : Fill(m_forRate, Draw::REDUNDANCY))
    {
        input.eveMeanGains.push_back(AveragePowers(*draws));
    }
    input.drawEves = [this] { return Fill(m_forBeams, Draw::PRECODING); };
}

std::vector<SubbandMatrices>
Statistics::DrawChannels(const Transceiver& tx,
                         const Listener& listener,
                         uint64_t key,
                         size_t draws)
{
    Medium& medium = tx.GetMedium();
    Exposure exposure = Expose(tx, listener);
    AddSurfaces(medium, exposure, Knowledge(tx, {}), medium.GetChannel().GetUpdate());
    EvePool pool;
    pool.Refresh(medium, exposure, key, draws);
    return pool.GetChannels();
}

void
Statistics::HoldOut(PrecoderInput& input)
{
    if (input.drawEves)
    {
        input.drawEves = [this] { return Fill(m_forRate, Draw::REDUNDANCY); };
    }
}

std::vector<const std::vector<SubbandMatrices>*>
Statistics::Fill(Pools& pools, Draw purpose)
{
    if (!std::exchange(pools.isFresh, true))
    {
        Medium& medium = m_tx->GetMedium();
        const uint64_t key = MakeRandom(medium, *m_tx, *m_tx, 0, purpose).GetBits();
        auto old = std::exchange(pools.byThreat, {});
        for (const Exposure& exposure : m_exposures)
        {
            const Radio* first = exposure.listener->GetRadios().front();
            (pools.byThreat[first] = std::move(old[first])).Refresh(medium, exposure, key, m_draws);
        }
    }
    std::vector<const std::vector<SubbandMatrices>*> draws(m_exposures.size());
    for (size_t i = 0; i < draws.size(); ++i)
    {
        draws[i] = &pools.byThreat[m_exposures[i].listener->GetRadios().front()].GetChannels();
    }
    return draws;
}

} // namespace ns3::wiretap
