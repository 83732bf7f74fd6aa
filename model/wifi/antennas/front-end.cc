// SPDX-License-Identifier: GPL-2.0-only

#include "front-end.h"

#include "../../propagation/model-access.h"
#include "../../support/indoor-channel-error.h"
#include "../../support/wavelength.h"
#include "../access/frame-format.h"

#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-utils.h"

#include <algorithm>
#include <utility>

namespace ns3::indoorchannel
{

NS_LOG_COMPONENT_DEFINE("AntennaDiversity");
NS_OBJECT_ENSURE_REGISTERED(FrontEnd);

namespace
{

/// A real radio may have more than ns-3 lets the PHY's attribute say.
std::size_t
CountAntennas(const WifiPhy& phy, const std::optional<RadioProfile>& profile)
{
    return profile ? profile->antennas : phy.GetNumberOfAntennas();
}

} // namespace

TypeId
FrontEnd::GetTypeId()
{
    // Radio, the only derived class, shares it.
    static TypeId tid = TypeId("ns3::indoorchannel::Radio")
                            .SetParent<AntennaDiversity>()
                            .SetGroupName("IndoorChannel")
                            .HideFromDocumentation();
    return tid;
}

void
FrontEnd::Check(const WifiPhy& phy, std::size_t antennas, bool perTone)
{
    const std::size_t streams =
        std::max(phy.GetMaxSupportedTxSpatialStreams(), phy.GetMaxSupportedRxSpatialStreams());
    if (streams > (perTone ? antennas : 1))
    {
        throw IndoorChannelError(
            Describe(*phy.GetDevice()) + " supports " + std::to_string(streams) +
            " spatial streams, " +
            (perTone ? "but has " + std::to_string(antennas) + " antennas: give it as many"
                     : "but the band-mean receiver combines one: set the loss model's Receiver to "
                       "per-tone") +
            ", or lower its PHY's MaxSupportedTxSpatialStreams and MaxSupportedRxSpatialStreams");
    }
}

FrontEnd::FrontEnd(Ptr<WifiPhy> phy, Ptr<SiteSpecificPropagationLossModel> model)
    : m_phy(PeekPointer(phy)),
      m_model(model)
{
}

void
FrontEnd::DoDispose()
{
    m_phy = nullptr;
    m_model = nullptr;
    AntennaDiversity::DoDispose();
}

void
FrontEnd::SetAntennas(std::vector<DiversityAntenna> antennas, bool linear)
{
    m_array.Set(std::move(antennas), linear);
    m_ownAntennas = true;
    m_started = false;
}

void
FrontEnd::SetProfile(const RadioProfile& profile)
{
    m_profile = profile;
    m_array.SetLosses(profile.handLossDb);
    m_rxImpairments = {DbToRatio(profile.estimationLossDb),
                       profile.rxEvmDb ? DbToRatio(*profile.rxEvmDb) : 0};
    for (unsigned mcs = 0; mcs < m_txDistortion.size(); ++mcs)
    {
        m_txDistortion[mcs] = profile.txEvmDb ? DbToRatio(profile.txEvmDb->At(mcs)) : 0;
    }
}

Impairments
FrontEnd::GetImpairments(const FrontEnd& sender, WifiMode mode) const
{
    Impairments both = m_rxImpairments;
    if (sender.m_profile)
    {
        // EVM follows the amplifier's output: turned down, it is as clean as at a higher MCS.
        const double chainDbm =
            sender.m_phy->GetTxPowerEnd() - RatioToDb(sender.m_profile->antennas);
        unsigned mcs = GetMcsIndex(mode);
        while (mcs + 1 < m_txDistortion.size() &&
               sender.m_profile->chainPowerDbm.At(mcs + 1) > chainDbm + 0.01)
        {
            ++mcs;
        }
        both.distortion += sender.m_txDistortion.at(mcs);
    }
    return both;
}

void
FrontEnd::Start()
{
    m_perTone = ModelAccess::JudgesEachTone(*m_model);
    const double wavelength = Wavelength(m_phy->GetFrequency() * 1e6);
    if (!m_ownAntennas)
    {
        // With band means, the PHY's Antennas attribute keeps ns-3's meaning: an ideal gain.
        const std::size_t count = m_perTone ? CountAntennas(*m_phy, m_profile) : 1;
        const double span = m_profile ? m_profile->antennaSpan / wavelength : 0;
        const double spacing = std::max(span / std::max(static_cast<double>(count) - 1, 1.0), 0.5);
        m_array.Set(AntennaArray::MakeRow(count, spacing, {1, 0, 0}), true);
    }
    if (m_perTone || m_ownAntennas)
    {
        Check(*m_phy, m_array.GetCount(), m_perTone);
    }
    m_array.Fix(wavelength);
    m_modes = ListNewestModes(*m_phy);
    NS_LOG_INFO(Describe(*m_phy->GetDevice()) << " has " << m_array.GetCount() << " antennas");
    ForgetSignals();
    m_started = true;
}

const AntennaArray&
FrontEnd::GetArray()
{
    if (!m_started || m_perTone != ModelAccess::JudgesEachTone(*m_model) ||
        (m_perTone && !m_ownAntennas && m_array.GetCount() != CountAntennas(*m_phy, m_profile)))
    {
        Start();
    }
    if (m_turnsWithHeading)
    {
        const auto mobility = m_phy->GetMobility();
        if (!std::exchange(m_followsCourse, true))
        {
            mobility->TraceConnectWithoutContext(
                "CourseChange",
                MakeCallback(&FrontEnd::NotifyCourseChange, Ptr(this)));
        }
        m_array.Head(mobility->GetVelocity());
    }
    return m_array;
}

// NOLINTBEGIN(performance-unnecessary-value-param): the trace source dictates it
void
FrontEnd::NotifyCourseChange(Ptr<const MobilityModel> mobility)
{
    if (m_turnsWithHeading)
    {
        m_array.Head(mobility->GetVelocity());
    }
}

// NOLINTEND(performance-unnecessary-value-param)

} // namespace ns3::indoorchannel
