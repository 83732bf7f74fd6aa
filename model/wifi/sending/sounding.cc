// SPDX-License-Identifier: GPL-2.0-only

#include "sounding.h"

#include "ns3/mobility-model.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ns3::indoorchannel
{

namespace
{

/**
 * One exchange of IEEE Std 802.11-2020, 10.37.5: contention, the announcement at 6 Mbit/s, the null
 * data packet and the report, a SIFS apart. The report goes at QPSK and rate 1/2.
 *
 * \param width MHz
 */
Time
GetSoundingAirtime(const ToneMatrices& channel, double width)
{
    constexpr double CONTENTION = 43 + 7.5 * 9; // us, as all that follow
    constexpr double ANNOUNCEMENT = 56;
    constexpr double SIFS = 16;
    constexpr double PREAMBLE = 36;
    constexpr double TRAINING_SYMBOL = 4;
    constexpr double REPORT_HEADER_BITS = 8 * 36;
    constexpr double BITS_PER_HERTZ = 0.73;
    const auto chains = static_cast<double>(channel.columns);
    const double columns = std::min(static_cast<double>(channel.rows), chains);
    const double anglePairs = columns * (2 * chains - columns - 1) / 2;
    const double bits = REPORT_HEADER_BITS + static_cast<double>(channel.tones) * anglePairs *
                                                 (2 * SINGLE_USER_PSI_BITS + 2);
    return Seconds(1e-6 * (CONTENTION + ANNOUNCEMENT + 2 * (SIFS + PREAMBLE) +
                           (chains + 1) * TRAINING_SYMBOL + bits / (BITS_PER_HERTZ * width)));
}

/// \return the rows of the antennas that the peer listens on: all, unless it has one receive chain
ToneMatrices
KeepUsedAntennas(const ToneMatrices& channel, const FrontEnd& peer)
{
    const Combining scheme = peer.m_combining;
    if (peer.GetPhy().GetMaxSupportedRxSpatialStreams() > 1 ||
        (scheme != Combining::NONE && scheme != Combining::SEL && scheme != Combining::SWITCHED))
    {
        return channel;
    }
    const std::size_t size = channel.columns * channel.tones;
    const auto getPower = [&](std::size_t row) {
        const auto add = [](double sum, std::complex<float> h) { return sum + std::norm(h); };
        return std::accumulate(channel.Get(row, 0), channel.Get(row, 0) + size, 0.0, add);
    };
    std::size_t best = 0;
    for (std::size_t row = 1; row < channel.rows && scheme != Combining::NONE; ++row)
    {
        best = getPower(row) > getPower(best) ? row : best;
    }
    return {channel.tones, 1, channel.columns, {channel.Get(best, 0), channel.Get(best, 0) + size}};
}

/// \return the device's radio that serves the address now, or null
Ptr<FrontEnd>
FindRadio(const Ptr<NetDevice>& device, Mac48Address address)
{
    const auto wifi = DynamicCast<WifiNetDevice>(device);
    for (const auto& phy : wifi ? GetPhys(*wifi) : std::vector<Ptr<WifiPhy>>{})
    {
        if (GetLinkAddress(*phy) == address)
        {
            return phy->GetObject<FrontEnd>();
        }
    }
    return nullptr;
}

} // namespace

bool
Sounding::IsReal() const
{
    return m_radio.GetProfile() && m_radio.GetProfile()->soundingInterval > 0;
}

Ptr<const PairChannel>
Sounding::GetChannel(Mac48Address address, std::size_t chains)
{
    if (address.IsGroup())
    {
        return nullptr;
    }
    auto& [device, feedback, expiry] = m_peers[address];
    auto peer = FindRadio(device, address);
    for (auto node = NodeList::Begin(); !peer && node != NodeList::End(); ++node)
    {
        for (uint32_t i = 0; !peer && i < (*node)->GetNDevices(); ++i)
        {
            device = (*node)->GetDevice(i);
            peer = FindRadio(device, address);
        }
    }
    if (!peer || !peer->IsAlive())
    {
        return nullptr;
    }
    if (!IsReal())
    {
        return Sample(*peer, chains, m_radio.m_soundingAge.GetSeconds());
    }
    if (!feedback || Simulator::Now() >= expiry || feedback->matrices->columns != chains ||
        feedback->grid.first != MakeTones(GetChannelSpan(m_radio.GetPhy())).first)
    {
        const auto now = Sample(*peer, chains, 0);
        feedback = Create<PairChannel>(now->grid, KeepUsedAntennas(*now->matrices, *peer));
        expiry = Simulator::Now() + Seconds(m_radio.GetProfile()->soundingInterval);
        m_airtime += GetSoundingAirtime(*feedback->matrices, m_radio.GetPhy().GetChannelWidth());
    }
    return feedback;
}

Time
Sounding::TakeAirtime()
{
    return std::exchange(m_airtime, Time());
}

Ptr<const PairChannel>
Sounding::Sample(FrontEnd& peer, std::size_t chains, double age)
{
    // Each end as it stood then, with its PHY's AntennaModel if it has one.
    const auto goBack = [&](const WifiPhy& phy, IndoorLink::End end) {
        const Vector velocity = phy.GetMobility()->GetVelocity();
        if (const auto pattern = GetAntennaModel(phy))
        {
            end.antenna =
                m_patterns.try_emplace(pattern, pattern, end.antenna.GetAxis()).first->second;
        }
        end.position = end.position - Vector(velocity.x * age, velocity.y * age, velocity.z * age);
        return end;
    };
    const WifiPhy& own = m_radio.GetPhy();
    const SiteSpecificPropagationLossModel& model = m_radio.GetModel();
    const Span channel = GetChannelSpan(own);
    IndoorLink link = model.GetLink(own.GetMobility(), peer.GetPhy().GetMobility());
    link = {goBack(own, link.tx),
            goBack(peer.GetPhy(), link.rx),
            ChooseCarrier(channel, GetChannelSpan(peer.GetPhy())),
            PairChannels::GetSampleTime(model, link.time) - age};
    return m_channels.Find(
        &peer,
        {model, link, &m_radio.GetArray(), chains, peer.GetArray(), MakeTones(channel)});
}

} // namespace ns3::indoorchannel
