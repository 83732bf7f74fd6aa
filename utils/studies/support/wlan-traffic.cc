// SPDX-License-Identifier: GPL-2.0-only

#include "wlan-traffic.h"

#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy.h"
#include "ns3/wifi-psdu.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <iterator>

namespace ns3::indoorstudy
{
namespace
{

constexpr uint16_t ETHER_TYPE = 0x88b5; // set aside for experiments

// Saturated flows start this much early, so that they are measured in their stride.
constexpr double WARM_UP = 0.04; // s

double
Ratio(double part, double whole)
{
    return whole > 0 ? part / whole : NAN;
}

} // namespace

WlanTraffic::WlanTraffic(const WlanOptions& options, int64_t stream)
    : m_options(options),
      m_start(Seconds(START)),
      m_end(Seconds(START + options.duration)),
      m_gap(Seconds(options.IsSaturated() ? 0 : options.packetSize * 8e-6 / options.load) *
            (options.direction == "both" ? 2 : 1)),
      m_intervals(std::ceil(options.duration / WlanResult::INTERVAL - 1e-9)),
      m_phase(CreateObject<UniformRandomVariable>())
{
    m_phase->SetStream(stream);
}

void
WlanTraffic::Watch(Ptr<NetDevice> device)
{
    const Ptr<WifiPhy> phy = DynamicCast<WifiNetDevice>(device)->GetPhy();
    m_band = phy->GetPhyBand();
    phy->TraceConnectWithoutContext("PhyTxPsduBegin",
                                    MakeCallback(&WlanTraffic::CountFrames, this));
    device->SetReceiveCallback(MakeCallback(&WlanTraffic::Receive, this));
}

void
WlanTraffic::Add(Ptr<NetDevice> ap, Ptr<NetDevice> station)
{
    const uint64_t index = m_stations.size();
    m_stations.push_back({std::vector<uint32_t>(m_intervals), std::vector<uint32_t>(m_intervals)});
    const auto schedule = [&](Ptr<NetDevice> from, Ptr<NetDevice> to) {
        const uint32_t flow = m_flows.size();
        m_flows.push_back({from, to, index, Backlog(m_options.packetSize)});
        m_flowsByEnds[{Mac48Address::ConvertFrom(from->GetAddress()),
                       Mac48Address::ConvertFrom(to->GetAddress())}] = flow;
        const auto callAt = [&](double seconds, auto method, auto... arguments) {
            const uint32_t node = from->GetNode()->GetId();
            Simulator::ScheduleWithContext(node,
                                           Seconds(seconds),
                                           method,
                                           this,
                                           flow,
                                           arguments...);
        };
        // An early burst sets up block acknowledgement while the links are strong. Later, a fade
        // could leave it half made, which crashes ns-3.37.
        for (const double earliest : {0.5, 0.7})
        {
            const double burst = START * m_phase->GetValue(earliest, earliest + 0.1);
            for (int i = 0; i < 3; ++i)
            {
                callAt(burst, &WlanTraffic::Send, uint32_t{0});
            }
        }
        if (m_options.IsSaturated())
        {
            callAt(START - WARM_UP * m_phase->GetValue(0.9, 1), &WlanTraffic::KeepSaturated);
        }
        else
        {
            callAt(START + m_phase->GetValue(0, m_gap.GetSeconds()), &WlanTraffic::SendSteadily);
        }
    };
    if (m_options.direction != "up")
    {
        schedule(ap, station);
    }
    if (m_options.direction != "down")
    {
        schedule(station, ap);
    }
}

std::size_t
WlanTraffic::GetInterval() const
{
    const double intervals = (Simulator::Now() - m_start).GetSeconds() / WlanResult::INTERVAL;
    return std::min(static_cast<std::size_t>(intervals), m_intervals - 1);
}

void
WlanTraffic::Send(uint32_t flow, uint32_t number)
{
    const Flow& ends = m_flows[flow];
    const Stamp stamp{Simulator::Now().GetTimeStep(), flow, number};
    std::vector<uint8_t> payload(m_options.packetSize);
    std::memcpy(payload.data(), &stamp, sizeof(stamp));
    ends.from->Send(Create<Packet>(payload.data(), payload.size()),
                    ends.to->GetAddress(),
                    ETHER_TYPE);
    if (Simulator::Now() >= m_start)
    {
        ++m_stations[ends.station].offered[GetInterval()];
    }
}

void
WlanTraffic::SendSteadily(uint32_t flow)
{
    Send(flow, 0);
    Simulator::Schedule(m_gap, &WlanTraffic::SendSteadily, this, flow);
}

void
WlanTraffic::Refill(uint32_t flow)
{
    while (m_flows[flow].backlog.HasRoom())
    {
        Send(flow, m_flows[flow].backlog.NotifyQueued());
    }
}

void
WlanTraffic::KeepSaturated(uint32_t flow)
{
    m_flows[flow].backlog.CheckProgress();
    Refill(flow);
    const double round = Backlog::AIRTIME * static_cast<double>(m_flows.size());
    Simulator::Schedule(Seconds(2 * round + 0.02), &WlanTraffic::KeepSaturated, this, flow);
}

bool
WlanTraffic::Receive(Ptr<NetDevice>, Ptr<const Packet> packet, uint16_t, const Address&)
{
    Stamp stamp{};
    packet->CopyData(reinterpret_cast<uint8_t*>(&stamp), sizeof(stamp));
    Flow& flow = m_flows.at(stamp.flow);
    const Time sent = TimeStep(stamp.sent);
    const bool saturating = stamp.number > 0;
    if ((saturating ? Simulator::Now() : sent) >= m_start)
    {
        ++m_stations[flow.station].delivered[GetInterval()];
        m_delay += Simulator::Now() - sent;
    }
    if (saturating)
    {
        flow.backlog.NotifyDelivery(stamp.number);
        const uint32_t node = flow.from->GetNode()->GetId();
        Simulator::ScheduleWithContext(node, Time(), &WlanTraffic::Refill, this, stamp.flow);
    }
    return true;
}

void
WlanTraffic::CountFrames(WifiConstPsduMap psdus, WifiTxVector txVector, double /* power */)
{
    const Ptr<const WifiPsdu> psdu = psdus.begin()->second;
    const auto flow = m_flowsByEnds.find({psdu->GetHeader(0).GetAddr2(), psdu->GetAddr1()});
    if (!psdu->GetHeader(0).HasData() || flow == m_flowsByEnds.end())
    {
        return;
    }
    const auto rate = static_cast<double>(txVector.GetMode().GetDataRate(txVector));
    m_flows[flow->second].backlog.NotifyTransmission(rate);
    const Time end = Simulator::Now() + WifiPhy::CalculateTxDuration(psdus, txVector, m_band);
    if ((m_options.IsSaturated() ? end : Simulator::Now()) >= m_start && end < m_end)
    {
        for (const auto& mpdu : *psdu)
        {
            m_frames += std::max<std::ptrdiff_t>(1, std::distance(mpdu->begin(), mpdu->end()));
        }
    }
}

WlanResult
WlanTraffic::GetResult() const
{
    const double megabits = m_options.packetSize * 8e-6;
    WlanResult result;
    result.timeline.resize(m_intervals);
    double packets = 0;
    double squares = 0;
    double busy = 0;
    double starved = 0;
    for (const auto& [offered, delivered] : m_stations)
    {
        double own = 0;
        for (std::size_t i = 0; i < m_intervals; ++i)
        {
            const double rest = m_options.duration - i * WlanResult::INTERVAL;
            result.timeline[i] += delivered[i] * megabits / std::min(WlanResult::INTERVAL, rest);
            own += delivered[i];
            busy += offered[i] > 0 ? 1 : 0;
            starved += 2 * delivered[i] < offered[i] ? 1 : 0;
        }
        result.stations.push_back(own * megabits / m_options.duration);
        packets += own;
        squares += own * own;
    }
    result.throughput = packets * megabits / m_options.duration;
    // A saturated run may end within a frame, some of whose packets have arrived.
    result.frameErrorRate = 1 - Ratio(std::min<double>(packets, m_frames), m_frames);
    result.delay = Ratio(m_delay.GetSeconds() * 1e3, packets);
    result.outage = Ratio(starved, busy);
    result.fairness = Ratio(packets * packets, m_stations.size() * squares);
    return result;
}

} // namespace ns3::indoorstudy
