// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-channel.h"

#include "wiretap-held-pairs.h"
#include "wiretap-surface.h"

#include "ns3/abort.h"
#include "ns3/channel-condition-model.h"
#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-channel.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-compat.h"
#include "ns3/wiretap-keyed-random.h"
#include "ns3/wiretap-units.h"

namespace ns3::wiretap
{
namespace
{

/// @return the matrices of the way back
SubbandMatrices
Transpose(const SubbandMatrices& matrices)
{
    SubbandMatrices transposed(matrices.size());
    for (size_t k = 0; k < matrices.size(); ++k)
    {
        transposed[k] = matrices[k].transpose();
    }
    return transposed;
}

/// @return the object that an attribute of another points to; null if there is no such thing
Ptr<Object>
FindPart(Ptr<Object> whole, const std::string& name)
{
    PointerValue part;
    return whole && whole->GetAttributeFailSafe(name, part) ? part.GetObject() : nullptr;
}

} // namespace

NS_LOG_COMPONENT_DEFINE("WiretapChannel");
NS_OBJECT_ENSURE_REGISTERED(WiretapChannel);

TypeId
WiretapChannel::GetTypeId()
{
    constexpr auto atConstruction = TypeId::ATTR_GET | TypeId::ATTR_CONSTRUCT;
    static TypeId tid =
        TypeId("ns3::wiretap::WiretapChannel")
            .SetParent<Object>()
            .SetGroupName("Wiretap")
            .AddConstructor<WiretapChannel>()
            .AddAttribute("FrequencyHz",
                          "The centre of the band. Loss models have their own frequency.",
                          atConstruction,
                          DoubleValue(5.18e9),
                          MakeDoubleAccessor(&WiretapChannel::m_frequencyHz),
                          MakeDoubleChecker<double>(1))
            .AddAttribute("BandwidthHz",
                          "The width of the band: complex channel uses per second.",
                          atConstruction,
                          DoubleValue(20e6),
                          MakeDoubleAccessor(&WiretapChannel::m_bandwidthHz),
                          MakeDoubleChecker<double>(1))
            .AddAttribute("Subbands",
                          "The number of equal parts of the band, up to 1024, each with a matrix.",
                          atConstruction,
                          UintegerValue(1),
                          MakeUintegerAccessor(&WiretapChannel::m_subbands),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("UpdatePeriod",
                          "The time for which matrices and path losses are held.",
                          atConstruction,
                          TimeValue(MilliSeconds(1)),
                          MakeTimeAccessor(&WiretapChannel::m_updatePeriod),
                          MakeTimeChecker(MicroSeconds(1)))
            .AddAttribute("InterferenceCutoffDb",
                          "A signal whose mean SNR, summed over a receiver's antennas, is lower "
                          "gets no matrix there and counts as white noise of its mean power.",
                          DoubleValue(-20),
                          MakeDoubleAccessor(&WiretapChannel::m_interferenceCutoffDb),
                          MakeDoubleChecker<double>())
            .AddAttribute("EavesdropperCutoffDb",
                          "An eavesdropper whose mean SNR, times the antenna counts of both ends, "
                          "is lower gets no matrix and is taken to learn nothing.",
                          DoubleValue(-40),
                          MakeDoubleAccessor(&WiretapChannel::m_eavesdropperCutoffDb),
                          MakeDoubleChecker<double>())
            .AddAttribute("Neighbours",
                          "Beyond so many of a frame's interferers, or of its eavesdroppers, weak "
                          "ones may be bounded against secrecy. 0 is exhaustive: all are followed "
                          "in full, and every device gets every signal.",
                          UintegerValue(8),
                          MakeUintegerAccessor(&WiretapChannel::m_neighbours),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("FadingModel",
                          "The fading of every pair of nodes that has no model of its own.",
                          StringValue("ns3::wiretap::RayleighFadingModel"),
                          MakePointerAccessor(&WiretapChannel::m_fadingModel),
                          MakePointerChecker<FadingModel>());
    return tid;
}

WiretapChannel::WiretapChannel()
    : m_held(std::make_unique<internal::HeldPairs>())
{
}

WiretapChannel::~WiretapChannel() = default;

void
WiretapChannel::DoDispose()
{
    m_fadingModel = nullptr;
    m_linkModels.clear();
    *m_held = {};
    m_reflectors.clear();
    Object::DoDispose();
}

void
WiretapChannel::Attach(Ptr<Radio> radio, Ptr<Node> node, uint16_t slot)
{
    NS_ABORT_MSG_IF(m_subbands < 1 || m_subbands > MAX_SUBBANDS,
                    "Subbands is " << m_subbands << ", which is past the limit; use 1 to "
                                   << MAX_SUBBANDS);
    NS_ABORT_MSG_IF(radio->GetAntennas() < 1 ||
                        (radio->GetAntennas() > MAX_ANTENNAS && !DynamicCast<Surface>(radio)),
                    "Node " << node->GetId() << " has " << radio->GetAntennas()
                            << " antennas, which is past the limit; use 1 to " << MAX_ANTENNAS);
    if (!m_spectrumModel)
    {
        NS_ABORT_MSG_IF(m_bandwidthHz > 2 * m_frequencyHz,
                        "BandwidthHz " << m_bandwidthHz
                                       << " reaches below 0 Hz; raise FrequencyHz");
        const double width = m_bandwidthHz / m_subbands;
        Bands bands;
        for (uint32_t k = 0; k < m_subbands; ++k)
        {
            const double low = m_frequencyHz - m_bandwidthHz / 2 + k * width;
            bands.push_back({low, low + width / 2, low + width});
        }
        m_spectrumModel = Create<SpectrumModel>(bands);
    }
    NS_ABORT_MSG_IF(radio->m_array && !m_arrays.insert(radio->m_array->GetId()).second,
                    "Node " << node->GetId()
                            << " shares its AntennaArray with another, but channel "
                            << "models tell links apart by their arrays; give each its own");
    radio->m_node = node;
    radio->m_channel = this;
    radio->m_bands = m_spectrumModel;
    radio->m_bandwidthHz = m_bandwidthHz;
    radio->m_id = (uint64_t{node->GetId()} << 16) + slot;
}

// Defined beside Attach(), so that a radio need not know the channel's class.
Ptr<WiretapChannel>
Radio::GetWiretapChannel() const
{
    return StaticCast<WiretapChannel>(m_channel);
}

void
WiretapChannel::ShareAntennas(Radio& radio, const Radio& owner)
{
    radio.m_id = owner.m_id;
    radio.m_device = owner.m_device;
    radio.m_array = ConstCast<PhasedArrayModel>(owner.GetAntennaArray());
    radio.m_noiseFigureDb = owner.m_noiseFigureDb;
}

void
WiretapChannel::SetFadingModel(Ptr<Node> tx, Ptr<Node> rx, Ptr<FadingModel> model)
{
    NS_ABORT_MSG_UNLESS(tx && rx && model,
                        "SetFadingModel got a null pointer; give two nodes and a model");
    m_linkModels.erase({rx->GetId(), tx->GetId()});
    m_linkModels[{tx->GetId(), rx->GetId()}] = model;
}

int64_t
WiretapChannel::AssignStreams(int64_t stream)
{
    m_stream = stream;
    int64_t next = stream + 1;
    next += m_fadingModel->AssignStreams(next);
    for (const auto& [nodes, model] : m_linkModels)
    {
        next += model->AssignStreams(next);
    }
    if (const auto loss = GetSpectrumChannel()->GetPropagationLossModel())
    {
        next += loss->AssignStreams(next);
    }
    if (const auto delay = compat::GetDelayModel(*GetSpectrumChannel()))
    {
        next += delay->AssignStreams(next);
    }
    if (const auto loss = GetSpectrumChannel()->GetSpectrumPropagationLossModel())
    {
        next += compat::AssignStreams(*loss, next);
    }
    // A loss model leaves out its line-of-sight conditions, which the fading may have covered.
    const std::string name = "ChannelConditionModel";
    std::set<Ptr<Object>> covered{FindPart(FindPart(m_fadingModel, "ChannelModel"), name)};
    for (auto loss = GetSpectrumChannel()->GetPropagationLossModel(); loss; loss = loss->GetNext())
    {
        const auto condition = DynamicCast<ChannelConditionModel>(FindPart(loss, name));
        if (condition && covered.insert(condition).second)
        {
            next += condition->AssignStreams(next);
        }
    }
    return next - stream;
}

Ptr<SpectrumChannel>
WiretapChannel::GetSpectrumChannel() const
{
    if (!m_spectrum)
    {
        m_spectrum = PeekPointer(GetObject<SpectrumChannel>());
    }
    return m_spectrum;
}

double
WiretapChannel::GetBandwidthHz() const
{
    return m_bandwidthHz;
}

double
WiretapChannel::GetWavelengthM() const
{
    return SPEED_OF_LIGHT / m_frequencyHz;
}

uint32_t
WiretapChannel::GetSubbands() const
{
    return m_subbands;
}

Time
WiretapChannel::GetUpdatePeriod() const
{
    return m_updatePeriod;
}

int64_t
WiretapChannel::GetUpdate() const
{
    return Simulator::Now().GetTimeStep() / m_updatePeriod.GetTimeStep();
}

Time
WiretapChannel::GetTimeToUpdate() const
{
    return m_updatePeriod * (GetUpdate() + 1) - Simulator::Now();
}

uint32_t
WiretapChannel::GetNeighbours() const
{
    return m_neighbours;
}

Ptr<FadingModel>
WiretapChannel::GetCommonModel() const
{
    return m_linkModels.empty() && m_reflectors.empty() ? m_fadingModel : nullptr;
}

std::pair<uint64_t, uint64_t>
WiretapChannel::GetSeeds() const
{
    // They are slow to look up, but a script may still set them before the run.
    return m_heldUpdate > 0
               ? m_seeds
               : std::pair<uint64_t, uint64_t>(RngSeedManager::GetSeed(), RngSeedManager::GetRun());
}

uint64_t
WiretapChannel::GetKey(const Radio& tx, const Radio& rx) const
{
    const auto [seed, run] = GetSeeds();
    return KeyedRandom({seed, run, static_cast<uint64_t>(m_stream), tx.m_id, rx.m_id}).GetBits();
}

internal::Held&
WiretapChannel::FindHeld(const Radio& tx, const Radio& rx)
{
    const int64_t elapsed =
        Simulator::Now().GetTimeStep() - m_heldUpdate * m_updatePeriod.GetTimeStep();
    if (elapsed < 0 || elapsed >= m_updatePeriod.GetTimeStep())
    {
        internal::PathLoss::CheckModels(*GetSpectrumChannel());
        m_held->Clear();
        m_heldUpdate = GetUpdate();
        m_seeds = {RngSeedManager::GetSeed(), RngSeedManager::GetRun()};
    }
    return m_held->Find(tx.m_id, rx.m_id);
}

const internal::PathLoss&
WiretapChannel::Hold(const Radio& tx, const Radio& rx)
{
    auto& loss = FindHeld(tx, rx).loss;
    if (!loss)
    {
        loss = DrawLoss(tx, rx);
        NS_LOG_DEBUG("Mean gain from node " << tx.m_node->GetId() << " to node "
                                            << rx.m_node->GetId() << ": " << loss->meanGain);
    }
    return *loss;
}

internal::PathLoss
WiretapChannel::DrawLoss(const Radio& tx, const Radio& rx) const
{
    if (tx.m_node == rx.m_node)
    {
        return {};
    }
    const auto [model, isReverse] = FindModel(tx, rx);
    const double power = isReverse ? model->GetPairPower(rx, tx) : model->GetPairPower(tx, rx);
    return internal::PathLoss::Draw(*GetSpectrumChannel(), tx, rx, power);
}

double
WiretapChannel::GetMeanGain(const Radio& tx, const Radio& rx)
{
    const double gain = Hold(tx, rx).meanGain;
    return m_reflectors.empty() ? gain : Reflect(gain, tx, rx);
}

SubbandMatrices
WiretapChannel::GetMatrices(const Radio& tx, const Radio& rx)
{
    return GetMatrices(tx, rx, GetUpdate());
}

SubbandMatrices
WiretapChannel::GetMatrices(const Radio& tx, const Radio& rx, int64_t update)
{
    const internal::PathLoss& loss = Hold(tx, rx);
    SubbandMatrices direct =
        loss.pathGain == 0
            ? SubbandMatrices(m_subbands,
                              Eigen::MatrixXcd::Zero(rx.GetAntennas(), tx.GetAntennas()))
            : loss.Apply(GetFading(tx, rx, update));
    if (m_reflectors.empty())
    {
        return direct;
    }
    return Reflect(std::move(direct), tx, rx, update);
}

SubbandMatrices
WiretapChannel::GetFading(const Radio& tx, const Radio& rx, int64_t update)
{
    const Source source = FindModel(tx, rx);
    if (update != GetUpdate())
    {
        const FadingQuery query = MakeQuery(source, tx, rx, update);
        return Accept(source.model->GetMatrices(query), query, source.isReverse);
    }
    auto& held = (source.isReverse ? FindHeld(rx, tx) : FindHeld(tx, rx)).fading;
    if (held.empty())
    {
        const FadingQuery query = MakeQuery(source, tx, rx, update);
        held = Accept(source.model->GetMatrices(query), query, false);
    }
    return source.isReverse ? Transpose(held) : SubbandMatrices(held);
}

WiretapChannel::Source
WiretapChannel::FindModel(const Radio& tx, const Radio& rx) const
{
    if (!m_linkModels.empty())
    {
        const uint32_t a = tx.m_node->GetId();
        const uint32_t b = rx.m_node->GetId();
        if (const auto forward = m_linkModels.find({a, b}); forward != m_linkModels.end())
        {
            return {forward->second, false};
        }
        if (const auto reverse = m_linkModels.find({b, a}); reverse != m_linkModels.end())
        {
            return {reverse->second, true};
        }
    }
    NS_ABORT_MSG_UNLESS(m_fadingModel, "The channel's FadingModel is null; set one");
    return {m_fadingModel, tx.m_id > rx.m_id};
}

FadingQuery
WiretapChannel::MakeQuery(const Source& source,
                          const Radio& tx,
                          const Radio& rx,
                          int64_t update) const
{
    const Radio& from = source.isReverse ? rx : tx;
    const Radio& to = source.isReverse ? tx : rx;
    const Time time(m_updatePeriod.GetTimeStep() * update);
    FadingQuery query{&from, &to, update, time, {}, m_frequencyHz};
    query.frequenciesHz.reserve(m_subbands);
    for (auto band = m_spectrumModel->Begin(); band != m_spectrumModel->End(); ++band)
    {
        query.frequenciesHz.push_back(band->fc);
    }
    query.key = GetKey(from, to);
    const auto [seed, run] = GetSeeds();
    query.sharedKey = KeyedRandom({seed, run, static_cast<uint64_t>(m_stream)}).GetBits();
    return query;
}

SubbandMatrices
WiretapChannel::Accept(SubbandMatrices matrices, const FadingQuery& query, bool isReverse) const
{
    const Radio& tx = *query.tx;
    const Radio& rx = *query.rx;
    const auto describe = [&] {
        return "The fading from node " + std::to_string(tx.m_node->GetId()) + " to node " +
               std::to_string(rx.m_node->GetId());
    };
    NS_ABORT_MSG_UNLESS(matrices.size() == 1 || matrices.size() == m_subbands,
                        describe() << " has " << matrices.size() << " matrices for " << m_subbands
                                   << " subbands; give one, or one for each");
    for (const auto& matrix : matrices)
    {
        NS_ABORT_MSG_UNLESS(matrix.rows() == rx.GetAntennas() && matrix.cols() == tx.GetAntennas(),
                            describe() << " is " << matrix.rows() << " x " << matrix.cols()
                                       << ", but the antennas need " << rx.GetAntennas() << " x "
                                       << tx.GetAntennas() << " (rx x tx); make them agree");
        NS_ABORT_MSG_UNLESS(std::isfinite(matrix.squaredNorm()) || matrix.allFinite(),
                            describe() << " holds a NaN or an infinity; give finite gains");
    }
    if (matrices.size() < m_subbands)
    {
        matrices.resize(m_subbands, Eigen::MatrixXcd(matrices.front()));
    }
    return isReverse ? Transpose(matrices) : std::move(matrices);
}

} // namespace ns3::wiretap
