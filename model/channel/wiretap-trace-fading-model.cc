// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-trace-fading-model.h"

#include "ns3/abort.h"
#include "ns3/wiretap-or-abort.h"

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(TraceFadingModel);

TypeId
TraceFadingModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::TraceFadingModel").SetParent<FadingModel>().SetGroupName("Wiretap");
    return tid;
}

TraceFadingModel::TraceFadingModel(const std::string& source)
    : TraceFadingModel(source, std::string())
{
}

TraceFadingModel::TraceFadingModel(const std::string& source, const std::string& axes)
    : TraceFadingModel(source, OrAbort([&] { return ReadMatrices(source, axes); }))
{
}

TraceFadingModel::TraceFadingModel(const std::string& name, MatrixStack stack)
    : m_name(name),
      m_stack(std::move(stack))
{
    NS_ABORT_MSG_IF(m_stack.values.empty(), name << " holds no matrix; give at least one");
    for (const auto& value : m_stack.values)
    {
        m_meanPower += std::norm(value) / static_cast<double>(m_stack.values.size());
    }
}

SubbandMatrices
TraceFadingModel::GetMatrices(const FadingQuery& query)
{
    const size_t subbands = query.frequenciesHz.size();
    if (m_stack.count == 1)
    {
        return SubbandMatrices(subbands, m_stack.Get(0));
    }
    NS_ABORT_MSG_IF(m_stack.subbands != 0 && m_stack.subbands != subbands,
                    m_name << " has " << m_stack.subbands << " subbands, but the channel has "
                           << subbands << "; set ns3::wiretap::WiretapChannel::Subbands to "
                           << m_stack.subbands);
    NS_ABORT_MSG_UNLESS(m_stack.count % subbands == 0,
                        m_name << " holds " << m_stack.count
                               << " matrices, which is no multiple of " << subbands
                               << " subbands; give one per subband and update");
    const auto updates = static_cast<int64_t>(m_stack.count / subbands);
    const auto position = static_cast<size_t>((query.update % updates + updates) % updates);
    SubbandMatrices matrices;
    for (size_t k = 0; k < subbands; ++k)
    {
        matrices.push_back(m_stack.Get(position * subbands + k));
    }
    return matrices;
}

SubbandMatrices
TraceFadingModel::DrawMatrices(const FadingQuery& query)
{
    // Traces that were recorded together are drawn at the same place.
    FadingQuery elsewhere = query;
    elsewhere.update = static_cast<int64_t>(query.sharedKey >> 1);
    return GetMatrices(elsewhere);
}

double
TraceFadingModel::GetMeanPower() const
{
    return m_meanPower;
}

FadingTraits
TraceFadingModel::GetTraits(uint32_t) const
{
    FadingTraits traits;
    // A subclass may answer in any way, so it inherits no promise.
    traits.looksBack = traits.canDraw = typeid(*this) == typeid(TraceFadingModel);
    traits.relatesPairs = true;
    return traits;
}

} // namespace ns3::wiretap
