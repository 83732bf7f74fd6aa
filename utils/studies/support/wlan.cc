// SPDX-License-Identifier: GPL-2.0-only

#include "wlan.h"

#include "ns3-compat.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/diversity-helper.h"
#include "ns3/double.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/ssid.h"
#include "ns3/txop.h"
#include "ns3/wifi-mac-queue.h"
#include "ns3/wifi-mac.h"
#include "ns3/wifi-net-device.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::indoorstudy
{
namespace
{

constexpr int64_t NAKAGAMI_STREAM = 90;
constexpr int64_t TRAFFIC_STREAM = 100;
constexpr int64_t WALK_STREAM = 1000;
constexpr int64_t WIFI_STREAM = 100000;

// Stations join at this much more power, so that no scheme starts with some of them missing. A
// saturated network does without, since it would mislead the rate control that such a one tests.
constexpr double JOINING_BOOST = 30; // dB

void
SetRateControl(WifiHelper& wifi, const WlanOptions& options)
{
    if (options.rate == "ideal")
    {
        wifi.SetRemoteStationManager("ns3::IdealWifiManager");
    }
    else if (options.rate == "effective-sinr")
    {
        wifi.SetRemoteStationManager("ns3::EffectiveSinrWifiManager");
    }
    else if (options.rate == "minstrel")
    {
        wifi.SetRemoteStationManager(options.HasHighThroughput() ? "ns3::MinstrelHtWifiManager"
                                                                 : "ns3::MinstrelWifiManager");
    }
    else
    {
        wifi.SetRemoteStationManager(
            "ns3::ConstantRateWifiManager",
            "DataMode",
            StringValue(options.rate),
            "ControlMode",
            StringValue(options.band == 2.4 ? "DsssRate1Mbps" : "OfdmRate6Mbps"));
    }
}

/// \throws IndoorChannelError if a fixed rate is not one of the device's
void
CheckRate(Ptr<NetDevice> device, const WlanOptions& options)
{
    const Ptr<WifiPhy> phy = DynamicCast<WifiNetDevice>(device)->GetPhy();
    std::vector<std::string> rates{"fixed", "effective-sinr", "ideal", "minstrel"};
    for (const auto& modes : {phy->GetModeList(), phy->GetMcsList()})
    {
        for (const WifiMode& mode : modes)
        {
            rates.push_back(mode.GetUniqueName());
        }
    }
    CheckOption("rate", options.rate, rates);
}

/// Lets a device hold all its flows' backlogs, and aggregate as today's devices do.
void
AllowLongFrames(Ptr<NetDevice> device, const WlanOptions& options)
{
    const Ptr<WifiMac> mac = DynamicCast<WifiNetDevice>(device)->GetMac();
    PointerValue txop;
    mac->GetAttribute(options.HasHighThroughput() ? "BE_Txop" : "Txop", txop);
    txop.Get<Txop>()->GetWifiMacQueue()->SetMaxSize(QueueSize("1000000p"));
    mac->SetAttribute("BE_MaxAmsduSize", UintegerValue(7935));
    mac->SetAttribute("BE_MaxAmpduSize", UintegerValue(1048575));
}

void
SetTxPower(Ptr<NetDevice> device, double dbm)
{
    const Ptr<WifiPhy> phy = DynamicCast<WifiNetDevice>(device)->GetPhy();
    phy->SetAttribute("TxPowerStart", DoubleValue(dbm));
    phy->SetAttribute("TxPowerEnd", DoubleValue(dbm));
}

Ptr<MobilityModel>
CreateWalk(const WlanSite& site, double speed)
{
    const auto constant = [](double value) {
        return StringValue("ns3::ConstantRandomVariable[Constant=" + std::to_string(value) + "]");
    };
    ObjectFactory factory("ns3::FloorPlanWalkMobilityModel");
    factory.Set("PositionAllocator", PointerValue(site.GetAllocator()));
    factory.Set("Speed", constant(speed));
    factory.Set("Pause", constant(0));
    return factory.Create<MobilityModel>();
}

Ptr<MobilityModel>
CreateStraightCourse(const Vector& velocity)
{
    if (velocity.GetLength() == 0)
    {
        return CreateObject<ConstantPositionMobilityModel>();
    }
    const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
    const auto start = &ConstantVelocityMobilityModel::SetVelocity;
    Simulator::Schedule(Seconds(WlanTraffic::START), start, mobility, velocity);
    return mobility;
}

Ptr<Node>
CreateNode(const Vector& position, Ptr<MobilityModel> mobility)
{
    const auto node = CreateObject<Node>();
    mobility->AssignStreams(WALK_STREAM + 10 * int64_t{node->GetId()});
    mobility->SetPosition(position);
    node->AggregateObject(mobility);
    return node;
}

} // namespace

Wlan::Wlan(const WlanOptions& options,
           const WlanSite& site,
           const WlanLayout& layout,
           const IndoorChannelHelper& indoor)
    : m_options(options),
      m_traffic(options, TRAFFIC_STREAM)
{
    if (options.phy == "spectrum")
    {
        SpectrumWifiPhyHelper phy;
        phy.SetChannel(indoor.CreateSpectrumChannel());
        Build(site, layout, phy);
    }
    else
    {
        YansWifiPhyHelper phy;
        phy.SetChannel(indoor.CreateYansWifiChannel());
        Build(site, layout, phy);
    }
}

Wlan::Wlan(const WlanOptions& options,
           const WlanSite& site,
           const WlanLayout& layout,
           Ptr<YansWifiChannel> channel)
    : m_options(options),
      m_traffic(options, TRAFFIC_STREAM)
{
    YansWifiPhyHelper phy;
    phy.SetChannel(channel);
    Build(site, layout, phy);
}

Wlan::~Wlan()
{
    Simulator::Destroy();
}

void
Wlan::Build(const WlanSite& site, const WlanLayout& layout, WifiPhyHelper& phy)
{
    WifiHelper wifi;
    SetRateControl(wifi, m_options);
    for (const auto name :
         {"Antennas", "MaxSupportedTxSpatialStreams", "MaxSupportedRxSpatialStreams"})
    {
        if (m_options.streams > 1)
        {
            phy.Set(name, UintegerValue(m_options.streams));
        }
    }
    const auto install = [&](Ptr<Node> node, std::size_t network, bool ap) {
        Tune(wifi, phy, m_options.standard, m_options.GetFrequency(network), m_options.width);
        const SsidValue ssid(Ssid("network-" + std::to_string(network)));
        WifiMacHelper mac;
        if (ap)
        {
            mac.SetType("ns3::ApWifiMac", "Ssid", ssid);
        }
        else
        {
            // A station stays with its network through a fade.
            mac.SetType("ns3::StaWifiMac", "Ssid", ssid, "MaxMissedBeacons", UintegerValue(1e8));
        }
        const Ptr<NetDevice> device = wifi.Install(phy, mac, node).Get(0);
        if (m_options.IsSaturated())
        {
            AllowLongFrames(device, m_options);
        }
        SetTxPower(device, layout.txPower + (m_options.IsSaturated() ? 0 : JOINING_BOOST));
        Simulator::Schedule(Seconds(0.9 * WlanTraffic::START), &SetTxPower, device, layout.txPower);
        m_traffic.Watch(device);
        m_devices.Add(device);
        return device;
    };
    for (std::size_t i = 0; i < layout.aps.size(); ++i)
    {
        install(CreateNode(layout.aps[i], CreateStraightCourse({})), i, true);
    }
    for (const auto& [position, ap, velocity] : layout.stations)
    {
        const auto mobility = m_options.speed > 0 ? CreateWalk(site, m_options.speed)
                                                  : CreateStraightCourse(velocity);
        const Ptr<NetDevice> station = install(CreateNode(position, mobility), ap, false);
        m_traffic.Add(m_devices.Get(ap), station);
    }
    CheckRate(m_devices.Get(0), m_options);
    wifi.AssignStreams(m_devices, WIFI_STREAM);
}

const NetDeviceContainer&
Wlan::GetDevices() const
{
    return m_devices;
}

std::vector<Ptr<AntennaDiversity>>
Wlan::InstallDiversity(const IndoorChannelHelper& indoor, const std::string& scheme) const
{
    const std::map<std::string, Combining> schemes{{"none", Combining::NONE},
                                                   {"switched", Combining::SWITCHED},
                                                   {"sel", Combining::SEL},
                                                   {"egc", Combining::EGC},
                                                   {"mrc", Combining::MRC},
                                                   {"mmse", Combining::MMSE}};
    DiversityHelper diversity(indoor);
    diversity.SetCombining(schemes.at(scheme));
    diversity.SetLinearArray(m_options.antennas, m_options.spacing);
    return diversity.Install(m_devices);
}

Ptr<YansWifiChannel>
CreateNakagamiChannel()
{
    YansWifiChannelHelper stock = YansWifiChannelHelper::Default();
    stock.AddPropagationLoss("ns3::NakagamiPropagationLossModel");
    const Ptr<YansWifiChannel> channel = stock.Create();
    channel->AssignStreams(NAKAGAMI_STREAM);
    return channel;
}

WlanResult
Wlan::Run()
{
    Simulator::Stop(Seconds(WlanTraffic::START + m_options.duration));
    Simulator::Run();
    return m_traffic.GetResult();
}

} // namespace ns3::indoorstudy
