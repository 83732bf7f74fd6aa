// SPDX-License-Identifier: GPL-2.0-only

#include "wlan.h"

#include "ns3/boolean.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/diversity-helper.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-mac.h"
#include "ns3/yans-wifi-helper.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::indoorstudy
{
namespace
{

using namespace indoorchannel;

constexpr int64_t NAKAGAMI_STREAM = 90;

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

/// Lets ns-3's own radio aggregate as today's devices do.
void
AllowLongFrames(Ptr<NetDevice> device)
{
    const Ptr<WifiMac> mac = DynamicCast<WifiNetDevice>(device)->GetMac();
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
        return nullptr;
    }
    const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
    const auto start = &ConstantVelocityMobilityModel::SetVelocity;
    Simulator::Schedule(Seconds(TrafficSettings::START), start, mobility, velocity);
    return mobility;
}

WlanNode
MakeNode(const WlanOptions& options,
         const Vector& position,
         std::size_t network,
         bool isAp,
         double power)
{
    WlanNode node;
    node.position = position;
    node.ap = isAp ? std::nullopt : std::optional(network);
    const int edge = options.band < 3 ? 2407 : options.band == 5 ? 5000 : 5950;
    const std::string standard = options.standard.substr(std::string("802.11").size());
    node.channel = {standard,
                    options.band,
                    (options.GetFrequency(network) - edge) / 5,
                    options.width};
    node.load.mbps = options.load / (options.direction == "both" ? 2 : 1);
    if (options.radios == "real")
    {
        RadioSetup& radio =
            node.radio.emplace(RadioSetup{LoadRadio(isAp ? "access-point" : "laptop")});
        // A scheme of one stream sends from one antenna, and InstallDiversity adds the others.
        radio.streams = options.streams;
        radio.profile.antennas = std::max(options.streams, isAp ? options.apAntennas : 0);
        radio.profile.beamforming = false;
        radio.powerDbm =
            std::min(power,
                     radio.profile.chainPowerDbm.At(0) + 10 * std::log10(radio.profile.antennas));
    }
    return node;
}

double
Ratio(double part, double whole)
{
    return whole > 0 ? part / whole : NAN;
}

} // namespace

Wlan::Wlan(const WlanOptions& options,
           const WlanSite& site,
           const WlanLayout& layout,
           const IndoorChannelHelper& indoor)
    : m_options(options)
{
    if (options.phy == "spectrum")
    {
        SpectrumWifiPhyHelper phy;
        phy.SetChannel(indoor.CreateSpectrumChannel());
        Build(site, layout, phy, indoor.GetLossModel());
    }
    else
    {
        YansWifiPhyHelper phy;
        phy.SetChannel(indoor.CreateYansWifiChannel());
        Build(site, layout, phy, indoor.GetLossModel());
    }
}

Wlan::Wlan(const WlanOptions& options,
           const WlanSite& site,
           const WlanLayout& layout,
           Ptr<YansWifiChannel> channel)
    : m_options(options)
{
    YansWifiPhyHelper phy;
    phy.SetChannel(channel);
    Build(site, layout, phy, nullptr);
}

void
Wlan::Build(const WlanSite& site,
            const WlanLayout& layout,
            WifiPhyHelper& phy,
            Ptr<SiteSpecificPropagationLossModel> model)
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
    std::vector<WlanNode> nodes;
    for (const Vector& position : layout.aps)
    {
        nodes.push_back(MakeNode(m_options, position, nodes.size(), true, layout.txPower));
    }
    for (const auto& [position, ap, velocity] : layout.stations)
    {
        nodes.push_back(MakeNode(m_options, position, ap, false, layout.txPower));
        nodes.back().mobility = m_options.speed > 0 ? CreateWalk(site, m_options.speed)
                                                    : CreateStraightCourse(velocity);
    }
    TrafficSettings traffic;
    traffic.down = m_options.direction != "up";
    traffic.up = m_options.direction != "down";
    traffic.seconds = m_options.duration;
    traffic.packetSize = m_options.packetSize;
    const NetDeviceContainer& devices =
        m_network.emplace(nodes, traffic, wifi, phy, model).GetDevices();
    CheckRate(devices.Get(0), m_options);
    for (auto device = devices.Begin(); device != devices.End() && m_options.radios != "real";
         ++device)
    {
        if (m_options.IsSaturated())
        {
            AllowLongFrames(*device);
        }
        SetTxPower(*device, layout.txPower + (m_options.IsSaturated() ? 0 : JOINING_BOOST));
        Simulator::Schedule(Seconds(0.9 * TrafficSettings::START),
                            &SetTxPower,
                            *device,
                            layout.txPower);
    }
}

std::vector<Ptr<AntennaDiversity>>
Wlan::InstallDiversity(const IndoorChannelHelper& indoor, const std::string& scheme) const
{
    DiversityHelper diversity(indoor);
    diversity.SetAttribute("Combining", StringValue(scheme));
    const NetDeviceContainer& devices = m_network->GetDevices();
    std::vector<Ptr<AntennaDiversity>> radios;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        const auto mac = DynamicCast<WifiNetDevice>(devices.Get(i))->GetMac();
        const bool steers =
            m_options.apAntennas > m_options.antennas && mac->GetTypeOfStation() == AP;
        diversity.SetLinearArray(steers ? m_options.apAntennas : m_options.antennas,
                                 m_options.spacing);
        radios.push_back(diversity.Install(devices.Get(i)).front());
        if (steers)
        {
            radios.back()->SetAttribute("Beamforming", BooleanValue(true));
        }
    }
    return radios;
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
    m_network->Run();
    const double megabits = m_options.packetSize * 8e-6;
    const auto& flows = m_network->GetFlows();
    const std::size_t flowsPerStation = m_options.direction == "both" ? 2 : 1;
    WlanResult result;
    result.timeline.resize(flows.front()->GetTally().offered.size());
    result.stations.resize(flows.size() / flowsPerStation);
    FlowTally all;
    double busy = 0;
    double starved = 0;
    for (std::size_t i = 0; i < flows.size(); ++i)
    {
        const FlowTally& tally = flows[i]->GetTally();
        const FlowTally& twin = flows[flowsPerStation == 2 ? i ^ 1U : i]->GetTally();
        for (std::size_t k = 0; k < result.timeline.size(); ++k)
        {
            const double rest = m_options.duration - static_cast<double>(k) * WlanResult::INTERVAL;
            result.timeline[k] +=
                tally.delivered[k] * megabits / std::min(WlanResult::INTERVAL, rest);
            // A station's outage counts its two directions together.
            const uint32_t offered = tally.offered[k] + twin.offered[k];
            busy += offered > 0 ? 1 : 0;
            starved += 2 * (tally.delivered[k] + twin.delivered[k]) < offered ? 1 : 0;
        }
        result.stations[i / flowsPerStation] += tally.packets * megabits / m_options.duration;
        all.packets += tally.packets;
        all.framed += tally.framed;
        all.delay += tally.delay;
    }
    result.throughput = all.packets * megabits / m_options.duration;
    // A saturated run may end within a frame, some of whose packets have arrived.
    result.frameErrorRate = 1 - Ratio(std::min(all.packets, all.framed), all.framed);
    result.delay = Ratio(all.delay * 1e3, all.packets);
    result.outage = Ratio(starved, busy);
    const auto& own = result.stations;
    result.fairness = Ratio(result.throughput * result.throughput,
                            static_cast<double>(own.size()) *
                                std::inner_product(own.begin(), own.end(), own.begin(), 0.0));
    return result;
}

} // namespace ns3::indoorstudy
