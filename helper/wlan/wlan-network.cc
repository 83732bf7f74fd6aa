// SPDX-License-Identifier: GPL-2.0-only

#include "wlan-network.h"

#include "../../model/support/ns3-compat.h"
#include "../../model/support/wavelength.h"
#include "channel-plan.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/diversity-helper.h"
#include "ns3/he-configuration.h"
#include "ns3/ht-configuration.h"
#include "ns3/pointer.h"
#include "ns3/ssid.h"
#include "ns3/txop.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-helper.h"
#include "ns3/wifi-mac-queue.h"
#include "ns3/wifi-mac.h"

namespace ns3::indoorchannel
{

namespace
{

constexpr int64_t TRAFFIC_STREAM = 100;
constexpr int64_t WALK_STREAM = 1000;
constexpr int64_t WIFI_STREAM = 100000;

Ptr<Node>
CreateNode(const WlanNode& description)
{
    const auto node = CreateObject<Node>();
    Ptr<MobilityModel> mobility = description.mobility;
    if (!mobility)
    {
        mobility = CreateObject<ConstantPositionMobilityModel>();
    }
    mobility->AssignStreams(WALK_STREAM + 10 * int64_t{node->GetId()});
    mobility->SetPosition(description.position);
    node->AggregateObject(mobility);
    return node;
}

WifiMacHelper
ChooseMac(std::size_t network, bool isAp)
{
    const SsidValue ssid(Ssid("network-" + std::to_string(network)));
    WifiMacHelper mac;
    if (isAp)
    {
        mac.SetType("ns3::ApWifiMac", "Ssid", ssid);
    }
    else
    {
        // A station stays with its network through a fade.
        mac.SetType("ns3::StaWifiMac", "Ssid", ssid, "MaxMissedBeacons", UintegerValue(1e8));
    }
    return mac;
}

/// Lets a device hold all its flows' backlogs.
void
LengthenQueue(const WifiNetDevice& device)
{
    PointerValue txop;
    device.GetMac()->GetAttribute(device.GetHtConfiguration() ? "BE_Txop" : "Txop", txop);
    txop.Get<Txop>()->GetWifiMacQueue()->SetMaxSize(QueueSize("1000000p"));
}

} // namespace

std::vector<DiversityAntenna>
WlanNode::GetAntennas(const IndoorAntenna& usual) const
{
    const RadioProfile& profile = radio->profile;
    const double spacing = std::max(profile.antennaSpan / std::max(profile.antennas - 1.0, 1.0),
                                    Wavelength(GetCentre(channel)) / 2);
    std::vector<DiversityAntenna> row(profile.antennas);
    for (unsigned i = 0; i < profile.antennas; ++i)
    {
        const auto offset = std::polar(i * spacing, bearing);
        row[i] = {{offset.real(), offset.imag(), 0}, antenna.value_or(usual)};
    }
    return row;
}

WlanNetwork::WlanNetwork(const std::vector<WlanNode>& nodes,
                         const TrafficSettings& traffic,
                         WifiHelper& wifi,
                         WifiPhyHelper& phy,
                         Ptr<SiteSpecificPropagationLossModel> model)
    : m_traffic(traffic)
{
    for (std::size_t i = 0; i < nodes.size(); ++i)
    {
        const WlanNode& node = nodes[i];
        Tune(wifi, phy, node.channel);
        const auto device = DynamicCast<WifiNetDevice>(
            wifi.Install(phy, ChooseMac(node.ap.value_or(i), !node.ap), CreateNode(node)).Get(0));
        m_devices.Add(device);
        if (node.radio && model)
        {
            const auto antennas = InstallRadio(*node.radio, device, model).front();
            if (node.antenna)
            {
                DiversityHelper array{IndoorChannelHelper(model)};
                array.SetAntennas(node.GetAntennas({}));
                array.Install(NetDeviceContainer(device));
            }
            if (node.combining)
            {
                antennas->SetAttribute("Combining", EnumValue(ForAttribute(*node.combining)));
            }
        }
        else if (node.radio)
        {
            ConfigureDevice(*node.radio, device);
        }
        if (const auto he = device->GetHeConfiguration(); he && node.radio)
        {
            he->SetAttribute("BssColor", UintegerValue(1 + node.ap.value_or(i) % 63));
        }
        device->GetPhy()->TraceConnectWithoutContext(
            "PhyTxPsduBegin",
            MakeBoundCallback(&NotifyTransmission, this, device->GetPhy()->GetPhyBand()));
        device->GetNode()->RegisterProtocolHandler(MakeCallback(&WlanNetwork::Receive, this),
                                                   DATAGRAM_ETHER_TYPE,
                                                   device);
        if (node.ap && traffic.down)
        {
            AddFlow(m_devices.Get(*node.ap), device, node.load);
        }
        if (node.ap && traffic.up)
        {
            AddFlow(device, m_devices.Get(*node.ap), node.load);
        }
    }
    wifi.AssignStreams(m_devices, WIFI_STREAM);
}

WlanNetwork::~WlanNetwork()
{
    Simulator::Destroy();
}

void
WlanNetwork::AddFlow(Ptr<NetDevice> from, Ptr<NetDevice> to, const FlowLoad& load)
{
    m_flows.push_back((m_traffic.tcp ? MakeTcpFlow : MakeDatagramFlow)(from, to, m_traffic, load));
    m_flowsByEnds[{Mac48Address::ConvertFrom(from->GetAddress()),
                   Mac48Address::ConvertFrom(to->GetAddress())}] = m_flows.back().get();
    m_round += load.airtime;
    if (load.mbps == 0 || load.fairQueue)
    {
        LengthenQueue(*DynamicCast<WifiNetDevice>(from));
    }
}

Flow*
WlanNetwork::FindFlow(const Address& from, const Address& to) const
{
    const auto flow =
        m_flowsByEnds.find({Mac48Address::ConvertFrom(from), Mac48Address::ConvertFrom(to)});
    return flow == m_flowsByEnds.end() ? nullptr : flow->second;
}

// The trace source and the node dictate that these are passed by value.
// NOLINTBEGIN(performance-unnecessary-value-param)
void
WlanNetwork::NotifyTransmission(WlanNetwork* self,
                                WifiPhyBand band,
                                WifiConstPsduMap psdus,
                                WifiTxVector txVector,
                                double /* watts */)
{
    const Ptr<const WifiPsdu> psdu = psdus.begin()->second;
    const WifiMacHeader& header = psdu->GetHeader(0);
    if (Flow* flow =
            header.HasData() ? self->FindFlow(header.GetAddr2(), header.GetAddr1()) : nullptr)
    {
        std::size_t packets = 0;
        for (const auto& mpdu : *psdu)
        {
            packets += std::max<std::ptrdiff_t>(1, std::distance(mpdu->begin(), mpdu->end()));
        }
        const Time duration = WifiPhy::CalculateTxDuration(psdus, txVector, band);
        flow->NotifyFrame(txVector, packets, Simulator::Now() + duration);
    }
}

void
WlanNetwork::Receive(Ptr<NetDevice> device,
                     Ptr<const Packet> packet,
                     uint16_t /* protocol */,
                     const Address& from,
                     const Address& /* to */,
                     NetDevice::PacketType /* type */)
{
    if (Flow* flow = FindFlow(from, device->GetAddress()))
    {
        flow->Receive(*packet);
    }
}

// NOLINTEND(performance-unnecessary-value-param)

void
WlanNetwork::Run()
{
    const auto phase = CreateObject<UniformRandomVariable>();
    phase->SetStream(TRAFFIC_STREAM);
    for (const auto& flow : m_flows)
    {
        // Block acknowledgement is set up while the air is quiet. Later, a collision could leave
        // a flow without it for a fifth of a second.
        const auto open =
            [&](const Ptr<NetDevice>& from, const Ptr<NetDevice>& to, double earliest) {
                Simulator::ScheduleWithContext(
                    from->GetNode()->GetId(),
                    Seconds(TrafficSettings::START * phase->GetValue(earliest, earliest + 0.1)),
                    &SendOpeningBurst,
                    from,
                    to,
                    m_traffic.packetSize);
            };
        open(flow->from, flow->to, 0.5);
        m_traffic.tcp ? open(flow->to, flow->from, 0.65) : open(flow->from, flow->to, 0.7);
        flow->Start(phase->GetValue(), m_round);
    }
    Simulator::Stop(Seconds(TrafficSettings::START + m_traffic.seconds));
    Simulator::Run();
}

} // namespace ns3::indoorchannel
