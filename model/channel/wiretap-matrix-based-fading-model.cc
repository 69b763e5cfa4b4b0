// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-matrix-based-fading-model.h"

#include "ns3/abort.h"
#include "ns3/boolean.h"
#include "ns3/channel-condition-model.h"
#include "ns3/double.h"
#include "ns3/isotropic-antenna-model.h"
#include "ns3/mobility-model.h"
#include "ns3/object-factory.h"
#include "ns3/pointer.h"
#include "ns3/three-gpp-channel-model.h"
#include "ns3/wiretap-compat.h"

namespace ns3::wiretap
{
namespace
{

using Model = MatrixBasedChannelModel;

/// ns-3's 3GPP models round the speed of light, and the phases must agree with theirs.
constexpr double THREE_GPP_SPEED_OF_LIGHT = 3e8;

/// @return the speed towards a cluster, or 0 if the model gives no angles
double
SpeedTowards(const Model::ChannelParams& params, size_t cluster, bool isArrival, const Vector& v)
{
    if (params.m_angle.size() <= Model::ZOD_INDEX)
    {
        return 0;
    }
    const auto angle = [&](size_t index) { return params.m_angle[index].at(cluster) * M_PI / 180; };
    const double azimuth = angle(isArrival ? +Model::AOA_INDEX : +Model::AOD_INDEX);
    const double zenith = angle(isArrival ? +Model::ZOA_INDEX : +Model::ZOD_INDEX);
    return std::sin(zenith) * (std::cos(azimuth) * v.x + std::sin(azimuth) * v.y) +
           std::cos(zenith) * v.z;
}

/// @return the speed that moving scatterers add to a cluster (TR 37.885)
double
ScattererSpeed(const Model::ChannelParams& params, size_t cluster)
{
    return cluster < params.m_alpha.size() ? 2 * params.m_alpha[cluster] * params.m_D.at(cluster)
                                           : 0;
}

/// Fills a matrix of the right size, receive × transmit antennas, with one cluster's gains.
void
ReadCluster(const Model::ChannelMatrix& channel, size_t n, bool isReverse, Eigen::MatrixXcd& gains)
{
    for (Eigen::Index j = 0; j < gains.cols(); ++j)
    {
        for (Eigen::Index i = 0; i < gains.rows(); ++i)
        {
            gains(i, j) = isReverse ? compat::GetClusterGain(channel.m_channel, j, i, n)
                                    : compat::GetClusterGain(channel.m_channel, i, j, n);
        }
    }
}

/// @return a model's present clusters, summed with their Doppler and delay phases
SubbandMatrices
SumClusters(Model& model, const FadingQuery& query)
{
    const auto txArray = query.tx->GetAntennaArray();
    const auto rxArray = query.rx->GetAntennaArray();

    const auto tx = query.tx->GetMobility();
    const auto rx = query.rx->GetMobility();
    const auto channel = model.GetChannel(tx, rx, txArray, rxArray);
    const auto params = model.GetParams(tx, rx);
    const size_t clusters = compat::CountClusters(channel->m_channel);
    NS_ABORT_MSG_UNLESS(params && params->m_delay.size() >= clusters,
                        "The channel model gives no delay for some of its "
                            << clusters << " clusters; fill m_delay in its GetParams");

    // The matrix and the angles each keep the direction in which they were first asked for.
    const bool isReverse = channel->IsReverse(txArray->GetId(), rxArray->GetId());
    const bool arrivesAtRx = isReverse != (params->m_nodeIds == channel->m_nodeIds);

    Eigen::MatrixXcd gains(query.rx->GetAntennas(), query.tx->GetAntennas());
    SubbandMatrices matrices(query.frequenciesHz.size(),
                             Eigen::MatrixXcd::Zero(gains.rows(), gains.cols()));
    for (size_t n = 0; n < clusters; ++n)
    {
        ReadCluster(*channel, n, isReverse, gains);
        const double speed = SpeedTowards(*params, n, arrivesAtRx, rx->GetVelocity()) +
                             SpeedTowards(*params, n, !arrivesAtRx, tx->GetVelocity()) +
                             ScattererSpeed(*params, n);
        const double dopplerHz = speed * query.carrierHz / THREE_GPP_SPEED_OF_LIGHT;
        for (size_t k = 0; k < matrices.size(); ++k)
        {
            const double turns = dopplerHz * compat::ToSeconds(query.time) -
                                 query.frequenciesHz[k] * params->m_delay[n];
            matrices[k] += std::polar(1.0, 2 * M_PI * turns) * gains;
        }
    }
    return matrices;
}

/// @return whether a model is ns-3's own, and no subclass that might do anything
bool
IsThreeGpp(const Model& model)
{
    return typeid(model) == typeid(ThreeGppChannelModel);
}

/// @return whether an array's elements have unit gain all round, and are all polarised upright
bool
IsPlain(const PhasedArrayModel& array)
{
    const Angles anywhere(1, 1);
    BooleanValue isDual(false);
    array.GetAttributeFailSafe("IsDualPolarized", isDual);
    return DynamicCast<const IsotropicAntennaModel>(array.GetAntennaElement()) && !isDual.Get() &&
           std::abs(array.GetElementFieldPattern(anywhere).second - 1) < 1e-9;
}

/// Gives one condition to all who ask. A 3GPP model disposes of its own, so none can be lent to it.
struct GivenCondition : ChannelConditionModel
{
    Ptr<ChannelCondition> GetChannelCondition(Ptr<const MobilityModel>,
                                              Ptr<const MobilityModel>) const override
    {
        return condition;
    }

