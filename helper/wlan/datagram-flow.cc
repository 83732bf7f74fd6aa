// SPDX-License-Identifier: GPL-2.0-only

#include "flow.h"

#include <cstring>

namespace ns3::indoorchannel
{

namespace
{

/// What a datagram starts with.
struct Stamp
{
    int64_t sent;    //!< time steps
    uint32_t number; //!< from 1; 0 in an opening burst
};

void
Send(NetDevice& from, const NetDevice& to, int size, uint32_t number)
{
    const Stamp stamp{Simulator::Now().GetTimeStep(), number};
    std::vector<uint8_t> payload(size);
    std::memcpy(payload.data(), &stamp, sizeof(stamp));
    from.Send(Create<Packet>(payload.data(), payload.size()), to.GetAddress(), DATAGRAM_ETHER_TYPE);
}

/// Datagrams at a constant rate, or as many as the link carries.
class DatagramFlow : public Flow
{
  public:
    using Flow::Flow;

    void Start(double phase, double round) override
    {
        m_round = round;
        const double start = TrafficSettings::START;
        if (m_load.mbps == 0)
        {
            Schedule(start - m_settings.warmUp * (0.9 + 0.1 * phase), &DatagramFlow::Watch, this);
            return;
        }
        m_gap = GetPayload() * 8e-6 / m_load.mbps;
        const double early = m_load.fairQueue ? m_settings.warmUp : 0;
        Schedule(start - early + phase * m_gap, &DatagramFlow::SendSteadily, this);
        Schedule(start, &DatagramFlow::Watch, this);
    }

    void Receive(const Packet& packet) override
    {
        Stamp stamp{};
        packet.CopyData(reinterpret_cast<uint8_t*>(&stamp), sizeof(stamp));
        if (stamp.number == 0)
        {
            return;
        }
        // Wi-Fi keeps the order, so the packets that this one has passed are lost.
        m_tally.lost += IsMeasuring() && stamp.number > m_last ? stamp.number - m_last - 1 : 0;
        m_last = stamp.number;
        CountDelivery(GetPayload(), TimeStep(stamp.sent));
        m_backlog.NotifyDelivery(stamp.number);
        if (m_load.mbps == 0)
        {
            Schedule(0, &DatagramFlow::Refill, this);
        }
    }

  private:
    int GetPayload() const
    {
        return m_settings.packetSize - m_settings.headerBytes;
    }

    void SendNext()
    {
        Send(*from, *to, m_settings.packetSize, m_backlog.NotifyQueued());
        CountOffer();
    }

    void SendSteadily()
    {
        if (!m_load.fairQueue || m_backlog.HasRoom())
        {
            SendNext();
        }
        else if (IsMeasuring() && !m_load.isCeiling)
        {
            ++m_tally.lost;
        }
        Schedule(m_gap, &DatagramFlow::SendSteadily, this);
    }

    void Refill()
    {
        while (m_load.mbps == 0 && m_backlog.HasRoom())
        {
            SendNext();
        }
    }

    /// From time to time, restarts the flow if all its packets were lost.
    void Watch()
    {
        m_backlog.CheckProgress();
        Refill();
        Schedule(2 * m_round + 0.02, &DatagramFlow::Watch, this);
    }

    double m_round{0};  //!< s
    double m_gap{0};    //!< s between a steady flow's packets
    uint32_t m_last{0}; //!< the number of the last packet delivered
};

} // namespace

void
SendOpeningBurst(Ptr<NetDevice> from, Ptr<NetDevice> to, int packetSize)
{
    for (int i = 0; i < 3; ++i)
    {
        Send(*from, *to, packetSize, 0);
    }
}

std::unique_ptr<Flow>
MakeDatagramFlow(Ptr<NetDevice> from,
                 Ptr<NetDevice> to,
                 const TrafficSettings& settings,
                 const FlowLoad& load)
{
    return std::make_unique<DatagramFlow>(from, to, settings, load);
}

} // namespace ns3::indoorchannel
