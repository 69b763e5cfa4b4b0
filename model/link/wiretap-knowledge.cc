// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-knowledge.h"

#include "wiretap-draw.h"
#include "wiretap-pilots.h"

#include "ns3/abort.h"

namespace ns3::wiretap
{

/// An error over several subbands mixes this many shapes, as many as Rayleigh fading has taps.
constexpr Eigen::Index SHAPES = 16;

int64_t
CountUpdates(Time time, const WiretapChannel& channel)
{
    const int64_t period = channel.GetUpdatePeriod().GetTimeStep();
    return (time.GetTimeStep() + period - 1) / period;
}

Knowledge::Knowledge(const Transceiver& tx, const Imperfections& imperfections, int64_t lifetime)
    : m_tx(tx),
      m_imperfections(imperfections),
      m_lifetime(lifetime)
{
}

Moment
Knowledge::Date(int64_t update, Time delay) const
{
    const int64_t age = CountUpdates(delay, m_tx.GetMedium().GetChannel());
    return {update - age, age + m_lifetime};
}

SubbandMatrices
Knowledge::EstimateBob(const Transceiver& bob,
                       const std::vector<double>& measured,
                       int64_t update) const
{
    const Listener& listener = bob.GetListener();
    const Moment moment = Date(update, m_imperfections.bobDelay);
    Interference interference = EstimateJamming(listener, moment, m_imperfections.bobError);
    // The next interferer will come from another direction, so only the power is carried over.
    interference.AddWhite(measured, 0, bob.GetAntennas());
    SubbandMatrices channel = Estimate(listener, m_tx, moment, m_imperfections.bobError);
    if (m_imperfections.pilots > 0)
    {
        NS_ABORT_MSG_UNLESS(m_tx.GetMedium().GetReflectors().empty(),
                            "Pilots do not model how the legs of a surface are learnt; use "
                            "BobEstimationError on a channel with surfaces");
        channel = Pilots(m_tx, bob, m_imperfections.pilots)
                      .Estimate(channel, EstimateJamming(m_tx.GetListener(), moment, 0), moment);
    }
    return interference.Whiten(std::move(channel));
}

bool
Knowledge::IsBobExact() const
{
    return m_imperfections.bobError == 0 && m_imperfections.bobDelay.IsZero() && m_lifetime == 0 &&
           m_imperfections.pilots == 0;
}

bool
Knowledge::IsEveLate() const
{
    return !m_imperfections.eveDelay.IsZero() || m_lifetime > 0;
}

std::vector<Threat>
Knowledge::FindThreats(const Radio& bob, int64_t update) const
{
    Medium& medium = m_tx.GetMedium();
    const double powerW = m_tx.GetTxPowerW();
    const Moment moment = Date(update, m_imperfections.eveDelay);
    return Threat::FindAll(medium, bob, [&](const Eavesdropper& eve) {
        const double gain = Threat::IsMatrixKnown(eve)
                                ? medium.GetHistory().GetMeanGain(m_tx, eve, moment)
                                : medium.GetChannel().GetMeanGain(m_tx, eve);
        return medium.IsOverheard(m_tx, powerW, eve, gain);
    });
}

void
Knowledge::AddThreat(PrecoderInput& input, const Threat& threat, int64_t update) const
{
    const Listener& known = threat.GetKnownListener();
    if (threat.IsMatrixKnown() && !known.GetRadios().empty())
    {
        const Moment moment = Date(update, m_imperfections.eveDelay);
        const double error = m_imperfections.eveError;
        if (Medium& medium = m_tx.GetMedium(); IsEveLate() && medium.GetEnsemble().HasJakesLoss())
        {
            medium.Warn("Jakes", [] {
                return "A JakesPropagationLossModel cannot look back, so at the start of a link's "
                       "traffic Alice knows Eve's present loss in spite of the delay, which "
                       "overstates secrecy. Use RayleighFadingModel's DopplerHz instead.";
            });
        }
        auto channel = Estimate(known, m_tx, moment, error);
        input.problem.eves.push_back(
            EstimateJamming(known, moment, error).Whiten(std::move(channel)));
    }
}

std::vector<double>
Knowledge::ExpectSnrs(const Transceiver& sender,
                      const std::vector<Threat>& threats,
                      int64_t update) const
{
    Medium& medium = m_tx.GetMedium();
    const Moment moment = Date(update, m_imperfections.eveDelay);
    std::vector<double> snrs;
    for (const Threat& threat : threats)
    {
        const auto& members = threat.GetKnownListener().GetRadios();
        snrs.resize(snrs.size() + (members.empty() ? 0 : 1));
        for (const Radio* eve : members)
        {
            const bool isOld = threat.IsMatrixKnown() && IsEveLate() &&
                               !medium.GetEnsemble().IsLossRandom(sender, *eve);
            const double gain = isOld ? medium.GetHistory().GetMeanGain(sender, *eve, moment)
                                      : medium.GetEnsemble().ExpectGain(sender, *eve);
            snrs.back() += sender.GetTxPowerW() * gain * eve->GetAntennas() / eve->GetNoisePowerW();
        }
    }
    return snrs;
}

std::vector<double>
Knowledge::RecallGains(const Listener& listener, const Radio& sender, Moment moment) const
{
    std::vector<double> gains;
    for (const Radio* radio : listener.GetRadios())
    {
        gains.push_back(m_tx.GetMedium().GetHistory().GetMeanGain(sender, *radio, moment));
    }
    return gains;
}

Interference
Knowledge::EstimateJamming(const Listener& listener, Moment moment, double error) const
{
    Medium& medium = m_tx.GetMedium();
    if (moment.depth == 0 && error == 0)
    {
        return listener.GetJamming();
    }
    Interference jamming = listener.MakeSilence();
    for (const NoiseSource* pointer : listener.GetNoiseSources())
    {
        const NoiseSource& source = *pointer;
        const Radio& jammer = *source.radio;
        const double powerW = source.getPowerAtW(moment.update);
        // One that has just begun is asked about too, so that it is on record in time.
        if (listener.Knows(jammer) ||
            powerW + source.getPowerAtW(medium.GetChannel().GetUpdate()) == 0)
        {
            continue;
        }
        const auto beams = source.steer(source.getPowerW(), [&](const Radio& radio) {
            return medium.GetHistory().GetFading(jammer, radio, moment);
        });
        const double share = powerW / source.getPowerW();
        if (const auto gains = RecallGains(listener, jammer, moment);
            listener.IsFaint(gains, source.getPowerW()))
        {
            listener.AddFaint(jamming, gains, beams, share);
            continue;
        }
        // A null is there by design, so no error fills it.
        SubbandMatrices channel = EstimateDirect(listener, jammer, moment, error);
        Eigen::Index row = 0;
        for (const Radio* radio : listener.GetRadios())
        {
            for (auto& matrix : channel)
            {
                matrix.middleRows(row, radio->GetAntennas()) *= source.protects(*radio) ? 0 : 1;
            }
            row += radio->GetAntennas();
        }
        AddReflections(channel, listener, jammer, moment, error, nullptr);
        for (auto& matrix : channel)
        {
            matrix *= std::sqrt(share);
        }
        jamming.Add(channel, beams);
    }
    return jamming;
}

SubbandMatrices
Knowledge::Estimate(const Listener& listener,
                    const Radio& sender,
                    Moment moment,
                    double error,
                    const internal::Reflector* without) const
{
    SubbandMatrices channel = EstimateDirect(listener, sender, moment, error);
    AddReflections(channel, listener, sender, moment, error, without);
    return channel;
}

SubbandMatrices
Knowledge::EstimateDirect(const Listener& listener,
                          const Radio& sender,
                          Moment moment,
                          double error) const
{
    Medium& medium = m_tx.GetMedium();
    const auto& radios = listener.GetRadios();
    const auto recall = [&](size_t i) {
        return medium.GetHistory().GetMatrices(sender, *radios[i], moment);
    };
    SubbandMatrices channel = listener.Stack(std::cref(recall));
    if (error == 0)
    {
        return channel;
    }

    // The error's power must not tell what a random loss model drew.
    std::vector<double> gains(radios.size());
    for (size_t i = 0; i < radios.size(); ++i)
    {
        const double gain = medium.GetHistory().GetMeanGain(sender, *radios[i], moment, true);
        gains[i] = medium.GetEnsemble().IsLossRandom(sender, *radios[i])
                       ? medium.GetEnsemble().DrawDirectGain(sender, *radios[i])
                       : gain;
    }
    const Eigen::VectorXd deviations = (error * listener.Spread(gains)).cwiseSqrt();
    KeyedRandom random =
        MakeRandom(medium, sender, *radios.front(), moment.update, Draw::ESTIMATION);
    SubbandMatrices parts(channel.size() > 1 ? SHAPES : 1);
    for (auto& part : parts)
    {
        part =
            deviations.asDiagonal() * random.GetGaussian(deviations.size(), sender.GetAntennas());
    }

    Eigen::Index row = 0;
    for (const Radio* radio : radios)
    {
        const Eigen::MatrixXcd shapes = FindShapes(sender, *radio, moment);
        for (Eigen::Index k = 0; k < shapes.rows(); ++k)
        {
            auto rows = channel[k].middleRows(row, radio->GetAntennas());
            rows *= std::sqrt(1 - error);
            for (Eigen::Index m = 0; m < shapes.cols(); ++m)
            {
                rows += shapes(k, m) * parts[m].middleRows(row, rows.rows());
            }
        }
        row += radio->GetAntennas();
    }
    return channel;
}

Eigen::MatrixXcd
Knowledge::FindShapes(const Radio& sender, const Radio& rx, Moment moment) const
{
    Medium& medium = m_tx.GetMedium();
    const Eigen::Index subbands = medium.GetChannel().GetSubbands();
    if (subbands == 1 || sender.GetNode() == rx.GetNode())
    {
        return Eigen::MatrixXcd::Ones(subbands, 1);
    }

    // Each shape is one entry of another draw, across the band. Where there is no other draw, it is
    // the channel's own, shifted round the band so that it does not show where the fades are.
    Ensemble& ensemble = medium.GetEnsemble();
    KeyedRandom random = MakeRandom(medium, sender, rx, moment.update, Draw::ERROR_SHAPE);
    const SubbandMatrices own = medium.GetHistory().GetFading(sender, rx, moment);
    const bool canDraw = ensemble.CanDraw(sender, rx);
    const Eigen::Index entries = own[0].size();
    Eigen::MatrixXcd shapes(subbands, SHAPES);
    SubbandMatrices drawn = own;
    for (Eigen::Index m = 0; m < SHAPES; ++m)
    {
        if (canDraw && m % entries == 0)
        {
            drawn = ensemble.DrawFading(sender, rx, random.GetBits(), 0);
        }
        const auto shift =
            static_cast<Eigen::Index>(drawn == own ? random.GetBits() % subbands : 0);
        const Eigen::Index entry = entries > SHAPES ? m * entries / SHAPES : m % entries;
        for (Eigen::Index k = 0; k < subbands; ++k)
        {
            shapes(k, m) = drawn[(k + shift) % subbands](entry);
        }
    }
    for (Eigen::Index k = 0; k < subbands; ++k)
    {
        if (shapes.row(k).squaredNorm() == 0)
        {
            shapes(k, 0) = 1;
        }
        shapes.row(k).normalize();
    }
    return shapes;
}

} // namespace ns3::wiretap