    int64_t AssignStreams(int64_t) override
    {
        return 0;
    }

    Ptr<ChannelCondition> condition; ///< Line of sight or not, and indoors or not
};

/// @return a model with the same attributes and the pair's present condition, but its own draws
Ptr<Model>
MakeTwin(const ThreeGppChannelModel& model, const FadingQuery& query)
{
    const auto given = CreateObject<GivenCondition>();
    given->condition =
        model.GetChannelConditionModel()->GetChannelCondition(query.tx->GetMobility(),
                                                              query.rx->GetMobility());
    const TypeId type = ThreeGppChannelModel::GetTypeId();
    ObjectFactory factory(type.GetName());
    for (size_t i = 0; i < type.GetAttributeN(); ++i)
    {
        const auto attribute = type.GetAttribute(i);
        const auto value = attribute.checker->Create();
        if (attribute.supportMsg.empty() && attribute.accessor->Get(&model, *value))
        {
            factory.Set(attribute.name, *value);
        }
    }
    factory.Set("ChannelConditionModel", PointerValue(given));
    const auto twin = factory.Create<ThreeGppChannelModel>();
    twin->AssignStreams(static_cast<int64_t>(query.key >> 2));
    return twin;
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(MatrixBasedFadingModel);

TypeId
MatrixBasedFadingModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::MatrixBasedFadingModel")
            .SetParent<FadingModel>()
            .SetGroupName("Wiretap")
            .AddConstructor<MatrixBasedFadingModel>()
            .AddAttribute("ChannelModel",
                          "The model that gives a matrix and a delay for each cluster.",
                          PointerValue(),
                          MakePointerAccessor(&MatrixBasedFadingModel::m_model),
                          MakePointerChecker<Model>());
    return tid;
}

MatrixBasedFadingModel::MatrixBasedFadingModel() = default;
MatrixBasedFadingModel::~MatrixBasedFadingModel() = default;

Model&
MatrixBasedFadingModel::GetModel() const
{
    NS_ABORT_MSG_UNLESS(m_model, "MatrixBasedFadingModel has no model; set its ChannelModel");
    NS_ABORT_MSG_IF(compat::IsSionna(*m_model),
                    "SionnaRtChannelModel gives its angles in radians and its Doppler shifts apart "
                    "from them, so its phases would be wrong; save its matrices to a file and "
                    "replay them with a TraceFadingModel");
    return *m_model;
}

SubbandMatrices
MatrixBasedFadingModel::GetMatrices(const FadingQuery& query)
{
    Model& model = GetModel();
    if (DoubleValue frequency; model.GetAttributeFailSafe("Frequency", frequency))
    {
        NS_ABORT_MSG_IF(std::abs(frequency.Get() / query.carrierHz - 1) > 1e-6,
                        "The channel model's Frequency is "
                            << frequency.Get() << " Hz, but the wiretap channel's FrequencyHz is "
                            << query.carrierHz << "; make them equal");
    }
    return SumClusters(model, query);
}

SubbandMatrices
MatrixBasedFadingModel::DrawMatrices(const FadingQuery& query)
{
    return IsThreeGpp(GetModel())
               ? SumClusters(*MakeTwin(static_cast<ThreeGppChannelModel&>(*m_model), query), query)
               : SubbandMatrices();
}

FadingTraits
MatrixBasedFadingModel::GetTraits(uint32_t) const
{
    FadingTraits traits;
    traits.canDraw = IsThreeGpp(GetModel()) && typeid(*this) == typeid(MatrixBasedFadingModel);
    traits.relatesPairs = !DynamicCast<ThreeGppChannelModel>(m_model);
    return traits;
}

double
MatrixBasedFadingModel::GetPairPower(const Radio& tx, const Radio& rx)
{
    Model& model = GetModel();
    const auto txArray = tx.GetAntennaArray();
    const auto rxArray = rx.GetAntennaArray();
    if (IsThreeGpp(model) && IsPlain(*txArray) && IsPlain(*rxArray))
    {
        return GetMeanPower();
    }
    // Over frequency and time the clusters' phases average out, and their powers add.
    const auto channel = model.GetChannel(tx.GetMobility(), rx.GetMobility(), txArray, rxArray);
    const bool isReverse = channel->IsReverse(txArray->GetId(), rxArray->GetId());
    Eigen::MatrixXcd gains(rx.GetAntennas(), tx.GetAntennas());
    double power = 0;
    for (size_t n = 0; n < compat::CountClusters(channel->m_channel); ++n)
    {
        ReadCluster(*channel, n, isReverse, gains);
        power += gains.squaredNorm();
    }
    return power / static_cast<double>(gains.size());
}

int64_t
MatrixBasedFadingModel::AssignStreams(int64_t stream)
{
    // MatrixBasedChannelModel itself has no such method.
    const auto model = DynamicCast<ThreeGppChannelModel>(m_model);
    if (!model)
    {
        return 0;
    }
    const int64_t used = model->AssignStreams(stream);
    const auto condition = model->GetChannelConditionModel();
    return used + (condition ? condition->AssignStreams(stream + used) : 0);
}

} // namespace ns3::wiretap
