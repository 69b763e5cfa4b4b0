// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_LINK_OPTIONS_H
#define WIRETAP_LINK_OPTIONS_H

#include "../common/wiretap-channel-files.h"
#include "../common/wiretap-program.h"

namespace ns3::wiretap
{

/// What wiretap-link can be told; AddOptions() describes each.
struct Options
{
    uint32_t txAntennas{4};
    uint32_t rxAntennas{4};
    uint32_t eveAntennas{2};
    uint32_t eavesdroppers{1};
    bool colluding{false};
    double bobSnrDb{20};
    double eveSnrDb{20};
    std::string precoder{"RotationBfgs"};
    Time duration{Seconds(2)};
    Time updatePeriod{MilliSeconds(1)};
    uint32_t subbands{1};
    std::string fading{"Rayleigh"};
    std::optional<double> dopplerHz;
    double kFactor{10};
    double eveAngleDeg{30};
    std::optional<double> eveWavelengths;
    std::string bobTrace;
    std::string eveTrace;
    AxesOptions axes;
    bool ideal{false};
    std::string eveCsi{"Perfect"};
    double secrecyRate{0};
    double redundancyRate{0};
    double targetOutage{0.1};
    double signalShare{0};
    double bobEstimationError{0};
    double eveEstimationError{0};
    Time bobFeedbackDelay;
    Time eveFeedbackDelay;
    Time precoderPeriod;
    double bobMarginDb{0};
    double redundancyMargin{0};
    std::string code{"Asymptotic"};
    double errorProbability{1e-3};
    double leakProbability{1e-3};
    std::string modulation{"Gaussian"};
    uint32_t pilots{0};
    std::optional<double> pilotAttackDb;
    double codewordRate{0};
    std::string csv;
    std::string record;
    std::string pcap;
    std::string ascii;
};

/// Offers the options on the command line.
void AddOptions(Program& program, Options& o);

/// Refuses options that would otherwise be ignored.
void CheckOptions(const Program& program, const Options& o);

/// Makes each option that was given the default of its attribute. The others leave it alone.
void SetDefaults(const Program& program, const Options& o);

} // namespace ns3::wiretap

#endif // WIRETAP_LINK_OPTIONS_H
