// SPDX-License-Identifier: GPL-2.0-only

#include "wifi-script.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/ssid.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::indoortest
{

namespace
{

constexpr int ASSOCIATED = 300; // ms
constexpr int SETTLED = 340;    // ms; block acknowledgement is agreed by then

void
SendEvery(const Time& interval, const WifiScript::Device& from, const Address& to)
{
    from->Send(Create<Packet>(WifiScript::PACKET_BYTES), to, 1);
    After(interval, [=] { SendEvery(interval, from, to); });
}

} // namespace

WifiScript::WifiScript(const IndoorChannelHelper& indoor,
                       Phy kind,
                       const std::vector<WifiChannelSetup>& links)
    : m_indoor(indoor)
{
    if (kind == YANS)
    {
        auto yans = std::make_unique<YansWifiPhyHelper>();
        yans->SetChannel(indoor.CreateYansWifiChannel());
        phy = std::move(yans);
    }
    else if (links.size() == 1)
    {
        auto spectrum = std::make_unique<SpectrumWifiPhyHelper>();
        spectrum->SetChannel(indoor.CreateSpectrumChannel());
        phy = std::move(spectrum);
    }
#if INDOOR_TEST_HAS_EHT
    else
    {
        const std::map<std::string, FrequencyRange> ranges{{"2_4", WIFI_SPECTRUM_2_4_GHZ},
                                                           {"5", WIFI_SPECTRUM_5_GHZ},
                                                           {"6", WIFI_SPECTRUM_6_GHZ}};
        auto spectrum = std::make_unique<SpectrumWifiPhyHelper>(links.size());
        for (const WifiChannelSetup& link : links)
        {
            spectrum->AddChannel(indoor.CreateSpectrumChannel(), ranges.at(link.band));
        }
        phy = std::move(spectrum);
    }
#endif
    SetChannel(wifi, *phy, links.front());
#if INDOOR_TEST_HAS_EHT
    for (std::size_t id = 1; id < links.size(); ++id)
    {
        phy->Set(id, "ChannelSettings", ChannelSettings(links[id]));
    }
#endif
    SetPower(0);
    wifi.SetRemoteStationManager("ns3::IdealWifiManager"); // the default, but for ns-3.35's ARF
}

WifiScript::~WifiScript()
{
    Simulator::Destroy();
}

void
WifiScript::SetRate(const std::string& mode)
{
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager", "DataMode", StringValue(mode));
}

void
WifiScript::SetPower(double dbm) const
{
    phy->Set("TxPowerStart", DoubleValue(dbm));
    phy->Set("TxPowerEnd", DoubleValue(dbm));
}

void
WifiScript::SetStreams(unsigned streams) const
{
    phy->Set("Antennas", UintegerValue(streams));
    phy->Set("MaxSupportedTxSpatialStreams", UintegerValue(streams));
    phy->Set("MaxSupportedRxSpatialStreams", UintegerValue(streams));
}

void
WifiScript::UseOfdma()
{
    mac.SetMultiUserScheduler("ns3::RrMultiUserScheduler",
                              "EnableUlOfdma",
                              BooleanValue(true),
                              "EnableBsrp",
                              BooleanValue(false),
                              "UlPsduSize",
                              UintegerValue(3 * PACKET_BYTES));
    mac.SetAckManager("ns3::WifiDefaultAckManager",
                      "DlMuAckSequenceType",
                      StringValue("DL_MU_AGGREGATE_TF"));
}

#if INDOOR_TEST_HAS_EHT
void
WifiScript::UseEmlsr()
{
    wifi.ConfigEhtOptions("EmlsrActivated", BooleanValue(true));
    phy->Set("ChannelSwitchDelay", TimeValue(MicroSeconds(32)));
    mac.SetEmlsrManager("ns3::DefaultEmlsrManager",
                        "EmlsrLinkSet",
                        StringValue("0,1"),
                        "EmlsrPaddingDelay",
                        TimeValue(MicroSeconds(64)),
                        "EmlsrTransitionDelay",
                        TimeValue(MicroSeconds(64)));
}
#endif

Ptr<Node>
WifiScript::At(const Vector& position)
{
    const auto node = CreateObject<Node>();
    Place(node, position);
    return node;
}

WifiScript::Device
WifiScript::Install(Ptr<Node> node)
{
    const NetDeviceContainer devices = wifi.Install(*phy, mac, node);
    wifi.AssignStreams(devices, 100 * (int64_t{node->GetId()} + 1));
    devices.Get(0)->SetReceiveCallback(MakeCallback(&WifiScript::Receive, this));
    m_arrived[node->GetId()] = 0;
    return DynamicCast<WifiNetDevice>(devices.Get(0));
}

WifiScript::Device
WifiScript::AddAccessPoint(Ptr<Node> node, const std::string& ssid)
{
    mac.SetType("ns3::ApWifiMac", "Ssid", SsidValue(Ssid(ssid)));
    return Install(node);
}

WifiScript::Device
WifiScript::AddStation(Ptr<Node> node, const std::string& ssid)
{
    mac.SetType("ns3::StaWifiMac", "Ssid", SsidValue(Ssid(ssid)));
    return Install(node);
}

WifiScript::Device
WifiScript::AddAdhoc(Ptr<Node> node)
{
    mac.SetType("ns3::AdhocWifiMac");
    return Install(node);
}

std::vector<Ptr<AntennaDiversity>>
WifiScript::AddAntennas(const Device& device, unsigned count, TransmitAntenna rule) const
{
    DiversityHelper diversity(m_indoor);
    diversity.SetCombining(Combining::MRC);
    diversity.SetTransmitAntenna(rule);
    diversity.SetAntennas(TapModel::GetAntennas(count));
    return diversity.Install(NetDeviceContainer(device));
}

void
WifiScript::Offer(const Device& from, const Device& to, double rate)
{
    const Time interval = Seconds(8e-6 * PACKET_BYTES / rate);
    // One by one, a few packets agree on block acknowledgement before any flow fills the air.
    const Time start = MilliSeconds(ASSOCIATED + 2 * m_flows++);
    for (int i = 0; i < 2; ++i)
    {
        After(start, [=] { from->Send(Create<Packet>(100), to->GetAddress(), 1); });
    }
    After(MilliSeconds(SETTLED - 15), [=] { SendEvery(interval, from, to->GetAddress()); });
}

// The device's callback dictates that these are passed by value.
// NOLINTBEGIN(performance-unnecessary-value-param)
bool
WifiScript::Receive(Ptr<NetDevice> device, Ptr<const Packet> packet, uint16_t, const Address&)
{
    if (Simulator::Now() > MilliSeconds(SETTLED))
    {
        m_arrived[device->GetNode()->GetId()] += packet->GetSize();
    }
    return true;
}

// NOLINTEND(performance-unnecessary-value-param)

double
WifiScript::Measure(Time duration)
{
    WifiRig::Run(MilliSeconds(SETTLED) + duration);
    double bits = 0;
    for (const auto& [node, bytes] : m_arrived)
    {
        bits += 8 * static_cast<double>(bytes);
    }
    return bits / duration.GetSeconds() / 1e6;
}

uint64_t
WifiScript::GetArrived(const Device& device) const
{
    return m_arrived.at(device->GetNode()->GetId());
}

Ptr<const WifiPsdu>
MakePsdu(const NetDevice& from, const Address& to, unsigned bytes)
{
    WifiMacHeader header;
    header.SetType(WIFI_MAC_QOSDATA);
    header.SetQosTid(0);
    header.SetQosAckPolicy(WifiMacHeader::NO_ACK);
    header.SetAddr1(Mac48Address::ConvertFrom(to));
    header.SetAddr2(Mac48Address::ConvertFrom(from.GetAddress()));
    return Create<WifiPsdu>(Create<Packet>(bytes), header);
}

std::shared_ptr<std::vector<std::pair<WifiTxVector, SignalNoiseDbm>>>
WatchData(Ptr<WifiPhy> phy)
{
    auto frames = std::make_shared<std::vector<std::pair<WifiTxVector, SignalNoiseDbm>>>();
    Connect<Ptr<const Packet>, uint16_t, WifiTxVector, MpduInfo, SignalNoiseDbm, uint16_t>(
        phy,
        "MonitorSnifferRx",
        [frames](const auto& packet, auto, const auto& txVector, auto, auto power, auto) {
            if (packet->GetSize() >= WifiScript::PACKET_BYTES)
            {
                frames->emplace_back(txVector, power);
            }
        });
    return frames;
}

} // namespace ns3::indoortest
