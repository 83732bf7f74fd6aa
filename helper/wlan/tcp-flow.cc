// SPDX-License-Identifier: GPL-2.0-only

#include "flow.h"

#include "ns3/arp-cache.h"
#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/tcp-cubic.h"
#include "ns3/tcp-header.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/tcp-socket-base.h"
#include "ns3/uinteger.h"

#include <deque>

namespace ns3::indoorchannel
{

namespace
{

constexpr int TCP_IP_HEADERS = 52; // bytes, with timestamps

Ipv4Address
GetAddress(const NetDevice& device)
{
    return Ipv4Address(Ipv4Address("10.0.0.1").Get() + device.GetNode()->GetId());
}

/// Lets the device reach its peer by IP, with no ARP on the air and no queue but the device's.
void
Introduce(const Ptr<NetDevice>& device, const NetDevice& peer)
{
    const Ptr<Node> node = device->GetNode();
    if (!node->GetObject<Ipv4>())
    {
        InternetStackHelper stack;
        stack.SetIpv6StackInstall(false);
        stack.Install(node);
        const auto ip = node->GetObject<Ipv4>();
        const uint32_t interface = ip->AddInterface(device);
        ip->AddAddress(interface, {GetAddress(*device), Ipv4Mask("255.0.0.0")});
        ip->SetUp(interface);
    }
    const auto ip = node->GetObject<Ipv4L3Protocol>();
    const auto cache = ip->GetInterface(ip->GetInterfaceForDevice(device))->GetArpCache();
    // It is emptied when a station associates, so this is called again later.
    ArpCache::Entry* entry = cache->Lookup(GetAddress(peer));
    entry = entry != nullptr ? entry : cache->Add(GetAddress(peer));
    entry->SetMacAddress(peer.GetAddress());
    entry->MarkPermanent();
}

/// A bulk transfer by ns-3's own TCP with CUBIC, measured in its stride as a speed test is.
class TcpFlow : public Flow
{
  public:
    using Flow::Flow;

    void Start(double phase, double /* round */) override
    {
        Introduce(from, *to);
        Introduce(to, *from);
        Schedule(TrafficSettings::START * (0.8 + 0.05 * phase), &TcpFlow::Connect, this);
        Schedule(TrafficSettings::START - m_settings.warmUp * (0.9 + 0.1 * phase),
                 &TcpFlow::Open,
                 this);
    }

  private:
    int GetSegmentSize() const
    {
        return m_settings.packetSize - TCP_IP_HEADERS;
    }

    Ptr<Socket> MakeSocket(const NetDevice& device) const
    {
        const auto socket =
            device.GetNode()->GetObject<TcpL4Protocol>()->CreateSocket(TcpCubic::GetTypeId());
        socket->SetAttribute("SegmentSize", UintegerValue(GetSegmentSize()));
        socket->SetAttribute("SndBufSize", UintegerValue(1U << 25U));
        socket->SetAttribute("RcvBufSize", UintegerValue(1U << 25U));
        // Slow start would take longer than the run. The backlog limits what is in flight.
        socket->SetAttribute("InitialCwnd", UintegerValue(4000));
        socket->SetAttribute("ConnTimeout", TimeValue(MilliSeconds(50)));
        return socket;
    }

    void Connect()
    {
        Introduce(from, *to);
        Introduce(to, *from);
        const InetSocketAddress address(GetAddress(*to), 5000 + from->GetNode()->GetId());
        m_listener = MakeSocket(*to);
        m_listener->Bind(address);
        m_listener->Listen();
        m_listener->SetAcceptCallback(MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
                                      MakeCallback(&TcpFlow::Accept, this));
        m_sender = MakeSocket(*from);
        m_sender->TraceConnectWithoutContext("Tx", MakeCallback(&TcpFlow::CountSegment, this));
        m_sender->Bind();
        m_sender->Connect(address);
    }

    // ns-3's callbacks dictate that these are passed by value.
    // NOLINTBEGIN(performance-unnecessary-value-param)
    void Accept(Ptr<Socket> socket, const Address& /* sender */)
    {
        m_connected = true;
        // The receiver's window is 64 kB until its first acknowledgement, which busy air can hold
        // up for longer than the run. Two segments draw one while the air is quiet.
        m_credit = std::max(m_credit, 2.0);
        socket->SetRecvCallback(MakeCallback(&TcpFlow::Read, this));
        Schedule(0, &TcpFlow::Write, this);
    }

    void CountSegment(Ptr<const Packet> data, const TcpHeader& header, Ptr<const TcpSocketBase>)
    {
        if (data->GetSize() > 0)
        {
            m_tally.lost += IsMeasuring() && header.GetSequenceNumber() < m_unsent ? 1 : 0;
            m_unsent = std::max(m_unsent, header.GetSequenceNumber() + data->GetSize());
        }
    }

    void Read(Ptr<Socket> socket)
    {
        while (const auto data = socket->Recv())
        {
            m_partial += static_cast<int>(data->GetSize());
        }
        for (; m_partial >= GetSegmentSize(); m_partial -= GetSegmentSize())
        {
            CountDelivery(GetSegmentSize(), m_written.front());
            m_written.pop_front();
            m_backlog.NotifyDelivery(++m_delivered);
        }
        Schedule(0, &TcpFlow::Write, this);
    }

    // NOLINTEND(performance-unnecessary-value-param)

    /// Gives a flow with a load its next segment, and lets any other begin.
    void Open()
    {
        constexpr double MOST_CREDIT =
            64; // segments; a stalled flow does not make up for lost time
        m_credit = m_load.mbps > 0 ? std::min(m_credit + 1, MOST_CREDIT) : INFINITY;
        Write();
        if (m_load.mbps > 0)
        {
            Schedule(GetSegmentSize() * 8e-6 / m_load.mbps, &TcpFlow::Open, this);
        }
    }

    void Write()
    {
        while (m_connected && m_credit >= 1 && m_backlog.HasRoom() &&
               m_sender->Send(Create<Packet>(GetSegmentSize())) > 0)
        {
            --m_credit;
            m_backlog.NotifyQueued();
            m_written.push_back(Simulator::Now());
            CountOffer();
        }
    }

    Ptr<Socket> m_sender;
    Ptr<Socket> m_listener;
    bool m_connected{false};
    double m_credit{0};         //!< segments that may be written
    std::deque<Time> m_written; //!< when each segment was that has not been read
    SequenceNumber32 m_unsent;  //!< the first byte that was never sent
    int m_partial{0};           //!< bytes read of the next segment
    uint32_t m_delivered{0};    //!< segments
};

} // namespace

std::unique_ptr<Flow>
MakeTcpFlow(Ptr<NetDevice> from,
            Ptr<NetDevice> to,
            const TrafficSettings& settings,
            const FlowLoad& load)
{
    return std::make_unique<TcpFlow>(from, to, settings, load);
}

} // namespace ns3::indoorchannel
